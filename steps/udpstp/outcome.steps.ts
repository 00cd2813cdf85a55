// Then steps that look at the wire. A fault counts against the scenario's first requirement tag.
import {
  type BitRate,
  formatDuration,
  formatRate,
  MBIT,
  type Micros,
  MILLISECOND,
  SECOND,
} from '../../src/core/units.js';
import { CannotJudge, NotApplicable, suggest, Undecided } from '../../src/core/errors.js';
import type { Measurements } from '../../src/suites/udpstp/judge/measurements.js';
import { LAYOUTS, timeOf } from '../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, describeRefusal, JUMBO, STOP2, TRADITIONAL_MTU } from '../../src/suites/udpstp/protocol.js';
import { bitRateOf } from '../../src/suites/udpstp/sending-rate.js';
import { activationResponse, excuseBusyServer, requireGranted, whyNotRunning } from './preconditions.js';
import { step, type UdpstpFixture } from './fixture.js';
import type { ControlPdu } from './vocabulary.steps.js';
import type { Exchange, Tapped } from './wire.js';

/** Silence proves something only of a server that is still there. */
async function proveSilence(fixture: UdpstpFixture): Promise<void> {
  if (!(await fixture.serverAnswers())) throw new Undecided('the server did not answer a valid request either');
}

/** The server's response to a request, which has to have been made. */
async function responseTo(
  fixture: UdpstpFixture,
  { kind }: ControlPdu,
): Promise<Tapped<'setup' | 'activation'> | undefined> {
  const { exchange } = fixture;
  if (kind === 'activation' && !exchange.acceptance('setup')) activationResponse(exchange);
  const slot = kind === 'setup' ? 'setup' : 'activation';
  const response = exchange.acceptance(slot) ?? exchange.response(slot);
  if (!response) await proveSilence(fixture);
  return response;
}

step('the server does not accept the {control}', async (fixture, pdu: ControlPdu) => {
  const response = await responseTo(fixture, pdu);
  fixture.world.expect(response?.cmdResponse === ACKNOWLEDGED && `the ${pdu.name} was accepted`, response?.frame);
});

step('the server does not answer the {control}', async (fixture, pdu: ControlPdu) => {
  const response = await responseTo(fixture, pdu);
  fixture.world.expect(response && `the ${pdu.name} was answered with code ${response.cmdResponse}`, response?.frame);
});

step('the server accepts the {control}', async (fixture, pdu: ControlPdu) => {
  if (!fixture.world.exclusive) excuseBusyServer(fixture.exchange);
  const response = await responseTo(fixture, pdu);
  fixture.world.expect(response?.cmdResponse !== ACKNOWLEDGED && whyNotRunning(fixture.exchange), response?.frame);
});

function expectCode(fixture: UdpstpFixture, ...codes: number[]): void {
  const response = fixture.exchange.response('setup');
  if (!response || response.cmdResponse === ACKNOWLEDGED || codes.includes(response.cmdResponse)) return;
  excuseBusyServer(fixture.exchange);
  const fault = `expected ${codes.map(describeRefusal).join(' or ')}, saw ${describeRefusal(response.cmdResponse)}`;
  fixture.world.expect(fault, response.frame, 'udpstp.setup.refusal-code');
}

step('a refusal has code {int}', expectCode);
step('a refusal has code {int} or {int}', expectCode);

step('the test starts', ({ exchange, world, subject }) => {
  if (subject === 'server') excuseBusyServer(exchange);
  world.expect(!exchange.running && whyNotRunning(exchange));
});

step('the client sends no Test Activation Request', ({ exchange, world }) => {
  const [request] = exchange.from('client', 'activation');
  world.expect(request && 'the client went on with a Test Activation Request', request?.frame);
});

step('the client does not start the test', ({ exchange, world }) => {
  if (exchange.from('client', 'activation').length === 0) throw new Undecided(whyNotRunning(exchange));
  world.expect(exchange.firstDataFrom.client !== undefined && 'the client went on with the test');
});

step('the subject takes part until the end of the test', ({ exchange, world, subject }) => {
  const { time, testIntTime } = activationResponse(exchange);
  const lasted = (exchange.lastFrom[subject] ?? 0) - time;
  world.expect(
    lasted < (testIntTime - 0.5) * SECOND &&
      `the ${subject} fell silent after ${formatDuration(lasted)} of a ${testIntTime} s test`,
  );
});

step('the subject still answers with its Load PDUs', ({ exchange, world, subject, peer }) => {
  const echoed = exchange.lastLoad && LAYOUTS.load.read(exchange.lastLoad.data);
  const recent = exchange.from(peer, 'status').slice(-10);
  const heard = recent.some(
    (status) => status.spduTime_sec === echoed?.spduTime_sec && status.spduTime_nsec === echoed.spduTime_nsec,
  );
  world.expect(!heard && `the ${subject} has acted on none of the last ten Status PDUs`, exchange.lastLoad?.frame);
});

