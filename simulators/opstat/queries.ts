// What LIST and SELECT mean.
import type { Tag } from '../../src/suites/opstat/data-reader.js';
import { BEGIN_DATA, deviceLines, END_DATA, labelLines, rowLine } from '../../src/suites/opstat/data-writer.js';
import {
  COMPARISONS,
  dateAndTime,
  lineOf,
  NAME_FIELDS,
  parseGranularity,
  parseMoment,
  type Selection,
  WILDCARD,
} from '../../src/suites/opstat/protocol.js';
import type { Archive, Sample, Series } from './archive.js';

/** Dates and times bound a period in which a series has to have data. */
function matches({ names, granularity, first, last }: Series, args: readonly string[]): boolean {
  const given = args.map((word) => (word === WILDCARD ? undefined : word));
  const [wanted, startDate, startTime = '00:00:00', endDate, endTime = '23:59:59'] = given.slice(NAME_FIELDS);
  return (
    names.every((name, index) => (given[index] ?? name) === name) &&
    (wanted === undefined || parseGranularity(wanted) === granularity) &&
    last >= (parseMoment(startDate ?? '', startTime) ?? -Infinity) &&
    first <= (parseMoment(endDate ?? '', endTime) ?? Infinity)
  );
}

/** §3.7: an entry for each value of the leftmost wildcard, cut after it. */
export function listEntries(archive: Archive, args: readonly string[]): string[] {
  const wildcard = args.indexOf(WILDCARD);
  const entries = archive
    .filter((series) => matches(series, args))
    .map(({ names, granularity, first, last }) => {
      const fields = [...names, String(granularity), ...dateAndTime(first), ...dateAndTime(last)];
      return lineOf(wildcard < 0 ? fields : fields.slice(0, wildcard + 1));
    });
  return [...new Set(entries)];
}

export interface Query extends Selection {
  series: Series;
  /** The granularity in seconds. */
  period: number;
}

/** Stored data of the right class and granularity come first. Otherwise the finest totals are aggregated. */
export function planQuery(archive: Archive, selection: Selection): Query | undefined {
  const { names, aggregation, condition } = selection;
  const period = parseGranularity(selection.granularity);
  if (period === undefined || (condition && !/^\d{1,40}$/.test(condition.value))) return undefined;
  const candidates = archive
    .filter((series) => series.names.every((name, index) => name === names[index]))
    .sort((a, b) => a.granularity - b.granularity);
  const stored = (kind: Series['kind']): Series | undefined =>
    candidates.find((each) => each.kind === kind && each.granularity === period);
  const series =
    stored(aggregation === 'PEAK' ? 'peak' : 'total') ??
    (aggregation
      ? candidates.find(({ kind, granularity }) => kind === 'total' && period % granularity === 0)
      : stored('peak'));
  return series && { ...selection, series, period };
}

/** A period ends at a multiple of the granularity, includes that end, and is stamped with it. */
function* aggregated(
  samples: Iterable<Sample | undefined>,
  { period, aggregation }: Query,
): Generator<Sample | undefined> {
  let open: Sample | undefined;
  let value = 0n;
  for (const sample of samples) {
    const time = sample && Math.ceil(sample.time / period) * period;
    const closes = open !== undefined && time !== undefined && time !== open.time;
    yield open && closes ? { ...open, value: String(value) } : undefined;
    if (!sample || time === undefined) continue;
    if (!open || closes) [open, value] = [{ ...sample, time, delta: 0 }, 0n];
    const next = BigInt(sample.value);
    value = aggregation === 'TOTAL' ? value + next : next > value ? next : value;
    open.delta += sample.delta;
  }
  if (open) yield { ...open, value: String(value) };
}

function* filtered(
  samples: Iterable<Sample | undefined>,
  keep: (sample: Sample) => boolean,
): Generator<Sample | undefined> {
  for (const sample of samples) yield sample && keep(sample) ? sample : undefined;
}

/** Both ends of the range are included. The condition applies to the rows as they are returned. */
export function resultOf(query: Query): Iterable<Sample | undefined> {
  const { series, start, end, period, condition } = query;
  const inRange = filtered(series.samples(), ({ time }) => time >= start && time <= end);
  const rows = period === series.granularity ? inRange : aggregated(inRange, query);
  if (!condition) return rows;
  const limit = BigInt(condition.value);
  return filtered(rows, ({ value }) => COMPARISONS[condition.comparison](BigInt(value), limit));
}

/** What a SELECT has found. */
export interface Extent {
  rows: number;
  first: number;
  last: number;
}

/** The result in RFC 1404 form. `found` is kept up to date with the rows so far. */
export function* encoded(query: Query, label: Extent, found: Extent): Generator<string | undefined> {
  const { series, period, aggregation } = query;
  const kind = aggregation === 'PEAK' ? 'peak' : series.kind;
  // A peak is over polls of the source's granularity (RFC 1404 Appendix B).
  const polling = kind === series.kind ? series.polling : series.granularity;
  const tag: Tag = { name: 'V1', kind, variables: [{ name: series.names[3] ?? '', polling, aggregation: period }] };
  let device: readonly string[] | undefined;
  for (const sample of resultOf(query)) {
    if (!sample) {
      yield undefined;
      continue;
    }
    if (sample.device !== device && sample.device.join() !== device?.join()) {
      if (device) yield END_DATA;
      yield* labelLines({ start: label.first, stop: label.last, file: 'selection' });
      yield* deviceLines({ fields: [...sample.device], tags: [tag] });
      yield BEGIN_DATA;
    }
    const { time, delta, value } = sample;
    device = sample.device;
    found.first = found.rows === 0 ? time : Math.min(found.first, time);
    found.last = found.rows++ === 0 ? time : Math.max(found.last, time);
    yield rowLine({ time, tag, delta, values: [value] });
  }
  if (device) yield END_DATA;
}
