// IPv4 and IPv6 headers.
import ipaddr from 'ipaddr.js';
import { addToSum } from '../core/checksum.js';
import { mix, u16 } from '../core/octets.js';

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

const FRAGMENT_HEADER = 44;
const AUTHENTICATION_HEADER = 51;
/** Hop-by-hop, routing, destination options, mobility, HIP and Shim6. */
const OPTION_HEADERS = [0, 43, 60, 135, 139, 140];
const ADDRESSES_CACHED = 4096;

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

function readIPv4(data: Buffer, at: number, onWire: number): IpPacket | undefined {
  const headerSize = ((data[at] ?? 0) & 0x0f) * 4;
  if (headerSize < 20 || data.length < at + headerSize) return undefined;
  // Segmentation offload may leave the length at zero.
  const total = u16(data, at + 2) || onWire;
  if (total < headerSize) return undefined;
  const flags = u16(data, at + 6);
  return {
    source: addressAt(data, at + 12, 4),
    destination: addressAt(data, at + 16, 4),
    addressSum: addToSum(0, data, at + 12, at + 20),
    addressHash: mix(0, data, at + 12, at + 20),
    protocol: data[at + 9] ?? 0,
    trafficClass: data[at + 1] ?? 0,
    hopLimit: data[at + 8] ?? 0,
    identification: u16(data, at + 4),
    dontFragment: (flags & 0x4000) !== 0,
    fragment: flags & 0x3fff ? { offset: (flags & 0x1fff) * 8, last: !(flags & 0x2000) } : undefined,
    data,
    start: at + headerSize,
    end: Math.min(at + total, data.length),
    length: total - headerSize,
  };
}

export function payloadOf({ data, start, end }: IpPacket): Buffer {
  return data.subarray(start, end);
}

/** Steps over IPv6 extension headers, as far as the upper layer or the start of a fragment's data. */
export function skipExtensions(packet: IpPacket): IpPacket | undefined {
  while (!packet.fragment) {
    const { protocol } = packet;
    if (protocol !== FRAGMENT_HEADER && protocol !== AUTHENTICATION_HEADER && !OPTION_HEADERS.includes(protocol)) break;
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
    packet.protocol = payload.readUInt8(0);
    packet.start = Math.min(packet.start + size, packet.end);
    packet.length -= size;
  }
  return packet;
}

function readIPv6(data: Buffer, at: number, onWire: number): IpPacket | undefined {
  if (data.length < at + 40) return undefined;
  const length = data.readUInt16BE(at + 4) || onWire - 40;
  return skipExtensions({
    source: addressAt(data, at + 8, 16),
    destination: addressAt(data, at + 24, 16),
    addressSum: addToSum(0, data, at + 8, at + 40),
    addressHash: mix(0, data, at + 8, at + 40),
    protocol: data.readUInt8(at + 6),
    trafficClass: (data.readUInt16BE(at) >> 4) & 0xff,
    hopLimit: data.readUInt8(at + 7),
    identification: 0,
    dontFragment: true,
    fragment: undefined,
    data,
    start: at + 40,
    end: Math.min(at + 40 + length, data.length),
    length,
  });
}

/** @param onWire is the size of the frame from `at` on, before any snap length. */
export function readIp(data: Buffer, at: number, onWire: number): IpPacket | undefined {
  const version = (data[at] ?? 0) >> 4;
  return version === 4 ? readIPv4(data, at, onWire) : version === 6 ? readIPv6(data, at, onWire) : undefined;
}
