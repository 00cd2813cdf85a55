import { LineSplitter } from '../../core/lines.js';
import { TextChunks } from '../../core/text-chunks.js';
import { DataReader, type Part, type Row } from './data-reader.js';
import type { DataChecker } from './data-sections.js';
import { LINE_LIMIT } from './protocol.js';

/** An RFC 1404 file, fed in chunks. */
export class DataFile {
  readonly reader: DataReader;
  private readonly text = new TextChunks();
  private line = 0;
  private readonly lines = new LineSplitter(LINE_LIMIT, (line, overlong) => {
    if (overlong) this.refuseLine();
    else this.reader.line(line, ++this.line);
  });

  constructor(checker: DataChecker, onRow?: (row: Row) => void, part?: Part) {
    this.reader = new DataReader(checker, onRow);
    this.reader.part = part;
  }

  /** Returns false once there is a refusal. */
  push(chunk: Buffer): boolean {
    this.lines.push(this.text.push(chunk));
    if (this.lines.overflowing) this.refuseLine();
    return this.reader.refusal === undefined;
  }

  finish(): void {
    this.lines.finish();
    this.reader.finish(Math.max(this.line, 1));
  }

  private refuseLine(): void {
    this.reader.refusal ??= `line ${this.line + 1} is longer than the limit of 1 MiB`;
  }
}
