// Steps for the originator under test, about how it cuts data into segments (revisions B and C).
import { noise } from '../../simulators/mil47001/file-message.js';
import { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';
import { START_LIMIT } from '../../engine/drivers/driver.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import { decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { isData, SEGMENT_NAMES } from '../../src/suites/mil47001/segments.js';
import { awaitData, bodyOf, judgeArrival, requireAcknowledgedType } from './arrival.js';
import { StationFixture, step } from './fixture.js';
import { startOriginator } from './subject.js';
import { blame, outlastTimer, sentBy } from './transfer-watch.js';

/** Has the originator begin a transfer apart from the scenario, to learn how long its header and its segments are. */
async function measure(fixture: StationFixture): Promise<{ header: number; segment: number }> {
  const { world, revision, wishes } = fixture;
  const { idOf } = world;
  const trial = new StationFixture(world);
  world.idOf = idOf;
  const { driver } = trial;
  const { segmentSize } = driver.settings.options;
  const body = noise(world.random, 2 * segmentSize);
  try {
    trial.follow(revision);
    const peer = new ScriptedStation(driver);
    const start = (): number =>
      (peer.delivered[0] ?? Buffer.concat(peer.segments().flatMap(({ data }) => data ?? []))).indexOf(
        body.subarray(0, 16),
      );
    await startOriginator(driver, peer.station.transport.sockets.application.local, body, wishes);
    await peer.wait(() => start() >= 0 || peer.delivered.length > 0, START_LIMIT + 20 * driver.vantage.slack);
    if (start() < 0)
      throw new NotApplicable('the file does not show in what the originator sends, so its header cannot be measured');
    // What compression adds stands after the file too.
    const packed = decodeApplicationPdu(peer.segments()[0]?.data ?? Buffer.of()).pdu?.header.compression !== undefined;
    if (packed) await peer.wait(() => peer.delivered.length > 0, START_LIMIT);
    const [whole] = peer.delivered;
    return {
      header: packed && whole ? whole.length - body.length : start(),
      segment: peer.segments().find(isData)?.data?.length ?? segmentSize,
    };
  } finally {
    await driver.close();
  }
}

step('the PDU is {int} octet(s) longer than {int} full segment(s)', async (fixture, more: number, count: number) => {
  if (fixture.subjectResponds || fixture.body)
    throw new CannotJudge('this step comes before the originator under test sends the message');
  const { world, driver } = fixture;
  if (driver.settings.transport === 'tcp' || world.idOf(world.topic) === undefined)
    throw new NotApplicable('the originator does not have the segmentation of revisions B and C');
  const { header, segment } = await measure(fixture);
  // An originator may send shorter segments than it could, and yet leave all that fits into one datagram as it is.
  const full = count === 1 ? Math.max(segment, driver.settings.options.segmentSize) : segment;
  const size = count * full + more - header;
  if (size < 1 || size > LARGEST_BLOCK) throw new NotApplicable(`that would take a message of ${size} octets`);
  fixture.plan.size = size;
});

step('the message arrives intact', async (fixture) => {
  bodyOf(fixture);
  const arrival = await awaitData(fixture);
  if (arrival.ending === 'done') await fixture.peer.pause(fixture.allowance);
  judgeArrival(fixture, arrival);
});

step('the message comes in segments', async (fixture) => {
  const { peer, plan } = fixture;
  await peer.wait(() => sentBy(peer).some(isData) || peer.delivered.length > 0, fixture.allowance);
  const octets = peer.delivered[0]?.length ?? plan.size;
  const whole = !sentBy(peer).some(isData);
  const fault = `${octets} octets come without a segmentation header`;
  if (whole && peer.delivered.length > 0 && octets <= fixture.driver.settings.options.segmentSize)
    throw new Undecided('the PDU is not longer than the maximum segment size');
  fixture.world.expect(whole && fault, peer.heard[0]?.frame, 'mil47001.transfer.segmented');
});

step('the message comes without a segmentation header', (fixture) => {
  const { peer, driver, world } = fixture;
  const segment = sentBy(peer).find(isData);
  const octets = segment?.data?.length ?? 0;
  if (segment && (segment.last !== 1 || octets >= driver.settings.options.segmentSize))
    throw new NotApplicable('even this message is too long for one segment');
  if (segment?.type === 'data' || segment?.pollFinal)
    throw new NotApplicable('the originator asks for an acknowledgment');
  const fault = `${octets} octets come in a segment of type 2, which asks for no acknowledgment`;
  world.expect(segment && fault, segment?.frame, 'mil47001.transfer.short-unsegmented');
});

step('the segments are of type 0', (fixture) => {
  requireAcknowledgedType(fixture);
  if (!sentBy(fixture.peer).some(isData)) throw new Undecided('the originator sent no segments');
  blame(fixture, 'transfer.type-as-asked', false, undefined);
});

step('the segments are of type 2, and nothing follows them', async (fixture) => {
  const { peer, driver, world } = fixture;
  if (sentBy(peer)[0]?.type === 'unacknowledged-data') {
    judgeArrival(fixture, await awaitData(fixture));
    await outlastTimer(fixture, driver.settings.options.ackTimeout);
  }
  if (sentBy(peer).length === 0) throw new Undecided('the originator sent no segments');
  const other = sentBy(peer).find(({ type }) => type !== 'unacknowledged-data');
  const fault =
    other?.type === 'data' ? 'a segment is of type 0' : other && `it sends this ${SEGMENT_NAMES[other.type]}`;
  world.expect(fault, other?.frame, 'mil47001.transfer.unacknowledged-ends');
});
