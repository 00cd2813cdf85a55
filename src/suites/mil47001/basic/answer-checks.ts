// What one destination owes an originator, and whether it gives it (C.3.4, C.3.5.1.2, C.3.5.4.5 and C.3.5.4.6). A missing
// answer is held against it only next to it.
import type { Micros } from '../../../core/units.js';
import { type Context, immediately, type Party } from '../judge/context.js';
import { SEGMENT_NAMES } from '../segments.js';
import { Holdings } from './holdings.js';
import { answerLimit, checkBasic, type Id, isBasic, must, type Pdu } from './rules.js';

export const ANSWER_REQUIREMENTS = {
  'mil47001.d1.transfer.poll-answered': must('C.3.3.1.5', 'receiver', 1)
    .timed()
    .byJudge('A data segment with the poll bit gets an acknowledgment with the final bit, or an abort (also C.3.4).', {
      then: 'each poll gets an acknowledgment with the final bit',
    }),
  'mil47001.d1.transfer.complete-ack': must('C.3.3.2', 'receiver', 3)
    .timed()
    .byJudge(
      'The segment that completes a transfer gets a Complete Acknowledgment, if it has type 0 or polls (also C.3.4.1 and C.3.5.1.2).',
      { then: 'a Complete Acknowledgment comes, and not too soon', also: ['mil47001.d1.transfer.complete-ack-true'] },
    ),
  'mil47001.d1.transfer.request-answered': must('C.3.3.7', 'receiver')
    .timed()
    .byJudge(
      'An Acknowledgment Request gets an acknowledgment or an abort, also for an unknown transfer (also C.3.5.4.6).',
      {
        then: 'each Acknowledgment Request gets an answer',
      },
    ),
  'mil47001.d1.transfer.silent-unasked': must('C.3.4.2', 'receiver')
    .timed()
    .byJudge('A transfer of type 2 gets no acknowledgment that was not asked for.', {
      then: 'no acknowledgment comes unasked',
    }),
  'mil47001.d1.transfer.uneven-aborted': must('C.3.5.1.1', 'receiver', 2)
    .timed()
    .byJudge('In S/R Basic, a destination aborts a transfer in which a segment before the last has another size.', {
      then: 'the receiver aborts the transfer for that size',
    }),
  'mil47001.d1.transfer.remembers-end': must('C.3.5.4.5', 'receiver', 2)
    .timed()
    .byJudge(
      'In S/R Basic, a request after the end of a transfer gets a Complete Acknowledgment or an abort, as it has ended (also C.3.5.4.6).',
      { then: 'the answer shows how the transfer has ended' },
    ),
};

interface Due {
  id: Id;
  cue: Pdu;
  /** Beside an abort, which answers anything. */
  answer: 'final' | 'any' | 'complete' | 'none';
  missing: string;
  /** S/R Enhanced may put the answer off, or give none. */
  optional: boolean;
}

const DUES_KEPT = 64;

export class AnswerChecks {
  private readonly holdings: Holdings;
  private dues: Due[] = [];
  /** Requests for an acknowledgment, less the acknowledgments. */
  private credit = 0;
  private hasSentPartial = false;
  private toldToAbort = false;
  private latest: Pdu | undefined;
  /** The latest request that came after the end. */
  private lateRequest: Pdu | undefined;

  constructor(
    private readonly context: Context,
    private readonly receiver: Party,
  ) {
    this.holdings = new Holdings(context, receiver);
  }

  observeData(pdu: Pdu): void {
    const { holdings, context } = this;
    const { number, pollFinal, type } = pdu;
    this.expire(pdu.time);
    this.latest = pdu;
    if (pollFinal) this.noteRequest(pdu);
    const effect = holdings.add(pdu);
    const strict = isBasic(context) && context.near('receiver');
    if (effect === 'early' && pollFinal && strict) {
      const missing = `segment ${number ?? 0} polls before segment 1 has come, and no Abort Request answers it`;
      this.owe('mil47001.d1.transfer.starts-at-first', pdu, 'none', missing, false);
    } else if (effect === 'uneven' && strict) {
      const missing = `segment ${number ?? 0} has another size than segment 1, and no Abort Request answers it`;
      this.owe('mil47001.d1.transfer.uneven-aborted', pdu, 'none', missing, false);
    } else if (pollFinal)
      this.owe(
        'mil47001.d1.transfer.poll-answered',
        pdu,
        'final',
        'no acknowledgment with the final bit answers this poll',
      );
    if (effect === 'completes' && (pollFinal || type === 'data')) {
      const missing = 'this segment completes the transfer, and no Complete Acknowledgment says so';
      this.owe('mil47001.d1.transfer.complete-ack', pdu, 'complete', missing);
    }
  }

  observeRequest(pdu: Pdu): void {
    this.expire(pdu.time);
    this.noteRequest(pdu);
    this.owe('mil47001.d1.transfer.request-answered', pdu, 'any', 'this Acknowledgment Request is not answered');
  }

