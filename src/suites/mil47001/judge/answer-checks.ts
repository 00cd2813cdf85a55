// The PDUs of one transfer that call for an answer, and the answers (C.4.1.5, C.4.2, C.4.6, C.4.7). One answer may serve
// several requests. Its absence or its delay proves something only next to the station that owes it.
import { entriesOf } from '../../../core/entries.js';
import { formatDuration, type Micros } from '../../../core/units.js';
import { isAck, type Segment } from '../segments.js';
import { type Context, immediately, type Party, type Passage, type StationRole } from './context.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const ANSWER_REQUIREMENTS = {
  'mil47001.segment.reply-ports': must('C.4.1.1', 'both').byJudge(
    'A reply has the Source Port of the request as its Destination Port.',
    { then: 'the reply goes to the port that the request came from' },
  ),
  'mil47001.transfer.poll-answered': must('C.4.1.5', 'receiver')
    .timed()
    .byJudge('A data segment with the poll bit is answered at once, by an acknowledgment with the final bit.', {
      then: 'each poll is answered with the final bit',
    }),
  'mil47001.transfer.abort-final': must('C.4.1.5', 'both')
    .timed()
    .byJudge('The Abort Confirm for a request with the poll bit has the final bit.'),
  'mil47001.segment.reply-serial': must('C.4.1.6', 'both')
    .timed()
    .partOf('mil47001.transfer.poll-answered')
    .byJudge('A reply has the serial number of the transfer that it is about.', {
      then: 'the reply has the serial number of the transfer',
    }),
  'mil47001.transfer.complete-ack': must('C.4.2', 'receiver', 2)
    .timed()
    .byJudge('When all segments of an acknowledged transfer are in, the receiver says so (also C.3.5).', {
      then: 'the receiver says that it has all segments',
      also: ['mil47001.transfer.complete-ack-true'],
    }),
  'mil47001.transfer.abort-confirmed': must('C.4.6', 'both', 1)
    .timed()
    .byJudge(
      'An Abort Request is answered with an Abort Confirm.',
      {
        then: 'the abort is confirmed with the final bit and no data',
        also: ['mil47001.transfer.abort-final', 'mil47001.segment.no-data'],
      },
      { then: 'the abort is confirmed' },
    ),
  'mil47001.transfer.confirms-only-aborts': must('C.4.6', 'both', 1).byJudge(
    'An Abort Confirm is sent only in answer to an Abort Request.',
    { then: 'nothing but the abort is confirmed' },
  ),
  'mil47001.transfer.request-answered': must('C.4.7', 'receiver')
    .timed()
    .byJudge('An Acknowledgment Request is answered with an acknowledgment.', {
      then: 'the Acknowledgment Request is answered',
    }),
};

/** A PDU without its data, and when it passed. */
export type Sighting = Passage & { segment: Segment };

const UNCONFIRMED = {
  id: 'mil47001.transfer.abort-confirmed',
  missing: 'this Abort Request is not confirmed',
} as const;

const DEBTS = {
  poll: {
    role: 'receiver',
    id: 'mil47001.transfer.poll-answered',
    missing: 'no acknowledgment with the final bit answers this poll',
  },
  request: {
    role: 'receiver',
    id: 'mil47001.transfer.request-answered',
    missing: 'this Acknowledgment Request is not answered',
  },
  completion: {
    role: 'receiver',
    id: 'mil47001.transfer.complete-ack',
    missing: 'this segment completes the transfer, and no acknowledgment says so',
  },
  originator: { role: 'originator', ...UNCONFIRMED },
  receiver: { role: 'receiver', ...UNCONFIRMED },
} as const;

/** A role stands for the Abort Confirm that it owes. */
type Debt = keyof typeof DEBTS;

export class AnswerChecks {
  /** The earliest PDU of each kind that still waits for its answer. */
  private readonly pending = new Map<Debt, Sighting>();
  /** What would have paid a debt, had it had the serial number. */
  private readonly strays = new Map<Debt, Sighting>();
  /** The Source Port in the latest request of each role. */
  private readonly ports: Partial<Record<StationRole, number>> = {};
  /** An Abort Request without the poll bit has passed, which any later Abort Confirm may answer. */
  private unpolled = false;
  /** The roles that have been sent an Abort Request. */
  private readonly told = new Set<StationRole>();

