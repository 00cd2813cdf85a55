import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Host } from '../../src/core/host.js';
import { keyToSend } from '../../src/suites/udpstp/keys.js';
import { secondsOf } from '../../src/suites/udpstp/pdus.js';
import { ClientConnection, type Outcome } from './client-connection.js';
import { type Parts, REFERENCE_PARTS } from './parts.js';
import { CLIENT_DEFAULTS, type ClientSettings } from './settings.js';

/** The reference client: runs one test, over one or more connections, from the moment it is made. */
export class Client {
  /** One for each connection that has ended. */
  readonly outcomes: Outcome[] = [];
  private readonly connections: ClientConnection[];

  constructor(host: Host, server: Endpoint, choices: Partial<ClientSettings> = {}, parts: Parts = REFERENCE_PARTS) {
    const settings = { ...CLIENT_DEFAULTS, ...choices };
    const key = keyToSend(settings.keys, secondsOf(host.wallClock()), settings.keyId);
    if (!key) {
      const which = settings.keyId === undefined ? 'no key' : `no key with id ${settings.keyId}`;
      throw new CannotJudge(`the key table has ${which} that may be sent now.`);
    }
    const context = { host, server, settings, parts, key, mcIdent: host.random.integer(1, 0xffff) };
    this.connections = Array.from(
      { length: settings.connections },
      (_, index) => new ClientConnection(context, index, (outcome) => this.outcomes.push(outcome)),
    );
  }

  get done(): boolean {
    return this.outcomes.length === this.connections.length;
  }

  /** Every connection is in its test, or has ended. */
  get pastControlPhase(): boolean {
    return this.connections.every((connection) => connection.pastControlPhase);
  }

  /** Why the first connection that failed did so. */
  get failure(): string | undefined {
    return this.outcomes.find(({ failure }) => failure !== undefined)?.failure;
  }

  /** Ends the test early, and tells the server. */
  quit(): void {
    for (const connection of this.connections) connection.quit();
  }

  close(): void {
    for (const connection of this.connections) connection.close();
  }
}
