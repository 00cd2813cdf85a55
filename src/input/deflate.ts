// Deflate, as gzip and zip hold it. zlib is fed by hand, so that it stops at the end of its stream and no further.
import { createInflateRaw } from 'node:zlib';
import { codeOf } from '../core/errors.js';
import type { OctetReader } from './octet-reader.js';
import { CHUNK_SIZE, CutShort } from './unpacker.js';

/** Deflate packs by at most about 1000 to 1, so a slice of this size never unpacks to more than 32 MiB. */
const PACKED_SLICE = 32 * 1024;

export async function* inflated(reader: OctetReader): AsyncGenerator<Buffer> {
  const zlib = createInflateRaw({ chunkSize: CHUNK_SIZE });
  const output: Buffer[] = [];
  let failure: Error | undefined;
  let resume = (): void => undefined;
  zlib.on('data', (chunk: Buffer) => output.push(chunk));
  zlib.on('error', (error) => (failure = error));
  zlib.on('close', () => resume());
  try {
    for (let ended = false; !ended;) {
      const slice = (await reader.peek()).subarray(0, PACKED_SLICE);
      const before = zlib.bytesWritten;
      await new Promise<void>((resolve) => {
        resume = resolve;
        if (slice.length > 0) zlib.write(slice, () => resolve());
        else zlib.end();
      });
      // What zlib has handed to the stream, and the stream not yet to its listener.
      while (zlib.readableLength > 0) zlib.read();
      reader.skip(zlib.bytesWritten - before);
      yield* output.splice(0);
      if (failure) throw codeOf(failure) === 'Z_BUF_ERROR' ? new CutShort() : failure;
      ended = slice.length === 0 || zlib.bytesWritten - before < slice.length;
    }
  } finally {
    zlib.destroy();
  }
}
