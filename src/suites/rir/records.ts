// Judges the records of one file (§2.5, §3).
import { entriesOf } from '../../core/entries.js';
import { excerpt } from '../../core/excerpt.js';
import type { RequirementId } from '../../core/requirements.js';
import type { RirChecker, Version } from './header.js';
import { isDate, type Line } from './line.js';
import type { Ranges } from './ranges.js';
import {
  ASN,
  AVAILABLE,
  FIRST_UNION_STATUS,
  IANA,
  IPV4,
  IPV6,
  POOL_HOLDERS,
  POOL_STATUSES,
  REGISTRIES,
  STATUSES,
  TYPES,
  UNIONS,
} from './vocabulary.js';

const { must, should } = entriesOf('NRO extended statistics');

export const RECORDS_REQUIREMENTS = {
  'rir.version.period': should('2.4.1', 'file', 3).byJudge(
    'The dates of the records lie between the start date and the end date.',
  ),
  'rir.record.fields': must('2.5', 'file', 1).byJudge(
    'A record has a registry, a country, a type, a start, a value, a date and a status.',
    {
      then: 'each record has its fields, with the registry of the file and a country',
      also: ['rir.record.registry', 'rir.record.country'],
    },
  ),
  'rir.record.registry': must('2.5', 'file', 2).byJudge(
    'A record names the registry of the file, unless the file is a union.',
  ),
  'rir.record.country': must('2.5', 'file', 3).byJudge('The country is a code of two letters from ISO 3166.'),
  'rir.record.type': must('2.5', 'file', 4).byJudge('The type is asn, ipv4 or ipv6.', {
    then: 'each record gives a range of AS numbers or addresses',
    also: ['rir.record.start', 'rir.record.value'],
  }),
  'rir.record.start': must('2.5', 'file', 5).byJudge('The start is an AS number or an address of that type.'),
  'rir.record.value': must('2.5', 'file', 6).byJudge(
    'The value is a count that stays within the space, or for IPv6 the length of a prefix that begins at the start.',
  ),
  'rir.record.date': must('2.5', 'file', 7).byJudge('The date is YYYYMMDD, or zeros if it is not known.', {
    then: 'each record has a date and a status',
    also: ['rir.record.status'],
  }),
  'rir.record.status': must('2.5', 'file', 8).byJudge(
    "The status is available, allocated, assigned or reserved. IANA's own layout has the holder in its place.",
  ),
  'rir.holder.given': must('3.1', 'file', 1).byJudge(
    'In the extended format each record has a reg-id field, which names the holder of an allocation or assignment.',
    { then: 'each allocation names its holder, and no available resource a country', also: ['rir.available.country'] },
  ),
  'rir.available.country': should('3.2', 'file').byJudge('An available resource has the country ZZ, or none.'),
};

const [REGISTRY, COUNTRY, TYPE, START, VALUE, DATE, STATUS, HOLDER] = [0, 1, 2, 3, 4, 5, 6, 7];
const SPACE = 2 ** 32;

/** Every record is put to each of these, so they are counted once at the end. */
const ALWAYS: RequirementId<'rir'>[] = [
  'rir.record.fields',
  'rir.record.registry',
  'rir.record.country',
  'rir.record.type',
  'rir.record.start',
  'rir.record.value',
  'rir.record.date',
  'rir.record.status',
];

/** By both letters: 1 for a country, -1 for none, 0 if it has not been looked up. */
const countries = new Int8Array(1 << 15);
/** Unicode has these too. */
const NO_COUNTRIES = ['EZ', 'QO', 'UK', 'UN', 'XA', 'XB'];
let regions: Intl.DisplayNames | undefined;

/** Unicode's list of regions has all of ISO 3166, EU and ZZ. The registries use AP too. */
function isCountry(key: number): boolean {
  if (countries[key] === 0) {
    const code = String.fromCharCode(key >> 8, key & 0xff).toUpperCase();
    regions ??= new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
    const listed = regions.of(code) !== undefined && !NO_COUNTRIES.includes(code);
    countries[key] = listed || code === 'AP' || code === 'ZZ' ? 1 : -1;
  }
  return countries[key] === 1;
}

function registriesOf({ registry }: Version): number {
  const allowed = (name: string): boolean => UNIONS.includes(registry) || name === registry;
  return REGISTRIES.reduce((bits, name, index) => (allowed(name) ? bits | (1 << index) : bits), 0);
}

/** The records that lack something, which is a fault only if the file turns out to be in the extended format. */
class Lack {
  count = 0;
  line = 0;

  note(line: number): void {
    this.count++;
    this.line ||= line;
  }
}

