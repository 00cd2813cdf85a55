// The reference server's own reading of an RFC 1404 file. It shares no rule with the judge, so that what the judge
// overlooks on the wire is not also overlooked here. It stops at the first fault, and holds a file to what it will pass on.
import { excerpt } from '../../src/core/excerpt.js';
import type { Tag } from '../../src/suites/opstat/data-reader.js';

export interface StoredRow {
  /** Seconds since the Unix epoch. */
  time: number;
  tag: Tag;
  delta: number;
  values: string[];
  /** The first eight fields of its device section. */
  device: readonly string[];
}

/** Says what is wrong with the field that was read last. */
export class FileFault extends Error {}

type Reading<Result = void> = Generator<void, Result, string>;

const NUMBER = /^\d+$/;
const NAME = /^(?!(BEGIN|END)_(LABEL|DEVICE|DATA)$)[\t -~]+$/i;
const CLASS = /^(total|peak)$/i;
const VARIABLE_LIMIT = 30_000;

const DEVICE: [what: string, form: RegExp][] = [
  ['a network name', NAME],
  ['a router name', NAME],
  ['a link name', NAME],
  ['a bandwidth', /^\d+(\.\d+)?$/],
  ['a unit such as Kbps', /^(|K|M|G|T)bps$/i],
  ['IP, DECNET, X.25 or CLNS', /^(IP|DECNET|X\.25|CLNS|CLNP)$/i],
  ['an address', NAME],
  ['a time zone such as -0500', /^[-+](0[0-9]|10|11|12)(00|30)$/],
];

function checked(field: string, what: string, form: RegExp): string {
  if (!form.test(field)) throw new FileFault(`expected ${what}, saw ${excerpt(field)}`);
  return field;
}

function is(field: string, keyword: string): boolean {
  return field.length === keyword.length && field.toUpperCase() === keyword;
}

function secondsOf(field: string): number {
  const [, year, month, day, hour, minute, second] =
    /^(\d{4})(\d\d)(\d\d)([01]\d|2[0-3])([0-5]\d)([0-5]\d)$/.exec(field) ?? [];
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  // A day that the month lacks runs over into another.
  if (date.getUTCMonth() + 1 !== Number(month))
    throw new FileFault(`expected a time as YYYYMMDDhhmmss, saw ${excerpt(field)}`);
  return date.getTime() / 1000 + Number(hour) * 3600 + Number(minute) * 60 + Number(second);
}

function* label(): Reading {
  secondsOf(yield);
  secondsOf(yield);
  checked(yield, 'a file name', NAME);
  checked(yield, 'END_LABEL', /^END_LABEL$/i);
}

function* tagTables(): Reading<Map<string, Tag>> {
  const tags = new Map<string, Tag>();
  let tag: Tag | undefined;
  let variables = 0;
  for (let name = yield; !(is(name, 'END_DEVICE') && tag?.variables.length); name = yield) {
    checked(name, 'the name of a tag or a variable', NAME);
    const next = yield;
    if (++variables > VARIABLE_LIMIT) throw new FileFault(`a device has at most ${VARIABLE_LIMIT} variables`);
    if (!tag || (tag.variables.length > 0 && CLASS.test(next))) {
      if (tags.has(name)) throw new FileFault(`the tag ${excerpt(name)} is defined twice`);
      tag = { name, kind: is(checked(next, 'total or peak', CLASS), 'PEAK') ? 'peak' : 'total', variables: [] };
      tags.set(name, tag);
    } else {
      const polling = Number(checked(next, 'a polling period in seconds', NUMBER));
      tag.variables.push({
        name,
        polling,
        aggregation: Number(checked(yield, 'an aggregation period in seconds', NUMBER)),
      });
    }
  }
  return tags;
}

export class StoredRows {
  /** Those that have been read, until the caller takes them. */
  readonly rows: StoredRow[] = [];
  private section: string | undefined;
  private readonly reading = this.sections();

  constructor() {
    this.reading.next();
  }

  line(line: string): void {
    const text = line.trim().replace(/,$/, '');
    if (text === '' || text.startsWith('#')) return;
    for (const field of text.split(',')) this.reading.next(field.trim());
  }

  finish(): void {
    if (this.section) throw new FileFault(`the file ends without END_${this.section}`);
  }

  private *sections(): Reading {
    let device: string[] = [];
    let tags = new Map<string, Tag>();
    for (;;) {
      this.section = undefined;
      const field = yield;
      this.section = /^BEGIN_(LABEL|DEVICE|DATA)$/.exec(field.toUpperCase())?.[1];
      if (!this.section) throw new FileFault(`${excerpt(field)} stands outside any section`);
      if (this.section === 'LABEL') yield* label();
      else if (this.section === 'DATA') yield* this.data(device, tags);
      else {
        device = [];
        for (const [what, form] of DEVICE) device.push(checked(yield, what, form));
        tags = yield* tagTables();
      }
    }
  }

  private *data(device: readonly string[], tags: ReadonlyMap<string, Tag>): Reading {
    for (let stamp = yield; !is(stamp, 'END_DATA'); stamp = yield) {
      const time = secondsOf(stamp);
      const name = yield;
      const tag = tags.get(name);
      if (!tag) throw new FileFault(`no device section before it has the tag ${excerpt(name)}`);
      const delta = Number(checked(yield, 'a poll delta', NUMBER));
      const values: string[] = [];
      while (values.length < tag.variables.length) values.push(checked(yield, 'a value in digits', NUMBER));
      this.rows.push({ time, tag, delta, values, device });
    }
  }
}
