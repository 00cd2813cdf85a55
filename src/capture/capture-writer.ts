// Writes datagrams as Ethernet frames, in pcap or pcapng, with microsecond times.
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import ipaddr from 'ipaddr.js';
import { addToSum, foldSum, nonZeroChecksum } from '../core/checksum.js';
import { headerOctets, PLAIN_IP } from '../core/datagram.js';
import { attempt, CannotJudge } from '../core/errors.js';
import type { Observed } from '../core/judge.js';
import { SECOND } from '../core/units.js';
import { PROTOCOL } from './ip.js';
import { ETHERTYPE, LINKTYPE_ETHERNET } from './link-layers.js';
import { PCAP_MAGIC } from './pcap.js';
import { BLOCK, BYTE_ORDER_MAGIC } from './pcapng.js';
import { pseudoHeaderSum, UDP_HEADER_SIZE } from './udp.js';

const ETHERNET_HEADER_SIZE = 14;
const SNAP_LENGTH = 262_144;
const HOP_LIMIT = 64;
const BUFFER_SIZE = 1024 * 1024;

export function captureFormatOf(path: string): 'pcap' | 'pcapng' {
  const ending = extname(path).toLowerCase();
  if (ending === '.pcap' || ending === '.pcapng') return ending === '.pcap' ? 'pcap' : 'pcapng';
  throw new CannotJudge(`cannot tell the format of ${path}. End its name with .pcap or .pcapng.`);
}

export class CaptureWriter {
  private readonly format: 'pcap' | 'pcapng';
  private readonly file: number;
  /** Zero past `used`, so that padding needs no writing. */
  private readonly buffer = Buffer.alloc(BUFFER_SIZE);
  private used = 0;
  private identification = 0;
  private readonly addresses = new Map<string, Buffer>();

  constructor(private readonly path: string) {
    this.format = captureFormatOf(path);
    this.file = attempt(`cannot write ${path}`, () => {
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'w');
    });
    if (this.format === 'pcap') this.words(PCAP_MAGIC, 2 + (4 << 16), 0, 0, SNAP_LENGTH, LINKTYPE_ETHERNET);
    else {
      this.words(BLOCK.section, 28, BYTE_ORDER_MAGIC, 1, 0xffffffff, 0xffffffff, 28);
      this.words(BLOCK.interface, 20, LINKTYPE_ETHERNET, SNAP_LENGTH, 20);
    }
  }

  write(packet: Observed): void {
    const { time } = packet;
    const size = ETHERNET_HEADER_SIZE + headerOctets(packet.source.address) + packet.length;
    const padded = Math.ceil(size / 4) * 4;
    if (this.used + padded + 32 > BUFFER_SIZE) this.flush();
    if (this.format === 'pcap') this.words(Math.floor(time / SECOND), time % SECOND, size, size);
    else this.words(BLOCK.packet, padded + 32, 0, Math.floor(time / 2 ** 32), time % 2 ** 32, size, size);
    this.writeFrame(packet, this.buffer.subarray(this.used, this.used + size));
    this.used += this.format === 'pcap' ? size : padded;
    if (this.format === 'pcapng') this.words(padded + 32);
  }

  close(): void {
    this.flush();
    closeSync(this.file);
  }

  private words(...values: number[]): void {
    for (const value of values) this.used = this.buffer.writeUInt32LE(value, this.used);
  }

  private octetsOf(address: string): Buffer {
    let octets = this.addresses.get(address);
    if (!octets) this.addresses.set(address, (octets = Buffer.from(ipaddr.parse(address).toByteArray())));
    return octets;
  }

  private writeFrame({ source, destination, data, length, ip = PLAIN_IP }: Observed, frame: Buffer): void {
    const [from, to] = [this.octetsOf(source.address), this.octetsOf(destination.address)];
    // Locally administered Ethernet addresses, made of the IP addresses.
    frame[0] = frame[6] = 0x02;
    frame.writeUInt32BE(addToSum(0, to), 2);
    frame.writeUInt32BE(addToSum(0, from), 8);
    frame.writeUInt16BE(from.length === 4 ? ETHERTYPE.ipv4 : ETHERTYPE.ipv6, 12);

    const header = frame.subarray(ETHERNET_HEADER_SIZE, ETHERNET_HEADER_SIZE + (from.length === 4 ? 20 : 40));
    const addresses = header.subarray(header.length - 2 * from.length);
    const udpLength = UDP_HEADER_SIZE + length;
    addresses.set(from);
    addresses.set(to, from.length);
    if (from.length === 4) {
      header.writeUInt32BE(0x45000000 + (ip.trafficClass << 16) + header.length + udpLength, 0);
      header.writeUInt16BE(this.identification++ & 0xffff, 4);
      header.set([ip.dontFragment ? 0x40 : 0, 0, HOP_LIMIT, PROTOCOL.udp], 6);
      header.writeUInt16BE(0xffff - foldSum(addToSum(0, header)), 10);
    } else {
      header.writeUInt16BE(0x6000 + (ip.trafficClass << 4), 0);
      header.writeUInt16BE(udpLength, 4);
      header.set([PROTOCOL.udp, HOP_LIMIT], 6);
    }

    const udp = frame.subarray(ETHERNET_HEADER_SIZE + header.length);
    udp.writeUInt16BE(source.port, 0);
    udp.writeUInt16BE(destination.port, 2);
    udp.writeUInt16BE(udpLength, 4);
    udp.set(data, UDP_HEADER_SIZE);
    const sum = addToSum(pseudoHeaderSum(addresses, udpLength), udp, 0, UDP_HEADER_SIZE + data.length);
    if (ip.udpChecksum !== 'absent') udp.writeUInt16BE(nonZeroChecksum(sum + Number(ip.udpChecksum === 'damaged')), 6);
  }

  private flush(): void {
    attempt(`cannot write ${this.path}`, () => writeFileSync(this.file, this.buffer.subarray(0, this.used)));
    this.buffer.fill(0, 0, this.used);
    this.used = 0;
  }
}
