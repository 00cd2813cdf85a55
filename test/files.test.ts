import { isIPv6 } from 'node:net';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { describe, expect, it } from 'vitest';
import { judgeFiles } from '../dist/engine/files.js';
import { suiteNamed } from '../dist/engine/suite.js';
import { SUITES } from '../dist/suites/index.js';
import { ipv6At } from '../src/core/addresses.js';
import { Scoreboard } from '../src/core/scoreboard.js';
import { buildReport } from '../src/report/build.js';
import { encodeRecord } from '../src/suites/mrt/encode.js';
import { Line } from '../src/suites/rir/line.js';
import { blocksOf } from '../src/suites/rir/ranges.js';
import { IPV4 } from '../src/suites/rir/vocabulary.js';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';
import { runs } from './vectors.js';

async function formatOf(suite) {
  const described = suiteNamed(SUITES, suite);
  const { files } = described;
  return {
    suite,
    catalogue: await described.catalogue(),
    support: await files.support(),
    vectors: await files.vectors(),
  };
}

const FORMATS = { mrt: await formatOf('mrt'), rir: await formatOf('rir') };

async function judged({ suite, support, catalogue }, sources) {
  const scoreboard = new Scoreboard();
  await judgeFiles(
    sources.map((input) => ({ input, suite, support, kind: suite })),
    [suite],
    scoreboard,
  );
  return buildReport({ catalogue, tallies: scoreboard.tallies() });
}

function contentOf(suite, name) {
  return FORMATS[suite].vectors.filesOf(name)[0].whole();
}

const inPieces = (content, size) => ({
  path: 'x',
  async feed(take) {
    for (let at = 0; at < content.length; at += at === 0 ? 4 : size)
      take(content.subarray(at, at + (at === 0 ? 4 : size)));
  },
});

describe.each(['mrt', 'rir'].map((suite) => [suite, FORMATS[suite]]))('the vectors of %s', (suite, format) => {
  it.each(format.vectors.bundled)(
    '$name breaks just what it says',
    async ({ name, breaks, warns, octets, records }) => {
      const report = await judged(format, format.vectors.filesOf(name));
      const short = (ids) => ids.map((id) => id.slice(suite.length + 1)).sort();
      expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([short(breaks), short(warns)]);
      if (octets && records.length > 0) expect(Buffer.concat(records.map(encodeRecord))).toEqual(octets);
    },
  );

  it('are judged the same in chunks of any size', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...format.vectors.bundled),
        fc.integer({ min: 1, max: 70 }),
        async ({ name }, size) => {
          const content = await contentOf(suite, name);
          expect(await judged(format, [inPieces(content, size)])).toEqual(
            await judged(format, [inPieces(content, Infinity)]),
          );
        },
      ),
      runs(200),
    ));
});

describe('addresses', () => {
  const octets = fc
    .array(fc.constantFrom(0, 0, 0, 1, 0xdb8, 0xfffe), { minLength: 8, maxLength: 8 })
    .map((groups) => new ipaddr.IPv6(groups));

  it('are written as ipaddr.js writes them', () =>
    fc.assert(
      fc.property(octets, (address) => ipv6At(Uint8Array.from(address.toByteArray()), 0) === address.toRFC5952String()),
      runs(500),
    ));

  it('are read as node:net and ipaddr.js read them', () => {
    const noise = fc
      .array(fc.constantFrom(':', '::', '0', 'aB', 'ffff', '12345', 'g', '1:2:3', '1.2.3.4', '1.2.3'), { maxLength: 9 })
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(fc.oneof(noise, octets.map(String), fc.ipV6()), (text) => {
        fc.pre(!/(^|:)0\d+\.|\.0\d/.test(text));
        const line = new Line();
        line.set([text]);
        expect(line.readIpv6(0)).toBe(isIPv6(text));
        if (isIPv6(text) && !text.includes('.'))
          expect([...line.address].flatMap((word) => [word >>> 16, word & 0xffff])).toEqual(ipaddr.parse(text).parts);
      }),
      runs(2000),
    );
  });

  it('make up a range with the fewest blocks', () =>
    expect(blocksOf(IPV4, 0xc0000208n, 0xc0000300n)).toEqual([
      '192.0.2.8/29',
      '192.0.2.16/28',
      '192.0.2.32/27',
      '192.0.2.64/26',
      '192.0.2.128/25',
      '192.0.3.0/32',
    ]));
});

