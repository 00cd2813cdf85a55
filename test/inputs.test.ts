// Folders, archives, pipes and damaged containers, as `replay`, `check` and `decode` take them.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { check } from '../dist/engine/check.js';
import { decode } from '../dist/engine/decode.js';
import { replay } from '../dist/engine/replay.js';
import { suiteNamed } from '../dist/engine/suite.js';
import { SUITES } from '../dist/suites/index.js';
import { ROOT, scratchFile, start, wireproof, withVerdict } from './command.js';
import { flipped, joined, lz4, SAMPLE, xz, zip, zstd } from './containers.js';
import { example, framesOf, pcapFile } from './pcap.js';

const vectors = await suiteNamed(SUITES, 'mrt').files.vectors();
const MRT = await vectors.filesOf('a BGP session')[0].whole();
const RIR = readFileSync(join(ROOT, 'examples/delegated-apnic-extended-latest'));

const { frames, linkType } = framesOf(example('up-10m-header-checksum'));
const pcap = (from = 0, to = Infinity) => readFileSync(pcapFile(frames.slice(from, to), linkType));
const CAPTURE = pcap();
const RING = { dump10: gzipSync(pcap(80)), dump2: zstd(pcap(40, 80)), dump1: pcap(0, 40) };

const file = (content) => scratchFile('file', content);
const stored = (content) => gzipSync(content, { level: 0 });
const replayed = (path) => replay(SUITES, [path], { key: 'lab-key-1' });
const checked = (path, options = {}) => check(SUITES, [path], options);
const verdictsOf = ({ requirements }) => requirements.map(({ id, verdict }) => `${id} ${verdict}`);
const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

function folder(files) {
  const path = scratchFile('folder');
  mkdirSync(path);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}

async function decoded(path) {
  const [lines, warnings] = [[], []];
  const listing = { line: (text) => lines.push(text), flush: async () => true };
  const options = { format: 'jsonl', listing, warn: (text) => warnings.push(text) };
  const fault = await decode(SUITES, [path], options).catch(({ message }) => message);
  return { lines, warnings, fault };
}

const plain = await replayed(file(CAPTURE));
const RECORDS = (await checked(file(MRT))).inputs[0].counts.records;
/** What a report says beyond that of the plain capture. */
const news = ({ warnings = [], completeness }) => ({
  warnings: warnings.filter((each) => !plain.warnings?.includes(each)),
  reasons: completeness.reasons.filter((each) => !plain.completeness.reasons.includes(each)),
});

