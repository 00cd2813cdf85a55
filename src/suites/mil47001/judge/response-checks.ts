// What a receiver answers to a message, and when it must not (5.7.3 to 5.7.5).
import { isDeepStrictEqual } from 'node:util';
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import { formatDuration, type Micros, SECOND } from '../../../core/units.js';
import { CANTPRO, DEFAULT_SEGMENT_SIZE, OPERATOR_REPLIES, RECEIPT } from '../codes.js';
import { describeResponse } from '../describe.js';
import { formatDtg, illegalElements, timeOfDtg } from '../dtg.js';
import { among, formatAddress, isBroadcast } from '../header.js';
import { type Context, type Party, type Passage, SHORTEST_RETRANSMIT_TIMER } from './context.js';
import { type Answer, excludes, LIST_LIMIT, type Sent } from './sent-message.js';

const { must, should } = entriesOf('MIL-STD-2045-47001B');

export const RESPONSE_REQUIREMENTS = {
  'mil47001.ack.repeats-dtg': must('5.6.21', 'receiver', 2)
    .timed()
    .byJudge('An acknowledgment has the DTG and the extension of the message that it answers (also 5.7.5.2).'),
  'mil47001.response.unasked': should('5.6.22', 'receiver').byJudge(
    'A machine receipt is sent only for a message that asks for one (also 5.6.18).',
    { then: 'no receipt comes that was not asked for' },
  ),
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
  'mil47001.message.perished-ignored': must('5.7.4.1', 'receiver', 2).byJudge(
    'The data of a message past its Perishability DTG is ignored, so that no operator answers it.',
    { then: 'no operator answers the perished message' },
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
    { then: 'no unit that was not addressed has acknowledged' },
  ),
  'mil47001.ack.duplicates': must('5.7.5.3', 'receiver', 1)
    .timed()
    .byJudge('A duplicate is acknowledged again if it asks for that.', { then: 'the duplicate is acknowledged too' }),
};

/** How far apart the clocks of two stations are taken to be at most, and those of two on one machine. */
const CLOCK_ALLOWANCE = { apart: 600 * SECOND, same: 2 * SECOND };
/** The CANTPRO reasons that excuse an unsigned response. */
const UNSIGNED_REASONS = [27, 28, 29, 30, 31];

export const REQUESTS = [
  { flag: 'machine', id: 'mil47001.response.machine', receipts: [RECEIPT.machine], name: 'machine receipt' },
  { flag: 'operator', id: 'mil47001.response.operator', receipts: [RECEIPT.operator], name: 'OPRACK' },
  { flag: 'reply', id: 'mil47001.response.reply', receipts: OPERATOR_REPLIES, name: 'operator reply' },
] as const;

function asks({ handling }: Sent): boolean {
  return Object.values(handling.ackRequest ?? {}).includes(1);
}

function refuses({ response }: Answer): boolean {
  return response.receipt === RECEIPT.cantpro;
}

/** Returns whether an originator has to take the answer. */
function checkAddresses(context: Context, receiver: Party, sent: Sent, answer: Answer): boolean {
  const { originator, recipients, information } = sent.header;
  const { header, frame } = answer;
  const from = formatAddress(header.originator);
  const named = among(recipients, header.originator);
  const informed = among(information, header.originator) && !named;
  // A recipient of a message to a multicast or broadcast address may be a group, whose members answer for themselves.
  const member = sent.first.destination.address !== answer.source.address && !context.near('receiver');
  const broadcast =
    sent.revision !== 'B' && !named && recipients?.[member ? 'every' : 'some']((each) => isBroadcast(each));
  // 5.6.24 lets an information addressee, or a station that got the message by mistake, send a CANTPRO.
  if (informed && !refuses(answer))
    receiver.fail(
      'mil47001.ack.recipients-only',
      frame,
      `${from} is only an information addressee of frame ${sent.first.frame}`,
    );
  else if (broadcast && !refuses(answer))
    receiver.fail(
      'mil47001.ack.broadcast-urn',
      frame,
      `${from} acknowledges the broadcast of frame ${sent.first.frame}`,
    );

  const stranger = excludes(recipients, header.originator);
  const identity = context.near('receiver') ? context.options.declared?.identity : undefined;
  const ambiguous = (originator?.urn === undefined) === (originator?.name === undefined);
  const misdirected =
    !ambiguous &&
    excludes(header.recipients, originator) &&
    `it does not go to the originator, ${formatAddress(originator)}`;
  const unentitled =
    (stranger && !informed && !broadcast && !member && `it comes from ${from}, which was no recipient`) ||
    (identity && excludes([identity], header.originator) && `${formatAddress(identity)} answers as ${from}`);
  receiver.check('mil47001.ack.addressed', frame, misdirected || (!refuses(answer) && unentitled));
  if (originator && header.recipients && sent.fault === undefined) {
    const form = originator.urn === undefined ? 'name' : 'urn';
    receiver.check(
      'mil47001.response.special',
      frame,
      header.recipients.every((each) => each[form] === undefined) &&
        `the message is from ${formatAddress(originator)}, and the response goes to ${formatAddress(header.recipients[0])}`,
    );
  }
  return !misdirected && !stranger;
}

