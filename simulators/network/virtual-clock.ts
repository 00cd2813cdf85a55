import type { Clock, Timer } from '../../src/core/host.js';
import { TimerQueue } from '../../src/core/timer-queue.js';
import type { Micros } from '../../src/core/units.js';

/** A discrete-event clock: time jumps from one timer to the next, and nothing sleeps. */
export class VirtualClock implements Clock {
  private readonly queue = new TimerQueue();
  private time: Micros = 0;

  now(): Micros {
    return this.time;
  }

  timer(callback: () => void): Timer {
    return this.queue.timer(callback);
  }

  /** Fires timers until `done` holds or `limit` has gone by, and returns whether it holds. */
  runUntil(done: () => boolean, limit: Micros): boolean {
    const end = this.time + limit;
    while (!done()) {
      const next = this.queue.nextTime;
      // With no timer set, a wait without a limit would never end.
      if (next === Infinity && end === Infinity) return false;
      if (next > end) {
        this.time = end;
        return done();
      }
      if (next > this.time) this.time = next;
      this.queue.fireNext();
    }
    return true;
  }
}
