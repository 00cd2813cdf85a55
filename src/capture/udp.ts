import { addPacketToSum, foldSum } from '../core/checksum.js';
import type { IpDetails } from '../core/datagram.js';
import type { Observed } from '../core/judge.js';
import { u16 } from '../core/octets.js';
import type { Micros } from '../core/units.js';
import { viewOf } from '../core/views.js';
import { type IpPacket, PROTOCOL } from './ip.js';

export const UDP_HEADER_SIZE = 8;
const SOURCES_REMEMBERED = 4096;
const MOST_CREDIT = 16;

/**
 * Reads UDP headers. On the sending host a capture sees checksums before the network card fills them in, so a wrong
 * one means damage only if it is not the partial sum that offload leaves, and most from that source are right.
 */
export class UdpReader {
  /** For each source address, right checksums less wrong ones. */
  private readonly credit = new Map<string, number>();

  read(packet: IpPacket, frame: number, time: Micros): Observed | undefined {
    const { data, start, end, trafficClass, dontFragment } = packet;
    if (end - start < UDP_HEADER_SIZE) return undefined;
    const stated = u16(data, start + 4);
    // A switch that cuts packets short may put the IP header right, and leave this one.
    const total = stated >= UDP_HEADER_SIZE ? stated : packet.length;
    return {
      source: { address: packet.source, port: u16(data, start) },
      destination: { address: packet.destination, port: u16(data, start + 2) },
      data: viewOf(data, start + UDP_HEADER_SIZE, Math.min(start + total, end)),
      length: total - UDP_HEADER_SIZE,
      ip: { trafficClass, dontFragment, udpChecksum: this.checksumOf(packet, total) },
      frame,
      time,
    };
  }

  private checksumOf({ data, start, end, addressSum, source }: IpPacket, total: number): IpDetails['udpChecksum'] {
    const stated = u16(data, start + 6);
    if (stated === 0) return 'absent';
    const partial = addressSum + PROTOCOL.udp + total;
    if (end - start < total || stated === foldSum(partial)) return 'present';
    const right = foldSum(addPacketToSum(partial, data, start, start + total)) === 0xffff;
    const credit = this.credit.get(source) ?? 0;
    if (right && credit === MOST_CREDIT) return 'present';
    if (this.credit.size >= SOURCES_REMEMBERED) this.credit.clear();
    this.credit.set(source, Math.min(credit + (right ? 1 : -1), MOST_CREDIT));
    return right || credit <= 0 ? 'present' : 'damaged';
  }
}
