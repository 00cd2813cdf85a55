// Date-time groups (5.6.15).
import { type Micros, MILLISECOND } from '../../core/units.js';
import type { Dtg } from './header.js';

const RANGES = {
  year: [0, 99],
  month: [1, 12],
  day: [1, 31],
  hour: [0, 23],
  minute: [0, 59],
  second: [0, 59],
} as const;

/** In revision D the seconds may be left open, and then count as 0. */
export const NO_STATEMENT = 63;

export function dtgAt(time: Micros): Dtg {
  const date = new Date(time / MILLISECOND);
  return {
    year: date.getUTCFullYear() % 100,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** Years 95 to 99 are of the twentieth century. */
export function timeOfDtg({ year, month, day, hour, minute, second }: Dtg): Micros {
  return Date.UTC(year + (year >= 95 ? 1900 : 2000), month - 1, day, hour, minute, second % NO_STATEMENT) * MILLISECOND;
}

/** The elements that are outside the ranges of Table VIII. */
export function illegalElements(dtg: Dtg): (keyof typeof RANGES)[] {
  return (Object.keys(RANGES) as (keyof typeof RANGES)[]).filter(
    (name) => dtg[name] < RANGES[name][0] || dtg[name] > RANGES[name][1],
  );
}

/** The date and the extension alone, which is what identifies a message. */
export function dtgOf({ year, month, day, hour, minute, second, extension }: Dtg): Dtg {
  return { year, month, day, hour, minute, second, extension };
}

export function formatDtg({ year, month, day, hour, minute, second, extension }: Dtg): string {
  const two = (values: number[]): string[] => values.map((value) => String(value).padStart(2, '0'));
  return `${two([year, month, day]).join('-')} ${two([hour, minute, second]).join(':')}${extension === undefined ? '' : ` #${extension}`}`;
}
