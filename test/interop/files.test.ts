import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { VECTORS } from '../../dist/src/suites/mrt/vectors.js';
import { requirement, scratchFile, wireproof, withVerdict } from '../command.js';
import { DATA, haveData, haveProgram, tool } from './environment.js';

const lines = (text) => text.split('\n').filter(Boolean);
const ours = async (path) => lines((await wireproof(['decode', path, '--format', 'bgpdump'])).stdout);

/** The requirement that each faulty file breaks, and the place and cause of its first finding. */
const FAULTS = {
  'mrtparse-bird_bgp.mrt': { 'add-path.messages': [390, /Path Identifiers .* plain/] },
  'mrtparse-bird6_bgp.mrt': { 'add-path.messages': [506, /Path Identifiers .* plain/] },
  'bgpkit-rrc00-updates.20000325.0345.gz': { 'header.length': [14756, /framing is lost/] },
  'bgpkit-rrc01-updates.20001104.0124.gz': {
    'bgp4mp.peers': [1913, /without interface/],
    'state.fields': [1893, /has 8 octets/],
  },
  'bgpkit-rrc15-updates.20100227.1600.gz': { 'state.values': [62059, /saw 8/] },
  'pyasn-bview.20140112.1600_3samples.bz2': { 'peer-table.first': [0, /no PEER_INDEX_TABLE/] },
  'delegated-afrinic-extended-20220921': {
    'record.no-overlap': [283, /AS36887 \(reserved\) overlaps AS36887 \(allocated\)/],
    'summary.counts': [2, /3326 .* 3329/],
    'version.records': [1, /14312 .* 14315/],
  },
  'excerpt-afrinic-extended-2019': { 'version.records': [1, /100 .* 300/] },
  'excerpt-iana-2019': { 'summary.counts': [31, /6 .* 8/], 'version.records': [30, /18 .* 20/] },
};

async function expectVerdict(suite, name) {
  const { status, report } = await wireproof(['check', join(DATA, suite, name)]);
  const faults = FAULTS[name] ?? {};
  expect([status, withVerdict(report, 'fail')]).toEqual([name in FAULTS ? 1 : 0, Object.keys(faults)]);
  for (const [id, [place, cause]] of Object.entries(faults)) {
    const [{ offset, line, message }] = requirement(report, `${suite}.${id}`).findings;
    expect([offset ?? line, message]).toEqual([place, expect.stringMatching(cause)]);
  }
  return report.inputs[0].counts;
}

const withoutPrefixOfOldWithdrawals = (line) => line.replace(/^(BGP\|\d+\|W\|.*\|).*\//, '$1');
const only = (pattern) => (line) => (pattern.test(line) ? line : []);

/** Where bgpdump is wrong, as docs/mrt.md lists it: what is left of a line for the comparison. */
const EXCEPTIONS = {
  'mrtparse-bird_bgp.mrt': only(/\|STATE\|/),
  'mrtparse-bird6_bgp.mrt': only(/\|STATE\|/),
  'mrtparse-openbgpd_rib_table-mp.mrt': only(/^(?!BGP4MP_ENTRY)/),
  'mrtparse-openbgpd_rib_table.mrt': (line) => line.replace('0 253.232.192.168', '65000 192.168.0.15'),
  'bgpdump-updates.nlri_mask_trailing_bits.gz': (line) => line.replace('11.13.0.0/13', '11.8.0.0/13'),
  'bgpkit-rrc00-updates.19990903.1041.gz': withoutPrefixOfOldWithdrawals,
  'bgpkit-rrc00-updates.20000102.2014.gz': withoutPrefixOfOldWithdrawals,
  'bgpkit-rrc00-updates.20000325.0345.gz': (line) =>
    only(/^(?!BGP\|953955944\|W)/)(withoutPrefixOfOldWithdrawals(line)),
};

describe.runIf(haveData()).concurrent('public files', () => {
  const table = haveData()
    ? lines(readFileSync(join(DATA, 'mrt/expected.tsv'), 'utf8'))
        .slice(1)
        .map((line) => line.split('\t'))
    : [];

  it.each(table)('%s has its records and its verdict', async (name, records, types) => {
    const counts = await expectVerdict('mrt', name);
    expect([
      counts.records,
      Object.entries(counts.types)
        .map((pair) => pair.join('='))
        .join(' '),
    ]).toEqual([Number(records), types]);
  });

  it.runIf(haveProgram('bgpdump')).each(table)('%s decodes as bgpdump does', async (name) => {
    const path = join(DATA, 'mrt', name);
    const compared = (list) => list.flatMap(EXCEPTIONS[name] ?? ((line) => line)).join('\n');
    expect(compared(await ours(path)) === compared(lines(tool('bgpdump', '-m', path)))).toBe(true);
  });

  it('reads the routes of BGP4MP_ENTRY that the same router wrote as TABLE_DUMP_V2', async () => {
    const prefixes = async (name) =>
      new Set(
        (await ours(join(DATA, `mrt/mrtparse-openbgpd_rib_table-${name}.mrt`))).map((line) => line.split('|')[5]),
      );
    expect(await prefixes('mp')).toEqual(await prefixes('v2'));
  });

  it.runIf(haveProgram('bzip2'))('reads every stream of a bzip2 file, from a pipe too', async () => {
    const plain = gunzipSync(readFileSync(join(DATA, 'mrt/bgpdump-updates.20160811.1600.gz')));
    const packed = spawnSync('bzip2', ['-1'], { input: plain, maxBuffer: 2 ** 28 }).stdout;
    const { status, report } = await wireproof(['check', '-'], { input: Buffer.concat(Array(8).fill(packed)) });
    expect([status, report.inputs[0].counts.records]).toEqual([0, 8 * 17_406]);
  });

  it.each(haveData() ? readdirSync(join(DATA, 'rir')).filter((name) => name !== 'SOURCES.tsv') : [])(
    '%s has its records and its verdict',
    async (name) => {
      const records = readFileSync(join(DATA, 'rir', name), 'utf8').match(/^\w+\|\w*\|(asn|ipv[46])\|/gm).length;
      expect((await expectVerdict('rir', name)).records).toBe(records);
    },
  );
});

it
  .runIf(haveProgram('bgpdump'))
  .each([
    'a BGP session',
    'what the collector itself sends',
    'a table dump of version 2',
    'a table dump of version 1',
    'figure 16, with its length mended',
  ])('bgpdump reads the vector "%s" as we do', async (name) => {
  let path;
  await VECTORS.filesOf(name)[0].feed((content) => (path = scratchFile('vector.mrt', content)));
  expect(await ours(path)).toEqual(lines(tool('bgpdump', '-m', path)));
});
