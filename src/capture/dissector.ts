// Turns frames into whole IP packets of UDP and TCP, and counts what it finds. What it hands on depends on the frames
// alone, so that a second reading of a capture gives the same packets in the same order.
import { mix } from '../core/octets.js';
import { FrameCounts } from './counts.js';
import { Defragmenter } from './fragments.js';
import type { Frame, FrameSink } from './frame.js';
import { type IpPacket, PROTOCOL, readIp } from './ip.js';
import { isMadeUp, linkLayerOf, NO_IP } from './link-layers.js';
import { tunnelOfProtocol } from './tunnels.js';
import { UDP_HEADER_SIZE } from './udp.js';

export interface PacketSink {
  /**
   * @param leg is a hash of all that differs between two sightings of one packet on its way: the interface, the
   *   direction, link addresses, tags, labels, tunnel ends and the hop limit.
   */
  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): void;
}

export class Dissector implements FrameSink {
  counts = new FrameCounts();
  /** The number of the latest frame. */
  frameNumber = 0;
  private readonly fragments = new Defragmenter();

  constructor(private readonly sink: PacketSink) {}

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
    if (frame.error !== undefined) {
      counts.noteUnopened(`that the recorder marked as faulty (${frame.error})`);
      return;
    }
    const link = linkLayerOf(frame);
    if (!link) {
      counts.unreadable.set(linkType, (counts.unreadable.get(linkType) ?? 0) + 1);
      return;
    }
    const start = link.locate(data);
    const packet = start < 0 ? undefined : readIp(data, start, length - start);
    if (!packet) {
      if (start !== NO_IP) counts.noteUnopened('with a link layer or an IP header that wireproof cannot read');
      return;
    }
    if (isMadeUp(frame)) counts.madeUp++;
    const place = (frame.interfaceId << 18) ^ ((frame.direction ?? 0) << 16) ^ (start << 8) ^ packet.hopLimit;
    if (packet.start + packet.length > length) counts.sliced++;
    let leg = mix(place, data, link.leg[0], link.leg[1]);
    if (linkType === 1)
      for (let at = 14; at + 4 <= start; at += 4) leg = mix(leg ^ ((data[at] ?? 0) & 15), data, at + 1, at + 2);
    if (!packet.fragment) return this.deliver(packet, frame, leg);
    const whole = this.fragments.add(packet, packet.fragment, leg, this.frameNumber);
    if (whole) this.deliver(whole.packet, frame, whole.leg);
  }

  finish(): void {
    const unfinished = this.fragments.finish();
    if (unfinished > 0)
      this.counts.noteUnopened('in IP fragments, of which a port filter keeps only the first', unfinished);
  }

  private deliver(packet: IpPacket, frame: Frame, leg: number): void {
    const { counts } = this;
    if (packet.protocol === PROTOCOL.tcp) counts.tcp++;
    else if (packet.protocol !== PROTOCOL.udp) {
      const name = tunnelOfProtocol(packet.protocol);
      if (name !== undefined) counts.noteUnopened(`of the tunnel ${name}; record inside it`);
      return;
    } else if (packet.end - packet.start < UDP_HEADER_SIZE) {
      counts.noteUnopened('cut short within the UDP header');
      return;
    } else counts.udp++;
    this.sink.packet(packet, frame, this.frameNumber, leg);
  }
}
