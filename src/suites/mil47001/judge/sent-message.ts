// What the judge keeps of a message, for the checks of its responses and of its retransmissions.
import type { Micros } from '../../../core/units.js';
import { type Address, among, type Handling, type Header, type Response } from '../header.js';
import type { RevisionName } from '../revisions.js';
import type { Passage } from './context.js';

/** How an application PDU has come. Segments are `unconfirmed` if their transfer asked for no acknowledgment. */
export type Carriage = 'datagram' | 'segments' | 'unconfirmed segments' | 'stream';
export type Arrival = Passage & { carriage: Carriage };

export interface Answer extends Arrival {
  header: Header;
  handling: Handling;
  response: Response;
  /** An originator may ignore one that is not. */
  legal: boolean;
}

/** An original message, on its way to one network address, which may be that of a group. */
export interface Sent {
  revision: RevisionName;
  header: Header;
  handling: Handling;
  /** Of its body. */
  digest: string;
  octets: number;
  /** The first thing that makes its PDU illegal, and whether that lies in another message of the block. */
  fault: string | undefined;
  faultElsewhere: boolean;
  /** The text does not clearly oblige a receiver to refuse it for its faults. */
  tolerable: boolean;
  first: Arrival;
  last: Arrival;
  /** The time before each copy. */
  gaps: Micros[];
  /** How many messages in a row, up to this one, looked like the one before under a new DTG. */
  redated: number;
  answers: Answer[];
  /** A copy that came after an answer, and has had none of its own. */
  unanswered?: Passage;
  /** An answer that matched no message while this one was waiting. */
  stray?: Answer;
}

/** Of the messages with one DTG, and of the copies or the answers of one message. */
export const LIST_LIMIT = 64;

/** A number and a name may stand for the same unit, so only addresses of one form can be told to differ. */
export function excludes(list: Address[] | undefined, address: Address | undefined): boolean {
  return (
    address !== undefined &&
    list !== undefined &&
    list.every((each) => (each.urn === undefined) === (address.urn === undefined)) &&
    !among(list, address)
  );
}
