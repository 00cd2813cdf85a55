// Turns IP packets into datagrams and byte streams.
import type { Observed } from '../core/judge.js';
import type { StreamSink } from '../core/stream.js';
import { CopyFilter } from './copies.js';
import type { PacketSink } from './dissector.js';
import type { Frame } from './frame.js';
import { type IpPacket, PROTOCOL } from './ip.js';
import { isMadeUp } from './link-layers.js';
import { TcpReassembler } from './tcp.js';
import { tunnelOfDatagram } from './tunnels.js';
import { UdpReader } from './udp.js';

export interface TrafficSink {
  /** Returns whether it knows the protocol. `packet.data` is valid only during the call. */
  datagram(packet: Observed): boolean;
  streams?: StreamSink;
}

export class Transport implements PacketSink {
  seenTwice = 0;
  damaged = 0;
  private readonly copies = new CopyFilter();
  private readonly udp = new UdpReader();
  private readonly tcp: TcpReassembler | undefined;

  constructor(
    private readonly sink: TrafficSink,
    private readonly noteUnopened: (what: string) => void,
  ) {
    this.tcp = sink.streams && new TcpReassembler(sink.streams);
  }

  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): void {
    if (packet.protocol === PROTOCOL.tcp) return this.tcp?.add(packet, frameNumber, frame.time);
    const datagram = this.udp.read(packet, frameNumber, frame.time);
    if (!datagram) return;
    if (this.copies.isRepeat(packet, leg, frame.time)) this.seenTwice++;
    // No check may pass, or fail, on a field that was never on the wire.
    else if (!this.sink.datagram(isMadeUp(frame) ? { ...datagram, ip: undefined } : datagram)) {
      const tunnel = tunnelOfDatagram(datagram);
      if (tunnel !== undefined) this.noteUnopened(`of the tunnel ${tunnel}; record inside it`);
    }
    if (datagram.ip?.udpChecksum === 'damaged') this.damaged++;
  }

  finish(): void {
    this.tcp?.finish();
  }
}
