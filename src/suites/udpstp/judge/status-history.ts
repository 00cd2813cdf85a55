import type { Micros } from '../../../core/units.js';
import type { SeenStatus } from './seen.js';

const STATUSES_KEPT = 256;

/** The recent Status PDUs of a connection, in the order in which they passed the observer. */
export class StatusHistory {
  readonly recent: SeenStatus[] = [];
  /** The last one that its receiver may have acted on. */
  lastUsable: SeenStatus | undefined;
  /** Some came twice or out of order. */
  disordered = false;
  private highest = 0;

  add(status: SeenStatus): void {
    if (this.recent.push(status) > STATUSES_KEPT) this.recent.shift();
    if (status.flaw) return;
    this.lastUsable = status;
    this.disordered ||= status.pdu.spduSeqNo <= this.highest;
    this.highest = Math.max(this.highest, status.pdu.spduSeqNo);
  }

  /** The Status PDU with this spduTime. A valid one is preferred to a forged copy. */
  sentAt(time: Micros): SeenStatus | undefined {
    const matches = this.recent.filter(({ sent }) => sent === time);
    return matches.find(({ flaw }) => !flaw) ?? matches[0];
  }

  /** Whether a Status PDU that the observer missed could have had this spduTime. */
  hasGapAt(time: Micros): boolean {
    const before = this.recent.filter(({ sent }) => sent < time).map(({ pdu }) => pdu.spduSeqNo);
    const after = this.recent.filter(({ sent }) => sent > time).map(({ pdu }) => pdu.spduSeqNo);
    // A time beyond the newest is decided only once a later Status PDU has been seen, which would have to be later still.
    return after.length > 0 && Math.min(...after) - Math.max(0, ...before) > 1;
  }
}
