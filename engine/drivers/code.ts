// The driver of a user's code, which runs in this process on the virtual host. It gets the allowances of a real subject,
// since it need not keep perfect time. What it throws, or rejects with, is its crash, after which it hears nothing more.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SeededDefect } from '../../simulators/defect.js';
import { PendingWork } from '../../simulators/network/pending-work.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge, causeOf, NotApplicable } from '../../src/core/errors.js';
import { type Host, hostWith } from '../../src/core/host.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Random } from '../../src/core/random.js';
import type { Accept } from '../../src/core/stream.js';
import { MILLISECOND } from '../../src/core/units.js';
import type { Crash } from '../../src/report/report.js';
import {
  type Circumstances,
  type Initiator,
  type Launch,
  type Settings,
  SLACK,
  START_LIMIT,
  type SubjectModel,
} from './driver.js';
import { VirtualDriver } from './simulated.js';

export interface CodeSubject {
  suite: string;
  role: string;
  start(host: Host, setup: never): unknown;
  supports?: readonly string[];
  options?: object;
}

/** How long `start` is waited for once it has used the host, since it may then be waiting for virtual time. */
const START_GRACE_MS = 50;

interface CodeRun {
  subject: CodeSubject;
  /** Why the code cannot be run. Finding that out takes seconds, so it is done once. */
  refusal?: string;
}

/** Cucumber copies its world parameters as JSON, so a function travels in the asynchronous context of its run. */
const context = new AsyncLocalStorage<CodeRun>();

/** Makes `subject` that of the scenarios which `work` runs, and of no others. */
export function withCodeSubject<T>(subject: CodeSubject, work: () => T): T {
  return context.run({ subject }, work);
}

export class CodeDriver<S extends Settings, Defect extends SeededDefect> extends VirtualDriver<S, Defect> {
  readonly vantage: Vantage;
  protected override readonly pending: PendingWork;
  private readonly run: CodeRun;
  private callbacks = 0;
  private crash: Crash | undefined;

  constructor(model: SubjectModel<S, Defect>, role: string, random: Random) {
    super('code', model, role, random);
    const run = context.getStore();
    // Testing the reference peer in its place would be a false pass.
    if (!run) throw new Error('wireproof is loaded twice. In Vitest, add it to test.server.deps.external');
    this.run = run;
    this.pending = new PendingWork();
    this.vantage = { at: role, sameClock: true, slack: SLACK };
    Object.assign(this.settings.options, run.subject.options);
  }

  offer(name: string): boolean {
    return this.run.subject.supports?.includes(name) ?? false;
  }

  require(name: string): void {
    if (!this.offer(name)) throw new NotApplicable(`supports does not name ${name}`);
  }

  async startResponder(launch: Launch<Defect>): Promise<Endpoint> {
    await this.start(launch.setup(() => undefined));
    return this.endpoint;
  }

  async startInitiator(_peer: Endpoint, launch: Launch<Defect>): Promise<Initiator> {
    let shown: string | undefined;
    const isDone = (): boolean => shown !== undefined || this.crash !== undefined;
    await this.start(launch.setup((output) => (shown = output)));
    return {
      get done() {
        return isDone();
      },
      shows: (text) => shown?.includes(text) ?? false,
    };
  }

  override async close(): Promise<Circumstances> {
    await super.close();
    this.run.refusal ??= this.pending.stuck;
    return { outOfStep: await this.pending.close(), crash: this.crash };
  }

  private async start(setup: object): Promise<void> {
    const { pending, run } = this;
    if (run.refusal !== undefined) throw new CannotJudge(run.refusal);
    const host = this.guardedHost(this.testbed.farHost);
    const begin = this.guarded(() => run.subject.start(host, setup as never));
    const before = this.callbacks;
    const state = { started: false };
    const settled = Promise.allSettled([pending.watch(begin)]).then(() => (state.started = true));
    await pending.settle();
    if (state.started) return;
    const usesHost = this.callbacks > before;
    const waiting = new AbortController();
    const patience = usesHost && !pending.usesRealTime ? START_GRACE_MS : START_LIMIT / MILLISECOND;
    await Promise.race([settled, sleep(patience, undefined, waiting).catch(() => undefined)]);
    waiting.abort();
    if (await Promise.race([settled, Promise.resolve(false)])) pending.forgetRealWork();
    else if (!usesHost) {
      run.refusal = 'the promise of start() does not settle, and the code has not used the host';
      throw new CannotJudge(run.refusal);
    }
  }

  private noteCrash(error: unknown): void {
    this.crash ??= { ending: `threw: ${causeOf(error)}`, output: error instanceof Error ? error.stack : undefined };
  }

  private guarded<A extends unknown[], R>(callback: (...values: A) => R): (...values: A) => R | undefined {
    this.callbacks++;
    return (...values) => {
      try {
        const result = this.crash ? undefined : callback(...values);
        if (result instanceof Promise) result.catch((error: unknown) => this.noteCrash(error));
        return result;
      } catch (error) {
        this.noteCrash(error);
        return undefined;
      }
    };
  }

  private guardedAccept(accept: Accept): Accept {
    return (connection) => {
      const handler = this.guarded(accept)(connection);
      return {
        data: this.guarded((data) => handler?.data(data)),
        drain: this.guarded(() => handler?.drain?.()),
        closed: this.guarded((how) => handler?.closed(how)),
      };
    };
  }

  private guardedHost(host: Host): Host {
    return hostWith(host, {
      timer: (callback) => host.timer(this.guarded(callback)),
      bind: (port, receive) => host.bind(port, this.guarded(receive)),
      listen: (port, accept) => host.listen(port, this.guardedAccept(accept)),
      connect: (remote, accept, fail) => host.connect(remote, this.guardedAccept(accept), this.guarded(fail)),
    });
  }
}
