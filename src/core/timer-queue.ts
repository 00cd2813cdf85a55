import type { Timer } from './host.js';
import type { Micros } from './units.js';

class QueuedTimer implements Timer {
  time: Micros = 0;
  /** Timers set for the same time fire in the order in which they were set. */
  order = 0;
  /** The place in the heap, or -1. */
  slot = -1;

  constructor(
    private readonly queue: TimerQueue,
    readonly callback: () => void,
  ) {}

  at(time: Micros): void {
    this.queue.place(this, time);
  }

  cancel(): void {
    this.queue.remove(this);
  }
}

function earlier(a: QueuedTimer, b: QueuedTimer): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** The pending timers of a virtual or a real clock, in a binary heap. */
export class TimerQueue {
  private readonly heap: QueuedTimer[] = [];
  private settings = 0;
  /** It has fired, and is still in the heap. */
  private fired: QueuedTimer | undefined;

  /** @param onNewFirst is told when a timer is set that comes before all others. */
  constructor(private readonly onNewFirst?: () => void) {}

  /** When the next timer is due, or Infinity. */
  get nextTime(): Micros {
    this.removeFired();
    return this.heap[0]?.time ?? Infinity;
  }

  timer(callback: () => void): Timer {
    return new QueuedTimer(this, callback);
  }

  fireNext(): void {
    this.removeFired();
    const first = this.heap[0];
    if (!first) return;
    // A busy timer sets itself again, and mostly comes first again. It then need not leave the heap at all.
    this.fired = first;
    try {
      first.callback();
    } finally {
      this.removeFired();
    }
  }

  place(timer: QueuedTimer, time: Micros): void {
    if (timer === this.fired) this.fired = undefined;
    else this.removeFired();
    timer.time = time;
    timer.order = this.settings++;
    this.settle(timer, timer.slot < 0 ? this.heap.push(timer) - 1 : timer.slot);
    if (timer.slot === 0) this.onNewFirst?.();
  }

  remove(timer: QueuedTimer): void {
    if (timer.slot < 0) return;
    const last = this.heap.pop();
    if (last && last !== timer) this.settle(last, timer.slot);
    timer.slot = -1;
  }

  private removeFired(): void {
    const { fired } = this;
    this.fired = undefined;
    if (fired) this.remove(fired);
  }

  private settle(timer: QueuedTimer, from: number): void {
    const { heap } = this;
    let slot = from;
    while (true) {
      const parent = slot > 0 ? heap[(slot - 1) >> 1] : undefined;
      const left = heap[2 * slot + 1];
      const right = heap[2 * slot + 2];
      const child = left && right && earlier(right, left) ? right : left;
      const other = parent && earlier(timer, parent) ? parent : child && earlier(child, timer) ? child : undefined;
      if (!other) break;
      const vacated = other.slot;
      heap[slot] = other;
      other.slot = slot;
      slot = vacated;
    }
    heap[slot] = timer;
    timer.slot = slot;
  }
}
