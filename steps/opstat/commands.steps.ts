// Steps for LIST, STATUS and odd input to the server under test.
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import {
  CODE,
  FIELDS,
  lineOf,
  NAME_FIELDS,
  WILDCARD,
  withWildcards,
  wordsOf,
} from '../../src/suites/opstat/protocol.js';
import { type OpstatFixture, step } from './fixture.js';
import { describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';

async function listed(fixture: OpstatFixture, words: readonly string[]): Promise<string[]> {
  const asked = withWildcards(words);
  const answer = await fixture.ask(`LIST ${lineOf(asked)}`);
  return succeeded(answer) ? answer.content.flatMap((line) => wordsOf(line)?.[asked.indexOf(WILDCARD)] ?? []) : [];
}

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
    if (narrow.length === 0)
      throw new Undecided(`a LIST with values to the right of the wildcard led to ${describeAnswer(fixture.answer)}`);
  }
  fixture.expect(undefined);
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
