// Packets that are in a recording more than once. A network duplicates a packet now and then, and a recorder all that
// goes one way. Copies by another leg are told as they come (`copies.ts`), if they come soon.
import { addToGroup } from '../../core/groups.js';
import { type Micros, MILLISECOND, SECOND } from '../../core/units.js';
import type { Flow, Survey } from './survey.js';

/** A packet that comes again later than this was sent again. */
const COPY_WINDOW: Micros = 100 * MILLISECOND;
const COPIED_SHARE = 0.75;
/** What comes again so long after its end is a test of its own to any judge. */
const PAUSE: Micros = 4 * SECOND;

/** TCP is left out: reassembly takes each octet once, whoever repeats it. */
function grouped({ flows }: Survey, keyOf: (flow: Flow) => string): Flow[][] {
  const groups = new Map<string, Flow[]>();
  for (const flow of flows.values()) if (!flow.tcp) addToGroup(groups, keyOf(flow), flow);
  return [...groups.values()];
}

/** The sightings of each packet that these flows hold, by the same leg. */
function sightingsIn({ identity, leg, time }: Survey, flows: Flow[]): number[][] {
  const all: number[][] = [];
  for (const { packets } of flows) {
    const latest = new Map<number, number[]>();
    for (const index of packets) {
      const key = (identity[index] ?? 0) + (leg[index] ?? 0);
      const known = latest.get(key);
      if (known && Math.abs((time[index] ?? 0) - (time[known[0] ?? 0] ?? 0)) < COPY_WINDOW) known.push(index);
      else latest.set(key, (all[all.length] = [index]));
    }
  }
  return all;
}

/** If the recorder shows everything twice, four sightings are a packet and its duplicate. */
export function copiesIn(survey: Survey): Set<number> {
  const copies = new Set<number>();
  const directions = grouped(survey, ({ direction }) => direction).map((flows) => sightingsIn(survey, flows));
  // A lone packet that comes twice is the network's work, unless all others do too.
  const once = directions.some((all) => all.every(({ length }) => length === 1));
  for (const all of directions) {
    const counts = Uint32Array.from(all, ({ length }) => length).sort();
    const times = counts[Math.floor(all.length * (1 - COPIED_SHARE))] ?? 1;
    if (times === 1 || (all.length === 1 && once)) continue;
    for (const sightings of all) {
      const kept = Math.max(1, Math.round(sightings.length / times));
      for (const [at, index] of sightings.entries()) if (at % times !== 0 || at >= kept * times) copies.add(index);
    }
  }
  return copies;
}

/** What a second recorder has added, whose clock is ahead. Only a packet with its sender's time is never sent again. */
export function secondRecorderIn(survey: Survey): Set<number> {
  const { identity, leg, time, sent } = survey;
  const added = new Set<number>();
  for (const flows of grouped(survey, ({ source, destination }) => `${source} ${destination}`)) {
    const packets = flows.flatMap((flow) => flow.packets);
    const earliest = new Map<number | undefined, number>();
    for (const index of packets)
      if ((time[index] ?? 0) < (time[earliest.get(identity[index]) ?? -1] ?? Infinity))
        earliest.set(identity[index], index);
    const times = Float64Array.from(earliest.values(), (index) => time[index] ?? 0).sort();
    // From the median, since a packet that only the second recorder has would stretch it.
    const span = ((times[times.length >> 1] ?? 0) - (times[0] ?? 0)) * 2;
    const late = packets.filter((index) => {
      const first = earliest.get(identity[index]) ?? index;
      const lag = (time[index] ?? 0) - (time[first] ?? 0);
      return lag >= (leg[index] === leg[first] ? COPY_WINDOW : SECOND) && lag < span + PAUSE;
    });
    const dated = (list: Iterable<number>): number => [...list].filter((index) => !Number.isNaN(sent[index])).length;
    if (dated(late) > COPIED_SHARE * dated(earliest.values())) for (const index of late) added.add(index);
  }
  return added;
}
