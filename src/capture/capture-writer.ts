// Writes datagrams and TCP segments as Ethernet frames, in pcap or pcapng, with microsecond times.
// A socket shows no IP, UDP or TCP header. For a packet from one they are made up, and the frame is marked as such.
import { extname } from 'node:path';
import { addToSum, foldSum, nonZeroChecksum } from '../core/checksum.js';
import { headerOctets, ipAddressOf, type IpDetails, PLAIN_IP } from '../core/datagram.js';
import { CannotJudge } from '../core/errors.js';
import type { Observed } from '../core/judge.js';
import type { ObservedSegment } from '../core/stream.js';
import { SECOND } from '../core/units.js';
import { PROTOCOL } from './ip.js';
import { ETHERTYPE, LINKTYPE_ETHERNET, MADE_UP_PREFIX } from './link-layers.js';
import { PCAP_MAGIC } from './pcap.js';
import { RecordWriter } from './record-writer.js';
import { UDP_HEADER_SIZE } from './udp.js';

const ETHERNET_HEADER_SIZE = 14;
const TCP_HEADER_SIZE = 20;
const SNAP_LENGTH = 262_144;
const HOP_LIMIT = 64;
const MADE_UP_NOTE =
  'Taken at a socket. In frames between the Ethernet addresses 02:57:50:21:…, only the IP addresses, the ports and the payload are real: wireproof has made up the rest of the headers.';

export type Packet = Observed | ObservedSegment;

export function captureFormatOf(path: string): 'pcap' | 'pcapng' {
  const ending = extname(path).toLowerCase();
  if (ending === '.pcap' || ending === '.pcapng') return ending === '.pcap' ? 'pcap' : 'pcapng';
  throw new CannotJudge(`cannot tell the format of ${path}. End its name with .pcap or .pcapng.`);
}

export function hasMadeUpHeaders(packet: Packet): boolean {
  return 'flags' in packet ? packet.madeUp === true : packet.ip === undefined;
}

function writeUdp({ data, ip = PLAIN_IP }: Observed, udp: Buffer, addresses: Buffer): void {
  udp.writeUInt16BE(udp.length, 4);
  udp.set(data, UDP_HEADER_SIZE);
  const sum = addToSum(addToSum(PROTOCOL.udp + udp.length, addresses), udp, 0, UDP_HEADER_SIZE + data.length);
  if (ip.udpChecksum !== 'absent') udp.writeUInt16BE(nonZeroChecksum(sum + Number(ip.udpChecksum === 'damaged')), 6);
}

function writeTcp({ sequence, acknowledgment, flags, data }: ObservedSegment, tcp: Buffer, addresses: Buffer): void {
  tcp.writeUInt32BE(sequence, 4);
  tcp.writeUInt32BE(acknowledgment, 8);
  tcp.set([(TCP_HEADER_SIZE / 4) << 4, flags, 0xff, 0xff], 12);
  tcp.set(data, TCP_HEADER_SIZE);
  tcp.writeUInt16BE(0xffff - foldSum(addToSum(addToSum(PROTOCOL.tcp + tcp.length, addresses), tcp)), 16);
}

export class CaptureWriter {
  private readonly format: 'pcap' | 'pcapng';
  private readonly records: RecordWriter;
  private identification = 0;
  private noted = false;
  private readonly addresses = new Map<string, Buffer>();

  /** @param snapLength cuts each frame to so many octets. */
  constructor(
    path: string,
    private readonly snapLength = SNAP_LENGTH,
  ) {
    this.format = captureFormatOf(path);
    const records = (this.records = new RecordWriter(path));
    if (this.format === 'pcap') records.words(PCAP_MAGIC, 2 + (4 << 16), 0, 0, snapLength, LINKTYPE_ETHERNET);
    else {
      records.section();
      records.interface(LINKTYPE_ETHERNET, snapLength);
    }
  }

  /** Only pcapng has room for comments. */
  write(packet: Packet, comments?: readonly string[]): void {
    const { records } = this;
    const { time } = packet;
    const extra = 'flags' in packet ? TCP_HEADER_SIZE - UDP_HEADER_SIZE : 0;
    const length = ETHERNET_HEADER_SIZE + headerOctets(packet.source.address) + extra + packet.length;
    const kept = Math.min(length, this.snapLength);
    if (!this.noted && hasMadeUpHeaders(packet)) {
      this.noted = true;
      comments = [...(comments ?? []), MADE_UP_NOTE];
    }
    const fill = (place: Buffer): void => {
      const frame = kept < length ? Buffer.allocUnsafe(length).fill(0) : place.subarray(0, length);
      this.writeFrame(packet, frame);
      if (kept < length) frame.copy(place, 0, 0, kept);
    };
    if (this.format === 'pcapng') records.packet({ interfaceId: 0, time, kept, length, comments }, fill);
    else {
      records.words(Math.floor(time / SECOND), time % SECOND, kept, length);
      fill(records.octets(kept));
    }
  }

  close(): void {
    this.records.close();
  }

  private octetsOf(address: string): Buffer {
    let octets = this.addresses.get(address);
    if (!octets) this.addresses.set(address, (octets = Buffer.from(ipAddressOf(address).toByteArray())));
    return octets;
  }

  private writeFrame(packet: Packet, frame: Buffer): void {
    const [from, to] = [this.octetsOf(packet.source.address), this.octetsOf(packet.destination.address)];
    // Locally administered Ethernet addresses, made of the IP addresses.
    frame[0] = frame[6] = 0x02;
    frame.writeUInt32BE(addToSum(0, to), 2);
    frame.writeUInt32BE(addToSum(0, from), 8);
    if (hasMadeUpHeaders(packet)) for (const at of [0, 6]) frame.writeUInt32BE(MADE_UP_PREFIX, at);
    frame.writeUInt16BE(from.length === 4 ? ETHERTYPE.ipv4 : ETHERTYPE.ipv6, 12);

    const header = frame.subarray(ETHERNET_HEADER_SIZE, ETHERNET_HEADER_SIZE + (from.length === 4 ? 20 : 40));
    const addresses = header.subarray(header.length - 2 * from.length);
    const transport = frame.subarray(ETHERNET_HEADER_SIZE + header.length);
    addresses.set(from);
    addresses.set(to, from.length);
    transport.writeUInt16BE(packet.source.port, 0);
    transport.writeUInt16BE(packet.destination.port, 2);
    if ('flags' in packet) {
      this.writeIp(header, PROTOCOL.tcp, transport.length, PLAIN_IP);
      writeTcp(packet, transport, addresses);
    } else {
      this.writeIp(header, PROTOCOL.udp, transport.length, packet.ip ?? PLAIN_IP);
      writeUdp(packet, transport, addresses);
    }
  }

  private writeIp(header: Buffer, protocol: number, length: number, ip: IpDetails): void {
    if (header.length === 20) {
      header.writeUInt32BE(0x45000000 + (ip.trafficClass << 16) + header.length + length, 0);
      header.writeUInt16BE(this.identification++ & 0xffff, 4);
      header.set([ip.dontFragment ? 0x40 : 0, 0, HOP_LIMIT, protocol], 6);
      header.writeUInt16BE(0xffff - foldSum(addToSum(0, header)), 10);
    } else {
      header.writeUInt16BE(0x6000 + (ip.trafficClass << 4), 0);
      header.writeUInt16BE(length, 4);
      header.set([protocol, HOP_LIMIT], 6);
    }
  }
}
