// The destination's side of one transfer in S/R Basic (revision D, C.3.5.4.5 to C.3.5.4.7 and C.3.5.5.3).
//
// It begins with segment 1, and ends complete or aborted. After its end it holds no data, and still answers.
import type { Host, Timer } from '../../../src/core/host.js';
import type { Micros } from '../../../src/core/units.js';
import { LONGEST_BIT_MASK } from '../../../src/suites/mil47001/basic/limits.js';
import type { Segment } from '../../../src/suites/mil47001/segments.js';
import type { SegmentBody } from '../outgoing-transfer.js';
import type { StationSettings } from '../settings.js';

/** The greatest SRCL times 2.2 (C.3.5.6.3). */
const PATIENCE = 11;
/** What it costs to hold a segment, beside its data. */
const BOOKKEEPING = 128;

export const ABORT: SegmentBody = { type: 'abort-request', pollFinal: 0 };

export class Incoming {
  status: 'active' | 'complete' | 'aborted' = 'active';
  /** Octets that are being held. */
  held = 0;
  lastHeard: Micros;
  private readonly pieces = new Map<number, Buffer>();
  private readonly last: number;
  private readonly size: number;
  /** MISRIT. */
  private longestInterval: Micros;
  /** ISRIT. */
  private readonly timer: Timer;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    first: Segment,
    private readonly reply: (body: SegmentBody) => void,
    private readonly deliver: (data: Buffer) => void,
  ) {
    this.last = first.last ?? 0;
    this.size = first.data?.length ?? 0;
    this.lastHeard = host.now();
    this.longestInterval = settings.initialInterval;
    this.timer = host.timer(() => this.abort());
  }

  takeData({ type, pollFinal, number = 0, last, data = Buffer.alloc(0) }: Segment): void {
    const { pieces, size } = this;
    this.restartTimer();
    if (this.status !== 'active') {
      if (pollFinal) this.answer(1);
      return;
    }
    if (last !== this.last || (number < last ? data.length !== size : data.length > size)) {
      this.abort();
      return;
    }
    if (!pieces.has(number)) {
      pieces.set(number, Buffer.from(data));
      this.held += data.length + BOOKKEEPING;
    }
    const whole = pieces.size === last && Buffer.concat([...pieces].sort(([a], [b]) => a - b).map(([, each]) => each));
    if (whole) this.end('complete');
    if (pollFinal || (whole && type === 'data')) this.answer(pollFinal);
    if (whole) this.deliver(whole);
  }

  takeRequest(): void {
    this.restartTimer();
    this.answer(1);
  }

  /** Gives the transfer up, and tells the originator. */
  abort(): void {
    if (this.end('aborted')) this.reply(ABORT);
  }

  /** Returns whether it was active until now. */
  end(status: 'complete' | 'aborted'): boolean {
    if (this.status !== 'active') return false;
    this.status = status;
    this.timer.cancel();
    this.pieces.clear();
    this.held = 0;
    return true;
  }

  private restartTimer(): void {
    const now = this.host.now();
    this.longestInterval = Math.max(this.longestInterval, now - this.lastHeard);
    this.lastHeard = now;
    if (this.status === 'active')
      this.timer.at(now + Math.min(this.longestInterval * PATIENCE, this.settings.segmentTimeout));
  }

  private answer(pollFinal: number): void {
    const { pieces, status } = this;
    if (status === 'aborted') this.reply(ABORT);
    else if (status === 'complete') this.reply({ type: 'complete-ack', pollFinal });
    else {
      let start = 1;
      while (pieces.has(start)) start++;
      const length = Math.min(LONGEST_BIT_MASK, this.last - start + 1);
      const bits = Array.from({ length }, (_, index) => Number(pieces.has(start + index))).join('');
      this.reply({ type: 'partial-ack', pollFinal, number: start, bitMap: bits.slice(0, bits.lastIndexOf('1') + 1) });
    }
  }
}