function checkPerished(context: Context, receiver: Party, sent: Sent, answer: Answer): void {
  const { perishabilityDtg, ackRequest } = sent.handling;
  const { response, frame } = answer;
  if (!perishabilityDtg || illegalElements(perishabilityDtg).length > 0) return;
  const id = 'mil47001.response.perished';
  const age = sent.first.time - timeOfDtg(perishabilityDtg);
  if (age > 0 && refuses(answer) && response.cantproReason === CANTPRO.tooOld) {
    if (ackRequest?.machine) receiver.pass(id);
    return;
  }
  if (!isPerished(context, sent)) return;
  const fault = `the message perished ${formatDuration(age)} before it came, but the answer is ${describeResponse(response)}`;
  const byOperator = response.receipt > RECEIPT.cantpro;
  if (!context.near('receiver'))
    receiver.doubt(id, "a message looks perished, but the capture does not show the receiver's clock");
  else if (byOperator) receiver.fail('mil47001.message.perished-ignored', frame, fault);
  else if (ackRequest?.machine) receiver.fail(id, frame, fault);
}

function isPerished({ options: { vantage } }: Context, { handling: { perishabilityDtg }, first }: Sent): boolean {
  const allowance = CLOCK_ALLOWANCE[vantage.sameClock ? 'same' : 'apart'];
  return perishabilityDtg !== undefined && first.time - timeOfDtg(perishabilityDtg) > allowance;
}

/** What revisions C and D ask of the response to a legal message. */
function checkLaterRules(context: Context, receiver: Party, sent: Sent, answer: Answer): void {
  const { frame, handling, response } = answer;
  const { carriage } = sent.last;
  const differing = (['format', 'identification'] as const).find(
    (name) => !isDeepStrictEqual(handling[name], sent.handling[name]),
  );
  receiver.check(
    'mil47001.response.same-format',
    frame,
    differing && `its ${differing} is not that of the message in frame ${sent.first.frame}`,
  );
  if (sent.handling.security?.signedAck && response.cantproReason !== CANTPRO.tooOld) {
    const excused = refuses(answer) && UNSIGNED_REASONS.includes(response.cantproReason ?? 0);
    receiver.check(
      'mil47001.response.expected',
      frame,
      !excused &&
        !handling.security?.authenticationB &&
        `a signed response was asked for, and this ${describeResponse(response)} has no Authentication Data (B)`,
    );
  }
  // In D a unicast transfer is confirmed by its polls, whatever its type.
  const polled = sent.revision === 'D1' && sent.last.destination.address === answer.source.address;
  const reliable = carriage === 'unconfirmed segments' ? polled : carriage !== 'datagram';
  const large = sent.octets > Math.max(DEFAULT_SEGMENT_SIZE, context.options.declared?.segmentSize ?? 0);
  if (reliable && large && asks(sent))
    receiver.check(
      'mil47001.response.reliable',
      frame,
      answer.carriage === 'datagram' &&
        `${sent.octets} octets came ${carriage === 'stream' ? 'over TCP' : 'in segments'}, and the response is a plain datagram`,
    );
}

/** Anywhere else than next to the receiver, the ports may have been moved or translated. */
function checkPort(context: Context, receiver: Party, { carriage, destination: { port }, frame }: Answer): void {
  if (carriage !== 'datagram' || !context.near('receiver')) return;
  const ports = context.applicationPorts;
  const fault = `the response goes to UDP port ${port}, and not to ${ports.join(' or ')}`;
  receiver.check('mil47001.lower-layer.port', frame, !ports.includes(port) && fault);
}

