// Steps for the segmentation of a receiver of revision D.
import { ScriptedOriginator, type Shape } from '../../simulators/mil47001/basic/scripted-originator.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { SMALLEST_SEGMENT } from '../../src/suites/mil47001/basic/limits.js';
import { answerLimit } from '../../src/suites/mil47001/basic/rules.js';
import { LARGEST_BLOCK, RECEIPT } from '../../src/suites/mil47001/codes.js';
import { DIALECTS } from '../../src/suites/mil47001/dialects.js';
import { formatDtg } from '../../src/suites/mil47001/dtg.js';
import {
  type ApplicationPdu,
  decodeApplicationPdu,
  encodeApplicationPdu,
} from '../../src/suites/mil47001/header-codec.js';
import { immediately, SHORTEST_RETRANSMIT_TIMER } from '../../src/suites/mil47001/judge/context.js';
import { acknowledges, isAck } from '../../src/suites/mil47001/segments.js';
import { outside } from './basic/outgoing.js';
import { type StationFixture, step } from './fixture.js';
import { otherAddress } from './other-address.js';
import { compose, send, sentMessage } from './sending.js';

const ANY_ORDER = 'mil47001.d1.transfer.takes-any-order';
/** Five segments, the default credit limit. */
const WINDOW = 5;

interface Incoming {
  shape: Shape;
  lastSize?: number;
  transfers: ScriptedOriginator[];
}

const states = new WeakMap<StationFixture, Incoming>();

function stateOf(fixture: StationFixture): Incoming {
  const size = fixture.driver.settings.options.segmentSize;
  const state = states.get(fixture) ?? { shape: { type: 'data', size, ownPorts: false }, transfers: [] };
  states.set(fixture, state);
  return state;
}

function transferOf(fixture: StationFixture, index = -1): ScriptedOriginator {
  const transfer = stateOf(fixture).transfers.at(index);
  if (!transfer) throw new CannotJudge('that transfer has not been started');
  return transfer;
}

step('the segments have type {int}', (fixture, type: number) => {
  if (type !== 0 && type !== 2) throw new CannotJudge('a data segment has type 0 or 2');
  stateOf(fixture).shape.type = type === 0 ? 'data' : 'unacknowledged-data';
  fixture.plan.precedence = DIALECTS.D1[type === 0 ? 'priority' : 'routine'];
});
step('the segment size is {int} octets', (fixture, size: number) => {
  const { segmentSize } = fixture.driver.settings.options;
  if (size < SMALLEST_SEGMENT) throw new CannotJudge(`a segment has at least ${SMALLEST_SEGMENT} octets`);
  stateOf(fixture).shape.size = Math.min(size, segmentSize - 1);
});
step('the segments come from another UDP port, and have another Source Port', (fixture) => {
  stateOf(fixture).shape.ownPorts = true;
});

step('the last segment has {int} octet(s)', (fixture, size: number) => (stateOf(fixture).lastSize = Math.max(1, size)));

/** The last segment is half full, unless a step says otherwise. */
async function open(fixture: StationFixture, last: number, serial?: number): Promise<ScriptedOriginator> {
  const { shape, lastSize = Math.ceil(shape.size / 2) } = stateOf(fixture);
  const plan = { precedence: DIALECTS.D1.priority, ...fixture.plan, count: 1 };
  const total = shape.size * (last - 1) + Math.min(lastSize, shape.size);
  if (last < 1 || last > 0xffff) throw new CannotJudge('a transfer has 1 to 65535 segments');
  if (total > LARGEST_BLOCK) throw new NotApplicable('so many segments of its size hold more than a message');
  const overhead = encodeApplicationPdu(await compose(fixture, { ...plan, size: total })).length - total;
  if (overhead >= total) throw new NotApplicable('so few segments of its size do not hold a header');
  fixture.message = await compose(fixture, { ...plan, size: total - overhead });
  const { peer, driver, allowance } = fixture;
  const times = { patience: answerLimit(driver.vantage) + allowance, slack: 2 * driver.vantage.slack };
  const number = serial ?? peer.station.transport.nextSerial();
  const transfer = new ScriptedOriginator(peer, number, encodeApplicationPdu(fixture.message), shape, times);
  fixture.leftovers.push(transfer);
  return transfer;
}

