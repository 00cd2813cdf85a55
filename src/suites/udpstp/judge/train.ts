import { type BitRate, type Micros, SECOND } from '../../../core/units.js';
import type { RateRange } from '../sending-rate.js';
import type { SeenLoad, SeenStatus } from './seen.js';

/** Load PDUs whose send times are closer than this belong to one burst. */
const BURST_SPREAD: Micros = 20;
const SMALLEST_PACKET = 60;
const BURSTS_KEPT = 4096;

function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

/**
 * The Load PDUs that repeat one spduTime, and so were sent on the strength of one Status PDU. If that lasts long,
 * they form several trains. A train measures the sender's rate by the sender's own clock, which makes the
 * measurement the same at every point of the path.
 */
export class Train {
  last: SeenLoad;
  /** The largest IP packet. */
  largest: SeenLoad;
  /** Set when the train is over. */
  rate: RateRange | undefined;
  private octets = 0;
  private missing = 0;
  private bursts = 0;
  private burstStart: Micros;
  private burstOctets = 0;
  private readonly burstSizes: number[] = [];
  private readonly gaps: Micros[] = [];

  /** @param repeat counts the earlier trains with the same spduTime. */
  constructor(
    readonly first: SeenLoad,
    readonly status: SeenStatus | undefined,
    readonly repeat: number,
    private readonly headers: number,
  ) {
    this.last = this.largest = first;
    this.burstStart = first.sent;
    this.add(first, 0);
  }

  add(load: SeenLoad, skipped: number): void {
    if (load.sent - this.last.sent >= BURST_SPREAD) this.endBurst(load.sent);
    this.octets += load.length + this.headers;
    this.burstOctets += load.length + this.headers;
    this.missing += skipped;
    if (load.length > this.largest.length) this.largest = load;
    this.last = load;
  }

  /**
   * The range allows for the edges of the train, for the unknown sizes of packets that the observer did not see,
   * and for a sender that was held up: that lowers the mean rate, but not the rate of the median burst.
   */
  close(next: SeenLoad, skipped: number): void {
    const duration = next.sent - this.first.sent;
    if (duration <= 0) return;
    this.endBurst(next.sent);
    const missing = this.missing + skipped;
    const rateOf = (octets: number, time: Micros): BitRate => (octets * 8 * SECOND) / time;
    const largest = Math.max(1250, this.largest.length + this.headers);
    const low = rateOf(this.octets + missing * SMALLEST_PACKET, duration);
    const high = rateOf(this.octets + missing * largest, duration);
    const typical = rateOf(median(this.burstSizes), Math.max(1, median(this.gaps)));
    const edge = 1 / this.bursts;
    this.rate = { low: Math.min(low, typical) * (1 - edge), high: Math.max(high, typical) * (1 + edge) };
  }

  private endBurst(nextStart: Micros): void {
    if (this.bursts++ < BURSTS_KEPT) {
      this.burstSizes.push(this.burstOctets);
      this.gaps.push(nextStart - this.burstStart);
    }
    this.burstStart = nextStart;
    this.burstOctets = 0;
  }
}

/** Whether a measurement is sharp enough to accuse anybody on. */
export function isSharp({ low, high }: RateRange): boolean {
  return high <= low * 1.12;
}

export function middle({ low, high }: RateRange): BitRate {
  return (low + high) / 2;
}
