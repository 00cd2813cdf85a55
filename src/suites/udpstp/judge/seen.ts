// The data PDUs as the checks hold them. Neither keeps a reference to the octets.
import type { Micros } from '../../../core/units.js';
import type { LoadPdu, StatusPdu } from '../pdus.js';

interface Seen<T> {
  frame: number;
  /** When it passed the observer. */
  time: Micros;
  /** lpduTime or spduTime: when it was sent, by the sender's clock. */
  sent: Micros;
  pdu: T;
}

export interface SeenLoad extends Seen<LoadPdu> {
  length: number;
  /** The spduTime that it repeats. */
  echo: Micros;
}

export interface SeenStatus extends Seen<StatusPdu> {
  /** Set if its receiver is known to be bound to ignore it. */
  flaw?: 'checksum' | 'digest' | 'time';
  /** Its receiver may or may not act on it. */
  doubtful: boolean;
}

export type SeenData = SeenLoad | SeenStatus;