export class RecordChecks {
  records = 0;
  readonly counts = [0, 0, 0];
  version: Version | undefined;
  /** The range of the latest record, if `check` has returned true. */
  readonly first = new Uint32Array(4);
  readonly last = new Uint32Array(4);
  /** Of the latest record, if it is in IANA's own layout: the status that its holder stands for. Otherwise -1. */
  poolStatus = -1;
  /** The records in that layout. */
  pooled = 0;
  private number = 0;
  private readonly faults = new Map<RequirementId<'rir'>, number>();
  /** A bit for each of `REGISTRIES` that a record may name. */
  private ownRegistries = 0;
  private extendedRecords = 0;
  private dated = 0;
  private available = 0;
  private readonly noHolderField = new Lack();
  private readonly noHolder = new Lack();
  private readonly noUnusedField = new Lack();

  constructor(
    private readonly line: Line,
    private readonly checker: RirChecker,
    private readonly file: number,
    private readonly ranges: readonly Ranges[] | undefined,
  ) {}

  /** The version does not tell. */
  get extended(): boolean {
    return this.extendedRecords > this.noHolderField.count;
  }

  /** How often a record has lacked a field, or had no status, as the last one of a file that is cut does. */
  get stumps(): number {
    const { faults, noHolderField, extendedRecords } = this;
    const lacking =
      (faults.get('rir.record.fields') ?? 0) + (extendedRecords >= noHolderField.count ? noHolderField.count : 0);
    return lacking + (faults.get('rir.record.status') ?? 0);
  }

  /** Returns whether the record has a range. */
  check(number: number): boolean {
    const { line } = this;
    this.number = number;
    this.records++;
    const type = line.among(TYPE, TYPES);
    if (type >= 0) this.counts[type] = (this.counts[type] ?? 0) + 1;
    if (line.count <= STATUS) {
      this.report('rir.record.fields', `expected at least 7 fields, saw ${line.count}`);
      return false;
    }
    const registry = line.among(REGISTRY, REGISTRIES);
    const ofPool = registry === IANA && this.mayBePooled();
    this.poolStatus = ofPool ? this.readHolder() : -1;
    const pooled = this.poolStatus >= 0;
    const status = pooled ? this.poolStatus : this.checkStatus(ofPool);
    const held = status >= 0 && status < AVAILABLE;
    this.checkRegistry(registry, held);
    this.checkCountry(status, held);
    this.checkDate(held, registry === IANA);
    if (!pooled && (line.count > HOLDER || (status >= AVAILABLE && !ofPool))) this.extendedRecords++;
    if ((line.count <= HOLDER || pooled) && status >= 0) (held ? this.noHolderField : this.noUnusedField).note(number);
    else if (held && line.size(HOLDER) === 0) this.noHolder.note(number);
    if (type < 0) this.wrong('rir.record.type', TYPE, 'asn, ipv4 or ipv6');
    if (type < 0 || !(type === IPV6 ? this.readPrefix() : this.readCount(type))) return false;
    if (status >= 0) this.ranges?.[type]?.add(this.first, this.last, number, this.file, registry & 15, status);
    return true;
  }

  finish(): void {
    const { checker, faults, records } = this;
    const passes = (id: RequirementId<'rir'>, occasions: number): void =>
      checker.pass(id, occasions - (faults.get(id) ?? 0));
    for (const id of ALWAYS) passes(id, records);
    passes('rir.version.period', this.dated);
    passes('rir.available.country', this.available);
    if (!this.extended) return;
    const lacks = [
      [
        this.noHolderField,
        'an allocation or assignment has no reg-id field, though the file is in the extended format',
        false,
      ],
      [this.noHolder, 'an allocation or assignment has an empty reg-id', true],
      [this.noUnusedField, 'an available or reserved record has 7 fields, without the empty reg-id', true],
    ] as const;
    for (const [{ count, line }, message, weak] of lacks) {
      if (count === 0) continue;
      checker[weak ? 'warn' : 'fail']('rir.holder.given', line, message);
      const tally = checker.tally('rir.holder.given');
      tally.broken += count - 1;
      if (weak) tally.weak += count - 1;
    }
    checker.pass(
      'rir.holder.given',
      lacks.reduce((rest, [{ count }]) => rest - count, records),
    );
  }

  private report(id: RequirementId<'rir'>, message: string, weak = false): void {
    this.faults.set(id, (this.faults.get(id) ?? 0) + 1);
    this.checker[weak ? 'warn' : 'fail'](id, this.number, message);
  }

  private wrong(id: RequirementId<'rir'>, field: number, expected: string, weak = false): void {
    this.report(id, `expected ${expected}, saw ${excerpt(this.line.text(field))}`, weak);
  }

  /** For a record of IANA. */
  private mayBePooled(): boolean {
    return this.line.size(HOLDER) === 0 && UNIONS.includes(this.version?.registry ?? 'iana');
  }

