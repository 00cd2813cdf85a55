// Reads and judges the storage format of RFC 1404 §6.1, a line at a time. Commas and line ends separate alike.
import { entriesOf } from '../../core/entries.js';
import { excerpt } from '../../core/excerpt.js';
import {
  type DataChecker,
  type Device,
  type Field,
  type Label,
  type Quote,
  readDevice,
  readLabel,
  type Tag,
} from './data-sections.js';
import { parseTimestamp } from './protocol.js';

const { must, should } = entriesOf('RFC 1404');

export const DATA_READER_REQUIREMENTS = {
  'opstat.data.sections': must('6.1', 'server', 1).byJudge(
    'Data consist of a label, a device and a data section in that order, each between its BEGIN and END.',
    {
      then: 'they are a label, a device and a data section, in ASCII',
      also: ['opstat.data.ascii', 'opstat.data.described', 'opstat.data.label-first'],
    },
  ),
  'opstat.data.described': must('6', 'server')
    .partOf('opstat.data.sections')
    .byJudge('A data section belongs to one label and one device section. In an answer they have to come before it.'),
  'opstat.data.label-first': must('6.1', 'server', 1)
    .partOf('opstat.data.sections')
    .byJudge('The data of an answer start with a label.'),
  'opstat.data.ascii': must('6.1', 'server', 2).byJudge('All fields are ASCII.'),
  'opstat.data.within-label': should('6.1.1', 'server', 2).byJudge('The rows lie between the times of their label.'),
  'opstat.data.timestamp': must('6.1.3', 'server', 1).byJudge('A row starts with a valid time, as YYYYMMDDhhmmss.', {
    then: 'each row has a time, a known tag and its values',
    also: ['opstat.data.tag-known', 'opstat.data.values'],
  }),
  'opstat.data.tag-known': must('6.1.3', 'server', 2).byJudge('The tag of a row is one of its device section.'),
  'opstat.data.values': must('6.1.3', 'server', 3).byJudge(
    'A row has the poll delta and a value for each variable of its tag, all in digits.',
  ),
};

export type { Device, Label, Tag };

export interface Row {
  /** Seconds since the Unix epoch. */
  time: number;
  tag: Tag;
  /** Seconds since the poll before. */
  delta: number;
  /** Digits, since a counter may pass 2^53. */
  values: string[];
  device: Device;
  /** The line or frame. */
  at: number;
}

/** What a header file says of a data section in another file. */
export interface Description {
  label: Label;
  device: Device | undefined;
}

/** The part that a file has in a set of files. */
export interface Part {
  /** It has only label and device sections. */
  header: boolean;
  descriptions: Description[];
}

/** How a text starts. */
export interface Outline {
  /** The sound ones before any data. */
  sections: (Label | Device)[];
  hasData: boolean;
  /** It has text before its first section, and may be of another format. */
  foreign: boolean;
}

type Section = 'LABEL' | 'DEVICE' | 'DATA';

const KEYWORD = /^(BEGIN|END)_(LABEL|DEVICE|DATA)$/i;
const TIMESTAMP = /^\d{14}$/;
const DIGITS = /^\d+$/;
/** In a label or a device section. */
const FIELD_LIMIT = 100_000;
const SECTION_LIMIT = 4 * 1024 * 1024;
/** Before the first data section. */
const OUTLINE_LIMIT = 100_000;

export class DataReader {
  rows = 0;
  devices = 0;
  /** Why the rest cannot be judged. */
  refusal: string | undefined;
  /** The first place where the text is cut, or where some of it was passed over. */
  leftOut: string | undefined;
  /** The start of the first data section that was passed over for want of a sound device section. */
  undescribedAt: number | undefined;
  part: Part | undefined;
  readonly outline: Outline = { sections: [], hasData: false, foreign: false };
  /** The descriptions that the data section at hand may have, until its first row decides. */
  private choices: Description[] = [];
  private dataSections = 0;
  private readonly seen = new Set<Section>();
  private section: Section | undefined;
  private previous: Section | undefined;
  private fields: Field[] = [];
  private sectionSize = 0;
  private label: Label | undefined;
  private device: Device | undefined;
  private tags = new Map<string, Tag>();
  private row: string[] = [];
  private rowAt = 0;
  /** After a fault, fields are passed over until a row or a section starts. */
  private skipping = false;

  /** @param alone says that the text cannot have a label or a device section in another file. */
  constructor(
    private readonly checker: DataChecker,
    private readonly onRow?: (row: Row) => void,
    private readonly quote: Quote = excerpt,
    private readonly alone = false,
  ) {}

