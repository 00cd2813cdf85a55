// The driver of a reference peer on the virtual network. It can be set to whatever a scenario needs, keeps perfect time,
// and may carry a seeded defect.
import { findDefect, type SeededDefect } from '../../simulators/defect.js';
import type { PendingWork } from '../../simulators/network/pending-work.js';
import { VirtualTestbed } from '../../simulators/network/virtual-testbed.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import type { Random } from '../../src/core/random.js';
import { MILLISECOND } from '../../src/core/units.js';
import {
  type Circumstances,
  Driver,
  type DriverKind,
  type Initiator,
  type Launch,
  type Settings,
  type SubjectModel,
} from './driver.js';

/** What the two drivers in virtual time share. */
export abstract class VirtualDriver<S extends Settings, Defect extends SeededDefect> extends Driver<S, Defect> {
  readonly longestStall = 0;
  protected defect: Defect | undefined;
  protected readonly pending: PendingWork | undefined;
  private opened: VirtualTestbed | undefined;

  constructor(
    readonly kind: DriverKind,
    private readonly model: SubjectModel<S, Defect>,
    private readonly role: string,
    private readonly random: Random,
  ) {
    super(model.settings(role, kind));
  }

  get testbed(): VirtualTestbed {
    const { random, pending, ipVersion = 4 } = this;
    const far = this.role === this.model.roles[0] ? 'responder' : 'initiator';
    return (this.opened ??= new VirtualTestbed({ random, ipVersion, far, farStack: this.defect?.stack, pending }));
  }

  get endpoint(): Endpoint {
    return { address: this.testbed.farHost.address, port: this.model.port };
  }

  get ownPort(): number {
    return this.model.port;
  }

  need<K extends keyof S['options'] & string>(name: K, value: S['options'][K]): void {
    const options: S['options'] = this.settings.options;
    if (options[name] !== value) this.require(name);
    options[name] = value;
  }

  close(): Promise<Circumstances> {
    this.opened?.close();
    return Promise.resolve({});
  }
}

export class SimulatedDriver<S extends Settings, Defect extends SeededDefect> extends VirtualDriver<S, Defect> {
  readonly vantage: Vantage;

  constructor(model: SubjectModel<S, Defect>, role: string, random: Random, defect: string | undefined) {
    super('simulated', model, role, random);
    this.vantage = { at: role, exact: true, sameClock: true, slack: 2 * MILLISECOND };
    this.defect = findDefect(model.defects, defect, role);
  }

  offer(): boolean {
    return true;
  }

  require(): void {
    // A reference peer can do all that a scenario asks.
  }

  async startResponder(launch: Launch<Defect>): Promise<Endpoint> {
    await launch.reference(this.testbed.farHost, this.defect, () => undefined);
    return this.endpoint;
  }

  startInitiator(_peer: Endpoint, launch: Launch<Defect, Pick<Initiator, 'done'>>): Promise<Initiator> {
    let shown = '';
    const started = launch.reference(this.testbed.farHost, this.defect, (output) => (shown = output));
    return Promise.resolve({
      get done() {
        return started.done;
      },
      shows: (text) => shown.includes(text),
    });
  }
}
