// Compares what a receiver says it counted with the Load PDUs that passed the observer (RFC 9946 §8.2).
//
// The observer need not see what the receiver got: packets may be lost after it, and a capture may drop some. So the
// audit first has to show that the two views are the same. It takes, for each Status PDU, as many waiting Load PDUs
// as the receiver counted, and their sizes must add up to its byte count. When that leaves none waiting, the views
// agree up to this moment: an anchor. Loss after the observer leaves packets waiting for ever, and a drop in the
// capture leaves too few, so that either way no anchors follow. A difference therefore counts against the receiver
// only once several anchors have come after it. When the views part, the audit ends as inconclusive.
//
// Anchors say nothing of the order. The path may change that behind the observer, and so may a mirror port before it.
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import { type Micros, MILLISECOND } from '../../../core/units.js';
import { otherRole, type Role } from '../protocol.js';
import { DELAY_IDS, DelayAudit } from './delay-audit.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import { type Allowed, SequenceCount } from './sequence-count.js';
import type { Party, Session } from './session.js';
import { WaitingLoads } from './waiting-loads.js';

const { must } = entriesOf('RFC 9946');

export const COUNT_REQUIREMENTS = {
  'udpstp.status.datagram-count': must('8.2', 'both', 6)
    .timed()
    .byJudge('tiRxDatagrams counts the Load PDUs received in the trial interval.', {
      then: 'the reported datagrams and bytes are those that the path delivered',
      also: ['udpstp.status.byte-count'],
    }),
  'udpstp.status.byte-count': must('8.2', 'both', 7)
    .timed()
    .byJudge('tiRxBytes adds up the UDP payload received in the trial interval.'),
  'udpstp.status.loss-count': must('8.2', 'both', 8)
    .timed()
    .byJudge('seqErrLoss counts the sequence numbers that are missing.', {
      then: 'the reported loss is what the path lost',
    }),
  'udpstp.status.reorder-count': must('8.2', 'both', 9)
    .timed()
    .byJudge('seqErrOoo counts the Load PDUs that arrive after one with a higher sequence number.', {
      then: 'the reported reordering is what the path did',
    }),
  'udpstp.status.duplicate-count': must('8.2', 'both', 10)
    .timed()
    .byJudge('seqErrDup counts the Load PDUs whose sequence number was received just before.', {
      then: 'the reported duplicates are those that the path made',
    }),
};

const ANCHORS_NEEDED = 3;
/** So often a receiver has to report less reordering than the observer has seen, before that counts against it. */
const SHORTFALLS_NEEDED = 3;
/** A receiver that answers within this is on the observer's own network, which does not duplicate. */
const NEXT_DOOR: Micros = 1 * MILLISECOND;
const MOST_COPIES = 4;

const ERROR_COUNTS = {
  seqErrLoss: 'udpstp.status.loss-count',
  seqErrOoo: 'udpstp.status.reorder-count',
  seqErrDup: 'udpstp.status.duplicate-count',
} as const;
type ErrorField = keyof typeof ERROR_COUNTS;

const DATAGRAMS = 'udpstp.status.datagram-count';
const BYTES = 'udpstp.status.byte-count';

/** A difference that waits for anchors. */
interface Suspicion {
  frame: number;
  message: string;
  anchors: number;
}

export class CountAudit {
  private readonly party: Party;
  private active = true;
  private readonly waiting: WaitingLoads;
  private readonly sequence = new SequenceCount();
  private readonly claimed: Record<ErrorField, number> = { seqErrLoss: 0, seqErrOoo: 0, seqErrDup: 0 };
  private readonly suspicions = new Map<RequirementId<'udpstp'>, Suspicion>();
  /** Requirements that have held since the last anchor. */
  private readonly unconfirmed = new Set<RequirementId<'udpstp'>>();
  /** The rule under which the receiver had to discard a datagram since the last anchor. */
  private discardRule: RequirementId<'udpstp'> | undefined;
  /** A loss count that is to be compared with the next sequence number. */
  private largeLoss: SeenStatus | undefined;
  private readonly delays: DelayAudit;
  /** In the latest trial interval, a Load PDU was dated after one with a higher number. */
  private lateSeen = false;
  /** By how many late Load PDUs the receiver's count has been short at most, and in how many intervals that has grown. */
  private readonly shortfall = { most: 0, rises: 0 };
  /** Load PDUs that the receiver has reported as late, and the observer has seen in order. */
  private unseenReordering = 0;

  constructor(
    private readonly session: Session,
    private readonly receiver: Role,
  ) {
    this.party = session[receiver];
    this.waiting = new WaitingLoads(session.room);
    this.delays = new DelayAudit(session, receiver);
  }

