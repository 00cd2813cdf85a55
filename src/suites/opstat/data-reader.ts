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

type Section = 'LABEL' | 'DEVICE' | 'DATA';

const KEYWORD = /^(BEGIN|END)_(LABEL|DEVICE|DATA)$/i;
const TIMESTAMP = /^\d{14}$/;
const DIGITS = /^\d+$/;
/** In a label or a device section. */
const FIELD_LIMIT = 100_000;
const SECTION_LIMIT = 4 * 1024 * 1024;

export class DataReader {
  rows = 0;
  devices = 0;
  /** Why the rest cannot be judged. */
  refusal: string | undefined;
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
    if (section) checker.fail('opstat.data.sections', at, `the text ends without END_${section}`);
    else if (previous === undefined) checker.fail('opstat.data.sections', at, 'there is no section');
    else if (previous !== 'DATA')
      checker.warn('opstat.data.sections', at, 'no data section follows, as if the data were in a file of their own');
  }

  private headField(text: string, at: number): void {
    if (!this.section) {
      if (!this.skipping)
        this.checker.fail('opstat.data.sections', at, `${this.quote(text)} stands outside any section`);
      this.skipping = true;
    } else if (this.fields.push({ text, at }) > FIELD_LIMIT || (this.sectionSize += text.length) > SECTION_LIMIT)
      this.refusal = `a ${this.section.toLowerCase()} section passes the limit of 100,000 fields or 4 MiB`;
  }

  private keyword(begins: boolean, section: Section, at: number): void {
    const { checker, section: open } = this;
    if (begins ? open !== undefined : open !== section) {
      const expected = open ? `END_${open}` : 'the start of a section';
      checker.fail('opstat.data.sections', at, `expected ${expected}, saw ${begins ? 'BEGIN' : 'END'}_${section}`);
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
    if (allowed.includes(previous)) checker.pass('opstat.data.sections');
    // The prose of §6 lets each kind of section repeat, or stand in a file of its own.
    else if (!unlabelled && !undescribed)
      checker.warn('opstat.data.sections', at, `BEGIN_${section} follows ${before}; the order is label, device, data`);
    this.section = section;
    this.fields = [];
    this.sectionSize = 0;
  }

  private close(section: Section, at: number): void {
    if (section === 'DATA') this.endRow();
    else if (section === 'LABEL') this.label = readLabel(this.fields, at, this.checker, this.quote);
    else {
      this.device = readDevice(this.fields, at, this.checker, this.quote);
      this.tags = new Map(this.device?.tags.map((tag) => [tag.name, tag]));
      this.devices++;
    }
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
        checker.fail('opstat.data.values', at, `${this.quote(text)} follows the last value that the tag calls for`);
        return;
      }
      this.rowAt = at;
    }
    if (row.push(text) < 2) return;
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
