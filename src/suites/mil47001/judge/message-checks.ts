// Messages and their acknowledgments, across PDUs (5.7.3 to 5.7.5).
import { createHash } from 'node:crypto';
import { entriesOf } from '../../../core/entries.js';
import { formatDuration, type Micros, SECOND } from '../../../core/units.js';
import { CANTPRO, OPERATOR_REPLIES, RECEIPT } from '../codes.js';
import { describeResponse } from '../describe.js';
import { formatDtg, illegalElements, timeOfDtg } from '../dtg.js';
import {
  type Address,
  among,
  formatAddress,
  type Handling,
  type Header,
  type Response,
  sameAddress,
} from '../header.js';
import { faultsOf, type Inspection } from '../inspection.js';
import { type Context, type Party, type Passage, SHORTEST_RETRANSMIT_TIMER } from './context.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const MESSAGE_REQUIREMENTS = {
  'mil47001.retransmit.indicator': must('5.6.11', 'originator')
    .timed()
    .byJudge('The Retransmit Indicator is 1 in a retransmission.', {
      then: 'the copies are marked, at least 5 seconds apart and at most 3',
      also: ['mil47001.retransmit.timer', 'mil47001.retransmit.limit'],
    }),
  'mil47001.ack.repeats-dtg': must('5.6.21', 'receiver', 2)
    .timed()
    .byJudge('An acknowledgment has the DTG and the extension of the message that it answers (also 5.7.5.2).'),
  'mil47001.response.validates': must('5.7.1.9', 'receiver').byJudge(
    'A receiver validates each header, and gives no machine receipt for a message that it cannot process (also 5.6.22).',
    { then: 'the illegal message gets no machine receipt' },
  ),
  'mil47001.response.machine': must('5.7.3.1', 'receiver')
    .timed()
    .byJudge('A request for a machine acknowledgment gets a machine receipt or a CANTPRO.', {
      then: 'the message gets a machine receipt or a CANTPRO',
    }),
  'mil47001.response.operator': must('5.7.3.2', 'receiver')
    .timed()
    .byJudge('A request for an operator acknowledgment gets an OPRACK or a CANTPRO.', {
      then: 'the message gets an OPRACK or a CANTPRO',
    }),
  'mil47001.response.reply': must('5.7.3.3', 'receiver')
    .timed()
    .byJudge('A request for an operator reply gets a WILCO, a HAVCO, a CANTCO or a CANTPRO.', {
      then: 'the message gets a WILCO, a HAVCO, a CANTCO or a CANTPRO',
    }),
  'mil47001.response.perished': must('5.7.4.1', 'receiver', 1).byJudge(
    'A message past its Perishability DTG gets a CANTPRO with reason 25 in place of a machine receipt.',
    { then: 'the answer is a CANTPRO that says that it has perished' },
  ),
  'mil47001.ack.recipients-only': must('5.7.5.1', 'receiver').byJudge(
    'An information addressee does not acknowledge.',
    { then: 'the information addressee has not acknowledged' },
  ),
  'mil47001.ack.addressed': must('5.7.5.2', 'receiver', 2).byJudge(
    'An acknowledgment goes from a recipient of the message to its originator.',
    {
      then: 'the acknowledgment goes to the originator, with the DTG of the message',
      also: ['mil47001.ack.repeats-dtg'],
    },
  ),
  'mil47001.ack.duplicates': must('5.7.5.3', 'receiver', 1)
    .timed()
    .byJudge('A duplicate is acknowledged again if it asks for that.', { then: 'the duplicate is acknowledged too' }),
  'mil47001.retransmit.stops-on-ack': must('5.7.5.4', 'originator', 3)
    .timed()
    .byJudge('Any acknowledgment ends the retransmissions.', {
      then: 'the acknowledgment has ended the retransmissions',
    }),
  'mil47001.retransmit.limit': must('5.7.5.4', 'originator', 4)
    .timed()
    .byJudge('A message is sent again automatically at most 3 times.'),
  'mil47001.retransmit.timer': must('5.7.5.4', 'originator', 5)
    .timed()
    .byJudge('The retransmission timer is at least 5 seconds.'),
  'mil47001.retransmit.outlives-timer': must('5.7.5.4', 'originator', 7).byJudge(
    'A perishable message that asks for a machine acknowledgment lasts longer than the retransmission timer.',
    { then: 'the message outlives the retransmission timer' },
  ),
};