  line(line: string, at: number): void {
    const text = line.trim();
    if (this.refusal !== undefined || text === '' || text.startsWith('#')) return;
    this.checker.check(
      'opstat.data.ascii',
      at,
      /[^\t -~]/.test(text) && 'the line holds a character that is not printable ASCII',
    );
    if (
      /^BEGIN_(LABEL|DEVICE|DATA) *:|^[[{(]/i.test(text) &&
      this.previous === undefined &&
      this.section !== 'DEVICE'
    ) {
      this.refusal = 'it is in the bracketed format of RFC 1857, which is not that of RFC 1404';
      return;
    }
    const words = text.split(',').map((word) => word.trim());
    if (words.at(-1) === '') words.pop();
    if (this.row.length > 0 && TIMESTAMP.test(words[0] ?? '') && this.tags.has(words[1] ?? '')) this.endRow();
    for (const [index, word] of words.entries()) {
      // Digits sort before letters, and most fields are digits.
      const keyword = word < 'B' ? null : KEYWORD.exec(word);
      if (keyword) this.keyword(keyword[1]?.toUpperCase() === 'BEGIN', keyword[2]?.toUpperCase() as Section, at);
      else if (this.section === 'DATA') this.rowField(word, index === 0, at);
      else this.headField(word, at);
    }
  }

  finish(at: number): void {
    if (this.refusal !== undefined) return;
    const { checker, section, previous } = this;
    if (section) this.lose('opstat.data.sections', at, `the text ends without END_${section}`);
    else if (previous === undefined) this.lose('opstat.data.sections', at, 'there is no section');
    else if (previous !== 'DATA' && !this.part?.header)
      checker.warn('opstat.data.sections', at, 'no data section follows, as if the data were in a file of their own');
  }

  /** The last section is a label or a device section. */
  get endsWithoutData(): boolean {
    return this.section === undefined && this.previous !== undefined && this.previous !== 'DATA';
  }

  /** It has data sections and no others, and no other file describes them. */
  get onlyData(): boolean {
    return this.seen.size === 1 && this.seen.has('DATA') && !this.part?.descriptions.length;
  }

  private lose(id: 'opstat.data.sections' | 'opstat.data.values', at: number, message: string): void {
    this.leftOut ??= `line ${at}: ${message}`;
    this.checker.fail(id, at, message);
  }

  private headField(text: string, at: number): void {
    if (!this.section) {
      if (!this.skipping) this.lose('opstat.data.sections', at, `${this.quote(text)} stands outside any section`);
      this.outline.foreign ||= this.previous === undefined;
      this.skipping = true;
    } else if (this.fields.push({ text, at }) > FIELD_LIMIT || (this.sectionSize += text.length) > SECTION_LIMIT)
      this.refusal = `a ${this.section.toLowerCase()} section passes the limit of 100,000 fields or 4 MiB`;
  }

  private keyword(begins: boolean, section: Section, at: number): void {
    const { section: open } = this;
    if (begins ? open !== undefined : open !== section) {
      const expected = open ? `END_${open}` : 'the start of a section';
      this.lose('opstat.data.sections', at, `expected ${expected}, saw ${begins ? 'BEGIN' : 'END'}_${section}`);
    }
    if (open) this.close(open, at);
    this.skipping = false;
    if (begins) this.open(section, at);
  }

  private open(section: Section, at: number): void {
    const { checker, previous } = this;
    const allowed: (string | undefined)[] = { LABEL: [undefined, 'DATA'], DEVICE: ['LABEL', 'DATA'], DATA: ['DEVICE'] }[
      section
    ];
    const before = previous ? `a ${previous.toLowerCase()} section` : 'nothing';
    const unlabelled = this.alone && previous === undefined && section !== 'LABEL';
    const undescribed = this.alone && section === 'DATA' && this.devices === 0;
    if (this.alone && previous === undefined)
      checker.check('opstat.data.label-first', at, unlabelled && `expected BEGIN_LABEL first, saw BEGIN_${section}`);
    if (this.alone && section === 'DATA')
      checker.check('opstat.data.described', at, undescribed && 'no device section says what these data are');
    this.seen.add(section);
    const described = this.seen.has('LABEL') ? [] : (this.part?.descriptions ?? []);
    if (allowed.includes(previous) || this.part?.header || described.length > 0) checker.pass('opstat.data.sections');
    // The prose of §6 lets each kind of section repeat, or stand in a file of its own.
    else if (!unlabelled && !undescribed && !(this.part && this.onlyData))
      checker.warn('opstat.data.sections', at, `BEGIN_${section} follows ${before}; the order is label, device, data`);
    this.section = section;
    this.fields = [];
    this.sectionSize = 0;
    if (section !== 'DATA') return;
    this.outline.hasData = true;
    // The descriptions are in the order of the sections, unless the rows say otherwise.
    const next = described[this.dataSections++ % described.length];
    this.choices = next && described.length > 1 ? [next, ...described] : [];
    if (next) this.adopt(next);
    if (!this.device) this.undescribedAt ??= at;
  }

  /** A device section in the file itself comes first. */
  private adopt({ label, device }: Description): void {
    this.label = label;
    if (!this.seen.has('DEVICE')) this.use(device);
  }

  private use(device: Device | undefined): void {
    this.device = device;
    this.tags = new Map(device?.tags.map((tag) => [tag.name, tag]));
  }

  private choose([stamp = '', name]: string[]): void {
    const time = parseTimestamp(stamp) ?? NaN;
    const covers = ({ label }: Description): boolean => time >= label.start && time <= label.stop;
    const knowing = this.choices.filter(
      ({ device }) => device?.tags.some((tag) => tag.name === name) ?? this.seen.has('DEVICE'),
    );
    const chosen = knowing.find(covers) ?? knowing[0];
    if (chosen) this.adopt(chosen);
    this.choices = [];
  }

  private close(section: Section, at: number): void {
    if (section === 'DATA') this.endRow();
    else if (section === 'LABEL') this.label = readLabel(this.fields, at, this.checker, this.quote);
    else {
      this.use(readDevice(this.fields, at, this.checker, this.quote));
      this.devices++;
    }
    const read = section === 'LABEL' ? this.label : this.device;
    if (read && !this.outline.hasData && !this.alone && this.outline.sections.push(read) > OUTLINE_LIMIT)
      this.refusal = 'it passes the limit of 100,000 sections before its first data';
    this.previous = section;
    this.section = undefined;
  }

  private rowField(text: string, startsLine: boolean, at: number): void {
    const { row, checker } = this;
    if (!this.device) {
      checker.passOver('opstat.data.values', 'there is no sound device section for the data');
      return;
    }
    if (row.length === 0) {
      if (this.skipping && !(startsLine && TIMESTAMP.test(text))) return;
      this.skipping = !startsLine && !TIMESTAMP.test(text) && this.rowAt > 0;
      if (this.skipping) {
        this.lose('opstat.data.values', at, `${this.quote(text)} follows the last value that the tag calls for`);
        return;
      }
      this.rowAt = at;
    }
    if (row.push(text) < 2) return;
    if (this.choices.length > 0) this.choose(row);
    const tag = this.tags.get(row[1] ?? '');
    if (!tag || row.length === 3 + tag.variables.length) this.endRow();
  }

  private endRow(): void {
    const { checker, device, label, rowAt: at } = this;
    const [stamp, name = '', delta = '', ...values] = this.row;
    if (stamp === undefined || !device) return;
    this.row = [];
    this.rows++;
    const [time, tag] = [parseTimestamp(stamp), this.tags.get(name)];
    checker.check(
      'opstat.data.timestamp',
      at,
      time === undefined && `expected a time as YYYYMMDDhhmmss, saw ${this.quote(stamp)}`,
    );
    checker.check('opstat.data.tag-known', at, !tag && `the device section has no tag ${this.quote(name)}`);
    this.skipping = !tag;
    if (!tag) return;
    const other = DIGITS.test(delta) ? values.find((value) => !DIGITS.test(value)) : delta;
    const fault =
      (values.length < tag.variables.length && `expected ${tag.variables.length} values, saw ${values.length}`) ||
      (other !== undefined && `expected digits, saw ${this.quote(other)}`);
    checker.check('opstat.data.values', at, fault);
    if (time === undefined) return;
    // A row stands for a period, and may be stamped with either end of it.
    const margin = tag.variables[0]?.aggregation ?? 0;
    if (label)
      checker.check(
        'opstat.data.within-label',
        at,
        (time < label.start - margin || time > label.stop + margin) && `${stamp} lies outside the times of the label`,
      );
    if (!fault) this.onRow?.({ time, tag, delta: Number(delta), values, device, at });
  }
}
