// One zstd frame (RFC 8878). libzstd is given a block at a time, behind a header that promises nothing. So memory is
// bounded, the end of the frame is known, and a wrong size or checksum costs none of the content.
import xxhash from 'xxhash-wasm';
import { ZSTDDecoder } from 'zstddec/stream';
import type { OctetReader } from './octet-reader.js';
import { inChunks, Unsupported } from './unpacker.js';

/** 128 MiB, which is also what the zstd command allows unless it is told otherwise. */
const LARGEST_WINDOW_LOG = 27;
const BLOCK_LOG = 17;
const FLAG = { singleSegment: 0x20, checksum: 4 };
const RUN_BLOCK = 1;
const EMPTY_BLOCKS = 16;

const libzstd = new ZSTDDecoder();
const [hashes] = await Promise.all([xxhash(), libzstd.init()]);

/** The library pulls its input, a piece for each step. It reports an error only by not moving on to the next piece. */
class Decoder {
  private readonly pieces: Buffer[] = [];
  private readonly steps = libzstd.decodeStreaming(this.pulled());

  decode(piece: Buffer): Uint8Array {
    this.pieces.push(piece);
    const step = this.steps.next();
    if (step.done || this.pieces.length > 0) throw new Error('a block cannot be unpacked');
    return step.value;
  }

  /** Frees its memory, and says whether the frame was whole and sound. */
  finish(): boolean {
    try {
      return this.steps.next().done === true;
    } catch {
      return false;
    }
  }

  private *pulled(): Generator<Buffer> {
    for (let piece = this.pieces.shift(); piece; piece = this.pieces.shift()) yield piece;
  }
}

async function littleEndian(reader: OctetReader, size: number): Promise<number> {
  return (await reader.take(size)).reduceRight((value, octet) => 256 * value + octet, 0);
}

async function headerOf(reader: OctetReader): Promise<{ window: number; size?: number; hasChecksum: boolean }> {
  const flags = await littleEndian(reader, 1);
  const descriptor = flags & FLAG.singleSegment ? undefined : await littleEndian(reader, 1);
  if ((await littleEndian(reader, (1 << (flags & 3)) >> 1)) !== 0) throw new Unsupported('needs a dictionary');
  const octets = flags >> 6 > 0 || descriptor === undefined ? 1 << (flags >> 6) : 0;
  const size = octets > 0 ? (await littleEndian(reader, octets)) + (octets === 2 ? 256 : 0) : undefined;
  const window = descriptor === undefined ? (size ?? 0) : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7));
  return { window, size, hasChecksum: (flags & FLAG.checksum) !== 0 };
}

export async function* unpack(reader: OctetReader, doubt: (damage: string) => void): AsyncGenerator<Buffer> {
  const start = reader.offset;
  const magic = await reader.take(4);
  const header = await headerOf(reader);
  const windowLog = Math.max(BLOCK_LOG, Math.ceil(Math.log2(header.window)));
  const [decoder, hash] = [new Decoder(), header.hasChecksum ? hashes.create64() : undefined];
  let size = 0;
  let sound: boolean;
  try {
    decoder.decode(Buffer.from([...magic, 0, (Math.min(windowLog, LARGEST_WINDOW_LOG) - 10) << 3]));
    for (let [last, empty] = [false, 0]; !last;) {
      // A longer window does no harm for as long as the content fits ours.
      if (windowLog > LARGEST_WINDOW_LOG && size >= 2 ** LARGEST_WINDOW_LOG)
        throw new Unsupported('needs a window over the limit of 128 MiB');
      const head = await reader.take(3);
      const fields = head.readUIntLE(0, 3);
      if (fields >> 3 > 2 ** BLOCK_LOG) throw new Error('a block is too long');
      // Any number of zeros would pass for empty blocks.
      if (fields === 0 && ++empty > EMPTY_BLOCKS) throw new Error('it goes on in zeros');
      last = (fields & 1) === 1;
      const content = decoder.decode(
        Buffer.concat([head, await reader.take(((fields >> 1) & 3) === RUN_BLOCK ? 1 : fields >> 3)]),
      );
      hash?.update(content);
      size += content.length;
      yield* inChunks(content);
    }
  } finally {
    sound = decoder.finish();
  }
  if (!sound) throw new Error('a block cannot be unpacked');
  if (size !== (header.size ?? size)) doubt(`a wrong length in its header at offset ${start}`);
  if (hash && (await littleEndian(reader, 4)) !== Number(hash.digest() & 0xffffffffn))
    doubt(`a wrong checksum at offset ${reader.offset - 4}`);
}
