// The segments that a destination has been given of one transfer, and whether its acknowledgments are true to that.
import type { Context, Party } from '../judge/context.js';
import { acknowledges, SEGMENT_NAMES, significantBits } from '../segments.js';
import { LONGEST_BIT_MASK } from './limits.js';
import { checkBasic, isBasic, must, type Pdu } from './rules.js';

// All are marked as timed, so that a real receiver has to show a fault twice: it may still remember the serial number of
// a scenario from an earlier run.
export const HOLDING_REQUIREMENTS = {
  'mil47001.d1.transfer.bit-map-true': must('C.3.3.3.2', 'receiver')
    .timed()
    .byJudge(
      'A Partial Acknowledgment shows exactly the segments that have come, in up to 3248 bits (also C.3.5.1.2).',
    ),
  'mil47001.d1.transfer.complete-ack-true': must('C.3.3.4', 'receiver', 1)
    .timed()
    .byJudge('A Complete Acknowledgment comes only when all segments have been received.'),
  'mil47001.d1.transfer.abort-discards': must('C.3.3.5', 'receiver', 2)
    .timed()
    .byJudge(
      'After an abort by either end, the destination no longer has the segments of that transfer (also C.3.5.1.2 and C.3.5.5.3).',
      { then: 'the receiver no longer has the segments from before the abort' },
    ),
  'mil47001.d1.transfer.starts-at-first': must('C.3.5.1.2', 'receiver', 1)
    .timed()
    .byJudge(
      'In S/R Basic, only segment 1 begins a transfer. One that comes before it is discarded, and its poll gets an abort (also C.3.5.4.5).',
      { then: 'what came before segment 1 has begun no transfer' },
    ),
};

type Arrival = Pick<Pdu, 'frame' | 'time'>;

export class Holdings {
  /** The segment that completed the transfer, or the Abort Request that came before. */
  ending: Pdu | undefined;
  /** A segment has come before the first, or with another size. */
  disordered = false;
  private pieces = new Map<number, Arrival>();
  private readonly early = new Set<number>();
  private discarded: Map<number, Arrival> | undefined;
  private first: Pdu | undefined;

  constructor(
    private readonly context: Context,
    private readonly receiver: Party,
  ) {}

  add(pdu: Pdu): 'early' | 'uneven' | 'completes' | 'other' {
    const { number = 0, last, frame, time, size } = pdu;
    const { pieces, ending } = this;
    if (number === 1) this.first ??= pdu;
    // Away from the destination, the first segment may have passed unseen or later.
    if (!this.first && !ending && this.context.near('receiver')) {
      this.early.add(number);
      this.disordered = true;
      return 'early';
    }
    if (!pieces.has(number)) pieces.set(number, { frame, time });
    if (ending) return 'other';
    if (this.first && number !== last && size !== this.first.size) {
      this.disordered = true;
      return 'uneven';
    }
    if (pieces.size !== last) return 'other';
    this.ending = pdu;
    return 'completes';
  }

  abort(pdu: Pdu, byReceiver: boolean): void {
    const { ending, receiver } = this;
    // Its answer to a request after the abort.
    if (byReceiver && this.discarded && this.context.near('receiver'))
      receiver.pass('mil47001.d1.transfer.abort-discards');
    if (byReceiver && this.early.size > 0)
      checkBasic(this.context, receiver, 'mil47001.d1.transfer.starts-at-first', pdu.frame, false);
    // Before segment 1 there is no transfer to abort.
    if (ending || !this.first) return;
    [this.ending, this.discarded, this.pieces] = [pdu, this.pieces, new Map<number, Arrival>()];
  }

  /** What is wrong wherever it is seen. */
  checkRange(ack: Pdu, last: number | undefined): void {
    const { type, number = 0, frame } = ack;
    if (type !== 'partial-ack' || last === undefined) return;
    const highest = reachOf(ack);
    if (highest > last)
      this.receiver.fail('mil47001.d1.transfer.bit-map-true', frame, `it claims segment ${highest} of ${last}`);
    else if (number > last)
      this.receiver.fail(
        'mil47001.d1.transfer.complete-ack',
        frame,
        'a Partial Acknowledgment says that all segments are in',
      );
  }

  /** @param askedIn is the frame of the request that it answers, or 0. */
  checkTruth(ack: Pdu, askedIn: number): void {
    const { context, receiver, pieces, early, discarded, ending } = this;
    const { frame, time, number: start = 1 } = ack;
    const partial = ack.type === 'partial-ack';
    const id = partial ? 'mil47001.d1.transfer.bit-map-true' : 'mil47001.d1.transfer.complete-ack-true';
    const { slack } = context.options.vantage;
    const reach = partial ? reachOf(ack) : (this.first?.last ?? 1);
    const unearned = Array.from({ length: reach }, (_, index) => index + 1).filter(
      (number) => (!partial || acknowledges(ack, number)) && !pieces.has(number),
    );
    const invented = unearned.find((number) => !early.has(number) && !discarded?.has(number));
    if (invented !== undefined) {
      receiver.fail(id, frame, `the ${SEGMENT_NAMES[ack.type]} claims segment ${invented}, which was never delivered`);
      return;
    }
    if (early.size > 0) {
      const kept = unearned.find((number) => early.has(number));
      const fault = kept !== undefined && `it has kept segment ${kept}, which came before segment 1`;
      checkBasic(context, receiver, 'mil47001.d1.transfer.starts-at-first', frame, fault);
    }
    // An acknowledgment that crossed the Abort Request shows nothing.
    if (discarded && ending && (askedIn > ending.frame || time - ending.time > slack)) {
      const kept = unearned.find((number) => discarded.has(number));
      const fault =
        kept !== undefined && `it still has segment ${kept}, from before the abort in frame ${ending.frame}`;
      receiver.check('mil47001.d1.transfer.abort-discards', frame, fault);
    }
    if (!partial) receiver.pass(id);
    else if (!ending && (isBasic(context) || !this.disordered)) {
      const [lacking, arrival] =
        [...pieces].find(
          ([number, piece]) =>
            number < start + LONGEST_BIT_MASK &&
            !acknowledges(ack, number) &&
            (piece.frame <= askedIn || time - piece.time > slack),
        ) ?? [];
      receiver.check(
        id,
        frame,
        arrival && `it lacks segment ${lacking ?? 0}, which was delivered in frame ${arrival.frame}`,
      );
    }
  }
}

/** The highest segment that a Partial Acknowledgment claims. */
function reachOf(ack: Pdu): number {
  return (ack.number ?? 0) + significantBits(ack).lastIndexOf('1');
}
