// Given steps: what the connection does to the byte streams.
import type { LinkSettings } from '../../src/core/link.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { type OpstatRig, step } from './rig.js';

function impair(rig: OpstatRig, settings: Partial<LinkSettings>, allowance: Micros): void {
  const { outbound, inbound } = rig.stage.bench;
  for (const link of [outbound, inbound]) link.change(settings);
  rig.allowance += allowance;
}

step('a connection of {rate} with {time} delay', (rig, rate: BitRate, delay: Micros) =>
  impair(rig, { rate, delay }, 4 * delay + (1e6 / rate) * SECOND),
);
// A few losses in a row double the timeout each.
step('the connection loses {percent} of its segments', (rig, loss: number) => impair(rig, { loss }, 120 * SECOND));
step('what the peer sends arrives in pieces of at most {int} octet(s)', (rig, chop: number) => {
  rig.stage.bench.outbound.change({ chop: Math.max(chop, 1) });
  rig.allowance += 5 * SECOND;
});