  private readHolder(): number {
    const status = POOL_STATUSES[this.line.among(STATUS, POOL_HOLDERS)] ?? -1;
    if (status >= 0) this.pooled++;
    return status;
  }

  private checkStatus(ofPool: boolean): number {
    const status = this.line.among(STATUS, STATUSES);
    if (status < 0 || status >= FIRST_UNION_STATUS)
      this.wrong(
        'rir.record.status',
        STATUS,
        `available, allocated, assigned or reserved${ofPool ? ', or as the holder a registry, iana or ietf' : ''}`,
        status >= 0 && UNIONS.includes(this.version?.registry ?? ''),
      );
    return status;
  }

  /** §3.2 lets any file have records of IANA's pool. */
  private checkRegistry(registry: number, held: boolean): void {
    const { line, version } = this;
    if (!version || (registry === IANA && !held)) return;
    this.ownRegistries ||= registriesOf(version);
    const own = registry >= 0 && (this.ownRegistries >> registry) & 1;
    if (!own && line.text(REGISTRY).toLowerCase() !== version.registry)
      this.wrong(
        'rir.record.registry',
        REGISTRY,
        UNIONS.includes(version.registry) ? 'the name of a registry' : `the registry ${excerpt(version.registry)}`,
      );
  }

  private checkCountry(status: number, held: boolean): void {
    const { line } = this;
    const size = line.size(COUNTRY);
    const high = (line.data[line.start(COUNTRY)] ?? 0) | 0x20;
    const low = (line.data[line.start(COUNTRY) + 1] ?? 0) | 0x20;
    const letters = size === 2 && high >= 0x61 && high <= 0x7a && low >= 0x61 && low <= 0x7a;
    // Codes come and go, so one that is only unknown may be right for its date.
    if (letters ? !isCountry((high << 8) | low) : size > 0 || held)
      this.wrong('rir.record.country', COUNTRY, 'a country code of ISO 3166', letters || size === 0);
    if (status !== AVAILABLE) return;
    this.available++;
    if (size > 0 && (high !== 0x7a || low !== 0x7a)) this.wrong('rir.available.country', COUNTRY, 'ZZ or nothing');
  }

  /** IANA knows only the month of its early records, and gives them the day 00. */
  private checkDate(held: boolean, ofIana: boolean): void {
    const { line, version } = this;
    const size = line.size(DATE);
    const date = size === 8 ? line.number(DATE) | 0 : -1;
    if (date > 0 && isDate(date)) {
      if (!version?.endDate) return;
      this.dated++;
      if (date < version.startDate || date > version.endDate)
        this.report(
          'rir.version.period',
          `the date ${date} lies ${date > version.endDate ? `after the end date ${version.endDate}` : `before the start date ${version.startDate}`}`,
        );
    } else if (date !== 0 && (size > 0 ? line.text(DATE) !== '0000/00/00' : held))
      this.wrong(
        'rir.record.date',
        DATE,
        'a date as YYYYMMDD, or zeros',
        size === 0 || (ofIana && date % 100 === 0 && isDate(date + 1)),
      );
  }

  private readCount(type: number): boolean {
    const { line } = this;
    const start = type === ASN ? line.number(START) : line.ipv4(line.start(START), line.end(START));
    const count = line.number(VALUE);
    const startsWell = start >= 0 && start < SPACE;
    const fits = count >= 1 && (!startsWell || start + count <= SPACE);
    if (!startsWell)
      this.wrong('rir.record.start', START, type === IPV4 ? 'an IPv4 address' : 'an AS number up to 4294967295');
    if (!fits) this.wrong('rir.record.value', VALUE, `a count from 1 to ${startsWell ? SPACE - start : SPACE}`);
    this.first[0] = start;
    this.last[0] = start + count - 1;
    return startsWell && fits;
  }

  private readPrefix(): boolean {
    const { line, first, last } = this;
    const length = line.number(VALUE);
    const startsWell = line.readIpv6(START);
    if (!startsWell) this.wrong('rir.record.start', START, 'an IPv6 address');
    if (length < 0 || length > 128) this.wrong('rir.record.value', VALUE, 'a prefix length from 0 to 128');
    if (!startsWell || length < 0 || length > 128) return false;
    let stray = 0;
    for (let word = 0; word < 4; word++) {
      const bits = length - 32 * word;
      const host = bits >= 32 ? 0 : bits <= 0 ? -1 : -1 >>> bits;
      const value = line.address[word] ?? 0;
      first[word] = value;
      last[word] = value | host;
      stray |= value & host;
    }
    if (stray !== 0) this.report('rir.record.value', `${line.text(START)} is not the first address of a /${length}`);
    return stray === 0;
  }
}
