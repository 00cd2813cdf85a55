import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Random } from '../../src/core/random.js';
import type { KeyTable } from '../../src/suites/udpstp/keys.js';
import type { SubjectOptions } from '../../src/suites/udpstp/profile.js';
import type { Direction, Role } from '../../src/suites/udpstp/protocol.js';
import { Embedded } from '../embedded.js';
import { SLACK } from '../live.js';
import { type Conclusion, NotApplicable } from '../outcomes.js';
import { SimulatedStage } from './simulated-stage.js';
import type { Wishes } from './stage.js';

export interface UdpstpServerSetup {
  /** The control port to bind. */
  port: number;
  /** An entry without an id is for any key id. */
  keys: KeyTable;
  /** How to be set. Only what `supports` names ever differs from the default. */
  options: SubjectOptions;
}

export interface UdpstpClientSetup extends Omit<UdpstpServerSetup, 'port'>, Wishes {
  server: Endpoint;
  keyId: number;
  direction: Direction;
}

/** The subject is a user's code. It is given the allowances of a real one, since it need not keep perfect time. */
export class EmbeddedStage extends SimulatedStage {
  override readonly vantage: Vantage;
  private readonly embedded = new Embedded();

  constructor(role: Role, random: Random) {
    super(role, random, undefined);
    this.vantage = { at: role, sameClock: true, slack: SLACK };
  }

  override need<K extends keyof SubjectOptions>(name: K, value: NonNullable<SubjectOptions[K]>): void {
    if (this.options[name] !== value) this.requireSupport(name);
    super.need(name, value);
  }

  override async startServer(): Promise<Endpoint> {
    const { keys, options, serverPort: port } = this;
    await this.embedded.start(this.bench.farHost, { port, keys, options } satisfies UdpstpServerSetup);
    return { address: this.bench.farHost.address, port };
  }

  override async startClient(server: Endpoint, { direction = 'up', ...wishes }: Wishes): Promise<Direction> {
    const { keys, keyId, options } = this;
    for (const name of ['connections', 'maxBandwidth'] as const)
      if (wishes[name] !== undefined) this.requireSupport(name);
    const setup: UdpstpClientSetup = { ...wishes, server, keys, keyId, options, direction };
    await this.embedded.start(this.bench.farHost, setup);
    return direction;
  }

  override async close(): Promise<Conclusion> {
    await super.close();
    return this.embedded.conclusion;
  }

  private requireSupport(name: string): void {
    if (!this.embedded.supports(name)) throw new NotApplicable(`supports does not name ${name}`);
  }
}
