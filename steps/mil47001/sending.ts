// Sends a message to the receiver under test, and gathers its responses.
import { fileMessage, noise } from '../../simulators/mil47001/file-message.js';
import { CannotJudge } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { RECEIPT } from '../../src/suites/mil47001/codes.js';
import { formatDtg } from '../../src/suites/mil47001/dtg.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Response } from '../../src/suites/mil47001/header.js';
import { SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import type { Plan, StationFixture } from './fixture.js';

/** Enough for the largest block on the slowest link that a scenario is likely to have. */
const LONGEST_DELIVERY = 86_400 * SECOND;

export async function compose(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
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
export function responsesTo(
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

export async function awaitResponses(fixture: StationFixture, pdu: ApplicationPdu, since: number): Promise<void> {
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

export async function send(fixture: StationFixture, plan: Plan): Promise<ApplicationPdu> {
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

export function sentMessage({ message }: StationFixture): ApplicationPdu {
  if (!message) throw new CannotJudge('no message has been sent yet');
  return message;
}
