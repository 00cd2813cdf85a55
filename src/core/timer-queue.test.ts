import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TimerQueue } from './timer-queue.js';

it('fires the last setting of each timer, by time and then in the order of setting', () => {
  const operation = fc.tuple(fc.nat(19), fc.option(fc.nat(10)));
  const property = fc.property(fc.array(operation, { maxLength: 200 }), (operations) => {
    const queue = new TimerQueue();
    const fired = [];
    const timers = Array.from({ length: 20 }, (_, id) => queue.timer(() => fired.push(id)));
    const pending = new Map();
    for (const [id, time] of operations) {
      pending.delete(id);
      if (time === null) timers[id].cancel();
      else {
        timers[id].at(time);
        pending.set(id, time);
      }
    }
    while (queue.nextTime !== Infinity) queue.fireNext();
    expect(fired).toEqual([...pending].sort((a, b) => a[1] - b[1]).map(([id]) => id));
  });
  fc.assert(property, { seed: 1 });
});
