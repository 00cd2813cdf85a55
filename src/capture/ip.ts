// IPv4 and IPv6 headers.
import ipaddr from 'ipaddr.js';
import { addToSum, foldSum } from '../core/checksum.js';
import { isIPv6 } from '../core/datagram.js';
import { mix, u16 } from '../core/octets.js';
import type { Cursor } from './cursor.js';

export const PROTOCOL = { tcp: 6, udp: 17 } as const;

export interface IpPacket {
  source: string;
  destination: string;
  /** The Internet sum of both addresses, which the checksums of UDP and TCP cover. */
  addressSum: number;
  addressHash: number;
  protocol: number;
  trafficClass: number;
  hopLimit: number;
  /** Zero in an IPv6 packet that is no fragment. */
  identification: number;
  dontFragment: boolean;
  fragment: { offset: number; last: boolean } | undefined;
  /** What was captured of the payload is `data[start..end)`. A view of it would cost more than all of the header. */
  data: Buffer;
  start: number;
  end: number;
  /** The size of the payload on the wire, as the header gives it. */
  length: number;
}

export const NO_NEXT_HEADER = 59;
const ROUTING_HEADER = 43;
const FRAGMENT_HEADER = 44;
const AUTHENTICATION_HEADER = 51;
/** Hop-by-hop, routing, destination options, mobility, HIP and Shim6. */
const OPTION_HEADERS = [0, ROUTING_HEADER, 60, 135, 139, 140];
const SEGMENT_ROUTING = 4;
/** The source route of old, and that of Mobile IPv6. */
const ADDRESS_LISTS = [0, 2];
/** What commonly follows an IPv6 header: options, IP, TCP, UDP, routing, a fragment, GRE, IPsec and ICMPv6. */
const COMMON_NEXT_HEADERS = [0, 4, 6, 17, 41, 43, 44, 47, 50, 51, 58, 60];
/** The padding of the shortest packet in an Ethernet frame, and a frame check sequence. */
const LONGEST_TRAILER = 30;
const ADDRESSES_CACHED = 4096;
const PAIRS_CACHED = 256;

// Making the text of an address costs more than all the rest of a header.
const addressTexts = new Map<number | string, string>();

function addressAt(data: Buffer, start: number, size: 4 | 16): string {
  const key =
    size === 4 ? (u16(data, start) << 16) | u16(data, start + 2) : data.toString('latin1', start, start + size);
  let text = addressTexts.get(key);
  if (text === undefined) {
    if (addressTexts.size >= ADDRESSES_CACHED) addressTexts.clear();
    addressTexts.set(key, (text = ipaddr.fromByteArray([...data.subarray(start, start + size)]).toString()));
  }
  return text;
}

type Addresses = Pick<IpPacket, 'source' | 'destination' | 'addressSum' | 'addressHash'>;

/** A source and a destination, one behind the other. */
function readAddresses(data: Buffer, start: number, size: 4 | 16): Addresses {
  return {
    source: addressAt(data, start, size),
    destination: addressAt(data, start + size, size),
    addressSum: addToSum(0, data, start, start + 2 * size),
    addressHash: mix(0, data, start, start + 2 * size),
  };
}

/** The pairs that were seen last, by a hash of the last octets of both addresses; and their words, with their size in front. */
const pairs = new Array<Addresses | undefined>(PAIRS_CACHED).fill(undefined);
const PAIR_WORDS = 9;
const pairWords = new Int32Array(PAIRS_CACHED * PAIR_WORDS);

function addressesAt(data: Buffer, start: number, size: 4 | 16): Addresses {
  const end = start + 2 * size;
  const slot = (Math.imul(u16(data, start + size - 2) | (u16(data, end - 2) << 16), 0x9e3779b1) >>> 16) % PAIRS_CACHED;
  let index = slot * PAIR_WORDS;
  let known = pairWords[index] === size ? pairs[slot] : undefined;
  pairWords[index++] = size;
  for (let at = start; at < end; at += 4, index++) {
    const word = (u16(data, at) << 16) | u16(data, at + 2);
    if (pairWords[index] === word) continue;
    pairWords[index] = word;
    known = undefined;
  }
  return known ?? (pairs[slot] = readAddresses(data, start, size));
}

function readIPv4({ data, at, end, wireEnd }: Cursor): IpPacket | undefined {
  const headerSize = ((data[at] ?? 0) & 0x0f) * 4;
  if (headerSize < 20 || end < at + headerSize) return undefined;
  // Segmentation offload may leave the length at zero.
  const total = u16(data, at + 2) || wireEnd - at;
  if (total < headerSize) return undefined;
  const flags = u16(data, at + 6);
  const { source, destination, addressSum, addressHash } = addressesAt(data, at + 12, 4);
  const packet = {
    source,
    destination,
    addressSum,
    addressHash,
    protocol: data[at + 9] ?? 0,
    trafficClass: data[at + 1] ?? 0,
    hopLimit: data[at + 8] ?? 0,
    identification: u16(data, at + 4),
    dontFragment: (flags & 0x4000) !== 0,
    fragment: flags & 0x3fff ? { offset: (flags & 0x1fff) * 8, last: !(flags & 0x2000) } : undefined,
    data,
    start: at + headerSize,
    end: Math.min(at + total, end),
    length: total - headerSize,
  };
  return packet.protocol === AUTHENTICATION_HEADER ? skipExtensions(packet) : packet;
}

export function payloadOf({ data, start, end }: IpPacket): Buffer {
  return data.subarray(start, end);
}

