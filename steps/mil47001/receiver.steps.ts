// Steps for the receiver under test.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { formatDtg } from '../../src/suites/mil47001/dtg.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Response } from '../../src/suites/mil47001/header.js';
import { immediately, SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import { acknowledges, isAck } from '../../src/suites/mil47001/segments.js';
import { fileMessage, noise } from '../../simulators/mil47001/file-message.js';
import { type Plan, step, type StationFixture } from './fixture.js';
import { ScriptedTransfer } from '../../simulators/mil47001/scripted-transfer.js';

/** Enough for the largest block on the slowest link that a scenario is likely to have. */
const LONGEST_DELIVERY = 86_400 * SECOND;

async function compose(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
  const { originator } = (await fixture.begin()).station;
  const { identity } = fixture.driver.settings;
  const other = identity.urn === undefined ? { name: 'SOMEONE ELSE' } : { urn: identity.urn ^ 0x400 };
  const pdu = originator.compose({
    ...(plan.informationOnly ? { recipients: [other], information: [identity] } : { recipients: [identity] }),
    compression: plan.compression,
    messages: Array.from({ length: plan.count }, () =>
      fileMessage(originator, noise(fixture.world.random, plan.size), plan),
    ),
  });
  return plan.flaw?.(pdu) ?? pdu;
}

/** What the subject has answered to the messages of a PDU, from entry `since` of what was heard on. */
function responsesTo(
  { header }: ApplicationPdu,
  { peer }: StationFixture,
  since = 0,
): (Response & { frame: number })[] {
  const dates = header.messages.flatMap(({ originatorDtg }) => (originatorDtg ? formatDtg(originatorDtg) : []));
  return peer.heard
    .slice(since)
    .flatMap(
      ({ pdu, frame }) =>
        pdu?.header.messages.flatMap(({ response }) => (response ? { ...response, frame } : [])) ?? [],
    )
    .filter((response) => dates.includes(formatDtg(response)));
}

async function awaitResponses(fixture: StationFixture, pdu: ApplicationPdu, since: number): Promise<void> {
  const asked = pdu.header.messages.flatMap(({ ackRequest = {} }) =>
    Object.values(ackRequest).filter((flag) => flag === 1),
  );
  const answered = (): boolean => {
    const responses = responsesTo(pdu, fixture, since);
    return (
      responses.length >= asked.length ||
      responses.filter(({ receipt }) => receipt === RECEIPT.cantpro).length >= pdu.header.messages.length
    );
  };
  await fixture.peer.wait(answered, SHORTEST_RETRANSMIT_TIMER + fixture.allowance);
}

async function send(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
  const pdu = await compose(fixture, plan);
  const { peer, wishes, link, allowance } = fixture;
  const since = peer.heard.length;
  const delivery = peer.station.originator.send(pdu, peer.subject, {
    segmentAck: wishes.has('noSegmentAck') ? 'never' : wishes.has('segmentAck') ? 'always' : 'when-segmented',
    retransmissions: link.loss ? 3 : 0,
    retransmitTimeout: SHORTEST_RETRANSMIT_TIMER + allowance,
  });
  await peer.wait(() => delivery.done, LONGEST_DELIVERY);
  if (delivery.failure === undefined) await awaitResponses(fixture, pdu, since);
  return pdu;
}

function sentMessage({ message }: StationFixture): ApplicationPdu {
  if (!message) throw new CannotJudge('no message has been sent yet');
  return message;
}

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

function transferOf({ transfers }: StationFixture, index = -1): ScriptedTransfer {
  const transfer = transfers.at(index);
  if (!transfer) throw new CannotJudge('that transfer has not been started');
  // Either end may give a transfer up (C.4.5).
  if (transfer.answers().some(({ type }) => type === 'abort-request'))
    throw new Undecided('the receiver aborted the transfer');
  return transfer;
}

step(
  'a station sends segments {string} of {int} to the receiver under test',
  async (fixture, list: string, last: number) => {
    const { plan, wishes, driver, allowance } = fixture;
    if (last < 1 || last > 2000) throw new CannotJudge('a scripted transfer has 1 to 2000 segments');
    // With room for the header and for compression, the last segment is neither empty nor too long.
    fixture.message = await compose(fixture, {
      ...plan,
      count: 1,
      size: Math.max(1, driver.settings.options.segmentSize * last - 200),
    });
    const type = wishes.has('noSegmentAck') ? 'unacknowledged-data' : 'data';
    fixture.transfers.push(
      new ScriptedTransfer(
        fixture.peer,
        encodeApplicationPdu(fixture.message),
        last,
        type,
        immediately(driver.vantage) + allowance,
      ),
    );
    const since = fixture.peer.heard.length;
    await transferOf(fixture).send(list);
    if (fixture.transfers.at(-1)?.complete) await awaitResponses(fixture, fixture.message, since);
  },
);
step('the station sends segments {string}', (fixture, list: string) => transferOf(fixture).send(list));
step('the station sends segments {string} of the first transfer', (fixture, list: string) =>
  transferOf(fixture, 0).send(list),
);
step('the station sends an Acknowledgment Request', (fixture) => transferOf(fixture).requestAck());
step('the station sends an Abort Request', (fixture) => transferOf(fixture).abort());

step('a Partial Acknowledgment comes when the accumulation timer expires', async (fixture) => {
  const transfer = transferOf(fixture);
  const timeout = fixture.driver.declared('accumulationTimeout');
  const came = await fixture.peer.wait(() => transfer.answers().length > 0, 1.1 * timeout + SECOND + fixture.allowance);
  const fault = !came || !transferOf(fixture).answers().some(isAck);
  fixture.world.expect(
    fault && `no acknowledgment came, though the declared timer of ${timeout / SECOND} s has expired`,
    undefined,
    'mil47001.transfer.acks-on-timeout',
  );
});

step('the last acknowledgment of each transfer shows its own segments', (fixture) => {
  for (const index of fixture.transfers.keys()) {
    const transfer = transferOf(fixture, index);
    const ack = transfer.answers().findLast(isAck);
    if (!ack) throw new Undecided('a transfer was not acknowledged');
    const shown = Array.from({ length: transfer.last }, (_, at) => at + 1).filter(
      (number) => ack.type === 'complete-ack' || acknowledges(ack, number),
    );
    const sent = [...transfer.sent].sort((a, b) => a - b);
    const fault =
      shown.join() !== sent.join() &&
      `serial ${transfer.serial} was sent segments ${sent.join(', ')}, and is acknowledged with ${shown.join(', ') || 'none'}`;
    fixture.world.expect(fault, ack.frame, 'mil47001.transfer.kept-apart');
  }
});
