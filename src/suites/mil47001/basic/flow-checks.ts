// An originator's flow control towards one destination (C.3.5.1.1.2, C.3.5.2 and C.3.5.4). It is judged only next to the
// originator, since elsewhere nobody knows which acknowledgments it has had.
import { counted, type Micros } from '../../../core/units.js';
import type { Context, Party } from '../judge/context.js';
import { acknowledges, SEGMENT_NAMES } from '../segments.js';
import { MOST } from './limits.js';
import { checkBasic, graceOf, isBasic, must, type Pdu } from './rules.js';

export const FLOW_REQUIREMENTS = {
  'mil47001.d1.transfer.stops-on-abort': must('C.3.3.5', 'originator', 1)
    .timed()
    .byJudge('An originator sends no more of a transfer that either end has aborted (also C.3.5.4.7).', {
      then: 'no segment and no request follows the abort',
    }),
  'mil47001.d1.transfer.in-sequence': must('C.3.5.1.1', 'originator', 1)
    .timed()
    .byJudge('The segments are first sent in order, starting with number 1.', {
      then: 'the segments come in order from 1, equally long and within the MSS',
      also: [
        'mil47001.d1.segment.numbering',
        'mil47001.d1.transfer.equal-lengths',
        'mil47001.d1.transfer.segment-size',
      ],
    }),
  'mil47001.d1.transfer.waits-for-first': must('C.3.5.1.1.2', 'originator', 2).byJudge(
    'No other segment is sent until the first has been acknowledged (also C.3.5.4.2).',
    { then: 'the first segment polls, and the others wait for its answer', also: ['mil47001.d1.transfer.first-polls'] },
  ),
  'mil47001.d1.transfer.credit-limit': must('C.3.5.1.1.2', 'originator', 3).byJudge(
    'No more segments are outstanding than the Segment Credit Limit allows (also C.3.5.2.1 and C.3.5.4.2).',
    { then: 'the credit limit is kept, and the last segment polls', also: ['mil47001.d1.transfer.last-polls'] },
  ),
  'mil47001.d1.transfer.only-missing': must('C.3.5.1.1.2', 'originator', 4)
    .timed()
    .byJudge('A segment is sent again only after a Partial Acknowledgment that lacks it (also C.3.4 and C.3.5.4.3).', {
      then: 'only what is reported missing is sent again, unchanged and within the retry limit',
      also: ['mil47001.d1.transfer.serial-identifies', 'mil47001.d1.transfer.retry-limit'],
    }),
  'mil47001.d1.transfer.retry-limit': must('C.3.5.1.1.2', 'originator', 6).byJudge(
    'A segment is sent again no more often than the Segment Retry Count Limit allows (also C.3.5.3.1).',
  ),
  'mil47001.d1.transfer.lowest-first': must('C.3.5.1.1.2', 'originator', 7)
    .timed()
    .byJudge('In S/R Basic, what is missing is sent again before any higher segment (also C.3.5.4.4 and C.3.5.5.1).', {
      then: 'missing segments go before higher ones, and each window ends with a poll',
      also: ['mil47001.d1.transfer.window-polls'],
    }),
  'mil47001.d1.transfer.polls-at-limit': must('C.3.5.2.1', 'originator')
    .timed()
    .byJudge('The segment that reaches the Segment Credit Limit has the poll bit (also C.3.5.4.2).', {
      then: 'the segment that reaches the credit limit polls',
    }),
  'mil47001.d1.transfer.request-limit': must('C.3.5.3.1', 'originator').byJudge(
    'In S/R Basic, an unanswered request is repeated no more often than the Request For Acknowledgment Retry Limit allows.',
    { then: 'the requests are within their retry limit' },
  ),
  'mil47001.d1.transfer.ends-on-complete': must('C.3.5.4.3', 'originator', 3)
    .timed()
    .byJudge('A Complete Acknowledgment ends the transfer.', { then: 'no segment and no request follows the end' }),
  'mil47001.d1.transfer.window-polls': must('C.3.5.4.4', 'originator', 1)
    .timed()
    .byJudge('In S/R Basic, the last segment of each window polls, also where it is one that is sent again.'),
};

interface Piece {
  resent: number;
  /** An acknowledgment has lacked it since it was last sent. */
  wanted: boolean;
}

export class FlowChecks {
  private readonly pieces = new Map<number, Piece>();
  private readonly outstanding = new Set<number>();
  /** What the answer to the latest request lacked, and has not been sent since. */
  private readonly owed = new Set<number>();
  private highest = 0;
  private latest: Pdu | undefined;
  /** Since the latest acknowledgment: all requests for one, and the Acknowledgment Requests since the latest poll. */
  private unanswered = 0;
  private repeats = 0;
  /** An acknowledgment that is not the one answer to one request may have crossed segments until then. */
  private crossingUntil: Micros = -Infinity;
  private ending: Pdu | undefined;

  constructor(
    private readonly context: Context,
    private readonly originator: Party,
  ) {}

