import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Input } from '../dist/src/input/octet-source.js';
import { scratchFile, start } from './command.js';
import { flipped, joined, lz4, PACKED, SAMPLE, unpack, xz, zstd } from './containers.js';

const read = (...parts) => unpack(scratchFile('packed', joined(...parts)));
const TWICE = joined(SAMPLE, SAMPLE);
const CLEAN = { damage: undefined, warnings: [], losses: [], altered: false };
const oneThat = (pattern) => [expect.stringMatching(pattern)];

/** Where the checksum of the content stands, counted from the end. */
const CHECKSUM = { gzip: -8, bzip2: -2, xz: -32, zstd: -4, lz4: -4 };

describe.each(Object.entries(PACKED))('%s', (name, packed) => {
  it('is read, with all its streams', async () => {
    expect(await read(packed, packed)).toEqual({ content: TWICE, ...CLEAN });
  });

  it.each(['\n', '\r\n', '\0\0\0'])('loses nothing to the padding %j', async (padding) => {
    const warnings = oneThat(
      `packed: the ${name} .* ${padding.length} octets? of padding at offset ${packed.length}\\b`,
    );
    expect(await read(packed, padding)).toEqual({ ...CLEAN, content: SAMPLE, warnings });
    expect(await read(packed, padding, packed)).toEqual({ ...CLEAN, content: TWICE, warnings });
  });

  it('names what is joined to it unpacked', async () => {
    const said = oneThat(`${SAMPLE.length} octets of something else at offset ${packed.length}`);
    expect(await read(packed, SAMPLE)).toEqual({ ...CLEAN, content: SAMPLE, warnings: said, losses: said });
  });

  it('is read on behind garbage, wherever the next stream starts', async () => {
    for (const size of [1, 4085, 4090, 4096, 256 * 1024 - packed.length - 3]) {
      const losses = oneThat(`${size} octets? of something else at offset ${packed.length}, and then`);
      expect(await read(packed, 'x'.repeat(size), packed)).toMatchObject({ content: TWICE, losses, altered: true });
    }
  });

  it('gives its content in spite of a wrong checksum', async () => {
    expect(await read(flipped(packed, CHECKSUM[name]), packed)).toMatchObject({
      content: TWICE,
      damage: undefined,
      losses: oneThat(/has a wrong (CRC|check|checksum) at offset \d+$/),
      altered: true,
    });
  });

  it('says where it is cut', async () => {
    for (let size = 10; size < packed.length; size += size < 30 || packed.length - size < 14 ? 1 : 7) {
      const { content, damage, altered } = await read(packed, packed.subarray(0, size));
      expect([damage, altered]).toEqual([
        expect.stringMatching(`is cut short at offset ${packed.length + size}$`),
        false,
      ]);
      expect(content).toEqual(TWICE.subarray(0, Math.max(SAMPLE.length, content.length)));
    }
    expect((await read(packed.subarray(0, -1))).content).toEqual(SAMPLE);
  });

  it('goes on behind a stream that cannot be unpacked', async () => {
    const broken = Buffer.from(packed).fill(0xff, name === 'xz' ? 32 : 11, 40);
    const { content, losses } = await read(broken, packed);
    expect([content.subarray(-SAMPLE.length), losses]).toEqual([SAMPLE, oneThat(/is damaged near offset \d+/)]);
  });

  it('is read while another such stream is open', async () => {
    const first = new Input(scratchFile('first', packed));
    await first.start(4);
    expect([(await read(packed)).content, (await unpack(first)).content]).toEqual([SAMPLE, SAMPLE]);
  });
});

it('reads streams of all formats in one file', async () => {
  expect(await read(...Object.values(PACKED))).toEqual({ content: joined(...Array(5).fill(SAMPLE)), ...CLEAN });
});

it('passes over what the formats allow between streams', async () => {
  const skippable = Buffer.from('5a2a4d18030000001f8b08', 'hex');
  expect(await read(skippable, PACKED.zstd, skippable, PACKED.lz4, skippable)).toEqual({ content: TWICE, ...CLEAN });
  expect(await read(PACKED.xz, Buffer.alloc(8), PACKED.xz, Buffer.alloc(4))).toEqual({ content: TWICE, ...CLEAN });
});

