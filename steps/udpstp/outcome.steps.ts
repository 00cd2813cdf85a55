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
import { CannotJudge, suggest } from '../../src/core/errors.js';
import { LAYOUTS, timeOf } from '../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, describeRefusal, JUMBO, STOP2, TRADITIONAL_MTU } from '../../src/suites/udpstp/protocol.js';
import { bitRateOf } from '../../src/suites/udpstp/sending-rate.js';
import { NotApplicable, Undecided } from '../outcomes.js';
import { activationResponse, excuseBusyServer, requireGranted, whyNotRunning } from './preconditions.js';
import { step, type UdpstpRig } from './rig.js';
import type { ControlPdu } from './vocabulary.steps.js';
import type { Exchange, Sighted } from './wire.js';

/** Silence proves something only of a server that is still there. */
async function proveSilence(rig: UdpstpRig): Promise<void> {
  if (!(await rig.serverAnswers())) throw new Undecided('the server did not answer a valid request either');
}

/** The server's response to a request, which has to have been made. */
async function responseTo(rig: UdpstpRig, { kind }: ControlPdu): Promise<Sighted<'setup' | 'activation'> | undefined> {
  const { exchange } = rig;
  if (kind === 'activation' && !exchange.acceptance('setup')) activationResponse(exchange);
  const slot = kind === 'setup' ? 'setup' : 'activation';
  const response = exchange.acceptance(slot) ?? exchange.response(slot);
  if (!response) await proveSilence(rig);
  return response;
}

step('the server does not accept the {control}', async (rig, pdu: ControlPdu) => {
  const response = await responseTo(rig, pdu);
  rig.world.expect(response?.cmdResponse === ACKNOWLEDGED && `the ${pdu.name} was accepted`, response?.frame);
});

step('the server does not answer the {control}', async (rig, pdu: ControlPdu) => {
  const response = await responseTo(rig, pdu);
  rig.world.expect(response && `the ${pdu.name} was answered with code ${response.cmdResponse}`, response?.frame);
});

step('the server accepts the {control}', async (rig, pdu: ControlPdu) => {
  if (!rig.world.exclusive) excuseBusyServer(rig.exchange);
  const response = await responseTo(rig, pdu);
  rig.world.expect(response?.cmdResponse !== ACKNOWLEDGED && whyNotRunning(rig.exchange), response?.frame);
});

