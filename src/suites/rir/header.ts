// The version line and the summary lines (§2.4), and the name of the file (§2.1).
import { basename } from 'node:path';
import { excerpt } from '../../core/excerpt.js';
import type { Account } from '../../core/ledger.js';
import { isDate, type Line } from './line.js';
import type { RequirementId } from './requirements.js';
import { TYPES } from './vocabulary.js';

export type RirAccount = Account<RequirementId>;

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

export function readVersion(line: Line, number: number, account: RirAccount): Version {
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
  for (const fault of faults) account.fail('rir.version.fields', number, fault);
  if (faults.length === 0 && liberties.length > 0) account.warn('rir.version.fields', number, liberties.join(', and '));
  else if (faults.length === 0) account.pass('rir.version.fields');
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
export function readSummary(line: Line, number: number, registry: string | undefined, account: RirAccount): number {
  const type = line.among(2, TYPES);
  const fault =
    ((line.count !== 6 || line.text(1) !== '*' || line.text(3) !== '*' || line.text(5).toLowerCase() !== 'summary') &&
      'expected registry|*|type|*|count|summary') ||
    (type < 0 && `expected the type asn, ipv4 or ipv6, saw ${excerpt(line.text(2))}`) ||
    (line.number(4) < 0 && `expected a count, saw ${excerpt(line.text(4))}`) ||
    (registry !== undefined &&
      line.text(0).toLowerCase() !== registry &&
      `expected the registry ${excerpt(registry)}, saw ${excerpt(line.text(0))}`);
  account.check('rir.summary.fields', number, fault);
  return line.count > 4 && line.number(4) >= 0 ? type : -1;
}

export function checkCounts(
  version: Version | undefined,
  summaries: (Summary | undefined)[],
  counts: number[],
  records: number,
  account: RirAccount,
): void {
  if (version?.records !== undefined) {
    const hint = records < version.records ? ', as after a download that was cut short' : '';
    account.check(
      'rir.version.records',
      version.line,
      version.records !== records && `it declares ${version.records} records, and the file holds ${records}${hint}`,
    );
  }
  for (const [type, name] of TYPES.entries()) {
    const [summary, count = 0] = [summaries[type], counts[type]];
    if (summary)
      account.check(
        'rir.summary.counts',
        summary.line,
        summary.count !== count && `it declares ${summary.count} ${name} records, and the file holds ${count}`,
      );
    else if (count > 0)
      account.fail(
        'rir.summary.counts',
        version?.line ?? 1,
        `there is no summary line for the ${count} ${name} records`,
      );
  }
}

/** A file that somebody has given a name of their own is not judged by it. */
export function checkName(path: string, { registry, line }: Version, extended: boolean, account: RirAccount): void {
  const name = basename(path)
    .toLowerCase()
    .replace(/\.(gz|bz2|txt)$/, '');
  if (!name.startsWith('delegated-') || registry === 'nro') return;
  const start = `delegated-${registry}-${extended ? 'extended-' : ''}`;
  const end = name.slice(start.length);
  const fits = name.startsWith(start) && (end === 'latest' || (/^\d{8}$/.test(end) && isDate(Number(end))));
  account.check('rir.file.name', line, !fits && `expected the name ${excerpt(start)} with a date or "latest"`);
}