it('unpacks four times, and no more', async () => {
  const packed = xz(xz(lz4(zstd(SAMPLE))));
  expect(await read(packed)).toEqual({ content: SAMPLE, ...CLEAN });
  expect((await read(gzipSync(packed))).damage).toBe('it is packed more than 4 times, which is the limit');
});

it.each([
  ['a wrong length in gzip', flipped(PACKED.gzip, -4), `a wrong length at offset ${PACKED.gzip.length - 4}`],
  ['a wrong length in zstd', flipped(zstd(SAMPLE), 6), 'a wrong length in its header at offset 0'],
  ['a wrong CRC of a bzip2 block', flipped(PACKED.bzip2, 10), 'a wrong CRC at offset 10'],
  ['a wrong SHA-256 in xz', flipped(xz(SAMPLE), -30), 'a wrong check at'],
  ['a wrong index in xz', flipped(PACKED.xz, -13), 'a wrong index at'],
  ['a wrong footer in xz', flipped(PACKED.xz, -1), 'a wrong footer at'],
  ['a wrong header checksum in lz4', flipped(PACKED.lz4, 6), 'a wrong checksum at offset 6'],
])('gives the content in spite of %s', async (_, data, damage) => {
  expect(await read(data)).toMatchObject({ content: SAMPLE, losses: oneThat(damage), altered: true });
});

it('gives what comes before the fault in a small gzip file', async () => {
  const stored = gzipSync(SAMPLE, { level: 0 }).subarray(0, -8);
  // The block is no longer the last, and the next has the reserved type.
  expect(await read(flipped(stored, 10), [7])).toMatchObject({
    content: SAMPLE,
    damage: oneThat(/invalid block type/)[0],
  });
});

it.each([
  ['zeros', Buffer.alloc(64)],
  ['another member', PACKED.gzip],
])('does not trust a cut gzip stream that runs on into %s', async (_, more) => {
  expect((await read(gzipSync(SAMPLE, { level: 0 }).subarray(0, 100), more)).altered).toBe(true);
});

it('names what a sound stream needs', async () => {
  expect((await read(Buffer.from('28b52ffd013807010000', 'hex'))).damage).toMatch(
    /zstd frame at offset 0 needs a dictionary/,
  );
});

/** A frame with this window, of so many MiB of zeros. */
function zstdBomb(windowLog, mebibytes) {
  const blocks = Array(8 * mebibytes).fill(Buffer.from('02001000', 'hex'));
  return new Input(
    scratchFile('bomb', joined(Buffer.from('28b52ffd00', 'hex'), [(windowLog - 10) << 3], ...blocks, [1, 0, 0])),
  );
}

it('unpacks a bomb only as far as it is read', async () => {
  const before = process.memoryUsage().rss;
  expect(await zstdBomb(20, 4000).start()).toEqual(Buffer.alloc(64 * 1024));
  expect(process.memoryUsage().rss - before).toBeLessThan(100e6);
});

it('stops where the content outgrows the longest window', async () => {
  let size = 0;
  expect(await zstdBomb(31, 129).feed(({ length }) => (size += length) > 0)).toMatch(
    /window over the limit of 128 MiB/,
  );
  expect(size).toBe(128 * 2 ** 20);
});

it('keeps the warnings of one file few', async () => {
  const { content, warnings } = await read(...Array(30).fill(joined(PACKED.gzip, '\n')));
  expect([content.length, warnings.length, warnings.at(-1)]).toEqual([30 * SAMPLE.length, 11, oneThat(/further/)[0]]);
});

it('leaves the errors of the process to their owner', async () => {
  const script = `await import(${JSON.stringify(new URL('../dist/src/input/bzip2.js', import.meta.url).href)});
    console.log(process.listenerCount('uncaughtException') + process.listenerCount('unhandledRejection'))`;
  expect(
    (await start(process.execPath, ['--input-type=module', '-e', script], { env: { FORCE_COLOR: '0' } }).ended).stdout,
  ).toBe('0\n');
});
