// The link model: one direction of a path, with its rate, queue, delay and faults. The same model runs on the virtual
// network and in front of real sockets, so that a real subject is tested under loss without root. A link draws from a
// random stream of its own, and a change of settings affects only the packets that enter after it.
import { type Datagram, headerOctets, PLAIN_IP, wholePayload } from './datagram.js';
import type { Clock, Timer } from './host.js';
import type { Random } from './random.js';
import { type BitRate, type Micros, MILLISECOND, SECOND } from './units.js';

/** The Gilbert-Elliott model: a good and a bad state, with the chance of changing state taken once per packet. */
export interface BurstLoss {
  enter: number;
  leave: number;
  /** The chance of loss in the bad state. In the good state the link's `loss` applies. */
  loss: number;
}

export interface LinkSettings {
  /** Counts whole IP packets, and no link-layer framing. */
  rate: BitRate;
  /** The queue holds what the link sends in this time. A packet that does not fit is dropped, unless the link is idle. */
  queue: Micros;
  delay: Micros;
  /** Each packet's delay is uniform within `delay ± jitter`, and never negative. */
  jitter: Micros;
  /** Whether jitter may let a packet overtake an earlier one. */
  reorder: boolean;
  loss: number;
  burstLoss: BurstLoss | undefined;
  duplication: number;
  /** The chance that one payload bit is flipped, which leaves the UDP checksum wrong. */
  corruption: number;
  /** Larger IP packets are dropped; the link does not fragment. */
  mtu: number;
  /** An outage: nothing enters the link. Packets already on it arrive. */
  down: boolean;
  /** Byte streams are cut at random, into segments of at most this many octets. */
  chop: number | undefined;
}

/** What Ethernet leaves for TCP data, over IPv6 too. */
export const LARGEST_SEGMENT = 1440;
const SEGMENT_HEADERS = 60;

const PERFECT_LINK: LinkSettings = {
  rate: Infinity,
  queue: 40 * MILLISECOND,
  delay: 0,
  jitter: 0,
  reorder: false,
  loss: 0,
  burstLoss: undefined,
  duplication: 0,
  corruption: 0,
  mtu: Infinity,
  down: false,
  chop: undefined,
};

/** Burst loss that takes `share` of all packets, in bursts of `meanLength` packets on average. */
export function burstsOf(share: number, meanLength: number): BurstLoss {
  const leave = share >= 1 ? 0 : 1 / meanLength;
  return { enter: share >= 1 ? 1 : Math.min(1, (leave * share) / (1 - share)), leave, loss: 1 };
}

export type Deliver = (datagram: Datagram) => void;

/** Decides a packet's fate by what it forwards: the packet, nothing, an altered copy, several, now or later. */
export type Rule = (datagram: Datagram, forward: Deliver) => void;

/** What a link did. */
export interface LinkCounts {
  offered: number;
  delivered: number;
  /** By the loss models, an outage or the MTU. */
  lost: number;
  overflowed: number;
  duplicated: number;
  corrupted: number;
}