it('finds as many overlaps as a comparison of all pairs', () => {
  const prefix = fc
    .tuple(fc.nat(3), fc.nat(15), fc.constantFrom(32, 48, 64, 128, 128, 128))
    .map(([high, low, length]) => {
      const network = ipaddr.IPv6.networkAddressFromCIDR(`2001:db8:${high}::${low}/${length}`);
      return [network, length];
    });
  return fc.assert(
    fc.asyncProperty(fc.array(prefix, { maxLength: 60, size: 'max' }), async (prefixes) => {
      const text = prefixes
        .map(([network, length]) => `apnic|AU|ipv6|${network}|${length}|20110101|assigned\n`)
        .join('');
      const sorted = prefixes
        .map(([network, length], index) => ({ network, length, index }))
        .sort((a, b) => Buffer.compare(...[a, b].map(({ network }) => Buffer.from(network.toByteArray()))));
      const expected = sorted.filter(({ network }, at) =>
        sorted.slice(0, at).some((other) => network.match(other.network, other.length)),
      ).length;
      const report = await judged(FORMATS.rir, [inPieces(Buffer.from(text), 1000)]);
      expect(requirement(report, 'rir.record.no-overlap').totalFindings).toBe(expected);
    }),
    runs(200),
  );
});

describe.concurrent('check', async () => {
  const session = await contentOf('mrt', 'a BGP session');
  const statistics = (await contentOf('rir', 'an extended file')).toString();

  it.each([
    ['a byte-order mark and CRLF', `\ufeff${statistics.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${statistics}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${statistics}`, 'utf16le').swap16()],
    ['CR alone, and no last one', statistics.trim().replaceAll('\n', '\r')],
    ['padded fields', statistics.replaceAll('|', ' |\t')],
    ['comments and blank lines', `# a|b\n${statistics.replaceAll('\n', '\n\n  # c\n')}`],
    ['capitals', statistics.toUpperCase().replace('E-STATS', 'e-stats')],
    ['gzip', gzipSync(statistics)],
  ])('reads an RIR file with %s as the clean one', async (_, content) => {
    const [checked, decoded] = [
      await wireproof(['check', '-'], { input: content }),
      await wireproof(['decode', scratchFile('rir', content)]),
    ];
    expect(checked).toMatchObject({
      status: 0,
      report: { verdict: 'pass', inputs: [{ kind: 'rir', counts: { records: 7 } }] },
    });
    expect(decoded.stdout).toContain(
      'apnic NZ ipv4 192.0.2.8 to 192.0.2.31 (192.0.2.8/29 192.0.2.16/28) 20110209 assigned A1 e-stats\n',
    );
  });

  it('refuses a length of gigabytes without waiting for the rest', async () => {
    const start = Buffer.concat([session, await contentOf('mrt', 'length-of-gigabytes')], 200_000);
    const { status, report } = await wireproof(['check', '-'], { input: start, keepInputOpen: true });
    expect([status, requirement(report, 'mrt.header.length').findings[0].offset]).toEqual([1, session.length]);
  });

  it('names a gzip stream that is cut short', async () => {
    const { status, stdout } = await wireproof(['check', scratchFile('cut.gz', gzipSync(session).subarray(0, -40))]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/INCOMPLETE\n.*the gzip stream is cut short at offset/),
    ]);
  });

  it('lists gaps, and routes and origins that nobody holds, and still passes', async () => {
    const reserved = statistics.replace('64496|8|19910827|allocated|A1', '65536|8||reserved|').replace('|AU|', '||');
    const { status, report } = await wireproof([
      'check',
      scratchFile('dump', session),
      scratchFile('rir', reserved),
      '--gaps',
    ]);
    expect([status, ...report.observations.map(({ items }) => items.slice(0, 3))]).toEqual([
      0,
      ['AS0 to AS65535', 'AS65544 to AS4294967294', '0.0.0.0 to 192.0.2.7'],
      ['203.0.113.0/24 is reserved, and comes from AS65540', '2001:db8:1::/48 is available'],
      ['AS65540 is reserved, and originates 0.0.0.0/0'],
    ]);
  });

  it.each([
    ['', /is empty/],
    ['hello', /cannot tell what .* is. Say it with --as/],
    [`2|apnic|1|1|||\n${'x'.repeat(100_000)}`, /line 2 is longer than the limit/],
  ])('cannot judge case %#', async (content, message) =>
    expect(await wireproof(['check', scratchFile('file', content)])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});

it('encode and decode give the fields of an MRT record back', async () => {
  const { stdout: hex } = await wireproof(['encode', 'examples/update.yaml', '--format', 'hex']);
  const { stdout } = await wireproof(['decode', '-', '--format', 'jsonl'], {
    input: Buffer.from(hex.replace(/\s/g, ''), 'hex'),
  });
  expect(JSON.parse(stdout)).toMatchObject({
    name: 'BGP4MP/MESSAGE_AS4',
    peerIp: '192.0.2.85',
    routes: [{ action: 'announce', prefix: '203.0.113.0/24', asPath: '64496 64511 64502', communities: '64496:14' }],
  });
  const wrong = scratchFile(
    'wrong.yaml',
    'suite: mrt\nrecords:\n  - { type: BGP4MP, subtype: MESSAGE, peerAs: 70000 }',
  );
  expect((await wireproof(['encode', wrong])).stderr).toMatch(/wrong.yaml:3: records: 70000 does not fit/);
});
