// Finds and signals whatever a subject has started in its turn.
//
// A process group would do that, but Node.js makes one only together with a session, and Linux shares the processors
// out by session: each subject would get as much as all our workers together, and starve them. So on Linux the
// family is known by a variable in its environment, which a daemon keeps too.
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

const MARK = 'WIREPROOF_SUBJECT';

export class ProcessFamily {
  private readonly name = randomUUID();

  /** To be given to `spawn`. */
  get options(): { detached: boolean; env: NodeJS.ProcessEnv } {
    return { detached: !['linux', 'win32'].includes(process.platform), env: { ...process.env, [MARK]: this.name } };
  }

  /** Signals all but the first process, which its `ChildProcess` does. */
  signalOthers(first: number, signal: NodeJS.Signals): void {
    const others = this.options.detached ? [-first] : this.marked().filter((pid) => pid !== first);
    for (const pid of others) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended already.
      }
    }
  }

  private marked(): number[] {
    const pids = process.platform === 'linux' ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
    return pids.filter((pid) => this.isMarked(pid)).map(Number);
  }

  private isMarked(pid: string): boolean {
    try {
      return readFileSync(`/proc/${pid}/environ`).includes(`${MARK}=${this.name}`);
    } catch {
      return false;
    }
  }
}
