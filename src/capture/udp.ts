import { addToSum, foldSum } from '../core/checksum.js';
import type { IpDetails } from '../core/datagram.js';
import type { Observed } from '../core/judge.js';
import type { Micros } from '../core/units.js';
import { type IpPacket, PROTOCOL } from './ip.js';

export const UDP_HEADER_SIZE = 8;
const SOURCES_REMEMBERED = 4096;

export function pseudoHeaderSum(addresses: Buffer, length: number, protocol: number = PROTOCOL.udp): number {
  return addToSum(protocol + length, addresses);
}

/**
 * Reads UDP headers. On the sending host a capture sees checksums before the network card fills them in, so a wrong
 * one means damage only if it is not the partial sum that offload leaves, and most from that source are right.
 */
export class UdpReader {
  /** For each source address, right checksums less wrong ones. */
  private readonly credit = new Map<string, number>();

  read(packet: IpPacket, frame: number, time: Micros): Observed | undefined {
    const { payload, trafficClass, dontFragment } = packet;
    if (payload.length < UDP_HEADER_SIZE) return undefined;
    const stated = payload.readUInt16BE(4);
    const total = stated >= UDP_HEADER_SIZE ? Math.min(stated, packet.length) : packet.length;
    return {
      source: { address: packet.source, port: payload.readUInt16BE(0) },
      destination: { address: packet.destination, port: payload.readUInt16BE(2) },
      data: payload.subarray(UDP_HEADER_SIZE, total),
      length: total - UDP_HEADER_SIZE,
      ip: { trafficClass, dontFragment, udpChecksum: this.checksumOf(packet, total) },
      frame,
      time,
    };
  }

  private checksumOf({ payload, addresses, source }: IpPacket, total: number): IpDetails['udpChecksum'] {
    const stated = payload.readUInt16BE(6);
    if (stated === 0) return 'absent';
    const partial = pseudoHeaderSum(addresses, total);
    if (payload.length < total || stated === foldSum(partial)) return 'present';
    const right = foldSum(addToSum(partial, payload, 0, total)) === 0xffff;
    const credit = this.credit.get(source) ?? 0;
    if (this.credit.size >= SOURCES_REMEMBERED) this.credit.clear();
    this.credit.set(source, Math.min(credit + (right ? 1 : -1), 16));
    return right || credit <= 0 ? 'present' : 'damaged';
  }
}
