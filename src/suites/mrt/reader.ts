// Cuts an MRT file into records, and has each judged. It holds one record at most.
import { entriesOf } from '../../core/entries.js';
import type { Checker, Tally } from '../../core/scoreboard.js';
import { u16, u32 } from '../../core/octets.js';
import type { RequirementId } from '../../core/requirements.js';
import { hasMicroseconds, HEADER_SIZE, RECORD_LIMIT, recordName, SUBTYPE_NAMES, TYPE, TYPE_NAMES } from './codes.js';
import { MessageReader } from './messages.js';
import { Omissions } from './omissions.js';
import { readOtherType } from './other-types.js';
import { RecordState, type Visitor } from './record.js';
import { TableReader } from './tables.js';

const { must, should } = entriesOf('RFC 6396');

export const READER_REQUIREMENTS = {
  'mrt.header.length': must('2', 'file').byJudge(
    'Each record has a header of 12 octets, and then as many as its Length says.',
    { then: 'each record is of a defined type, and as long as its header says', also: ['mrt.type.defined'] },
  ),
  'mrt.header.microseconds': must('3', 'file').byJudge(
    'A record of an _ET type starts with the microseconds, which its Length includes.',
    { then: 'the microseconds come first' },
  ),
  'mrt.type.defined': should('5.3', 'file').byJudge(
    'The type and the subtype of a record are defined ones. A later document may define more.',
  ),
};

/** Kinds of record that are counted apart. Noise could have billions. */
const KINDS_COUNTED = 256;
/** So many records of undefined types in a row are no accident. */
const DOUBTFUL_LIMIT = 1000;

export class MrtReader {
  records = 0;
  /** Those that could not be read in full. */
  unreadable = 0;
  /** Those with a part that is not looked into. */
  readonly unread = new Omissions();
  /** What ended the reading early, with its place. */
  lost: string | undefined;
  private readonly kinds = new Map<number, { count: number; defined: boolean }>();
  private readonly record: RecordState;
  private readonly tables: TableReader;
  private readonly messages: MessageReader;
  private readonly framed: Tally;
  private readonly defined: Tally;
  /** The start of a record that the next chunk continues. */
  private pending: Buffer[] = [];
  private pendingSize = 0;
  private needed = HEADER_SIZE;
  private offset = 0;
  /** The headers of the latest records, if their type is undefined. They are noise if the framing turns out lost. */
  private doubtful: { header: Buffer; offset: number }[] = [];

  constructor(checker: Checker<RequirementId<'mrt'>>, visitor?: Visitor) {
    this.record = new RecordState(checker, visitor);
    this.tables = new TableReader(this.record);
    this.messages = new MessageReader(this.record, this.tables);
    this.framed = checker.tally('mrt.header.length');
    this.defined = checker.tally('mrt.type.defined');
  }

  /** Where the numbering of a table shows that records were left out. */
  get skipped(): string | undefined {
    return this.tables.skipped;
  }

  /** The records by `type/subtype`. */
  get counts(): [type: number, subtype: number, count: number][] {
    return [...this.kinds]
      .sort((a, b) => (a[0] >>> 0) - (b[0] >>> 0))
      .map(([kind, { count }]) => [kind >>> 16, kind & 0xffff, count]);
  }

  /** Returns false once the framing is lost. */
  push(chunk: Buffer): boolean {
    let rest = chunk;
    // Only the record that straddles two chunks is copied.
    while (this.pendingSize > 0 && rest.length > 0 && this.lost === undefined) {
      const piece = rest.subarray(0, this.needed - this.pendingSize);
      rest = rest.subarray(piece.length);
      this.pending.push(piece);
      if ((this.pendingSize += piece.length) === this.needed) this.take(Buffer.concat(this.pending));
    }
    if (rest.length > 0 && this.lost === undefined) this.take(rest);
    return this.lost === undefined;
  }

  /** @param damage is what was wrong with the packing, if that ended the file. */
  finish(damage?: string): void {
    const { pendingSize, needed } = this;
    if (this.lost !== undefined) return;
    if (pendingSize === 0 && damage === undefined) {
      this.believeDoubtful();
      return;
    }
    const cut =
      pendingSize === 0
        ? 'the file ends here'
        : needed === HEADER_SIZE
          ? `the file ends after ${pendingSize} octets of a header`
          : `${this.describe(Buffer.concat(this.pending, HEADER_SIZE), 0)} claims ${needed - HEADER_SIZE} octets, and the file ends after ${pendingSize - HEADER_SIZE}`;
    this.lose(damage === undefined ? cut : `${cut}: ${damage}`);
  }

