// Steps for the originator under test.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import type { Handling, Header } from '../../src/suites/mil47001/header.js';
import { noise } from '../../simulators/mil47001/file-message.js';
import { START_LIMIT } from '../../engine/drivers/driver.js';
import { step, type StationFixture } from './fixture.js';
import { startOriginator } from './subject.js';
import type { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';

step('the acknowledgments have another DTG', (fixture) =>
  fixture.arrange(({ testbed, rewrite }) =>
    testbed.outbound.addRule(
      rewrite.messages(
        ({ response }) => response && { response: { ...response, minute: (response.minute + 30) % 60 } },
      ),
    ),
  ),
);
step('the acknowledgments come from a station that was not addressed', (fixture) =>
  fixture.arrange(({ testbed, rewrite }) =>
    testbed.outbound.addRule(
      rewrite.headers(({ originator }) => ({ originator: { urn: (originator?.urn ?? 0) ^ 0x400 } })),
    ),
  ),
);

step('the originator under test sends the message', async (fixture) => {
  if (fixture.body) throw new CannotJudge('an originator sends one message in a scenario');
  const peer = await fixture.begin();
  const { wishes, plan, world, driver } = fixture;
  fixture.body = noise(world.random, plan.size);
  await startOriginator(driver, peer.station.transport.sockets.application.local, fixture.body, wishes);
  if (!(await peer.wait(() => peer.heard.length > 0, START_LIMIT + 20 * driver.vantage.slack)))
    throw new Undecided('the originator sent nothing');
  if (wishes.has('segmentAck') && peer.segments()[0]?.type === 'unacknowledged-data')
    throw new NotApplicable('the originator asks for no acknowledgments');
});

/** Each time that the first message passed, if it was not in segments. */
function copiesOf({ heard }: ScriptedStation): { header: Header; message: Handling; time: Micros; frame: number }[] {
  const copies = heard.flatMap(({ pdu, time, frame }) =>
    pdu?.header.messages[0] ? { header: pdu.header, message: pdu.header.messages[0], time, frame } : [],
  );
  if (copies.length === 0) throw new NotApplicable('the originator sends even a short message in segments');
  return copies;
}

/** Lets the retransmission timer expire so many times, and returns the copies. */
async function outlast(fixture: StationFixture, timers: number): Promise<ReturnType<typeof copiesOf>> {
  const timeout = fixture.driver.declared('retransmitTimeout');
  const asks = copiesOf(fixture.peer)[0]?.message.ackRequest?.machine === 1;
  if (asks !== fixture.wishes.has('machineAck'))
    throw new NotApplicable(`the message asks for ${asks ? 'a' : 'no'} machine acknowledgment`);
  await fixture.peer.pause(1.1 * timers * timeout + SECOND);
  return copiesOf(fixture.peer);
}

step('the retransmission timer has run out', (fixture) => outlast(fixture, 1));

step('the message is sent again as often and as soon as declared', async (fixture) => {
  const [wanted, timeout] = [fixture.driver.declared('retransmissions'), fixture.driver.declared('retransmitTimeout')];
  const copies = await outlast(fixture, wanted + 1);
  const gaps = copies.slice(1).map(({ time }, index) => time - (copies[index]?.time ?? 0));
  const odd = gaps.find((gap) => Math.abs(gap - timeout) > 0.1 * timeout + fixture.allowance);
  const fault =
    (gaps.length !== wanted && `expected ${counted(wanted, 'retransmission')}, saw ${gaps.length}`) ||
    (odd !== undefined && `expected ${formatDuration(timeout)} between the copies, saw ${formatDuration(odd)}`);
  fixture.world.expect(fault, copies.at(-1)?.frame, 'mil47001.retransmit.unacknowledged');
});

step('the message is sent again all the same', async (fixture) => {
  fixture.driver.declared('retransmissions');
  const copies = await outlast(fixture, 1);
  if (!copies[0]?.header.recipients)
    throw new NotApplicable('the message is a broadcast, which any station may acknowledge');
  fixture.world.expect(
    copies.length < 2 && 'an acknowledgment that does not match ends the retransmissions',
    copies[0].frame,
    'mil47001.ack.unmatched-ignored',
  );
});

step('the message is not sent again', async (fixture) => {
  const [, copy] = await outlast(fixture, 1);
  fixture.world.expect(
    copy && 'the message is sent again, though it asks for no machine acknowledgment',
    copy?.frame,
    'mil47001.retransmit.only-for-machine-ack',
  );
});