  /** @param last is the Last Segment Number, if a segment has been seen. */
  observeAck(ack: Pdu, last: number | undefined): void {
    const { context, receiver, holdings } = this;
    const { type, pollFinal, frame } = ack;
    this.expire(ack.time);
    const answered = this.dues.filter(
      ({ answer }) =>
        answer === 'any' || (answer === 'final' && pollFinal) || (answer === 'complete' && type === 'complete-ack'),
    );
    this.settle(answered);
    this.hasSentPartial ||= type === 'partial-ack';
    holdings.checkRange(ack, last);
    if (!context.near('receiver')) return;
    const askedIn = answered[0]?.cue.frame ?? 0;
    holdings.checkTruth(ack, askedIn);
    if (askedIn > 0) this.checkMemory(ack, askedIn);
    this.checkGoingOn(ack, askedIn);
    if (--this.credit >= 0) return;
    this.credit = 0;
    // S/R Enhanced acknowledges any segment of a transfer that it has finished (C.3.6.1.2).
    const excused = !isBasic(context) && holdings.ending && this.latest && this.latest.frame > holdings.ending.frame;
    if (this.latest?.type === 'unacknowledged-data' && !excused)
      receiver.fail('mil47001.d1.transfer.silent-unasked', frame, `nothing has asked for this ${SEGMENT_NAMES[type]}`);
  }

  observeAbort(pdu: Pdu, byReceiver: boolean): void {
    this.expire(pdu.time);
    if (byReceiver) {
      const askedIn = this.dues[0]?.cue.frame ?? 0;
      if (askedIn > 0 && this.context.near('receiver')) this.checkMemory(pdu, askedIn);
      this.settle(this.dues.filter(({ answer }) => answer !== 'complete'));
    }
    this.dues = [];
    this.toldToAbort ||= !byReceiver;
    this.holdings.abort(pdu, byReceiver);
  }

  finish(end: Micros): void {
    const { context, latest } = this;
    this.expire(end);
    const watched = latest && context.near('receiver') && end - latest.time >= immediately(context.options.vantage);
    if (watched && latest.type === 'unacknowledged-data') this.receiver.pass('mil47001.d1.transfer.silent-unasked');
  }

  private noteRequest(pdu: Pdu): void {
    this.credit++;
    if (this.holdings.ending) this.lateRequest ??= pdu;
  }

  private owe(id: Id, cue: Pdu, answer: Due['answer'], missing: string, optional = this.mayWithhold(cue)): void {
    if (this.dues.length < DUES_KEPT) this.dues.push({ id, cue, answer, missing, optional });
  }

  /** Enhanced spaces its Partial Acknowledgments (C.3.6.5.8), and is silent on what it has frozen (C.3.6.4.2). */
  private mayWithhold({ frame }: Pdu): boolean {
    const { ending, disordered } = this.holdings;
    if (isBasic(this.context)) return false;
    return disordered || (ending ? ending.frame !== frame : this.hasSentPartial);
  }

  private settle(answered: Due[]): void {
    for (const { id } of answered) this.receiver.pass(id);
    this.dues = this.dues.filter((due) => !answered.includes(due));
  }

  private expire(now: Micros): void {
    const { context, receiver } = this;
    const limit = answerLimit(context.options.vantage);
    // Elsewhere the answer may be long on its way.
    if (!context.near('receiver'))
      for (const { id } of this.dues) receiver.passOver(id, 'the answer is not in the capture');
    else {
      for (const { id, cue, missing, optional } of this.dues) {
        if (now - cue.time < limit) continue;
        if (optional)
          receiver.passOver(id, 'S/R Enhanced may put this answer off; declare procedures if it is not that');
        else receiver.fail(id, cue.frame, missing);
      }
      this.dues = this.dues.filter(({ cue }) => now - cue.time < limit);
    }
  }

  /** The abort that a timer brings later is no answer to a segment of another size. */
  private checkGoingOn({ frame }: Pdu, askedIn: number): void {
    const id = 'mil47001.d1.transfer.uneven-aborted';
    const odd = this.dues.find((due) => due.id === id && due.cue.frame < askedIn)?.cue;
    if (!odd) return;
    const fault = `segment ${odd.number ?? 0} has another size than segment 1, and it goes on acknowledging the transfer`;
    this.receiver.fail(id, frame, fault);
    this.dues = this.dues.filter((due) => due.id !== id);
  }

  /** The text does not say for how long an aborted transfer is remembered, and forgetting it does no harm. */
  private checkMemory({ type, frame }: Pdu, askedIn: number): void {
    const { ending } = this.holdings;
    if (!ending || askedIn < (this.lateRequest?.frame ?? Infinity)) return;
    const aborted = ending.type === 'abort-request';
    const fault =
      type !== (aborted ? 'abort-request' : 'complete-ack') &&
      `the transfer was ${aborted ? 'aborted' : 'complete'} in frame ${ending.frame}, and the answer is of the type "${SEGMENT_NAMES[type]}"`;
    checkBasic(
      this.context,
      this.receiver,
      'mil47001.d1.transfer.remembers-end',
      frame,
      fault,
      aborted || this.toldToAbort ? 'warn' : 'fail',
    );
  }
}
