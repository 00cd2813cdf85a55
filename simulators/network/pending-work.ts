// Virtual time jumps as soon as nothing is left to do, and code that awaits a promise still has something to do. So the
// clock stands still until a user's promises have run on, and with them whatever Node.js finishes by itself in no
// appreciable time: immediates, files and cryptography. A real timer or socket cannot be waited for, since its time is
// not that of the clock. It is noted, so that the code is not accused of being late.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { CannotJudge } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import type { VirtualClock } from './virtual-clock.js';

const SETTLING_LIMIT_MS = 10_000;
/** For a callback from a real socket or stream to show itself. */
const LINGER_MS = 20;

// The types of asynchronous resources.
const QUEUED = /^(PROMISE|Microtask|TickObject)$/;
const BRIEF = /^(Immediate|FSREQ\w+|FILEHANDLECLOSEREQ|\w+REQUEST)$/;
/** Logging makes these. */
const OUTPUT = /^(WRITE|TTY|PIPE|SIGNAL)WRAP$/;

interface Resource {
  hasRef?(): boolean;
  ondone?: unknown;
}

interface Started {
  type: string;
  resource: Resource;
  calledBack?: boolean;
}

const context = new AsyncLocalStorage<PendingWork>();

function isUnderWay({ type, resource }: Started): boolean {
  // A job of node:crypto that runs synchronously is a resource too, and has no callback.
  return type.endsWith('REQUEST') ? resource.ondone !== undefined : (resource.hasRef?.() ?? true);
}

/** One that does not keep the process alive is for housekeeping. */
function isTimer({ type, resource }: Started): boolean {
  return type === 'Timeout' && resource.hasRef?.() === true;
}

export class PendingWork {
  /** Set once the code has been waited for in vain. It is then waited for no more. */
  stuck: string | undefined;
  /** The code has made or resolved a promise since it was last waited for. */
  private due = false;
  private readonly brief = new Map<number, Started>();
  private readonly real = new Map<number, Started>();
  private readonly hook = createHook({
    init: (id, type, _trigger, resource: Resource) => {
      if (context.getStore() !== this || OUTPUT.test(type)) return;
      this.due = true;
      if (!QUEUED.test(type)) (BRIEF.test(type) ? this.brief : this.real).set(id, { type, resource });
    },
    promiseResolve: () => void (this.due ||= context.getStore() === this),
    after: (id) => {
      if (this.brief.delete(id)) this.due = true;
      const real = this.real.get(id);
      if (real) real.calledBack = true;
    },
  }).enable();

  /** The code has started something real, which it may be waiting for. */
  get usesRealTime(): boolean {
    // Synchronous calls of zlib make a resource too.
    return [...this.real.values()].some((each) => isTimer(each) || !['Timeout', 'ZLIB'].includes(each.type));
  }

  /** Watches whatever `action` starts. */
  watch<T>(action: () => T): T {
    return context.run(this, action);
  }

  async settle(): Promise<void> {
    const deadline = performance.now() + SETTLING_LIMIT_MS;
    do {
      this.due = false;
      // A tick that is asked for from a microtask comes after all other microtasks.
      await (this.brief.size > 0
        ? nextTurn()
        : new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve))));
      for (const [id, each] of this.brief) if (!isUnderWay(each)) this.brief.delete(id);
      if (performance.now() < deadline) continue;
      this.stuck = `the code has not come to rest in ${SETTLING_LIMIT_MS / 1000} s, so virtual time cannot move. Wait with host.timer, and do not poll`;
      throw new CannotJudge(this.stuck);
    } while (this.isBusy());
  }

  /** As the clock's own `runUntil`. */
  async runUntil(clock: VirtualClock, done: () => boolean, limit: Micros): Promise<boolean> {
    const end = clock.now() + limit;
    for (;;) {
      if (this.isBusy()) await this.settle();
      const holds = this.watch(() => clock.runUntil(() => this.isBusy() || done(), Math.max(0, end - clock.now())));
      if (!this.isBusy()) return holds;
    }
  }

  /** For what has been waited for in real time. */
  forgetRealWork(): void {
    this.real.clear();
  }

  /** Stops watching, and says why the code cannot have kept step with virtual time, if it cannot. */
  async close(): Promise<string | undefined> {
    const all = [...this.real.values()];
    if (all.some(({ type }) => type !== 'Timeout')) await sleep(LINGER_MS);
    this.hook.disable();
    if (all.some(isTimer))
      return 'the code sets a timer of Node.js, which virtual time does not wait for. Use host.timer';
    const other = all.find(({ type, calledBack }) => calledBack && type !== 'Timeout');
    return (
      this.stuck ??
      (other &&
        `the code waits for real input or output (${other.type}), which virtual time does not wait for. Use the host, or a synchronous call`)
    );
  }

  private isBusy(): boolean {
    return this.stuck === undefined && (this.due || this.brief.size > 0);
  }
}
