// A testbed is our peer's host, joined by two links to the other party, with a tap on the far side of them:
//
//     our peer ── outbound / inbound ── tap ── the other party
//
// So the tap sees all that the other party is sent and all that it sends, whatever the links do. It is the same in
// virtual and in real time, so that a scenario need not know which it runs in.
import type { Endpoint } from './datagram.js';
import type { Host } from './host.js';
import type { Observed } from './judge.js';
import type { Link } from './link.js';
import type { ObservedSegment } from './stream.js';
import type { Micros } from './units.js';

/** @param outbound is true for a packet from our peer. */
export type TapListener = (packet: Observed, outbound: boolean) => void;

export interface Testbed {
  readonly host: Host;
  readonly outbound: Link;
  readonly inbound: Link;
  tap(listener: TapListener): void;
  /** Byte streams pass the tap as TCP. */
  tapSegments(listener: (segment: ObservedSegment) => void): void;
  /** Returns a function that sends as a third host would, from `source`. What comes back passes the tap, and no more. */
  neighbour(source: Endpoint): (destination: Endpoint, data: Buffer) => void;
  /** Lets time pass until `done` holds or `limit` has gone by. Returns whether it holds. */
  runUntil(done: () => boolean, limit: Micros): Promise<boolean>;
  /** Lets the sockets that are open send to a broadcast address, which a real one otherwise refuses. */
  allowBroadcast?(): void;
  /** Nothing that happens from now on is judged, so that a stall no longer matters. */
  endObservation?(): void;
  close(): void;
}
