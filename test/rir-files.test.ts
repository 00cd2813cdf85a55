import { describe, expect, it } from 'vitest';
import { requirement, withVerdict } from './command.js';
import { checked, decoded, written } from './file-commands.js';

function fileOf(registry, ...records) {
  const summaries = ['asn', 'ipv4', 'ipv6'].map(
    (type) => `${registry}|*|${type}|*|${records.filter((each) => each.includes(`|${type}|`)).length}|summary`,
  );
  const version = `2|${registry}|20240102|${records.length}|19830101|20240101|+0000`;
  return [version, ...summaries, ...records.map((each) => `${registry}|${each}`), ''].join('\n');
}

const APNIC = fileOf('apnic', 'AU|asn|64496|2|20080101|allocated|A1', 'AU|ipv4|198.51.100.0|128|20100101|assigned|A1');

describe('decode', () => {
  it('says so wherever a file is cut, up to its last field', async () => {
    for (let size = 0; size < APNIC.lastIndexOf('|') + 1; size++)
      expect([size, (await decoded(APNIC.slice(0, size), { as: 'rir' })).fault]).toEqual([size, expect.any(String)]);
  });

  it.each([
    [APNIC.replace(/.*\n$/, ''), 1, /line 1 declares 2 records, and the file holds 1/],
    [APNIC.replace('ipv6|*|0', 'ipv6|*|3'), 2, /line 4 declares 3 ipv6 records, and the file holds 0/],
    [APNIC.replace(/.*\n/, ''), 2, /no version line/],
    [APNIC.slice(0, -7), 2, /ends inside the record of line 6/],
  ])('prints what there is, and names what is missing, case %#', async (text, count, cause) => {
    const { lines, fault } = await decoded(text);
    expect([lines.length, fault]).toEqual([count, expect.stringMatching(cause)]);
  });

  it.each([APNIC, APNIC.trimEnd(), APNIC.replace('|2|1983', '|1|1983'), fileOf('apnic')])(
    'misses nothing in case %#',
    async (text) => expect((await decoded(text)).fault).toBeUndefined(),
  );
});

describe("IANA's own layout", () => {
  const POOL = [
    'ZZ|asn|64496|4|20080101|arin',
    'ZZ|asn|64504|8|20080101|ietf',
    'ZZ|ipv4|198.51.100.0|256|20100101|apnic',
  ];

  it('passes, and is decoded with the holder as the id', async () => {
    const paths = written({ 'delegated-iana-latest': fileOf('iana', ...POOL) });
    expect(await checked(paths)).toMatchObject({
      verdict: 'pass',
      inputs: [{ counts: { records: 3 }, summary: expect.stringContaining("IANA's own layout") }],
    });
    expect((await decoded(paths)).lines.map(({ status, id }) => `${status} ${id}`)).toEqual([
      'allocated arin',
      'reserved ietf',
      'allocated apnic',
    ]);
  });

  it.each([
    ['ZZ|ipv6|2001:db8::|32|20080101|RIPENCC', [], []],
    ['ZZ|ipv6|2001:db8::|32|20080101|iana', [], []],
    ['US|ipv6|2001:db8::|32|20080101|assigned', [], []],
    ['ZZ|ipv6|2001:db8::|32|20080400|ietf', [], ['record.date']],
    ['ZZ|ipv6|2001:db8::|32|20081300|ietf', ['record.date'], []],
    ['ZZ|ipv6|2001:db8::|32|20080101|apnix', ['record.status'], []],
    ['ZZ|ipv6|2001:db8::|32|20080101|', ['record.status'], []],
    ['ZZ|ipv6|2001:db8::1|32|20080101|apnic', ['record.value'], []],
    ['ZZ|asn|64499|1|20080101|lacnic', ['record.no-overlap'], []],
  ])('with the record %s fails %j, and warns of %j', async (record, fails, warns) => {
    const report = await checked(fileOf('iana', ...POOL, record));
    expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([fails, warns]);
  });

  it('is no excuse for a registry, nor for one record of an extended file', async () => {
    const extended = POOL.map((each) => each.replace(/\w+$/, 'allocated|$&|iana'));
    const reports = [
      await checked(fileOf('apnic', POOL[0])),
      await checked(fileOf('iana', ...extended, 'ZZ|asn|1|1|20080101|arin')),
      await checked(written({ 'delegated-iana-latest': fileOf('iana', ...extended) })),
    ];
    expect(reports.map((report) => [...withVerdict(report, 'fail'), ...withVerdict(report, 'warn')])).toEqual([
      ['record.status'],
      ['holder.given'],
      [],
    ]);
  });

  it('leaves to the registries what it has given them, and keeps the rest', async () => {
    const together = (apnic) => checked(written({ iana: fileOf('iana', ...POOL), apnic }), { gaps: true });
    const [sound, clash] = [await together(APNIC), await together(APNIC.replace('64496', '64504'))];
    expect([sound.verdict, sound.observations[0].items.slice(0, 3)]).toEqual([
      'pass',
      ['AS0 to AS64495', 'AS64498 to AS64503', 'AS64512 to AS4294967295'],
    ]);
    expect(requirement(clash, 'rir.union.no-overlap').findings[0].message).toMatch(/AS64504 to AS64511 \(reserved\)/);
  });
});
