// The originator's side of one transfer in S/R Basic (revision D, C.3.5.4.1 to C.3.5.4.4 and C.3.5.5.1).
//
// To one destination it goes in windows. The first has segment 1 alone. Each later one has all that is outstanding, and
// then new segments up to the credit limit. The last segment of a window polls, and its answer opens the next.
// To a group there is one window with all segments, and nobody is asked anything.
import type { Host, Timer } from '../../../src/core/host.js';
import { type Micros, SECOND } from '../../../src/core/units.js';
import { acknowledges, type Segment } from '../../../src/suites/mil47001/segments.js';
import type { SegmentBody, TransferEnding } from '../outgoing-transfer.js';
import type { StationSettings } from '../settings.js';

/** The factor of C.3.5.6.1. */
const RELAXATION = 2.2;
/** On a fast network the equations give less than a busy destination needs to answer. */
const SHORTEST_WAIT: Micros = SECOND / 2;
/** Those of segmentation, UDP and IPv6. */
const HEADER_OCTETS = 60;

export interface Order {
  data: Buffer;
  type: 'data' | 'unacknowledged-data';
  toGroup: boolean;
  transmit(body: SegmentBody): void;
  onEnd(ending: TransferEnding): void;
}

export class Outgoing {
  private readonly last: number;
  /** What has been sent and not acknowledged, in order, with the number of times that it was sent again. */
  private readonly outstanding = new Map<number, number>();
  /** What is still to be sent of this window, from the back. */
  private window: number[] = [];
  private highestSent = 0;
  /** Acknowledgment Requests since the latest poll. */
  private requests = 0;
  private polled = 0;
  /** When a segment polled at its first sending, until that is answered. */
  private measuringSince: Micros | undefined;
  private longestRoundTrip: Micros = 0;
  /** RERTD. */
  private expectedRoundTrip: Micros;
  private readonly pacer: Timer;
  /** RFAIT. */
  private readonly requestTimer: Timer;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly order: Order,
  ) {
    this.last = Math.max(1, Math.ceil(order.data.length / settings.segmentSize));
    this.expectedRoundTrip = settings.initialRoundTrip * RELAXATION;
    this.pacer = host.timer(() => this.sendNext());
    this.requestTimer = host.timer(() => this.ask());
    this.openWindow(order.toGroup ? this.last : 1);
  }

  receive(segment: Segment): void {
    if (segment.type === 'abort-request') this.end('aborted by the receiver');
    else if (segment.type === 'complete-ack') this.end('acknowledged');
    else if (segment.type === 'partial-ack') this.takeAck(segment);
  }

  private takeAck(ack: Segment): void {
    const { outstanding, settings } = this;
    for (const number of outstanding.keys()) if (acknowledges(ack, number)) outstanding.delete(number);
    // A copy of an earlier answer, or one that came unasked, does not know of the segments that are on their way.
    if (this.window.length > 0 || (this.requests === 0 && !acknowledges(ack, this.polled))) return;
    this.requestTimer.cancel();
    this.measureRoundTrip();
    if ([...outstanding.values()].some((resent) => resent >= settings.segmentRetries)) this.abort();
    else if (outstanding.size === 0 && this.highestSent === this.last) this.end('acknowledged');
    else this.openWindow(outstanding.has(1) ? 1 : settings.creditLimit);
  }

  private measureRoundTrip(): void {
    const { settings, measuringSince } = this;
    if (measuringSince === undefined) return;
    this.measuringSince = undefined;
    if (this.highestSent === 1) this.expectedRoundTrip = settings.initialRoundTrip * RELAXATION * settings.creditLimit;
    else {
      this.longestRoundTrip = Math.max(this.longestRoundTrip, this.host.now() - measuringSince);
      this.expectedRoundTrip = Math.max(SHORTEST_WAIT, this.longestRoundTrip * RELAXATION);
    }
  }

  private openWindow(size: number): void {
    const { outstanding, highestSent } = this;
    const length = Math.min(size - outstanding.size, this.last - highestSent);
    this.window = [...outstanding.keys(), ...Array.from({ length }, (_, index) => highestSent + index + 1)].reverse();
    this.pacer.at(this.host.now());
  }

  private sendNext(): void {
    const { host, settings, order, outstanding, last } = this;
    const number = this.window.pop() ?? last;
    const closing = this.window.length === 0;
    const data = order.data.subarray((number - 1) * settings.segmentSize, number * settings.segmentSize);
    const resent = outstanding.get(number);
    if (resent !== undefined) outstanding.set(number, resent + 1);
    else if (number > this.highestSent) {
      outstanding.set((this.highestSent = number), 0);
      if (closing) this.measuringSince = host.now();
    }
    order.transmit({ type: order.type, pollFinal: Number(closing && !order.toGroup), number, last, data });
    if (!closing) this.pacer.at(host.now() + ((data.length + HEADER_OCTETS) * 8 * SECOND) / settings.pace);
    else if (order.toGroup) this.end('sent');
    else {
      [this.polled, this.requests] = [number, 0];
      this.awaitAnswer();
    }
  }

  private ask(): void {
    if (this.requests++ >= this.settings.ackRequests) this.abort();
    else {
      this.order.transmit({ type: 'ack-request', pollFinal: 1, number: this.highestSent });
      this.awaitAnswer();
    }
  }

  private awaitAnswer(): void {
    this.requestTimer.at(this.host.now() + Math.min(this.expectedRoundTrip, this.settings.ackTimeout));
  }

  private abort(): void {
    this.order.transmit({ type: 'abort-request', pollFinal: 0 });
    this.end('unanswered');
  }

  private end(ending: TransferEnding): void {
    this.pacer.cancel();
    this.requestTimer.cancel();
    this.order.onEnd(ending);
  }
}
