// Files that go back over the same time are taken for recordings of their own. They may also be parts of one: a tap
// writes a file for each direction, and `cat dump*` puts `dump10` before `dump2`. In no direction do such parts mingle.
import type { Micros } from '../../core/units.js';
import type { Survey } from './survey.js';

/** They may meet at their ends, in this share of their packets. */
const MINGLED_SHARE = 0.2;

/** @param each has the times of one direction in each file. */
function mingle(each: Micros[][]): boolean {
  const owners = new Map<Micros, number>();
  // A time that several have belongs to none.
  for (const [owner, times] of each.entries())
    for (const time of times) owners.set(time, (owners.get(time) ?? owner) === owner ? owner : NaN);
  const inTurn = Array.from(Float64Array.from(owners.keys()).sort(), (time) => owners.get(time));
  const changes = inTurn.filter((owner, at) => owner !== inTurn[Math.max(0, at - 1)]).length;
  const sizes = each.map((times) => new Set(times).size).filter((size) => size > 0);
  const alike = inTurn.every(Number.isNaN);
  return alike || changes > Math.max(sizes.length + 1, MINGLED_SHARE * Math.min(...sizes));
}

export function areOneRecording(surveys: readonly Survey[]): boolean {
  const directions = new Map<string, Micros[][]>();
  for (const [owner, { flows, time }] of surveys.entries()) {
    for (const { known, tcp, source, destination, packets } of flows.values()) {
      if (!known && !tcp) continue;
      const each = directions.get(`${source} ${destination}`) ?? surveys.map((): Micros[] => []);
      directions.set(`${source} ${destination}`, each);
      for (const index of packets) each[owner]?.push(time[index] ?? 0);
    }
  }
  return surveys.length > 1 && ![...directions.values()].some(mingle);
}
