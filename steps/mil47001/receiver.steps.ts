// Steps for the receiver under test, about messages and their responses.
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { step, type StationFixture } from './fixture.js';
import { awaitResponses, responsesTo, send, sentMessage } from './sending.js';

function isReceipted(pdu: ApplicationPdu, fixture: StationFixture): boolean {
  return responsesTo(pdu, fixture).some(({ receipt }) => receipt === RECEIPT.machine);
}

step(
  'a station sends the message to the receiver under test',
  async (fixture) => (fixture.message = await send(fixture, fixture.plan)),
);

step('the station retransmits the message', async (fixture) => {
  const { header, userData } = sentMessage(fixture);
  const { peer } = fixture;
  const copy = {
    userData,
    header: { ...header, messages: header.messages.map((message) => ({ ...message, retransmit: 1 })) },
  };
  const since = peer.heard.length;
  peer.station.transport.send(
    encodeApplicationPdu(copy),
    peer.subject,
    { segmentAck: 'when-segmented', trafficClass: 0 },
    () => undefined,
  );
  await awaitResponses(fixture, copy, since);
});

step('the message gets a machine receipt, as a plain one does', async (fixture) => {
  const receipted = isReceipted(sentMessage(fixture), fixture);
  if (!receipted && !isReceipted(await send(fixture, { ...fixture.plan, fileName: undefined }), fixture))
    throw new NotApplicable('a plain message of this kind gets no machine receipt either');
  const [answer] = responsesTo(sentMessage(fixture), fixture);
  fixture.world.expect(
    !receipted &&
      `a plain message gets a machine receipt, but this one gets ${answer ? describeResponse(answer) : 'no answer'}`,
    answer?.frame,
  );
});

step('the next message is acknowledged', async (fixture) => {
  const next = await send(fixture, { size: 100, count: 1, machineAck: true });
  if (responsesTo(next, fixture).length === 0)
    throw new Undecided('the receiver does not answer a plain message either');
});

step('the answer is a CANTPRO with one of the reasons {string}', (fixture, list: string) => {
  const refusal = responsesTo(sentMessage(fixture), fixture).find(({ cantproReason }) => cantproReason !== undefined);
  if (!refusal) throw new NotApplicable('the receiver gives no CANTPRO with a reason');
  const fits = list
    .split(',')
    .map(Number)
    .includes(refusal.cantproReason ?? 0);
  fixture.world.expect(
    !fits && `expected one of the reasons ${list}, saw ${describeResponse(refusal)}`,
    refusal.frame,
    'mil47001.response.reason',
  );
});
