// Steps for the start and the end of a session with the server under test.
import { CannotJudge } from '../../src/core/errors.js';
import { formatDuration } from '../../src/core/units.js';
import { CODE } from '../../src/suites/opstat/protocol.js';
import { loginLines } from '../../simulators/opstat/client.js';
import { NotApplicable, Undecided } from '../outcomes.js';
import { type OpstatRig, step } from './rig.js';
import { describeAnswer } from './visit.js';

const STRANGER = 'wireproof-nobody';
const WRONG_PASSWORD = 'not-the-password';

async function tryLogin(rig: OpstatRig, user: string, method: string, secret: string): Promise<void> {
  const first = await rig.ask(`LOGIN "${user}" "${method}"`);
  if (first.outcome === 'challenge') await rig.ask(`AUTH "${secret}"`);
}

function tryWrongPassword(rig: OpstatRig): Promise<void> {
  const { user, password } = rig.stage.login;
  if (password === undefined) throw new NotApplicable('the login of the profile has no password');
  return tryLogin(rig, user, 'password', WRONG_PASSWORD);
}

async function logIn(rig: OpstatRig): Promise<void> {
  await rig.connect();
  const [request, proof] = loginLines(rig.stage.login);
  if ((await rig.ask(request)).outcome === 'challenge') await rig.ask(proof);
  if (rig.answer.reply?.code !== CODE.loginAccepted)
    throw new Undecided(`the login led to ${describeAnswer(rig.answer)}`);
}

step('a(nother) client connects to the server under test', (rig) => rig.connect());
step('a(nother) client logs in to the server under test', logIn);

step('it logs in as an unknown user', (rig) => tryLogin(rig, STRANGER, 'password', WRONG_PASSWORD));
step('it logs in with a wrong password', tryWrongPassword);
step('it logs in as {string} with the type {string}', (rig, user: string, method: string) =>
  tryLogin(rig, user, method, 'wireproof'),
);
step('it logs in with the type {string}', (rig, method: string) =>
  tryLogin(rig, rig.stage.login.user, method, WRONG_PASSWORD),
);
step('it has been challenged', async (rig) => {
  const answer = await rig.ask(loginLines(rig.stage.login)[0]);
  if (answer.outcome !== 'challenge') throw new Undecided(`the LOGIN led to ${describeAnswer(answer)}`);
});

step('it sends {string}', async (rig, line: string) => {
  rig.visit.send(line);
  rig.answers.push(await rig.visit.next(rig.promptly));
});
step('it asks {string}', (rig, line: string) => rig.ask(line));
step('it closes its side of the connection', (rig) => rig.visit.end());
step('it resets the connection', (rig) => rig.visit.reset());

step('the answer is {int}', (rig, code: number) =>
  rig.expect(rig.answer.reply?.code !== code && `expected ${code}, saw ${describeAnswer(rig.answer)}`),
);
step('the answer is an error', (rig) =>
  rig.expect(!rig.answer.reply?.error && `expected an error, saw ${describeAnswer(rig.answer)}`),
);
step('the login is refused', (rig) => {
  const { reply } = rig.answer;
  // Which error it has to be is for the judge.
  rig.expect(!reply?.error && `expected 110, saw ${describeAnswer(rig.answer)}`);
});

step('the server closes the connection', async (rig) => {
  const id = rig.world.requirements.find((each) => /\.closes/.test(each));
  const closed = await rig.visit.awaitClose(rig.promptly);
  rig.expect(!closed && `the connection is still open after ${formatDuration(rig.promptly)}`, id);
});

step('both refusals read the same', (rig) => {
  const refusals = rig.answers.filter(({ reply }) => reply?.error);
  if (refusals.length !== 2)
    throw rig.answers.length < 2
      ? new CannotJudge('two logins have to come first')
      : new Undecided('not both logins were refused');
  // A text may well name the user, or hold a time or a serial number.
  const [first, second] = refusals.map(({ reply }) =>
    reply?.text
      ?.replaceAll(STRANGER, '')
      .replaceAll(rig.stage.login.user, '')
      .replace(/\w*\d\w*/g, ''),
  );
  rig.expect(first !== second && 'the text of 110 for an unknown user differs from that for a wrong password');
});
