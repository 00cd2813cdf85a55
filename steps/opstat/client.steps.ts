// When and Then steps for the client under test, which talks to wireproof's server. client-run.ts says how a run is judged.
import { LAB_NAMES } from '../../simulators/opstat/lab.js';
import { lineByLine } from '../../simulators/opstat/pacing.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { LARGEST_SEGMENT } from '../../src/core/link.js';
import { formatDuration } from '../../src/core/units.js';
import { CODE, isVerb } from '../../src/suites/opstat/protocol.js';
import { ClientRun, type Conduct, type Request } from './client-run.js';
import { type OpstatFixture, step } from './fixture.js';
import { loginFault, requestFaults } from './request.js';

/** Its answer fits into one segment, so that only the scenarios on that cut a line. */
const SOME_DATA = [...LAB_NAMES, '900', '1993-02-01', '09:10:00', '1993-02-01', '13:05:00'];
const A_MONTH = [...LAB_NAMES, '900', '1993-02-01', '00:00:00', '1993-02-28', '23:59:59'];

const PLAIN: Conduct = { tamperings: [] };
const ONLY_LF: Conduct = { tamperings: [], pacing: () => (line) => [line.replace('\r', '')] };
const singleLines = ({ slack }: OpstatFixture): Conduct => ({ tamperings: [], pacing: () => lineByLine(slack / 4) });

const isError = (code: number): boolean => code < 200;

async function runClient(fixture: OpstatFixture, request: Request, conduct: Conduct): Promise<ClientRun> {
  const run = await ClientRun.of(fixture.driver, request, conduct, fixture.timeout, (port) => fixture.ports.push(port));
  if (run.commands.length > 0) return run;
  if (run.events.length > 0)
    fixture.world.demand('opstat.session.login-first', 'it connects, and sends no line. A server sends no greeting');
  throw new Undecided('the client sent nothing');
}

async function begin(fixture: OpstatFixture, request: Request): Promise<void> {
  fixture.client = await runClient(fixture, request, fixture.conduct);
}

function ran({ client }: OpstatFixture): ClientRun {
  if (!client) throw new CannotJudge('the client has not run yet: a When step has to come first');
  return client;
}

/** Runs the client again, to compare. */
function control(fixture: OpstatFixture, conduct = PLAIN): Promise<ClientRun> {
  const { request } = ran(fixture);
  fixture.driver.testbed.outbound.change({ chop: undefined });
  return runClient(fixture, request.action === 'get' ? { ...request, words: SOME_DATA } : request, conduct);
}

/** A client that asks for what the server lacks is rightly refused, and shows nothing more. */
function requireOutput(run: ClientRun): void {
  if (run.after((code) => code === CODE.getStart || code === CODE.listStart)) return;
  if (run.after((code) => code === CODE.selectFailed || code === CODE.listFailed))
    throw new NotApplicable(
      "the client asks for data that wireproof's server lacks. Give its command the placeholders",
    );
  throw new Undecided('even a plain server gets no request for data from the client');
}

function requireSuccess(run: ClientRun): void {
  requireOutput(run);
  if (run.failed) throw new Undecided('the client fails with a plain server too');
}

/** Keeps a fault in reading lines, which has scenarios of its own, from being taken for another. */
async function requireSoundReading(fixture: OpstatFixture, plain: ClientRun): Promise<void> {
  const worse = ran(fixture).octets > LARGEST_SEGMENT && (await control(fixture, cutOnce(fixture))).shortfall(plain);
  if (worse) throw new Undecided('the client cannot read a line that comes in pieces');
  if (plain.flawless) return;
  for (const conduct of [singleLines(fixture), ONLY_LF])
    if (plain.shortfall(await control(fixture, conduct))) throw new Undecided('the client cannot read plain answers');
}

function cutOnce({ slack }: OpstatFixture): Conduct {
  return { tamperings: [], pacing: () => (line) => [line.slice(0, -5), { pause: slack / 4 }, line.slice(-5)] };
}