const MESSAGES_KEPT = 10_000;
/** Of one DTG; and copies or answers of one message. */
const LIST_LIMIT = 64;
/** Copies that are closer than this may be the network's work. */
const DUPLICATE_WINDOW: Micros = 1 * SECOND;
/** How far apart two stations' clocks are taken to be at most. */
const CLOCK_ALLOWANCE: Micros = 600 * SECOND;

/** An original message, on its way to one network address. */
interface Sent {
  header: Header;
  handling: Handling;
  digest: string;
  /** The first thing that makes its PDU illegal. */
  fault: string | undefined;
  first: Passage;
  last: Passage;
  retransmissions: number;
  answers: (Passage & { response: Response })[];
  /** A copy that came after an answer, and has had none of its own. */
  unanswered?: Passage;
  /** An answer that matched no message while this one was waiting. */
  stray?: Passage & { response: Response };
}

const REQUESTS = [
  { flag: 'machine', id: 'mil47001.response.machine', receipts: [RECEIPT.machine], name: 'machine receipt' },
  { flag: 'operator', id: 'mil47001.response.operator', receipts: [RECEIPT.operator], name: 'OPRACK' },
  { flag: 'reply', id: 'mil47001.response.reply', receipts: OPERATOR_REPLIES, name: 'operator reply' },
] as const;

/** A number and a name may stand for the same unit, so only addresses of one form can be told to differ. */
function excludes(list: Address[] | undefined, address: Address | undefined): boolean {
  return (
    address !== undefined &&
    list !== undefined &&
    list.every((each) => (each.urn === undefined) === (address.urn === undefined)) &&
    !among(list, address)
  );
}

export class MessageChecks {
  /** By DTG and extension. */
  private readonly messages = new Map<string, Sent[]>();
  private kept = 0;
  private latest: Sent | undefined;

  constructor(private readonly context: Context) {}

  /** Returns how many of its messages were sent before. */
  observe(inspection: Inspection, passage: Passage): number {
    const { pdu, bodies } = inspection;
    let repeated = 0;
    for (const [index, handling] of pdu?.header.messages.entries() ?? []) {
      if (!pdu) break;
      if (handling.response) this.observeAnswer(pdu.header, handling.response, passage);
      else if (handling.originatorDtg) {
        const digest = createHash('sha256')
          .update(bodies[index] ?? pdu.userData)
          .digest('base64');
        // Padding and the like are no reason for a receiver to refuse a message.
        const fault = faultsOf(inspection).find(
          ({ id }) => id !== 'mil47001.header.padding' && id !== 'mil47001.body.forwarded-pdu',
        )?.fault;
        const sent = {
          header: pdu.header,
          handling,
          digest,
          fault,
          first: passage,
          last: passage,
          retransmissions: 0,
          answers: [],
        };
        repeated += Number(this.observeOriginal(formatDtg(handling.originatorDtg), sent));
      }
    }
    return repeated;
  }

  finish(end: Micros): void {
    for (const list of this.messages.values()) for (const sent of list) this.settle(sent, end);
    this.messages.clear();
  }

