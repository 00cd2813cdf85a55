// The Setup exchange and the Null Request (RFC 9946 §6).
import { isBroadcastOrMulticast } from '../../../core/datagram.js';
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
  const earlier = log.from('client', 'setup').filter((request) => request.packet.frame < packet.frame);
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
    const fault = pdu && mismatch(pdu, { cmdRequest: NULL_REQUEST, cmdResponse: NO_RESPONSE });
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
