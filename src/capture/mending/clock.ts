// Puts the recorder's clock right, as far as the traffic shows how. A fault of the recorder is told from one of a sender
// by who jumps: a sender's own times go on evenly across a step of the recorder's clock, and the other way round.
import { type Micros, MILLISECOND, SECOND } from '../../core/units.js';
import type { Fault } from './faults.js';
import type { Flow, Survey } from './survey.js';

const DAY: Micros = 86_400 * SECOND;
const YEAR: Micros = 365 * DAY;
/** No recording is dated after the year 2200. */
const LATEST: Micros = 230 * YEAR;
/** By which one unit of time may be taken for another. */
const FACTORS = [1e-6, 1e-3, 0.01, 0.1, 10, 100, 1e3, 1e6];
/** A smaller step back is within what a recorder's timestamps wander, and a finer tick harms no check. */
export const NOISE: Micros = 5 * MILLISECOND;
/** A smaller step forward is within the allowance of every check. */
const SLACK: Micros = 100 * MILLISECOND;
/** No test outlives such a silence, so no path holds its packets up for as long. */
const LONGEST_DELAY: Micros = 3 * SECOND;
const JUMPS_COMPARED = 1000;
const WANDERING_STEPS = 3;
/** Fewer datagrams may pass at one instant, or on whole seconds, in a simulation. */
const TELLING_PACKETS = 100;

/** The packets of a flow that carry their sender's time. */
function dated({ sent }: Survey, { packets }: Flow): number[] {
  return packets.filter((index) => !Number.isNaN(sent[index]));
}

function isTelling({ flow }: Survey, clocks: Map<Flow, number[]>): boolean {
  return clocks.size > 0 || flow.filter(({ tcp }) => !tcp).length >= TELLING_PACKETS;
}

/** A frame without a time takes that of the one before it. */
function fillGaps({ time, frame }: Survey): Fault[] {
  // A simulator's clock may begin at 0.
  const gap = time.indexOf(0);
  let last = time.find((each) => each > 0) ?? 0;
  if (gap < 0 || last < DAY) return [];
  for (const [index, each] of time.entries()) last = time[index] = each || last;
  return [{ kind: 'undated', frame: frame[gap] ?? 0, amount: 0 }];
}

/** How fast the recorder's clock mostly runs against a sender's. */
function paceOf({ time, sent }: Survey, packets: number[]): number | undefined {
  const paces = [];
  let [from = 0] = packets;
  for (const index of packets) {
    const elapsed = (sent[index] ?? 0) - (sent[from] ?? 0);
    if (Math.abs(elapsed) < SLACK / 2) continue;
    paces.push(((time[index] ?? 0) - (time[from] ?? 0)) / elapsed);
    from = index;
  }
  return paces.sort((a, b) => a - b)[paces.length >> 1];
}

/** Either the date shows a wrong unit, or two senders agree against the recorder. */
function rescale(survey: Survey, clocks: Map<Flow, number[]>): Fault[] {
  const { time, frame, date = NaN } = survey;
  const [first = 0] = time;
  const paces = [...clocks.values()].flatMap((packets) => paceOf(survey, packets) ?? []);
  const byDate =
    FACTORS.find((each) => date > YEAR && Math.abs(first / each - date) < DAY) ??
    (first > LATEST ? FACTORS.find((each) => first / each < LATEST) : undefined);
  const factor =
    byDate ?? [1e3, 1e-3].find((each) => paces.length > 1 && paces.every((pace) => pace > each / 2 && pace < each * 2));
  if (factor === undefined) return [];
  const origin = first / (byDate ?? 1);
  for (const [index, each] of time.entries()) time[index] = Math.round(origin + (each - first) / factor);
  return [{ kind: 'unit', frame: frame[0] ?? 0, amount: factor }];
}

/** The tick of a clock that stands still while the traffic goes on. */
function coarseTick(survey: Survey, clocks: Map<Flow, number[]>): Micros | undefined {
  const { time, sent } = survey;
  const stoodStill = [...clocks.values()].some((packets) => {
    let [still, all] = [0, 0];
    packets.reduce((before, index) => {
      const elapsed = Math.min(Math.abs((sent[index] ?? 0) - (sent[before] ?? 0)), LONGEST_DELAY);
      all += elapsed;
      if (time[index] === time[before]) still += elapsed;
      return index;
    });
    return still > all / 2;
  });
  const wholeSeconds =
    isTelling(survey, clocks) &&
    time.every((each) => each % SECOND < MILLISECOND) &&
    time.length > 2 * new Set(time.map((each) => Math.floor(each / SECOND))).size;
  if (wholeSeconds) return SECOND;
  if (!stoodStill) return undefined;
  const sorted = Float64Array.from(time).sort();
  const tick = sorted.reduce(
    (least, each, at) => Math.min(least, each - (sorted[at - 1] ?? each) || Infinity),
    Infinity,
  );
  return tick >= NOISE ? tick : undefined;
}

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

function removeSteps(survey: Survey, clocks: Map<Flow, number[]>, tick: Micros): Fault[] {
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

/** Changes the times of the survey, and returns what was wrong with them. */
export function mendClock(survey: Survey): Fault[] {
  const clocks = new Map(
    [...survey.flows.values()]
      .map((flow) => [flow, dated(survey, flow)] as const)
      .filter(([, { length }]) => length > 1),
  );
  const [{ time, frame }, undated] = [survey, fillGaps(survey)];
  const [first = Infinity] = time;
  if (time.every((each) => each === first)) {
    const telling = first < DAY || isTelling(survey, clocks);
    return telling ? [{ kind: 'undated', frame: frame[0] ?? 0, amount: 0 }] : undated;
  }
  const unit = rescale(survey, clocks);
  const tick = undated.length > 0 ? undefined : coarseTick(survey, clocks);
  const coarse: Fault[] = tick ? [{ kind: 'coarse', frame: frame[0] ?? 0, amount: tick }] : [];
  return [...undated, ...unit, ...coarse, ...removeSteps(survey, clocks, tick ?? 0)];
}