  observeData(pdu: Pdu): void {
    if (this.comesLate(pdu)) return;
    const { number = 0, frame } = pdu;
    const { context, originator, owed } = this;
    if (owed.size > 0) {
      const lowest = Math.min(...owed);
      const fault = lowest < number && `segment ${number} goes before segment ${lowest}, which is missing`;
      checkBasic(context, originator, 'mil47001.d1.transfer.lowest-first', frame, fault);
      if (fault) owed.clear();
      owed.delete(number);
    }
    const piece = this.pieces.get(number);
    if (piece) this.checkRepeat(pdu, piece);
    else this.checkNew(pdu);
    this.latest = pdu;
    this.unanswered += pdu.pollFinal;
    if (pdu.pollFinal) this.repeats = 0;
  }

  observeRequest(pdu: Pdu): void {
    if (this.comesLate(pdu)) return;
    const { context, originator } = this;
    this.checkWindowEnd(pdu);
    this.unanswered++;
    const limit = context.options.declared?.ackRequests ?? MOST.ackRequests;
    const fault = ++this.repeats > limit && `this is request ${this.repeats} in a row, and the limit is ${limit}`;
    checkBasic(context, originator, 'mil47001.d1.transfer.request-limit', pdu.frame, fault);
  }

  observeAck(ack: Pdu): void {
    const { outstanding, owed, latest } = this;
    const clean = this.unanswered === 1;
    if (latest?.pollFinal) this.checkWindowEnd(ack);
    if (ack.type === 'complete-ack') this.ending ??= ack;
    if (!clean) this.crossingUntil = ack.time + this.context.options.vantage.slack;
    for (const [number, piece] of this.pieces) {
      if (ack.type === 'complete-ack' || acknowledges(ack, number)) {
        outstanding.delete(number);
        owed.delete(number);
        continue;
      }
      piece.wanted = true;
      if (clean && outstanding.has(number) && owed.size < MOST.creditLimit.enhanced) owed.add(number);
    }
    this.unanswered = this.repeats = 0;
  }

  observeAbort(pdu: Pdu): void {
    this.ending ??= pdu;
  }

  finish(end: Micros): void {
    const { ending, context } = this;
    if (ending && end - ending.time > graceOf(context.options.vantage)) this.originator.pass(idAfter(ending));
  }

  private comesLate({ time, frame, type }: Pdu): boolean {
    const { ending, context } = this;
    if (ending && time - ending.time > graceOf(context.options.vantage)) {
      const fault = `this ${SEGMENT_NAMES[type]} follows the ${SEGMENT_NAMES[ending.type]} of frame ${ending.frame}`;
      this.originator.fail(idAfter(ending), frame, fault);
    }
    return ending !== undefined;
  }

  /** An Acknowledgment Request in place of the poll bit serves the same end, unless it waits for the timer. */
  private checkWindowEnd({ time }: Pdu): void {
    const { context, latest } = this;
    if (!latest) return;
    const fault =
      !latest.pollFinal && this.unanswered === 0 && 'the window ends with this segment, whose poll bit is 0';
    const mark = time - latest.time > 2 * context.options.vantage.slack ? 'fail' : 'warn';
    checkBasic(context, this.originator, 'mil47001.d1.transfer.window-polls', latest.frame, fault, mark);
    this.latest = undefined;
  }

  private checkNew({ number = 0, frame, pollFinal }: Pdu): void {
    const { context, originator, outstanding, highest } = this;
    const skips = number !== highest + 1 && `expected segment ${highest + 1}, saw ${number}`;
    originator.check('mil47001.d1.transfer.in-sequence', frame, skips);
    if (number > 1 && this.pieces.has(1)) {
      const early = outstanding.has(1) && `segment ${number} is sent, and segment 1 has not been acknowledged`;
      originator.check('mil47001.d1.transfer.waits-for-first', frame, early);
    }
    this.highest = Math.max(highest, number);
    this.pieces.set(number, { resent: 0, wanted: false });
    const { size } = outstanding.add(number);
    const declared = context.options.declared?.creditLimit;
    const limit = Math.min(declared ?? Infinity, MOST.creditLimit[isBasic(context) ? 'basic' : 'enhanced']);
    const excess = size > limit && `${size} segments are outstanding, and the limit is ${limit}`;
    originator.check('mil47001.d1.transfer.credit-limit', frame, excess);
    if (size === declared) {
      const fault = !pollFinal && `segment ${number} reaches the limit of ${size}, and its poll bit is 0`;
      originator.check('mil47001.d1.transfer.polls-at-limit', frame, fault);
    }
  }

  private checkRepeat({ number = 0, frame, time }: Pdu, piece: Piece): void {
    const { context, originator } = this;
    const why = this.outstanding.has(number) ? 'no acknowledgment has shown it missing' : 'it has been acknowledged';
    const needless = !piece.wanted && time > this.crossingUntil && `segment ${number} is sent again, though ${why}`;
    originator.check('mil47001.d1.transfer.only-missing', frame, needless);
    piece.wanted = false;
    const limit = context.options.declared?.segmentRetries ?? MOST.segmentRetries;
    const fault =
      ++piece.resent > limit &&
      `segment ${number} is sent again ${counted(piece.resent, 'time')}, and the limit is ${limit}`;
    originator.check('mil47001.d1.transfer.retry-limit', frame, fault);
  }
}

function idAfter({ type }: Pdu): 'mil47001.d1.transfer.ends-on-complete' | 'mil47001.d1.transfer.stops-on-abort' {
  return type === 'complete-ack' ? 'mil47001.d1.transfer.ends-on-complete' : 'mil47001.d1.transfer.stops-on-abort';
}
