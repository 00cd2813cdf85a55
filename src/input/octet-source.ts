// The octets of a file or of standard input, unpacked if they are gzip or bzip2.
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt, CannotJudge, causeOf } from '../core/errors.js';
import { Gunzip } from './gzip.js';
import { CHUNK_SIZE, Damage, type Unpacker } from './unpacker.js';

export const STANDARD_INPUT = '-';

/** Enough to tell what a file is, behind the long comment of a registry too. */
const START_SIZE = 64 * 1024;
const MAGIC_SIZE = 10;
const CHUNKS_IN_A_TURN = 16;

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** It can be read only once. */
export function isPipe(path: string): boolean {
  if (path === STANDARD_INPUT) return true;
  const stats = attempt(`cannot read ${path}`, () => statSync(path));
  return !stats.isFile() && !stats.isDirectory();
}

/** What this thread reads is in its cache when it is judged. What another thread reads for it is not. */
async function* fileChunks(path: string): AsyncGenerator<Buffer> {
  const file = openSync(path, 'r');
  try {
    for (let count = 1; ; count++) {
      const chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
      const size = readSync(file, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
      if (count % CHUNKS_IN_A_TURN === 0) await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}

async function* rawChunks(path: string): AsyncGenerator<Buffer> {
  const pipe = isPipe(path);
  try {
    if (!pipe) yield* fileChunks(path);
    else if (path === STANDARD_INPUT) yield* process.stdin as AsyncIterable<Buffer>;
    else yield* createReadStream(path, { highWaterMark: CHUNK_SIZE }) as AsyncIterable<Buffer>;
  } catch (error) {
    throw new CannotJudge(`cannot read ${nameOf(path)}: ${causeOf(error)}`);
  }
}

/** An MRT file of April 2005 starts with "BZh" too, so the magic number of the first block counts as well. */
async function unpackerFor(start: Buffer): Promise<Unpacker | undefined> {
  const hex = start.toString('hex', 0, MAGIC_SIZE);
  if (hex.startsWith('1f8b08')) return new Gunzip();
  return /^425a683[1-9](314159265359|177245385090)/.test(hex) ? new (await import('./bzip2.js')).Bunzip2() : undefined;
}

/** What a watcher is told of each chunk as it is stored, before any unpacking. */
export type RawWatcher = (chunk: Buffer) => void;

async function* unpacked(path: string, watch: RawWatcher): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let unpacker: Unpacker | undefined;
  for await (let chunk of rawChunks(path)) {
    watch(chunk);
    if (start) {
      chunk = start = start.length > 0 ? Buffer.concat([start, chunk]) : chunk;
      if (start.length < MAGIC_SIZE) continue;
      unpacker = await unpackerFor(start);
      start = undefined;
    }
    if (unpacker) yield* unpacker.unpack(chunk);
    else yield chunk;
  }
  if (start) yield start;
  if (unpacker) yield* unpacker.unpack();
}

/** One reading of an input. Its start can be looked at first, even in a pipe. */
export class Input {
  /** The octets that have been read, as they are stored. */
  position = 0;
  /** It has been read to its end. */
  exhausted = false;
  readonly watchers: RawWatcher[] = [];
  private readonly source: AsyncGenerator<Buffer>;
  private head: Buffer | undefined;
  private damage: Damage | undefined;

  constructor(readonly path: string) {
    this.source = unpacked(path, (chunk) => {
      this.position += chunk.length;
      for (const watch of this.watchers) watch(chunk);
    });
  }

  get name(): string {
    return nameOf(this.path);
  }

  /** The first 64 KiB, if there are so many. A pipe that pauses after `enough` octets is not waited for. */
  async start(enough = START_SIZE): Promise<Buffer> {
    const chunks = this.head ? [this.head] : [];
    try {
      for (let size = this.head?.length ?? 0; size < enough && !this.damage;) {
        const next = await this.source.next();
        if (next.done) break;
        chunks.push(next.value);
        size += next.value.length;
      }
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.damage = error;
    }
    this.head = Buffer.concat(chunks);
    return this.head.subarray(0, START_SIZE);
  }

  /** All octets from the first. Throws `Damage` after the last sound one of a broken packed stream. */
  async *chunks(): AsyncGenerator<Buffer> {
    const { head } = this;
    this.head = undefined;
    try {
      if (head) yield head;
      if (this.damage) throw this.damage;
      yield* this.source;
      this.exhausted = true;
    } finally {
      await this.close();
    }
  }

  /** Hands each chunk to `take`, until that returns false. Returns what is wrong with the packing, if anything. */
  async feed(take: (chunk: Buffer) => boolean | Promise<boolean>): Promise<string | undefined> {
    try {
      for await (const chunk of this.chunks()) if (!(await take(chunk))) break;
      return undefined;
    } catch (error) {
      if (error instanceof Damage) return error.message;
      throw error;
    }
  }

  /** Throws past `limit` octets. */
  async whole(limit: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    const damage = await this.feed((chunk) => {
      chunks.push(chunk);
      return (size += chunk.length) <= limit;
    });
    if (size > limit) throw new CannotJudge(`${this.name} is larger than the limit of ${limit / 2 ** 20} MiB.`);
    if (damage !== undefined) throw new CannotJudge(`${this.name}: ${damage}.`);
    return Buffer.concat(chunks);
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
  }
}

/** Shows how far the reading of these has come, until what it returns is called. */
export type Progress = (inputs: readonly Input[]) => () => void;
