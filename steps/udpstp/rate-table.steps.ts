// The steps that read a server's Sending Rate Table. Upstream the server states each rate, so that a trickle of load on
// a clear path takes it through any number of rows.
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { type BitRate, formatRate, MBIT, MILLISECOND } from '../../src/core/units.js';
import { readingOf } from '../../src/suites/udpstp/judge/conditions.js';
import { LAYOUTS } from '../../src/suites/udpstp/pdus.js';
import { TESTING } from '../../src/suites/udpstp/protocol.js';
import { bitRateOf, JUMBO_THRESHOLD, NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import { step, type UdpstpFixture } from './fixture.js';
import { activationResponse } from './preconditions.js';

const TRICKLE = { ...NO_SENDING_RATE, txInterval2: 4000, udpAddon2: 64 };
/** A rate that stays for so long is taken for the last. */
const AT_THE_TOP = 300 * MILLISECOND;
const SECONDS = 10;

async function climb(fixture: UdpstpFixture, goal: BitRate): Promise<void> {
  let [rate, since] = [0, Infinity];
  const done = (): boolean => {
    const { lastStatus } = fixture.exchange;
    if (!lastStatus) return false;
    const stated = bitRateOf(LAYOUTS.status.read(lastStatus.data).srStruct).high;
    if (stated !== rate) [rate, since] = [stated, lastStatus.time];
    return rate >= goal || lastStatus.time - since > AT_THE_TOP;
  };
  await fixture.play('up', { load: TRICKLE }, done, SECONDS);
}

step('the server under test climbs to {rate} on a clear path', climb);
step('the server under test climbs to the top of its table on a clear path', (fixture) => climb(fixture, Infinity));

interface Change {
  from: BitRate;
  to: BitRate;
  frame: number;
}

/** From one Status PDU to the next, as long as none has reported congestion. */
function changesOf({ exchange, world }: UdpstpFixture): Change[] {
  world.observer.stop();
  const response = activationResponse(exchange);
  const all = exchange.from('server', 'status');
  const end = all.findIndex((pdu) => pdu.testAction !== TESTING || readingOf(pdu, response) === 'congested');
  const changes = all.slice(0, end < 0 ? undefined : end).flatMap((pdu, index) => {
    const previous = all[index - 1];
    const [from, to] = [previous ?? response, pdu].map(({ srStruct }) => bitRateOf(srStruct).high) as [
      BitRate,
      BitRate,
    ];
    return pdu.spduSeqNo === (previous?.spduSeqNo ?? 0) + 1 && from !== to ? { from, to, frame: pdu.frame } : [];
  });
  if (all.length === 0) throw new CannotJudge('this step needs a test in which the server under test receives');
  return changes;
}

step('each rate is above the one before', (fixture) => {
  for (const { from, to, frame } of changesOf(fixture)) {
    const fault = `without congestion, ${formatRate(to)} follows on ${formatRate(from)}`;
    fixture.world.decide('udpstp.table.prebuilt', to < from && fault, frame);
  }
});

step(
  'the rates from {rate} to {rate} are {rate} apart',
  (fixture, lowest: BitRate, highest: BitRate, apart: BitRate) => {
    const changes = changesOf(fixture).filter(
      ({ from, to }) => to > lowest * 1.01 && from >= lowest * 0.99 && from < highest * 0.999,
    );
    if (changes.length === 0 && lowest >= JUMBO_THRESHOLD)
      throw new NotApplicable(`the server's table ends at ${formatRate(lowest)} or below`);
    for (const { from, to, frame } of changes) {
      const fault = `the row after ${formatRate(from)} is ${formatRate(to)}, not ${formatRate(from + apart)}`;
      fixture.world.decide(fixture.world.topic, Math.abs(to - from - apart) > apart / 20 && fault, frame);
    }
  },
);

step('the response gives the client {rate}', ({ exchange, world }, expected: BitRate) => {
  const { srStruct, frame } = activationResponse(exchange);
  const { high } = bitRateOf(srStruct);
  const fault = `expected ${formatRate(expected)} in srStruct, saw at most ${formatRate(high)}`;
  world.expect(Math.abs(high - expected) > MBIT / 20 && fault, frame);
});
