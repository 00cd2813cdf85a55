// Steps for the receiver under test.
import { CannotJudge } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeResponse } from '../../src/suites/mil47001/describe.js';
import { formatDtg } from '../../src/suites/mil47001/dtg.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Response } from '../../src/suites/mil47001/header.js';
import { immediately, SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import { acknowledges, isAck } from '../../src/suites/mil47001/segments.js';
import { fileMessage, noise } from '../../simulators/mil47001/file-message.js';
import { NotApplicable, Undecided } from '../outcomes.js';
import { type Plan, step, type StationRig } from './rig.js';
import { ScriptedTransfer } from './scripted-transfer.js';

/** Enough for the largest block on the slowest link that a scenario is likely to have. */
const LONGEST_DELIVERY = 86_400 * SECOND;

async function compose(rig: StationRig, plan: Plan): Promise<ApplicationPdu> {
  const { originator } = (await rig.begin()).station;
  const { identity } = rig.stage;
  const other = identity.urn === undefined ? { name: 'SOMEONE ELSE' } : { urn: identity.urn ^ 0x400 };
  const pdu = originator.compose({
    ...(plan.informationOnly ? { recipients: [other], information: [identity] } : { recipients: [identity] }),
    compression: plan.compression,
    messages: Array.from({ length: plan.count }, () =>
      fileMessage(originator, noise(rig.world.random, plan.size), plan),
    ),
  });
  return plan.flaw?.(pdu) ?? pdu;
}

/** What the subject has answered to the messages of a PDU, from entry `since` of what was heard on. */
function responsesTo({ header }: ApplicationPdu, { scene }: StationRig, since = 0): (Response & { frame: number })[] {
  const dates = header.messages.flatMap(({ originatorDtg }) => (originatorDtg ? formatDtg(originatorDtg) : []));
  return scene.heard
    .slice(since)
    .flatMap(
      ({ pdu, frame }) =>
        pdu?.header.messages.flatMap(({ response }) => (response ? { ...response, frame } : [])) ?? [],
    )
    .filter((response) => dates.includes(formatDtg(response)));
}

async function awaitResponses(rig: StationRig, pdu: ApplicationPdu, since: number): Promise<void> {
  const asked = pdu.header.messages.flatMap(({ ackRequest = {} }) =>
    Object.values(ackRequest).filter((flag) => flag === 1),
  );
  const answered = (): boolean => {
    const responses = responsesTo(pdu, rig, since);
    return (
      responses.length >= asked.length ||
      responses.filter(({ receipt }) => receipt === RECEIPT.cantpro).length >= pdu.header.messages.length
    );
  };
  await rig.scene.wait(answered, SHORTEST_RETRANSMIT_TIMER + rig.allowance);
}

async function send(rig: StationRig, plan: Plan): Promise<ApplicationPdu> {
  const pdu = await compose(rig, plan);
  const { scene, wishes, path, allowance } = rig;
  const since = scene.heard.length;
  const delivery = scene.station.originator.send(pdu, scene.subject, {
    segmentAck: wishes.has('noSegmentAck') ? 'never' : wishes.has('segmentAck') ? 'always' : 'when-segmented',
    retransmissions: path.loss ? 3 : 0,
    retransmitTimeout: SHORTEST_RETRANSMIT_TIMER + allowance,
  });
  await scene.wait(() => delivery.done, LONGEST_DELIVERY);
  if (delivery.failure === undefined) await awaitResponses(rig, pdu, since);
  return pdu;
}

function sentMessage({ message }: StationRig): ApplicationPdu {
  if (!message) throw new CannotJudge('no message has been sent yet');
  return message;
}

function isReceipted(pdu: ApplicationPdu, rig: StationRig): boolean {
  return responsesTo(pdu, rig).some(({ receipt }) => receipt === RECEIPT.machine);
}

step(
  'a station sends the message to the receiver under test',
  async (rig) => (rig.message = await send(rig, rig.plan)),
);

step('the station retransmits the message', async (rig) => {
  const { header, userData } = sentMessage(rig);
  const { scene } = rig;
  const copy = {
    userData,
    header: { ...header, messages: header.messages.map((message) => ({ ...message, retransmit: 1 })) },
  };
  const since = scene.heard.length;
  scene.station.transport.send(
    encodeApplicationPdu(copy),
    scene.subject,
    { segmentAck: 'when-segmented', trafficClass: 0 },
    () => undefined,
  );
  await awaitResponses(rig, copy, since);
});

step('the message gets a machine receipt, as a plain one does', async (rig) => {
  const receipted = isReceipted(sentMessage(rig), rig);
  if (!receipted && !isReceipted(await send(rig, { ...rig.plan, fileName: undefined }), rig))
    throw new NotApplicable('a plain message of this kind gets no machine receipt either');
  const [answer] = responsesTo(sentMessage(rig), rig);
  rig.world.expect(
    !receipted &&
      `a plain message gets a machine receipt, but this one gets ${answer ? describeResponse(answer) : 'no answer'}`,
    answer?.frame,
  );
});

step('the next message is acknowledged', async (rig) => {
  const next = await send(rig, { size: 100, count: 1, machineAck: true });
  if (responsesTo(next, rig).length === 0) throw new Undecided('the receiver does not answer a plain message either');
});

step('the answer is a CANTPRO with one of the reasons {string}', (rig, list: string) => {
  const refusal = responsesTo(sentMessage(rig), rig).find(({ cantproReason }) => cantproReason !== undefined);
  if (!refusal) throw new NotApplicable('the receiver gives no CANTPRO with a reason');
  const fits = list
    .split(',')
    .map(Number)
    .includes(refusal.cantproReason ?? 0);
  rig.world.expect(
    !fits && `expected one of the reasons ${list}, saw ${describeResponse(refusal)}`,
    refusal.frame,
    'mil47001.response.reason',
  );
});

function transferOf({ transfers }: StationRig, index = -1): ScriptedTransfer {
  const transfer = transfers.at(index);
  if (!transfer) throw new CannotJudge('that transfer has not been started');
  // Either end may give a transfer up (C.4.5).
  if (transfer.answers().some(({ type }) => type === 'abort-request'))
    throw new Undecided('the receiver aborted the transfer');
  return transfer;
}

step(
  'a station sends segments {string} of {int} to the receiver under test',
  async (rig, list: string, last: number) => {
    const { plan, wishes, stage, allowance } = rig;
    if (last < 1 || last > 2000) throw new CannotJudge('a scripted transfer has 1 to 2000 segments');
    // With room for the header and for compression, the last segment is neither empty nor too long.
    rig.message = await compose(rig, { ...plan, count: 1, size: Math.max(1, stage.options.segmentSize * last - 200) });
    const type = wishes.has('noSegmentAck') ? 'unacknowledged-data' : 'data';
    rig.transfers.push(
      new ScriptedTransfer(
        rig.scene,
        encodeApplicationPdu(rig.message),
        last,
        type,
        immediately(stage.vantage) + allowance,
      ),
    );
    const since = rig.scene.heard.length;
    await transferOf(rig).send(list);
    if (rig.transfers.at(-1)?.complete) await awaitResponses(rig, rig.message, since);
  },
);
step('the station sends segments {string}', (rig, list: string) => transferOf(rig).send(list));
step('the station sends segments {string} of the first transfer', (rig, list: string) => transferOf(rig, 0).send(list));
step('the station sends an Acknowledgment Request', (rig) => transferOf(rig).requestAck());
step('the station sends an Abort Request', (rig) => transferOf(rig).abort());

step('a Partial Acknowledgment comes when the accumulation timer expires', async (rig) => {
  const transfer = transferOf(rig);
  const timeout = rig.stage.need('accumulationTimeout');
  const came = await rig.scene.wait(() => transfer.answers().length > 0, 1.1 * timeout + SECOND + rig.allowance);
  const fault = !came || !transferOf(rig).answers().some(isAck);
  rig.world.expect(
    fault && `no acknowledgment came, though the declared timer of ${timeout / SECOND} s has expired`,
    undefined,
    'mil47001.transfer.acks-on-timeout',
  );
});

step('the last acknowledgment of each transfer shows its own segments', (rig) => {
  for (const index of rig.transfers.keys()) {
    const transfer = transferOf(rig, index);
    const ack = transfer.answers().findLast(isAck);
    if (!ack) throw new Undecided('a transfer was not acknowledged');
    const shown = Array.from({ length: transfer.last }, (_, at) => at + 1).filter(
      (number) => ack.type === 'complete-ack' || acknowledges(ack, number),
    );
    const sent = [...transfer.sent].sort((a, b) => a - b);
    const fault =
      shown.join() !== sent.join() &&
      `serial ${transfer.serial} was sent segments ${sent.join(', ')}, and is acknowledged with ${shown.join(', ') || 'none'}`;
    rig.world.expect(fault, ack.frame, 'mil47001.transfer.kept-apart');
  }
});
