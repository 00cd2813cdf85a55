// Deflate, as gzip and zip hold it. zlib is fed by hand, so that it stops at the end of its stream and no further.
import { constants, createInflateRaw, inflateRawSync } from 'node:zlib';
import { codeOf } from '../core/errors.js';
import type { OctetReader } from './octet-reader.js';
import { CHUNK_SIZE, CutShort, inChunks } from './unpacker.js';

/** Deflate packs by at most about 1000 to 1, so a slice of this size never unpacks to more than 32 MiB. */
const PACKED_SLICE = 32 * 1024;

/** zlib drops the last chunk before a fault, which for a small file is all. This finds the longest start without one. */
function soundStart(packed: Buffer): Buffer {
  let content = Buffer.alloc(0);
  for (let [sound, faulty] = [0, packed.length]; faulty - sound > 1;) {
    const size = (sound + faulty) >> 1;
    try {
      content = inflateRawSync(packed.subarray(0, size), { finishFlush: constants.Z_SYNC_FLUSH });
      sound = size;
    } catch {
      faulty = size;
    }
  }
  return content;
}

export async function* inflated(reader: OctetReader): AsyncGenerator<Buffer> {
  const zlib = createInflateRaw({ chunkSize: CHUNK_SIZE });
  const output: Buffer[] = [];
  let failure: Error | undefined;
  let tail: Buffer | undefined;
  let resume = (): void => undefined;
  zlib.on('data', (chunk: Buffer) => output.push(chunk));
  zlib.on('error', (error) => (failure = error));
  zlib.on('close', () => resume());
  try {
    for (let ended = false; !ended;) {
      const slice = (await reader.peek()).subarray(0, PACKED_SLICE);
      if (slice.length > 0) tail = slice;
      const before = zlib.bytesWritten;
      await new Promise<void>((resolve) => {
        resume = resolve;
        if (slice.length > 0) zlib.write(slice, () => resolve());
        else zlib.end();
      });
      // What zlib has handed to the stream, and the stream not yet to its listener.
      while (zlib.readableLength > 0) zlib.read();
      reader.skip(zlib.bytesWritten - before);
      yield* failure && before === 0 ? inChunks(soundStart(slice)) : output.splice(0);
      if (failure) throw codeOf(failure) === 'Z_BUF_ERROR' ? new CutShort(tail) : failure;
      ended = slice.length === 0 || zlib.bytesWritten - before < slice.length;
    }
  } finally {
    zlib.destroy();
  }
}
