import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random.js';
import { requirement, scratchFile, wireproof, withVerdict } from '../command.js';
import { judgeCapture } from '../judging.js';
import { framesOf, pcapFile, printedSubIntervals } from '../pcap.js';
import { DATA, haveData, haveProgram, tool } from './environment.js';

const capture = (name) => join(DATA, 'udpstp', `${name}.pcap.gz`);
const replay = (path) => wireproof(['replay', path, '--key', 'lab-key-1']);

const STRAY = 'status.auth-fields-zero';
const RANDOM_SIZE = 'sending-rate.plain-sizes';
const TIMEOUTS = ['watchdog.load-timeout', 'watchdog.status-timeout'];

const CAPTURES = [
  { name: 'down-20m-algo-b', capacity: 19.68, fail: [STRAY], strays: [98, 111] },
  { name: 'up-20m-algo-b', capacity: 20.35, fail: [STRAY], warn: [RANDOM_SIZE], strays: [107, 110] },
  { name: 'up-50m-algo-c-snap300', capacity: 49.42, fail: [STRAY], warn: [RANDOM_SIZE], strays: [70, 110] },
  { name: 'down-10m-ipv6', capacity: 9.89 },
  { name: 'down-10m-two-connections-any', capacity: 9.79 },
  { name: 'down-10m-offload-server-side', capacity: 9.89 },
  { name: 'down-10m-path-cut-server-side', warn: ['rate.back-off-without-status', TIMEOUTS[1]] },
  { name: 'wrong-key', warn: ['auth.silent-on-bad-digest'] },
  { name: 'jumbo-mismatch' },
  { name: 'up-10m-header-checksum', fail: ['checksum.correct', STRAY], warn: [RANDOM_SIZE, ...TIMEOUTS] },
];

const data = haveData();
const wiresharkTools = haveProgram('tshark');

describe.skipIf(!data).concurrent('the captures of OB-UDPST', () => {
  it.each(CAPTURES)('$name gives its known result', async ({ name, capacity, fail = [], warn = [], strays }) => {
    const { status, report } = await replay(capture(name));
    expect([status, withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([
      fail.length > 0 ? 1 : 0,
      fail,
      warn,
    ]);
    expect(report.conversations).toHaveLength(1);
    if (strays)
      expect(requirement(report, `udpstp.${STRAY}`)).toMatchObject({ totalFindings: strays[0], checked: strays[1] });
    if (!capacity) return;
    const subIntervals = printedSubIntervals(capture(name).replace('.pcap.gz', '.client-output.txt'));
    expect(report.conversations[0].measurements).toMatchObject({
      maxIpCapacityMbps: capacity,
      subIntervals,
      digests: { unverified: 0 },
    });
  });

  it('counts the wrong checksums, and finds the one that stands in the wrong place', async () => {
    const { report } = await replay(capture('up-10m-header-checksum'));
    expect(requirement(report, 'udpstp.checksum.correct').totalFindings).toBe(119);
    expect(requirement(report, `udpstp.${STRAY}`).findings[0].message).toMatch(/offset 186/);
  });

  it('checks the counts of the receiver only where the capture shows what it got', async () => {
    const verdictOf = async (name) =>
      requirement((await replay(capture(name))).report, 'udpstp.status.loss-count').verdict;
    expect([await verdictOf('up-20m-algo-b'), await verdictOf('down-10m-offload-server-side')]).toEqual([
      'pass',
      'inconclusive',
    ]);
  });

  it('does not judge version 11 by RFC 9946', async () => {
    const { status, stderr, report } = await replay(capture('down-10m-version-11'));
    expect([status, stderr, report.requirements]).toEqual([
      2,
      expect.stringContaining('version 11 predates RFC 9946'),
      [],
    ]);
  });

  it.each(CAPTURES)(
    '$name gains no failure without 1% of its frames, or without its first seconds',
    async ({ name, fail = [], warn = [] }) => {
      const { frames, linkType } = framesOf(capture(name));
      const randoms = Array.from({ length: Number(process.env.PROPERTY_RUNS ?? 8) }, (_, seed) => new Random(seed));
      const thinned = randoms.map((random) => frames.filter(() => !random.chance(0.01)));
      const late = [1, 1.5, 2, 4].map((seconds) => frames.filter(({ time }) => time > frames[0].time + seconds * 1e6));
      for (const [index, kept] of [...late, ...thinned].entries()) {
        const report = await judgeCapture(pcapFile(kept, linkType));
        const added = [
          ...withVerdict(report, 'fail').filter((id) => !fail.includes(id)),
          ...withVerdict(report, 'warn').filter((id) => !warn.includes(id)),
        ];
        expect(
          added.map((id) => requirement(report, `udpstp.${id}`).findings[0]),
          `variant ${index}`,
        ).toEqual([]);
      }
    },
  );

  describe.skipIf(!wiresharkTools).each(['down-20m-algo-b', 'down-10m-two-connections-any', 'up-50m-algo-c-snap300'])(
    '%s',
    (name) => {
      const verdicts = ({ report }) =>
        report.requirements.map(({ id, verdict, totalFindings }) => [id, verdict, totalFindings]);

      it.each(['pcapng', 'nsecpcap', 'modpcap'])('gives the same verdicts as %s from editcap', async (format) => {
        const converted = scratchFile('converted');
        tool('editcap', '-F', format, capture(name), converted);
        expect(verdicts(await replay(converted))).toEqual(verdicts(await replay(capture(name))));
      });

      it('gives the same verdicts among other traffic from mergecap', async () => {
        const [shifted, merged] = [scratchFile('shifted'), scratchFile('merged')];
        const other = join(DATA, 'pcap/pcpp-DnsPackets.pcap');
        tool(
          'editcap',
          '-t',
          String((framesOf(capture(name)).frames[0].time - framesOf(other).frames[0].time) / 1e6),
          other,
          shifted,
        );
        tool(
          'mergecap',
          '-w',
          merged,
          capture(name),
          shifted,
          join(DATA, 'pcap/pcpp-many_interfaces-1.pcapng'),
          join(DATA, 'pcap/pcpp-ip4_fragments.pcap'),
        );
        expect(verdicts(await replay(merged))).toEqual(verdicts(await replay(capture(name))));
      });
    },
  );
});

describe.skipIf(!wiresharkTools)('tshark', () => {
  it.each([['pcap'], ['pcapng', '--ipv6', '--direction', 'up']])(
    'reads a simulation written as %s, with correct checksums',
    async (ending, ...args) => {
      const path = scratchFile(`simulated.${ending}`);
      const { report } = await wireproof([
        'simulate',
        'udpstp',
        '--rate',
        '10Mbit',
        '--duration',
        '2s',
        '--capture',
        path,
        ...args,
      ]);
      const { loadPdus, statusPdus } = report.conversations[0].measurements;
      const checks = ['-o', 'udp.check_checksum:true', '-o', 'ip.check_checksum:true'];
      const lines = tool(
        'tshark',
        '-nr',
        path,
        ...checks,
        '-T',
        'fields',
        '-e',
        'udp.checksum.status',
        '-e',
        'ip.checksum.status',
      )
        .trimEnd()
        .split('\n');
      expect(lines.map((line) => line.trim())).toEqual(
        Array(5 + loadPdus + statusPdus).fill(args.length > 0 ? '1' : '1\t1'),
      );
    },
  );
});