/** While a packet has segments left, its destination is only the next of them, and the last is in this header. */
function finalDestination(routing: Buffer, size: number): Buffer | undefined {
  const [, , type = 0, segmentsLeft] = routing;
  if (segmentsLeft === 0 || size < 24 || routing.length < size) return undefined;
  if (type === SEGMENT_ROUTING) return routing.subarray(8, 24);
  return ADDRESS_LISTS.includes(type) ? routing.subarray(size - 16, size) : undefined;
}

function isExtension({ protocol, source }: IpPacket): boolean {
  if (protocol === PROTOCOL.udp || protocol === PROTOCOL.tcp) return false;
  if (protocol === AUTHENTICATION_HEADER) return true;
  return (protocol === FRAGMENT_HEADER || OPTION_HEADERS.includes(protocol)) && isIPv6(source);
}

/**
 * Steps over AH and the extension headers of IPv6, as far as the upper layer or the start of a fragment's data.
 * @param sourceAt is where the source address stands, if the header is at hand.
 */
export function skipExtensions(packet: IpPacket, sourceAt?: number): IpPacket | undefined {
  while (!packet.fragment && isExtension(packet)) {
    const { protocol, data } = packet;
    const payload = payloadOf(packet);
    if (payload.length < 8) return undefined;
    const units = payload.readUInt8(1);
    const size =
      protocol === FRAGMENT_HEADER ? 8 : protocol === AUTHENTICATION_HEADER ? (units + 2) * 4 : (units + 1) * 8;
    if (size > packet.length) return undefined;
    if (protocol === FRAGMENT_HEADER) {
      const flags = payload.readUInt16BE(2);
      if (flags & 0xfff9) packet.fragment = { offset: flags & 0xfff8, last: !(flags & 1) };
      packet.identification = payload.readUInt32BE(4);
      packet.dontFragment = false;
    }
    const last = protocol === ROUTING_HEADER && finalDestination(payload, size);
    if (last && sourceAt !== undefined) {
      const ends = addressesAt(Buffer.concat([data.subarray(sourceAt, sourceAt + 16), last]), 0, 16);
      ({ destination: packet.destination, addressSum: packet.addressSum, addressHash: packet.addressHash } = ends);
    }
    packet.protocol = payload.readUInt8(0);
    packet.start = Math.min(packet.start + size, packet.end);
    packet.length -= size;
  }
  return packet;
}

function readIPv6({ data, at, end, wireEnd }: Cursor): IpPacket | undefined {
  if (end < at + 40) return undefined;
  const length = u16(data, at + 4) || (data[at + 6] === NO_NEXT_HEADER ? 0 : wireEnd - at - 40);
  const { source, destination, addressSum, addressHash } = addressesAt(data, at + 8, 16);
  const packet = {
    source,
    destination,
    addressSum,
    addressHash,
    protocol: data[at + 6] ?? 0,
    trafficClass: (u16(data, at) >> 4) & 0xff,
    hopLimit: data[at + 7] ?? 0,
    identification: 0,
    dontFragment: true,
    fragment: undefined,
    data,
    start: at + 40,
    end: Math.min(at + 40 + length, end),
    length,
  };
  return skipExtensions(packet, at + 8);
}

export function readIp(cursor: Cursor): IpPacket | undefined {
  const version = cursor.u8(0) >> 4;
  return version === 4 ? readIPv4(cursor) : version === 6 ? readIPv6(cursor) : undefined;
}

/** Zero unless a whole IPv4 header was captured here. */
function headerSizeAt(cursor: Cursor): number {
  const size = (cursor.u8(0) - 0x40) * 4;
  return size >= 20 && size <= 60 && cursor.has(size) ? size : 0;
}

export function hasRightHeaderChecksum(cursor: Cursor): boolean {
  const size = headerSizeAt(cursor);
  return size > 0 && foldSum(addToSum(0, cursor.data, cursor.at, cursor.at + size)) === 0xffff;
}

/** Whether an IP header stands where the layers around it make one likely. Its packet may be padded, or cut. */
export function looksLikeIp(cursor: Cursor): boolean {
  const fits = (total: number): boolean => total <= cursor.left && cursor.left <= total + LONGEST_TRAILER;
  // Offload leaves the checksum at zero, and tools that rewrite addresses leave it wrong.
  if (headerSizeAt(cursor) > 0) return fits(cursor.u16(2)) || cursor.u16(10) === 0 || hasRightHeaderChecksum(cursor);
  if (cursor.u8(0) >> 4 !== 6 || !cursor.has(40)) return false;
  return fits(40 + cursor.u16(4)) || COMMON_NEXT_HEADERS.includes(cursor.u8(6));
}

/** Whether an IP header stands where the layers around it say that none does. */
export function isCertainlyIp(cursor: Cursor): boolean {
  const { left } = cursor;
  if (headerSizeAt(cursor) > 0)
    return hasRightHeaderChecksum(cursor) || (cursor.u16(10) === 0 && cursor.u16(2) === left);
  if (cursor.u8(0) >> 4 !== 6 || !cursor.has(40)) return false;
  // An Ethernet address may read as a fitting length. UDP repeats it; for the rest, a source is global, local or absent.
  const [length, next, source] = [cursor.u16(4), cursor.u8(6), cursor.u8(8)];
  if (next === PROTOCOL.udp) return cursor.has(48) && cursor.u16(44) === length && 40 + length >= left;
  const hasSource = source >> 4 === 2 || source >= 0xfc || source === 0;
  return 40 + length === left && hasSource && (next === NO_NEXT_HEADER || COMMON_NEXT_HEADERS.includes(next));
}