  private observeOriginal(key: string, sent: Sent): boolean {
    const { messages, context } = this;
    const { header, handling, first: passage } = sent;
    const originator = context.party('originator', passage.source.address);
    const list = messages.get(key) ?? [];
    const same = list.filter(
      (other) => sameAddress(other.header.originator, header.originator) && other.first.frame !== passage.frame,
    );
    const original = same.find(
      (other) => other.digest === sent.digest && other.first.destination.address === passage.destination.address,
    );
    if (original) {
      this.observeCopy(original, handling, passage, originator);
      return true;
    }
    const clash = same.find(
      (other) => other.digest !== sent.digest && other.fault === undefined && sent.fault === undefined,
    );
    if (clash)
      originator.fail(
        'mil47001.condition.unique-dtg',
        passage.frame,
        `the message in frame ${clash.first.frame} is another, and has the same ${key}`,
      );
    const { originatorDtg, perishabilityDtg, ackRequest } = handling;
    if (ackRequest?.machine && originatorDtg && perishabilityDtg && sent.fault === undefined) {
      const life = timeOfDtg(perishabilityDtg) - timeOfDtg(originatorDtg);
      originator.check(
        'mil47001.retransmit.outlives-timer',
        passage.frame,
        life < SHORTEST_RETRANSMIT_TIMER && `it perishes after ${formatDuration(life)}`,
      );
    }
    messages.set(key, [...list.slice(1 - LIST_LIMIT), sent]);
    if (list.length < LIST_LIMIT) this.kept++;
    this.latest = sent;
    for (const [oldest, expired] of messages) {
      if (this.kept <= MESSAGES_KEPT) break;
      for (const each of expired) this.settle(each, each.last.time);
      messages.delete(oldest);
      this.kept -= expired.length;
    }
    return false;
  }

  private observeCopy(sent: Sent, { retransmit, ackRequest }: Handling, passage: Passage, originator: Party): void {
    const { context } = this;
    const { frame, time } = passage;
    const gap = time - sent.last.time;
    const near = context.near('originator');
    const { slack } = context.options.vantage;
    if (sent.answers.length > 0) sent.unanswered ??= passage;
    if (gap < DUPLICATE_WINDOW && !near) return;
    sent.last = passage;
    // Away from the originator, an unmarked copy may be a late duplicate, and a marked one the operator's own doing.
    if (retransmit) originator.pass('mil47001.retransmit.indicator');
    else if (near)
      originator.fail(
        'mil47001.retransmit.indicator',
        frame,
        `the message of frame ${sent.first.frame} is sent again with the indicator at 0`,
      );
    if (!ackRequest?.machine || !near) return;
    const early = gap < SHORTEST_RETRANSMIT_TIMER - slack;
    originator.check(
      'mil47001.retransmit.timer',
      frame,
      early && `the message is sent again after ${formatDuration(gap)}`,
    );
    if (++sent.retransmissions > 3)
      originator.fail('mil47001.retransmit.limit', frame, `this is retransmission ${sent.retransmissions}`);
    const recipients = sent.header.recipients ?? [];
    const answer = sent.answers.find((each) => time - each.time > slack);
    if (answer && recipients.length <= 1)
      originator.fail(
        'mil47001.retransmit.stops-on-ack',
        frame,
        `the message was acknowledged in frame ${answer.frame}`,
      );
  }

  private observeAnswer(header: Header, response: Response, passage: Passage): void {
    const { context } = this;
    const { frame, source, destination } = passage;
    const list = this.messages.get(formatDtg(response)) ?? [];
    const between = list.filter(
      ({ first }) => first.source.address === destination.address && first.destination.address === source.address,
    );
    const addressed = (sent: Sent): boolean => among(header.recipients, sent.header.originator);
    const sent =
      between.findLast(addressed) ??
      list.findLast(addressed) ??
      (context.near('receiver') ? between.at(-1) : undefined);
    if (!sent) {
      if (this.latest?.answers.length === 0) this.latest.stray ??= { ...passage, response };
      return;
    }
    const receiver = context.party('receiver', source.address);
    const { originator, recipients, information } = sent.header;
    const refuses = response.receipt === RECEIPT.cantpro;
    receiver.pass('mil47001.ack.repeats-dtg');
    // 5.6.24 lets an information addressee, or a station that got the message by mistake, send a CANTPRO.
    const informed = among(information, header.originator) && !among(recipients, header.originator);
    if (informed && !refuses)
      receiver.fail(
        'mil47001.ack.recipients-only',
        frame,
        `${formatAddress(header.originator)} is only an information addressee of frame ${sent.first.frame}`,
      );
    const misaddressed =
      (excludes(header.recipients, originator) && `it does not go to the originator, ${formatAddress(originator)}`) ||
      (!refuses &&
        !informed &&
        excludes(recipients, header.originator) &&
        `it comes from ${formatAddress(header.originator)}, which was no recipient`);
    receiver.check('mil47001.ack.addressed', frame, misaddressed);
    // An originator has to ignore such an answer.
    if ((misaddressed || excludes(recipients, header.originator)) && context.near('originator')) return;

    if (sent.unanswered) receiver.pass('mil47001.ack.duplicates');
    sent.unanswered = undefined;
    if (sent.answers.length < LIST_LIMIT) sent.answers.push({ ...passage, response });
    if (sent.fault !== undefined) {
      const fault = `the PDU in frame ${sent.first.frame} is illegal (${sent.fault}), but gets a machine receipt`;
      receiver.check('mil47001.response.validates', frame, response.receipt === RECEIPT.machine && fault);
    } else if (sent.answers.length === 1) this.checkPerished(sent, response, receiver, frame);
  }

