// Given steps: how the subject and our own peer are set. When steps: what they do.
import { CannotJudge, NotApplicable, suggest } from '../../src/core/errors.js';
import { type BitRate, MBIT, type Micros, SECOND } from '../../src/core/units.js';
import { LAB_KEY } from '../../src/suites/udpstp/keys.js';
import type { SubjectOptions } from '../../src/suites/udpstp/profile.js';
import { ALGORITHM, type Direction, INDEX_IS_START, type Role } from '../../src/suites/udpstp/protocol.js';
import { holdingReport, LIGHT_RATE } from '../../simulators/udpstp/script.js';
import { DEFAULT_PARAMETERS, RATE_CAP, type TestParameters } from '../../simulators/udpstp/settings.js';
import { SHORT_TEST, step, type UdpstpFixture } from './fixture.js';

const MOST_CONNECTIONS_TRIED = 500;

/** The numbers are for a subject that can be set. One that declares its own is tested with those. */
const OPTIONS: [phrase: string, name: keyof SubjectOptions, value: boolean | number][] = [
  ['is not set to authentication mode 2', 'mode2', false],
  ['uses the optional checkSum', 'checksum', true],
  ['is not in troubleshooting mode', 'troubleshooting', false],
  ['is in troubleshooting mode', 'troubleshooting', true],
  ['is set to the traditional MTU', 'traditionalMtu', true],
  ['is set to a random payload', 'randomPayload', true],
  ['limits a test to 5 seconds', 'maxDuration', SHORT_TEST],
  ['takes the key for that of an operator', 'operatorKey', true],
  ['takes the key for that of a consumer', 'operatorKey', false],
  ['has a bandwidth limit', 'bandwidthLimit', 100],
  ['limits its connections', 'maxConnections', 4],
  ['limits the duration of a test', 'maxDuration', 30],
  ['limits its rate', 'maxRate', 10 * MBIT],
  ['limits the row that a client may ask for', 'maxRateIndex', 8],
];
for (const [phrase, name, value] of OPTIONS)
  step(`the {role} under test ${phrase}`, ({ driver }) =>
    driver.need(name, value, Number(value) / (name === 'maxRate' ? MBIT : 1)),
  );

step('the {role} under test is set against jumbo datagrams', ({ driver }) => {
  if (driver.offer('noJumbo')) driver.settings.options.jumbo = false;
  else driver.need('jumbo', false);
});

step('the client under test has its default settings', ({ driver }) => {
  driver.need('jumbo', true);
  driver.need('traditionalMtu', false);
  if (driver.settings.options.randomPayload) driver.need('randomPayload', false);
});

step('both ends use authentication mode 2', ({ driver, peerSettings }) => {
  driver.need('mode2', true);
  peerSettings.authMode = 2;
});
step('the peer fills the optional checkSum', ({ peerSettings }) => (peerSettings.checksum = true));
step('the load is light', (fixture) => {
  const status = fixture.peer === 'server' ? () => ({ srStruct: LIGHT_RATE }) : () => holdingReport(fixture.granted);
  fixture.script = { load: LIGHT_RATE, firstRate: LIGHT_RATE, status };
});
step(
  'the peer sends at most {rate}',
  ({ peerSettings, realTime }, rate: BitRate) => (peerSettings.maxRate = realTime ? Math.min(rate, RATE_CAP) : rate),
);
step(
  'the clock of the peer is {int} s ahead',
  ({ clockError }, seconds: number) => (clockError.offset = seconds * SECOND),
);
step('the clock of the peer gains {int} ppm', ({ clockError }, drift: number) => (clockError.drift = drift));

function twoKeys({ driver, realTime }: UdpstpFixture): {
  first: { id: number; key: string };
  second: { id: number; key: string };
} {
  const { keys } = driver.settings;
  if (!realTime)
    driver.settings.keys = [
      { id: 1, key: LAB_KEY },
      { id: 2, key: 'lab-key-2' },
    ];
  else if (keys.some(({ id }) => id === undefined) || new Set(keys.map(({ key }) => key)).size < 2)
    throw new NotApplicable('the profile has no key file with two keys');
  const [first, second] = driver.settings.keys.filter(
    ({ key }, index, all) => all.findIndex((other) => other.key === key) === index,
  );
  return {
    first: { id: first?.id ?? 0, key: first?.key ?? '' },
    second: { id: second?.id ?? 0, key: second?.key ?? '' },
  };
}

function signAs({ peerSettings }: UdpstpFixture, id: number, key: string): void {
  Object.assign(peerSettings, { keyId: id, keys: [{ id, key }] });
}

step('the client uses the second key of the key table', (fixture) => {
  const { second } = twoKeys(fixture);
  signAs(fixture, second.id, second.key);
});
step('the client uses the first key under the keyId of the second', (fixture) => {
  const { first, second } = twoKeys(fixture);
  signAs(fixture, second.id, first.key);
});
step('the client uses the first key under a keyId that the key table lacks', (fixture) => {
  const { first } = twoKeys(fixture);
  const unused = Array.from({ length: 256 }, (_, id) => id).findLast((id) =>
    fixture.driver.settings.keys.every((entry) => entry.id !== id),
  );
  if (unused === undefined) throw new NotApplicable('the key table has every keyId');
  signAs(fixture, unused, first.key);
});

