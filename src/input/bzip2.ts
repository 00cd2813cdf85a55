// One bzip2 stream. libbz2 is offered only as a function from a whole stream to its whole content. But a block stands
// alone and starts with a marker, so each is cut out and handed over as a stream of its own, as bzip2recover does.
import Bzip2 from '@foxglove/wasm-bz2';
import type { OctetReader } from './octet-reader.js';
import { CutShort, inChunks } from './unpacker.js';

/** They stand at any bit, and a CRC follows each. */
const MARKER = { block: 0x314159265359, end: 0x177245385090 };
const [MARKER_BITS, CRC_BITS] = [48, 32];
/** A block has 900,000 symbols of at most 20 bits, and its tables. */
const LARGEST_BLOCK = 2_400_000;
const LARGEST_CONTENT = 47_000_000;
/** The bits of a marker may occur inside a block by chance, and those at a cut may look like the start of one. */
const ENDS_TRIED = 6;

/** Emscripten's runtime would take over the errors of the whole process. */
async function load(): Promise<Bzip2> {
  const emitter: NodeJS.EventEmitter = process;
  const events = ['uncaughtException', 'unhandledRejection'];
  const own = new Set(events.flatMap((event) => emitter.listeners(event)));
  const loading = Bzip2.init();
  for (const event of events)
    for (const listener of emitter.listeners(event)) if (!own.has(listener)) emitter.off(event, listener as () => void);
  return loading;
}

const libbz2 = await load();

/** For each pair of octets, the bits of the octet before them at which a marker can start, as a mask. */
const STARTS = new Uint8Array(2 ** 16);
for (const marker of Object.values(MARKER))
  for (let shift = 0; shift < 8; shift++) {
    const pair = Math.floor(marker / 2 ** (24 + shift)) % 2 ** 16;
    STARTS[pair] = (STARTS[pair] ?? 0) | (1 << shift);
  }

function bitsAt(data: Buffer, from: number, count: number): number {
  let value = 0;
  for (let bit = from; bit < from + count; bit++) value = 2 * value + (((data[bit >> 3] ?? 0) >> (7 - (bit & 7))) & 1);
  return value;
}

function writeBits(data: Buffer, from: number, count: number, value: number): void {
  for (let bit = from + count - 1, rest = value; bit >= from; bit--, rest = Math.floor(rest / 2))
    data[bit >> 3] = ((data[bit >> 3] ?? 0) & ~(0x80 >> (bit & 7))) | ((rest % 2) << (7 - (bit & 7)));
}

/** Whether a marker stands at this bit, for as far as the data goes. */
function isMarker(data: Buffer, bit: number): boolean {
  const count = Math.min(MARKER_BITS, 8 * data.length - bit);
  return Object.values(MARKER).some(
    (marker) => Math.floor(marker / 2 ** (MARKER_BITS - count)) === bitsAt(data, bit, count),
  );
}

function nextMarker(data: Buffer, from: number): number | undefined {
  for (let at = from >> 3; at < data.length; at++) {
    const starts = at + 2 < data.length ? (STARTS[((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0)] ?? 0) : 0xff;
    for (let shift = 0; starts >> shift; shift++)
      if (8 * at + shift >= from && isMarker(data, 8 * at + shift)) return 8 * at + shift;
  }
  return from <= 8 * data.length ? 8 * data.length : undefined;
}

/** Nothing if these bits are no block with this CRC. */
function contentOf(header: Buffer, data: Buffer, from: number, to: number, crc: number): Uint8Array | undefined {
  const bits = to - from;
  const stream = Buffer.alloc(header.length + Math.ceil((bits + MARKER_BITS + CRC_BITS) / 8));
  const body = stream.subarray(header.copy(stream));
  for (let at = 0; 8 * at < bits; at++) body[at] = ((data[at] ?? 0) << from) | ((data[at + 1] ?? 0) >> (8 - from));
  writeBits(body, MARKER_BITS, CRC_BITS, crc);
  writeBits(body, bits, MARKER_BITS, MARKER.end);
  writeBits(body, bits + MARKER_BITS, CRC_BITS, crc);
  try {
    return libbz2.decompress(stream, LARGEST_CONTENT);
  } catch {
    return undefined;
  }
}

/** The CRC of a stream is made of those of its blocks. */
const withBlock = (streamCrc: number, blockCrc: number): number =>
  (((streamCrc << 1) | (streamCrc >>> 31)) ^ blockCrc) >>> 0;

/** Unpacks the block that starts at bit `from` of the first octet. */
function blockOf(
  header: Buffer,
  data: Buffer,
  from: number,
  streamCrc: number,
): { content: Uint8Array; crc: number; end: number } {
  const first = nextMarker(data, from + MARKER_BITS + CRC_BITS);
  for (
    let [end, tries] = [first, 0];
    end !== undefined && tries < ENDS_TRIED;
    end = nextMarker(data, end + 1), tries++
  ) {
    const crcs = [bitsAt(data, from + MARKER_BITS, CRC_BITS)];
    // The CRC of the last block follows from that of the stream too, in case its own is what is damaged.
    if (bitsAt(data, end, MARKER_BITS) === MARKER.end)
      crcs.push(withBlock(streamCrc, bitsAt(data, end + MARKER_BITS, CRC_BITS)));
    for (const crc of new Set(crcs)) {
      const content = contentOf(header, data, from, end, crc);
      if (content) return { content, crc, end };
    }
  }
  const isCut = data.length < LARGEST_BLOCK && (first === undefined || first + MARKER_BITS > 8 * data.length);
  throw isCut ? new CutShort() : new Error('a block does not match its CRC');
}

export async function* unpack(reader: OctetReader, doubt: (damage: string) => void): AsyncGenerator<Buffer> {
  const header = await reader.take(4);
  let [bit, streamCrc] = [0, 0];
  for (;;) {
    const data = (await reader.peek(LARGEST_BLOCK)).subarray(0, LARGEST_BLOCK);
    const stated = bitsAt(data, bit + MARKER_BITS, CRC_BITS);
    const wrongCrc = `a wrong CRC at offset ${reader.offset + MARKER_BITS / 8}`;
    if (bitsAt(data, bit, MARKER_BITS) === MARKER.end) {
      await reader.take(Math.ceil((bit + MARKER_BITS + CRC_BITS) / 8));
      if (stated !== streamCrc) doubt(wrongCrc);
      return;
    }
    const { content, crc, end } = blockOf(header, data, bit, streamCrc);
    if (stated !== crc) doubt(wrongCrc);
    reader.skip(end >> 3);
    [bit, streamCrc] = [end & 7, withBlock(streamCrc, crc)];
    yield* inChunks(content);
  }
}
