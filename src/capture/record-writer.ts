// Writes the little-endian records of a pcap or pcapng file, through a buffer.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../core/errors.js';
import type { Micros } from '../core/units.js';
import { BLOCK, BYTE_ORDER_MAGIC } from './pcapng.js';

const BUFFER_SIZE = 1024 * 1024;
const OPTION = { comment: 1, flags: 2 };
/** In characters. An option holds 65,535 octets. */
const COMMENT_LIMIT = 16_000;

/** What a pcapng file says of a frame, beside its octets. */
export interface PacketBlock {
  interfaceId: number;
  time: Micros;
  /** The octets that the file holds, and those on the wire. */
  kept: number;
  length: number;
  flags?: number;
  comments?: readonly string[];
}

function padded(size: number): number {
  return Math.ceil(size / 4) * 4;
}

export class RecordWriter {
  private readonly file: number;
  /** Zero past `used`, so that padding needs no writing. */
  private buffer = Buffer.alloc(BUFFER_SIZE);
  private used = 0;
  private flushed = 0;

  constructor(private readonly path: string) {
    this.file = attempt(`cannot write ${path}`, () => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'w');
    });
  }

  /** Of the file so far. */
  get size(): number {
    return this.flushed + this.used;
  }

  words(...values: number[]): void {
    this.makeRoom(4 * values.length);
    for (const value of values) this.used = this.buffer.writeUInt32LE(value, this.used);
  }

  /** The next octets of the file, as zeros. They are to be filled in before anything else is written. */
  octets(size: number): Buffer {
    this.makeRoom(size);
    return this.buffer.subarray(this.used, (this.used += size));
  }

  section(): void {
    this.words(BLOCK.section, 28, BYTE_ORDER_MAGIC, 1, 0xffffffff, 0xffffffff, 28);
  }

  interface(linkType: number, snapLength: number): void {
    this.words(BLOCK.interface, 20, linkType, snapLength, 20);
  }

  /** @param fill is handed the place of the frame's octets. */
  packet({ interfaceId, time, kept, length, flags, comments = [] }: PacketBlock, fill: (frame: Buffer) => void): void {
    const notes = comments.map((comment) => Buffer.from(comment.slice(0, COMMENT_LIMIT)));
    const options = notes.reduce((sum, note) => sum + 4 + padded(note.length), flags ? 8 : 0);
    const size = 32 + padded(kept) + (options && options + 4);
    this.words(BLOCK.packet, size, interfaceId, Math.floor(time / 2 ** 32), time % 2 ** 32, kept, length);
    fill(this.octets(padded(kept)));
    for (const note of notes) {
      this.words(OPTION.comment + note.length * 0x10000);
      note.copy(this.octets(padded(note.length)));
    }
    if (flags) this.words(OPTION.flags + 4 * 0x10000, flags);
    if (options) this.words(0);
    this.words(size);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.file);
    }
  }

  private makeRoom(size: number): void {
    if (this.used + size <= this.buffer.length) return;
    this.flush();
    if (size > this.buffer.length) this.buffer = Buffer.alloc(size);
  }

  private flush(): void {
    attempt(`cannot write ${this.path}`, () => writeFileSync(this.file, this.buffer.subarray(0, this.used)));
    this.buffer.fill(0, 0, this.used);
    this.flushed += this.used;
    this.used = 0;
  }
}
