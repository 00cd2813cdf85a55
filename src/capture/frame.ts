import { u32 } from '../core/octets.js';
import type { Micros } from '../core/units.js';
import { Damage } from '../input/unpacker.js';

/** One packet of a capture file. `data` is a view of the reader's buffer: copy what is to be kept. */
export interface Frame {
  time: Micros;
  linkType: number;
  /** Tells apart the interfaces of a pcapng file. */
  interfaceId: number;
  data: Buffer;
  /** The length on the wire, which exceeds that of `data` if the snap length cut the frame. */
  length: number;
  /** As pcapng has it: 1 is inbound, and 2 outbound. */
  direction?: number;
  /** What the recorder says is wrong with it, such as a bad frame check sequence. */
  error?: string;
}

export interface FrameSink {
  frame(frame: Frame): void;
  /** A record that is no packet, but that Wireshark gives a frame number. */
  numberedRecord(): void;
  /** The header of a file, which in files that were joined with `cat` comes more than once. */
  header?(): void;
  /** Something odd about the file, which does not keep it from being read. */
  note?(text: string): void;
}

/** A capture format, as a sequence of records that are handed over whole. */
export interface RecordFormat {
  /** Octets from which the size of the next record can be told. */
  readonly headSize: number;
  sizeOf(data: Buffer, start: number): number;
  read(data: Buffer, start: number, size: number): void;
}

/** No frame or block is larger. BIG TCP reaches 512 KiB. */
export const RECORD_LIMIT = 16 * 1024 * 1024;

export function checkedSize(size: number, least: number, what: string): number {
  if (size < least || size > RECORD_LIMIT) throw new Damage(`a ${what} claims ${size} octets (the limit is 16 MiB)`);
  return size;
}

export function read16(data: Buffer, offset: number, littleEndian: boolean): number {
  return littleEndian ? data.readUInt16LE(offset) : data.readUInt16BE(offset);
}

/** Like `u32`, it checks no bounds. */
export function read32(data: Buffer, offset: number, littleEndian: boolean): number {
  if (!littleEndian) return u32(data, offset);
  const low = (data[offset] ?? 0) | ((data[offset + 1] ?? 0) << 8) | ((data[offset + 2] ?? 0) << 16);
  return low + (data[offset + 3] ?? 0) * 2 ** 24;
}
