// Reliable byte streams: as a peer uses them, and as an observer sees them.
import type { Endpoint } from './datagram.js';
import type { Micros } from './units.js';

/** `ended`: the other side has sent all that it will, and may still read. `reset`: the connection is gone. */
export type Closing = 'ended' | 'reset';

export interface Connection {
  readonly remote: Endpoint;
  /** Takes all of `data`, which the caller must not change afterwards. False asks it to wait for `drain`. */
  write(data: Buffer): boolean;
  /** Stops and restarts the delivery of data, and so in the end holds the sender back. */
  pause(): void;
  resume(): void;
  /** Closes this direction, after what has been written. */
  end(): void;
  reset(): void;
}

export interface StreamHandler {
  data(data: Buffer): void;
  drain?(): void;
  closed(how: Closing): void;
}

/** Is given a new connection, and returns what handles it. */
export type Accept = (connection: Connection) => StreamHandler;

export interface Listener {
  readonly local: Endpoint;
  close(): void;
}

export const TCP_FLAG = { fin: 0x01, syn: 0x02, reset: 0x04, push: 0x08, ack: 0x10 } as const;

/** A TCP segment as it passed the point of observation. */
export interface ObservedSegment {
  readonly source: Endpoint;
  readonly destination: Endpoint;
  readonly sequence: number;
  readonly acknowledgment: number;
  readonly flags: number;
  /** As captured, and `length` as on the wire. */
  readonly data: Buffer;
  readonly length: number;
  readonly frame: number;
  readonly time: Micros;
  /** It stands for a read or a write on a real socket, which shows no segments. */
  readonly madeUp?: boolean;
}

/** One direction of an observed connection. */
export interface Stream {
  readonly source: Endpoint;
  readonly destination: Endpoint;
  /** Whether its SYN was seen, so that its first octet is the first of the connection. */
  readonly fromStart: boolean;
}

/** The FIN or RST by which the sender of a stream closed it. */
export interface StreamEnd {
  how: Closing;
  frame: number;
  time: Micros;
}

/** Receives each stream in order, and every octet once. `data` is valid only during the call. */
export interface StreamSink {
  data(stream: Stream, data: Buffer, frame: number, time: Micros): void;
  /** Octets that the capture does not hold. */
  gap(stream: Stream, octets: number): void;
  /** The receiver has acknowledged octets that the observer has not seen, or not yet. */
  overtaken?(stream: Stream): void;
  /** Without `end`, the observation stopped or the other side reset the connection. */
  end(stream: Stream, end?: StreamEnd): void;
}