/** One direction of a path. A packet meets, in order: the rules, outage and MTU, the queue, loss, and the delay. */
export class Link {
  readonly counts: LinkCounts = { offered: 0, delivered: 0, lost: 0, overflowed: 0, duplicated: 0, corrupted: 0 };
  /** The rates that it has been set to. */
  readonly rates: { since: Micros; rate: BitRate }[] = [];
  private current = PERFECT_LINK;
  private readonly rules: Rule[] = [];
  private entry: Deliver = (datagram) => this.transmit(datagram);
  private busyUntil: Micros = 0;
  private inBurst = false;
  // Packets on their way, in order of arrival, from index `head` on.
  private packets: Datagram[] = [];
  private arrivals: Micros[] = [];
  private head = 0;
  private readonly arrival: Timer;

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly deliver: Deliver,
  ) {
    this.arrival = clock.timer(() => this.deliverDue());
  }

  get settings(): Readonly<LinkSettings> {
    return this.current;
  }

  get idle(): boolean {
    return this.head === this.packets.length;
  }

  /** Affects the packets that enter from now on. */
  change(settings: Partial<LinkSettings>): void {
    const { rate = this.current.rate } = settings;
    if (rate !== this.current.rate) this.rates.push({ since: this.clock.now(), rate });
    this.current = { ...this.current, ...settings };
  }

  changeAt(time: Micros, settings: Partial<LinkSettings>): void {
    this.clock.timer(() => this.change(settings)).at(time);
  }

  outage(start: Micros, duration: Micros): void {
    this.changeAt(start, { down: true });
    this.changeAt(start + duration, { down: false });
  }

  /** Rules apply in the order in which they were added. */
  addRule(rule: Rule): void {
    this.rules.push(rule);
    this.entry = this.rules.reduceRight<Deliver>(
      (forward, next) => (datagram) => next(datagram, forward),
      (datagram) => this.transmit(datagram),
    );
  }

  send(datagram: Datagram): void {
    this.entry(datagram);
  }

  /** From when on the queue has room for a segment of a byte stream. */
  get acceptsAt(): Micros {
    return this.busyUntil - this.current.queue;
  }

  /** How many octets the next segment of a byte stream may have. */
  segmentSize(): number {
    const { mtu, chop } = this.current;
    const largest = Math.min(LARGEST_SEGMENT, mtu - SEGMENT_HEADERS);
    return chop === undefined ? largest : this.random.integer(1, Math.min(chop, largest));
  }

  /** Returns when the segment arrives, or nothing if it is lost or damaged. Rules and duplication do not apply. */
  carrySegment(octets: number): Micros | undefined {
    const { current, counts } = this;
    counts.offered++;
    if (!current.down)
      this.busyUntil =
        Math.max(this.busyUntil, this.clock.now()) + ((octets + SEGMENT_HEADERS) * 8 * SECOND) / current.rate;
    const lost = current.down || this.loses() || this.random.chance(current.corruption);
    counts[lost ? 'lost' : 'delivered']++;
    return lost ? undefined : this.arrivalTime();
  }

  private arrivalTime(): Micros {
    const { delay, jitter } = this.current;
    const variation = jitter > 0 ? (2 * this.random.fraction() - 1) * jitter : 0;
    return this.busyUntil + Math.max(0, delay + variation);
  }

  private transmit(datagram: Datagram): void {
    const { current, counts } = this;
    const octets = datagram.length + headerOctets(datagram.destination.address);
    const now = this.clock.now();
    counts.offered++;
    if (current.down || octets > current.mtu) {
      counts.lost++;
      return;
    }
    const departure = Math.max(this.busyUntil, now) + (octets * 8 * SECOND) / current.rate;
    if (this.busyUntil > now && departure - now > current.queue) {
      counts.overflowed++;
      return;
    }
    this.busyUntil = departure;
    if (this.loses()) {
      counts.lost++;
      return;
    }
    this.propagate(this.random.chance(current.corruption) ? this.corrupt(datagram) : datagram);
    if (this.random.chance(current.duplication)) {
      counts.duplicated++;
      this.propagate(datagram);
    }
  }

  private loses(): boolean {
    const { burstLoss, loss } = this.current;
    if (!burstLoss) return this.random.chance(loss);
    if (this.random.chance(this.inBurst ? burstLoss.leave : burstLoss.enter)) this.inBurst = !this.inBurst;
    return this.random.chance(this.inBurst ? burstLoss.loss : loss);
  }

  private corrupt(datagram: Datagram): Datagram {
    if (datagram.length === 0) return datagram;
    this.counts.corrupted++;
    const data = Buffer.from(wholePayload(datagram));
    const offset = this.random.integer(0, data.length - 1);
    data.writeUInt8(data.readUInt8(offset) ^ (1 << this.random.integer(0, 7)), offset);
    return { ...datagram, data, ip: { ...(datagram.ip ?? PLAIN_IP), udpChecksum: 'damaged' } };
  }

  private propagate(datagram: Datagram): void {
    const { reorder } = this.current;
    const { packets, arrivals } = this;
    let time = this.arrivalTime();
    let slot = packets.length;
    if (reorder) {
      while (slot > this.head && (arrivals[slot - 1] ?? 0) > time) slot--;
    } else if (slot > this.head) {
      time = Math.max(time, arrivals[slot - 1] ?? 0);
    }
    if (slot === packets.length) {
      packets.push(datagram);
      arrivals.push(time);
    } else {
      packets.splice(slot, 0, datagram);
      arrivals.splice(slot, 0, time);
    }
    if (slot === this.head) this.arrival.at(time);
  }

  private deliverDue(): void {
    const datagram = this.packets[this.head++];
    if (this.head >= 1024 && this.head * 2 >= this.packets.length) {
      this.packets = this.packets.slice(this.head);
      this.arrivals = this.arrivals.slice(this.head);
      this.head = 0;
    }
    if (!this.idle) this.arrival.at(this.arrivals[this.head] ?? 0);
    this.counts.delivered++;
    if (datagram) this.deliver(datagram);
  }
}
