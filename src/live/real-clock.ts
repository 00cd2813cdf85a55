import { performance } from 'node:perf_hooks';
import type { Clock, Timer } from '../core/host.js';
import { TimerQueue } from '../core/timer-queue.js';
import { type Micros, MILLISECOND } from '../core/units.js';

/** Timers that fall due within one turn of the event loop run together, but sockets get a turn at least this often. */
const LONGEST_TURN: Micros = 5 * MILLISECOND;

const ORIGIN: Micros = performance.timeOrigin * MILLISECOND;

/** Real time. Any number of timers share one Node.js timeout, and the clock measures how late they fire. */
export class RealClock implements Clock {
  /** The longest that a timer has been late: a stall of this process. */
  longestStall: Micros = 0;
  private readonly queue = new TimerQueue(() => this.arm());
  private timeout: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private armedFor: Micros = Infinity;
  private running = false;
  private stopped = false;

  /** @param onError gets what a timer's callback throws. */
  constructor(private readonly onError: (error: unknown) => void) {}

  now(): Micros {
    return performance.now() * MILLISECOND;
  }

  wallClock(): Micros {
    return Math.floor(ORIGIN + this.now());
  }

  timer(callback: () => void): Timer {
    return this.queue.timer(callback);
  }

  stop(): void {
    this.stopped = true;
    clearImmediate(this.immediate);
    clearTimeout(this.timeout);
  }

  private arm(): void {
    const next = this.queue.nextTime;
    if (this.running || this.stopped || next >= this.armedFor) return;
    clearTimeout(this.timeout);
    this.armedFor = next;
    clearImmediate(this.immediate);
    const wait = (next - this.now()) / MILLISECOND;
    if (wait <= 0) this.immediate = setImmediate(() => this.run());
    else this.timeout = setTimeout(() => this.run(), Math.min(Math.max(1, wait), 2 ** 30));
  }

  private run(): void {
    const start = this.now();
    this.longestStall = Math.max(this.longestStall, start - this.queue.nextTime);
    this.running = true;
    try {
      for (
        let now = start;
        this.queue.nextTime <= now && now - start < LONGEST_TURN && !this.stopped;
        now = this.now()
      ) {
        this.queue.fireNext();
      }
    } catch (error) {
      this.onError(error);
    }
    this.running = false;
    this.armedFor = Infinity;
    this.arm();
  }
}
