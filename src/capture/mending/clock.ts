// Puts the recorder's clock right, as far as the senders' own times show how: its gaps, its unit, its tick and its steps.
import { type Micros, MILLISECOND, SECOND } from '../../core/units.js';
import type { Fault } from './faults.js';
import { LONGEST_DELAY, NOISE, removeSteps, SLACK } from './steps.js';
import type { Flow, Survey } from './survey.js';

const DAY: Micros = 86_400 * SECOND;
const YEAR: Micros = 365 * DAY;
/** No recording is dated after the year 2200. */
const LATEST: Micros = 230 * YEAR;
/** By which one unit of time may be taken for another. */
const FACTORS = [1e-6, 1e-3, 0.01, 0.1, 10, 100, 1e3, 1e6];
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
