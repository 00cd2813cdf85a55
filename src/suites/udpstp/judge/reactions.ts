// How each end reacted to the control PDUs that it was sent. The Setup and the Activation exchange share these rules.
import { entriesOf } from '../../../core/entries.js';
import { type Observed, precedes } from '../../../core/judge.js';
import type { RequirementId } from '../../../core/requirements.js';
import { formatDuration, type Micros, SECOND } from '../../../core/units.js';
import { ACKNOWLEDGED, isPrivateCode, REFUSAL } from '../protocol.js';
import type { ControlLog, Flaw, Message } from './control-log.js';
import { NOT_AT_ENDPOINT, type Session } from './session.js';

const { must, should } = entriesOf('RFC 9946');

export const REACTIONS_REQUIREMENTS = {
  'udpstp.setup.drop-multicast': must('6', 'both', 2).byJudge(
    'A Setup PDU from or to a broadcast or multicast address is dropped in silence.',
  ),
  'udpstp.setup.verify-request': must('6.2', 'server').byJudge(
    'A Setup Request with an invalid authMode or digest is not accepted (also §5.3.1).',
  ),
  'udpstp.setup.silent-on-wrong-size': must('6.2.1', 'server', 8).byJudge(
    'A Setup Request of the wrong size gets no answer.',
  ),
  'udpstp.setup.silent-on-wrong-id': must('6.2.1', 'server', 9).byJudge(
    'A request to the control port with another pduId than 0xACE1 gets no answer.',
  ),
  'udpstp.setup.verify-response': must('6.3', 'client', 1).byJudge(
    'A client does not go on after a Setup Response whose size, pduId, authMode or digest is invalid (also §5.3.1).',
  ),
  'udpstp.setup.stop-on-refusal': must('6.3', 'client', 3).byJudge('A client does not go on after a refusal.'),
  'udpstp.setup.stop-on-unknown-code': must('6.3', 'client', 4).byJudge(
    'A client does not go on after a Setup Response whose cmdResponse is not defined.',
  ),
  'udpstp.activation.verify-request': must('7.2', 'server', 2).byJudge(
    'A Test Activation Request with an invalid authMode or digest is not accepted (also §5.3.1).',
  ),
  'udpstp.activation.silent-on-wrong-size': must('7.2.1', 'server', 6).byJudge(
    'A Test Activation Request of the wrong size gets no answer.',
  ),
  'udpstp.activation.silent-on-wrong-id': must('7.2.1', 'server', 7).byJudge(
    'A request to a new test port with another pduId than 0xACE2 gets no answer.',
  ),
  'udpstp.activation.verify-response': must('7.3', 'client', 1).byJudge(
    'A client does not go on after a Test Activation Response whose size, pduId, authMode or digest is invalid (also §5.3.1).',
  ),
  'udpstp.activation.stop-on-refusal': must('7.3', 'client', 2).byJudge(
    'A client does not start a test that was refused.',
  ),
  'udpstp.activation.stop-on-unknown-code': must('7.3', 'client', 3).byJudge(
    'A client does not go on after a Test Activation Response whose cmdResponse is not defined.',
  ),
  'udpstp.auth.silent-on-bad-digest': should('5.3.1', 'server', 6).byJudge(
    'A request with an invalid digest gets no answer, except in troubleshooting (also §6.2.1 and §7.2.1).',
  ),
};

/** How long an endpoint must have been watched before its silence counts. */
export const PATIENCE: Micros = 1 * SECOND;

/** A PDU that comes within this time finds every timer of its receiver still running. */
export const PROMPTLY: Micros = 0.8 * SECOND;

type Exchange = 'setup' | 'activation';

export interface Closing {
  session: Session;
  log: ControlLog;
  /** When the observation ended. */
  end: Micros;
}

const NAMES = { setup: 'Setup', activation: 'Test Activation' };

const FLAWS: Record<Flaw, string> = {
  address: 'has a broadcast or multicast address',
  size: 'has the wrong size',
  id: 'has the wrong pduId',
  checksum: 'has a wrong checkSum',
  mode: 'has an invalid authMode',
  digest: 'has an invalid digest',
  time: 'is dated more than 5 s from the clock of its receiver',
};

/** Flaws that have a requirement of their own, whichever PDU they are in. */
const COMMON: Partial<Record<Flaw, RequirementId<'udpstp'>>> = {
  address: 'udpstp.setup.drop-multicast',
  checksum: 'udpstp.checksum.discard-invalid',
  time: 'udpstp.auth.reject-outside-window',
};

/** Requires that `id` held, which only silence shows. */
function heldBySilence(
  { session, end }: Closing,
  role: 'client' | 'server',
  id: RequirementId<'udpstp'>,
  since: Observed,
): void {
  if (!session.near(role)) session[role].passOver(id, NOT_AT_ENDPOINT);
  else if (end - since.time >= PATIENCE) session[role].pass(id);
}

