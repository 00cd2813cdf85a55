// A recording may have faults of its own: frames out of order, a clock that steps, one clock for each direction. The
// protocols in it show these, since their packets carry their senders' times and answer one another. A suite says here
// what its packets show, and which of its checks cannot do without a sound clock or a known order.
import type { Datagram } from './datagram.js';
import type { Micros } from './units.js';

/** What one packet shows of when it passed. A cue is any number that one packet gives and a later one repeats. */
export interface Clues {
  /** When it was sent, by the sender's clock. */
  sent?: Micros;
  /** Roughly when it was sent, by the sender's calendar. */
  date?: Micros;
  /** A count that its sender raises from packet to packet. */
  sequence?: number;
  /** The cues that it gives. */
  gives?: number[];
  /** The cue without which it could not have been sent. */
  answers?: number;
  /** That cue is used again in time, so one that is given later than this after the answer is another. */
  within?: Micros;
}

export interface RecordingNeeds {
  /** Nothing, for a datagram of another protocol. It has to cope with any octets, and keeps no state. */
  cluesIn?(datagram: Datagram): Clues | undefined;
  /** The requirements whose checks read the recorder's clock. */
  clock: readonly string[];
  /** Those that can fail if packets are taken in another order than that in which they passed. */
  order: readonly string[];
}

/** A cue of 52 bits from whole numbers of up to 32. */
export function cueOf(...parts: number[]): number {
  let [high, low] = [0x2545f491, 0x1b873593];
  for (const part of parts) {
    high = Math.imul(high ^ part ^ (high >>> 15), 0x9e3779b1);
    low = Math.imul(low ^ part ^ (low >>> 13), 0x85ebca6b);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
}
