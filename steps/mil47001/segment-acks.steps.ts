// Steps for the originator under test, about how it reads acknowledgments (revisions B and C). Each has a Given step
// that stages something, and a Then step that reads what was noted meanwhile.
import { withData } from '../../simulators/mil47001/rewriting.js';
import type { Timer } from '../../src/core/host.js';
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import {
  acknowledges,
  encodeSegment,
  isData,
  type Segment,
  significantBits,
} from '../../src/suites/mil47001/segments.js';
import { awaitData, judgeArrival, requireArrival } from './arrival.js';
import { step, type StationFixture } from './fixture.js';
import { onSegmentsFrom, type Sent, sentBy } from './transfer-watch.js';

/** The data segments that the subject has sent a second time or more. */
function resentBy({ peer }: StationFixture): Sent[] {
  const seen = new Set<number | undefined>();
  return sentBy(peer).filter((pdu) => isData(pdu) && seen.size === seen.add(pdu.number).size);
}

function latestFrame({ peer }: StationFixture): number {
  return peer.heard.at(-1)?.frame ?? 0;
}

/** They differ from the true one in the low octet, in the high octet, and in the sign. */
const OTHER_SERIALS = [0x0001, 0x0100, 0x8000];

const FORGERIES: Record<string, (last: number) => Partial<Segment>[]> = {
  'a Complete Acknowledgment': () => [{ type: 'complete-ack' }],
  'a Partial Acknowledgment': (last) => [1, last + 1].map((number) => ({ number, bitMap: '0' })),
  'an Abort Request': () => [{ type: 'abort-request' }],
};

const forgeries = new WeakMap<StationFixture, { name: string; after?: number }>();

// It waits for a segment to be sent again, which shows that the originator does what a true acknowledgment tells it.
for (const [name, forge] of Object.entries(FORGERIES)) {
  step(`${name} with another serial number comes while a segment is missing`, (fixture) => {
    const forgery: { name: string; after?: number } = { name };
    forgeries.set(fixture, forgery);
    onSegmentsFrom(fixture, 'receiver', (ack, datagram, forward) => {
      const [resent] = resentBy(fixture);
      if (ack.type !== 'partial-ack' || !resent || forgery.after !== undefined) return undefined;
      const { host } = fixture.peer.testbed;
      forgery.after = latestFrame(fixture);
      for (const fields of forge(resent.last ?? 0))
        for (const bit of OTHER_SERIALS)
          forward(
            withData(datagram, encodeSegment({ ...ack, headerLength: undefined, serial: ack.serial ^ bit, ...fields })),
          );
      host.timer(() => forward(datagram)).at(host.now() + fixture.driver.vantage.slack);
      return 'drop';
    });
  });
}

step('the originator goes on as if that had not come', async (fixture) => {
  const forgery = forgeries.get(fixture);
  if (!forgery) throw new CannotJudge('no step has arranged for a PDU with another serial number');
  const arrival = await awaitData(fixture);
  const { name, after } = forgery;
  const stopped = after !== undefined && arrival.ending === 'stalled' && arrival.watch.missing.length > 0;
  if (!stopped) judgeArrival(fixture, arrival);
  if (after === undefined) return;
  const needless = resentBy(fixture).find(({ number }) => !fixture.lost.some((each) => each.number === number));
  const fault =
    (stopped &&
      `the originator sends a missing segment again, but no longer after ${name} with another serial number`) ||
    (needless &&
      needless.frame > after &&
      `segment ${needless.number ?? 0} is sent again after ${name} with another serial number`);
  fixture.world.expect(fault, needless?.frame ?? after, 'mil47001.transfer.other-serials-ignored');
});

/** The Partial Acknowledgments that have reached the originator, each with the latest frame before it. */
const rounds = new WeakMap<StationFixture, { ack: Segment; after: number }[]>();

/** So long a silence is no gap between two segments. */
function quietOf(fixture: StationFixture): Micros {
  const times = sentBy(fixture.peer)
    .filter(isData)
    .slice(0, 8)
    .map(({ time }) => time);
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? 0));
  return Math.min(SECOND, 2 * Math.max(0, ...gaps)) + Math.min(SECOND / 3, 2 * fixture.driver.vantage.slack);
}

// Otherwise an originator that polls with every segment might never get past the first that it sends again.
step('the receiver answers segments that are sent again only when no more come', (fixture) => {
  const passed: { ack: Segment; after: number }[] = [];
  rounds.set(fixture, passed);
  let held: { ack: Segment; release: (ack: Segment) => void } | undefined;
  let timer: Timer | undefined;
  const release = (): void => {
    if (held) passed.push({ ack: held.ack, after: latestFrame(fixture) });
    held?.release(held.ack);
    held = undefined;
  };
  const postpone = (): void => {
    const { host } = fixture.peer.testbed;
    (timer ??= host.timer(release)).at(host.now() + quietOf(fixture));
  };
  onSegmentsFrom(fixture, 'originator', (pdu) => {
    if (held && isData(pdu)) postpone();
    return undefined;
  });
  onSegmentsFrom(fixture, 'receiver', (ack, datagram, forward) => {
    const start = fixture.lost[0]?.number ?? 0;
    // Once the first gap is known to be filled, the rest shows nothing.
    if (ack.type !== 'partial-ack' || passed.some((each) => (each.ack.number ?? 0) > start)) {
      held = undefined;
      return undefined;
    }
    const waiting = held;
    held = {
      ack: { ...ack, pollFinal: ack.pollFinal | (waiting?.ack.pollFinal ?? 0) },
      release: (latest) => forward(withData(datagram, encodeSegment(latest))),
    };
    if (resentBy(fixture).length === 0) release();
    else if (!waiting) postpone();
    return 'drop';
  });
});

step('no missing segment is passed over, however far into the bit map it is', async (fixture) => {
  const passed = rounds.get(fixture);
  if (!passed) throw new CannotJudge('no step has told the receiver to hold its answers back');
  await requireArrival(fixture);
  const resent = resentBy(fixture);
  const answers = passed.map(({ ack, after }, index) => {
    const until = passed[index + 1]?.after ?? Infinity;
    const sent = new Set(resent.filter(({ frame }) => frame > after && frame <= until).map(({ number }) => number));
    const start = ack.number ?? 1;
    const gaps = Array.from(significantBits(ack), (_, bit) => start + bit).filter((each) => !acknowledges(ack, each));
    // Neither sent again in answer to this acknowledgment, nor on its way before.
    const skipped = gaps.find((number) => !resent.some((pdu) => pdu.number === number && pdu.frame <= until));
    return { start, sent, gaps, skipped, until };
  });
  if (answers.every(({ gaps }) => gaps.length < 2))
    throw new NotApplicable('the originator never has so many segments unacknowledged');
  // One that sends a few segments for each acknowledgment has a window, and is held to that number only.
  const window = Math.max(...answers.slice(0, -1).map(({ sent }) => sent.size));
  const round = answers.findLast(
    ({ start, sent, skipped }) => sent.size === 1 && sent.has(start) && skipped !== undefined,
  );
  const fault =
    round &&
    `segment ${round.skipped ?? 0} is missing by bit ${(round.skipped ?? 0) - round.start + 1} of the bit map, but only segment ${round.start} is sent again`;
  fixture.world.decide(
    'mil47001.transfer.whole-bit-map',
    fault,
    round && Math.min(round.until, latestFrame(fixture)),
    window < 3 || undefined,
  );
});
