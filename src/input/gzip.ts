import { createGunzip } from 'node:zlib';
import { codeOf } from '../core/errors.js';
import { CHUNK_SIZE, Damage, type Unpacker } from './unpacker.js';

/** gzip packs by at most about 1000 to 1, so a slice of this size never unpacks to more than 16 MiB. */
const PACKED_SLICE = 16 * 1024;

/** Feeds zlib by hand, because a stream that fails drops the output that it still holds. */
export class Gunzip implements Unpacker {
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

  async *unpack(packed?: Buffer): AsyncGenerator<Buffer> {
    if (!packed) yield* this.step();
    else
      for (let at = 0; at < packed.length; at += PACKED_SLICE) yield* this.step(packed.subarray(at, at + PACKED_SLICE));
  }

  private async *step(packed?: Buffer): AsyncGenerator<Buffer> {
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
