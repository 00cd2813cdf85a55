// One test between the reference peers, on the virtual network.
import type { Testbed } from '../../src/core/testbed.js';
import { type ClockError, withClockError } from '../../src/core/host.js';
import type { LinkSettings } from '../../src/core/link.js';
import { Random } from '../../src/core/random.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { VirtualTestbed } from '../network/virtual-testbed.js';
import { Client } from './client.js';
import { Server } from './server.js';
import { type ClientSettings, DEFAULT_PARAMETERS, type ServerSettings } from './settings.js';

/** Longer than every timer of the peers that can run after testIntTime. */
const AFTERMATH: Micros = 10 * SECOND;

export interface SimulationOptions {
  seed: number;
  ipVersion?: 4 | 6;
  /** Of both directions. */
  link: Partial<LinkSettings>;
  /** Counted from the start. */
  outages?: { start: Micros; length: Micros }[];
  clientClock?: Partial<ClockError>;
  client: Partial<ClientSettings>;
  server?: Partial<ServerSettings>;
}

/** The tap is at the receiver of the load, the one place from which its statistics can be checked. */
export class Simulation {
  private readonly network: VirtualTestbed;

  constructor(private readonly options: SimulationOptions) {
    const far = options.client.direction === 'up' ? 'responder' : 'initiator';
    this.network = new VirtualTestbed({ random: new Random(options.seed), ipVersion: options.ipVersion ?? 4, far });
  }

  get testbed(): Testbed {
    return this.network;
  }

  /** Returns the client, which knows how the test ended. */
  run(): Client {
    const { network, options } = this;
    const { clock, outbound, inbound } = network;
    const links = [outbound, inbound];
    const [clientHost, serverHost] =
      options.client.direction === 'up' ? [network.host, network.farHost] : [network.farHost, network.host];
    for (const link of links) {
      // The control phase has no retransmission, so chance would often end a lossy test before it began.
      link.change({ ...options.link, loss: 0, burstLoss: undefined, corruption: 0, duplication: 0, reorder: false });
      for (const { start, length } of options.outages ?? []) link.outage(start, length);
    }
    const server = new Server(serverHost, options.server);
    const client = new Client(withClockError(clientHost, options.clientClock ?? {}), server.endpoint, options.client);
    const limit = (options.client.parameters?.testIntTime ?? DEFAULT_PARAMETERS.testIntTime) * SECOND + AFTERMATH;
    clock.runUntil(() => client.pastControlPhase, limit);
    for (const link of links) link.change(options.link);
    clock.runUntil(() => false, limit);
    return client;
  }
}