describe('replay', () => {
  it.each([
    ['xz', () => file(xz(CAPTURE))],
    ['lz4', () => file(lz4(CAPTURE))],
    ['zstd', () => file(zstd(CAPTURE))],
    ['a folder of ring files', () => folder(RING)],
    ['a zip archive of them', () => file(zip({ 'ring/': '', ...RING, '__MACOSX/._dump1': 'x' }))],
    ['an archive with data descriptors', () => file(zip(RING, { descriptors: true }))],
    ['an archive packed with zstd inside', () => file(zip(RING, { method: 93 }))],
    ['an archive in an archive in gzip', () => file(gzipSync(zip({ inner: zip(RING, { method: 0 }) })))],
    ['an archive in a folder', () => folder({ 'ring.zip': zip(RING) })],
    ['archives joined with cat', () => file(joined(zip({ a: pcap(0, 40) }), zip({ a: pcap(40) })))],
    ['one member', () => `${file(zip({ 'a/b.pcap': CAPTURE, other: pcap(0, 9) }))}/a/b.pcap`],
    ['a member whose name leads out of the archive', () => file(zip({ '../../x': CAPTURE }))],
  ])('judges %s as the plain capture', async (_, make) => {
    const report = await replayed(make());
    expect(withVerdict(report, 'pass').length).toBeGreaterThan(20);
    expect([verdictsOf(report), news(report)]).toEqual([verdictsOf(plain), { warnings: [], reasons: [] }]);
    expect(report.inputs.reduce((sum, { counts }) => sum + counts.frames, 0)).toBe(frames.length);
  });

  it('names a member by its path, with the hash of its content', async () => {
    const path = file(zip({ 'ü.pcap': CAPTURE }));
    const sha256 = createHash('sha256').update(CAPTURE).digest('hex');
    expect((await replayed(path)).inputs).toMatchObject([{ path: `${path}/ü.pcap`, sha256 }]);
  });

  it('passes over strays, and misses only those that may be captures', async () => {
    const path = folder({
      ...RING,
      '.DS_Store': '\0\0\0\x01Bud1',
      'dump3.pcap': '',
      'dump4.pcap': 'x\0yz',
      notes: 'Hi\n',
    });
    for (const name of ['reports', 'tuesday']) mkdirSync(join(path, name));
    const report = await replayed(path);
    expect([report.problem, verdictsOf(report)]).toEqual([undefined, verdictsOf(plain)]);
    expect(news(report)).toEqual({
      warnings: saying(
        /DS_Store/,
        /dump3.pcap is empty/,
        /dump4.pcap is not a/,
        /notes is a text file/,
        /reports is a folder/,
        /tuesday is a folder/,
      ),
      reasons: saying(/dump4.pcap is not a/, /tuesday is a folder/),
    });
  });

  it.each([
    [() => folder({}), /the folder .* is empty/],
    [() => folder({ notes: 'Hi\n' }), /holds nothing to read.\n.*notes is a text file/],
    [() => file(zip({})), /the archive .* is empty/],
    [() => file(zip({ a: CAPTURE }, { flags: 1 })), /file\/a cannot be read: it is encrypted/],
    [() => file(zip({ a: CAPTURE }, { method: 9 })), /it is packed with Deflate64/],
    [() => `${file(zip({ a: CAPTURE }))}/b`, /has no such member/],
    [() => file([1, 2, 3, 4, 5].reduce((a) => zip({ a }), CAPTURE)), /nested over 4 deep/],
    [() => file(zip(Array(10_001).fill(['a', '']), { method: 0 }).subarray(0, -1)), /over 10000 files/],
  ])('refuses case %#', async (make, message) => {
    await expect(replayed(make())).rejects.toThrow(message);
  });

  it('names an archive that it cannot open', async () => {
    const tar = Buffer.alloc(1024).fill('dump1', 0, 5).fill('ustar', 257, 262);
    expect((await replayed(file(gzipSync(tar)))).problem).toMatch(/is a tar archive: extract it first/);
  });

  describe.each([false, true])('an archive, with data descriptors %s,', (descriptors) => {
    const archive = zip({ a: pcap(0, 40), b: pcap(40) }, { descriptors });
    const directory = archive.indexOf('PK\x01\x02');

    it.each([
      ['a line end', joined(archive, '\n'), `1 octet of padding at offset ${archive.length}`, 0],
      ['text', joined(archive, 'The end'), `7 octets of something else at offset ${archive.length}`, 1],
      ['no directory', archive.subarray(0, directory), `cut short at offset ${directory}`, 1],
      ['a wrong CRC', flipped(archive, directory + 16), 'at offset 31 has a wrong CRC', 1],
    ])('is read in full with %s', async (_, content, damage, reasons) => {
      const report = await replayed(file(content));
      expect(report.inputs.map(({ counts }) => counts.frames)).toEqual([40, frames.length - 40]);
      expect(news(report)).toEqual({ warnings: saying(damage), reasons: Array(reasons).fill(saying(damage)[0]) });
    });

    it('is read up to a cut', async () => {
      const report = await replayed(file(archive.subarray(0, directory - 200)));
      expect([withVerdict(report, 'fail'), report.inputs[1].counts.frames > 0]).toEqual([
        withVerdict(plain, 'fail'),
        true,
      ]);
      expect(news(report).reasons).toContainEqual(saying(/file\/b .*the zip member is cut short/)[0]);
    });
  });

  it('does not accuse the subject of what the container has altered', async () => {
    // The protocol version of the Setup Request, in a datagram without a checksum.
    const at = CAPTURE.indexOf('ace1', 0, 'hex');
    const sound = Buffer.from(CAPTURE).fill(0, at - 2, at);
    const faulty = flipped(sound, at + 2, 6);
    const failed = withVerdict(await replayed(file(stored(faulty))), 'fail');
    const report = await replayed(file(joined(stored(faulty).subarray(0, -8), stored(sound).subarray(-8))));
    expect(failed.length).toBeGreaterThan(withVerdict(plain, 'fail').length);
    expect([withVerdict(report, 'fail'), withVerdict(report, 'inconclusive')]).toEqual([
      [],
      expect.arrayContaining(failed),
    ]);
  });

  it.each([
    [[pcap(0, 40), gzipSync(pcap(40))], 'a packed file is joined to it there'],
    [[pcap(0, 40), zstd(pcap(40))], 'a packed file is joined to it there'],
    [[gzipSync(pcap(0, 40)), pcap(40)], 'octets of something else'],
  ])('is incomplete if a packed and a plain capture are joined, case %#', async (parts, cause) => {
    expect(news(await replayed(file(joined(...parts)))).reasons).toContainEqual(saying(cause)[0]);
  });

  it('names the damage that leaves nothing of a capture', async () => {
    expect((await replayed(file(zstd(CAPTURE).subarray(0, 99)))).problem).toMatch(/cannot be read: .* cut short/);
  });
});

