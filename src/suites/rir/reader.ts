// Cuts a statistics file into lines, and has each judged.
import { entriesOf } from '../../core/entries.js';
import { TextChunks } from '../../core/text-chunks.js';
import {
  checkCounts,
  checkName,
  missingOf,
  readSummary,
  readVersion,
  type RirChecker,
  type Summary,
  type Version,
} from './header.js';
import { Line } from './line.js';
import type { Ranges } from './ranges.js';
import { RecordChecks } from './records.js';
import { TYPES } from './vocabulary.js';

const { must } = entriesOf('NRO extended statistics');

export const READER_REQUIREMENTS = {
  'rir.file.order': must('2.2', 'file', 1).byJudge(
    'The version line comes first, then the summary lines, then the records.',
    { then: 'the header lines come first, and comments take whole lines', also: ['rir.file.comments'] },
  ),
  'rir.file.comments': must('2.3', 'file').byJudge('A comment takes a whole line.'),
};

const LINE_LIMIT = 64 * 1024;
/** In all files together. Each takes 16 to 40 octets. */
const RECORD_LIMIT = 20_000_000;
const LF = Buffer.from('\n');
const [STAR, ZERO, NINE] = [0x2a, 0x30, 0x39];

export interface ReaderOptions {
  /** Where the ranges go, by type, and the number of this file there. */
  ranges?: readonly Ranges[];
  file?: number;
  /** `hasRange` tells whether `first` and `last` of the checks are the record's. */
  onRecord?: (line: Line, number: number, hasRange: boolean) => void;
}

export class RirReader {
  readonly checks: RecordChecks;
  /** Why the rest cannot be judged. */
  refusal: string | undefined;
  /** After `finish`: how the file shows that a part of it is not there. */
  missing: string | undefined;
  private readonly text = new TextChunks();
  private readonly line = new Line();
  private readonly summaries: (Summary | undefined)[] = [];
  private rest: Buffer = Buffer.alloc(0);
  private number = 0;
  private started = false;

  constructor(
    private readonly checker: RirChecker,
    private readonly options: ReaderOptions = {},
  ) {
    this.checks = new RecordChecks(this.line, checker, options.file ?? 0, options.ranges);
  }

  get version(): Version | undefined {
    return this.checks.version;
  }

  /** Returns false once there is a refusal. */
  push(chunk: Buffer): boolean {
    const data = this.text.push(chunk);
    // Only the line that straddles two chunks is copied.
    const split = this.rest.length > 0 ? data.indexOf(LF) + 1 || data.length : 0;
    if (split > 0) this.take(Buffer.concat([this.rest, data.subarray(0, split)]));
    if (split < data.length && this.refusal === undefined) this.take(data.subarray(split));
    if ((this.options.ranges ?? []).reduce((sum, { count }) => sum + count, 0) > RECORD_LIMIT)
      this.refusal = 'the files pass the limit of 20 million records';
    return this.refusal === undefined;
  }

  /** @param path is judged too, if it is given. */
  finish(path?: string): void {
    const { checker, checks } = this;
    const { stumps } = checks;
    if (this.rest.length > 0 && this.refusal === undefined) this.take(Buffer.concat([this.rest, LF]));
    if (this.refusal !== undefined) return;
    if (!this.started) checker.fail('rir.file.order', 1, 'there is no version line, and no record');
    this.missing =
      missingOf(checks.version, this.summaries, checks.counts, checks.records) ??
      (checks.stumps > stumps ? `it ends inside the record of line ${this.number}` : undefined);
    checks.finish();
    checkCounts(checks.version, this.summaries, checks.counts, checks.records, checker);
    checker.pass('rir.file.comments', checks.records);
    if (checks.version && path !== undefined) checkName(path, checks.version, checks.extended, checker);
  }

  private take(data: Buffer): void {
    const { line } = this;
    let start = 0;
    for (
      let end = line.scan(data, 0);
      end >= 0 && end - start <= LINE_LIMIT;
      end = line.scan(data, (start = end + 1))
    ) {
      this.number++;
      if (line.count > 0 || this.tidy(data.toString('utf8', start, end))) this.read();
    }
    this.rest = data.subarray(start);
    if (this.rest.length > LINE_LIMIT) this.refusal = `line ${this.number + 1} is longer than the limit of 64 KiB`;
  }

  /** Takes the blanks and any comment off a line, and returns whether something is left. */
  private tidy(text: string): boolean {
    const content = text.trim();
    if (content === '' || content.startsWith('#')) return false;
    // A # without a blank before it may be a part of a reg-id.
    const comment = content.search(/\s#/);
    if (comment >= 0) this.checker.fail('rir.file.comments', this.number, 'a comment follows the fields on their line');
    this.line.set((comment < 0 ? content : content.slice(0, comment)).split('|').map((field) => field.trim()));
    return true;
  }

  private read(): void {
    const { line, number, checker, checks } = this;
    const initial = line.data[line.start(0)] ?? 0;
    const isVersion = initial >= ZERO && initial <= NINE && line.among(2, TYPES) < 0;
    if (!this.started)
      checker.check('rir.file.order', number, !isVersion && 'the file does not start with a version line');
    if (isVersion) {
      if (this.started) checker.fail('rir.file.order', number, 'a version line comes after other lines');
      checks.version ??= readVersion(line, number, checker);
    } else if (
      (line.count > 1 && line.data[line.start(1)] === STAR) ||
      (line.count === 6 && line.among(5, ['summary']) === 0)
    )
      this.readSummary();
    else {
      const hasRange = checks.check(number);
      this.options.onRecord?.(line, number, hasRange);
    }
    this.started = true;
  }

  private readSummary(): void {
    const { line, number, checker, checks, summaries } = this;
    checker.check('rir.file.order', number, checks.records > 0 && 'a summary line comes after the first record');
    const type = readSummary(line, number, checks.version?.registry, checker);
    if (summaries[type])
      checker.fail(
        'rir.summary.counts',
        number,
        `line ${summaries[type].line} has already counted the ${TYPES[type] ?? ''} records`,
      );
    else if (type >= 0) summaries[type] = { line: number, count: line.number(4) };
  }
}
