import fc from 'fast-check';
import { expect, it } from 'vitest';
import { viewOf } from './views.js';

it('gives what subarray gives, of any earlier buffer or view', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat())), (steps) => {
    const known = [Buffer.from('one buffer from the pool'), Buffer.alloc(40, 'and one of its own')];
    for (const [which, from, size] of steps) {
      const data = known[which % known.length];
      const start = from % (data.length + 1);
      const end = start + (size % (data.length - start + 1));
      known.push(viewOf(data, start, end));
      expect(known.at(-1)).toStrictEqual(data.subarray(start, end));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
