// Turns frames into the innermost whole IP packets of UDP and TCP, and counts what it finds. What it hands on depends
// on the frames alone, so that a second reading of a capture gives the same packets in the same order. A frame that is
// neither handed on nor counted as unopened is one that cannot hide UDP or TCP.
import { crc32 } from 'node:zlib';
import { u16 } from '../core/octets.js';
import { FrameCounts } from './counts.js';
import { Cursor, CUT_SHORT, type Found, IP, type Layer, NESTING_LIMIT, NOTHING, TOO_DEEP } from './cursor.js';
import { llc } from './ethernet.js';
import { Defragmenter } from './fragments.js';
import type { Frame, FrameSink } from './frame.js';
import { type IpPacket, looksLikeIp, NO_NEXT_HEADER, PROTOCOL, readIp } from './ip.js';
import { isMadeUp, linkLayerOf } from './link-layers.js';
import { layerOfPort, tunnelOfProtocol } from './tunnels.js';
import { UDP_HEADER_SIZE } from './udp.js';
import { RetryFilter } from './wifi.js';

export interface PacketSink {
  /**
   * @param leg is a hash of all that differs between two sightings of one packet on its way: the interface, the
   *   direction, link addresses, tags, labels, tunnel ends and the hop limit.
   */
  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): void;
}

/** ICMP, IGMP, EGP, IGRP, DCCP, RSVP, ICMPv6, EIGRP, OSPF, VRRP, PGM, IS-IS and SCTP. */
const PROTOCOLS_WITHOUT_PACKETS = new Set([1, 2, 8, 9, 33, 46, 58, 88, 89, 112, 113, 124, 132]);
const FCS_SIZE = 4;
/** Of IPv4, and of TCP. */
const LEAST_HEADER_SIZE = 20;
const FAULTY_IP = 'with an IP header that wireproof cannot read; record at an endpoint';

/** What a frame is counted as, once, however many of its layers are so. */
const MARK = { udp: 1, tcp: 2, sliced: 4, retry: 8, faulty: 16 };
/** Its receiver has discarded it, so that it is counted and not handed on. */
const DISCARDED = MARK.retry | MARK.faulty;

/** Why a frame stays unopened, if it does. */
type Unopened = string | undefined;

/** A switch that cuts a frame gives it a new check sequence, which then stands where the packet would go on. */
function endsWithFcs({ data, ethernetAt, end, wireEnd }: Cursor): boolean {
  const fcsAt = end - FCS_SIZE;
  return ethernetAt >= 0 && end === wireEnd && crc32(data.subarray(ethernetAt, fcsAt)) === data.readUInt32LE(fcsAt);
}

function payloadCursor({ data, start, end, length, addressHash }: IpPacket, leg: number, depth: number): Cursor {
  return new Cursor(data, start, end, start + length, leg, depth + 1).via(addressHash);
}

/** What a datagram holds, if it is one of the tunnel that has this port. */
function openAtPort(
  port: number,
  packet: IpPacket,
  leg: number,
  depth: number,
): { found: Found; cursor: Cursor } | undefined {
  const layer = layerOfPort(port);
  if (!layer) return undefined;
  const cursor = payloadCursor(packet, leg, depth);
  const stated = cursor.u16(4);
  if (stated >= UDP_HEADER_SIZE) cursor.limit(stated);
  const found = layer(cursor.skip(UDP_HEADER_SIZE));
  const valid = found === IP ? looksLikeIp(cursor) : typeof found !== 'string' || found === TOO_DEEP;
  return valid ? { found: cursor.depth > NESTING_LIMIT ? TOO_DEEP : found, cursor } : undefined;
}

export class Dissector implements FrameSink {
  counts = new FrameCounts();
  /** The number of the latest frame. */
  frameNumber = 0;
  private readonly fragments = new Defragmenter();
  private retries = new RetryFilter();
  /** Those of the frame that is being read. */
  private marks = 0;

  constructor(private readonly sink: PacketSink) {}

  numberedRecord(): void {
    this.frameNumber++;
  }

  frame(frame: Frame): void {
    const { counts } = this;
    const { data, length } = frame;
    this.frameNumber++;
    counts.frames++;
    if (data.length < length) counts.truncated++;
    const layer = linkLayerOf(frame);
    if (frame.error !== undefined) counts.faulty.set(frame.error, (counts.faulty.get(frame.error) ?? 0) + 1);
    if (layer) this.read(frame, layer);
    else counts.noteUnreadable(frame.linkType);
  }