/** Requires an answer to `trigger`. Its absence proves something only next to the endpoint. */
export function demandAnswer(
  { session, end }: Closing,
  role: 'client' | 'server',
  id: RequirementId<'udpstp'>,
  trigger: Observed,
  answered: boolean,
  missing: string,
): void {
  if (answered) session[role].pass(id);
  else if (!session.near(role)) session[role].passOver(id, `${missing} in the capture, which may have missed it`);
  else if (end - trigger.time >= PATIENCE) {
    session[role].fail(id, trigger.frame, `${missing} within ${formatDuration(end - trigger.time)}`);
  }
}

/** What the server did about the requests. It can be blamed only if all of them were alike in being invalid. */
export function judgeServerReaction(closing: Closing, exchange: Exchange): void {
  const { session, log } = closing;
  const requests = log.from('client', exchange);
  const responses = log.from('server', exchange);
  const [first] = requests;
  const [response] = responses;
  const name = `${NAMES[exchange]} Request`;
  const validities = new Set(requests.map((request) => log.validity(request)));

  const saysDigestFailed = exchange === 'setup' && response?.pdu?.cmdResponse === REFUSAL.authFailure;
  const acceptance = responses.find(({ pdu }) => pdu?.cmdResponse === ACKNOWLEDGED);
  const onlyBadDigests = validities.size === 1 && validities.has('digest');
  if (response && !acceptance && (onlyBadDigests || (saysDigestFailed && !validities.has('valid')))) {
    const fault = `a ${name} with an invalid digest was answered with code ${response.pdu?.cmdResponse ?? 'unknown'}`;
    if (!session.declared.troubleshooting)
      session.server.fail('udpstp.auth.silent-on-bad-digest', response.packet.frame, fault);
  } else if (first && !response && onlyBadDigests) {
    heldBySilence(closing, 'server', 'udpstp.auth.silent-on-bad-digest', first.packet);
  }

  const [validity] = validities;
  if (!first || validities.size > 1 || !validity || validity === 'valid' || validity === 'unsure') return;
  const mustBeSilent = validity === 'size' || validity === 'id' || validity === 'address';
  const id: RequirementId<'udpstp'> =
    COMMON[validity] ??
    (validity === 'size' || validity === 'id'
      ? `udpstp.${exchange}.silent-on-wrong-${validity}`
      : `udpstp.${exchange}.verify-request`);
  const offence = mustBeSilent ? response : acceptance;
  if (offence) {
    const fault = `the ${name} in frame ${first.packet.frame} ${FLAWS[validity]}, but was ${mustBeSilent ? 'answered' : 'accepted'}`;
    session.server.fail(id, offence.packet.frame, fault);
  } else if (response) session.server.pass(id);
  else heldBySilence(closing, 'server', id, first.packet);
}

/** Why a client must not go on after a response: the requirement that says so, and the cause. */
export type Objection = [id: RequirementId<'udpstp'>, cause: string, weak?: boolean];

function objection(log: ControlLog, exchange: Exchange, response: Message<Exchange>): Objection | undefined {
  const validity = log.validity(response);
  if (validity !== 'valid' && validity !== 'unsure') {
    return [COMMON[validity] ?? `udpstp.${exchange}.verify-response`, FLAWS[validity]];
  }
  const code = response.pdu?.cmdResponse ?? ACKNOWLEDGED;
  if (code === ACKNOWLEDGED || isPrivateCode(code)) return undefined;
  const defined = code > ACKNOWLEDGED && code <= (exchange === 'setup' ? REFUSAL.allocationFailure : 2);
  return defined
    ? [`udpstp.${exchange}.stop-on-refusal`, `refuses with code ${code}`]
    : [`udpstp.${exchange}.stop-on-unknown-code`, `has the undefined code ${code}`];
}

/**
 * What the client did about the responses that came before its `nextStep`. Returns a response that it had every
 * reason to act on.
 */
export function judgeClientReaction(
  closing: Closing,
  exchange: Exchange,
  nextStep: Observed | undefined,
  furtherObjection: (response: Message<Exchange>) => Objection | undefined = () => undefined,
): Message<Exchange> | undefined {
  const { session, log } = closing;
  const responses = log.from('server', exchange).filter(({ packet }) => !nextStep || precedes(packet, nextStep));
  const objections = responses.map((response) => objection(log, exchange, response) ?? furtherObjection(response));
  const [first] = responses;
  const [reason] = objections;
  if (!first) return undefined;
  if (!reason) return log.validity(first) === 'valid' ? first : undefined;
  // A capture that shows fewer responses than requests may have missed the good one.
  const missed = !session.near('client') && responses.length < log.from('client', exchange).length;
  if (objections.includes(undefined) || missed) return undefined;
  const [id, cause, weak] = reason;
  if (!nextStep) heldBySilence(closing, 'client', id, first.packet);
  else {
    const fault = `the ${NAMES[exchange]} Response in frame ${first.packet.frame} ${cause}, but the client went on`;
    session.client[weak ? 'warn' : 'fail'](id, nextStep.frame, fault);
  }
  return undefined;
}
