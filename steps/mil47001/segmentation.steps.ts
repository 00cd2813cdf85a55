// Steps for the originator under test, about the segmentation layer of revisions B and C.
import type { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';
import { parseSegmentList } from '../../simulators/mil47001/scripted-transfer.js';
import { DROP } from '../../simulators/network/intercept.js';
import { CannotJudge, Undecided } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { inspect } from '../../src/suites/mil47001/inspection.js';
import { immediately } from '../../src/suites/mil47001/judge/context.js';
import { isData, type SegmentType } from '../../src/suites/mil47001/segments.js';
import { step, type StationFixture } from './fixture.js';

/** How long an originator that has been told what is missing may stay silent, beyond its own timer. */
const IDLE_LIMIT: Micros = 5 * SECOND;

step('the link loses segments {string} once', (fixture, list: string) => {
  const doomed = parseSegmentList(list).map(({ number }) => number);
  fixture.arrange(({ testbed, rewrite }) =>
    testbed[fixture.world.role === 'originator' ? 'inbound' : 'outbound'].addRule(
      rewrite.segments((segment) => {
        const index = isData(segment) ? doomed.indexOf(segment.number ?? 0) : -1;
        return index >= 0 && doomed.splice(index, 1).length > 0 ? 'drop' : undefined;
      }),
    ),
  );
});

step('the link loses every acknowledgment', (fixture) =>
  fixture.arrange(({ testbed }) => testbed[fixture.world.role === 'originator' ? 'outbound' : 'inbound'].addRule(DROP)),
);

step('the receiver aborts the transfer at its first segment', (fixture) =>
  fixture.arrange(({ testbed, rewrite, station }) => {
    let aborted = false;
    const abort = rewrite.segments(({ type, serial, sourcePort, destinationPort }, { source }) => {
      if (type === 'data' && !aborted) {
        station.transport.transmit(source.address, {
          type: 'abort-request',
          pollFinal: 1,
          serial,
          sourcePort: destinationPort,
          destinationPort: sourcePort,
        });
        aborted = true;
      }
      return 'drop';
    });
    testbed.inbound.addRule(abort);
  }),
);

function count(peer: ScriptedStation, wanted: SegmentType): number {
  return peer.segments().filter(({ type }) => type === wanted).length;
}

/** Waits until data has come in full, or clearly will not. */
async function awaitData({ peer, driver, allowance, realTime }: StationFixture): Promise<void> {
  const { testbed, delivered, heard } = peer;
  const idle = IDLE_LIMIT + (driver.settings.options.ackTimeout ?? 0) + allowance;
  const over = (): boolean =>
    heard.at(-1)?.segment?.type === 'abort-request' ||
    (testbed.inbound.idle && testbed.host.now() - peer.lastTraffic > idle);
  for (let waited = 0; delivered.length === 0 && !over() && waited < (realTime ? 300 : 86_400); waited++)
    await peer.wait(() => delivered.length > 0, SECOND);
  await peer.pause(allowance);
}

step('the message arrives intact', async (fixture) => {
  const { peer, body, link, world } = fixture;
  if (!body) throw new CannotJudge('this step is for the originator under test');
  await awaitData(fixture);
  const intact = peer.delivered.some(
    (data) => data.includes(body) || inspect(data).bodies.some((each) => each?.equals(body)),
  );
  if (peer.delivered.length === 0 && link.loss)
    throw new Undecided('the link may have lost more than the originator is set to put up with');
  const numbers = peer
    .segments()
    .filter(isData)
    .map(({ number }) => number);
  // An originator may give up (C.4.5), but not ask again and again what is missing, and send none of it.
  const onlyAsks = count(peer, 'ack-request') > 1 && new Set(numbers).size === numbers.length;
  if (peer.delivered.length === 0 && count(peer, 'abort-request') > 0 && !onlyAsks)
    throw new Undecided('the originator aborted the transfer');
  const fault =
    peer.delivered.length > 0
      ? 'the data that arrived does not hold the file that the originator was given'
      : 'the segments that are missing are not sent again';
  world.expect(!intact && fault, peer.heard.at(-1)?.frame, 'mil47001.transfer.completes');
});

step('the message comes in segments', async (fixture) => {
  await awaitData(fixture);
  const { peer, world, plan } = fixture;
  world.expect(
    !peer.segments().some(isData) && `${plan.size} octets come without a segmentation header`,
    peer.heard[0]?.frame,
    'mil47001.transfer.segmented',
  );
});

step('the segments are of type 2, and nothing follows them', async (fixture) => {
  const { peer, driver, world } = fixture;
  await awaitData(fixture);
  await peer.pause((driver.settings.options.ackTimeout ?? 0) + SECOND);
  if (peer.segments().length === 0) throw new Undecided('the originator sent no segments');
  const other = peer.segments().find(({ type }) => type !== 'unacknowledged-data');
  world.expect(
    other && `it sends a PDU of the type "${other.type}"`,
    other?.frame,
    'mil47001.transfer.unacknowledged-ends',
  );
});

step('the originator has had time to react to the abort', ({ peer, driver, allowance }) =>
  peer.pause(immediately(driver.vantage) + allowance),
);

step('Acknowledgment Requests follow when the timer expires', async (fixture) => {
  const { peer, driver, world } = fixture;
  const timeout = driver.declared('ackTimeout');
  const wanted = Math.min(2, driver.settings.options.ackRequests ?? 1);
  await awaitData(fixture);
  await peer.wait(() => count(peer, 'ack-request') >= wanted, 1.1 * wanted * timeout + SECOND);
  const seen = count(peer, 'ack-request');
  const fault = `expected ${counted(wanted, 'Acknowledgment Request')} at the declared timer of ${formatDuration(timeout)}, saw ${seen}`;
  world.expect(seen < wanted && fault, peer.heard.at(-1)?.frame, 'mil47001.transfer.asks-on-timeout');
});

step('an Abort Request follows the last of them', async ({ peer, driver, world }) => {
  const requests = driver.declared('ackRequests');
  const aborted = await peer.wait(
    () => count(peer, 'abort-request') > 0,
    1.1 * (requests + 1) * driver.declared('ackTimeout') + SECOND,
  );
  const fault = `no Abort Request after ${counted(count(peer, 'ack-request'), 'Acknowledgment Request')}, of which the profile declares ${requests}`;
  world.expect(!aborted && fault, peer.heard.at(-1)?.frame, 'mil47001.transfer.gives-up');
});
