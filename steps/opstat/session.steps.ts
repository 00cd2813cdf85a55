// Steps for what the server under test has to live through: odd input, commands in pieces, and connections that drop.
import { loginLines } from '../../simulators/opstat/client.js';
import { type Pacing, withinLines } from '../../simulators/opstat/pacing.js';
import { type Answer, describeAnswer, type ScriptedClient } from '../../simulators/opstat/scripted-client.js';
import { Undecided } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import { CODE, ENCODING, lineOf, NAME_FIELDS, tagOf, withWildcards } from '../../src/suites/opstat/protocol.js';
import { type OpstatFixture, step } from './fixture.js';

const ODD_LINES = [
  '',
  '   ',
  '"',
  '\xff\xfe \xe9t\xe9',
  'GET "t1 1404',
  'GET %s%n%x {0}',
  'LIST ( [ \\ + ? * * * *',
  "SELECT \xe9 ' %n .. -1 1993-02-01 00:00:00 1993-02-01 01:00:00",
  'SELECT a b c d 0 0000-00-00 00:00:00 9999-99-99 99:99:99',
];

const outline = (answer: Answer): string =>
  describeAnswer(answer) + (answer.content.length > 0 ? ` after ${answer.content.length} lines` : '');

/** Each command after the login, with an outline of its answer. It stops at one that gets none. */
async function tour(fixture: OpstatFixture, ask: (line: string) => Promise<Answer>): Promise<[string, string][]> {
  const { words } = fixture.testData;
  const outlines: [string, string][] = [];
  let tag = '';
  for (const verb of ['LIST', 'SELECT', 'STATUS', 'GET']) {
    const args = { LIST: withWildcards(words.slice(0, NAME_FIELDS - 1)), SELECT: words, GET: [tag, ENCODING] }[verb];
    const answer = await ask(lineOf([verb, ...(args ?? [])]));
    outlines.push([verb, outline(answer)]);
    if (!answer.reply) break;
    if (verb === 'SELECT') tag = tagOf(answer.reply) ?? '';
  }
  return outlines;
}

const PIECES: Record<string, (slack: Micros) => Pacing> = {
  'one octet at a time': (slack) => (line) => line.split('').flatMap((octet) => [{ pause: slack / 50 }, octet]),
  'cut within the lines': (slack) => withinLines(slack / 4),
};

for (const [how, pacing] of Object.entries(PIECES)) {
  step(`a session whose commands arrive ${how} gets the same answers`, async (fixture) => {
    const whole = await tour(fixture, (line) => fixture.ask(line));
    await fixture.reconnectUnjudged(pacing(fixture.slack));
    const { peer } = fixture;
    const login = await peer.logIn(fixture.driver.settings.login);
    if (login.reply?.code !== CODE.loginAccepted) {
      fixture.expect(`when a command takes several reads, the login leads to ${describeAnswer(login)}, and not to 910`);
      return;
    }
    const cut = await tour(fixture, (line) => peer.ask(line));
    const at = cut.findIndex(([, answer], index) => answer !== whole[index]?.[1]);
    const [verb, seen] = cut[at] ?? [];
    fixture.expect(
      verb && `when ${verb} takes several reads, it leads to ${seen ?? ''}, and not to ${whole[at]?.[1] ?? ''}`,
    );
  });
}

/** Passes over the answers to earlier commands. */
async function answersStatus(peer: ScriptedClient): Promise<boolean> {
  let answer = await peer.ask('STATUS');
  for (let passed = 0; answer.reply && answer.reply.verb !== 'STATUS' && passed < ODD_LINES.length; passed++)
    answer = await peer.next();
  return answer.reply?.verb === 'STATUS';
}

step('the session outlasts empty lines, stray quotes and octets outside ASCII', async (fixture) => {
  if (!(await answersStatus(fixture.peer))) throw new Undecided('the server does not answer STATUS');
  await fixture.reconnectUnjudged();
  const { peer, slack, allowance } = fixture;
  await peer.requireLogin(fixture.driver.settings.login);
  for (const line of ODD_LINES) {
    peer.send(line);
    // A command that came during another could be dropped.
    await peer.next(/^[A-Z]/.test(line) ? fixture.promptly : slack / 2 + allowance);
    if (await answersStatus(peer)) continue;
    fixture.expect(
      `after the line ${JSON.stringify(line)} it ${peer.closed ? 'closes the connection' : 'answers no more'}`,
    );
    return;
  }
  fixture.expect(undefined);
});

step('the connection is still open', (fixture) => {
  if (!fixture.peer.closed) return;
  fixture.expect('it closes the connection');
  throw new Undecided('the server closed the connection');
});

step('it waits for more', ({ driver, slack, allowance }) => driver.testbed.runUntil(() => false, slack + allowance));
step('it sends {string} without a line end', (fixture, text: string) => fixture.peer.write(text));

// A server may lock out a client that has failed, so any answer will do. In the PROCESS state a LOGIN gets none.
step('the next connection starts with a login', async (fixture) => {
  try {
    await fixture.connect();
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    fixture.expect(`it takes no further connection: ${error.message}`);
    return;
  }
  const answer = await fixture.peer.ask(loginLines(fixture.driver.settings.login)[0]);
  const answered = answer.outcome === 'challenge' || answer.outcome === 'reply';
  fixture.expect(!answered && `on the next connection, a LOGIN leads to ${describeAnswer(answer)}`);
});
