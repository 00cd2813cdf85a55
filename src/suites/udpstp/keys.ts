import { CannotJudge } from '../../core/errors.js';
import { keepSecret } from '../../core/secrets.js';
import { readTextFile } from '../../core/text-file.js';

/** Unix times in seconds, both included. A missing end is open. */
export interface Lifetime {
  start?: number;
  end?: number;
}

/** A row of the key table of RFC 9946 §5.4. Its KDF and AlgID are always HMAC-SHA-256, so they are not stored. */
export interface KeyEntry {
  /** LocalKeyName: the keyId on the wire. A row without one serves every keyId that has no row of its own. */
  id?: number;
  /** AdminKeyName. */
  name?: string;
  key: string;
  send?: Lifetime;
  accept?: Lifetime;
}

export type KeyTable = readonly KeyEntry[];

/** The key that the simulated peers share unless they are given another. It protects nothing. */
export const LAB_KEY = 'lab-key-1';

/** The environment variable that gives the key where nothing else does. */
export const KEY_VARIABLE = 'WIREPROOF_KEY';

const COMMENT = /#.*/;

function within({ start = -Infinity, end = Infinity }: Lifetime = {}, time: number): boolean {
  return start <= time && time <= end;
}

/** The row that a keyId names, whatever its lifetimes. */
export function keyFor(table: KeyTable, keyId: number): KeyEntry | undefined {
  return table.find(({ id }) => id === keyId) ?? table.find(({ id }) => id === undefined);
}

export function keyToAccept(table: KeyTable, keyId: number, time: number): KeyEntry | undefined {
  const entry = keyFor(table, keyId);
  return entry && within(entry.accept, time) ? entry : undefined;
}

/** The row to sign with: the one that `keyId` names, or else the first that may be sent at `time`. */
export function keyToSend(table: KeyTable, time: number, keyId?: number): KeyEntry | undefined {
  return (keyId === undefined ? table : [keyFor(table, keyId)]).find((entry) => entry && within(entry.send, time));
}

/** Reads lines of `id,key  # comment`, as OB-UDPST does. No message quotes the file, since it holds secrets. */
export function readKeyFile(path: string): KeyTable {
  const table: KeyEntry[] = [];
  for (const [index, line] of readTextFile(path, COMMENT).split('\n').entries()) {
    const refuse = (cause: string): CannotJudge => new CannotJudge(`${path}:${index + 1}: ${cause}`);
    const [id, key, ...rest] = line.replace(COMMENT, '').match(/[^\s,]+/g) ?? [];
    if (id === undefined) continue;
    if (key === undefined || rest.length > 0) throw refuse('expected a key id, a comma and a key without spaces.');
    if (!/^\d+$/.test(id) || Number(id) > 255) throw refuse('the key id must be a whole number from 0 to 255.');
    if (/^".*"$/.test(key)) throw refuse('the key is in quotes, which would count as part of it. Remove them.');
    if (table.some((entry) => entry.id === Number(id))) throw refuse(`key id ${id} is given twice.`);
    table.push({ id: Number(id), key });
  }
  if (table.length === 0) throw new CannotJudge(`${path} holds no key. Each line reads: id,key`);
  return table;
}

/** The table for a key file and a single key. The single key serves the ids that the file does not list. */
export function keyTableOf(key: string | undefined, keyFile: string | undefined): KeyTable {
  const table = [...(keyFile === undefined ? [] : readKeyFile(keyFile)), ...(key === undefined ? [] : [{ key }])];
  keepSecret(...table.map((entry) => entry.key));
  return table;
}

/** From `--key` and `--keys`, or else from the environment. There may be none. */
export function givenKeys({ key, keys }: { key?: string; keys?: string }): KeyTable {
  if (key === '')
    throw new CannotJudge(`--key is empty. For a line that repeats a finding, put the key in ${KEY_VARIABLE}.`);
  const fromEnvironment = keys === undefined && process.env[KEY_VARIABLE] ? process.env[KEY_VARIABLE] : undefined;
  return keyTableOf(key ?? fromEnvironment, keys);
}

export function requiredKeys(flags: { key?: string; keys?: string }): KeyTable {
  const keys = givenKeys(flags);
  if (keys.length === 0)
    throw new CannotJudge(`UDPSTP needs a shared key. Give --key TEXT or --keys FILE, or set ${KEY_VARIABLE}.`);
  return keys;
}