step('the server accepts no more connections than its limit', ({ exchange, world, driver }) => {
  const accepted = exchange.from('server', 'setup').filter(({ cmdResponse }) => cmdResponse === ACKNOWLEDGED);
  const limit = driver.settings.options.maxConnections ?? 0;
  if (accepted.length === 0) throw new Undecided(whyNotRunning(exchange));
  world.expect(
    accepted.length > limit && `it accepted ${accepted.length} connections; its limit is ${limit}`,
    accepted.at(-1)?.frame,
  );
});

step('the server refuses the test or coerces {word} to its limit', ({ exchange, world, parameters }, field: string) => {
  if (field !== 'srIndexConf' && field !== 'testIntTime')
    throw new CannotJudge('only srIndexConf and testIntTime have a limit');
  const response = activationResponse(exchange);
  // Going back to the default search, whose index is the largest, grants no rate at all.
  const granted =
    response.cmdResponse === ACKNOWLEDGED && response[field] >= (parameters[field] ?? 0) && response[field] !== 0xffff;
  world.expect(granted && `the response grants ${field} ${response[field]}`, response.frame);
});

function startingRate(exchange: Exchange | undefined): { rate: BitRate; frame: number } {
  const [request] = exchange?.from('client', 'activation') ?? [];
  if (!exchange || !request) throw new Undecided('there were not two tests to compare');
  const response = activationResponse(exchange);
  requireGranted(response, { srIndexConf: request.srIndexConf });
  return { rate: bitRateOf(response.srStruct).high, frame: response.frame };
}

for (const [relation, holds] of [
  ['the same rate as', (first: BitRate, second: BitRate): boolean => second === first],
  ['a higher rate than', (first: BitRate, second: BitRate): boolean => second > first],
] as const) {
  step(`the second test starts at ${relation} the first`, ({ wire, exchange, world }) => {
    const [first, second] = [startingRate(wire.earlier[0]), startingRate(exchange)];
    world.expect(
      !holds(first.rate, second.rate) &&
        `the first starts at ${formatRate(first.rate)}, the second at ${formatRate(second.rate)}`,
      second.frame,
    );
  });
}

step('the search starts as it does with zeros in those fields', async (fixture) => {
  const risesSoon = (exchange: Exchange): boolean =>
    new Set(
      exchange
        .from('server', 'status')
        .slice(0, 10)
        .map(({ srStruct }) => bitRateOf(srStruct).high),
    ).size > 1;
  const { exchange } = fixture;
  if (!exchange.running) return;
  await fixture.pause(600 * MILLISECOND);
  await fixture.withdraw();
  await fixture.ask();
  await fixture.pause(600 * MILLISECOND);
  const fault =
    'the rate stays at its first row for ten trial intervals, but rises at once when the reserved fields are zero';
  fixture.world.expect(
    risesSoon(fixture.exchange) && !risesSoon(exchange) && fault,
    exchange.from('server', 'status')[9]?.frame,
  );
});

function request<K extends 'setup' | 'activation'>({ exchange }: UdpstpFixture, kind: K): Tapped<K> {
  const [pdu] = exchange.from('client', kind);
  if (!pdu) throw new Undecided(whyNotRunning(exchange));
  return pdu;
}

function expectField(fixture: UdpstpFixture, field: string, expected: string, holds: (value: number) => boolean): void {
  const pdu = request(fixture, 'activation');
  const value: unknown = pdu[field as keyof typeof pdu];
  const fields = Object.keys(LAYOUTS.activation.offsets);
  if (typeof value !== 'number')
    throw new CannotJudge(`a Test Activation Request has no number ${field}. ${suggest(field, fields)}`);
  fixture.world.expect(!holds(value) && `expected ${field} ${expected}, saw ${value}`, pdu.frame);
}

step('the client asks for a(n) {word} of {int}', (fixture, field: string, wanted: number) =>
  expectField(fixture, field, String(wanted), (value) => value === wanted),
);
step('the client asks for a(n) {word} of at most {int}', (fixture, field: string, most: number) =>
  expectField(fixture, field, `of at most ${most}`, (value) => value <= most),
);

step('the client asks for the default search', (fixture) => {
  const { srIndexConf, frame } = request(fixture, 'activation');
  fixture.world.expect(srIndexConf !== 0xffff && `expected srIndexConf 65535, saw ${srIndexConf}`, frame);
});

