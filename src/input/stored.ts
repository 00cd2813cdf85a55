// Where the octets of an input are stored: in a file, in a pipe, or in an archive. A member of an archive goes by a
// path such as ring.zip/dump1.pcap. That is only a name: nothing is ever written there.
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt, CannotJudge, causeOf } from '../core/errors.js';
import type { Spool } from './spool.js';
import { CHUNK_SIZE, type Condition } from './unpacker.js';

export const STANDARD_INPUT = '-';

const CHUNKS_IN_A_TURN = 16;

/** The system does not hand out what is stored. */
export class CannotRead extends CannotJudge {}

export interface Member {
  size: number;
  chunks(condition: Condition): AsyncGenerator<Buffer>;
}

/** Those of the archives that have been opened, by path. */
export const members = new Map<string, Member>();

export function nameOf(path: string): string {
  const piped = path === STANDARD_INPUT || (path.startsWith(`${STANDARD_INPUT}/`) && members.has(path));
  return piped ? `standard input${path.slice(1)}` : path;
}

/** It can be read only once. */
export function isPipe(path: string): boolean {
  if (path === STANDARD_INPUT) return true;
  if (members.has(path)) return false;
  const stats = attempt(`cannot read ${path}`, () => statSync(path));
  return !stats.isFile() && !stats.isDirectory();
}

/** How many octets are stored, or 0 if that is not known. */
export function sizeOf(path: string): number {
  return members.get(path)?.size ?? (isPipe(path) ? 0 : statSync(path).size);
}

/** What this thread reads is in its cache when it is judged. What another thread reads for it is not. */
export async function* fileChunks(source: string | Spool, from = 0, to = Infinity): AsyncGenerator<Buffer> {
  const file = typeof source === 'string' ? openSync(source, 'r') : source.file;
  if (file === undefined) return;
  try {
    for (let [at, count] = [from, 1]; at < to; count++) {
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_SIZE, to - at));
      const size = readSync(file, chunk, 0, chunk.length, at);
      if (size === 0) return;
      at += size;
      yield chunk.subarray(0, size);
      if (count % CHUNKS_IN_A_TURN === 0) await nextTurn();
    }
  } finally {
    if (typeof source === 'string') closeSync(file);
  }
}

export function storedChunks(path: string, condition: Condition): AsyncGenerator<Buffer> {
  return members.get(path)?.chunks(condition) ?? rawChunks(path);
}

async function* rawChunks(path: string): AsyncGenerator<Buffer> {
  const pipe = isPipe(path);
  try {
    if (!pipe) yield* fileChunks(path);
    else if (path === STANDARD_INPUT) yield* process.stdin as AsyncIterable<Buffer>;
    else yield* createReadStream(path, { highWaterMark: CHUNK_SIZE }) as AsyncIterable<Buffer>;
  } catch (error) {
    throw new CannotRead(`cannot read ${nameOf(path)}: ${causeOf(error)}`);
  }
}
