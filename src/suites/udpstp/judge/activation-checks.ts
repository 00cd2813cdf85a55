// The Test Activation exchange (RFC 9946 §7), and the start of the data phase.
import { entriesOf } from '../../../core/entries.js';
import { type Observed, precedes } from '../../../core/judge.js';
import type { ActivationPdu } from '../pdus.js';
import {
  ACKNOWLEDGED,
  ACTIVATE,
  BAD_PARAMETERS,
  DEFAULT_INDEX,
  directionOf,
  ECN_BITS,
  INDEX_IS_START,
  isPrivateCode,
  loadSender,
  NO_RESPONSE,
  otherRole,
  type Role,
  UPSTREAM_BIT,
} from '../protocol.js';
import { isZeroed } from '../sending-rate.js';
import type { Message } from './control-log.js';
import { hex, mismatch, pick } from './pdu-checks.js';
import {
  type Closing,
  demandAnswer,
  judgeClientReaction,
  judgeServerReaction,
  PATIENCE,
  PROMPTLY,
} from './reactions.js';
import { checkSendingRate } from './sending-rate-checks.js';
import type { Session } from './session.js';

const { must, should } = entriesOf('RFC 9946');

export const ACTIVATION_REQUIREMENTS = {
  'udpstp.setup.bandwidth-direction': must('6.1', 'client', 12).byJudge(
    'Where maxBandwidth is given, its top bit is set for an upstream test and clear for a downstream one.',
    { then: 'the top bit of maxBandwidth gives the direction' },
  ),
  'udpstp.activation.to-test-port': must('7.1', 'client', 1).byJudge(
    'The Test Activation Request goes to the port that testPort named.',
  ),
  'udpstp.activation.request-fields': must('7.1', 'client', 3).byJudge(
    'A Test Activation Request has cmdRequest 1 or 2, cmdResponse 0, 0 or 1 in its Boolean fields, and the keyId of its connection.',
  ),
  'udpstp.activation.not-ect': must('7.1', 'client', 4).byJudge('The ECN bits of dscpEcn are zero.'),
  'udpstp.activation.rate-zeroed': must('7.1', 'both', 8).byJudge(
    'srStruct is zero in a Test Activation Request, and in the response for a downstream test (also §7.2.2).',
    { then: 'its srStruct is zero' },
  ),
  'udpstp.activation.response-echo': must('7.2', 'server', 1).byJudge(
    'A Test Activation Response repeats the request, except in the fields that a server may coerce.',
  ),
  'udpstp.activation.response-code': must('7.2.1', 'server', 4).byJudge(
    'cmdResponse is 1 if the test is to run, coerced or not, and 2 if it is refused (also §7.2.2).',
  ),
  'udpstp.activation.usable-parameters': should('7.2.1', 'server', 4).byJudge(
    'A server grants only parameters that a test can run with, and coerces or refuses others.',
    { then: 'what the server grants can be used' },
  ),
  'udpstp.activation.answer-authentic': must('7.2.1', 'server', 5)
    .timed()
    .byJudge('An authentic Test Activation Request gets a response, be it a refusal (also §5.3.1 and §7.2.2).', {
      then: 'the Test Activation Response repeats the request and gives a defined code',
      also: ['udpstp.activation.size', 'udpstp.activation.response-echo', 'udpstp.activation.response-code'],
    }),
  'udpstp.activation.upstream-rate': must('7.2.2', 'server', 1).byJudge(
    'For an upstream test the response gives the first transmission parameters in srStruct.',
    { then: 'its srStruct gives the client a rate in plain sizes', also: ['udpstp.sending-rate.plain-sizes'] },
  ),
  'udpstp.test.starts': must('7.2.2', 'both', 5)
    .timed()
    .byJudge(
      'After an accepted activation the sender sends Load PDUs, and the receiver answers them with Status PDUs (also §7.3).',
      { then: 'test traffic begins after the activation and not before', also: ['udpstp.security.handshake-first'] },
    ),
  'udpstp.rate.no-fixed-rate-for-consumers': must('4.1', 'server', 3)
    .onlyWarns('§7.2.1 lets a server allow a fixed rate.')
    .byJudge('A consumer cannot start a fixed-rate test.', { then: 'the server does not grant the fixed rate' }),
  'udpstp.security.handshake-first': must('11', 'both', 2).byJudge(
    'No Load or Status PDU is sent before the Setup and Activation exchanges have succeeded (also §6.1).',
  ),
};

/** The first Load or Status PDU of each role. */
export type FirstData = Partial<Record<Role, Observed>>;

