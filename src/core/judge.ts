// One judge, three sources. A suite's judge reads the packets of the simulator, of real sockets or of a capture, and
// learns nothing of the source but its vantage point. It keeps state for each conversation, not for each packet, and it
// shares the codec with the reference peers but none of their state machines.
import type { Chart } from './chart.js';
import type { RecordingNeeds } from './clues.js';
import type { Datagram } from './datagram.js';
import type { StreamSink } from './stream.js';
import { type Micros, MILLISECOND } from './units.js';

/** A datagram as it passed the point of observation. */
export interface Observed extends Datagram {
  /** Numbered from 1, as Wireshark does. The datagrams of one offloaded frame share a number. */
  readonly frame: number;
  /** Whole microseconds since the Unix epoch, by the observer's clock. */
  readonly time: Micros;
}

export function observed({ source, destination, data, length, ip }: Datagram, frame: number, time: Micros): Observed {
  return { source, destination, data, length, ip, frame, time };
}

/** Frame numbers are those of the file, which may not be in the order in which the packets passed. */
export function precedes(a: Pick<Observed, 'time' | 'frame'>, b: Pick<Observed, 'time' | 'frame'>): boolean {
  return a.time === b.time ? a.frame < b.frame : a.time < b.time;
}

/** How far a stream of observations can be trusted. This is all that a judge learns of its source. */
export interface Vantage {
  /**
   * The role next to which the observer stands, if known. The observer then sees everything that is sent to that
   * role, shortly before it arrives.
   */
  at?: string;
  /** Nothing is lost or delayed between the observer and that role, and its timers are perfect. */
  exact?: boolean;
  /** That role's wall clock agrees with the observer's. */
  sameClock?: boolean;
  /** The allowance for scheduling in every check of timing. */
  slack: Micros;
}

/** A capture of unknown origin: it may have been taken anywhere on the path, and may have dropped packets. */
export const UNKNOWN_VANTAGE: Vantage = { slack: 100 * MILLISECOND };

/** One exchange between two parties, as a report lists it. */
export interface Conversation {
  suite: string;
  /** One line for a person. */
  summary: string;
  firstFrame: number;
  /** Endpoints by role. */
  parties: Record<string, string>;
  /** False if it was recognised, but is outside the suite's specification. */
  judged: boolean;
  /** What limits the evidence. */
  notes: string[];
  /** Why it was not seen whole, in both directions. */
  incomplete?: string[];
  measurements: object;
  /** The main measurements for a person: a row of headings, then rows of values. */
  table?: string[][];
  charts?: Chart[];
  /** The scenario that it is from, and the capture of that if it failed. */
  scenario?: string;
  evidence?: string;
}

export const ONE_DIRECTION = 'only one direction was seen; record both';

export interface Judge {
  /** Returns whether the datagram belongs to the judge's protocol. */
  observe(packet: Observed): boolean;
  /** So many octets of a payload hold all that it reads, even behind the longer header of IPv6. */
  readonly octetsRead?: number;
  /** The protocol carries user names and passwords in the clear, so that its evidence does too. */
  readonly showsLogin?: boolean;
  /** For a protocol that runs over TCP. */
  readonly streams?: StreamSink;
  readonly needs?: RecordingNeeds;
  /** Ends the observation at `time`, and settles what was waiting for more evidence. */
  finish(time: Micros): Conversation[];
  /** Says what it has taken, and could place in no conversation. */
  strays?(): string[];
}
