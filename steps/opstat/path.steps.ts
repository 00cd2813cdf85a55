// Given steps: what the connection does to the byte streams.
import type { LinkSettings } from '../../src/core/link.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { type OpstatFixture, step } from './fixture.js';

function impair(fixture: OpstatFixture, settings: Partial<LinkSettings>, allowance: Micros): void {
  const { outbound, inbound } = fixture.driver.testbed;
  for (const link of [outbound, inbound]) link.change(settings);
  fixture.allowance += allowance;
}

step('a connection of {rate} with {time} delay', (fixture, rate: BitRate, delay: Micros) =>
  impair(fixture, { rate, delay }, 4 * delay + (1e6 / rate) * SECOND),
);
// A few losses in a row double the timeout each.
step('the connection loses {percent} of its segments', (fixture, loss: number) =>
  impair(fixture, { loss }, 120 * SECOND),
);
step('what the peer sends arrives in pieces of at most {int} octet(s)', (fixture, chop: number) => {
  fixture.driver.testbed.outbound.change({ chop: Math.max(chop, 1) });
  fixture.allowance += 5 * SECOND;
});
