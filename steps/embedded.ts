// A subject that is code in this process, and runs on the virtual host.
import { causeOf } from '../src/core/errors.js';
import { type Host, hostWith } from '../src/core/host.js';
import type { Accept } from '../src/core/stream.js';
import type { Conclusion } from './outcomes.js';

export interface EmbeddedSubject {
  start(host: Host, setup: never): unknown;
  supports?: readonly string[];
  options?: object;
}

/** Cucumber copies its world parameters as JSON, so a function has to go around them. */
export const embedding: { subject?: EmbeddedSubject } = {};

/** The subject's life in one scenario. What it throws is its crash, after which it hears nothing more. */
export class Embedded {
  readonly subject: EmbeddedSubject;
  readonly conclusion: Conclusion = {};

  constructor() {
    // Testing the reference peer in its place would be a false pass.
    if (!embedding.subject)
      throw new Error('wireproof is loaded twice. In Vitest, add it to test.server.deps.external');
    this.subject = embedding.subject;
  }

  supports(name: string): boolean {
    return this.subject.supports?.includes(name) ?? false;
  }

  async start(host: Host, setup: object): Promise<void> {
    try {
      await this.subject.start(this.guardedHost(host), setup as never);
    } catch (error) {
      this.crash(error);
    }
  }

  private crash(error: unknown): void {
    this.conclusion.crash ??= {
      ending: `threw: ${causeOf(error)}`,
      output: error instanceof Error ? error.stack : undefined,
    };
  }

  private guarded<A extends unknown[], R>(callback: (...values: A) => R): (...values: A) => R | undefined {
    return (...values) => {
      try {
        return this.conclusion.crash ? undefined : callback(...values);
      } catch (error) {
        this.crash(error);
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
