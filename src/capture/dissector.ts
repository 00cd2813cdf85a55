// Turns frames into datagrams and byte streams, and counts what it finds.
import type { Observed } from '../core/judge.js';
import { mix } from '../core/octets.js';
import type { StreamSink } from '../core/stream.js';
import { Defragmenter } from './fragments.js';
import type { Frame, FrameSink } from './frame.js';
import { type IpPacket, PROTOCOL, readIp } from './ip.js';
import { isMadeUp, linkLayerOf, NO_IP } from './link-layers.js';
import { CopyFilter } from './copies.js';
import { TcpReassembler } from './tcp.js';
import { tunnelOfDatagram, tunnelOfProtocol } from './tunnels.js';
import { UdpReader } from './udp.js';

export interface TrafficSink {
  /** Returns whether it knows the protocol. `packet.data` is valid only during the call. */
  datagram(packet: Observed): boolean;
  streams?: StreamSink;
}

/** What one file holds. `udp` and `tcp` count after IP reassembly, and include the recorder's copies. */
export class FrameCounts {
  frames = 0;
  udp = 0;
  tcp = 0;
  /** Frames that the snap length cut. */
  truncated = 0;
  seenTwice = 0;
  damaged = 0;
  /** Frames by a link type that cannot be read. */
  readonly unreadable = new Map<number, number>();
  /** Frames that may hide a datagram or a segment, by what they are. */
  readonly unopened = new Map<string, number>();
  /** Frames whose headers wireproof has made up. */
  madeUp = 0;
  firstTime: number | undefined;
  lastTime: number | undefined;
}

export class Dissector implements FrameSink {
  counts = new FrameCounts();
  /** The number of the latest frame. */
  frameNumber = 0;
  private readonly fragments = new Defragmenter();
  /** The recorder's copies are put together too, only to be counted. */
  private readonly repeatedFragments = new Defragmenter();
  private readonly copies = new CopyFilter();
  private readonly udp = new UdpReader();
  private readonly tcp: TcpReassembler | undefined;

  constructor(private readonly sink: TrafficSink) {
    this.tcp = sink.streams && new TcpReassembler(sink.streams);
  }

  numberedRecord(): void {
    this.frameNumber++;
  }

  frame(frame: Frame): void {
    const { counts } = this;
    const { data, length, time, linkType } = frame;
    this.frameNumber++;
    counts.frames++;
    counts.firstTime ??= time;
    counts.lastTime = time;
    if (data.length < length) counts.truncated++;
    const link = linkLayerOf(frame);
    if (!link) {
      counts.unreadable.set(linkType, (counts.unreadable.get(linkType) ?? 0) + 1);
      return;
    }
    const start = link.locate(data);
    const packet = start < 0 ? undefined : readIp(data, start, length - start);
    if (!packet) {
      if (start !== NO_IP) this.noteUnopened('with a link layer or an IP header that wireproof cannot read');
      return;
    }
    const madeUp = isMadeUp(frame);
    if (madeUp) counts.madeUp++;
    const leg = mix((frame.interfaceId << 16) ^ (start << 8) ^ packet.hopLimit, data, link.leg[0], link.leg[1]);
    const repeat = this.copies.isRepeat(packet, leg, time);
    const fragments = repeat ? this.repeatedFragments : this.fragments;
    const whole = packet.fragment ? fragments.add(packet, packet.fragment, time) : packet;
    if (whole) this.deliver(whole, time, repeat, madeUp);
  }

  finish(): void {
    this.tcp?.finish();
    const { unfinished } = this.fragments;
    if (unfinished > 0) this.noteUnopened('in IP fragments, of which a port filter keeps only the first', unfinished);
    this.fragments.unfinished = 0;
  }

  private noteUnopened(what: string, frames = 1): void {
    const { unopened } = this.counts;
    unopened.set(what, (unopened.get(what) ?? 0) + frames);
  }

  private noteTunnel(name: string | undefined): void {
    if (name !== undefined) this.noteUnopened(`of the tunnel ${name}; record inside it`);
  }

  private deliver(packet: IpPacket, time: number, repeat: boolean, madeUp: boolean): void {
    const { counts } = this;
    if (packet.protocol === PROTOCOL.udp) {
      const datagram = this.udp.read(packet, this.frameNumber, time);
      if (!datagram) {
        this.noteUnopened('cut short within the UDP header');
        return;
      }
      counts.udp++;
      if (repeat) counts.seenTwice++;
      // No check may pass, or fail, on a field that was never on the wire.
      else if (!this.sink.datagram(madeUp ? { ...datagram, ip: undefined } : datagram))
        this.noteTunnel(tunnelOfDatagram(datagram));
      if (datagram.ip?.udpChecksum === 'damaged') counts.damaged++;
    } else if (packet.protocol === PROTOCOL.tcp) {
      counts.tcp++;
      this.tcp?.add(packet, this.frameNumber, time);
    } else this.noteTunnel(tunnelOfProtocol(packet.protocol));
  }
}