  constructor(
    private readonly context: Context,
    private readonly parties: Record<StationRole, Party>,
  ) {}

  owe(debt: Debt, trigger: Sighting): void {
    if (!this.pending.has(debt)) this.pending.set(debt, trigger);
  }

  owes(debt: Debt): boolean {
    return this.pending.has(debt);
  }

  /** The frame of the request that this acknowledgment answers, or 0. Without the final bit it may have crossed that. */
  cueOf({ pollFinal }: Segment): number {
    return pollFinal ? ((this.pending.get('poll') ?? this.pending.get('request'))?.frame ?? 0) : 0;
  }

  checkPorts({ segment, frame }: Sighting, sender: Party, isReply: boolean): void {
    const { sourcePort, destinationPort } = segment;
    const other = this.ports[sender.role === 'originator' ? 'receiver' : 'originator'];
    if (!isReply) this.ports[sender.role === 'originator' ? 'originator' : 'receiver'] = sourcePort;
    else if (other !== undefined) {
      const fault = destinationPort !== other && `expected Destination Port ${other}, saw ${destinationPort}`;
      sender.check('mil47001.segment.reply-ports', frame, fault);
    }
  }

  /** @param all is true if it says that all segments are in. */
  observeAck(ack: Sighting, receiver: Party, all: boolean): void {
    if (ack.segment.pollFinal) this.settle('poll', ack, receiver);
    this.settle('request', ack, receiver);
    if (all && this.settle('completion', ack, receiver)) receiver.pass('mil47001.transfer.complete-ack-true');
  }

  /** @param due is false if the other end has reason to be done with the transfer, and gone. */
  observeAbort(request: Sighting, sender: StationRole, due: boolean): void {
    const other = sender === 'originator' ? 'receiver' : 'originator';
    // Two requests that cross need no confirmation.
    if (due && !this.owes(sender)) this.owe(other, request);
    this.told.add(other);
    for (const debt of [sender, 'poll', 'request', 'completion'] as const) this.pending.delete(debt);
    this.unpolled ||= !request.segment.pollFinal;
  }

  observeConfirm(confirm: Sighting, sender: StationRole, party: Party): void {
    const unasked = !this.told.has(sender) && 'no Abort Request has come for this transfer';
    if (!unasked || this.context.near(sender))
      party.check('mil47001.transfer.confirms-only-aborts', confirm.frame, unasked);
    if (this.settle(sender, confirm, party) && !this.unpolled)
      party.check('mil47001.transfer.abort-final', confirm.frame, !confirm.segment.pollFinal && 'the final bit is 0');
  }

  /** An acknowledgment without the final bit may be that of a timer, for a transfer from before the observation. */
  observeStray(stray: Sighting, sender: StationRole): void {
    const { type, pollFinal } = stray.segment;
    const paid: (Debt | false)[] = [
      type === 'abort-confirm' && sender,
      isAck(stray.segment) && pollFinal === 1 && 'poll',
      type === 'complete-ack' && 'completion',
    ];
    for (const debt of paid) if (debt && this.owes(debt)) this.strays.set(debt, stray);
  }

  finish(end: Micros): void {
    for (const [debt, trigger] of this.pending) {
      const { role, id, missing } = DEBTS[debt];
      const stray = this.strays.get(debt);
      if (stray) {
        const fault = `expected serial number ${trigger.segment.serial}, that of frame ${trigger.frame}, saw ${stray.segment.serial}`;
        this.parties[role].fail('mil47001.segment.reply-serial', stray.frame, fault);
      } else this.context.demand(this.parties[role], id, trigger, missing, end);
    }
  }

  /** Returns whether it was owed. */
  private settle(debt: Debt, answer: Sighting, party: Party): boolean {
    const trigger = this.pending.get(debt);
    if (!trigger) return false;
    const { role, id } = DEBTS[debt];
    const delay = answer.time - trigger.time;
    const late = this.context.near(role) && delay > immediately(this.context.options.vantage);
    party.check(
      id,
      trigger.frame,
      late && `the answer comes only after ${formatDuration(delay)}, in frame ${answer.frame}`,
    );
    party.pass('mil47001.segment.reply-serial');
    this.strays.delete(debt);
    return this.pending.delete(debt);
  }
}
