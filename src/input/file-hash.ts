// The SHA-256 of an input, as it is stored.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { attempt, CannotJudge, causeOf } from '../core/errors.js';
import type { Input } from './octet-source.js';
import { isPipe, type Member, members } from './stored.js';
import { Condition, Damage } from './unpacker.js';

/** From this size on, a thread of its own costs less than it saves. */
const LARGE = 32 * 1024 * 1024;

export function hashOfFile(path: string): string {
  return attempt(`cannot read ${path}`, () => {
    const [hash, buffer, file] = [createHash('sha256'), Buffer.allocUnsafe(256 * 1024), openSync(path, 'r')];
    try {
      for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
        hash.update(buffer.subarray(0, size));
      return hash.digest('hex');
    } finally {
      closeSync(file);
    }
  });
}

/** Of the file that extracting it would give, if it would give one. */
async function hashOfMember(member: Member): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of member.chunks(new Condition(''))) hash.update(chunk);
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
  return hash.digest('hex');
}

// Large files take turns, so that there is one thread however many are named.
let turn: Promise<unknown> = Promise.resolve();
let thread: Worker | undefined;
let awaited = 0;

/** Resolves with the hash or with an error. The thread keeps the process alive only while a hash is awaited. */
function hashInThread(path: string): Promise<unknown> {
  const worker = (thread = new Worker(new URL(import.meta.url), { workerData: { hash: path } }));
  const result = new Promise<unknown>((resolve) => worker.once('message', resolve).once('error', resolve));
  if (awaited === 0) worker.unref();
  return result;
}

/** To be called before the input is read. The function that it returns is for afterwards. */
export function startHashing(input: Input): () => Promise<string | undefined> {
  const member = members.get(input.path);
  if (member) return () => hashOfMember(member);
  if (isPipe(input.path)) {
    const hash = createHash('sha256');
    const watched = input.watch((chunk) => hash.update(chunk));
    return () => Promise.resolve(watched && input.exhausted ? hash.digest('hex') : undefined);
  }
  if (statSync(input.path).size < LARGE) return () => Promise.resolve(hashOfFile(input.path));
  const result = (turn = turn.then(() => hashInThread(input.path)));
  return async () => {
    awaited++;
    thread?.ref();
    const hash = await result;
    awaited--;
    if (typeof hash !== 'string') throw new CannotJudge(causeOf(hash));
    return hash;
  };
}

const path = isMainThread ? undefined : (workerData as { hash?: string } | undefined)?.hash;
if (path !== undefined) parentPort?.postMessage(hashOfFile(path));
