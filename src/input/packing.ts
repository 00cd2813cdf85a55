// Unpacks an input, whatever it is packed with. A packed file is a row of streams, as `cat` or a parallel packer leaves
// it, and they need not be of one format. Whatever stands between or behind them is named, and passed over.
import { CannotJudge, causeOf } from '../core/errors.js';
import { counted } from '../core/units.js';
import { OctetReader } from './octet-reader.js';
import { type Condition, CutShort, Damage, Unsupported } from './unpacker.js';

/** How often an input may be packed, and how many archives may hold one another. */
export const DEPTH_LIMIT = 4;
/** After so many streams that cannot be unpacked, no further one is looked for. */
const BROKEN_LIMIT = 10;

/** Unpacks the one stream that starts at the reader's place, and leaves the reader just behind it. */
type Unpacker = (reader: OctetReader, doubt: (damage: string) => void) => AsyncGenerator<Buffer>;

interface Packing {
  name: string;
  /** Over the octets as Latin-1. */
  magic: string;
  load(): Promise<{ unpack: Unpacker }>;
}

/** zstd and lz4 let a packer keep notes of its own in such frames. */
async function* skipFrame(reader: OctetReader): AsyncGenerator<Buffer> {
  await reader.take((await reader.take(8)).readUInt32LE(4));
  yield* [];
}

// An MRT file starts with a time, and some times look like a short magic number. So these go on into the header.
const PACKINGS: Packing[] = [
  { name: 'gzip stream', magic: '\x1f\x8b\x08[\x00-\x1f]', load: () => import('./gzip.js') },
  { name: 'bzip2 stream', magic: 'BZh[1-9](?:1AY&SY|\x17rE8P\x90)', load: () => import('./bzip2.js') },
  { name: 'xz stream', magic: '\xfd7zXZ\x00', load: () => import('./xz.js') },
  { name: 'zstd frame', magic: '\\(\xb5/\xfd', load: () => import('./zstd.js') },
  { name: 'lz4 frame', magic: '\x04"M\x18[\x40-\x7f]', load: () => import('./lz4.js') },
  { name: 'skippable frame', magic: '[P-_]\\*M\x18[^]{3}\x00', load: () => Promise.resolve({ unpack: skipFrame }) },
];
const MAGIC_SIZE = 10;
const ANY_MAGIC = new RegExp(PACKINGS.map(({ magic }) => `(${magic})`).join('|'));

function packingOf(start: Buffer): Packing | undefined {
  const match = ANY_MAGIC.exec(start.toString('latin1', 0, MAGIC_SIZE));
  return match?.index === 0 ? PACKINGS.find((_, index) => match[index + 1] !== undefined) : undefined;
}

export const isPacked = (start: Buffer): boolean => packingOf(start) !== undefined;

/** Zeros fill a block of a tape or a disk, and an editor or a web server adds a line end. */
export function isPadding(text: string): boolean {
  return !/[^\0\t\n\r ]/.test(text);
}

/** Moves on to the next `magic` or to the end, and says whether it passed only padding. */
async function skipTo(magic: RegExp, reader: OctetReader): Promise<boolean> {
  for (let padding = true; ;) {
    const text = (await reader.peek(2 * MAGIC_SIZE)).toString('latin1', 0, 4096);
    const found = text.search(magic);
    const size = found >= 0 ? found : text.length < 2 * MAGIC_SIZE ? text.length : text.length - MAGIC_SIZE;
    padding &&= isPadding(text.slice(0, size));
    reader.skip(size);
    if (found >= 0 || size === 0) return padding;
  }
}

/** A stream breaks the rules of its format. */
class Broken extends Damage {}

/** Runs an unpacker, and puts what stops it into words. */
export async function* guarded(
  what: string,
  reader: OctetReader,
  condition: Condition,
  chunks: AsyncGenerator<Buffer>,
): AsyncGenerator<Buffer> {
  const start = reader.offset;
  try {
    yield* chunks;
  } catch (error) {
    if (error instanceof Damage || error instanceof CannotJudge) throw error;
    if (error instanceof Unsupported) throw new Damage(`${what} at offset ${start} ${error.message}: unpack it first`);
    if (error instanceof CutShort) {
      reader.skip((await reader.peek()).length);
      reader.rethrow();
      throw new Damage(`${what} is cut short at offset ${reader.offset}`);
    }
    // Damage shows some way behind its place, and what was unpacked from there on is wrong.
    condition.altered = true;
    throw new Broken(`${what} is damaged near offset ${reader.offset} (${causeOf(error)})`);
  }
}

/** Passes over what follows a stream, up to the next one. */
async function skipGap(what: string, reader: OctetReader, condition: Condition): Promise<void> {
  const end = reader.offset;
  const padding = await skipTo(ANY_MAGIC, reader);
  if (reader.offset === end) return;
  const more = (await reader.peek()).length > 0;
  const gap = `${counted(reader.offset - end, 'octet')} of ${padding ? 'padding' : 'something else'} at offset ${end}`;
  const damage = `${what} is followed by ${gap}${more ? ', and then by another' : ''}`;
  if (padding) condition.harmless(damage);
  // That may have been a stream, without which the next one starts in the middle of a record.
  else if (more) condition.doubt(damage);
  else condition.loss(damage, 'That was not read.');
}

/** Takes off one layer of packing. */
export async function* streams(reader: OctetReader, condition: Condition, depth: number): AsyncGenerator<Buffer> {
  for (let broken = 0, packing; (packing = packingOf(await reader.peek(MAGIC_SIZE)));) {
    const what = `the ${depth > 0 ? 'inner ' : ''}${packing.name}`;
    const { unpack } = await packing.load();
    const doubt = (damage: string): void => condition.doubt(`${what} has ${damage}`);
    try {
      yield* guarded(what, reader, condition, unpack(reader, doubt));
      condition.streamsChecked++;
      await skipGap(what, reader, condition);
    } catch (error) {
      if (!(error instanceof Broken) || ++broken > BROKEN_LIMIT) throw error;
      await skipTo(new RegExp(packing.magic), reader);
      if ((await reader.peek()).length === 0) throw error;
      condition.doubt(`${error.message}, and the next one starts at offset ${reader.offset}`);
    }
  }
}

/** Throws `Damage` after the last octet that can be unpacked. */
export async function* unpacked(
  source: AsyncGenerator<Buffer>,
  condition: Condition,
  depth = 0,
): AsyncGenerator<Buffer> {
  const reader = new OctetReader(source);
  try {
    const packed = isPacked(await reader.peek(MAGIC_SIZE));
    condition.packed ||= packed;
    if (!packed) yield* reader.rest();
    else if (depth === DEPTH_LIMIT) throw new Damage(`it is packed more than ${DEPTH_LIMIT} times, which is the limit`);
    else yield* unpacked(streams(reader, condition, depth), condition, depth + 1);
  } finally {
    await reader.close();
  }
}
