// Turns the IP packets of one recording into datagrams and byte streams.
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

/** What is counted of a file's datagrams, beside its frames. */
export interface DatagramCounts {
  seenTwice: number;
  damaged: number;
  noteUnopened(what: string): void;
}

export class Transport implements PacketSink {
  private readonly copies = new CopyFilter();
  private readonly udp = new UdpReader();
  private readonly tcp: TcpReassembler | undefined;

  /** @param countsOf gives those of the file that a frame is in. */
  constructor(
    private readonly sink: TrafficSink,
    private readonly countsOf: (frameNumber: number) => DatagramCounts | undefined,
  ) {
    this.tcp = sink.streams && new TcpReassembler(sink.streams);
  }

  /** Whether the latest datagram has just come by the same leg. */
  get repeated(): boolean {
    return this.copies.repeated;
  }

  /** Returns whether it is a datagram that the sink has taken. */
  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): boolean {
    if (packet.protocol === PROTOCOL.tcp) {
      this.tcp?.add(packet, frameNumber, frame.time);
      return false;
    }
    const datagram = this.udp.read(packet, frameNumber, frame.time);
    if (!datagram) return false;
    // A sound copy may follow a damaged one.
    if (datagram.ip?.udpChecksum === 'damaged') this.count('damaged', frameNumber);
    else if (this.copies.isCopy(packet, leg, frame.time)) {
      this.count('seenTwice', frameNumber);
      return false;
    }
    // No check may pass, or fail, on a field that was never on the wire.
    if (this.sink.datagram(isMadeUp(frame) ? { ...datagram, ip: undefined } : datagram)) return true;
    const tunnel = tunnelOfDatagram(datagram);
    if (tunnel !== undefined) this.countsOf(frameNumber)?.noteUnopened(`of the tunnel ${tunnel}; record inside it`);
    return false;
  }

  finish(): void {
    this.tcp?.finish();
  }

  private count(what: 'seenTwice' | 'damaged', frameNumber: number): void {
    const counts = this.countsOf(frameNumber);
    if (counts) counts[what]++;
  }
}
