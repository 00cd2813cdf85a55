import type { Clock, Timer } from './host.js';
import type { Link } from './link.js';
import type { Closing } from './stream.js';
import { type Micros, MILLISECOND, SECOND } from './units.js';

/** What a pipe holds before it asks the writer to wait. */
const WINDOW = 256 * 1024;
const SHORTEST_TIMEOUT: Micros = 200 * MILLISECOND;
const LONGEST_TIMEOUT: Micros = 60 * SECOND;

export interface PipeEnds {
  deliver(data: Buffer): void;
  close(how: Closing): void;
  /** The writer may go on. */
  drain(): void;
}

/**
 * One direction of a byte stream over a link. Writes are joined and cut into segments. A segment that the link loses
 * is sent again after a timeout, which doubles each time, and nothing overtakes it. There is no congestion control.
 */
export class StreamPipe {
  private waiting: Buffer[] = [];
  private waitingOctets = 0;
  private onTheWay: { arrival: Micros; content: Buffer | Closing }[] = [];
  private heldOctets = 0;
  private closing: Closing | undefined;
  private closingSent = false;
  private owesDrain = false;
  private paused = false;
  private stopped = false;
  private losses = 0;
  private nextSending: Micros = 0;
  private readonly sender: Timer;
  private readonly arrival: Timer;

  constructor(
    private readonly clock: Clock,
    private readonly link: Link,
    private readonly ends: PipeEnds,
  ) {
    this.sender = clock.timer(() => this.send());
    this.arrival = clock.timer(() => this.deliverDue());
  }

  get open(): boolean {
    return this.closing === undefined && !this.stopped;
  }

  write(data: Buffer): boolean {
    if (!this.open) return false;
    if (data.length > 0) this.waiting.push(data);
    this.waitingOctets += data.length;
    this.heldOctets += data.length;
    this.wake();
    this.owesDrain ||= this.heldOctets >= WINDOW;
    return !this.owesDrain;
  }

  close(how: Closing): void {
    if (this.stopped || this.closing === 'reset' || this.closing === how) return;
    this.closing = how;
    this.closingSent = false;
    // A reset does not wait for a reader that has stopped reading.
    if (how === 'reset' && this.paused) this.discard();
    this.wake();
  }

  pause(): void {
    if (this.closing === 'reset') this.discard();
    else this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.awaitArrival();
  }

  /** Nothing more arrives. */
  stop(): void {
    this.stopped = true;
    this.discard();
  }

  private discard(): void {
    this.waiting = [];
    this.onTheWay = [];
    this.waitingOctets = this.heldOctets = 0;
    this.paused = this.closingSent = false;
    this.wake();
  }

  private wake(): void {
    if (!this.stopped) this.sender.at(Math.max(this.clock.now(), this.nextSending));
  }

  private send(): void {
    const { link, clock } = this;
    while (!this.stopped && (this.waitingOctets > 0 || (this.closing !== undefined && !this.closingSent))) {
      this.nextSending = Math.max(this.nextSending, link.acceptsAt);
      if (this.nextSending > clock.now()) {
        this.wake();
        return;
      }
      const size = Math.min(this.waitingOctets, link.segmentSize());
      const arrival = link.carrySegment(size);
      const { delay, jitter, chop } = link.settings;
      if (arrival === undefined) {
        const timeout = Math.max(SHORTEST_TIMEOUT, 3 * (delay + jitter)) * 2 ** this.losses++;
        this.nextSending = clock.now() + Math.min(timeout, LONGEST_TIMEOUT);
        continue;
      }
      this.losses = 0;
      // Without a pause, the kernel of a real receiver would join the pieces again.
      if (chop !== undefined) this.nextSending = clock.now() + MILLISECOND;
      this.closingSent = size === 0;
      this.onTheWay.push({ arrival, content: size > 0 ? this.take(size) : (this.closing ?? 'ended') });
      this.awaitArrival();
    }
  }

  private take(size: number): Buffer {
    const pieces: Buffer[] = [];
    for (let missing = size, first = this.waiting[0]; first && missing > 0; first = this.waiting[0]) {
      pieces.push(first.subarray(0, missing));
      if (first.length > missing) this.waiting[0] = first.subarray(missing);
      else this.waiting.shift();
      missing -= Math.min(missing, first.length);
    }
    this.waitingOctets -= size;
    return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
  }

  private awaitArrival(): void {
    const [first] = this.onTheWay;
    if (first && !this.paused) this.arrival.at(Math.max(first.arrival, this.clock.now()));
  }

  private deliverDue(): void {
    const content = this.paused ? undefined : this.onTheWay.shift()?.content;
    if (content === undefined) return;
    this.awaitArrival();
    if (typeof content === 'string') {
      this.ends.close(content);
      return;
    }
    this.heldOctets -= content.length;
    this.ends.deliver(content);
    if (this.owesDrain && this.heldOctets < WINDOW / 2 && this.open) {
      this.owesDrain = false;
      this.ends.drain();
    }
  }
}
