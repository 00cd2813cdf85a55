// Steps for the receiver under test, about messages and their responses.
import { PLAIN } from '../../simulators/mil47001/scripted-station.js';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { CANTPRO, RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { dtgAt, timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Handling } from '../../src/suites/mil47001/header.js';
import { step, type StationFixture } from './fixture.js';
import { awaitResponses, compose, requireAnswering, responsesTo, send, sentMessage, shaped } from './sending.js';
import { othersThan, type Shape } from './shapes.js';

const HOUR: Micros = 3600 * SECOND;
/** The CANTPRO reasons that find fault with the header or the addressee. */
const BLAMING: readonly number[] = [
  ...[CANTPRO.invalidField, 2, 12, CANTPRO.repeatLimit],
  ...[CANTPRO.unknownAddressee, CANTPRO.illogicalFields, CANTPRO.tooOld],
];

function isReceipted(pdu: ApplicationPdu, fixture: StationFixture): boolean {
  return responsesTo(pdu, fixture).some(({ receipt }) => receipt === RECEIPT.machine);
}

step(
  'a station sends the message to the receiver under test',
  async (fixture) => (fixture.message = await send(fixture, fixture.plan)),
);

/** Sends PDUs at one time, and waits for what they ask for. */
async function sendAsTheyAre(fixture: StationFixture, ...pdus: ApplicationPdu[]): Promise<void> {
  const { peer } = fixture;
  const since = peer.heard.length;
  for (const pdu of pdus) peer.station.transport.send(encodeApplicationPdu(pdu), peer.subject, PLAIN, () => undefined);
  if (!fixture.plan.flaw) for (const pdu of pdus) await awaitResponses(fixture, pdu, since);
}

function withEach(
  { header, userData }: ApplicationPdu,
  change: (message: Handling) => Partial<Handling>,
): ApplicationPdu {
  return { userData, header: { ...header, messages: header.messages.map((each) => ({ ...each, ...change(each) })) } };
}

step('a station sends the message to the receiver under test, which owes no answer', async (fixture) => {
  fixture.message = await send(fixture, { ...fixture.plan, unanswered: true });
});

step('a station sends the message to the receiver under test from another UDP port', async (fixture) => {
  const pdu = (fixture.message = await compose(fixture, fixture.plan));
  const { peer, driver } = fixture;
  const data = encodeApplicationPdu(pdu);
  if (driver.settings.transport !== 'udp') throw new NotApplicable('the transport is not udp');
  if (data.length > driver.settings.options.segmentSize) throw new NotApplicable('the message needs segments');
  const since = peer.heard.length;
  peer.testbed.host.bind(0, () => undefined).send(peer.subject, data);
  await awaitResponses(fixture, pdu, since);
});

step('the station retransmits the message', (fixture) =>
  sendAsTheyAre(
    fixture,
    withEach(sentMessage(fixture), () => ({ retransmit: 1 })),
  ),
);
step('the network delivers the message again', (fixture) => sendAsTheyAre(fixture, sentMessage(fixture)));

step('a station sends {int} messages at once to the receiver under test', async (fixture, count: number) => {
  if (count < 1 || count > 100) throw new CannotJudge('the number must be from 1 to 100');
  while (fixture.batch.length < count) fixture.batch.push(await compose(fixture, fixture.plan));
  await sendAsTheyAre(fixture, ...fixture.batch);
});

step('each of them is answered, as a plain one is', async (fixture) => {
  const missed = fixture.batch.findIndex((pdu) => responsesTo(pdu, fixture).length === 0);
  if (missed >= 0) await requireAnswering(fixture);
  fixture.world.expect(missed >= 0 && `message ${missed + 1} of ${fixture.batch.length} gets no answer`);
});

const TWINS: Record<string, Shape> = {
  originator: (pdu) => ({
    ...pdu,
    header: { ...pdu.header, originator: othersThan(pdu.header.originator ?? {}, 1)[0] },
  }),
  extension: (pdu) =>
    withEach(pdu, ({ originatorDtg: dtg }) => ({
      originatorDtg: dtg && { ...dtg, extension: (dtg.extension ?? 0) ^ 0x800 },
    })),
  day: (pdu) =>
    withEach(pdu, ({ originatorDtg: dtg }) => ({
      originatorDtg: dtg && { ...dtg, ...dtgAt(timeOfDtg(dtg) - 24 * HOUR) },
    })),
};

// A duplicate is acknowledged as a new message is, so only a twin that has perished shows which it was taken for.
step(
  'a perished message that differs from an earlier one only in its {word} is refused',
  async (fixture, part: string) => {
    const twinOf = TWINS[part];
    if (!twinOf) throw new CannotJudge(`write ${Object.keys(TWINS).join(', ')} for what differs`);
    const aged = { size: 100, count: 1, machineAck: true, age: 48 * HOUR };
    const first = await send(fixture, aged);
    if (!isReceipted(first, fixture)) throw new NotApplicable('a message of two days ago gets no machine receipt');
    const perishabilityDtg = dtgAt(fixture.peer.testbed.host.wallClock() - 24 * HOUR);
    const twin = shaped(
      fixture,
      withEach(first, () => ({ perishabilityDtg })),
      [twinOf],
    );
    const since = fixture.peer.heard.length;
    await sendAsTheyAre(fixture, twin);
    const [answer] = responsesTo(twin, fixture, since);
    const refused = answer?.receipt === RECEIPT.cantpro;
    if (!refused && isReceipted(await send(fixture, { ...aged, perishAfter: 24 * HOUR }), fixture))
      throw new NotApplicable('the receiver does not refuse any message that has perished');
    const fault = `a message with another ${part} is taken for a duplicate: it has perished, and gets ${answer ? describeResponse(answer) : 'no answer of its own'}`;
    fixture.world.expect(!refused && fault, answer?.frame, 'mil47001.message.told-apart');
  },
);

step('no part of the message is refused as illegal', async (fixture) => {
  const refusal = responsesTo(sentMessage(fixture), fixture).find(({ receipt }) => receipt === RECEIPT.cantpro);
  const reason = refusal?.cantproReason;
  if (refusal && !isReceipted(await send(fixture, { size: 100, count: 1, machineAck: true }), fixture))
    throw new NotApplicable('a plain message gets no machine receipt either');
  // B does not make a station unpack anything, and a CANTPRO without a reason may mean anything.
  const packing = reason === CANTPRO.lzw || reason === CANTPRO.lz77;
  const weak = reason === undefined || (packing && fixture.revision === 'B') || undefined;
  const blames = reason === undefined || packing || BLAMING.includes(reason);
  const fault =
    refusal && blames && `the message is legal, in time and for this unit, and gets ${describeResponse(refusal)}`;
  fixture.world.decide('mil47001.response.reason', fault, refusal?.frame, weak);
});

step('a station sends the message with an undefined version to the receiver under test', async (fixture) => {
  if (fixture.revision !== 'B' || fixture.driver.settings.transport === 'tcp')
    throw new NotApplicable('it is for revision B, over UDP');
  const pdu = await compose(fixture, fixture.plan);
  const octets = encodeApplicationPdu(pdu);
  // The layout stays that of B, and 9 differs from 1 in one bit.
  const other = Buffer.concat([Buffer.of((octets[0] ?? 0) | 8), octets.subarray(1)]);
  fixture.peer.station.transport.send(other, fixture.peer.subject, PLAIN, () => undefined);
});

step(
  'a station sends an acknowledgment, and PDUs that end inside their header, to the receiver under test',
  async (fixture) => {
    if (fixture.driver.settings.transport === 'tcp') throw new NotApplicable('over TCP, a PDU cannot end early');
    const pdu = await compose(fixture, { size: 1, count: 1, machineAck: true });
    const { peer } = fixture;
    const octets = encodeApplicationPdu(pdu);
    const response = { ...dtgAt(peer.testbed.host.wallClock()), receipt: RECEIPT.machine };
    const answer = withEach(pdu, () => ({ ackRequest: undefined, fileName: undefined, size: undefined, response }));
    const pieces = [1, 4, 12, octets.length - 3].map((length) => octets.subarray(0, length));
    for (const data of [encodeApplicationPdu({ ...answer, userData: Buffer.alloc(0) }), ...pieces])
      peer.station.transport.send(data, peer.subject, PLAIN, () => undefined);
  },
);

step('only a plain message after that gets a machine receipt', async (fixture) => {
  const plain = responsesTo(await requireAnswering(fixture), fixture).map(({ frame }) => frame);
  const receipt = fixture.peer.heard.find(
    ({ pdu, frame }) =>
      !plain.includes(frame) && pdu?.header.messages.some((each) => each.response?.receipt === RECEIPT.machine),
  );
  const fault = receipt && 'a machine receipt comes, though nothing was sent that is a legal message';
  fixture.world.decide('mil47001.response.validates', fault, receipt?.frame);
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

step('the next message is acknowledged', requireAnswering);

step('the answer is a CANTPRO with one of the reasons {string}', async (fixture, list: string) => {
  if (responsesTo(sentMessage(fixture), fixture).length === 0) await requireAnswering(fixture);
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