  observeLoad(load: SeenLoad): void {
    const { largeLoss } = this;
    if (largeLoss) {
      this.largeLoss = undefined;
      if (largeLoss.pdu.seqErrLoss > 2 * load.pdu.lpduSeqNo + 1000) {
        const fault = `seqErrLoss is ${largeLoss.pdu.seqErrLoss}, but only ${load.pdu.lpduSeqNo} Load PDUs have been sent`;
        this.party.fail(ERROR_COUNTS.seqErrLoss, largeLoss.frame, fault);
      }
    }
    if (this.receiver === 'client' && !this.session.parameters) {
      this.abandon(
        load.frame,
        'Load PDUs come before any Test Activation Response, and a client may or may not count those',
      );
    }
    if (this.active && !this.waiting.add(load)) this.abandon(load.frame);
  }

  /** A datagram that the receiver must not count, or, without a rule, one that it may or may not. */
  observeInvalid(frame: number, rule: RequirementId<'udpstp'> | undefined): void {
    if (rule) this.discardRule = rule;
    else
      this.abandon(
        frame,
        `the ${otherRole(this.receiver)} sent invalid Load PDUs, which a receiver may or may not count`,
      );
  }

  /** Takes the Status PDUs in order. */
  observeStatus(status: SeenStatus, skipped: number): void {
    if (status.pdu.seqErrLoss > 1000) this.largeLoss = status;
    if (skipped > 0) this.abandon(status.frame, `the capture lacks a Status PDU before frame ${status.frame}`);
    const { waiting } = this;
    const received = this.active ? this.received(status) : undefined;
    if (received === undefined) return;
    const inOrder = this.follow(received);
    const anchored = received === waiting.count;
    for (const field of Object.keys(ERROR_COUNTS) as ErrorField[]) this.compare(field, status, anchored);
    this.delays.observe(status, waiting, received, inOrder);
    waiting.removeFirst(received);
    if (anchored) this.anchor();
    else if (status.time - waiting.time(0) > this.session.vantage.slack) this.leftBehind(status);
  }

  /** After a stop signal a client ignores what it receives. */
  stop(): void {
    if (this.active) this.waiting.release();
    this.active = false;
  }

  finish(): void {
    this.stop();
    for (const [id, { frame }] of this.suspicions) {
      if (id !== ERROR_COUNTS.seqErrLoss || this.sequence.freshLosses === 0) {
        this.party.doubt(
          id,
          `the count in frame ${frame} differs from the capture, which may not show what was received`,
        );
      }
    }
  }

  /** Returns whether the first `count` of the waiting Load PDUs came in order. */
  private follow(count: number): boolean {
    const { waiting, sequence } = this;
    let [inOrder, evident] = [true, false];
    for (let index = 0; index < count; index++) {
      const { late } = sequence;
      if (sequence.add(waiting.lpduSeqNo(index))) continue;
      inOrder = false;
      // Timestamps are whole microseconds, and one of difference may be rounding.
      evident ||= sequence.late > late && index > 0 && waiting.time(index) > waiting.time(index - 1) + 1;
    }
    this.lateSeen = evident;
    return inOrder;
  }

  /** How many of the waiting Load PDUs the receiver has got. */
  private received(status: SeenStatus): number | undefined {
    const { waiting, session } = this;
    const { tiRxDatagrams, tiRxBytes, seqErrDup } = status.pdu;
    const { frame } = status;
    const end = this.accountedFor(status);
    if (end >= 0) {
      if (tiRxDatagrams > 0) this.unconfirmed.add(DATAGRAMS).add(BYTES);
      return end;
    }
    let bytes = 0;
    for (let index = 0; index < waiting.count; index++) bytes += waiting.size(index);
    const counts = `expected tiRxDatagrams ${waiting.count}, saw ${tiRxDatagrams}`;
    if (waiting.count === tiRxDatagrams) this.suspect(BYTES, frame, `expected tiRxBytes ${bytes}, saw ${tiRxBytes}`);
    else if (bytes === tiRxBytes) this.suspect(this.discardRule ?? DATAGRAMS, frame, counts);
    else {
      const tooMany =
        session.near(this.receiver) && tiRxDatagrams > waiting.count && seqErrDup === 0 && this.claimed.seqErrDup === 0;
      const cause = this.discardRule ? `an invalid datagram was counted: ${counts}` : counts;
      if (tooMany || session.exact(this.receiver)) this.party.fail(this.discardRule ?? DATAGRAMS, frame, cause);
      this.abandon(frame);
      return undefined;
    }
    return waiting.count;
  }

  /**
   * The RFC does not say whether a duplicate counts as a received datagram. Only an exact observer can tell one that
   * was left out from one that is still on its way; for any other, such a receiver gives no anchors.
   */
  private accountedFor(status: SeenStatus): number {
    const end = this.span(status, false);
    const leftOut = end < this.waiting.count && status.pdu.seqErrDup > 0 && this.session.exact(this.receiver);
    return leftOut ? Math.max(end, this.span(status, true)) : end;
  }

  /** How many waiting Load PDUs make up the counts of the Status PDU, or -1. */
  private span({ pdu }: SeenStatus, withoutDuplicates: boolean): number {
    const { waiting } = this;
    const seen = new Set(withoutDuplicates ? [this.sequence.newest] : []);
    let end = 0;
    let datagrams = 0;
    let bytes = 0;
    for (; end < waiting.count; end++) {
      const duplicate = withoutDuplicates && seen.size === seen.add(waiting.lpduSeqNo(end)).size;
      if (datagrams === pdu.tiRxDatagrams && !duplicate) break;
      if (duplicate) continue;
      datagrams++;
      bytes += waiting.size(end);
    }
    return datagrams === pdu.tiRxDatagrams && bytes === pdu.tiRxBytes ? end : -1;
  }

