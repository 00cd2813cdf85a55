import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datagramOf, dissect, fragmentsOf, frameOf } from '../../test/dissection.js';
import { tagged, udp } from '../../test/encapsulations.js';

const UNFINISHED = 'in IP fragments, of which a port filter keeps only the first';
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

describe.each([4, 6])('fragments of IPv%i', (version) => {
  const [A, B, C] = ['a', 'b', 'c'].map((letter) => datagramOf(Buffer.alloc(88, letter), version));
  const split = (datagram, size = 32, id = 7) => fragmentsOf(frameOf(datagram, { version }), size, id);
  const onVlan = (id, frames) => frames.map((frame) => tagged(`8100 000${id}`, frame));
  const outcome = (frames) => {
    const { payloads, unopened } = dissect(frames);
    return [payloads, unopened[UNFINISHED] ?? 0];
  };

  it('give a packet for each copy, on its own leg, however they interleave', () => {
    const frames = [...split(A), ...split(A), ...onVlan(1, split(A)), ...onVlan(2, split(A))];
    const property = fc.property(shuffled(frames), (order) => {
      expect(outcome(order)).toEqual([[A, A, A, A], 0]);
      expect(new Set(dissect(order).packets.map(({ leg }) => leg)).size).toBe(3);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('give a packet for a copy that a router has fragmented anew', () => {
    const [large, small] = [onVlan(1, split(A, 64)), onVlan(2, split(A, 32))];
    expect(outcome([large[0], small[0], small[1], large[1], small[2]])).toEqual([[A, A], 0]);
  });

  it('are not unfinished for a spare copy of one of them', () => {
    const property = fc.property(
      fc.nat(2).chain((index) => shuffled([...split(A), split(A)[index]])),
      (order) => {
        expect(outcome(order)).toEqual([[A], 0]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('are joined whatever the clock says', () => {
    const times = [1e15, 0, 2e15];
    expect(outcome(split(A).map((data, index) => ({ data, time: times[index] })))).toEqual([[A], 0]);
  });

  it.each([0, 1, 2])(
    'do not mix with those of the next packet of that identification, if number %i is lost',
    (lost) => {
      expect(outcome([...split(A), ...split(B).toSpliced(lost, 1), ...split(C), ...split(A)])).toEqual([[A, C, A], 2]);
    },
  );

  it.each([0, 1, 2])('without a checksum do not take in a spare number %i of the packet before', (spare) => {
    const [first, second] = ['a', 'b'].map((letter) => udp(1, 2, Buffer.alloc(88, letter)));
    expect(outcome([...split(first), split(first)[spare], ...split(second)])).toEqual([[first, second], 0]);
  });

  it('are given up before the identification comes round', () => {
    const between = Array(20_000).fill(frameOf(Buffer.alloc(8), { protocol: 1 }));
    expect(outcome([...split(A).slice(1), ...between, ...split(B)])).toEqual([[B], 2]);
  });

  it('keep the length of a packet whose fragments a switch has cut', () => {
    const { packets } = dissect(split(A).map((frame) => frame.subarray(0, -8)));
    expect(packets).toMatchObject([{ length: A.length, payload: A.subarray(0, 24) }]);
  });
});
