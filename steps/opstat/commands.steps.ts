// Steps for LIST, STATUS and odd input to the server under test.
import { describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';
import { CannotJudge, NotApplicable, suggest, Undecided } from '../../src/core/errors.js';
import { excerpt } from '../../src/core/excerpt.js';
import { CODE, FIELDS, lineOf, NAME_FIELDS, WILDCARD, withWildcards } from '../../src/suites/opstat/protocol.js';
import { step } from './fixture.js';
import { listed, NOWHERE } from './queries.js';

/** For each thing that a LIST may ask for in vain, the arguments from its place on. */
const ABSENT = new Map<string, [index: number, ...words: string[]]>([
  ['network', [0, NOWHERE]],
  ['device', [1, NOWHERE]],
  ['interface', [2, NOWHERE]],
  ['granularity', [4, '7']],
  ['start date', [5, '2037-01-01']],
  ['period', [5, '1970-01-02', '00:00:00', '1970-01-03', '00:00:00']],
]);

step('it lists the networks', (fixture) => listed(fixture, []));
step('it lists each field of some data in turn', async (fixture) => {
  const words = fixture.testData.words.slice(0, NAME_FIELDS);
  for (const index of FIELDS.keys()) {
    const [value] = await listed(fixture, words.slice(0, index));
    if (value === undefined) return;
    words[index] ??= value;
  }
});

step('each wildcard yields the names of the data that it can select', async (fixture) => {
  const names = fixture.testData.words.slice(0, NAME_FIELDS);
  // The profile may name data by an alias that LIST does not show, so a narrower LIST is the measure.
  for (const [index, field] of FIELDS.slice(0, NAME_FIELDS - 1).entries()) {
    const narrow = await listed(fixture, names.with(index, WILDCARD));
    const wide = await listed(fixture, names.slice(0, index));
    const missing = narrow.find((name) => !wide.includes(name));
    if (missing !== undefined) {
      fixture.expect(`a LIST with only wildcards to the right leaves out a ${field} that a narrower one shows`);
      return;
    }
    if (wide.length === 0) {
      fixture.expect(`it lists no ${field}, though it has data to select`);
      return;
    }
    if (narrow.length === 0) throw new Undecided(`a LIST with values to the right of the wildcard shows no ${field}`);
  }
  fixture.expect(undefined);
});

step('no wildcard yields a name twice', async (fixture) => {
  for (const [index, field] of FIELDS.slice(0, NAME_FIELDS).entries()) {
    await listed(fixture, fixture.testData.words.slice(0, index));
    const twice = fixture.answer.content.toSorted().find((entry, at, all) => entry === all[at + 1]);
    fixture.suspect(
      twice && `it lists the ${field} ${excerpt(twice)} twice, as if it had gone through a further wildcard`,
    );
  }
});

step('a(n) {string} without data leaves nothing to list', async (fixture, what: string) => {
  const [index, ...words] = ABSENT.get(what) ?? [];
  if (index === undefined) throw new CannotJudge(`a LIST has no ${what}. ${suggest(what, [...ABSENT.keys()])}`);
  const { length } = await listed(fixture, withWildcards([]).toSpliced(index, words.length, ...words));
  fixture.expect(length > 0 && `for ${words.join(' ')} as the ${what} it lists ${length} entries`);
});

// The RFC does not say how a date or a time has to match, so this only warns.
step('each value that it lists keeps the network in the list', async (fixture) => {
  const words: string[] = [];
  for (const [index, field] of FIELDS.entries()) {
    const values = await listed(fixture, words);
    const value = values.find((each) => each === fixture.testData.words[index]) ?? values[0];
    if (value === undefined) break;
    if (words.push(value) === 1) continue;
    const networks = await listed(fixture, words.with(0, WILDCARD));
    if (fixture.answer.reply?.code === CODE.listSyntax) continue;
    fixture.suspect(
      !networks.includes(words[0] ?? '') &&
        `with the ${field} ${excerpt(value)} that it lists to the right, it leaves the network out`,
    );
  }
});

step('the server takes that for a syntax error', (fixture) => {
  const { answer } = fixture;
  const fault = answer.reply?.code !== CODE.listSyntax && `expected 141, saw ${describeAnswer(answer)}`;
  // To find nothing for it is no claim to have understood it.
  fixture[succeeded(answer) && answer.content.length > 0 ? 'expect' : 'suspect'](fault);
});

step('a variable that does not exist leaves no interface to list', async (fixture) => {
  const interfaces = await listed(fixture, [
    ...fixture.testData.words.slice(0, 2),
    WILDCARD,
    'wireproofNoSuchVariable',
  ]);
  fixture.expect(
    interfaces.length > 0 && `it lists ${interfaces.length} interfaces for a variable that does not exist`,
  );
});

step('it asks for the status with control characters in the command', async (fixture) => {
  fixture.answers.push(await fixture.peer.ask('ST\x07AT\x00U\x1bS'));
});
step('it selects some of the data, with control characters in the names', async (fixture) => {
  const words = fixture.testData.words.map((word, index) =>
    index < NAME_FIELDS ? word.replace(/./, '$&\x01\x1f') : word,
  );
  fixture.answers.push(await fixture.peer.ask(`SELECT ${lineOf(words)}`));
});
step('the command has been answered', (fixture) =>
  fixture.expect(!fixture.answer.reply && `expected a return code, saw ${describeAnswer(fixture.answer)}`),
);
step('the server has refused it', (fixture) => {
  if (!fixture.answer.reply?.error)
    throw new NotApplicable('the server takes that, and no other error can be provoked');
});
step('it sends {string} and waits', async (fixture, line: string) => {
  fixture.peer.send(line);
  await fixture.driver.testbed.runUntil(() => false, fixture.slack + fixture.allowance);
});
step('it sends a line of {int} octets that ends in {string}', async (fixture, length: number, ending: string) => {
  fixture.peer.send(`NOOP${ending.padStart(length - 4)}`);
  fixture.answers.push(await fixture.peer.next(5 * fixture.slack + fixture.allowance));
});
step('the end of that line is not taken for a command', (fixture) =>
  fixture.expect(fixture.answer.reply?.code === CODE.statusDone && 'it carried out the end of an overlong line'),
);
