// The version line and the summary lines (§2.4), and the name of the file (§2.1).
import { basename } from 'node:path';
import { entriesOf } from '../../core/entries.js';
import { excerpt } from '../../core/excerpt.js';
import type { Checker } from '../../core/scoreboard.js';
import type { RequirementId } from '../../core/requirements.js';
import { isDate, type Line } from './line.js';
import { TYPES } from './vocabulary.js';

const { must, should } = entriesOf('NRO extended statistics');

export const HEADER_REQUIREMENTS = {
  'rir.file.name': should('2.1', 'file').byJudge(
    'The name is delegated-, the registry, -extended-, and a date or "latest".',
    { then: 'its name gives the registry, the format and a date' },
  ),
  'rir.version.fields': must('2.4.1', 'file', 1).byJudge(
    'The version line has a version, a registry, a serial number, a count, two dates and an offset from UTC.',
    { then: 'the version line and the summaries have their fields', also: ['rir.summary.fields'] },
  ),
  'rir.version.records': must('2.4.1', 'file', 2).byJudge('The count in the version line is the number of records.', {
    then: 'the counts and the period of the header agree with the records',
    also: ['rir.summary.counts', 'rir.version.period'],
  }),
  'rir.summary.fields': must('2.4.2', 'file').byJudge(
    'A summary line has the registry, a type and a count, between stars and before the word summary.',
  ),
  'rir.summary.counts': must('2.4.2', 'file').byJudge(
    'Each type of record has one summary line, which counts those records.',
  ),
};

export type RirChecker = Checker<RequirementId<'rir'>>;

export interface Version {
  line: number;
  version: string;
  registry: string;
  serial: string;
  records: number | undefined;
  /** As YYYYMMDD, or 0 if it is not given. */
  startDate: number;
  endDate: number;
  offset: string;
}

export interface Summary {
  line: number;
  count: number;
}

export function readVersion(line: Line, number: number, checker: RirChecker): Version {
  const [version = '', registry = '', serial = '', , start = '', end = '', offset = ''] = Array.from(
    { length: 7 },
    (_, field) => line.text(field),
  );
  const dateOf = (text: string): number => (/^\d{8}$/.test(text) && isDate(Number(text)) ? Number(text) : 0);
  const wrong = (name: string, expected: string, text: string): string =>
    `for the ${name} expected ${expected}, saw ${excerpt(text)}`;
  const faults =
    line.count !== 7
      ? [`expected 7 fields, saw ${line.count}`]
      : [
          !/^\d+(\.\d+)?$/.test(version) && wrong('version', 'a number', version),
          registry === '' && 'it names no registry',
          line.number(2) < 0 && wrong('serial number', 'digits', serial),
          line.number(3) < 0 && wrong('count', 'digits', line.text(3)),
          dateOf(start) === 0 && !/^(0{8})?$/.test(start) && wrong('start date', 'YYYYMMDD', start),
          dateOf(end) === 0 && wrong('end date', 'YYYYMMDD', end),
          !/^([+-]?(0?\d|1[0-4])(:?[0-5]\d)?|0+)$/.test(offset) && wrong('offset from UTC', 'a sign and hours', offset),
        ].filter((fault) => fault !== false);
  // The registries' own files have these every day.
  const liberties = [
    start === '' && 'the start date is empty',
    /^0{5,}$/.test(offset) && `the offset from UTC is ${excerpt(offset)}, without a sign`,
  ].filter((each) => each !== false);
  for (const fault of faults) checker.fail('rir.version.fields', number, fault);
  if (faults.length === 0 && liberties.length > 0) checker.warn('rir.version.fields', number, liberties.join(', and '));
  else if (faults.length === 0) checker.pass('rir.version.fields');
  const records = line.count === 7 && line.number(3) >= 0 ? line.number(3) : undefined;
  return {
    line: number,
    version,
    registry: registry.toLowerCase(),
    serial,
    records,
    startDate: dateOf(start),
    endDate: dateOf(end),
    offset,
  };
}

/** Returns the type that it counts, or -1. */
export function readSummary(line: Line, number: number, registry: string | undefined, checker: RirChecker): number {
  const type = line.among(2, TYPES);
  const fault =
    ((line.count !== 6 || line.text(1) !== '*' || line.text(3) !== '*' || line.text(5).toLowerCase() !== 'summary') &&
      'expected registry|*|type|*|count|summary') ||
    (type < 0 && `expected the type asn, ipv4 or ipv6, saw ${excerpt(line.text(2))}`) ||
    (line.number(4) < 0 && `expected a count, saw ${excerpt(line.text(4))}`) ||
    (registry !== undefined &&
      line.text(0).toLowerCase() !== registry &&
      `expected the registry ${excerpt(registry)}, saw ${excerpt(line.text(0))}`);
  checker.check('rir.summary.fields', number, fault);
  return line.count > 4 && line.number(4) >= 0 ? type : -1;
}

export function checkCounts(
  version: Version | undefined,
  summaries: (Summary | undefined)[],
  counts: number[],
  records: number,
  checker: RirChecker,
): void {
  if (version?.records !== undefined) {
    const hint = records < version.records ? ', as after a download that was cut short' : '';
    checker.check(
      'rir.version.records',
      version.line,
      version.records !== records && `it declares ${version.records} records, and the file holds ${records}${hint}`,
    );
  }
  for (const [type, name] of TYPES.entries()) {
    const [summary, count = 0] = [summaries[type], counts[type]];
    if (summary)
      checker.check(
        'rir.summary.counts',
        summary.line,
        summary.count !== count && `it declares ${summary.count} ${name} records, and the file holds ${count}`,
      );
    else if (count > 0)
      checker.fail(
        'rir.summary.counts',
        version?.line ?? 1,
        `there is no summary line for the ${count} ${name} records`,
      );
  }
}

/** What the header shows to be missing. A file with more records than it declares is wrong, but lacks none. */
export function missingOf(
  version: Version | undefined,
  summaries: (Summary | undefined)[],
  counts: number[],
  records: number,
): string | undefined {
  if (!version) return 'it has no version line, so its start is missing';
  if (version.records === undefined && records === 0) return 'it ends before its first record';
  const short = (line: number, declared: number, held: number, what: string): string | false =>
    held < declared &&
    `line ${line} declares ${declared} ${what}, and the file holds ${held}: it is cut short, or some were left out`;
  const faults = [
    short(version.line, version.records ?? 0, records, 'records'),
    ...TYPES.map((name, type) => {
      const { line = 0, count = 0 } = summaries[type] ?? {};
      return short(line, count, counts[type] ?? 0, `${name} records`);
    }),
  ];
  return faults.find((fault) => fault !== false);
}

/** A file that somebody has given a name of their own is not judged by it. */
export function checkName(path: string, { registry, line }: Version, extended: boolean, checker: RirChecker): void {
  const name = basename(path)
    .toLowerCase()
    .replace(/\.(gz|bz2|txt)$/, '');
  if (!name.startsWith('delegated-') || registry === 'nro') return;
  // IANA's file has kept its name in both of its layouts.
  const marked = registry === 'iana' ? name.includes('-extended-') : extended;
  const start = `delegated-${registry}-${marked ? 'extended-' : ''}`;
  const end = name.slice(start.length);
  const fits = name.startsWith(start) && (end === 'latest' || (/^\d{8}$/.test(end) && isDate(Number(end))));
  checker.check('rir.file.name', line, !fits && `expected the name ${excerpt(start)} with a date or "latest"`);
}
