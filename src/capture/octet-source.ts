// The octets of a file or of standard input, unpacked if they are gzip.
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { CannotJudge, causeOf, codeOf } from '../core/errors.js';
import { Damage } from './frame.js';

export const STANDARD_INPUT = '-';

const CHUNK_SIZE = 256 * 1024;
/** gzip packs by at most about 1000 to 1, so a slice of this size never unpacks to more than 16 MiB. */
const PACKED_SLICE = 16 * 1024;

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

async function* rawChunks(path: string): AsyncGenerator<Buffer> {
  try {
    yield* (
      path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_SIZE })
    ) as AsyncIterable<Buffer>;
  } catch (error) {
    throw new CannotJudge(`cannot read ${nameOf(path)}: ${causeOf(error)}`);
  }
}

/** Feeds the unpacker by hand, because a stream that fails drops the output that it still holds. */
class Unpacker {
  private readonly gunzip = createGunzip({ chunkSize: CHUNK_SIZE });
  private output: Buffer[] = [];
  private failure: Error | undefined;
  private ended = false;
  private resume = (): void => undefined;

  constructor() {
    this.gunzip.on('data', (chunk: Buffer) => this.output.push(chunk));
    this.gunzip.on('error', (error) => (this.failure = error));
    this.gunzip.on('close', () => {
      this.ended = true;
      this.resume();
    });
  }

  /** Without `packed`, ends the input. */
  async *unpack(packed?: Buffer): AsyncGenerator<Buffer> {
    await new Promise<void>((resolve) => {
      this.resume = resolve;
      if (this.ended) resolve();
      else if (packed) this.gunzip.write(packed, () => resolve());
      else this.gunzip.end();
    });
    yield* this.output.splice(0);
    if (this.failure) {
      throw new Damage(
        codeOf(this.failure) === 'Z_BUF_ERROR'
          ? 'the gzip stream is cut short'
          : `the gzip stream is damaged (${this.failure.message})`,
      );
    }
  }
}

/** Throws `Damage` after the last sound octet of a broken gzip stream. */
export async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let unpacker: Unpacker | undefined;
  for await (let chunk of rawChunks(path)) {
    if (start) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length < 2) continue;
      if (start.readUInt16BE(0) === 0x1f8b) unpacker = new Unpacker();
      start = undefined;
    }
    if (!unpacker) yield chunk;
    else
      for (let at = 0; at < chunk.length; at += PACKED_SLICE)
        yield* unpacker.unpack(chunk.subarray(at, at + PACKED_SLICE));
  }
  if (start) yield start;
  if (unpacker) yield* unpacker.unpack();
}
