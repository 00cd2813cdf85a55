// Starts a subject, and finds and signals whatever that has started in its turn.
//
// A process group would do that, but Node.js makes one only together with a session, and Linux shares the processors
// out by session: each subject would get as much as all our workers together, and starve them. So on Linux a family
// has two marks, a variable in its environment and an open file. A daemon that closes its files keeps the first, a
// program behind `env -i` keeps the second, and whatever descends from a member is one too.
import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MARK = 'WIREPROOF_SUBJECT';
/** Above the descriptors that a shell script can name. */
const MARK_DESCRIPTOR = 19;
const IS_LINUX = process.platform === 'linux';

/** In a worker, this variable holds the start of the names of all its families. */
export const CLAN_VARIABLE = 'WIREPROOF_WORKER';

interface Entry {
  pid: number;
  parent: number;
  /** With the time of its start, since a pid is used again. */
  identity: string;
}

function unlessGone<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function allPids(): string[] {
  return IS_LINUX ? (unlessGone(() => readdirSync('/proc')) ?? []).filter((name) => /^\d+$/.test(name)) : [];
}

function processTable(pids: readonly string[]): Entry[] {
  return pids.flatMap((pid) => {
    const stat = unlessGone(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
    const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields ? { pid: Number(pid), parent: Number(fields[1]), identity: `${pid} ${fields[19] ?? ''}` } : [];
  });
}

function isMarked(pid: number, name: string): boolean {
  return [
    () => readlinkSync(`/proc/${pid}/fd/${MARK_DESCRIPTOR}`).includes(`/wireproof-${name}`),
    () => readFileSync(`/proc/${pid}/environ`).includes(`${MARK}=${name}`),
  ].some(unlessGone);
}

/** Those whose mark begins with `name` or that are `known`, and their descendants. */
function membersOf(name: string, known: (entry: Entry) => boolean, pids = allPids()): Entry[] {
  const table = processTable(pids).filter(({ pid }) => pid !== process.pid);
  const members = new Set(table.filter((entry) => known(entry) || isMarked(entry.pid, name)));
  for (const { pid } of members) for (const entry of table) if (entry.parent === pid) members.add(entry);
  return [...members];
}

/** Kills the subjects of a worker that could not do so itself. */
export function killClan(clan: string): void {
  for (const { pid } of membersOf(clan, () => false)) unlessGone(() => process.kill(pid, 'SIGKILL'));
}

export class ProcessFamily {
  private readonly name = (process.env[CLAN_VARIABLE] ?? '') + randomUUID();
  private readonly detached = !IS_LINUX && process.platform !== 'win32';
  /** A member without marks cannot be found again once its parent has ended. */
  private readonly seen = new Set<string>();
  /** What ran before the family began is no member, and need not be looked at. */
  private readonly older = new Set(allPids());
  private first: ChildProcess | undefined;

  /** With pipes for its output. */
  spawn(program: string, args: readonly string[], cwd: string, environment?: NodeJS.ProcessEnv): ChildProcess {
    const path = join(tmpdir(), `wireproof-${this.name}`);
    const mark = IS_LINUX ? unlessGone(() => openSync(path, 'wx', 0o600)) : undefined;
    const stdio: StdioOptions = ['ignore', 'pipe', 'pipe'];
    if (mark !== undefined) {
      rmSync(path);
      stdio.push(...Array<'ignore'>(MARK_DESCRIPTOR - stdio.length).fill('ignore'), mark);
    }
    try {
      const env = { ...process.env, ...environment, [MARK]: this.name };
      return (this.first = spawn(program, args, { cwd, env, stdio, detached: this.detached }));
    } finally {
      if (mark !== undefined) closeSync(mark);
    }
  }

  signal(signal: NodeJS.Signals): void {
    const { first, seen } = this;
    if (first?.pid === undefined) return;
    const running = first.exitCode === null && first.signalCode === null;
    const members = membersOf(
      this.name,
      ({ pid, identity }) => seen.has(identity) || (running && pid === first.pid),
      allPids().filter((pid) => !this.older.has(pid)),
    );
    for (const { identity } of members) seen.add(identity);
    first.kill(signal);
    const others = this.detached ? [-first.pid] : members.map(({ pid }) => pid).filter((pid) => pid !== first.pid);
    for (const pid of others) unlessGone(() => process.kill(pid, signal));
  }
}
