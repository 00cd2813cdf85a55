// Then steps on the capacity that a test has measured.
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { type BitRate, formatRate, MBIT, SECOND } from '../../src/core/units.js';
import type { Measurements } from '../../src/suites/udpstp/judge/measurements.js';
import { step, type UdpstpFixture } from './fixture.js';

/** The share by which a capacity may be further off in real time: a stall moves packets into the next sub-interval. */
function measuringError({ driver }: UdpstpFixture): number {
  return 0.02 * (driver.profile?.tolerance ?? 0) + driver.longestStall / SECOND;
}

/** The sub-intervals of the first test. This ends the observation. */
function measured({ world }: UdpstpFixture): BitRate[] {
  world.measured = true;
  const measurements = world.observer.stop()[0]?.measurements as Measurements | undefined;
  const rates = measurements?.subIntervals.map(({ ipCapacityMbps }) => ipCapacityMbps * MBIT) ?? [];
  if (rates.length === 0) throw new Undecided('no sub-interval was reported');
  return rates;
}

function expectRate(fixture: UdpstpFixture, what: string, rate: BitRate, tolerance: number, expected: BitRate): void {
  const { maxRate = Infinity, bandwidthLimit = Infinity } = fixture.driver.settings.options;
  if (Math.min(maxRate, bandwidthLimit * MBIT) < expected)
    throw new NotApplicable('the subject is limited to less than the capacity of the path');
  const off = Math.abs(rate / expected - 1) > tolerance + measuringError(fixture);
  fixture.world.expect(
    off && `expected ${what} of ${formatRate(expected)}, measured ${formatRate(rate)}`,
    undefined,
    'udpstp.rate.finds-capacity',
  );
}

step('the measured capacity is within {percent} of {rate}', (fixture, tolerance: number, expected: BitRate) =>
  expectRate(fixture, 'a capacity', Math.max(...measured(fixture)), tolerance, expected),
);
step('the last sub-interval measures within {percent} of {rate}', (fixture, tolerance: number, expected: BitRate) =>
  expectRate(fixture, 'a last sub-interval', measured(fixture).at(-1) ?? 0, tolerance, expected),
);
step('no sub-interval measures more than that limit', (fixture) => {
  const [rate, limit] = [Math.max(...measured(fixture)), fixture.driver.settings.options.maxRate ?? 0];
  if (limit * 1.2 > (fixture.link.rate ?? Infinity))
    throw new NotApplicable('the limit is not below the capacity of the path');
  fixture.world.expect(
    rate > limit * (1.02 + measuringError(fixture)) && `it sent ${formatRate(rate)}; its limit is ${formatRate(limit)}`,
  );
});