function setParameter({ parameters }: Pick<UdpstpFixture, 'parameters'>, field: string, value: number): void {
  const fields = Object.keys(DEFAULT_PARAMETERS);
  if (!fields.includes(field))
    throw new CannotJudge(`${field} is not a parameter of a test. ${suggest(field, fields)}`);
  parameters[field as keyof TestParameters] = value;
}

function startingAt(row: number): Partial<TestParameters> {
  return { srIndexConf: row, modifierBitmap: INDEX_IS_START };
}

step('the client asks for {word} {int}', setParameter);
step('the server coerces {word} to {int}', setParameter);
step('the test has {word} {int}', setParameter);
step('the client tries for {word} {int}', ({ wishes }, field: string, value: number) =>
  setParameter({ parameters: wishes }, field, value),
);
step('the client wants a {int} second test', ({ request }, seconds: number) => (request.duration = seconds));
step('the client asks for algorithm C', ({ parameters }) => (parameters.rateAdjAlgo = ALGORITHM.C));
step('the client asks for the fixed rate of row {int}', ({ parameters }, row: number) =>
  Object.assign(parameters, { srIndexConf: row, modifierBitmap: 0 }),
);
step('the client asks to start at row {int}', ({ parameters }, row: number) =>
  Object.assign(parameters, startingAt(row)),
);
step('the client asks to start one row above that limit', ({ parameters, driver }) =>
  Object.assign(parameters, startingAt((driver.settings.options.maxRateIndex ?? 0) + 1)),
);
step(
  'the client asks for one second more than that limit',
  ({ parameters, driver }) =>
    (parameters.testIntTime = Math.min((driver.settings.options.maxDuration ?? 0) + 1, 0xffff)),
);
for (const [phrase, less] of [
  ['that limit', 0],
  ['one less than that limit', 1],
] as const) {
  step(`the client asks for a testIntTime of ${phrase}`, ({ parameters, driver }) => {
    parameters.testIntTime = Math.max(
      driver.declared('maxDuration') - less,
      Math.min(driver.declared('maxDuration'), SHORT_TEST),
    );
  });
  step(`the client asks for a starting row of ${phrase}`, ({ parameters, driver }) =>
    Object.assign(parameters, startingAt(driver.declared('maxRateIndex') - less)),
  );
}
step('the client opens {int} connections', ({ request }, count: number) => (request.connections = count));
step(
  'the client states a maxBandwidth of {rate}',
  ({ request }, rate: BitRate) => (request.maxBandwidth = Math.ceil(rate / MBIT)),
);
step('the client states no maxBandwidth', ({ request }) => (request.maxBandwidth = 0));
step(
  'each client states the whole limit as its maxBandwidth',
  ({ request, driver }) => (request.maxBandwidth = driver.settings.options.bandwidthLimit),
);
step('each client states half the limit as its maxBandwidth', ({ request, driver }) => {
  if (driver.declared('bandwidthLimit') < 4) throw new NotApplicable('the bandwidth limit is too small to be halved');
  request.maxBandwidth = driver.declared('bandwidthLimit') >> 1;
});
step(
  'the client states 1 Mbit\\/s more than the limit',
  ({ request, driver }) => (request.maxBandwidth = (driver.settings.options.bandwidthLimit ?? 0) + 1),
);

function runTest(fixture: UdpstpFixture, seconds: number, direction: Direction): Promise<void> {
  if (seconds < 1 || seconds > 600) throw new CannotJudge('a test in a scenario lasts from 1 to 600 seconds');
  return fixture.run(direction, seconds);
}

step('a client runs a {int} second {direction} test against the server under test', runTest);
step('the client under test runs a {int} second {direction} test against a server', runTest);
for (const part of ['sends', 'receives'] as const) {
  step(`the {role} under test ${part} the load of a {int} second test`, (fixture, _role: Role, seconds: number) =>
    runTest(fixture, seconds, fixture.directionIn(part)),
  );
  step(`the {role} under test ${part} load for {time}`, (fixture, _role: Role, time: Micros) =>
    fixture.run(fixture.directionIn(part), Math.max(SHORT_TEST, Math.ceil(time / SECOND) + 1), time),
  );
}

step('a(nother) client asks the server under test for a test', (fixture) => fixture.ask());
step('the client under test asks a server for a test', (fixture) => fixture.ask());
step('the {role} under test goes through the control phase', (fixture) => fixture.ask());
step(
  'the {role} under test goes through the control phase of a(n) {direction} test',
  (fixture, _role: Role, direction: Direction) => fixture.ask({ direction }),
);
step('another client asks for a(n) {direction} test of {rate}', (fixture, direction: Direction, rate: BitRate) =>
  fixture.ask({ direction, maxBandwidth: Math.ceil(rate / MBIT) }),
);
step('another client asks to start at row {int}', (fixture, row: number) =>
  fixture.ask({}, { parameters: startingAt(row) }),
);
step('{time} go(es) by', (fixture, time: Micros) => fixture.pause(time));
step('the same Setup Request is sent again from another port', (fixture) => fixture.resendSetupRequest());

step('clients ask the server under test for one connection more than that', async (fixture) => {
  const wanted = (fixture.driver.settings.options.maxConnections ?? 0) + 1;
  if (wanted > MOST_CONNECTIONS_TRIED)
    throw new NotApplicable(`wireproof opens at most ${MOST_CONNECTIONS_TRIED} connections`);
  await fixture.ask({}, { maxBandwidth: Math.min(fixture.driver.settings.options.bandwidthLimit ?? 0, 1) }, wanted);
});
