// Builds a statistics file from its fields, legal or not. The counts follow from the records unless they are given.
import { z } from 'zod';
import { mapping } from '../../live/yaml-file.js';
import { TYPES } from './vocabulary.js';

const text = z.string();

const record = mapping({
  registry: text.optional(),
  cc: text.default(''),
  type: text,
  start: text,
  value: text,
  date: text.default(''),
  status: text,
  /** Without it the record has the 7 fields of the older format. */
  id: text.optional(),
  extensions: z.array(text).default([]),
});

export const RIR_SHAPE = {
  header: mapping({
    version: text,
    registry: text,
    serial: text,
    records: text,
    startDate: text,
    endDate: text,
    offset: text,
  })
    .partial()
    .default({}),
  /** In place of the counts by type. */
  summaries: z.record(text, text).optional(),
  records: z.array(record).default([]),
  /** Further lines, as they stand. */
  lines: z.array(text).default([]),
};

export function encodeStatistics({
  header,
  summaries,
  records,
  lines,
}: z.infer<z.ZodObject<typeof RIR_SHAPE>>): string {
  const dates = records
    .map(({ date }) => date)
    .filter((date) => /^[1-9]\d{7}$/.test(date))
    .sort();
  const {
    version = '2.3',
    registry = 'apnic',
    serial = '1',
    startDate = dates[0] ?? '19700101',
    endDate = dates.at(-1) ?? '19700101',
    offset = '+0000',
  } = header;
  const counts =
    summaries ??
    Object.fromEntries(TYPES.map((type) => [type, String(records.filter((each) => each.type === type).length)]));
  const rows = [
    [version, registry, serial, header.records ?? String(records.length), startDate, endDate, offset],
    ...Object.entries(counts).map(([type, count]) => [registry, '*', type, '*', count, 'summary']),
    ...records.map(({ cc, type, start, value, date, status, id, extensions, ...rest }) => [
      rest.registry ?? registry,
      cc,
      type,
      start,
      value,
      date,
      status,
      ...(id === undefined ? [] : [id]),
      ...extensions,
    ]),
  ];
  return [...rows.map((fields) => fields.join('|')), ...lines].map((line) => `${line}\n`).join('');
}