export function checkAnswer(context: Context, sent: Sent, answer: Answer): void {
  const receiver = context.partyOf(sent.revision, 'receiver', answer.source.address);
  const { frame, response } = answer;
  receiver.pass('mil47001.ack.repeats-dtg');
  checkPort(context, receiver, answer);
  if (!checkAddresses(context, receiver, sent, answer) && context.near('originator')) return;
  if (sent.unanswered) receiver.pass('mil47001.ack.duplicates');
  sent.unanswered = undefined;
  if (sent.answers.length < LIST_LIMIT) sent.answers.push(answer);
  const receipted = response.receipt === RECEIPT.machine;
  if (receipted)
    receiver.check(
      'mil47001.response.unasked',
      frame,
      !sent.handling.ackRequest?.machine && `the message in frame ${sent.first.frame} asks for no machine receipt`,
    );
  if (sent.fault === undefined) {
    checkPerished(context, receiver, sent, answer);
    checkLaterRules(context, receiver, sent, answer);
  } else if (!sent.faultElsewhere) {
    const id = 'mil47001.response.validates';
    const what = sent.tolerable ? 'has a flaw' : 'is illegal';
    const fault = `the PDU in frame ${sent.first.frame} ${what} (${sent.fault}), but gets a machine receipt`;
    if (receipted && sent.tolerable) receiver.warn(id, frame, fault);
    else receiver.check(id, frame, receipted && fault);
  }
}

/** Passes the rules that a receiver keeps by saying nothing. */
function creditSilence(context: Context, receiver: Party, sent: Sent): void {
  const { recipients, information } = sent.header;
  const { identity, operator } = context.options.declared ?? {};
  const { machine, ...manual } = sent.handling.ackRequest ?? {};
  if (!machine && !sent.answers.some(({ response }) => response.receipt === RECEIPT.machine))
    receiver.pass('mil47001.response.unasked');
  if (!asks(sent) || !sent.answers.every(refuses)) return;
  if (sent.fault !== undefined) receiver.pass('mil47001.response.validates');
  if (operator && Object.values(manual).includes(1) && isPerished(context, sent))
    receiver.pass('mil47001.message.perished-ignored');
  if (!recipients || among(recipients, identity)) return;
  if (among(information, identity)) receiver.pass('mil47001.ack.recipients-only');
  else if (recipients.some(isBroadcast)) receiver.pass('mil47001.ack.broadcast-urn');
  else receiver.pass('mil47001.ack.addressed');
}

export function settleResponses(context: Context, sent: Sent, end: Micros): void {
  const { header, handling, first, answers, stray } = sent;
  const { identity, operator } = context.options.declared ?? {};
  const receiver = context.partyOf(sent.revision, 'receiver', first.destination.address);
  const near = context.near('receiver');
  if (near) creditSilence(context, receiver, sent);
  if (sent.fault !== undefined || (near && !among(header.recipients, identity) && answers.every(refuses))) return;
  if (sent.revision !== 'B' && header.recipients?.every(isBroadcast)) return;

  const demand = (id: RequirementId<'mil47001'>, trigger: Passage, missing: string): void =>
    context.demand(receiver, id, trigger, missing, end, SHORTEST_RETRANSMIT_TIMER);
  for (const { flag, id, receipts, name } of REQUESTS) {
    if (!handling.ackRequest?.[flag]) continue;
    const wanted: readonly number[] = [...receipts, RECEIPT.cantpro];
    if (answers.some(({ response }) => wanted.includes(response.receipt))) receiver.pass(id);
    else if (flag !== 'machine' && (!near || !operator || isPerished(context, sent)))
      receiver.passOver(id, 'an operator may take any time to answer');
    else if (stray && answers.length === 0) {
      const fault = `the answer in frame ${stray.frame} is for ${formatAddress(stray.header.recipients?.[0])} and ${formatDtg(stray.response)}, and the message in frame ${first.frame} is from ${formatAddress(header.originator)} with ${formatDtg(handling.originatorDtg ?? stray.response)}`;
      if (near) receiver.fail('mil47001.ack.repeats-dtg', stray.frame, fault);
      else receiver.doubt(id, `${fault}; the capture may lack another message and its answer`);
    } else demand(id, first, `no ${name} or CANTPRO came for this message`);
  }
  if (sent.unanswered && handling.ackRequest?.machine)
    demand('mil47001.ack.duplicates', sent.unanswered, 'this duplicate is not acknowledged');
}
