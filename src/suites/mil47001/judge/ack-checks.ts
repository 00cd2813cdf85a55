// Whether an acknowledgment is true. Only next to the receiver does the observer know what it has been given.
import { entriesOf } from '../../../core/entries.js';
import type { Micros } from '../../../core/units.js';
import { acknowledges, LONGEST_BIT_MAP, type Segment, SEGMENT_NAMES, significantBits } from '../segments.js';
import type { Party, Passage } from './context.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const ACK_REQUIREMENTS = {
  'mil47001.transfer.bit-map-true': must('C.4.3.2', 'receiver', 2)
    .timed()
    .byJudge('A Partial Acknowledgment shows exactly the segments that have been received (also C.4.3.1).'),
  // Timed, since a receiver may by chance remember a serial number from an earlier run. A second attempt has another.
  'mil47001.transfer.complete-ack-true': must('C.4.4', 'receiver', 1)
    .timed()
    .byJudge('A Complete Acknowledgment comes only when all segments have been received.'),
  'mil47001.transfer.abort-discards': must('C.4.6', 'receiver', 2).byJudge(
    'After an abort the receiver no longer has the segments of that transfer (also C.4.5).',
    { then: 'the segments from before the abort are gone' },
  ),
};

type Pieces = ReadonlyMap<number, Pick<Passage, 'frame' | 'time'>>;

/** What the receiver has been given of a transfer. */
interface Delivered {
  pieces: Pieces;
  /** Those from before an abort. */
  discarded: Pieces | undefined;
  last: number;
  /** An Abort Request waits for its confirmation. */
  aborting: boolean;
  /** It has said before that it has all segments. */
  acknowledged: boolean;
  /** The frame of the request that it answers, or 0. */
  askedIn: number;
}

export function claims(ack: Segment, number: number): boolean {
  return ack.type === 'complete-ack' || acknowledges(ack, number);
}

export function checkAck(
  receiver: Party,
  { segment, frame, time }: Passage & { segment: Segment },
  { pieces, discarded, last, aborting, acknowledged, askedIn }: Delivered,
  slack: Micros,
): void {
  const partial = segment.type === 'partial-ack';
  const id = partial ? 'mil47001.transfer.bit-map-true' : 'mil47001.transfer.complete-ack-true';
  const reach = partial ? (segment.number ?? 0) + significantBits(segment).length - 1 : Math.max(last, 1);
  const unearned = Array.from({ length: reach }, (_, index) => index + 1).find(
    (number) => claims(segment, number) && !pieces.has(number),
  );
  if (discarded) {
    const kept =
      unearned !== undefined && discarded.has(unearned) && `it still has segment ${unearned}, from before the abort`;
    // An acknowledgment that crossed the Abort Request shows nothing.
    if (!aborting) receiver.check('mil47001.transfer.abort-discards', frame, kept);
    if (kept) return;
  }
  if (unearned !== undefined) {
    receiver.fail(
      id,
      frame,
      `the ${SEGMENT_NAMES[segment.type]} claims segment ${unearned}, which was never delivered`,
    );
    return;
  }
  // A receiver may forget a transfer that it has acknowledged in full, and may cut a long bit map short.
  if (!partial || acknowledged) return;
  const covered = (segment.bitMap?.length ?? 0) >= LONGEST_BIT_MAP / 2 ? reach : Infinity;
  const owed = [...pieces].find(
    ([number, piece]) =>
      number <= covered && !claims(segment, number) && (piece.frame <= askedIn || time - piece.time > slack),
  );
  receiver.check(id, frame, owed && `it lacks segment ${owed[0]}, which was delivered in frame ${owed[1].frame}`);
}
