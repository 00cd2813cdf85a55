// The Setup exchange and the Null Request (RFC 9946 §6).
import { isBroadcastOrMulticast } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import { precedes } from '../../../core/judge.js';
import type { SetupPdu } from '../pdus.js';
import {
  ACKNOWLEDGED,
  describeRefusal,
  isPrivateCode,
  NO_RESPONSE,
  NULL_REQUEST,
  PROTOCOL_VERSION,
  REFUSAL,
  SETUP_REQUEST,
  SETUP_RESPONSE,
  UPSTREAM_BIT,
} from '../protocol.js';
import type { ControlLog, Message } from './control-log.js';
import { mismatch, pick } from './pdu-checks.js';
import { type Closing, demandAnswer, judgeClientReaction, judgeServerReaction, PROMPTLY } from './reactions.js';
import type { Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const SETUP_REQUIREMENTS = {
  'udpstp.setup.unicast-only': must('6', 'client', 1).byJudge(
    'Neither address of a Setup Request is a broadcast or multicast address.',
  ),
  'udpstp.setup.request-fields': must('6.1', 'client', 9).byJudge(
    'A Setup Request has cmdRequest 1, cmdResponse 0 and testPort 0.',
  ),
  'udpstp.setup.multi-connection-fields': must('6.1', 'client', 10).byJudge(
    'mcIndex counts the connections of a test from 0 to below mcCount, and mcIdent is not zero.',
  ),
  'udpstp.setup.answer-authentic': must('6.2.1', 'server', 5)
    .timed()
    .byJudge('An authentic Setup Request gets a response, be it a refusal (also §5.3.1 and §6.2.2).', {
      then: 'the refusal repeats the request and gives a defined code',
      also: ['udpstp.setup.response-echo', 'udpstp.setup.refusal-code'],
    }),
  'udpstp.setup.refusal-code': must('6.2.1', 'server', 6).byJudge(
    'The cmdResponse of a refusal is a defined code that names the reason.',
  ),
  'udpstp.setup.refusal-names-version': must('6.2.1', 'server', 7).byJudge(
    'A refusal with code 2 carries the version that the server expects.',
    { then: 'the refusal names the version that the server expects' },
  ),
  'udpstp.setup.response-echo': must('6.2.1', 'server', 11).byJudge(
    'A Setup Response has cmdRequest 2, and otherwise repeats the request except in the fields that the RFC lists (also §6.2.2).',
  ),
  'udpstp.setup.acceptance-echo': must('6.2.2', 'server', 2)
    .partOf('udpstp.setup.response-echo')
    .byJudge(
      'An acceptance has cmdRequest 2, and repeats the request except in cmdResponse, testPort and its time and digest.',
      { then: 'the acceptance keeps the fields of the request' },
    ),
  'udpstp.setup.new-test-port': must('6.2.2', 'server', 2).byJudge(
    'Each accepted connection gets a port of its own, which testPort names.',
  ),
  'udpstp.null.sent': must('6.2.2', 'server', 3)
    .timed()
    .byJudge('On accepting a Setup Request the server at once sends a Null Request (also §5.5).'),
  'udpstp.null.from-test-port': must('6.2.2', 'server', 4).byJudge(
    'The Null Request comes from the port that testPort names.',
  ),
  'udpstp.null.format': must('6.2.2', 'server', 5).byJudge(
    'A Null Request has the 48 octets of Figure 5, with cmdRequest 1, cmdResponse 0 and the keyId of its connection.',
  ),
  'udpstp.setup.check-response-fields': must('6.3', 'client', 2).byJudge(
    'A client does not go on after a Setup Response whose cmdRequest is not 2, or whose protocolVer is not its own.',
  ),
  'udpstp.activation.follows-setup': must('6.3', 'client', 6)
    .timed()
    .byJudge('After an accepted Setup Request the client sends a Test Activation Request.', {
      then: 'a well-formed Test Activation Request goes to the test port',
      also: [
        'udpstp.activation.to-test-port',
        'udpstp.activation.size',
        'udpstp.activation.request-fields',
        'udpstp.activation.not-ect',
        'udpstp.activation.rate-zeroed',
      ],
    }),
};

const ECHOED = ['mcIndex', 'mcCount', 'mcIdent', 'maxBandwidth', 'modifierBitmap', 'authMode', 'keyId'] as const;

function checkRequest({ client }: Session, { packet, pdu }: Message<'setup'>): void {
  const { frame, source, destination } = packet;
  const group = [source, destination].find(({ address }) => isBroadcastOrMulticast(address));
  client.check('udpstp.setup.unicast-only', frame, group && `${group.address} is not a unicast address`);
  if (!pdu) return;
  const expected = { cmdRequest: SETUP_REQUEST, cmdResponse: NO_RESPONSE, testPort: 0 };
  client.check('udpstp.setup.request-fields', frame, mismatch(pdu, expected));
  const fault =
    pdu.mcIndex >= pdu.mcCount
      ? `mcIndex ${pdu.mcIndex} is not below mcCount ${pdu.mcCount}`
      : pdu.mcIdent === 0 && 'mcIdent is zero';
  client.check('udpstp.setup.multi-connection-fields', frame, fault);
}

/** Why a refusal's code cannot be the true reason. Codes that depend on the server's settings cannot be refuted. */
function refute(code: number, request: SetupPdu, validity: string): string | false {
  if (code === NO_RESPONSE || (code > REFUSAL.allocationFailure && !isPrivateCode(code)))
    return `code ${code} is not defined for a response`;
  const refuted =
    (code === REFUSAL.authRequired && request.authMode !== 0 && 'has an authMode') ||
    (code === REFUSAL.authTimeInvalid && validity === 'valid' && 'is dated within the window') ||
    (code === REFUSAL.bandwidthRequired && (request.maxBandwidth & ~UPSTREAM_BIT) !== 0 && 'states a maxBandwidth');
  return refuted && `the refusal has ${describeRefusal(code)}, but the request ${refuted}`;
}

function checkResponse({ server }: Session, log: ControlLog, { packet, pdu }: Message<'setup'>): void {
  const earlier = log.from('client', 'setup').filter((request) => precedes(request.packet, packet));
  if (!pdu || earlier.length === 0 || earlier.some((request) => !request.pdu)) return;
  const { frame } = packet;
  const code = pdu.cmdResponse;
  const faults = earlier.map(({ pdu: request = pdu }) =>
    mismatch(pdu, {
      cmdRequest: SETUP_RESPONSE,
      ...pick(request, ECHOED),
      ...(code === REFUSAL.badVersion ? {} : { protocolVer: request.protocolVer }),
      ...(code === ACKNOWLEDGED ? {} : { testPort: request.testPort }),
    }),
  );
  server.check('udpstp.setup.response-echo', frame, !faults.includes(undefined) && faults.at(-1));

  if (code === ACKNOWLEDGED) {
    server.check('udpstp.setup.acceptance-echo', frame, !faults.includes(undefined) && faults.at(-1));
    const taken = pdu.testPort === 0 || pdu.testPort === packet.source.port;
    server.check('udpstp.setup.new-test-port', frame, taken && `testPort is ${pdu.testPort}, which is no new port`);
    return;
  }
  const refutations = earlier.map((request) => refute(code, request.pdu ?? pdu, log.validity(request)));
  server.check('udpstp.setup.refusal-code', frame, !refutations.includes(false) && refutations[0]);
  if (code === REFUSAL.badVersion) {
    const repeated = earlier.every((request) => request.pdu?.protocolVer === pdu.protocolVer);
    const fault = `protocolVer is still ${pdu.protocolVer}, the version that was refused`;
    server.check('udpstp.setup.refusal-names-version', frame, repeated && fault);
  }
}

function checkNullRequests(closing: Closing, acceptances: Message<'setup'>[]): void {
  const { session, log } = closing;
  const nulls = log.from('server', 'null');
  const ports = acceptances.map(({ pdu }) => pdu?.testPort);
  const [acceptance] = acceptances;
  if (acceptance) {
    demandAnswer(
      closing,
      'server',
      'udpstp.null.sent',
      acceptance.packet,
      nulls.length > 0,
      'no Null Request follows the acceptance',
    );
  }
  for (const { packet, pdu } of nulls) {
    const keyId = acceptance?.pdu?.keyId ?? pdu?.keyId;
    const fault = pdu && mismatch(pdu, { cmdRequest: NULL_REQUEST, cmdResponse: NO_RESPONSE, keyId });
    if (fault) session.server.fail('udpstp.null.format', packet.frame, fault);
    if (!acceptance) continue;
    const { port } = packet.source;
    if (ports.includes(port)) session.server.pass('udpstp.null.from-test-port');
    else if (session.exact('server') || port === acceptance.packet.source.port) {
      session.server.fail(
        'udpstp.null.from-test-port',
        packet.frame,
        `it comes from port ${port}, but testPort is ${ports.join(' or ')}`,
      );
    } else
      session.server.doubt('udpstp.null.from-test-port', 'it comes from another port, but a NAT may have changed that');
  }
}

export function judgeSetup(closing: Closing, anythingFollowed: boolean): void {
  const { session, log } = closing;
  const requests = log.from('client', 'setup');
  const responses = log.from('server', 'setup');
  for (const request of requests) checkRequest(session, request);
  for (const response of responses) checkResponse(session, log, response);
  checkNullRequests(
    closing,
    responses.filter(({ pdu }) => pdu?.cmdResponse === ACKNOWLEDGED),
  );
  if (log.overflowed) return;

  judgeServerReaction(closing, 'setup');
  // Without the server's clock a request is never known to be fresh, but an answer to it is an answer all the same.
  const authentic = requests.find(
    (request) =>
      request.pdu?.cmdRequest === SETUP_REQUEST &&
      (responses.length > 0 ? request.digestVerifies : log.validity(request) === 'valid'),
  );
  if (authentic) {
    const answered = responses.length > 0 || anythingFollowed;
    demandAnswer(
      closing,
      'server',
      'udpstp.setup.answer-authentic',
      authentic.packet,
      answered,
      'there is no Setup Response',
    );
  }

  const activation = log.from('client', 'activation')[0]?.packet;
  const go = judgeClientReaction(closing, 'setup', activation, ({ pdu }) => {
    const id = 'udpstp.setup.check-response-fields';
    if (pdu && pdu.cmdRequest !== SETUP_RESPONSE) return [id, `has cmdRequest ${pdu.cmdRequest}`];
    // §6.3 has the client evaluate the version, but §5.3.1 says only that it should not go on with a wrong one.
    const asked = requests[0]?.pdu?.protocolVer ?? PROTOCOL_VERSION;
    return pdu && pdu.protocolVer !== asked ? [id, `has protocolVer ${pdu.protocolVer}`, true] : undefined;
  });
  // A client may have given up on a response that came late.
  const prompt = go && go.packet.time - (requests[0]?.packet.time ?? go.packet.time) < PROMPTLY;
  if (go?.pdu?.cmdResponse === ACKNOWLEDGED && (activation ?? prompt)) {
    demandAnswer(
      closing,
      'client',
      'udpstp.activation.follows-setup',
      go.packet,
      activation !== undefined,
      'no Test Activation Request follows the acceptance',
    );
  }
}