/** A destination may abort (C.3.3.5). It is at fault only if it takes the same segments when they come in order. */
async function excuseAbort(fixture: StationFixture, { last, abort }: ScriptedOriginator): Promise<never> {
  if (fixture.driver.settings.options.procedures === 'basic') {
    const plain = await open(fixture, last);
    for (let number = 1; number <= last && !plain.abort && !plain.unanswered; number = plain.sent.size + 1)
      await plain.play(`${number}-${number === 1 ? 1 : Math.min(last, number + WINDOW - 1)}P`);
    if (plain.answers.some(({ type }) => type === 'complete-ack'))
      fixture.world.expect(
        'it aborts this transfer, and takes one of the same size that comes in order',
        abort?.frame,
        ANY_ORDER,
      );
  }
  throw new Undecided('the receiver aborted the transfer');
}

async function play(fixture: StationFixture, transfer: ScriptedOriginator, list: string): Promise<void> {
  await transfer.play(list);
  if (transfer.abort && !transfer.provoked && !transfer.complete) await excuseAbort(fixture, transfer);
  // If it owed the answer even so, the judge has a finding.
  if (transfer.unanswered && fixture.driver.settings.options.procedures !== 'basic')
    throw new NotApplicable('a request got no answer in time, which S/R Enhanced allows here');
}

step(
  'the receiver under test gets {string} of a transfer of {int} segment(s)',
  async (fixture, list: string, last: number) => {
    const { transfers } = stateOf(fixture);
    // The second differs from the first in the high octet of its serial number alone.
    const transfer = await open(
      fixture,
      last,
      transfers.length === 1 ? transferOf(fixture).serial ^ 0x8000 : undefined,
    );
    transfers.push(transfer);
    await play(fixture, transfer, list);
  },
);
step(
  'it gets {string} of a transfer with the same serial number from another address',
  async (fixture, list: string) => {
    const { shape, transfers } = stateOf(fixture);
    const { last, serial } = transferOf(fixture);
    shape.outlet = otherAddress(fixture);
    transfers.push(await open(fixture, last, serial));
    await play(fixture, transferOf(fixture), list);
  },
);
step('it gets {string}', (fixture, list: string) => play(fixture, transferOf(fixture), list));
step('it gets {string} of the first transfer', (fixture, list: string) => play(fixture, transferOf(fixture, 0), list));
step('it has had time to say more', ({ peer, driver, allowance }) =>
  peer.pause(immediately(driver.vantage) + allowance),
);

step('the receiver has not given the transfer up', (fixture) => {
  const { abort } = transferOf(fixture);
  fixture.world.expect(abort && 'it aborts a transfer of which it has been sent all segments', abort?.frame, ANY_ORDER);
});

step('each transfer is acknowledged with its own segments', (fixture) => {
  for (const transfer of stateOf(fixture).transfers) {
    const { serial, last, sent } = transfer;
    const ack = transfer.answers.findLast(isAck);
    if (!ack) throw new Undecided('a transfer was not acknowledged');
    const numbers = Array.from({ length: last }, (_, index) => index + 1);
    const odd = numbers.find(
      (number) => sent.has(number) !== (ack.type === 'complete-ack' || acknowledges(ack, number)),
    );
    const fault =
      odd !== undefined &&
      `serial number ${serial} is acknowledged ${sent.has(odd) ? 'without its' : 'with the unsent'} segment ${odd}`;
    fixture.world.expect(fault, ack.frame, 'mil47001.d1.transfer.kept-apart');
  }
});

/** The response may come in a datagram or in segments (5.7.2.5.8). */
function receipted(
  { peer, allowance }: StationFixture,
  { header }: ApplicationPdu,
  kinds: number[] = [RECEIPT.machine],
): Promise<boolean> {
  const dates = header.messages.flatMap(({ originatorDtg }) => (originatorDtg ? formatDtg(originatorDtg) : []));
  const isReceipt = (data: Buffer): boolean =>
    decodeApplicationPdu(data).pdu?.header.messages.some(
      ({ response }) =>
        response !== undefined && kinds.includes(response.receipt) && dates.includes(formatDtg(response)),
    ) ?? false;
  return peer.wait(() => peer.delivered.some(isReceipt), SHORTEST_RETRANSMIT_TIMER + allowance);
}

