import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { requirement, scratchFile, startWireproof, wireproof, withVerdict } from './command.js';
import { example, framesOf, pcapFile, printedSubIntervals } from './pcap.js';

const KEY = ['--key', 'lab-key-1'];

describe.concurrent('replay', () => {
  it('finds the one real fault in a real capture, and measures what its client printed', async () => {
    const { status, report, stdout } = await wireproof(['replay', example('down-20m-algo-b'), ...KEY]);
    expect([status, withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([
      1,
      ['status.auth-fields-zero'],
      [],
    ]);
    expect(requirement(report, 'udpstp.status.auth-fields-zero')).toMatchObject({
      totalFindings: 98,
      checked: 111,
      findings: { 0: { frame: 1192, role: 'client' }, length: 10 },
    });
    expect(report.conversations[0].measurements).toMatchObject({
      digests: { verified: 5, unverified: 0 },
      subIntervals: printedSubIntervals(example('down-20m-algo-b').replace('.pcap.gz', '.client-output.txt')),
    });
    expect(JSON.stringify(report) + stdout).not.toContain('lab-key-1');
  });

  it('reads standard input', async () => {
    const { status, report } = await wireproof(['replay', '-', ...KEY], {
      input: readFileSync(example('down-10m-ipv6')),
    });
    expect([status, report.verdict, report.inputs[0].counts.frames]).toEqual([0, 'pass', 5774]);
  });

  it('reads a rotated capture as one, and says in which file a finding is', async () => {
    const { frames } = framesOf(example('down-20m-algo-b'));
    const parts = [frames.slice(1000, 9000), frames.slice(9000), frames.slice(0, 1000)].map((part) => pcapFile(part));
    const { report } = await wireproof(['replay', ...parts, ...KEY]);
    expect(report.conversations).toHaveLength(1);
    expect(withVerdict(report, 'pass')).toContain('status.loss-count');
    expect(requirement(report, 'udpstp.status.auth-fields-zero').findings[0]).toMatchObject({
      frame: 1192,
      inFile: { path: parts[0], frame: 192 },
    });
  });

  it('keeps two recordings of one test apart', async () => {
    const { status, report } = await wireproof(['replay', example('down-10m-ipv6'), example('down-10m-ipv6'), ...KEY]);
    expect([status, report.conversations.length]).toEqual([0, 2]);
  });

  it('judges a cut file up to the cut, with a warning', async () => {
    const { status, report, stdout } = await wireproof([
      'replay',
      scratchFile('cut.pcap.gz', readFileSync(example('down-20m-algo-b')).subarray(0, 100_000)),
      ...KEY,
    ]);
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ['status.auth-fields-zero']]);
    expect(stdout).toMatch(/warning: .*cut.pcap.gz .*cut short/);
  });

  it.each([
    [scratchFile('empty.pcap', ''), /empty.pcap is empty/],
    [scratchFile('notes.pcap', 'Meeting notes\n'), /notes.pcap is a text file/],
    [pcapFile([{ data: Buffer.alloc(60) }], 227), /1 frame of link type 227 \(SocketCAN\)/],
    [pcapFile(framesOf(example('wrong-key')).frames.slice(0, 5)), /It holds 5 frames, with 0 UDP datagrams/],
  ])('exits 2 on case %#, names the cause and still writes the report', async (path, message) => {
    const { status, stderr, report } = await wireproof(['replay', path]);
    expect(stderr).toMatch(message);
    expect([status, report.verdict, report.inputs[0].path]).toEqual([2, 'inconclusive', path]);
  });

  it('takes a port that it is given for the suite', async () => {
    const [request] = framesOf(example('jumbo-mismatch')).frames.slice(5);
    request.data.writeUInt16BE(7000, 36);
    request.data[42 + 8] = 9;
    const path = pcapFile([request]);
    expect((await wireproof(['replay', path])).status).toBe(2);
    expect(withVerdict((await wireproof(['replay', path, '--port', 'udpstp=7000'])).report, 'fail')).toEqual([
      'setup.request-fields',
    ]);
  });
});

describe.concurrent('decode', () => {
  it('prints a line for each PDU', async () => {
    const { stdout } = await wireproof(['decode', example('jumbo-mismatch')]);
    expect(stdout.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^ +6 +0.000000 +192.0.2.2:46357 > 198.51.100.2:24601 +Setup Request/),
      expect.stringMatching(/^ +7 +0.002023 .*Setup Response: refused with code 3/),
    ]);
  });

  it('gives every field on request, as text or as JSON Lines', async () => {
    expect((await wireproof(['decode', example('jumbo-mismatch'), '--full'])).stdout).toMatch(/mcIdent +11179/);
    const { stdout } = await wireproof(['decode', example('jumbo-mismatch'), '--format', 'jsonl', '--full']);
    expect(JSON.parse(stdout.split('\n')[1])).toMatchObject({
      frame: 7,
      sender: 'server',
      pdu: 'Setup Response',
      fields: { cmdResponse: 3 },
    });
  });

  it('ends quietly when its reader leaves', async () => {
    const { child, ended } = startWireproof(['decode', example('down-20m-algo-b')]);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

describe.concurrent('simulate --capture', () => {
  const LINK = ['--rate', '20Mbit', '--delay', '10ms', '--jitter', '2ms', '--loss', '1%', '--duration', '3s'];

  async function simulate(ending, ...args) {
    const path = scratchFile(`simulated.${ending}`);
    return { path, ...(await wireproof(['simulate', 'udpstp', ...LINK, ...args, '--capture', path])) };
  }

  it('writes the same octets for the same seed, and others for another', async () => {
    const runs = await Promise.all(['7', '7', '8'].map((seed) => simulate('pcap', '--seed', seed)));
    const [first, second, third] = runs.map(({ path }) => readFileSync(path));
    expect([first.equals(second), first.equals(third)]).toEqual([true, false]);
  });

  it.each([
    ['pcap'],
    ['pcapng', '--direction', 'up', '--ipv6', '--auth-mode', '2', '--connections', '2'],
    ['pcap', '--corrupt', '1%', '--duplicate', '1%', '--reorder', '--checksum'],
    ['pcapng', '--fixed-rate', '5Mbit', '--outage', '1s+5s'],
  ])("gives a replay the simulation's verdicts and measurements, case %#", async (ending, ...args) => {
    const simulated = await simulate(ending, ...args);
    const replayed = await wireproof(['replay', simulated.path, ...KEY]);
    expect(withVerdict(simulated.report, 'pass').length).toBeGreaterThan(40);
    // A capture does not tell the capacity of the link, and each command repeats itself with its own evidence.
    const common = ({ requirements, conversations }) =>
      JSON.parse(JSON.stringify({ requirements, conversations }), (key, value) => {
        if (key === 'series') return value.filter(({ name }) => name !== 'link capacity');
        return key === 'repeat' || key === 'evidence' ? undefined : value;
      });
    expect(common(replayed.report)).toEqual(common(simulated.report));
    expect([simulated.status, replayed.status]).toEqual([0, 0]);
  });
});