export function isFixedRate({ srIndexConf, modifierBitmap }: ActivationPdu): boolean {
  return srIndexConf !== DEFAULT_INDEX && !(modifierBitmap & INDEX_IS_START);
}

function checkRequest({ client, setup }: Session, frame: number, pdu: ActivationPdu): void {
  const direction = directionOf(pdu.cmdRequest);
  const notBoolean = (['useOwDelVar', 'ignoreOooDup'] as const).find((name) => pdu[name] > 1);
  const fault =
    (!direction && `cmdRequest ${pdu.cmdRequest} names no direction`) ||
    mismatch(pdu, { cmdResponse: NO_RESPONSE, keyId: setup?.keyId ?? pdu.keyId }) ||
    (notBoolean && `${notBoolean} is ${pdu[notBoolean]}`);
  client.check('udpstp.activation.request-fields', frame, fault);
  client.check(
    'udpstp.activation.not-ect',
    frame,
    (pdu.dscpEcn & ECN_BITS) !== 0 && `dscpEcn is ${hex(pdu.dscpEcn, 2)}`,
  );
  client.check(
    'udpstp.activation.rate-zeroed',
    frame,
    !isZeroed(pdu.srStruct) && 'srStruct of the request is not zero',
  );
  if (direction && setup && setup.maxBandwidth & ~UPSTREAM_BIT) {
    const announced = setup.maxBandwidth & UPSTREAM_BIT ? 'up' : 'down';
    const mixUp = `maxBandwidth was for ${announced}stream, but the test is ${direction}stream`;
    client.check('udpstp.setup.bandwidth-direction', frame, announced !== direction && mixUp);
  }
}

/** A value that the RFC gives no meaning, or with which no test can run. */
function unusableIn(pdu: ActivationPdu): string | undefined {
  const name =
    (['trialInt', 'testIntTime', 'subIntPeriod', 'highSpeedDelta', 'slowAdjThresh'] as const).find(
      (each) => pdu[each] === 0,
    ) ?? (['useOwDelVar', 'ignoreOooDup', 'rateAdjAlgo'] as const).find((each) => pdu[each] > 1);
  if (name) return `${name} ${pdu[name]}`;
  if (pdu.lowThresh > pdu.upperThresh) return `lowThresh ${pdu.lowThresh}, above upperThresh ${pdu.upperThresh}`;
  const outlasts = pdu.subIntPeriod > pdu.testIntTime * 1000;
  return outlasts ? `subIntPeriod ${pdu.subIntPeriod} ms, longer than the test` : undefined;
}

function checkResponse(session: Session, frame: number, pdu: ActivationPdu, requests: ActivationPdu[]): void {
  const { server } = session;
  const code = pdu.cmdResponse;
  const defined = code === ACKNOWLEDGED || code === BAD_PARAMETERS || isPrivateCode(code);
  server.check('udpstp.activation.response-code', frame, !defined && `code ${code} is not defined for a response`);
  const faults = requests.map((request) => mismatch(pdu, pick(request, ['protocolVer', 'cmdRequest', 'keyId'])));
  if (faults.length > 0)
    server.check('udpstp.activation.response-echo', frame, !faults.includes(undefined) && faults.at(-1));

  const fixedRate = 'udpstp.rate.no-fixed-rate-for-consumers';
  if (code === ACKNOWLEDGED && isFixedRate(pdu) && requests.some(isFixedRate)) {
    // §4.1 forbids what §7.2.1 lets a server allow.
    if (!session.declared.operatorKey)
      server.warn(fixedRate, frame, `the client was granted a fixed rate, row ${pdu.srIndexConf}`);
  } else if (requests.some(isFixedRate)) server.pass(fixedRate);

  if (code !== ACKNOWLEDGED) return;
  const unusable = unusableIn(pdu);
  server.check('udpstp.activation.usable-parameters', frame, unusable && `the response grants ${unusable}`);
  if (pdu.cmdRequest === ACTIVATE.down) {
    server.check(
      'udpstp.activation.rate-zeroed',
      frame,
      !isZeroed(pdu.srStruct) && 'srStruct of the response is not zero',
    );
  } else if (pdu.cmdRequest === ACTIVATE.up) {
    const sends = checkSendingRate(session, frame, pdu.srStruct);
    server.check('udpstp.activation.upstream-rate', frame, !sends && 'srStruct gives the client nothing to send');
  }
}

