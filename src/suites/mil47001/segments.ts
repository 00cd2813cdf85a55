// The PDUs of the segmentation/reassembly protocol (Appendix C). Unlike the application header, they are big-endian.

import { decodeApplicationPdu, type Placement } from './header-codec.js';
import type { Header } from './header.js';

export const SEGMENT_TYPES = [
  'data',
  'abort-request',
  'unacknowledged-data',
  'ack-request',
  'partial-ack',
  'abort-confirm',
  'complete-ack',
  'undefined',
] as const;
export type SegmentType = (typeof SEGMENT_TYPES)[number];

export const SEGMENT_NAMES: Record<SegmentType, string> = {
  data: 'Data Segment',
  'unacknowledged-data': 'Data Segment without acknowledgment',
  'ack-request': 'Acknowledgment Request',
  'partial-ack': 'Partial Acknowledgment',
  'complete-ack': 'Complete Acknowledgment',
  'abort-request': 'Abort Request',
  'abort-confirm': 'Abort Confirm',
  undefined: 'PDU of the undefined type 7',
};

const COMMON_SIZE = 8;
export const DATA_HEADER_SIZE = 12;
/** The longest bit map that keeps a Partial Acknowledgment within the 576 octets of C.3.1. */
export const LONGEST_BIT_MAP = 3952;

export interface Segment {
  sourcePort: number;
  destinationPort: number;
  type: SegmentType;
  /** In 32-bit words. The encoder works it out if it is absent. */
  headerLength?: number;
  pollFinal: number;
  serial: number;
  /** The Segment Number, the Starting Segment Number or the Last Sent Segment Number, by the type. */
  number?: number;
  /** The Last Segment Number of a data segment, or the padding of an Acknowledgment Request. */
  last?: number;
  /** A 0 or a 1 for each segment from `number` on. The decoder includes the padding. */
  bitMap?: string;
  /** Whatever follows the header. */
  data?: Buffer;
}

export function isData({ type }: Segment): boolean {
  return type === 'data' || type === 'unacknowledged-data';
}

export function isAck({ type }: Segment): boolean {
  return type === 'partial-ack' || type === 'complete-ack';
}

/** The size of a header of this type. That of a Partial Acknowledgment is the least. */
export function headerSizeOf(type: SegmentType): number {
  return ['data', 'unacknowledged-data', 'ack-request', 'partial-ack'].includes(type) ? DATA_HEADER_SIZE : COMMON_SIZE;
}

/** Returns the cause, if the octets end inside the header. */
export function decodeSegment(octets: Buffer): Segment | string {
  if (octets.length < COMMON_SIZE)
    return `it ends after ${octets.length} of the ${COMMON_SIZE} octets of the common header`;
  const word = octets.readUInt16BE(4);
  const type = SEGMENT_TYPES[word >> 13] ?? 'undefined';
  const headerLength = (word >> 1) & 0xfff;
  const segment: Segment = {
    sourcePort: octets.readUInt16BE(0),
    destinationPort: octets.readUInt16BE(2),
    type,
    headerLength,
    pollFinal: word & 1,
    serial: octets.readUInt16BE(6),
  };
  const size = headerSizeOf(type);
  if (octets.length < size)
    return `it ends after ${octets.length} of the ${size} octets of the header of a ${SEGMENT_NAMES[type]}`;
  if (size > COMMON_SIZE) segment.number = octets.readUInt16BE(8);
  if (type === 'partial-ack')
    return {
      ...segment,
      bitMap: Array.from(octets.subarray(10), (octet) => octet.toString(2).padStart(8, '0')).join(''),
    };
  if (size > COMMON_SIZE) segment.last = octets.readUInt16BE(10);
  return octets.length > size ? { ...segment, data: octets.subarray(size) } : segment;
}

export function encodeSegment(segment: Segment): Buffer {
  const { type, bitMap = '0', data = Buffer.alloc(0) } = segment;
  const header = Buffer.alloc(
    type === 'partial-ack' ? COMMON_SIZE + Math.ceil((16 + bitMap.length) / 32) * 4 : headerSizeOf(type),
  );
  header.writeUInt16BE(segment.sourcePort, 0);
  header.writeUInt16BE(segment.destinationPort, 2);
  header.writeUInt16BE(
    (SEGMENT_TYPES.indexOf(type) << 13) |
      (((segment.headerLength ?? header.length / 4) & 0xfff) << 1) |
      segment.pollFinal,
    4,
  );
  header.writeUInt16BE(segment.serial, 6);
  if (header.length > COMMON_SIZE) header.writeUInt16BE(segment.number ?? 0, 8);
  if (type === 'partial-ack')
    header.set(
      (bitMap.match(/.{1,8}/g) ?? []).map((bits) => parseInt(bits.padEnd(8, '0'), 2)),
      10,
    );
  else if (header.length > COMMON_SIZE) header.writeUInt16BE(segment.last ?? 0, 10);
  return Buffer.concat([header, data]);
}

/** The application header with which a first segment begins, if all of it is there. */
export function headerIn(segment: Segment | string): Header | undefined {
  const start = typeof segment !== 'string' && isData(segment) && segment.number === 1 && segment.data;
  return start ? decodeApplicationPdu(start).pdu?.header : undefined;
}

/** Where the fields of the header stand. */
export function placementsOf(segment: Segment): Placement[] {
  const { type, bitMap = '' } = segment;
  const widths = {
    sourcePort: 16,
    destinationPort: 16,
    type: 3,
    headerLength: 12,
    pollFinal: 1,
    serial: 16,
    number: 16,
    last: 16,
    bitMap: bitMap.length,
  };
  let end = 0;
  return Object.entries(widths).flatMap(([path, bits]) => {
    const value = segment[path as keyof typeof widths];
    if (value === undefined) return [];
    const coded = path === 'type' && {
      value: SEGMENT_TYPES.indexOf(type),
      codes: SEGMENT_TYPES.map((each) => SEGMENT_NAMES[each]),
    };
    return { path, bit: (end += bits) - bits, bits, value, ...coded };
  });
}

/** Whether a Partial Acknowledgment says that a segment has been received. */
export function acknowledges({ number: start = 1, bitMap = '' }: Segment, segmentNumber: number): boolean {
  return segmentNumber < start || bitMap[segmentNumber - start] === '1';
}

/** The bit map without its padding. */
export function significantBits({ bitMap = '0' }: Segment): string {
  return bitMap.slice(0, Math.max(1, bitMap.lastIndexOf('1') + 1));
}
