// A hex dump with an offset before each row, as Wireshark, tcpdump, od, xxd, hexdump and PowerShell write it. The
// offsets are the proof that the rows were read right and that none is missing: they have to add up in one radix.
import { CannotJudge } from '../core/errors.js';
import { excerpt } from '../core/excerpt.js';
import { type Columns, type Layout, orderShownBy, readColumns } from './hex-rows.js';

/** The octets of one packet, and the line at which they start. */
export interface HexPacket {
  line: number;
  octets: Buffer;
}

export const DUMP_OCTETS = 'Dump single octets, as "od -A x -t x1 -v", "hexdump -C" or "xxd" do.';

/** What the rows that `*` stands for may come to. */
const SIZE_LIMIT = 8 * 1024 * 1024;
const ROW = /^(?:0x)?([\da-f]{4,16})(h?:?)(?: +(.*))?$/is;
/** The numbers of the columns, above the rows of PowerShell. */
const RULER = /^00 01 02 03 04 05 06 07 +08 09 0A 0B 0C 0D 0E 0F$/i;
const OCTETS = /^[\da-f]{2}(?: +[\da-f]{2}){7}(?: |$)/i;
/** What may follow the rows: a comment, a prompt, or the counts of tcpdump. */
const TRAILER = /^(#|\d+ packets? |\S*\$$|PS .*>$)/;

interface Row {
  offset: string;
  colon: boolean;
  /** Empty in the line with which od and hexdump end. */
  rest: string;
}

function linesOf(text: string): string[] {
  // eslint-disable-next-line no-control-regex -- xxd can colour its output.
  const bare = text.replace(/\x1b\[[\d;]{0,20}m/g, '');
  return bare.split('\n').map((line) => line.replaceAll('\u00a0', ' ').replaceAll('\t', ' ').trim());
}

function rowOf(line: string | undefined): Row | undefined {
  const [, offset, mark = '', rest = ''] = ROW.exec(line ?? '') ?? [];
  return offset === undefined ? undefined : { offset, colon: mark.endsWith(':'), rest };
}

/** Plain digits come in groups too, so without a colon it takes more to make the first of them an offset. */
function opensDump({ offset, colon, rest }: Row, next: Row | undefined): boolean {
  const [group = ''] = rest.split(/[ -]/, 1);
  if (/^0{6,7}$/.test(offset) && rest !== '' && group.length !== offset.length) return true;
  if (!/^[\da-f]{2,}$/i.test(group)) return false;
  const followed = next?.offset.length === offset.length;
  if (colon) return offset.startsWith('0') || followed;
  if (offset.length % 2 === 1 || (offset.startsWith('000') && group.length < offset.length)) return true;
  if (/^0+$/.test(offset) && followed && /^0+10$/.test(next.offset)) return true;
  return OCTETS.test(rest) && (offset.startsWith('00') || followed);
}

/** The index of the first row, or -1. Only headings come before it: no digits, and no control code of a binary file. */
function firstRowIn(lines: readonly string[]): number {
  for (const [index, line] of lines.entries()) {
    const row = rowOf(line);
    if (row && opensDump(row, rowOf(lines[index + 1]))) return index;
    if (/[^ -\uffff]/.test(line) || (/^(0x)?[\da-f]{2}[\da-fx ,:]*(#|$)/i.test(line) && !RULER.test(line))) break;
  }
  return -1;
}

export function isDump(text: string): boolean {
  return firstRowIn(linesOf(text)) >= 0;
}

class PacketRows {
  private readonly parts: Buffer[] = [];
  private size = 0;
  private readonly layout: Layout = { width: undefined, hasText: false };
  /** For each radix in which the offsets have added up so far, the first of them. */
  private starts: Map<number, number>;
  /** The line of a `*` whose rows have not been counted yet. */
  private repeatAt: number | undefined;
  private closed = false;
  private wordsInDoubt = false;
  private orderProved = false;
  private lastLine: number;
  /** Only od counts in octal, and a hexadecimal dump that lacks a row must not pass for that. */
  private readonly ofOd: boolean;

  constructor(
    private readonly first: Row,
    private readonly line: number,
    private readonly refuse: (line: number, cause: string) => never,
  ) {
    this.lastLine = line;
    this.ofOd = first.offset.length === 7 && !first.colon;
    const radixes = this.ofOd ? [8, 10, 16] : [16, 10];
    this.starts = new Map(radixes.map((radix) => [radix, valueOf(first.offset, radix)]));
  }

  repeat(line: number): void {
    this.repeatAt = line;
  }

  add({ offset, colon, rest }: Row, line: number): void {
    if (this.closed) this.refuse(line, 'a row follows the offset that ends the dump.');
    this.reach(offset, line);
    this.lastLine = line;
    this.closed = rest === '';
    if (this.closed) return;
    const columns = readColumns(rest, this.layout);
    if (typeof columns === 'string')
      this.refuse(
        line,
        `${excerpt(columns)} is neither an octet in hexadecimal nor the text of the row's octets. ${DUMP_OCTETS}`,
      );
    if (columns.groupSize > 2) this.noteWords(columns, colon, line);
    this.layout.width ??= columns.octets.length;
    this.layout.hasText ||= columns.text !== '';
    this.append(columns.octets);
  }

  finish(): HexPacket {
    const { line, parts, layout, first } = this;
    const [start = 0] = this.starts.values();
    if (this.repeatAt !== undefined) this.refuse(this.repeatAt, 'no offset says how many rows the * stands for.');
    if (this.wordsInDoubt && !this.orderProved) this.refuseWords(line);
    // A dump may skip the headers of a frame, but hardly by whole rows.
    if (start > 0 && start % 16 === 0)
      this.refuse(line, `the dump starts at the offset ${first.offset}, so its first rows are missing.`);
    if (this.ofOd && !this.closed && parts.at(-1)?.length === Math.max(16, layout.width ?? 0))
      this.refuse(this.lastLine, 'the dump ends after a full row, without the closing offset that od writes.');
    return { line, octets: Buffer.concat(parts) };
  }

  private append(octets: Buffer): void {
    this.parts.push(octets);
    this.size += octets.length;
  }

  /** xxd and tcpdump write pairs of octets as they come, behind a colon. Other words have the order of some machine. */
  private noteWords(columns: Columns, colon: boolean, line: number): void {
    const order = orderShownBy(columns);
    if (order === 'reversed' || !(colon || columns.text)) this.refuseWords(line);
    this.orderProved ||= order !== undefined;
    this.wordsInDoubt ||= !colon || columns.groupSize > 4;
  }

  private refuseWords(line: number): never {
    return this.refuse(line, `the dump has words, whose octets may be in either order. ${DUMP_OCTETS}`);
  }

  private reach(offset: string, line: number): void {
    const row = this.parts.at(-1);
    const repeated = this.repeatAt === undefined ? undefined : row;
    const gapIn = ([radix, start]: [number, number]): number => valueOf(offset, radix) - start - this.size;
    const fitting = [...this.starts].filter((each) =>
      repeated ? gapIn(each) > 0 && gapIn(each) % repeated.length === 0 : gapIn(each) === 0,
    );
    const gaps = new Set(fitting.map(gapIn));
    const [gap] = gaps;
    if (gap === undefined) {
      if (this.wordsInDoubt && !this.orderProved) this.refuseWords(this.line);
      const [radix = 16, start = 0] = [...this.starts].find(([, each]) => each >= 0) ?? [];
      const expected = (start + this.size).toString(radix).padStart(offset.length, '0');
      this.refuse(
        line,
        `expected the offset ${expected}${repeated ? ' and some whole rows' : ''}, saw ${offset}. Octets before it are missing, or too many.`,
      );
    }
    // Seven digits may be octal, decimal or hexadecimal. Of the others only xxd -d is decimal.
    if (gaps.size > 1 && (this.ofOd || this.first.colon))
      this.refuse(line, `the radix of the offsets cannot be told, nor so the rows that * stands for. ${DUMP_OCTETS}`);
    if (this.size + gap > SIZE_LIMIT) this.refuse(line, 'the dump passes the limit of 8 MiB.');
    this.starts = new Map(fitting.filter((each) => gapIn(each) === gap));
    if (repeated) this.append(Buffer.alloc(gap, repeated));
    this.repeatAt = undefined;
  }
}

function valueOf(offset: string, radix: number): number {
  const digits = radix === 16 ? /./ : radix === 10 ? /^\d+$/ : /^[0-7]+$/;
  return digits.test(offset) ? parseInt(offset, radix) : NaN;
}

/** Each offset of zero starts a packet. */
export function readDump(name: string, text: string): HexPacket[] {
  const lines = linesOf(text);
  const refuse = (line: number, cause: string): never => {
    throw new CannotJudge(`${name}:${line}: ${cause}`);
  };
  const packets: HexPacket[] = [];
  let rows: PacketRows | undefined;
  let size = 0;
  /** A line that is no row can only be the heading of the next packet. */
  let stray: number | undefined;
  const refuseStray = (index: number): never =>
    refuse(index + 1, `${excerpt(lines[index] ?? '')} is no row of the dump. ${DUMP_OCTETS}`);
  for (let index = firstRowIn(lines); index < lines.length; index++) {
    const line = lines[index] ?? '';
    const row = rowOf(line);
    if (line === '*') rows?.repeat(index + 1);
    else if (!row) stray ??= line === '' || TRAILER.test(line) ? undefined : index;
    else {
      if (!rows || /^0+$/.test(row.offset)) {
        if (rows && (size += packets[packets.push(rows.finish()) - 1]?.octets.length ?? 0) > SIZE_LIMIT)
          refuse(index + 1, 'the dump passes the limit of 8 MiB.');
        rows = new PacketRows(row, index + 1, refuse);
      } else if (stray !== undefined) refuseStray(stray);
      stray = undefined;
      rows.add(row, index + 1);
    }
  }
  if (stray !== undefined) refuseStray(stray);
  return rows ? [...packets, rows.finish()] : packets;
}