step('the message gets a machine receipt, as one without segments does', async (fixture) => {
  const id = 'mil47001.d1.transfer.reassembled';
  const frame = transferOf(fixture).answers.at(-1)?.frame;
  const whole = await receipted(fixture, sentMessage(fixture));
  if (!whole && !(await receipted(fixture, await send(fixture, { ...fixture.plan, size: 10 }))))
    throw new NotApplicable('a short message of this kind gets no machine receipt either');
  fixture.world.expect(
    !whole && 'a short message gets a machine receipt, and this one in segments does not',
    frame,
    id,
  );
});

step('the message gets no response yet', async (fixture) => {
  const answered = await receipted(fixture, sentMessage(fixture), [RECEIPT.machine, RECEIPT.cantpro]);
  const fault = answered && 'the message is answered, though a segment of it has not been sent';
  fixture.world.expect(fault, fixture.world.observer.lastFrame, 'mil47001.d1.transfer.reassembled');
});

step('the initial interval is known', ({ driver }) => {
  driver.declared('segmentTimeout');
  driver.need('initialInterval', 2 * SECOND);
});

/** Returns how long after our latest PDU the receiver aborted, if it did so within `timeout`. */
async function awaitAbort(fixture: StationFixture, timeout: Micros): Promise<Micros | undefined> {
  const transfer = transferOf(fixture);
  transfer.provoked = true;
  await fixture.peer.wait(() => transfer.abort !== undefined, outside(timeout) + fixture.allowance);
  return transfer.abort && transfer.abort.time - transfer.lastSent;
}

step('the receiver aborts when no more comes', async (fixture) => {
  const timeout = fixture.driver.declared('segmentTimeout');
  const waited = await awaitAbort(fixture, timeout);
  const fault =
    waited === undefined && `no Abort Request comes, though the declared ${formatDuration(timeout)} have passed`;
  fixture.world.expect(fault, fixture.world.observer.lastFrame, 'mil47001.d1.transfer.aborts-on-timeout');
});

step('no Abort Request comes when the timer would expire', async (fixture) => {
  await awaitAbort(fixture, fixture.driver.declared('segmentTimeout'));
  const { abort } = transferOf(fixture);
  fixture.world.expect(
    abort && 'it aborts a transfer that has ended',
    abort?.frame,
    'mil47001.d1.transfer.segment-timer',
  );
});

/** @param waits are those that the equations allow, the shortest first. */
async function expectAbortAfter(fixture: StationFixture, ...waits: Micros[]): Promise<void> {
  const { driver, world } = fixture;
  const waited = await awaitAbort(fixture, Math.max(...waits));
  const fits = waits.some((wait) => Math.abs((waited ?? Infinity) - wait) <= wait / 20 + 2 * driver.vantage.slack);
  const saw = waited === undefined ? 'none' : waited < 0 ? 'it before that PDU' : `it after ${formatDuration(waited)}`;
  const fault = !fits && `expected an Abort Request ${formatDuration(waits[0] ?? 0)} after the latest PDU, saw ${saw}`;
  world.expect(fault, world.observer.lastFrame, 'mil47001.d1.transfer.segment-timer');
}

step('the receiver aborts after 11 initial intervals', (fixture) => {
  const wait = 11 * fixture.driver.declared('initialInterval');
  // The equation for the first wait leaves the maximum out.
  return expectAbortAfter(fixture, Math.min(wait, fixture.driver.declared('segmentTimeout')), wait);
});

step('after a pause {string} puts the abort off by 11 times that pause', async (fixture, list: string) => {
  const { driver, peer } = fixture;
  const [initial, most] = [driver.declared('initialInterval'), driver.declared('segmentTimeout')];
  const transfer = transferOf(fixture);
  const before = transfer.lastSent;
  await peer.pause(Math.min(2 * initial, most / 2));
  const pause = peer.testbed.host.wallClock() - before;
  await transfer.play(list);
  await expectAbortAfter(fixture, Math.min(11 * Math.max(initial, pause), most));
});
