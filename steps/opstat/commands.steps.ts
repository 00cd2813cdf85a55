// Steps for LIST, STATUS and odd input to the server under test.
import {
  CODE,
  FIELDS,
  lineOf,
  NAME_FIELDS,
  WILDCARD,
  withWildcards,
  wordsOf,
} from '../../src/suites/opstat/protocol.js';
import { NotApplicable, Undecided } from '../outcomes.js';
import { type OpstatRig, step } from './rig.js';
import { describeAnswer, succeeded } from './visit.js';

async function listed(rig: OpstatRig, words: readonly string[]): Promise<string[]> {
  const asked = withWildcards(words);
  const answer = await rig.ask(`LIST ${lineOf(asked)}`);
  return succeeded(answer) ? answer.content.flatMap((line) => wordsOf(line)?.[asked.indexOf(WILDCARD)] ?? []) : [];
}

step('it lists the networks', (rig) => listed(rig, []));
step('it lists each field of some data in turn', async (rig) => {
  const words = rig.specimen.words.slice(0, NAME_FIELDS);
  for (const index of FIELDS.keys()) {
    const [value] = await listed(rig, words.slice(0, index));
    if (value === undefined) return;
    words[index] ??= value;
  }
});

step('each wildcard yields the names of the data that it can select', async (rig) => {
  const names = rig.specimen.words.slice(0, NAME_FIELDS);
  // The profile may name data by an alias that LIST does not show, so a narrower LIST is the measure.
  for (const [index, field] of FIELDS.slice(0, NAME_FIELDS - 1).entries()) {
    const narrow = await listed(rig, names.with(index, WILDCARD));
    const wide = await listed(rig, names.slice(0, index));
    const missing = narrow.find((name) => !wide.includes(name));
    if (missing !== undefined) {
      rig.expect(`a LIST with only wildcards to the right leaves out a ${field} that a narrower one shows`);
      return;
    }
    if (narrow.length === 0)
      throw new Undecided(`a LIST with values to the right of the wildcard led to ${describeAnswer(rig.answer)}`);
  }
  rig.expect(undefined);
});

step('a variable that does not exist leaves no interface to list', async (rig) => {
  const interfaces = await listed(rig, [...rig.specimen.words.slice(0, 2), WILDCARD, 'wireproofNoSuchVariable']);
  rig.expect(interfaces.length > 0 && `it lists ${interfaces.length} interfaces for a variable that does not exist`);
});

step('it asks for the status with control characters in the command', async (rig) => {
  rig.answers.push(await rig.visit.ask('ST\x07AT\x00U\x1bS'));
});
step('the command has been answered', (rig) =>
  rig.expect(!rig.answer.reply && `expected a return code, saw ${describeAnswer(rig.answer)}`),
);
step('the server has refused it', (rig) => {
  if (!rig.answer.reply?.error) throw new NotApplicable('the server takes that, and no other error can be provoked');
});
step('it sends {string} and waits', async (rig, line: string) => {
  rig.visit.send(line);
  await rig.stage.bench.runUntil(() => false, rig.stage.slack + rig.allowance);
});
step('it sends a line of {int} octets that ends in {string}', async (rig, length: number, ending: string) => {
  rig.visit.send(`NOOP${ending.padStart(length - 4)}`);
  rig.answers.push(await rig.visit.next(5 * rig.stage.slack + rig.allowance));
});
step('the end of that line is not taken for a command', (rig) =>
  rig.expect(rig.answer.reply?.code === CODE.statusDone && 'it carried out the end of an overlong line'),
);