/** The port of the request, against the ports that the Setup Responses offered. */
function checkDestination({ session, log }: Closing, { packet }: Message<'activation'>): void {
  const responses = log.from('server', 'setup').filter(({ pdu }) => pdu?.cmdResponse === ACKNOWLEDGED);
  const { port } = packet.destination;
  const id = 'udpstp.activation.to-test-port';
  if (responses.length === 0) return;
  if (responses.some(({ pdu }) => pdu?.testPort === port)) session.client.pass(id);
  else if (session.near('client') || port === responses[0]?.packet.source.port) {
    session.client.fail(
      id,
      packet.frame,
      `it goes to port ${port}, but testPort was ${responses[0]?.pdu?.testPort ?? 0}`,
    );
  } else session.client.doubt(id, 'it goes to another port, but a NAT may have changed that');
}

function judgeStart(closing: Closing, firstData: FirstData, clientMayGo: boolean): void {
  const { session, log } = closing;
  const responses = log.from('server', 'activation');
  const acceptance = responses.find(({ pdu }) => pdu?.cmdResponse === ACKNOWLEDGED);
  for (const role of ['client', 'server'] as const) {
    const first = firstData[role];
    if (!first) continue;
    const cue = log.from(otherRole(role), 'activation')[0];
    if (cue && precedes(cue.packet, first)) session[role].pass('udpstp.security.handshake-first');
    else if (session.near(role)) {
      session[role].fail('udpstp.security.handshake-first', first.frame, 'test traffic comes before the activation');
    }
  }
  const refusal = responses.find(({ pdu }) => pdu?.cmdResponse === BAD_PARAMETERS);
  if (firstData.server && refusal && !acceptance && responses.length >= log.from('client', 'activation').length) {
    const fault = `the server refused the test in frame ${refusal.packet.frame}, and then ran it`;
    session.server.fail('udpstp.activation.response-code', firstData.server.frame, fault);
  }

  const direction = directionOf(acceptance?.pdu?.cmdRequest ?? 0);
  if (!acceptance || !direction) return;
  const sender = loadSender(direction);
  const receiver = otherRole(sender);
  const load = firstData[sender];
  const expected = (role: Role): boolean => role === 'server' || clientMayGo || firstData.client !== undefined;
  if (expected(sender))
    demandAnswer(closing, sender, 'udpstp.test.starts', acceptance.packet, load !== undefined, 'there is no Load PDU');
  if (load && expected(receiver) && (firstData[receiver] ?? load.time - acceptance.packet.time < PATIENCE / 4)) {
    demandAnswer(
      closing,
      receiver,
      'udpstp.test.starts',
      load,
      firstData[receiver] !== undefined,
      'there is no Status PDU',
    );
  }
}

/** Whether the server changed any parameter, which entitles the client to end the test (§7.3). */
function coerced(request: ActivationPdu, response: ActivationPdu): boolean {
  const own = /^(cmdResponse|srStruct|auth|checkSum|reserved)/;
  return (Object.keys(request) as (keyof ActivationPdu)[]).some(
    (name) => !own.test(name) && request[name] !== response[name],
  );
}

export function judgeActivation(closing: Closing, firstData: FirstData): void {
  const { session, log } = closing;
  const requests = log.from('client', 'activation');
  const responses = log.from('server', 'activation');
  const decoded = requests.flatMap(({ pdu }) => pdu ?? []);
  for (const request of requests) {
    if (!request.pdu) continue;
    checkRequest(session, request.packet.frame, request.pdu);
    checkDestination(closing, request);
  }
  for (const { packet, pdu } of responses) if (pdu) checkResponse(session, packet.frame, pdu, decoded);
  if (log.overflowed) return;

  judgeServerReaction(closing, 'activation');
  // The server's watchdog may have closed the port on a request that came late.
  const offer = log.from('server', 'setup').find(({ pdu }) => pdu?.cmdResponse === ACKNOWLEDGED);
  const due = requests.find(
    (request) =>
      offer?.pdu?.testPort === request.packet.destination.port &&
      request.packet.time - offer.packet.time < PROMPTLY &&
      directionOf(request.pdu?.cmdRequest ?? 0) !== undefined &&
      log.validity(request) === 'valid',
  );
  if (due) {
    const answered = responses.length > 0;
    demandAnswer(
      closing,
      'server',
      'udpstp.activation.answer-authentic',
      due.packet,
      answered,
      'there is no Test Activation Response',
    );
  }

  const go = judgeClientReaction(closing, 'activation', firstData.client);
  const response = responses.find((each) => each === go)?.pdu;
  const started = log.from('client', 'setup')[0]?.packet.time ?? -Infinity;
  const prompt = go !== undefined && go.packet.time - started < PROMPTLY;
  judgeStart(closing, firstData, prompt && decoded.some((request) => response && !coerced(request, response)));
}
