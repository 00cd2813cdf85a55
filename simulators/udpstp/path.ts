// The path between our peer and a subject, on which chosen PDUs are lost, held back or forged.
import type { Testbed } from '../../src/core/testbed.js';
import type { Link, LinkSettings, Rule } from '../../src/core/link.js';
import type { Micros } from '../../src/core/units.js';
import type { KeyTable } from '../../src/suites/udpstp/keys.js';
import { type Direction, loadSender, otherRole, type Role } from '../../src/suites/udpstp/protocol.js';
import { watch } from '../network/intercept.js';
import { Forger, onPdu } from './forger.js';

export class Path {
  readonly forger: Forger;
  /** Cleared for the requests that follow the first, so that those are ordinary ones. */
  interfering = true;
  /** A rule is holding a packet back until then. */
  busyUntil: Micros = 0;
  /** The longest that a rule will hold a control PDU back. */
  longestDelay: Micros = 0;
  direction: Direction = 'up';
  private readonly scheduled: { delay: Micros; action: () => void }[] = [];

  constructor(
    readonly testbed: Testbed,
    readonly subject: Role,
    keys: KeyTable,
    settings: Partial<LinkSettings>,
  ) {
    this.forger = new Forger(keys);
    this.linkFrom('client').addRule(this.forger.learn);
    const start = onPdu(
      'load',
      watch(() => this.startSchedule()),
    );
    for (const link of this.links) link.addRule(start);
    for (const link of this.links) link.change(settings);
  }

  get links(): Link[] {
    return [this.testbed.outbound, this.testbed.inbound];
  }

  get loadSender(): Role {
    return loadSender(this.direction);
  }

  get loadLink(): Link {
    return this.linkFrom(this.loadSender);
  }

  get statusLink(): Link {
    return this.linkFrom(otherRole(this.loadSender));
  }

  linkFrom(sender: Role): Link {
    return sender === this.subject ? this.testbed.inbound : this.testbed.outbound;
  }

  interfere(link: Link, rule: Rule): void {
    link.addRule((datagram, forward) => (this.interfering ? rule(datagram, forward) : forward(datagram)));
  }

  /** Lets an ordinary request through again. */
  clear(): void {
    this.interfering = false;
    for (const link of this.links) link.change({ down: false, loss: 0, burstLoss: undefined, corruption: 0 });
  }

  /** Counts from the first Load PDU, so that no impairment hits the control phase by chance. */
  after(delay: Micros, action: () => void): void {
    this.scheduled.push({ delay, action });
  }

  /** Keeps the scenario from ending before `action` has run. */
  later(delay: Micros, action: () => void): void {
    const { host } = this.testbed;
    this.busyUntil = Math.max(this.busyUntil, host.now() + delay);
    host.timer(action).at(host.now() + delay);
  }

  private startSchedule(): void {
    const { host } = this.testbed;
    for (const { delay, action } of this.scheduled.splice(0)) host.timer(action).at(host.now() + delay);
  }
}
