// Steps of the recorder's clock. One is told from a fault of a sender by who jumps: a sender's own times go on evenly
// across a step of the recorder's clock, and the other way round.
import { type Micros, MILLISECOND, SECOND } from '../../core/units.js';
import type { Fault } from './faults.js';
import type { Flow, Survey } from './survey.js';

/** A smaller step back is within what a recorder's timestamps wander, and a finer tick harms no check. */
export const NOISE: Micros = 5 * MILLISECOND;
/** A smaller step forward is within the allowance of every check. */
export const SLACK: Micros = 100 * MILLISECOND;
/** No test outlives such a silence, so no path holds its packets up for as long. */
export const LONGEST_DELAY: Micros = 3 * SECOND;
const JUMPS_COMPARED = 1000;
const WANDERING_STEPS = 3;

interface Jump {
  flow: Flow;
  /** The first packet after it. */
  index: number;
  size: Micros;
  /** Otherwise the path may have grown longer, unless the other direction jumps alike. */
  certain: boolean;
  /** It is taken for a frame out of order. */
  stray?: boolean;
}

/** A path that has held packets up delivers them at last, and the delay is back where it was. */
function lasts({ time, sent }: Survey, packets: number[], at: number, size: Micros): boolean {
  const offsetAt = (place: number): Micros => (time[packets[place] ?? 0] ?? 0) - (sent[packets[place] ?? 0] ?? 0);
  const until = (sent[packets[at] ?? 0] ?? 0) + SECOND / 2;
  for (let next = at; next < packets.length && (sent[packets[next] ?? 0] ?? 0) < until; next++)
    if (Math.abs(offsetAt(next) - offsetAt(at)) > size / 2) return false;
  return true;
}

function jumpsByClock(survey: Survey, flow: Flow, packets: number[], least: Micros): Jump[] {
  const { time, sent, sequence } = survey;
  return packets.flatMap((index, at) => {
    const before = packets[at - 1] ?? index;
    const [passed, elapsed] = [(time[index] ?? 0) - (time[before] ?? 0), (sent[index] ?? 0) - (sent[before] ?? 0)];
    const size = Math.round(passed - elapsed);
    if (Math.abs(elapsed) > LONGEST_DELAY) return [];
    // Where both clocks go back, the frames are out of order.
    const goesOn = elapsed === 0 ? (sequence[index] ?? 0) > (sequence[before] ?? 0) : elapsed > 0;
    const back = passed < 0 && (goesOn || size < Math.min(2 * elapsed, -SLACK));
    if (back || size > LONGEST_DELAY + least) return { flow, index, size, certain: true };
    const forward = size > least && passed > least && lasts(survey, packets, at, size);
    return forward ? { flow, index, size, certain: false } : [];
  });
}

/** Without a sender's clock only a step back shows, and no more of it than by which the time falls. */
function jumpsByOrder({ time, sequence }: Survey, flow: Flow): Jump[] {
  const { packets } = flow;
  return packets.flatMap((index, at) => {
    const [before = index, after = index] = [packets[at - 1], packets[at + 1]];
    const size = (time[index] ?? 0) - (time[before] ?? 0);
    const goesOn = flow.tcp
      ? (sequence[index] ?? 0) >= (sequence[before] ?? 0)
      : after !== index && (time[after] ?? 0) >= (time[index] ?? 0) && (time[after] ?? 0) < (time[before] ?? 0);
    return size < 0 && goesOn ? { flow, index, size, certain: true } : [];
  });
}

/** Where frames are often out of order, one more that is behind its neighbours is no step either. */
function markStrays({ time }: Survey, packets: number[], jumps: Jump[]): Jump[] {
  const timeAt = (at: number): Micros => time[packets[at] ?? -1] ?? NaN;
  const falls = [...packets.keys()].filter((at) => timeAt(at) < timeAt(at - 1));
  if (falls.length <= 2 * jumps.length) return jumps;
  const strays = new Set(falls.filter((at) => timeAt(at + 1) >= timeAt(at - 1)).map((at) => packets[at]));
  return jumps.map((jump) => ({ ...jump, stray: strays.has(jump.index) }));
}

/** @param clocks has the packets that carry their sender's time, for each flow with such. */
export function removeSteps(survey: Survey, clocks: Map<Flow, number[]>, tick: Micros): Fault[] {
  const { time, frame } = survey;
  const jumps = [...survey.flows.values()].flatMap((flow) => {
    const packets = clocks.get(flow);
    const own = packets ? jumpsByClock(survey, flow, packets, SLACK + tick) : jumpsByOrder(survey, flow);
    return markStrays(survey, packets ?? flow.packets, own);
  });
  const large = jumps.filter(({ size }) => Math.abs(size) > SLACK / 2).slice(0, JUMPS_COMPARED);
  const steps = jumps.flatMap((jump) => {
    if (jump.stray) return [];
    const { flow, index, size } = jump;
    const alike = (Math.abs(size) > SLACK / 2 ? large : []).filter(
      (other) =>
        Math.abs(other.size - size) < Math.abs(size) / 10 + SLACK / 5 &&
        Math.abs((time[other.index] ?? 0) - (time[index] ?? 0)) < SECOND,
    );
    const confirmed = jump.certain || alike.some((other) => other.flow.source === flow.destination && other !== jump);
    // One size for all flows keeps them in their order, and with the least no time falls.
    return confirmed ? { ...jump, size: Math.min(size, ...alike.map((other) => other.size)) } : [];
  });
  const sizes = new Map(steps.map(({ index, size }) => [index, size]));
  for (const { packets } of new Set(steps.map(({ flow }) => flow))) {
    let [error, floor] = [0, -Infinity];
    for (const [at, index] of packets.entries()) {
      const size = sizes.get(index) ?? 0;
      // Timestamps that wander are not to add up, nor to change the order of the file.
      if (Math.abs(size) >= NOISE) error += size;
      else if (size < 0) floor = time[packets[at - 1] ?? 0] ?? 0;
      const mended = (time[index] ?? 0) - error;
      time[index] = mended > floor - NOISE ? Math.max(mended, floor) : mended;
    }
  }
  const faultsOf = (kind: 'step' | 'wander', list: Jump[]): Fault[] =>
    list.map(({ flow, index, size }) => ({
      kind,
      flow,
      frame: frame[index] ?? 0,
      amount: kind === 'step' ? size : -size,
    }));
  const slight = jumps.filter(({ size, stray }) => stray === true || Math.abs(size) < NOISE);
  return [
    ...faultsOf(
      'step',
      steps.filter(({ size }) => Math.abs(size) >= NOISE),
    ),
    ...faultsOf('wander', slight.length >= WANDERING_STEPS ? slight : []),
  ];
}
