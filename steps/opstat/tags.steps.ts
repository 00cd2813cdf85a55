// Steps for what a tag stands for, and for how long.
import { periodWords } from '../../simulators/opstat/discovery.js';
import { describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { excerpt } from '../../src/core/excerpt.js';
import { FIELDS, NAME_FIELDS, parseGranularity } from '../../src/suites/opstat/protocol.js';
import { type OpstatFixture, step } from './fixture.js';
import { getLine, listed, NOWHERE, pointsIn, rawData, select, selectTestData, within } from './queries.js';
import { differenceBetween, type Point, rowsOf } from './rows.js';

/** Periods of a long selection. */
const LONG = 10_000;

async function expectFirstTagIntact(fixture: OpstatFixture, raw: readonly Point[], after: string): Promise<void> {
  const answer = await fixture.ask(getLine(fixture.tags[0]));
  const fault = succeeded(answer) ? differenceBetween(raw, pointsIn(fixture, answer)) : `saw ${describeAnswer(answer)}`;
  fixture.expect(fault && `after ${after}, the first tag no longer yields its data: ${fault}`);
}

step('a tag still yields its data after another SELECT', async (fixture) => {
  const raw = pointsIn(fixture, await fixture.ask(getLine(await selectTestData(fixture))));
  // A server may take only the periods that it lists.
  if (raw.length < 4 || (await select(fixture, within(fixture, raw.slice(0, 2)))) === undefined)
    await selectTestData(fixture);
  await expectFirstTagIntact(fixture, raw, 'another SELECT');
});

step(
  'after {int} more SELECTs, or the first refusal, the first tag still yields its data',
  async (fixture, count: number) => {
    const raw = await rawData(fixture, 1);
    let made = 0;
    while (made < count && (await select(fixture, fixture.testData.words)) !== undefined) made++;
    await expectFirstTagIntact(fixture, raw, `${made} more SELECTs`);
  },
);

step('a tag still yields its data after a GET, a STATUS and some errors', async (fixture) => {
  const raw = await rawData(fixture, 1);
  await fixture.ask(getLine(fixture.tags[0], 'WIREPROOF-NO-SUCH-CODE'));
  await select(fixture, fixture.testData.words.with(0, NOWHERE));
  await fixture.ask('STATUS');
  await expectFirstTagIntact(fixture, raw, 'a GET, a refused GET, a refused SELECT and a STATUS');
});

/** Selects the first rows of the test data as well. Returns all rows, and the two tags. */
async function selectAllAndPart(fixture: OpstatFixture): Promise<[Point[], string | undefined, string | undefined]> {
  const raw = await rawData(fixture, 1);
  const part = raw.length < 12 ? undefined : await select(fixture, within(fixture, raw.slice(0, 3)));
  return [raw, fixture.tags[0], part];
}

step('the second of two tags yields its own data', async (fixture) => {
  const [raw, , part] = await selectAllAndPart(fixture);
  if (part === undefined) throw new NotApplicable('the server selects no part of the period');
  const rows = pointsIn(fixture, await fixture.ask(getLine(part)));
  fixture.expect(rows.length >= raw.length && `for 3 periods it yields ${rows.length} rows, as for the tag before`);
});

// The RFC does not say in which encoding SIZE counts. But in none does a row, or a further one, take only one octet.
step('SIZE counts octets, and grows with the data', async (fixture) => {
  const [raw, ...tags] = await selectAllAndPart(fixture);
  const { other } = await fixture.ask('STATUS');
  const [all, part] = tags.map((tag) => {
    const line = other
      .map((each) => /^ *TAG +(\S.*?) +SIZE +(\d+) *$/.exec(each))
      .find((match) => match && match[1] === tag);
    return line ? Number(line[2]) : undefined;
  });
  if (all === undefined) throw new Undecided('the status gives no SIZE for the tag');
  fixture.expect(
    (all <= raw.length && `it gives SIZE ${all} for ${raw.length} rows`) ||
      (part !== undefined &&
        all - part < raw.length &&
        `it gives SIZE ${all} for ${raw.length} rows, and ${part} for 3 of them, which is an octet or less for each further row`),
  );
});

/** Data may go by another name than the one asked for, but not by one that the server lists for other data. */
async function checkNames(fixture: OpstatFixture, names: readonly string[]): Promise<void> {
  const tag = await select(fixture, [...names, ...fixture.testData.words.slice(NAME_FIELDS)]);
  const rows = tag === undefined ? [] : rowsOf((await fixture.ask(getLine(tag))).content);
  if (rows.length === 0) return;
  for (const [index, asked] of names.entries()) {
    const isVariable = index === NAME_FIELDS - 1;
    const given = rows.flatMap((row) =>
      isVariable ? row.tag.variables.map(({ name }) => name) : (row.device.fields[index] ?? ''),
    );
    const others = given.includes(asked) ? [] : await listed(fixture, names.slice(0, index));
    const wrong = others.find((name) => given.includes(name));
    const fault =
      wrong !== undefined &&
      `for the ${FIELDS[index] ?? ''} ${excerpt(asked)} it returns the data of ${excerpt(wrong)}`;
    // Two names of variables may mean the same, as InBytes does in Appendix A.
    fixture[isVariable ? 'suspect' : 'expect'](fault);
  }
}

step('the data of a tag bear the names that were selected', async (fixture) => {
  const names = fixture.testData.words.slice(0, NAME_FIELDS);
  await checkNames(fixture, names);
  for (const index of names.keys()) {
    const other = names.slice(0, index);
    while (other.length < NAME_FIELDS) other.push((await listed(fixture, other)).at(-1) ?? NOWHERE);
    if (other[index] !== names[index]) await checkNames(fixture, other);
  }
});

step('data that it lists can be selected', async (fixture) => {
  const { words } = fixture.testData;
  const periods = await listed(fixture, words.slice(0, NAME_FIELDS));
  if (!periods.map(parseGranularity).includes(parseGranularity(words[NAME_FIELDS] ?? '')))
    throw new NotApplicable('the server does not list the data of the profile');
  const tag = await select(fixture, words);
  fixture.expect(
    tag === undefined && `it lists the data, and answers their SELECT with ${describeAnswer(fixture.answer)}`,
  );
});

// Data may go at any time, and a server may take an empty period for a match.
step('rows have come', (fixture) => {
  const { answer } = fixture;
  const rows = rowsOf(answer.content).length > 0 || /BEGIN_DATA(?![\s,]*END_DATA)/i.test(answer.content.join());
  fixture.suspect(
    (!succeeded(answer) && `it answers the GET of a tag that it has just given with ${describeAnswer(answer)}`) ||
      (!rows && 'it gave a tag, and its data are empty'),
    'opstat.get.tagged-data',
  );
});

step('a client that is slow to read gets all the data of the variable', async (fixture) => {
  const raw = await rawData(fixture, 1);
  const [first = 0, period = 0] = [raw[0]?.time, parseGranularity(fixture.testData.words[NAME_FIELDS] ?? '')];
  const words = [
    ...fixture.testData.words.slice(0, NAME_FIELDS + 1),
    ...periodWords(first - period, first + LONG * period),
  ];
  // A server may take only the periods that it has.
  const tag = (await select(fixture, words)) ?? fixture.tags[0];
  fixture.peer.stopReading(2 * fixture.slack);
  const answer = await fixture.ask(getLine(tag));
  if (!succeeded(answer)) throw new Undecided(`the GET led to ${describeAnswer(answer)}`);
  const known = pointsIn(fixture, answer).filter(({ time }) => time > first && time <= (raw.at(-1)?.time ?? 0));
  fixture.expect(differenceBetween(raw.slice(1), known));
});
