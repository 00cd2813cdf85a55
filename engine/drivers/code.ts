// The driver of a user's code, which runs in this process on the virtual host. It gets the allowances of a real subject,
// since it need not keep perfect time. What it throws is its crash, after which it hears nothing more.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { SeededDefect } from '../../simulators/defect.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { causeOf, NotApplicable } from '../../src/core/errors.js';
import { type Host, hostWith } from '../../src/core/host.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Random } from '../../src/core/random.js';
import type { Accept } from '../../src/core/stream.js';
import type { Crash } from '../../src/report/report.js';
import { type Circumstances, type Initiator, type Launch, type Settings, SLACK, type SubjectModel } from './driver.js';
import { VirtualDriver } from './simulated.js';

export interface CodeSubject {
  suite: string;
  role: string;
  start(host: Host, setup: never): unknown;
  supports?: readonly string[];
  options?: object;
}

/** Cucumber copies its world parameters as JSON, so a function travels in the asynchronous context of its run. */
const context = new AsyncLocalStorage<CodeSubject>();

/** Makes `subject` that of the scenarios which `work` runs, and of no others. */
export function withCodeSubject<T>(subject: CodeSubject, work: () => T): T {
  return context.run(subject, work);
}

export class CodeDriver<S extends Settings, Defect extends SeededDefect> extends VirtualDriver<S, Defect> {
  readonly vantage: Vantage;
  private readonly subject: CodeSubject;
  private crash: Crash | undefined;

  constructor(model: SubjectModel<S, Defect>, role: string, random: Random) {
    super('code', model, role, random);
    const subject = context.getStore();
    // Testing the reference peer in its place would be a false pass.
    if (!subject) throw new Error('wireproof is loaded twice. In Vitest, add it to test.server.deps.external');
    this.subject = subject;
    this.vantage = { at: role, sameClock: true, slack: SLACK };
    Object.assign(this.settings.options, subject.options);
  }

  offer(name: string): boolean {
    return this.subject.supports?.includes(name) ?? false;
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
    return { crash: this.crash };
  }

  private async start(setup: object): Promise<void> {
    try {
      await this.subject.start(this.guardedHost(this.testbed.farHost), setup as never);
    } catch (error) {
      this.noteCrash(error);
    }
  }

  private noteCrash(error: unknown): void {
    this.crash ??= { ending: `threw: ${causeOf(error)}`, output: error instanceof Error ? error.stack : undefined };
  }

  private guarded<A extends unknown[], R>(callback: (...values: A) => R): (...values: A) => R | undefined {
    return (...values) => {
      try {
        return this.crash ? undefined : callback(...values);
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
