import { describe, expect, it } from 'vitest';
import { NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import { heldTo, ratesOf } from './bursts.js';

/** A burst of these lengths after each gap. */
function sent(lengths, gaps) {
  let time = 0;
  return gaps.flatMap((gap) => {
    time += gap;
    return lengths.map((length, index) => ({ length, sent: time + index, frame: 1 }));
  });
}

const steady = (gap) => Array(40).fill(gap);
/** A sender that is held up at every third burst, and does not make up for it. */
const stalling = (gap) => steady(gap).map((each, index) => (index % 3 === 0 ? each * 4 : each));
const RATE = { ...NO_SENDING_RATE, txInterval2: 1000, udpPayload2: 500, burstSize2: 2, udpAddon2: 100 };
const faultsOf = (loads) => heldTo(RATE, loads, 0).map(({ fault }) => fault);

describe('holding a sender to an srStruct', () => {
  it('does not take stalls for a wrong rate', () => {
    expect(faultsOf(sent([500, 500, 100], stalling(1000)))).toEqual([undefined, undefined]);
  });

  it.each([
    [[500, 100], 1000, ['expected 2 of 500 octets every 1000 µs, saw 1 every 1000 µs', undefined]],
    [[500, 500], 1000, [undefined, 'expected 1 of 100 octets every 1000 µs, saw 0 in 39001 µs']],
    [[500, 500, 100], 1200, [expect.stringMatching(/saw 2 every 1200/), expect.stringMatching(/saw 1 every 1200/)]],
  ])('finds bursts of %j every %i µs wrong', (lengths, gap, faults) => {
    expect(faultsOf(sent(lengths, steady(gap)))).toEqual(faults);
  });
});

it('rates compare exactly where a sender makes up for its late bursts', () => {
  const late = Array.from({ length: 40 }, (_, index) => (index % 2 === 0 ? 1900 : 100));
  const dated = (count) => sent([0], late).flatMap((burst) => Array(count).fill({ ...burst, length: 97 }));
  const rates = ratesOf([2, 3, 4, 5, 5].map(dated), true);
  expect(rates[4]).toEqual(rates[3]);
  expect(rates[3].low / rates[0].high).toBeCloseTo(2.5);
});

it('rates compare exactly where a table varies the burst, though the timer wanders', () => {
  const spans = [1, 2, 3, 4, 4].map((count, index) => sent(Array(count).fill(97), stalling(1000 + 20 * index)));
  const rates = ratesOf(spans, true);
  expect(rates[4]).toEqual(rates[3]);
  expect(rates[3].low / rates[0].high).toBeCloseTo(4);
});
