// Steps for what revisions C and D add to the duties of a station.
import { NotApplicable } from '../../src/core/errors.js';
import { nameOf, RECEIPT, VERSION_REPLY } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { DIALECTS, revisionFor } from '../../src/suites/mil47001/dialects.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { among, formatAddress, sameAddress } from '../../src/suites/mil47001/header.js';
import { REVISION_D } from '../../src/suites/mil47001/revisions.js';
import { isData } from '../../src/suites/mil47001/segments.js';
import { step } from './fixture.js';
import { requireAnswering, responsesTo, sentMessage } from './sending.js';

for (const [pattern, name] of Object.entries({
  'the response names the originator as the message did': 'response.special',
  'the response has the format and the identification of the message': 'response.same-format',
  'the response is signed, or a CANTPRO says why it is not': 'response.expected',
  'the response comes by a reliable transport': 'response.reliable',
  'the response goes to the port of the application layer': 'lower-layer.port',
  'the broadcast is not acknowledged': 'ack.broadcast-urn',
  'each header in the stream has its sizes': 'stream.sizes',
}))
  step(pattern, ({ world }) => world.relyOn(`mil47001.${name}`));

step('the receiver answers in that version, or says that it does not implement it', async (fixture) => {
  const pdu = sentMessage(fixture);
  const { version, originator } = pdu.header;
  const { identity, revisions } = fixture.driver.settings;
  const revision = revisionFor(version);
  if (revision && revisions.includes(revision) && fixture.driver.kind !== 'simulated')
    throw new NotApplicable(`the receiver implements revision ${revision}`);
  await requireAnswering(fixture);
  const reply = fixture.peer.heard.find((heard) => heard.pdu?.header.version === VERSION_REPLY);
  const { originator: from, recipients } = reply?.pdu?.header ?? {};
  const fault = reply
    ? !(sameAddress(from, identity) && among(recipients, originator)) &&
      `the reply goes from ${formatAddress(from)} to ${formatAddress(recipients?.[0])}, and the message from ${formatAddress(originator)} to ${formatAddress(identity)}`
    : responsesTo(pdu, fixture).length === 0 &&
      `a message of version ${version} gets no response and no reply with version 15`;
  fixture.world.expect(fault, reply?.frame, 'mil47001.response.version');
});

step('the message is processed as one of revision D', async (fixture) => {
  await requireAnswering(fixture);
  const pdu = sentMessage(fixture);
  const [answer] = responsesTo(pdu, fixture);
  const refusal = fixture.peer.heard.find((heard) => heard.pdu?.header.version === VERSION_REPLY);
  const got = answer ? describeResponse(answer) : refusal ? 'the reply with version 15' : 'no answer';
  const fault = answer?.receipt !== RECEIPT.machine && `a message of version ${pdu.header.version} gets ${got}`;
  fixture.world.expect(fault, (answer ?? refusal)?.frame, 'mil47001.response.later-version');
});

step('the message inside it is not answered', async (fixture) => {
  const inner = decodeApplicationPdu(sentMessage(fixture).userData).pdu;
  await requireAnswering(fixture);
  const answer = fixture.peer.heard.find(({ pdu }) => among(pdu?.header.recipients, inner?.header.originator));
  const fault =
    answer && `a response goes to ${formatAddress(inner?.header.originator)}, the originator of the original`;
  fixture.world.expect(fault, answer?.frame, 'mil47001.response.outer-only');
});

step('the segments of the response have the type that its precedence calls for', ({ peer, world }) => {
  const precedence = peer.heard.find(({ carrier }) => carrier === 'segments')?.pdu?.header.messages[0]?.precedence;
  const segment = peer.segments().find(isData);
  if (precedence === undefined || !segment) throw new NotApplicable('the response does not come in segments');
  const routine = precedence === DIALECTS.D1.routine;
  const fault = `a response of the precedence ${nameOf(REVISION_D.precedences, precedence)} goes as type ${routine ? 0 : 2}`;
  world.decide(
    'mil47001.d1.transfer.type-by-precedence',
    routine === (segment.type === 'data') && fault,
    segment.frame,
  );
});
