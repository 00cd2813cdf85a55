// Puts packets in the order of their times, except that no answer comes before what it answers. Where one would, its
// direction has a clock that is behind, and is held back by as much from then on. That makes the recording one that
// could have been taken somewhere on the path, which is all that a judge takes it for.
import TinyQueue from 'tinyqueue';
import { addToGroup } from '../../core/groups.js';
import { type Micros, MILLISECOND } from '../../core/units.js';
import type { Fault } from './faults.js';
import type { Survey } from './survey.js';

/** So often a cue that leads in a circle is given up, before all are. */
const ATTEMPTS = 8;
const LONGEST_WAIT: Micros = 100 * MILLISECOND;

interface Direction {
  packets: number[];
  next: number;
  delay: Micros;
  /** The index and the time of its next packet. */
  index: number;
  time: Micros;
}

export interface Ordering {
  order: number[];
  /** By index. They never fall along `order`, and rise wherever the order of the file is left. */
  times: Float64Array;
  faults: Fault[];
}

function directionsOf({ flows, time }: Survey, left: ReadonlySet<number>): number[][] {
  const directions = new Map<string, number[][]>();
  for (const { direction, packets } of flows.values()) addToGroup(directions, direction, packets);
  return [...directions.values()].map((lists) =>
    lists
      .flat()
      .filter((index) => !left.has(index))
      .sort((a, b) => (time[a] ?? 0) - (time[b] ?? 0) || a - b),
  );
}

/** For each cue that an answer from elsewhere has to wait for, the first packet that gives it. */
function giversOf({ gives, answers, time, flow, within }: Survey): Map<number, number> {
  const givers = new Map<number, number>();
  for (const [index, cues = []] of gives.entries())
    for (const cue of cues) if ((time[index] ?? 0) < (time[givers.get(cue) ?? -1] ?? Infinity)) givers.set(cue, index);
  for (const [index, cue] of answers.entries()) {
    const giver = cue ? givers.get(cue) : undefined;
    if (giver === undefined) continue;
    const another = (time[giver] ?? 0) - (time[index] ?? 0) > (within.get(cue) ?? Infinity);
    if (another || flow[giver]?.direction === flow[index]?.direction) givers.delete(cue);
  }
  return givers;
}

/** Returns the packets that wait for one another, if no order meets all cues. */
function merge(survey: Survey, lists: number[][], awaited: Set<number>): Ordering | number[] {
  const { time, gives, answers, flow, frame } = survey;
  const ordering: Ordering = { order: [], times: new Float64Array(survey.size), faults: [] };
  const ready = new TinyQueue<Direction>([], (a, b) => a.time - b.time || a.index - b.index);
  const waiting = new Map<number, Direction[]>();
  const advance = (direction: Direction): void => {
    direction.index = direction.packets[direction.next++] ?? -1;
    direction.time = (time[direction.index] ?? 0) + direction.delay;
    if (direction.index >= 0) ready.push(direction);
  };
  const release = (cue: number): Direction[] => {
    const held = waiting.get(cue) ?? [];
    awaited.delete(cue);
    waiting.delete(cue);
    return held;
  };
  for (const packets of lists) advance({ packets, next: 0, delay: 0, index: 0, time: 0 });

  let [latest, previous, skipped, knownWaiting] = [-Infinity, -1, 0, 0];
  for (let direction = ready.pop(); direction; direction = ready.pop()) {
    const { index } = direction;
    const needed = answers[index] ?? 0;
    if (awaited.has(needed)) {
      addToGroup(waiting, needed, direction);
      if (flow[index]?.known) knownWaiting++;
      continue;
    }
    // What separates two clocks is no time that has passed, and must not make a conversation look abandoned. A
    // wait in other traffic is to change nothing.
    if (knownWaiting > 0 && previous >= 0) skipped += Math.max(0, direction.time - skipped - latest - LONGEST_WAIT);
    latest = ordering.times[index] = Math.max(direction.time - skipped, latest + Number(index < previous));
    ordering.order.push((previous = index));
    for (const held of gives[index]?.flatMap(release) ?? []) {
      if (flow[held.index]?.known) knownWaiting--;
      const lead = direction.time - held.time;
      held.delay += lead;
      held.time = direction.time;
      const place = { flow: flow[held.index], frame: frame[held.index] ?? 0 };
      // With one time for both, only the order of the file was wrong.
      if (held.delay === 0) ordering.faults.push({ kind: 'disorder', ...place, amount: 1 });
      else if (lead > 0) ordering.faults.push({ kind: 'skew', ...place, amount: held.delay });
      ready.push(held);
    }
    advance(direction);
  }
  return waiting.size === 0 ? ordering : [...waiting.values()].flat().map(({ index }) => index);
}

/** The order of the file, if that meets all cues. Then it is the clock that has gone back. */
function inFileOrder(survey: Survey, left: ReadonlySet<number>, givers: Map<number, number>): Ordering | undefined {
  const { time, answers, frame } = survey;
  if (answers.some((cue, index) => (givers.get(cue) ?? 0) > index)) return undefined;
  const order = [...time.keys()].filter((index) => !left.has(index));
  const times = new Float64Array(survey.size);
  const step: Fault = { kind: 'step', frame: 0, amount: 0 };
  let latest = -Infinity;
  for (const index of order) {
    const fall = (time[index] ?? 0) - latest;
    if (fall < step.amount) Object.assign(step, { frame: frame[index], amount: fall });
    latest = times[index] = Math.max(latest, time[index] ?? 0);
  }
  return { order, times, faults: [step] };
}

/** @param left are the packets to leave out. */
export function causalOrder(survey: Survey, left: ReadonlySet<number>): Ordering {
  const { time, answers, flow, frame } = survey;
  const lists = directionsOf(survey, left);
  const givers = giversOf(survey);
  const leadOf = (index: number): Micros => (time[givers.get(answers[index] ?? 0) ?? 0] ?? 0) - (time[index] ?? 0);
  const contradictions: Fault[] = [];
  for (let attempt = 1; ; attempt++) {
    const result = merge(survey, lists, new Set(givers.keys()));
    if (!Array.isArray(result)) return { ...result, faults: [...result.faults, ...contradictions] };
    const asWritten = attempt === 1 && inFileOrder(survey, left, givers);
    if (asWritten) return asWritten;
    // Of a circle, the cue that is furthest from its answer is the least credible.
    const worst = result.reduce((a, b) => (leadOf(b) > leadOf(a) ? b : a));
    const all = attempt === ATTEMPTS;
    contradictions.push({
      kind: 'contradiction',
      flow: all ? undefined : flow[worst],
      frame: frame[worst] ?? 0,
      amount: 0,
    });
    if (all) givers.clear();
    else givers.delete(answers[worst] ?? 0);
  }
}