function expectCode(rig: UdpstpRig, ...codes: number[]): void {
  const response = rig.exchange.response('setup');
  if (!response || response.cmdResponse === ACKNOWLEDGED || codes.includes(response.cmdResponse)) return;
  excuseBusyServer(rig.exchange);
  const fault = `expected ${codes.map(describeRefusal).join(' or ')}, saw ${describeRefusal(response.cmdResponse)}`;
  rig.world.expect(fault, response.frame, 'udpstp.setup.refusal-code');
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

step('the subject still answers with its Load PDUs', ({ exchange, world, subject, tester }) => {
  const echoed = exchange.lastLoad && LAYOUTS.load.read(exchange.lastLoad.data);
  const recent = exchange.from(tester, 'status').slice(-10);
  const heard = recent.some(
    (status) => status.spduTime_sec === echoed?.spduTime_sec && status.spduTime_nsec === echoed.spduTime_nsec,
  );
  world.expect(!heard && `the ${subject} has acted on none of the last ten Status PDUs`, exchange.lastLoad?.frame);
});

step('the server accepts no more connections than its limit', ({ exchange, world, stage }) => {
  const accepted = exchange.from('server', 'setup').filter(({ cmdResponse }) => cmdResponse === ACKNOWLEDGED);
  const limit = stage.options.maxConnections ?? 0;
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

step('the search starts as it does with zeros in those fields', async (rig) => {
  const risesSoon = (exchange: Exchange): boolean =>
    new Set(
      exchange
        .from('server', 'status')
        .slice(0, 10)
        .map(({ srStruct }) => bitRateOf(srStruct).high),
    ).size > 1;
  const { exchange } = rig;
  if (!exchange.running) return;
  await rig.pause(600 * MILLISECOND);
  await rig.withdraw();
  await rig.ask();
  await rig.pause(600 * MILLISECOND);
  const fault =
    'the rate stays at its first row for ten trial intervals, but rises at once when the reserved fields are zero';
  rig.world.expect(
    risesSoon(rig.exchange) && !risesSoon(exchange) && fault,
    exchange.from('server', 'status')[9]?.frame,
  );
});

function request<K extends 'setup' | 'activation'>({ exchange }: UdpstpRig, kind: K): Sighted<K> {
  const [pdu] = exchange.from('client', kind);
  if (!pdu) throw new Undecided(whyNotRunning(exchange));
  return pdu;
}

function expectField(rig: UdpstpRig, field: string, expected: string, holds: (value: number) => boolean): void {
  const pdu = request(rig, 'activation');
  const value: unknown = pdu[field as keyof typeof pdu];
  const fields = Object.keys(LAYOUTS.activation.offsets);
  if (typeof value !== 'number')
    throw new CannotJudge(`a Test Activation Request has no number ${field}. ${suggest(field, fields)}`);
  rig.world.expect(!holds(value) && `expected ${field} ${expected}, saw ${value}`, pdu.frame);
}

step('the client asks for a(n) {word} of {int}', (rig, field: string, wanted: number) =>
  expectField(rig, field, String(wanted), (value) => value === wanted),
);
step('the client asks for a(n) {word} of at most {int}', (rig, field: string, most: number) =>
  expectField(rig, field, `of at most ${most}`, (value) => value <= most),
);

step('the client asks for the default search', (rig) => {
  const { srIndexConf, frame } = request(rig, 'activation');
  rig.world.expect(srIndexConf !== 0xffff && `expected srIndexConf 65535, saw ${srIndexConf}`, frame);
});

for (const [name, bit] of [
  ['jumbo', JUMBO],
  ['traditional MTU', TRADITIONAL_MTU],
] as const) {
  for (const state of ['set', 'clear']) {
    step(`the ${name} bit of the Setup Request is ${state}`, (rig) => {
      const { modifierBitmap, frame } = request(rig, 'setup');
      rig.world.expect(
        ((modifierBitmap & bit) !== 0) !== (state === 'set') && `modifierBitmap is ${modifierBitmap}`,
        frame,
      );
    });
  }
}

step('its Setup Requests share mcIdent and mcCount, and have each their own mcIndex', async (rig) => {
  await rig.pause(500 * MILLISECOND);
  const first = request(rig, 'setup');
  const all = rig.exchange.from('client', 'setup');
  const odd = all.find(({ mcIdent, mcCount }) => mcIdent !== first.mcIdent || mcCount !== rig.wishes.connections);
  const indexes = new Set(all.map(({ mcIndex }) => mcIndex));
  const fault = odd
    ? `mcIdent is ${odd.mcIdent} and mcCount ${odd.mcCount}`
    : indexes.size !== first.mcCount && `${indexes.size} values of mcIndex came`;
  rig.world.expect(fault, (odd ?? first).frame);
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

function measured(rig: UdpstpRig): BitRate[] {
  const rates = rig.measurements()?.subIntervals.map(({ ipCapacityMbps }) => ipCapacityMbps * MBIT) ?? [];
  if (rates.length === 0) throw new Undecided('no sub-interval was reported');
  return rates;
}

function expectRate(rig: UdpstpRig, what: string, rate: BitRate, tolerance: number, expected: BitRate): void {
  const { maxRate = Infinity, bandwidthLimit = Infinity } = rig.stage.options;
  if (Math.min(maxRate, bandwidthLimit * MBIT) < expected)
    throw new NotApplicable('the subject is limited to less than the capacity of the path');
  const off = Math.abs(rate / expected - 1) > tolerance + rig.stage.measuringError();
  rig.world.expect(
    off && `expected ${what} of ${formatRate(expected)}, measured ${formatRate(rate)}`,
    undefined,
    'udpstp.rate.finds-capacity',
  );
}

step('the measured capacity is within {percent} of {rate}', (rig, tolerance: number, expected: BitRate) =>
  expectRate(rig, 'a capacity', Math.max(...measured(rig)), tolerance, expected),
);
step('the last sub-interval measures within {percent} of {rate}', (rig, tolerance: number, expected: BitRate) =>
  expectRate(rig, 'a last sub-interval', measured(rig).at(-1) ?? 0, tolerance, expected),
);
step('no sub-interval measures more than that limit', (rig) => {
  const [rate, limit] = [Math.max(...measured(rig)), rig.stage.options.maxRate ?? 0];
  if (limit * 1.2 > (rig.path.rate ?? Infinity))
    throw new NotApplicable('the limit is not below the capacity of the path');
  rig.world.expect(
    rate > limit * (1.02 + rig.stage.measuringError()) &&
      `it sent ${formatRate(rate)}; its limit is ${formatRate(limit)}`,
  );
});
