// Steps for the originator under test, about its message and the retransmissions of that.
import { START_LIMIT } from '../../engine/drivers/driver.js';
import { noise } from '../../simulators/mil47001/file-message.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { DEFAULT_SEGMENT_SIZE, FORMAT, nameOf, VERSIONS } from '../../src/suites/mil47001/codes.js';
import { revisionFor } from '../../src/suites/mil47001/dialects.js';
import { dtgAt, formatDtg, NO_STATEMENT, timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { among, formatAddress, sameAddress } from '../../src/suites/mil47001/header.js';
import { inspect } from '../../src/suites/mil47001/inspection.js';
import { requireAcknowledgedType } from './arrival.js';
import { awaitArrival, awaitCopies, type Copy, copiesOf, firstCopy } from './copies.js';
import { step, type StationFixture } from './fixture.js';
import { startOriginator } from './subject.js';

/** How far a DTG may be from the time of sending, on one clock. A station may date ahead to keep its DTGs unique. */
const DATING: Micros = 10 * SECOND;

step('the originator under test sends the message', async (fixture) => {
  if (fixture.body) throw new CannotJudge('an originator sends one message in a scenario');
  const peer = await fixture.begin();
  const { wishes, plan, world, driver } = fixture;
  fixture.body = noise(world.random, plan.size);
  fixture.launched = peer.testbed.host.wallClock();
  await startOriginator(driver, peer.station.transport.sockets.application.local, fixture.body, wishes, plan.fileName);
  if (!(await peer.wait(() => peer.heard.length > 0, START_LIMIT + 20 * driver.vantage.slack))) {
    if (wishes.has('shortLived'))
      throw new NotApplicable('the originator does not send a message that would perish so soon');
    // A station may refuse a file, but has no reason to connect for one that small and then keep it.
    if (peer.connectedIn !== undefined && plan.size <= DEFAULT_SEGMENT_SIZE)
      world.decide('mil47001.message.user-data', 'it opens a connection, and sends nothing on it', peer.connectedIn);
    throw new Undecided('the originator sent nothing');
  }
  if (wishes.has('segmentAck')) requireAcknowledgedType(fixture);
});

step('the receiver has the URN {int}', ({ driver: { settings } }, urn: number) => {
  if (urn < 0 || urn >= 0xffffff) throw new CannotJudge('the URN of a unit is from 0 to 16777214');
  if (settings.told.peer !== 'any') throw new NotApplicable('the originator cannot be given another recipient');
  settings.peerIdentity = { urn };
});

step('the message has the version of that revision', async (fixture) => {
  const { version = 0, frame } = await awaitArrival(fixture);
  const revision = revisionFor(version);
  if (revision !== fixture.revision && revision && fixture.driver.settings.revisions.includes(revision))
    throw new NotApplicable(`the originator sends revision ${revision}`);
  const meant = version in VERSIONS ? nameOf(VERSIONS, version) : 'no revision';
  const wrong = revision !== fixture.revision || !(version in VERSIONS);
  const fault = `it follows revision ${fixture.revision}, but its version is ${version}, which stands for ${meant}`;
  fixture.world.expect(wrong && fault, frame, 'mil47001.message.version');
});

step('the user data is the file', async (fixture) => {
  const { pdu, message, frame } = await firstCopy(fixture);
  const { body = Buffer.alloc(0), world } = fixture;
  const id = 'mil47001.message.user-data';
  const [data = pdu.userData] = inspect(encodeApplicationPdu(pdu)).bodies;
  const at = body.findIndex((octet, index) => octet !== data[index]);
  const fault =
    (data.length !== body.length && `the file has ${counted(body.length, 'octet')}, and the message ${data.length}`) ||
    (at >= 0 && `the user data differs from the file at offset ${at}`);
  world.decide(id, fault, frame);
  // 5.6.4.1 has no "shall" for this, and a station may have been told that the file is a message of some format.
  if (message.format !== FORMAT.binaryFile && !message.identification)
    world.decide(id, `the file is sent with the format ${message.format}, and that of a binary file is 1`, frame, true);
});

step('the message is from that unit, to the unit that it was told', async (fixture) => {
  const { identity, peerIdentity, told } = fixture.driver.settings;
  const { pdu, frame } = await firstCopy(fixture);
  const { originator, recipients = [] } = pdu.header;
  const misses = !among(recipients, peerIdentity);
  if (misses && !told.peer)
    throw new Undecided('the message is for another unit, but the profile has neither {urn} in start nor peerUrn');
  const [peer, named] = [formatAddress(peerIdentity), recipients.map(formatAddress).join(', ') || 'nobody'];
  const fault =
    (misses && `it was told to send to ${peer}, and the recipient is ${named}`) ||
    (told.own &&
      originator &&
      !sameAddress(originator, identity) &&
      `it is ${formatAddress(identity)}, and the message is from ${formatAddress(originator)}`);
  fixture.world.expect(fault, frame, 'mil47001.message.addresses');
});

step('the Originator DTG is the present time in UTC', async (fixture) => {
  const { message, time, frame } = await firstCopy(fixture);
  const dtg = message.originatorDtg;
  if (!dtg) throw new NotApplicable('the message has no Originator DTG');
  if (!fixture.driver.vantage.sameClock) throw new NotApplicable('the profile does not declare sameClock: true');
  const stated = timeOfDtg(dtg);
  const precision = dtg.second % NO_STATEMENT === 0 ? 60 * SECOND : 0;
  const wrong = stated < fixture.launched - DATING - precision || stated > time + DATING;
  const fault = `it is ${formatDtg(dtgAt(time))} in UTC, and the DTG is ${formatDtg({ ...dtg, extension: undefined })}`;
  fixture.world.expect(wrong && fault, frame, 'mil47001.message.zulu-time');
});

step('the first transmission is not marked as a retransmission', async (fixture) => {
  const { message, frame } = await firstCopy(fixture);
  const fault = message.retransmit === 1 && 'the Retransmit Indicator is 1, and the message has not been sent before';
  fixture.world.expect(fault, frame, 'mil47001.retransmit.first-unmarked');
});

step('the message has what was asked for', async (fixture) => {
  const { message, frame } = await firstCopy(fixture);
  const { ackRequest, perishabilityDtg } = message;
  const lacking = (
    [
      ['machineAck', ackRequest?.machine, 'request for a machine acknowledgment'],
      ['operatorAck', ackRequest?.operator, 'request for an operator acknowledgment'],
      ['perishable', perishabilityDtg, 'Perishability DTG'],
    ] as const
  ).find(([wish, present]) => fixture.wishes.has(wish) && !present);
  const fault = lacking && `it was started with the arguments for ${lacking[0]}, and the message has no ${lacking[2]}`;
  fixture.world.expect(fault, frame, 'mil47001.message.requests');
});

step('the message does not perish before it would be sent again', async (fixture) => {
  const { message, frame } = await firstCopy(fixture);
  const { originatorDtg, perishabilityDtg } = message;
  const timeout = fixture.driver.settings.options.retransmitTimeout ?? 5 * SECOND;
  if (!originatorDtg || !perishabilityDtg) throw new Undecided('the message lacks one of its two DTGs');
  const life = timeOfDtg(perishabilityDtg) - timeOfDtg(originatorDtg);
  const fault = `it perishes at ${formatDtg(perishabilityDtg)}, is of ${formatDtg(originatorDtg)}, and the timer is ${formatDuration(timeout)}`;
  fixture.world.decide('mil47001.retransmit.outlives-timer', life <= timeout && fault, frame);
});

step('the retransmission timer has run out', (fixture) => awaitCopies(fixture, 1));
step('the message has been sent again', async (fixture) => {
  if ((await awaitCopies(fixture, 1)).length < 2) throw new Undecided('the message is not sent again');
});

step('the message is sent again as often and as soon as declared', async (fixture) => {
  const { driver, allowance, world } = fixture;
  const wanted = driver.settings.options.retransmissions ?? driver.declared('retransmissions');
  const timeout = driver.declared('retransmitTimeout');
  // One more than the standard allows settles it.
  const copies = await awaitCopies(fixture, wanted + 1, 4);
  const gaps = copies.slice(1).map(({ time }, index) => time - (copies[index]?.time ?? 0));
  const odd = gaps.find((gap) => Math.abs(gap - timeout) > 0.1 * timeout + allowance);
  const fault =
    (gaps.length !== wanted && `expected ${counted(wanted, 'retransmission')}, saw ${gaps.length}`) ||
    (odd !== undefined && `expected ${formatDuration(timeout)} between the copies, saw ${formatDuration(odd)}`);
  world.expect(fault, copies.at(-1)?.frame, 'mil47001.retransmit.unacknowledged');
});

async function awaitRetransmission(fixture: StationFixture): Promise<[first: Copy, repeated: boolean]> {
  fixture.driver.declared('retransmissions');
  const copies = await awaitCopies(fixture, 1);
  return [await firstCopy(fixture), copies.length > 1];
}

step('the message is sent again', async (fixture) => {
  const [{ frame }, repeated] = await awaitRetransmission(fixture);
  const fault = !repeated && 'no acknowledgment came, and the message is not sent again';
  fixture.world.expect(fault, frame, 'mil47001.retransmit.unacknowledged');
});

/** The standard has a station validate and route what it gets, but names only the match as a reason to ignore it. */
for (const [pattern, kind, weak] of [
  ['the message is sent again all the same', 'does not match', undefined],
  ['the message had better be sent again', 'is illegal or for another station', true],
] as const)
  step(pattern, async (fixture) => {
    const [{ pdu, frame }, repeated] = await awaitRetransmission(fixture);
    if (!pdu.header.recipients)
      throw new NotApplicable('the message is a broadcast, which any station may acknowledge');
    const fault = !repeated && `an acknowledgment that ${kind} ends the retransmissions`;
    fixture.world.decide('mil47001.ack.unmatched-ignored', fault, frame, weak);
  });

step('the message is not sent again', async (fixture) => {
  const [, copy] = await awaitCopies(fixture, 1);
  const { wishes, world } = fixture;
  const cause = wishes.has('machineAck') ? 'it has been acknowledged' : 'it asks for no machine acknowledgment';
  const id = wishes.has('machineAck') ? world.topic : 'mil47001.retransmit.only-for-machine-ack';
  world.expect(copy && `the message is sent again, though ${cause}`, copy?.frame, id);
});

step('each copy is the message as it was, but for its mark', async (fixture) => {
  const first = await firstCopy(fixture);
  const fieldsOf = ({ pdu: { header }, message }: Copy): Record<string, unknown> => ({
    ...{ ...header, headerSize: 0, messages: 0 },
    ...{ ...message, retransmit: 0, size: 0, security: 0 },
  });
  const original = fieldsOf(first);
  for (const copy of copiesOf(fixture).slice(1)) {
    const fields = fieldsOf(copy);
    const name = Object.keys({ ...original, ...fields }).find(
      (each) => JSON.stringify(original[each]) !== JSON.stringify(fields[each]),
    );
    // Only the originator and the DTG make it the same message. Of the other fields the standard says nothing.
    const weak = name === 'originator' || name === 'originatorDtg' ? undefined : true;
    const fault = name && `the ${name} of the retransmission is not that of frame ${first.frame}`;
    fixture.world.decide('mil47001.retransmit.same-message', fault, copy.frame, weak);
  }
});