describe('check', () => {
  it.each([
    ['a line end', joined(gzipSync(MRT), '\n'), 1, /1 octet of padding/, true],
    ['text', joined(gzipSync(MRT), 'The end\n'), 1, /8 octets of something else/, false],
    ['a wrong CRC', flipped(gzipSync(MRT), -8), 1, /a wrong CRC/, false],
    [
      'zeros between members',
      joined(gzipSync(MRT), Buffer.alloc(512), gzipSync(MRT)),
      2,
      /512 octets of padding/,
      true,
    ],
    ['a cut trailer', gzipSync(MRT).subarray(0, -3), 1, /cut short/, false],
  ])('judges every record of a gzip file with %s', async (_, content, copies, damage, complete) => {
    const report = await checked(file(content));
    expect(report).toMatchObject({ verdict: 'pass', warnings: saying(damage), completeness: { complete } });
    expect(report.inputs[0].counts.records).toBe(copies * RECORDS);
  });

  it.each([
    ['MRT', MRT],
    ['RIR', RIR],
  ])('fails an %s file that is cut, unless its container is', async (_, content) => {
    expect((await checked(file(stored(content.subarray(0, -25))))).verdict).toBe('fail');
    const report = await checked(file(stored(content).subarray(0, -25 - 8)));
    expect([report.problem, withVerdict(report, 'fail'), report.warnings]).toEqual([
      undefined,
      [],
      saying(/cut short/),
    ]);
    expect([report.completeness.complete, report.inputs[0].counts.records > 0]).toEqual([false, true]);
  });

  it('still fails what stands before a cut, or in another file', async () => {
    const faulty = RIR.toString()
      .replace('|ipv4|*', '|ipv5|*')
      .replace(/\|allocated/, '|lent');
    expect((await checked(file(stored(faulty).subarray(0, -10)))).verdict).toBe('fail');
    expect((await checked(folder({ a: faulty, b: flipped(gzipSync(RIR), -8) }))).verdict).toBe('fail');
  });

  it('looks at the checksum before it blames a file for lost framing', async () => {
    const long = joined(...Array(2000).fill(MRT));
    const faulty = flipped(long, MRT.length + 8, 7);
    expect((await checked(file(gzipSync(faulty)))).verdict).toBe('fail');
    const report = await checked(file(joined(gzipSync(faulty).subarray(0, -8), gzipSync(long).subarray(-8))));
    expect([withVerdict(report, 'fail'), report.warnings]).toEqual([[], saying(/wrong CRC/)]);
  });

  it.each([folder, (files) => file(zip(files))])('judges the files of a folder or an archive', async (make) => {
    const report = await checked(make({ a: xz(MRT), 'a.md5': '0', b: RIR, c: SAMPLE }));
    expect(report.inputs.map(({ kind }) => kind)).toEqual(['mrt', 'rir']);
    expect(report.warnings).toEqual(saying(/a.md5 only accompanies/, /cannot tell what .*c is/));
    expect(report.completeness.reasons).toEqual(saying(/cannot tell what .*c is/));
  });

  it('does not pass a file that is cut before its first record', async () => {
    expect((await checked(file(stored(MRT).subarray(0, 30)), { as: 'mrt' })).problem).toMatch(/cut short at offset 30/);
  });

  it('does not call a file empty whose container is damaged', async () => {
    for (const options of [{}, { as: 'mrt' }])
      await expect(checked(file(gzipSync(MRT).subarray(0, 11)), options)).rejects.toThrow(
        /cannot be read: .*cut short/,
      );
  });
});

describe('decode', () => {
  it('lists a folder of captures as their whole', async () => {
    const { lines } = await decoded(file(CAPTURE));
    expect(await decoded(folder({ ...RING, notes: RIR }))).toEqual({
      lines,
      warnings: saying(/notes/),
      fault: undefined,
    });
  });

  it('warns of damage, and ends in a fault if something may be lost', async () => {
    const { lines } = await decoded(file(MRT));
    expect(await decoded(file(joined(lz4(MRT), '\n')))).toEqual({
      lines,
      warnings: saying(/padding/),
      fault: undefined,
    });
    expect(await decoded(file(joined(lz4(MRT), 'x')))).toEqual({
      lines,
      warnings: saying(/something else/),
      fault: saying(/incomplete/)[0],
    });
  });
});

describe('standard input', () => {
  it('may be an archive, and leaves no file behind', async () => {
    const temporary = folder({});
    const { report } = await wireproof(['check', '-'], {
      input: zip({ a: gzipSync(MRT) }),
      env: { TMPDIR: temporary },
    });
    expect([report.verdict, report.subject.description, readdirSync(temporary)]).toEqual([
      'pass',
      'standard input/a',
      [],
    ]);
  });

  it.each([
    ['is read again if it was kept', folder({}), `${SAMPLE}${SAMPLE}`],
    ['is read once if it cannot be kept', scratchFile('missing'), `${SAMPLE}`],
  ])('%s', async (_, TMPDIR, expected) => {
    const script = `import { Input } from './dist/src/input/octet-source.js';
      const input = new Input('-');
      await input.start(4);
      input.keep();
      process.stdout.write(await input.whole(9999));
      process.stdout.write((await input.again()?.whole(9999)) ?? '');`;
    const options = { input: gzipSync(SAMPLE), env: { TMPDIR } };
    expect((await start(process.execPath, ['--input-type=module', '-e', script], options).ended).stdout).toBe(expected);
  });
});