/** What the conduct of the server has cost the client. */
async function shortfall(fixture: OpstatFixture, aboutReading = false): Promise<string | undefined> {
  const run = ran(fixture);
  if (run.flawless) return undefined;
  const plain = await control(fixture);
  const fault = run.shortfall(plain);
  if (fault === undefined) requireSuccess(plain);
  else if (!aboutReading) await requireSoundReading(fixture, plain);
  return fault && `${fault}, which is not so with a plain server`;
}

async function requireShownValues(fixture: OpstatFixture): Promise<void> {
  if (fixture.driver.settings.showsValues) return;
  const plain = await control(fixture);
  requireSuccess(plain);
  if (plain.shown.length === 0)
    throw new NotApplicable('the client does not show the values, on standard output or in {file}');
}

/** A message may well quote the last line that has come. */
function keeps({ shown, marks }: ClientRun): boolean {
  return shown.length > 1 || (marks.length > 1 && shown[0] === marks[0]);
}

step('the client under test fetches some data', (fixture) => begin(fixture, { action: 'get', words: SOME_DATA }));
step('the client under test fetches the data of a month', (fixture) =>
  begin(fixture, { action: 'get', words: A_MONTH }),
);
step('the client under test lists some data', (fixture) =>
  begin(fixture, { action: 'list', words: LAB_NAMES.slice(0, 3) }),
);

step('the client fares as well as with a plain server', async (fixture) => fixture.expect(await shortfall(fixture)));
// The server is at fault here, and a client may say so by its exit status.
step('the client overlooks them', async (fixture) => {
  ran(fixture).status = undefined;
  fixture.expect(await shortfall(fixture));
});
step('the client gets the tag that it was given', async (fixture) => fixture.expect(await shortfall(fixture)));

for (const [text, cause] of [
  ['puts the pieces together', 'when a read ends within a line'],
  ['waits for the rest of the answer', 'when an answer takes several reads'],
] as const) {
  step(`the client ${text}`, async (fixture) => {
    const fault = await shortfall(fixture, true);
    fixture.expect(fault && `${cause}, ${fault}`);
  });
}

for (const [text, conduct, cause] of [
  ['each line comes by itself', singleLines, 'when one read holds several lines'],
  ['the lines end without CR', () => ONLY_LF, 'when the lines end with CR and LF'],
] as const) {
  step(`the client fares as well as when ${text}`, async (fixture) => {
    const run = ran(fixture);
    const fault = run.flawless ? undefined : run.shortfall(await control(fixture, conduct(fixture)));
    if (fault === undefined) requireSuccess(run);
    fixture.expect(fault && `${cause}, ${fault}`);
  });
}

step('the client has lost nothing by that', async (fixture) => {
  const [verb] = fixture.ignored;
  const run = ran(fixture);
  const fault = verb && (run.marks.length === 0 ? 'it never gets the data' : await shortfall(fixture));
  fixture.expect(fault && `it sends ${verb} before the answer to the command before; if that is ignored, ${fault}`);
});

step('the client goes on after each success', async (fixture) => {
  const run = ran(fixture);
  const stop = [CODE.loginAccepted, CODE.selected].find((success) =>
    run.after((code) => code === success)?.every((verb) => verb === 'EXIT'),
  );
  if (stop !== undefined) await requireSoundReading(fixture, run);
  else if (run.sent('GET').length === 0) requireOutput(run);
  fixture.expect(stop !== undefined && `it does not go on after ${stop}, as if that were no success`);
});

step('its GET names the tag of its SELECT', (fixture) => {
  const run = ran(fixture);
  if (run.sent('GET').length === 0) requireOutput(run);
  fixture.expect(run.strayTag, 'opstat.select.client-remembers');
});

step('the client gives its user all that has come', async (fixture) => {
  const run = ran(fixture);
  const { marks, shown, lines, linesLacking } = run;
  requireOutput(run);
  const missing = marks.find((mark) => !shown.includes(mark));
  // Few values may be a summary, such as the peaks.
  const few = 2 * shown.length < marks.length;
  if (few && !run.status && !fixture.driver.settings.showsValues)
    throw new NotApplicable('the client does not show the values, on standard output or in {file}');
  if (missing) await requireSoundReading(fixture, run);
  // One that copies nine lines in ten means to copy them all.
  const [line] = 10 * linesLacking.length <= lines.length ? linesLacking : [];
  fixture.expect(
    (missing && `its output has ${shown.length} of ${marks.length} values, and lacks ${missing}`) ??
      (line && `it copies the data to its output, but for the line ${run.quote(line)}`),
  );
});

