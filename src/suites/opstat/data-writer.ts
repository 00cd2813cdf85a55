// The lines of RFC 1404 §6.1, with a row of data on each.
import type { Device, Label, Row } from './data-reader.js';

export function formatTimestamp(seconds: number): string {
  const date = new Date(seconds * 1000);
  const day = (date.getUTCFullYear() * 100 + date.getUTCMonth() + 1) * 100 + date.getUTCDate();
  const time = (date.getUTCHours() * 100 + date.getUTCMinutes()) * 100 + date.getUTCSeconds();
  return String(day * 1e6 + time).padStart(14, '0');
}

export function labelLines({ start, stop, file }: Label): string[] {
  return ['BEGIN_LABEL', [formatTimestamp(start), formatTimestamp(stop), file].join(','), 'END_LABEL'];
}

export function deviceLines({ fields, tags }: Device): string[] {
  const tables = tags.map(({ name, kind, variables }) =>
    [name, kind, ...variables.flatMap((each) => [each.name, each.polling, each.aggregation])].join(','),
  );
  return ['BEGIN_DEVICE', fields.join(','), ...tables, 'END_DEVICE'];
}

export function rowLine({ time, tag, delta, values }: Pick<Row, 'time' | 'tag' | 'delta' | 'values'>): string {
  return `${formatTimestamp(time)},${tag.name},${delta},${values.join(',')}`;
}

export const BEGIN_DATA = 'BEGIN_DATA';
export const END_DATA = 'END_DATA';