  private describe(data: Buffer, at: number): string {
    const type = u16(data, at + 4);
    return type in TYPE_NAMES
      ? `a ${recordName(type, u16(data, at + 6))} record`
      : `the framing is lost: a record of the undefined type ${type}`;
  }

  private lose(cause: string): void {
    const [first] = this.doubtful;
    const offset = first?.offset ?? this.offset;
    const message = first
      ? `${this.describe(first.header, 0)} leads to no sound one. Nothing after this is read`
      : cause;
    this.lost = `offset ${offset}: ${message}`;
    this.record.checker.fail('mrt.header.length', offset, message);
  }

  private believeDoubtful(): void {
    const { record } = this;
    const { data } = record;
    for (const { header, offset } of this.doubtful.splice(0)) {
      record.data = header;
      this.read(0, HEADER_SIZE + u32(header, 8), offset);
    }
    record.data = data;
  }

  private take(data: Buffer): void {
    const { record } = this;
    record.data = data;
    record.origin = -this.offset;
    let at = 0;
    let size = HEADER_SIZE;
    while (at + HEADER_SIZE <= data.length) {
      size = HEADER_SIZE + u32(data, at + 8);
      if (size > RECORD_LIMIT) {
        this.lose(
          `${this.describe(data, at)} claims ${size - HEADER_SIZE} octets (the limit is 64 MiB). Nothing after this is read`,
        );
        return;
      }
      if (at + size > data.length) break;
      const defined = TYPE_NAMES[u16(data, at + 4)] !== undefined;
      if (this.doubtful.length >= (defined ? 1 : DOUBTFUL_LIMIT)) this.believeDoubtful();
      if (defined) this.read(at, at + size, this.offset);
      else this.doubtful.push({ header: Buffer.from(data.subarray(at, at + HEADER_SIZE)), offset: this.offset });
      at += size;
      this.offset += size;
      size = HEADER_SIZE;
    }
    this.pending = at < data.length ? [data.subarray(at)] : [];
    this.pendingSize = data.length - at;
    this.needed = size;
  }

  private read(at: number, end: number, offset: number): void {
    const { record } = this;
    const { data, visitor } = record;
    const type = (record.type = u16(data, at + 4));
    const subtype = (record.subtype = u16(data, at + 6));
    record.offset = offset;
    record.time = u32(data, at);
    record.start = at + HEADER_SIZE;
    record.end = end;
    record.microseconds = record.details = undefined;
    record.unreadable = false;
    record.unread = undefined;
    record.peer.size = record.local.size = 0;
    if (visitor) record.details = {};
    this.records++;
    this.framed.held++;
    if (type !== TYPE.TABLE_DUMP_V2) this.tables.inSeries = false;
    if (!this.count(type, subtype))
      record.abandon(
        'mrt.type.defined',
        `${recordName(type, subtype)} is not defined, and its ${end - record.start} octets are skipped`,
      );
    else if (!hasMicroseconds(type) || this.readMicroseconds()) {
      this.defined.held++;
      if (type === TYPE.BGP4MP || type === TYPE.BGP4MP_ET) this.messages.readBgp4mp();
      else if (type === TYPE.TABLE_DUMP_V2) this.tables.readV2();
      else if (type === TYPE.TABLE_DUMP) this.tables.readDump();
      else if (type in SUBTYPE_NAMES) this.messages.readOldBgp();
      else readOtherType(record);
    }
    this.unreadable += Number(record.unreadable);
    this.unread.note(record.unread);
    visitor?.record(record, record.details ?? {});
  }

  /** Returns whether the kind is defined. */
  private count(type: number, subtype: number): boolean {
    const key = (type << 16) | subtype;
    let kind = this.kinds.get(key);
    if (!kind) {
      const subtypes = SUBTYPE_NAMES[type];
      kind = { count: 0, defined: type in TYPE_NAMES && (!subtypes || subtypes[subtype] !== undefined) };
      if (this.kinds.size < KINDS_COUNTED) this.kinds.set(key, kind);
    }
    kind.count++;
    return kind.defined;
  }

  private readMicroseconds(): boolean {
    const { record } = this;
    if (!record.hasSize('mrt.header.microseconds', 4)) return false;
    record.microseconds = u32(record.data, record.start);
    record.start += 4;
    // The RFC calls it an offset, and sets it no limit.
    if (record.microseconds >= 1e6)
      record.warn('mrt.header.microseconds', `${record.microseconds} microseconds are a second or more`);
    return true;
  }
}