  /** Ends a recording: nothing of it is joined to the frames that follow. */
  finish(): void {
    const unfinished = this.fragments.finish();
    if (unfinished > 0)
      this.counts.noteUnopened('in IP fragments, of which a port filter keeps only the first', unfinished);
    this.retries = new RetryFilter();
  }

  private read(frame: Frame, layer: Layer): void {
    const { counts } = this;
    const { data, length } = frame;
    if (isMadeUp(frame)) counts.madeUp++;

    const cursor = new Cursor(data, 0, data.length, length, frame.interfaceId, 0).via((frame.direction ?? 0) << 24);
    this.marks = frame.error === undefined ? 0 : MARK.faulty;
    const unopened = this.follow(layer(cursor), cursor, frame);
    if (unopened !== undefined && frame.error === undefined) counts.noteUnopened(unopened);
    const { marks } = this;
    if (marks & MARK.udp) counts.udp++;
    if (marks & MARK.tcp) counts.tcp++;
    if (marks & MARK.sliced) counts.sliced++;
    if (marks & MARK.retry) counts.retries++;
  }

  private follow(found: Found, cursor: Cursor, frame: Frame): Unopened {
    if (found === NOTHING) return undefined;
    if (typeof found === 'string') return found;
    const transmission = this.marks & MARK.faulty ? undefined : cursor.transmission;
    if (transmission && this.retries.isRepeat(transmission)) this.marks |= MARK.retry;
    else if (transmission?.retry) this.counts.lateRetries++;
    if (found === IP) return this.network(cursor, frame);
    return found.map((part) => this.follow(llc(part), part, frame)).find(Boolean);
  }

  private network(cursor: Cursor, frame: Frame): Unopened {
    const packet = readIp(cursor);
    if (!packet) return cursor.end < cursor.wireEnd || !cursor.has(LEAST_HEADER_SIZE) ? CUT_SHORT : FAULTY_IP;
    if (packet.start + packet.length > cursor.wireEnd) {
      this.marks |= MARK.sliced;
      if (endsWithFcs(cursor)) packet.end = Math.max(packet.start, packet.end - FCS_SIZE);
    }
    const { leg, depth } = cursor.via(packet.hopLimit);
    if (!packet.fragment) return this.transport(packet, frame, leg, depth);
    if (this.marks & DISCARDED || PROTOCOLS_WITHOUT_PACKETS.has(packet.protocol)) return undefined;
    const whole = this.fragments.add(packet, packet.fragment, leg, this.frameNumber);
    return whole && this.transport(whole.packet, frame, whole.leg, depth);
  }

  private transport(packet: IpPacket, frame: Frame, leg: number, depth: number): Unopened {
    const { protocol, data, start, end } = packet;
    if (protocol === PROTOCOL.udp) {
      if (end - start < UDP_HEADER_SIZE) return CUT_SHORT;
      this.marks |= MARK.udp;
      const inside =
        openAtPort(u16(data, start + 2), packet, leg, depth) ?? openAtPort(u16(data, start), packet, leg, depth);
      if (inside) return this.follow(inside.found, inside.cursor, frame);
    } else if (protocol === PROTOCOL.tcp) {
      if (end - start < LEAST_HEADER_SIZE) return CUT_SHORT;
      this.marks |= MARK.tcp;
    } else return this.otherProtocol(packet, frame, leg, depth);
    if (!(this.marks & DISCARDED)) this.sink.packet(packet, frame, this.frameNumber, leg);
    return undefined;
  }

  private otherProtocol(packet: IpPacket, frame: Frame, leg: number, depth: number): Unopened {
    const { protocol, length } = packet;
    if (PROTOCOLS_WITHOUT_PACKETS.has(protocol) || (protocol === NO_NEXT_HEADER && length === 0)) return undefined;
    const tunnel = tunnelOfProtocol(protocol);
    if (!tunnel) return `of IP protocol ${protocol}; record at an endpoint, or filter it out`;
    if (!tunnel.open) return `of the tunnel ${tunnel.name}; record inside it`;
    if (depth >= NESTING_LIMIT) return TOO_DEEP;
    const cursor = payloadCursor(packet, leg, depth);
    const found = cursor.has(4) ? tunnel.open(cursor) : CUT_SHORT;
    return typeof found === 'string' ? `of the tunnel ${tunnel.name}, ${found}` : this.follow(found, cursor, frame);
  }
}
