// Steps for the start and the end of a session with the server under test.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { formatDuration } from '../../src/core/units.js';
import { CODE } from '../../src/suites/opstat/protocol.js';
import { loginLines } from '../../simulators/opstat/client.js';
import { type OpstatFixture, step } from './fixture.js';
import { describeAnswer } from '../../simulators/opstat/scripted-client.js';

const STRANGER = 'wireproof-nobody';
const WRONG_PASSWORD = 'not-the-password';

async function tryLogin(fixture: OpstatFixture, user: string, method: string, secret: string): Promise<void> {
  const first = await fixture.ask(`LOGIN "${user}" "${method}"`);
  if (first.outcome === 'challenge') await fixture.ask(`AUTH "${secret}"`);
}

function tryWrongPassword(fixture: OpstatFixture): Promise<void> {
  const { user, password } = fixture.driver.settings.login;
  if (password === undefined) throw new NotApplicable('the login of the profile has no password');
  return tryLogin(fixture, user, 'password', WRONG_PASSWORD);
}

async function logIn(fixture: OpstatFixture): Promise<void> {
  await fixture.connect();
  const [request, proof] = loginLines(fixture.driver.settings.login);
  if ((await fixture.ask(request)).outcome === 'challenge') await fixture.ask(proof);
  if (fixture.answer.reply?.code !== CODE.loginAccepted)
    throw new Undecided(`the login led to ${describeAnswer(fixture.answer)}`);
}

step('a(nother) client connects to the server under test', (fixture) => fixture.connect());
step('a(nother) client logs in to the server under test', logIn);

step('it logs in as an unknown user', (fixture) => tryLogin(fixture, STRANGER, 'password', WRONG_PASSWORD));
step('it logs in with a wrong password', tryWrongPassword);
step('it logs in as {string} with the type {string}', (fixture, user: string, method: string) =>
  tryLogin(fixture, user, method, 'wireproof'),
);
step('it logs in with the type {string}', (fixture, method: string) =>
  tryLogin(fixture, fixture.driver.settings.login.user, method, WRONG_PASSWORD),
);
step('it has been challenged', async (fixture) => {
  const answer = await fixture.ask(loginLines(fixture.driver.settings.login)[0]);
  if (answer.outcome !== 'challenge') throw new Undecided(`the LOGIN led to ${describeAnswer(answer)}`);
});

step('it sends {string}', async (fixture, line: string) => {
  fixture.peer.send(line);
  fixture.answers.push(await fixture.peer.next(fixture.promptly));
});
step('it asks {string}', (fixture, line: string) => fixture.ask(line));
step('it closes its side of the connection', (fixture) => fixture.peer.end());
step('it resets the connection', (fixture) => fixture.peer.reset());

step('the answer is {int}', (fixture, code: number) =>
  fixture.expect(fixture.answer.reply?.code !== code && `expected ${code}, saw ${describeAnswer(fixture.answer)}`),
);
step('the answer is an error', (fixture) =>
  fixture.expect(!fixture.answer.reply?.error && `expected an error, saw ${describeAnswer(fixture.answer)}`),
);
step('the login is refused', (fixture) => {
  const { reply } = fixture.answer;
  // Which error it has to be is for the judge.
  fixture.expect(!reply?.error && `expected 110, saw ${describeAnswer(fixture.answer)}`);
});

step('the server closes the connection', async (fixture) => {
  const id = fixture.world.requirements.find((each) => /\.closes/.test(each));
  const closed = await fixture.peer.awaitClose(fixture.promptly);
  fixture.expect(!closed && `the connection is still open after ${formatDuration(fixture.promptly)}`, id);
});

step('both refusals read the same', (fixture) => {
  const refusals = fixture.answers.filter(({ reply }) => reply?.error);
  if (refusals.length !== 2)
    throw fixture.answers.length < 2
      ? new CannotJudge('two logins have to come first')
      : new Undecided('not both logins were refused');
  // A text may well name the user, or hold a time or a serial number.
  const [first, second] = refusals.map(({ reply }) =>
    reply?.text
      ?.replaceAll(STRANGER, '')
      .replaceAll(fixture.driver.settings.login.user, '')
      .replace(/\w*\d\w*/g, ''),
  );
  fixture.expect(first !== second && 'the text of 110 for an unknown user differs from that for a wrong password');
});
