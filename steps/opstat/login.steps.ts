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

function passwordOf({ driver }: OpstatFixture): string {
  const { password } = driver.settings.login;
  if (password === undefined) throw new NotApplicable('the login of the profile has no password');
  return password;
}

/** Some systems look only at the first eight characters of a password. */
const WRONG_PASSWORDS: Record<string, (password: string) => string> = {
  'a wrong password': () => WRONG_PASSWORD,
  'an empty password': () => '',
  'the start of the password': (password) => password.slice(0, Math.min(password.length - 1, 4)),
  'more than the password': (password) => (password.length < 8 ? `${password}w` : `w${password}`),
};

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
step('it logs in as an unknown user, with the password of a known one', (fixture) =>
  tryLogin(fixture, STRANGER, 'password', passwordOf(fixture)),
);
for (const [text, wrong] of Object.entries(WRONG_PASSWORDS)) {
  step(`it logs in with ${text}`, (fixture) =>
    tryLogin(fixture, fixture.driver.settings.login.user, 'password', wrong(passwordOf(fixture))),
  );
}
step('it logs in with the type {string}, and the right password', (fixture, method: string) =>
  tryLogin(fixture, fixture.driver.settings.login.user, method, passwordOf(fixture)),
);
step('it logs in as the {word} user with the type "none"', (fixture, which: string) => {
  const { login, admitsNone } = fixture.driver.settings;
  if (admitsNone) throw new NotApplicable('the profile declares admitsNone');
  if (which !== 'unknown') passwordOf(fixture);
  return tryLogin(fixture, which === 'unknown' ? STRANGER : login.user, 'none', 'wireproof');
});
step('the login is not accepted', (fixture) =>
  fixture.expect(
    fixture.answer.reply?.code === CODE.loginAccepted &&
      'it accepts the login without a password. If it is meant to, declare options.admitsNone',
  ),
);
step('it logs in with control characters in its name', async (fixture) => {
  const { login } = fixture.driver.settings;
  fixture.answers.push(await fixture.peer.logIn({ ...login, user: login.user.replace(/.?/, '$&\x07') }));
});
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

/** A text may well name the user, or hold a time or a serial number. */
function wording({ driver }: OpstatFixture, text: string): string {
  return text
    .replaceAll(STRANGER, '')
    .replaceAll(driver.settings.login.user, '')
    .replace(/\w*\d\w*/g, '');
}

step('both refusals read the same', (fixture) => {
  const refusals = fixture.answers.filter(({ reply }) => reply?.error);
  if (refusals.length !== 2)
    throw fixture.answers.length < 2
      ? new CannotJudge('two logins have to come first')
      : new Undecided('not both logins were refused');
  const [first, second] = refusals.map(({ reply }) => wording(fixture, reply?.text ?? ''));
  fixture.expect(first !== second && 'the text of 110 for an unknown user differs from that for a wrong password');
});

step('an unknown user is challenged in the same words as a known one', async (fixture) => {
  const { user } = fixture.driver.settings.login;
  const challenges: string[] = [];
  passwordOf(fixture);
  for (const name of [user, user, STRANGER]) {
    await fixture.connect();
    const answer = await fixture.ask(`LOGIN "${name}" "password"`);
    if (answer.challenge === undefined) throw new Undecided(`the LOGIN led to ${describeAnswer(answer)}`);
    challenges.push(wording(fixture, answer.challenge));
  }
  const [known, again, unknown] = challenges;
  if (known !== again) throw new NotApplicable('the challenge is another one each time');
  fixture.expect(unknown !== known && 'the challenge for an unknown user differs from that for a known one');
});
