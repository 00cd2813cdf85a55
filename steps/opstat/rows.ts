// Compares what a server returns with its own raw data, under every sensible reading of the RFC.
import { Checker, Scoreboard } from '../../src/core/scoreboard.js';
import { DataReader, type Row } from '../../src/suites/opstat/data-reader.js';
import { formatTimestamp } from '../../src/suites/opstat/data-writer.js';

export interface Point {
  time: number;
  value: bigint;
}

/** The sound rows among the lines of an answer. */
export function rowsOf(lines: readonly string[]): Row[] {
  const rows: Row[] = [];
  const reader = new DataReader(new Checker(new Scoreboard(), '', ''), (row) => rows.push(row));
  for (const line of lines) reader.line(line, 0);
  return rows;
}

/** A tag may stand for several variables and classes. This takes the one asked for, or else the first. */
export function pointsOf(lines: readonly string[], variable: string, kind: 'total' | 'peak'): Point[] {
  const columns = new Map<string, { fit: number; points: Point[] }>();
  for (const { time, tag, values } of rowsOf(lines)) {
    for (const [index, { name }] of tag.variables.entries()) {
      const key = `${tag.name} ${index}`;
      const fit = 2 * Number(name.toLowerCase().includes(variable.toLowerCase())) + Number(tag.kind === kind);
      const column = columns.get(key) ?? { fit, points: [] };
      columns.set(key, column);
      column.points.push({ time, value: BigInt(values[index] ?? 0) });
    }
  }
  return [...columns.values()].sort((a, b) => b.fit - a.fit)[0]?.points.sort((a, b) => a.time - b.time) ?? [];
}

export function differenceBetween(expected: readonly Point[], actual: readonly Point[]): string | undefined {
  const show = (point: Point | undefined): string =>
    point ? `${point.value} at ${formatTimestamp(point.time)}` : 'no further row';
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    if (show(expected[index]) !== show(actual[index]))
      return `expected ${show(expected[index])}, saw ${show(actual[index])}`;
  }
  return undefined;
}

export const REDUCTIONS = {
  total: (values: bigint[]) => values.reduce((sum, value) => sum + value),
  peak: (values: bigint[]) => values.reduce((most, value) => (value > most ? value : most)),
  mean: (values: bigint[]) => values.reduce((sum, value) => sum + value) / BigInt(values.length),
};

/**
 * A row may be stamped anywhere in its period, and the periods at the ends of the range may be cut or left out. So
 * this tries each place of the stamp, and looks only at the periods that the raw data fill.
 *
 * Returns nothing if one place explains all of those, and otherwise the first mismatch under the best.
 */
export function aggregationFault(
  raw: readonly Point[],
  rows: readonly Point[],
  [period, factor]: [number, number],
  reduction: keyof typeof REDUCTIONS,
): string | undefined {
  const span = period * factor;
  const attempts = Array.from({ length: factor + 2 }, (_, index) => (index - 1) * period).map((shift) => {
    const full = rows.flatMap(({ time, value }) => {
      const values = raw
        .filter((point) => point.time > time + shift - span && point.time <= time + shift)
        .map((point) => point.value);
      return values.length === factor ? { time, value, expected: REDUCTIONS[reduction](values) } : [];
    });
    // A mean may be rounded either way.
    const wrong = full.filter(
      ({ value, expected }) => value !== expected && !(reduction === 'mean' && value === expected + 1n),
    );
    return { full: full.length, wrong };
  });
  const needed = Math.max(1, Math.floor(raw.length / factor) - 2);
  const covering = attempts.filter(({ full }) => full >= needed);
  if (covering.length === 0)
    return `for ${raw.length} rows of ${period} s expected at least ${needed} of ${span} s, saw ${rows.length}`;
  const [first] = covering.sort((a, b) => a.wrong.length - b.wrong.length)[0]?.wrong ?? [];
  return (
    first &&
    `by its own rows of ${period} s, expected ${first.expected} at ${formatTimestamp(first.time)}, saw ${first.value}`
  );
}
