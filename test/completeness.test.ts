// A verdict says what was found, and completeness says how much was looked at.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CannotJudge, certify, formatReport, replay } from 'wireproof';
import { startServer } from 'wireproof/opstat';
import { requirement, ROOT, scratchFile, serve, wireproof, wireproofInto, withVerdict } from './command.js';
import { example, framesOf, payloadOf, pcapFile } from './pcap.js';

const FORMS = ['report.html', 'junit.xml', 'summary.md'];
const countIn = (folder) =>
  wireproof(['run', folder, '--list']).then(({ stdout }) => /(\d+) scenarios/.exec(stdout)[1]);

describe.concurrent('a run of scenarios', () => {
  it('that is narrowed keeps its verdict and status, and says INCOMPLETE in every form', async () => {
    const { status, report, stdout, read } = await wireproofInto([
      'run',
      'features/rir/header.feature',
      '--tags',
      'not @x',
    ]);
    const reason = `${report.scenarios.length} of ${await countIn('rir')} scenarios were selected`;
    expect([status, report.verdict, report.completeness, report.selection]).toEqual([
      ...[0, 'pass', { complete: false, reasons: [reason] }],
      { features: ['features/rir/header.feature'], tags: 'not @x' },
    ]);
    for (const text of [stdout, ...FORMS.map(read)])
      expect([/INCOMPLETE/.test(text), text.includes(reason)]).toEqual([true, true]);
    expect(read('junit.xml')).toMatch(/<testsuites [^>]*failures="0" errors="0"/);
  });

  it.each([['rir'], ['features/rir'], ['--tags', '@rir'], ['rir', 'a line of it']])(
    'of all that a suite has is complete: %s',
    async (...words) => {
      const lines = (await wireproof(['run', 'features/rir/header.feature', '--list'])).stdout;
      const given = words.map((word) => (word === 'a line of it' ? /^features\S+/.exec(lines)[0] : word));
      const { status, report, stdout, read } = await wireproofInto(['run', ...given, '--require-complete']);
      expect([status, report.completeness.complete, report.completeness.reasons]).toEqual([0, true, []]);
      for (const text of [stdout, ...FORMS.map(read)]) expect(text).not.toContain('INCOMPLETE');
    },
  );

  it.each([
    [2, 1, ['features/rir/header.feature']],
    [2, 1, ['rir', '--shard', '1/2']],
    [1, 0, ['--defect', 'rir.record.country']],
  ])('with --require-complete exits %i, with %i errors in JUnit, for %j', async (expected, errors, words) => {
    const { status, read, report } = await wireproofInto(['run', ...words, '--require-complete']);
    expect([status, report.problem, report.completeness.complete]).toEqual([expected, undefined, false]);
    expect(read('junit.xml')).toMatch(new RegExp(`<testsuites [^>]*errors="${errors}"`));
  });

  it('is complete again once all its shards are merged, and only if they were of everything', async () => {
    const merged = async (words) => {
      const shards = await Promise.all(['1/2', '2/2'].map((shard) => wireproofInto(['run', words, '--shard', shard])));
      expect(shards[0].report.completeness.reasons.at(-1)).toMatch(/shard 1 of 2/);
      return wireproofInto(['merge', ...shards.map(({ out }) => out), '--require-complete']);
    };
    const [whole, part] = [await merged('rir'), await merged('features/rir/header.feature')];
    expect([whole.status, whole.report.completeness.complete, part.status]).toEqual([0, true, 2]);
    const compare = (...flags) => wireproof(['compare', whole.out, part.out, ...flags]);
    expect(await compare()).toMatchObject({ status: 0, stdout: expect.stringContaining('INCOMPLETE') });
    expect(await compare('--require-complete')).toMatchObject({ status: 2 });
  });

  it('from the shards of the first release is judged by the scenarios that they hold', async () => {
    const { report } = await wireproofInto(['merge', 'test/stored/shard-1', 'test/stored/shard-2']);
    expect(report.completeness.reasons).toEqual([`2 of ${await countIn('rir')} scenarios were selected`]);
  });

  it("of a user's own scenarios makes up for none of the suite's, unless they are copies", async () => {
    const folder = scratchFile('features');
    cpSync(join(ROOT, 'features/rir'), folder, { recursive: true });
    expect((await wireproof(['run', folder])).report.completeness.complete).toBe(true);
    const path = join(folder, 'header.feature');
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(Scenario[^:]*:)/, '$1 Ours:'));
    expect((await wireproof(['run', folder])).report.completeness.reasons).toEqual([
      expect.stringMatching(/selected, beside \d+ of your own$/),
    ]);
  });
});

