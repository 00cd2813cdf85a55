// Unpacks an input, whatever it is packed with. A packed file is a row of streams, as `cat` or a parallel packer leaves
// it, and they need not be of one format. Whatever stands between or behind them is named, and passed over.
import { CannotJudge, causeOf } from '../core/errors.js';
import { counted } from '../core/units.js';
import { OctetReader } from './octet-reader.js';
import { type Condition, CutShort, Damage, type Unpacker, Unsupported } from './unpacker.js';

/** How often an input may be packed, and how many archives may hold one another. */
export const DEPTH_LIMIT = 4;

interface Packing {
  name: string;
  /** Over the octets as Latin-1. */
  magic: string;
  load(): Promise<{ unpack: Unpacker }>;
}

const PACKINGS: Packing[] = [
  { name: 'gzip', magic: '\x1f\x8b\x08[\x00-\x1f]', load: () => import('./gzip.js') },
  // An MRT file of April 2005 starts with "BZh" too, so the magic number of the first block counts as well.
  { name: 'bzip2', magic: 'BZh[1-9](?:1AY&SY|\x17rE8P\x90)', load: () => import('./bzip2.js') },
];
const MAGIC_SIZE = 10;
const ANY_MAGIC = new RegExp(PACKINGS.map(({ magic }) => `(${magic})`).join('|'));

function packingOf(start: Buffer): Packing | undefined {
  const match = ANY_MAGIC.exec(start.toString('latin1', 0, MAGIC_SIZE));
  return match?.index === 0 ? PACKINGS.find((_, index) => match[index + 1] !== undefined) : undefined;
}

/** Zeros fill a block of a tape or a disk, and an editor or a web server adds a line end. */
export function isPadding(text: string): boolean {
  return !/[^\0\t\n\r ]/.test(text);
}

/** Moves on to the next stream or to the end, and says whether it passed only padding. */
async function skipToStream(reader: OctetReader): Promise<boolean> {
  for (let padding = true; ;) {
    const data = await reader.peek(2 * MAGIC_SIZE);
    if (data.length === 0 || packingOf(data)) return padding;
    const text = data.toString('latin1', 0, 4096);
    const found = text.search(ANY_MAGIC);
    const size = found >= 0 ? found : text.length < 2 * MAGIC_SIZE ? text.length : text.length - MAGIC_SIZE;
    padding &&= isPadding(text.slice(0, size));
    reader.skip(size);
  }
}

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
    if (error instanceof Unsupported) throw new Damage(`${what} at offset ${start} ${error.message}`);
    if (error instanceof CutShort) {
      reader.rethrow();
      throw new Damage(`${what} is cut short at offset ${reader.offset}`);
    }
    // Damage shows some way behind its place, and what was unpacked from there on is wrong.
    condition.altered = true;
    throw new Damage(`${what} is damaged near offset ${reader.offset} (${causeOf(error)})`);
  }
}

async function* streams(
  reader: OctetReader,
  first: Packing,
  condition: Condition,
  depth: number,
): AsyncGenerator<Buffer> {
  for (let packing: Packing | undefined = first; packing;) {
    const what = `the ${depth > 0 ? 'inner ' : ''}${packing.name} stream`;
    const { unpack } = await packing.load();
    yield* guarded(
      what,
      reader,
      condition,
      unpack(reader, (damage) => condition.doubt(`${what} has ${damage}`)),
    );
    const end = reader.offset;
    const padding = await skipToStream(reader);
    packing = packingOf(await reader.peek(MAGIC_SIZE));
    if (reader.offset === end) continue;
    const octets = counted(reader.offset - end, 'octet');
    const damage = `${what} is followed by ${octets} ${padding ? 'of padding' : 'of something else'} at offset ${end}`;
    if (padding) condition.harmless(packing ? `${damage}, and then by another stream` : damage);
    // That may have been a stream, without which the next one starts in the middle of a record.
    else if (packing) condition.doubt(`${damage}, and then by another stream`);
    else condition.loss(damage, 'That was not read.');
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
    const packing = packingOf(await reader.peek(MAGIC_SIZE));
    condition.packed ||= packing !== undefined;
    if (!packing) yield* reader.rest();
    else if (depth === DEPTH_LIMIT) throw new Damage(`it is packed more than ${DEPTH_LIMIT} times, which is the limit`);
    else yield* unpacked(streams(reader, packing, condition, depth), condition, depth + 1);
  } finally {
    await reader.close();
  }
}