  private checkPerished(
    { handling: { perishabilityDtg, ackRequest }, first }: Sent,
    response: Response,
    receiver: Party,
    frame: number,
  ): void {
    const id = 'mil47001.response.perished';
    if (!perishabilityDtg || !ackRequest?.machine || illegalElements(perishabilityDtg).length > 0) return;
    const age = first.time - timeOfDtg(perishabilityDtg);
    if (age > 0 && response.receipt === RECEIPT.cantpro && response.cantproReason === CANTPRO.tooOld) receiver.pass(id);
    else if (age > CLOCK_ALLOWANCE && this.context.near('receiver')) {
      receiver.fail(
        id,
        frame,
        `the message perished ${formatDuration(age)} before it came, but the answer is ${describeResponse(response)}`,
      );
    } else if (age > CLOCK_ALLOWANCE)
      receiver.doubt(id, "a message looks perished, but the capture does not show the receiver's clock");
  }

  private settle(sent: Sent, end: Micros): void {
    const { context } = this;
    const { header, handling, first, answers, stray } = sent;
    const { identity, operator } = context.options.declared ?? {};
    const receiver = context.party('receiver', first.destination.address);
    const originator = context.party('originator', first.source.address);
    const near = context.near('receiver');
    const asks = Object.values(handling.ackRequest ?? {}).includes(1);
    if (
      context.near('originator') &&
      handling.ackRequest?.machine &&
      end - sent.last.time > SHORTEST_RETRANSMIT_TIMER
    ) {
      if (answers.length > 0) originator.pass('mil47001.retransmit.stops-on-ack');
      else if (sent.retransmissions > 0 && sent.retransmissions <= 3) originator.pass('mil47001.retransmit.limit');
    }
    if (near && asks && answers.length === 0 && sent.fault !== undefined) receiver.pass('mil47001.response.validates');
    if (near && asks && !among(header.recipients, identity)) {
      if (among(header.information, identity) && answers.every(({ response }) => response.receipt === RECEIPT.cantpro))
        receiver.pass('mil47001.ack.recipients-only');
      if (answers.length === 0) return;
    }
    if (sent.fault !== undefined) return;

    for (const { flag, id, receipts, name } of REQUESTS) {
      if (!handling.ackRequest?.[flag]) continue;
      const wanted: readonly number[] = [...receipts, RECEIPT.cantpro];
      if (answers.some(({ response }) => wanted.includes(response.receipt))) receiver.pass(id);
      else if (flag !== 'machine' && !(near && operator))
        receiver.passOver(id, 'an operator may take any time to answer');
      else if (near && stray && answers.length === 0) {
        receiver.fail(
          'mil47001.ack.repeats-dtg',
          stray.frame,
          `it has ${formatDtg(stray.response)}, and the message in frame ${first.frame} has ${formatDtg(handling.originatorDtg ?? stray.response)}`,
        );
      } else
        context.demand(
          receiver,
          id,
          first,
          `no ${name} or CANTPRO came for this message`,
          end,
          SHORTEST_RETRANSMIT_TIMER,
        );
    }
    if (sent.unanswered && handling.ackRequest?.machine) {
      context.demand(
        receiver,
        'mil47001.ack.duplicates',
        sent.unanswered,
        'this duplicate is not acknowledged',
        end,
        SHORTEST_RETRANSMIT_TIMER,
      );
    }
  }
}
