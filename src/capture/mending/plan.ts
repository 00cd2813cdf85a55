// A plan says how to read a recording as it should have been made: which packets to leave out, in what order to take
// the others, and at what times.
import { causalOrder, type Ordering } from './causal-order.js';
import { mendClock } from './clock.js';
import { copiesIn, secondRecorderIn } from './recorded-twice.js';
import type { Fault } from './faults.js';
import type { Flow, Survey } from './survey.js';

export type Plan = Ordering;

/** One fault for each flow that has some of these packets. */
function faultsOf(kind: Fault['kind'], { flow, frame }: Survey, packets: Iterable<number>): Fault[] {
  const faults = new Map<Flow | undefined, Fault>();
  for (const index of packets) {
    const fault = faults.get(flow[index]) ?? { kind, flow: flow[index], frame: frame[index] ?? 0, amount: 0 };
    fault.amount++;
    faults.set(flow[index], fault);
  }
  return [...faults.values()];
}

/** Changes the survey. */
export function planOf(survey: Survey): Plan {
  let latest = -Infinity;
  const behind = [...survey.time.keys()].filter((index) => {
    const time = survey.time[index] ?? 0;
    return time < (latest = Math.max(latest, time));
  });
  const second = secondRecorderIn(survey);
  for (const flow of second.size > 0 ? survey.flows.values() : [])
    flow.packets = flow.packets.filter((index) => !second.has(index));
  const clockFaults = mendClock(survey);
  const copies = copiesIn(survey);
  const { order, times, faults } = causalOrder(survey, new Set([...second, ...copies]));
  // A fault of the clock makes times fall too, and is not to be named twice.
  const misdated = [...clockFaults, ...faults].filter(({ kind }) =>
    ['step', 'wander', 'skew', 'undated'].includes(kind),
  );
  const hosts = new Set(misdated.flatMap(({ flow }) => (flow ? [flow.source, flow.destination] : [undefined])));
  const disorder = hosts.has(undefined) ? [] : behind.filter((index) => !hosts.has(survey.flow[index]?.source));
  return {
    order,
    times,
    faults: [
      ...faultsOf('recorders', survey, second),
      ...faultsOf('copies', survey, copies),
      ...faultsOf('disorder', survey, disorder),
      ...clockFaults,
      ...faults,
    ],
  };
}
