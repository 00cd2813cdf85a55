import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addPacketToSum, addToSum, foldSum } from './checksum.js';

it('sums the example of RFC 1071 §3', () => {
  expect(foldSum(addToSum(0, Buffer.from('0001f203f4f5f6f7', 'hex')))).toBe(0xddf2);
});

it('sums whole words to the same, at any alignment and of any length', () => {
  const octets = fc.oneof(fc.uint8Array({ minLength: 80, maxLength: 300 }), fc.constant(new Uint8Array(200).fill(255)));
  const property = fc.property(octets, fc.nat(7), fc.nat(7), fc.nat(0xffff), (memory, offset, start, sum) => {
    const data = memory.subarray(offset);
    expect(foldSum(addPacketToSum(sum, data, start, data.length))).toBe(foldSum(addToSum(sum, data, start)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