step('the client asks for what it was told to', (fixture) => {
  const run = ran(fixture);
  const { request, zone } = run.endless ? { request: run.endless } : requestFaults(run, fixture.driver);
  fixture.expect(request, 'opstat.client.translates-request');
  if (run.request.action === 'get' && !run.endless) fixture.expect(zone, 'opstat.select.client-gmt');
});

step('the client logs in as it was told to', (fixture) => fixture.expect(loginFault(ran(fixture), fixture.driver)));

step('the client sends only the commands of the RFC', (fixture) => {
  const run = ran(fixture);
  const stray = run.after((code) => code === CODE.loginAccepted)?.find((verb) => !isVerb(verb) || verb === 'LOGIN');
  fixture.expect(stray && `after the login it sends ${run.quote(stray)}, which a server has to ignore`);
});

step('the client has sent {word}', (fixture, verb: string) => {
  if (ran(fixture).sent(verb).length === 0) throw new NotApplicable(`the client sends no ${verb}`);
});

function afterError(fixture: OpstatFixture): string[] {
  const run = ran(fixture);
  const verbs = run.after(isError);
  if (verbs) return verbs;
  requireOutput(run);
  throw new NotApplicable('the client does not send the command that was to fail');
}

step('the client does not go on to {word}', (fixture, verb: string) => {
  const verbs = afterError(fixture);
  fixture.expect(
    ran(fixture).endless ?? (verbs.includes(verb) && `it goes on with ${verb}, as if there had been no error`),
  );
});

step('the client waits for nothing more', async (fixture) => {
  afterError(fixture);
  const run = ran(fixture);
  const waits = !run.left && (await control(fixture)).left;
  fixture.expect(run.endless ?? (waits && 'it goes on waiting, as if the error had not ended the answer'));
  if (run.mute && run.status === 0)
    fixture.suspect(
      'it keeps the error from its user: it prints nothing, and exits with status 0',
      'opstat.client.passes-on',
    );
});

step('the client keeps none of the data', async (fixture) => {
  const run = ran(fixture);
  afterError(fixture);
  requireOutput(run);
  // That it shows nothing proves something only if the data would have been seen.
  if (!keeps(run)) await requireShownValues(fixture);
  fixture.expect(keeps(run) && 'its output holds the data that the error took back');
});

function requireInterruption(fixture: OpstatFixture): ClientRun {
  const run = ran(fixture);
  if (fixture.interruption !== undefined) return run;
  requireOutput(run);
  throw new NotApplicable('the client asks for less than three lines');
}

step('the client does not take that for the end of the output', async (fixture) => {
  const run = requireInterruption(fixture);
  const what = `the output was cut off ${fixture.interruption ?? ''}`;
  if (keeps(run)) {
    // After the last keyword the output is whole by the grammar, and only its confirmation is missing.
    if (run.status) fixture.suspect(`${what}, and it keeps that part, though it exits with status ${run.status}`);
    else if (fixture.interruption === 'before the last code') fixture.suspect(`${what}, and it keeps it unconfirmed`);
    else fixture.expect(`${what}, and it gives that part to its user as if it were whole`);
  } else if (run.ended === false && run.events.length === 1 && (await control(fixture)).ended)
    fixture.suspect(`${what}, and ${formatDuration(fixture.timeout)} later it has neither ended nor called again`);
  else {
    await requireShownValues(fixture);
    fixture.suspect(run.endless);
  }
});

step('the client gives its user all of the output or none', async (fixture) => {
  const run = requireInterruption(fixture);
  const partial = keeps(run) && !run.status && run.shown.length < run.marks.length;
  if (run.shown.length === 0) await requireShownValues(fixture);
  const fault = partial && (await shortfall(fixture));
  fixture.expect(fault && `it takes a pause for the end: ${fault}`);
});