  /** Compares totals since the start, so that a count which falls into the next interval evens out. */
  private compare(field: ErrorField, { pdu, frame }: SeenStatus, anchored: boolean): void {
    const { shortfall } = this;
    const id = ERROR_COUNTS[field];
    const { least, most } = this.allowed(field);
    const total = (this.claimed[field] += pdu[field]);
    if (total >= least && total <= most) {
      this.suspicions.delete(id);
      if (pdu[field] > 0) this.unconfirmed.add(id);
      return;
    }
    const expected = pdu[field] + (total < least ? least : most) - total;
    const message = `expected ${field} ${expected}, saw ${pdu[field]}`;
    if (field === 'seqErrOoo' && least - total > shortfall.most)
      Object.assign(shortfall, { most: least - total, rises: shortfall.rises + Number(this.lateSeen) });
    const excuse = this.excuse(field, total > most, pdu[field] / pdu.tiRxDatagrams);
    if (excuse !== undefined) {
      this.party.doubt(id, `in frame ${frame}: ${message}, but ${excuse}`);
      if (field === 'seqErrOoo' && total > most) this.unseenReordering += total - most;
      if (total > most) this.claimed[field] = most;
      return;
    }
    const suspicion = this.suspicions.get(id) ?? { frame, message, anchors: 0 };
    this.suspicions.set(id, suspicion);
    const mayBeWaiting = field === 'seqErrLoss' && total < least && total >= least - this.sequence.freshLosses;
    if (anchored && !mayBeWaiting && this.confirm(id, suspicion)) this.claimed[field] = total < least ? least : most;
  }

  /** A packet that is late may first have been counted as lost. */
  private allowed(field: ErrorField): Allowed {
    const { least, most } = this.sequence[field];
    return { least, most: most + (field === 'seqErrLoss' ? this.unseenReordering : 0) };
  }

  /** What else than the receiver may have made a count differ. `share` is that count for each datagram received. */
  private excuse(field: ErrorField, tooHigh: boolean, share: number): string | undefined {
    const { session, receiver } = this;
    if (field === 'seqErrLoss' || session.near(receiver)) return undefined;
    if (share > (field === 'seqErrDup' ? MOST_COPIES : 1)) return undefined;
    // Duplicates of nearly all packets look like the recorder's copies, and are taken out of a capture.
    if (field === 'seqErrDup')
      return tooHigh && (share >= 0.5 || (session.turnaround[receiver] ?? Infinity) > NEXT_DOOR)
        ? 'the path may have made duplicates that the capture does not show'
        : undefined;
    if (tooHigh) return 'the path may have reordered packets beyond the point of capture';
    return this.shortfall.rises < SHORTFALLS_NEEDED
      ? 'the recorder may have had these packets in another order'
      : undefined;
  }

  private suspect(id: RequirementId<'udpstp'>, frame: number, message: string): void {
    if (!this.suspicions.has(id)) this.suspicions.set(id, { frame, message, anchors: 0 });
  }

  private confirm(id: RequirementId<'udpstp'>, suspicion: Suspicion): boolean {
    if (suspicion.anchors++ < ANCHORS_NEEDED && !this.session.exact(this.receiver)) return false;
    this.party.fail(id, suspicion.frame, suspicion.message);
    return this.suspicions.delete(id);
  }

  private anchor(): void {
    const errorCounts: RequirementId<'udpstp'>[] = Object.values(ERROR_COUNTS);
    for (const [id, suspicion] of this.suspicions) if (!errorCounts.includes(id)) this.confirm(id, suspicion);
    if (this.discardRule && !this.suspicions.has(this.discardRule)) this.unconfirmed.add(this.discardRule);
    for (const id of this.unconfirmed) this.party.pass(id);
    this.unconfirmed.clear();
    this.discardRule = undefined;
  }

  /** Load PDUs passed the observer a while ago, and the receiver has not counted them. */
  private leftBehind({ frame }: SeenStatus): void {
    if (this.session.exact(this.receiver)) {
      this.party.fail(DATAGRAMS, frame, `the Load PDU in frame ${this.waiting.frame(0)} has not been counted`);
    }
    if (this.session.exact(this.receiver) || this.claimed.seqErrLoss > this.sequence.seqErrLoss.most)
      this.abandon(frame);
  }

  private abandon(
    frame: number,
    reason = `from frame ${frame} on, the capture does not show what the receiver got`,
  ): void {
    if (!this.active) return;
    this.stop();
    this.suspicions.clear();
    this.session.notes.add(`The receiver's statistics could not all be checked: ${reason}.`);
    for (const id of [DATAGRAMS, BYTES, ...Object.values(ERROR_COUNTS), ...DELAY_IDS] as const)
      this.party.doubt(id, reason);
  }
}
