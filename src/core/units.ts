import { CannotJudge } from './errors.js';

/** Every time and duration in wireproof is a number of microseconds. */
export type Micros = number;
export const MILLISECOND: Micros = 1000;
export const SECOND: Micros = 1_000_000;

/** Every rate is in bits per second, counted at the IP layer. */
export type BitRate = number;
export const MBIT: BitRate = 1_000_000;

/** The pattern below takes cubic time on a long text that fails. */
const LONGEST_QUANTITY = 100;

function quantity(text: string, kind: string, scaleOf: (unit: string) => number | undefined, hint: string): number {
  const [, digits, unit = ''] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*(\S*)\s*$/.exec(text.length > LONGEST_QUANTITY ? '' : text) ?? [];
  const scale = Number(digits) === 0 && unit === '' ? 1 : scaleOf(unit);
  if (digits === undefined || scale === undefined) throw new CannotJudge(`"${text}" is not ${kind}. Write ${hint}.`);
  return Number(digits) * scale;
}

const TIME_UNITS = new Map([
  ['us', 1],
  ['µs', 1],
  ['ms', MILLISECOND],
  ['s', SECOND],
  ['second', SECOND],
  ['seconds', SECOND],
  ['min', 60 * SECOND],
]);

/** A time that may be negative, such as a clock offset. */
export function parseOffset(text: string): Micros {
  const hint = 'a number with us, ms, s or min, such as 10ms';
  return quantity(text, 'a time', (unit) => TIME_UNITS.get(unit.toLowerCase()), hint);
}

export function parseDuration(text: string): Micros {
  const duration = parseOffset(text);
  if (duration < 0 || duration > 86_400 * SECOND) throw new CannotJudge(`"${text}" must lie between 0s and a day.`);
  return duration;
}

export function parseRate(text: string): BitRate {
  const scaleOf = (unit: string): number | undefined => {
    // A capital B commonly means octets, so "MBps" is refused and not read as bits.
    const prefix = unit.includes('Bps') ? undefined : /^([kmg]?)(?:bit|bit\/s|bps)$/.exec(unit.toLowerCase())?.[1];
    return prefix === undefined ? undefined : 1000 ** ['', 'k', 'm', 'g'].indexOf(prefix);
  };
  const rate = quantity(text, 'a rate', scaleOf, 'a number with bit, kbit, Mbit or Gbit, such as 100Mbit');
  if (rate < 1) throw new CannotJudge(`"${text}" must be at least 1bit.`);
  return rate;
}

/** A percentage, as a fraction of one. */
export function parsePercentage(text: string): number {
  const hint = 'a number with %, such as 0.1%';
  const percent = quantity(text, 'a percentage', (unit) => (unit === '%' ? 1 : undefined), hint);
  if (percent < 0 || percent > 100) throw new CannotJudge(`"${text}" must lie between 0% and 100%.`);
  return percent / 100;
}

export function parseInteger(text: string, min: number, max: number): number {
  const value = /^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : NaN;
  if (!(value >= min && value <= max)) throw new CannotJudge(`"${text}" is not a whole number from ${min} to ${max}.`);
  return value;
}

export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

export function formatDuration(duration: Micros): string {
  return Math.abs(duration) >= SECOND ? `${round(duration / SECOND, 2)} s` : `${round(duration / MILLISECOND, 1)} ms`;
}

export function formatRate(rate: BitRate): string {
  return `${round(rate / MBIT, 2)} Mbit/s`;
}

/** "1 frame", "2 frames". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
