// Puts the segments of TCP connections back into byte streams.
import { formatEndpoint } from '../core/datagram.js';
import { type ObservedSegment, type Stream, type StreamEnd, type StreamSink, TCP_FLAG } from '../core/stream.js';
import type { Micros } from '../core/units.js';
import { type IpPacket, payloadOf } from './ip.js';

/** Directions that are open at once. Past this, the one that has been quiet for longest is ended. */
const STREAM_LIMIT = 8192;
/** Early segments that wait for a missing one: in one direction, and their octets in all. */
const HELD_SEGMENT_LIMIT = 1024;
const HELD_OCTET_LIMIT = 32 * 1024 * 1024;

interface Segment {
  sequence: number;
  /** As captured, and `length` as on the wire. */
  data: Buffer;
  length: number;
  fin: boolean;
  frame: number;
  time: Micros;
}

interface Flow extends Stream {
  initial: number;
  next: number;
  /** The first acknowledgment that it has carried. */
  firstAck?: number;
  /** Sorted by sequence number. */
  held: Segment[];
  ended: boolean;
}

/** How far `a` is ahead of `b`, across the wrap at 2^32. */
function ahead(a: number, b: number): number {
  return (a - b) | 0;
}

export class TcpReassembler {
  private readonly flows = new Map<string, Flow>();
  private heldOctets = 0;

  constructor(private readonly sink: StreamSink) {}

  add(packet: IpPacket, frame: number, time: Micros): void {
    const { length } = packet;
    const payload = payloadOf(packet);
    const headerSize = ((payload[12] ?? 0) >> 4) * 4;
    if (payload.length < 20 || headerSize < 20 || headerSize > length) return;
    this.addSegment({
      source: { address: packet.source, port: payload.readUInt16BE(0) },
      destination: { address: packet.destination, port: payload.readUInt16BE(2) },
      sequence: payload.readUInt32BE(4),
      acknowledgment: payload.readUInt32BE(8),
      flags: payload.readUInt8(13),
      data: payload.subarray(headerSize),
      length: length - headerSize,
      frame,
      time,
    });
  }

  addSegment(segment: ObservedSegment): void {
    const { source, destination, flags, data, length, frame, time } = segment;
    const [from, to] = [formatEndpoint(source), formatEndpoint(destination)];
    const syn = (flags & TCP_FLAG.syn) !== 0;
    const sequence = (segment.sequence + Number(syn)) >>> 0;
    const reverse = this.flows.get(`${to} ${from}`);
    // A stream that is picked up late begins where the other end was waiting, so that what is missing shows as a gap.
    const awaited = syn || reverse?.ended !== false ? sequence : (reverse.firstAck ?? sequence);
    const initial = ahead(sequence, awaited) > 0 ? awaited : sequence;
    const flow = this.flowFor(`${from} ${to}`, { source, destination, fromStart: syn }, initial);
    if (flags & TCP_FLAG.ack) flow.firstAck ??= segment.acknowledgment;

    // What the other end has acknowledged will not be sent again, so a hole before that is the capture's.
    if (reverse && flags & TCP_FLAG.ack) this.skipTo(reverse, segment.acknowledgment);
    const fin = (flags & TCP_FLAG.fin) !== 0;
    if (flags & TCP_FLAG.reset) {
      this.close(flow, { how: 'reset', frame, time });
      if (reverse) this.close(reverse);
    } else if (length > 0 || fin) this.accept(flow, { sequence, data, length, fin, frame, time });
  }

  finish(): void {
    for (const flow of this.flows.values()) this.close(flow);
    this.flows.clear();
  }

  private flowFor(key: string, stream: Stream, sequence: number): Flow {
    const { flows } = this;
    let flow = flows.get(key);
    flows.delete(key);
    if (!flow || (stream.fromStart && sequence !== flow.initial)) {
      if (flow) this.close(flow);
      flow = { ...stream, initial: sequence, next: sequence, held: [], ended: false };
    }
    flows.set(key, flow);
    for (const [oldestKey, oldest] of flows) {
      if (flows.size <= STREAM_LIMIT) break;
      this.close(oldest);
      flows.delete(oldestKey);
    }
    return flow;
  }

  private accept(flow: Flow, segment: Segment): void {
    if (flow.ended) return;
    if (ahead(segment.sequence, flow.next) <= 0) {
      this.deliver(flow, segment);
      this.release(flow, flow.next);
      return;
    }
    const place = flow.held.findLastIndex(({ sequence }) => ahead(sequence, segment.sequence) <= 0) + 1;
    flow.held.splice(place, 0, { ...segment, data: Buffer.from(segment.data) });
    this.heldOctets += segment.data.length;
    if (flow.held.length > HELD_SEGMENT_LIMIT || this.heldOctets > HELD_OCTET_LIMIT)
      this.release(flow, segment.sequence);
  }

  /** Says at once that octets are missing, so that the answer to them is not taken for one to something else. */
  private skipTo(flow: Flow, acknowledged: number): void {
    this.release(flow, acknowledged);
    // One more may be the FIN.
    const hole = ahead(acknowledged, flow.next);
    if (hole > 1 && !flow.ended) this.sink.overtaken?.(flow);
  }

  /** Delivers the held segments that now fit, and those that start by `upTo` even if they do not. */
  private release(flow: Flow, upTo?: number): void {
    for (let first = flow.held[0]; first; first = flow.held[0]) {
      if (upTo !== undefined && ahead(first.sequence, flow.next) > 0 && ahead(first.sequence, upTo) > 0) return;
      flow.held.shift();
      this.heldOctets -= first.data.length;
      this.deliver(flow, first);
    }
  }

  /** Where segments overlap, the octets that were delivered first stand. */
  private deliver(flow: Flow, { sequence, data, length, fin, frame, time }: Segment): void {
    const { sink } = this;
    const hole = ahead(sequence, flow.next);
    const known = Math.max(0, -hole);
    if (flow.ended || known > length) return;
    if (hole > 0) sink.gap(flow, hole);
    if (known < data.length) sink.data(flow, data.subarray(known), frame, time);
    if (length > Math.max(known, data.length)) sink.gap(flow, length - Math.max(known, data.length));
    flow.next = (sequence + length) >>> 0;
    if (fin) this.end(flow, { how: 'ended', frame, time });
  }

  private close(flow: Flow, end?: StreamEnd): void {
    this.release(flow);
    this.end(flow, end);
  }

  private end(flow: Flow, end?: StreamEnd): void {
    if (!flow.ended) this.sink.end(flow, end);
    flow.ended = true;
  }
}
