// Puts the segments of TCP connections back into byte streams.
import { type Endpoint, formatEndpoint } from '../core/datagram.js';
import type { Micros } from '../core/units.js';
import type { IpPacket } from './ip.js';

const FLAG = { fin: 0x01, syn: 0x02, reset: 0x04, ack: 0x10 };
/** Directions that are open at once. Past this, the one that has been quiet for longest is ended. */
const STREAM_LIMIT = 8192;
/** Early segments that wait for a missing one: in one direction, and their octets in all. */
const HELD_SEGMENT_LIMIT = 1024;
const HELD_OCTET_LIMIT = 32 * 1024 * 1024;

/** One direction of a connection. */
export interface Stream {
  readonly source: Endpoint;
  readonly destination: Endpoint;
  /** Whether its SYN was seen, so that its first octet is the first of the connection. */
  readonly fromStart: boolean;
}

/** Receives each stream in order, and every octet once. `data` is valid only during the call. */
export interface StreamSink {
  data(stream: Stream, data: Buffer, frame: number, time: Micros): void;
  /** Octets that the capture does not hold. */
  gap(stream: Stream, octets: number): void;
  end(stream: Stream): void;
}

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

  add({ payload, length, ...addresses }: IpPacket, frame: number, time: Micros): void {
    const headerSize = ((payload[12] ?? 0) >> 4) * 4;
    if (payload.length < 20 || headerSize < 20 || headerSize > length) return;
    const source = { address: addresses.source, port: payload.readUInt16BE(0) };
    const destination = { address: addresses.destination, port: payload.readUInt16BE(2) };
    const [from, to] = [formatEndpoint(source), formatEndpoint(destination)];
    const flags = payload.readUInt8(13);
    const syn = (flags & FLAG.syn) !== 0;
    const sequence = (payload.readUInt32BE(4) + Number(syn)) >>> 0;
    const flow = this.flowFor(`${from} ${to}`, { source, destination, fromStart: syn }, sequence);
    const reverse = this.flows.get(`${to} ${from}`);

    // What the other end has acknowledged will not be sent again, so a hole before that is the capture's.
    if (reverse && flags & FLAG.ack) this.release(reverse, payload.readUInt32BE(8));
    const fin = (flags & FLAG.fin) !== 0;
    if (flags & FLAG.reset) {
      this.close(flow);
      if (reverse) this.close(reverse);
    } else if (length > headerSize || fin) {
      this.accept(flow, {
        sequence,
        data: payload.subarray(headerSize),
        length: length - headerSize,
        fin,
        frame,
        time,
      });
    }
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
    if (fin) this.end(flow);
  }

  private close(flow: Flow): void {
    this.release(flow);
    this.end(flow);
  }

  private end(flow: Flow): void {
    if (!flow.ended) this.sink.end(flow);
    flow.ended = true;
  }
}
