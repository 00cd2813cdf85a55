// Then steps that look at the wire. A fault counts against the scenario's first requirement tag.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { type BitRate, formatDuration, formatRate, type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import { LAYOUTS, timeOf } from '../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, describeRefusal, INDEX_IS_START, REFUSAL, STOP2 } from '../../src/suites/udpstp/protocol.js';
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
  const [malformed] = fixture.exchange
    .malformedFrom('server')
    .filter(({ length }) => length >= LAYOUTS[pdu.kind].size - 1);
  const response = await responseTo(fixture, pdu);
  const answer = response ? `code ${response.cmdResponse}` : malformed && `a datagram of ${malformed.length} octets`;
  fixture.world.expect(answer && `the ${pdu.name} was answered with ${answer}`, (response ?? malformed)?.frame);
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

step('a refusal should have code {int}', ({ exchange, world }, code: number) => {
  const refusal = exchange.from('server', 'setup').find(({ cmdResponse }) => cmdResponse !== ACKNOWLEDGED);
  if (!refusal || refusal.cmdResponse === code) return;
  excuseBusyServer(exchange);
  const fault = `expected ${describeRefusal(code)}, saw ${describeRefusal(refusal.cmdResponse)}`;
  world.decide('udpstp.setup.refusal-code', fault, refusal.frame, true);
});

step('the server has signalled STOP2 by now exactly if testIntTime is over', ({ exchange, world, driver }) => {
  const { time, testIntTime, cmdResponse, frame } = activationResponse(exchange);
  if (cmdResponse !== ACKNOWLEDGED) throw new NotApplicable('the server refuses the test');
  const statuses = exchange.from('server', 'status');
  const last = statuses.find(({ testAction }) => testAction === STOP2) ?? statuses.at(-1);
  if (!last) throw new Undecided(whyNotRunning(exchange));
  const over = last.time - time - testIntTime * SECOND;
  const wrong = last.testAction === STOP2 ? over < -2 * driver.vantage.slack : over > SECOND + 2 * driver.vantage.slack;
  const fault = `testAction is ${last.testAction} after ${formatDuration(last.time - time)}, but the response in frame ${frame} has testIntTime ${testIntTime}`;
  world.decide('udpstp.stop.server-signals', wrong && fault, last.frame);
});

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

step('the subject repeats the time of no Status PDU that it had to ignore', ({ exchange, world, peer }) => {
  const { spduTime_sec: at } = LAYOUTS.status.offsets;
  const { loads } = exchange;
  for (const { data, frame } of exchange.malformedFrom(peer).filter((packet) => packet.data.length >= at + 8)) {
    const time = timeOf(data.readUInt32BE(at), data.readUInt32BE(at + 4));
    const load = loads.find(({ echo }) => echo === time);
    const fault = `it repeats the time of the Status PDU in frame ${frame}, which has the wrong size or pduId`;
    world.decide('udpstp.status.ignore-invalid', load && fault, load?.frame);
  }
});

step('the subject acts on the PDUs of its peer', async (fixture) => {
  const { exchange, world, subject } = fixture;
  const acted = (): boolean =>
    exchange.from(subject, 'status').some(({ tiRxDatagrams }) => tiRxDatagrams > 0) ||
    (exchange.from(fixture.peer, 'status').length > 0 && exchange.loads.some(({ echo }) => echo > 0));
  if (exchange.running) await fixture.wait(acted, SECOND);
  if (subject === 'server') excuseBusyServer(exchange);
  world.expect(
    !acted() && (exchange.running ? `the ${subject} ignores the test traffic of its peer` : whyNotRunning(exchange)),
  );
});

step('the subject has filled checkSum', ({ exchange, subject }) => {
  if (exchange.from(subject, 'setup').every(({ checkSum }) => checkSum === 0))
    throw new NotApplicable('the subject verifies the optional checkSum, but does not fill it');
});

step('the server accepts every Setup Request', async (fixture) => {
  await fixture.pause(200 * MILLISECOND);
  const { exchange, world } = fixture;
  excuseBusyServer(exchange);
  const refusal = exchange.from('server', 'setup').find(({ cmdResponse }) => cmdResponse !== ACKNOWLEDGED);
  if (refusal && exchange.from('server', 'setup').every(({ cmdResponse }) => cmdResponse !== ACKNOWLEDGED))
    throw new NotApplicable('the server takes no test with that many connections');
  world.expect(
    refusal?.cmdResponse === REFUSAL.multiConnectionInvalid &&
      `of ${refusal.mcCount} connections, it refuses only some, such as mcIndex ${refusal.mcIndex}`,
    refusal?.frame,
  );
});

step('the server accepts both Setup Requests or neither', ({ wire, exchange, world }) => {
  const [first, second] = [wire.earlier[0]?.response('setup'), exchange.response('setup')];
  if (!first || !second) throw new Undecided('there were not two Setup Responses to compare');
  const differ = (first.cmdResponse === ACKNOWLEDGED) !== (second.cmdResponse === ACKNOWLEDGED);
  const fault = `maxBandwidth ${first.maxBandwidth} gets code ${first.cmdResponse}, but ${second.maxBandwidth} gets code ${second.cmdResponse}`;
  world.expect(differ && fault, first.frame);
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
  const limit = (parameters[field] ?? 0) - 1;
  if (field === 'srIndexConf' && response.cmdResponse === ACKNOWLEDGED && response[field] < limit)
    world.decide(world.topic, `expected srIndexConf ${limit}, its limit, saw ${response[field]}`, response.frame, true);
});

step('the server grants the {word} that was asked for', ({ exchange, world, parameters }, field: string) => {
  if (!Object.hasOwn(parameters, field)) throw new CannotJudge(`the scenario has not asked for a ${field}`);
  const name = field as keyof typeof parameters;
  const response = activationResponse(exchange);
  const refusal = response.cmdResponse !== ACKNOWLEDGED && `${name} ${parameters[name] ?? 0} was refused`;
  const change =
    response[name] !== parameters[name] && `expected ${name} ${parameters[name] ?? 0}, saw ${response[name]}`;
  world.expect(refusal || change, response.frame);
});

step('the test starts at the rate of the row that the response names', async (fixture) => {
  const first = activationResponse(fixture.exchange);
  if (first.cmdResponse !== ACKNOWLEDGED) throw new NotApplicable('the server refuses the row');
  await fixture.withdraw();
  await fixture.ask({}, { parameters: { srIndexConf: first.srIndexConf, modifierBitmap: INDEX_IS_START } });
  const [rate, named] = [bitRateOf(first.srStruct).high, startingRate(fixture.exchange).rate];
  const fault = `it starts at ${formatRate(rate)}, but row ${first.srIndexConf} is ${formatRate(named)}`;
  fixture.world.expect(rate !== named && fault, first.frame, 'udpstp.activation.starting-row');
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
    Math.abs(median - interval) > Math.min(interval / 4, 10 * MILLISECOND + interval / 50) &&
      `they come every ${formatDuration(median)}`,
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
