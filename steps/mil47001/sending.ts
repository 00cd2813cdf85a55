// Sends a message to the receiver under test, and gathers its responses.
import { fileMessage, noise } from '../../simulators/mil47001/file-message.js';
import { CannotJudge, Undecided } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import { withHeaderSize } from '../../src/suites/mil47001/dialects.js';
import { formatDtg, NO_STATEMENT } from '../../src/suites/mil47001/dtg.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Dtg, Response } from '../../src/suites/mil47001/header.js';
import { SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import { REQUESTS } from '../../src/suites/mil47001/judge/response-checks.js';
import type { Plan, StationFixture } from './fixture.js';
import { othersThan, type Shape } from './shapes.js';

/** Enough for the largest block on the slowest link that a scenario is likely to have. */
const LONGEST_DELIVERY = 86_400 * SECOND;
/** A message that is on its way at once. */
const SMALL = 400;

function dateOf(dtg: Dtg): string {
  return formatDtg({ ...dtg, second: dtg.second % NO_STATEMENT });
}

/** Gives a PDU the shapes, and then the Header Size that it has come to. */
export function shaped(fixture: StationFixture, pdu: ApplicationPdu, shapes: readonly Shape[]): ApplicationPdu {
  const result = shapes.reduce((each, shape) => shape(each, fixture.driver.settings), pdu);
  return result.header.headerSize === undefined && fixture.driver.settings.transport === 'udp'
    ? result
    : withHeaderSize(result);
}

export async function compose(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
  const { originator } = (await fixture.begin()).station;
  const { identity } = fixture.driver.settings;
  const pdu = originator.compose({
    ...(plan.informationOnly
      ? { recipients: othersThan(identity, 1), information: [identity] }
      : { recipients: [identity] }),
    compression: plan.compression,
    messages: Array.from({ length: plan.count }, () =>
      fileMessage(originator, noise(fixture.world.random, plan.size), plan),
    ),
  });
  return shaped(fixture, pdu, [...(plan.forms ?? []), ...(plan.flaw ? [plan.flaw] : [])]);
}

/** What the subject has answered to the messages of a PDU, from entry `since` of what was heard on. */
export function responsesTo(
  { header }: ApplicationPdu,
  { peer }: StationFixture,
  since = 0,
): (Response & { frame: number })[] {
  const dates = header.messages.flatMap(({ originatorDtg }) => (originatorDtg ? dateOf(originatorDtg) : []));
  return peer.heard
    .slice(since)
    .flatMap(
      ({ pdu, frame }) =>
        pdu?.header.messages.flatMap(({ response }) => (response ? { ...response, frame } : [])) ?? [],
    )
    .filter((response) => dates.includes(dateOf(response)));
}

export async function awaitResponses(fixture: StationFixture, pdu: ApplicationPdu, since: number): Promise<void> {
  const answered = (): boolean =>
    pdu.header.messages.every((message) => {
      const alone = { ...pdu, header: { ...pdu.header, messages: [message] } };
      const receipts = responsesTo(alone, fixture, since).map(({ receipt }) => receipt);
      const lacking = REQUESTS.filter(
        ({ flag, receipts: wanted }) => message.ackRequest?.[flag] && !wanted.some((each) => receipts.includes(each)),
      );
      return lacking.length === 0 || receipts.includes(RECEIPT.cantpro);
    });
  await fixture.peer.wait(answered, SHORTEST_RETRANSMIT_TIMER + fixture.allowance);
}

export async function send(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
  const pdu = await compose(fixture, plan);
  const { peer, wishes, link, allowance } = fixture;
  const { group = '' } = fixture.driver.settings;
  if (plan.toGroup) peer.testbed.allowBroadcast?.();
  const since = peer.heard.length;
  const delivery = peer.station.originator.send(
    pdu,
    plan.toGroup ? { ...peer.subject, address: group } : peer.subject,
    {
      segmentAck: wishes.has('noSegmentAck') ? 'never' : wishes.has('segmentAck') ? 'always' : 'when-segmented',
      retransmissions: link.loss ? 3 : 0,
      retransmitTimeout: SHORTEST_RETRANSMIT_TIMER + allowance,
    },
  );
  // The message after it shows whether there is an answer.
  if ((plan.unanswered || plan.flaw) && !link.rate && pdu.userData.length < SMALL) {
    await peer.wait(() => responsesTo(pdu, fixture, since).length > 0, allowance);
    return pdu;
  }
  await peer.wait(() => delivery.done, LONGEST_DELIVERY);
  if (delivery.failure === undefined) await awaitResponses(fixture, pdu, since);
  return pdu;
}

export function sentMessage({ message }: StationFixture): ApplicationPdu {
  if (!message) throw new CannotJudge('no message has been sent yet');
  return message;
}

/** Proves that the receiver has passed over what came before, by a plain message that it answers. */
export async function requireAnswering(fixture: StationFixture): Promise<ApplicationPdu> {
  const next = await send(fixture, { size: 100, count: 1, machineAck: true });
  if (responsesTo(next, fixture).length === 0)
    throw new Undecided('the receiver does not answer a plain message either');
  // An operator's answer to the earlier message may come after the receipt for this one.
  const { operatorAck, operatorReply } = fixture.plan;
  await fixture.peer.pause(operatorAck || operatorReply ? SECOND + fixture.allowance : fixture.driver.vantage.slack);
  return next;
}