describe('the library', () => {
  const subject = { suite: 'opstat', role: 'server', start: startServer };

  it('tells a whole certification from a narrowed one', async () => {
    expect((await certify(subject, { requireComplete: true })).completeness.complete).toBe(true);
    const tags = '@opstat.login.challenge';
    const report = await certify(subject, { tags });
    expect([report.verdict, report.completeness.complete, report.selection.tags]).toEqual(['pass', false, tags]);
    expect(formatReport(report)).toContain('pass, INCOMPLETE');
    await expect(certify(subject, { tags, requireComplete: true })).rejects.toBeInstanceOf(CannotJudge);
  });

  it('does not call a run complete in which most scenarios were inconclusive', async () => {
    let starts = 0;
    const start = (host, setup) => (starts++ < 3 ? startServer(host, setup) : undefined);
    const { completeness, scenarios } = await certify({ ...subject, start });
    const undecided = scenarios.filter(({ topicVerdict }) => topicVerdict === 'inconclusive').length;
    expect(undecided).toBeGreaterThan(scenarios.length / 2);
    expect(completeness.reasons.join()).toContain(`${undecided} of ${scenarios.length} scenarios were not decided`);
  });
});

describe.concurrent('every feature file that is named is run', () => {
  const text = readFileSync(join(ROOT, 'features/rir/header.feature'), 'utf8');

  it.each([
    'a[1].feature',
    '{a,b}.feature',
    'lab [2]/a.feature',
    '@a.feature',
    '+(a).feature',
    'a*.feature',
    'a\\b.feature',
    'A.FEATURE',
  ])('%s', async (name) => {
    const folder = scratchFile('features');
    mkdirSync(join(folder, 'lab [2]'), { recursive: true });
    for (const each of [name, 'plain.feature']) writeFileSync(join(folder, each), text);
    const { report } = await wireproof(['run', folder]);
    const odd = report.scenarios.filter(({ location }) => location.includes(name));
    expect([odd.length * 2, odd.every(({ verdict }) => verdict === 'pass')]).toEqual([report.scenarios.length, true]);
    expect((await wireproof(['run', odd[1].location])).report.scenarios).toEqual([odd[1]]);
  });

  it('and a line that selects nothing is refused, even beside one that does', async () => {
    const [location] = /^features\S+/.exec((await wireproof(['run', 'rir', '--list'])).stdout);
    expect(await wireproof(['run', `${location}:2`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(':2 selects no scenario'),
    });
  });
});

describe.concurrent('a capture', () => {
  const { frames } = framesOf(example('down-10m-ipv6'));
  const udp = frames.filter((frame) => payloadOf(frame).length > 0);
  const hasPort = ({ data }, port) => [54, 56].some((at) => data.readUInt16BE(at) === port);
  const fromClient = ({ data }) => data.subarray(22, 38).equals(udp[0].data.subarray(22, 38));
  const patched = (at, ...octets) => ({
    ...udp[0],
    data: Buffer.concat([udp[0].data.subarray(0, at), Buffer.from(octets), udp[0].data.subarray(at + octets.length)]),
  });
  const judged = (recorded) => replay([pcapFile(recorded)], { key: 'lab-key-1' });

  it.each([
    ['as it was taken', frames],
    ['with a snap length of 300', frames.map((frame) => ({ ...frame, data: frame.data.subarray(0, 300) }))],
    ['with ARP in it', [patched(12, 0x08, 0x06), ...frames]],
  ])('is complete %s', async (_, recorded) => {
    expect((await judged(recorded)).completeness).toMatchObject({ complete: true, reasons: [] });
  });

  it.each([
    [/only one direction/, udp.filter(fromClient)],
    [/only one direction/, udp.filter((frame) => !fromClient(frame))],
    [/every UDP port/, udp.filter((frame) => hasPort(frame, 24601))],
    [/start is missing/, udp.slice(100)],
    [/end is missing/, udp.slice(0, 1000)],
    [/at least 300 octets/, udp.map((frame) => ({ ...frame, data: frame.data.subarray(0, 128) }))],
    [/1 frame with a link layer/, [patched(12, 0x88, 0x47), ...udp]],
    [/1 frame of the tunnel GRE/, [patched(20, 47), ...udp]],
    [/1 frame of the tunnel VXLAN/, [patched(56, 0x12, 0xb5, 0, 64, 0, 0, 8, 0), ...udp]],
    [
      /in IP fragments/,
      [
        {
          ...patched(20, 44),
          data: Buffer.concat([
            patched(20, 44).data.subarray(0, 54),
            Buffer.from('1100000100000001', 'hex'),
            Buffer.alloc(56),
          ]),
        },
        ...udp,
      ],
    ],
  ])('is incomplete, and does not fail, with %s (case %#)', async (reason, recorded) => {
    const { verdict, completeness } = await judged(recorded);
    expect([verdict, completeness.complete, completeness.reasons.join('\n')]).toEqual([
      'pass',
      false,
      expect.stringMatching(reason),
    ]);
  });

  it('that is cut short exits 2 only with --require-complete', async () => {
    const path = scratchFile('cut.pcap', readFileSync(pcapFile(frames)).subarray(0, -9));
    const [plain, required] = await Promise.all(
      [[], ['--require-complete']].map((flags) => wireproof(['replay', path, ...flags])),
    );
    expect([plain.status, required.status, required.stderr]).toEqual([0, 2, expect.stringContaining('is cut short')]);
  });

  it.each([
    ['opstat', []],
    ['mil47001', ['--size', '3000', '--machine-ack']],
  ])('of %s is complete only if it is whole', async (suite, flags) => {
    const path = scratchFile('whole.pcap');
    const { report } = await wireproof(['simulate', suite, ...flags, '--capture', path, '--require-complete']);
    const { frames: all } = framesOf(path);
    const oneWay = all.filter(({ data }) => data.readUInt32BE(26) === all[0].data.readUInt32BE(26));
    const reports = [report, ...(await Promise.all([all, oneWay, all.slice(0, all.length >> 1)].map(judged)))];
    expect(reports.map(({ completeness }) => completeness.complete)).toEqual([true, true, false, false]);
  });
});

describe.concurrent('a file', () => {
  const update = (attribute) => {
    const message = `${'ff'.repeat(16)}${(23 + attribute.length / 2).toString(16).padStart(4, '0')}020000${(attribute.length / 2).toString(16).padStart(4, '0')}${attribute}`;
    const body = `0000fde80000fde900000001c0000201c0000202${message}`;
    return Buffer.from(`6000000000100004${(body.length / 2).toString(16).padStart(8, '0')}${body}`, 'hex');
  };
  // MP_UNREACH_NLRI of IPv4, for unicast and for a family that is not read.
  const [unicast, unknown] = [update('800f05000101080a'), update('800f070001840301080a')];

  it.each([
    [true, unicast],
    [false, unknown],
    [false, Buffer.concat([unicast, unicast.subarray(0, 20)])],
  ])('is complete if all of it was read: %s', async (complete, content) => {
    const { report } = await wireproof(['check', '--as', 'mrt', scratchFile('updates', content)]);
    expect(report.completeness.complete).toBe(complete);
  });
});

describe.concurrent('headers that wireproof has made up', () => {
  const LOWER = ['checksum.udp', 'ip.dont-fragment', 'load.not-ect'];
  const connect = ({ address }, ...flags) =>
    wireproofInto(['connect', 'udpstp', address, '--key', 'lab-key-1', '--duration', '1s', ...flags]);

  it.each(['pcap', 'pcapng'])('in a .%s from a socket pass nothing, and leave it complete', async (format) => {
    await using server = await serve('--rate', '2Mbit');
    const capture = scratchFile(`socket.${format}`);
    await connect(server, '--capture', capture);
    const { report } = await wireproof(['replay', capture, '--key', 'lab-key-1']);
    expect(withVerdict(report, 'inconclusive')).toEqual(expect.arrayContaining(LOWER));
    expect(report.warnings).toEqual([expect.stringContaining('made up the headers')]);
    expect([report.completeness.reasons, report.completeness.blindSpots]).toEqual([
      [],
      expect.arrayContaining([
        { reason: 'a socket does not show the DF bit', requirements: ['udpstp.ip.dont-fragment'] },
      ]),
    ]);
  });

  it('are marked in evidence', async () => {
    await using server = await serve('--rate', '2Mbit', '--defect', 'compiler-padding');
    const { report, out } = await connect(server, '--direction', 'up');
    expect(report.evidence).toMatchObject([{ madeUpHeaders: true }]);
    const replayed = await wireproof(['replay', join(out, report.evidence[0].path)]);
    expect(LOWER.map((name) => requirement(replayed.report, `udpstp.${name}`).verdict)).not.toContain('pass');
  });

  it('are not those of a simulation, whose headers are as its hosts sent them', async () => {
    const capture = scratchFile('simulated.pcap');
    await wireproof(['simulate', 'udpstp', '--rate', '2Mbit', '--duration', '1s', '--capture', capture]);
    expect(withVerdict(await replay([capture]), 'pass')).toEqual(expect.arrayContaining(LOWER));
  });
});