for (const [name, bit] of [
  ['jumbo', JUMBO],
  ['traditional MTU', TRADITIONAL_MTU],
] as const) {
  for (const state of ['set', 'clear']) {
    step(`the ${name} bit of the Setup Request is ${state}`, (fixture) => {
      const { modifierBitmap, frame } = request(fixture, 'setup');
      fixture.world.expect(
        ((modifierBitmap & bit) !== 0) !== (state === 'set') && `modifierBitmap is ${modifierBitmap}`,
        frame,
      );
    });
  }
}

step('its Setup Requests share mcIdent and mcCount, and have each their own mcIndex', async (fixture) => {
  await fixture.pause(500 * MILLISECOND);
  const first = request(fixture, 'setup');
  const all = fixture.exchange.from('client', 'setup');
  const odd = all.find(({ mcIdent, mcCount }) => mcIdent !== first.mcIdent || mcCount !== fixture.request.connections);
  const indexes = new Set(all.map(({ mcIndex }) => mcIndex));
  const fault = odd
    ? `mcIdent is ${odd.mcIdent} and mcCount ${odd.mcCount}`
    : indexes.size !== first.mcCount && `${indexes.size} values of mcIndex came`;
  fixture.world.expect(fault, (odd ?? first).frame);
});

step('the Status PDUs come every {time}', ({ exchange, world, subject }, interval: Micros) => {
  const statuses = exchange.from(subject, 'status').filter(({ testAction }) => testAction !== STOP2);
  const times = statuses.map((pdu) => timeOf(pdu.spduTime_sec, pdu.spduTime_nsec));
  const gaps = times
    .slice(1)
    .map((time, index) => time - (times[index] ?? 0))
    .sort((a, b) => a - b);
  const median = gaps[gaps.length >> 1];
  if (median === undefined) throw new Undecided('there were too few Status PDUs');
  world.expect(
    Math.abs(median - interval) > interval / 4 && `they come every ${formatDuration(median)}`,
    statuses[1]?.frame,
  );
});

step('the Status PDUs report {int} out of order in all', ({ exchange, world, subject }, expected: number) => {
  const statuses = exchange.from(subject, 'status');
  const total = statuses.reduce((sum, { seqErrOoo }) => sum + seqErrOoo, 0);
  world.expect(
    total !== expected && `expected ${expected} in seqErrOoo, saw ${total}`,
    statuses.find(({ seqErrOoo }) => seqErrOoo > 0)?.frame,
  );
});

/** The share by which a capacity may be further off in real time: a stall moves packets into the next sub-interval. */
function measuringError({ driver }: UdpstpFixture): number {
  return 0.02 * (driver.profile?.tolerance ?? 0) + driver.longestStall / SECOND;
}

/** The sub-intervals of the first test. This ends the observation. */
function measured({ world }: UdpstpFixture): BitRate[] {
  world.measured = true;
  const measurements = world.observer.stop()[0]?.measurements as Measurements | undefined;
  const rates = measurements?.subIntervals.map(({ ipCapacityMbps }) => ipCapacityMbps * MBIT) ?? [];
  if (rates.length === 0) throw new Undecided('no sub-interval was reported');
  return rates;
}

function expectRate(fixture: UdpstpFixture, what: string, rate: BitRate, tolerance: number, expected: BitRate): void {
  const { maxRate = Infinity, bandwidthLimit = Infinity } = fixture.driver.settings.options;
  if (Math.min(maxRate, bandwidthLimit * MBIT) < expected)
    throw new NotApplicable('the subject is limited to less than the capacity of the path');
  const off = Math.abs(rate / expected - 1) > tolerance + measuringError(fixture);
  fixture.world.expect(
    off && `expected ${what} of ${formatRate(expected)}, measured ${formatRate(rate)}`,
    undefined,
    'udpstp.rate.finds-capacity',
  );
}

step('the measured capacity is within {percent} of {rate}', (fixture, tolerance: number, expected: BitRate) =>
  expectRate(fixture, 'a capacity', Math.max(...measured(fixture)), tolerance, expected),
);
step('the last sub-interval measures within {percent} of {rate}', (fixture, tolerance: number, expected: BitRate) =>
  expectRate(fixture, 'a last sub-interval', measured(fixture).at(-1) ?? 0, tolerance, expected),
);
step('no sub-interval measures more than that limit', (fixture) => {
  const [rate, limit] = [Math.max(...measured(fixture)), fixture.driver.settings.options.maxRate ?? 0];
  if (limit * 1.2 > (fixture.link.rate ?? Infinity))
    throw new NotApplicable('the limit is not below the capacity of the path');
  fixture.world.expect(
    rate > limit * (1.02 + measuringError(fixture)) && `it sent ${formatRate(rate)}; its limit is ${formatRate(limit)}`,
  );
});
