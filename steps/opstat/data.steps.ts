// Steps that select and fetch data from the server under test.
import { periodWords } from '../../simulators/opstat/discovery.js';
import { describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';
import { CannotJudge, NotApplicable, suggest, Undecided } from '../../src/core/errors.js';
import { FIELDS, NAME_FIELDS, parseGranularity } from '../../src/suites/opstat/protocol.js';
import { type OpstatFixture, step } from './fixture.js';
import { fetchOrSkip, getLine, NOWHERE, pointsIn, rawData, select, selectTestData, within } from './queries.js';
import { aggregationFault, differenceBetween, type Point, pointsOf, rowsOf } from './rows.js';

const ROWS_COMPARED = 200;
const DAY = 86_400;
/** Periods in which no server has data: in 1970, and in 2037. */
const EMPTY_PERIODS = new Map([
  ['period', periodWords(DAY, 2 * DAY)],
  ['future', periodWords(24_500 * DAY, 24_501 * DAY)],
]);

/** Whether a value that is below, at or above the limit meets each comparison. The reference server has its own table. */
const MEETS = new Map([
  ['LT', [true, false, false]],
  ['LE', [true, true, false]],
  ['EQ', [false, true, false]],
  ['NE', [true, false, true]],
  ['GE', [false, true, true]],
  ['GT', [false, false, true]],
]);

function requireVariety(points: readonly Point[]): void {
  if (new Set(points.map(({ value }) => value)).size < 3)
    throw new NotApplicable('the values hardly vary. Name other data under options.data');
}

step('it selects some of the data', selectTestData);
step('it gets the data', (fixture) => fixture.ask(getLine(fixture.tags[0])));
step('it gets the data in the encoding {string}', (fixture, encoding: string) =>
  fixture.ask(getLine(fixture.tags[0], encoding)),
);
step('it gets a tag of {int} characters that it was not given', async (fixture, length: number) => {
  fixture.answers.push(await fixture.peer.ask(getLine('w'.repeat(length))));
});
step('it gets a tag that is one character longer', (fixture) => fixture.ask(getLine(`${fixture.tags[0] ?? ''}w`)));
step('the unknown tag gets an error of GET', (fixture) => {
  fixture.expect(
    succeeded(fixture.answer) &&
      `for a tag that it never gave, expected an error, saw ${describeAnswer(fixture.answer)}`,
    'opstat.get.unknown-tag',
  );
});
step('it selects that data, but with a(n) {word} that does not exist', (fixture, field: string) => {
  const words = [...fixture.testData.words];
  const index = FIELDS.findIndex((name) => name === field);
  const period = EMPTY_PERIODS.get(field);
  if (period) words.splice(NAME_FIELDS + 1, 4, ...period);
  else if (index >= 0 && index <= NAME_FIELDS) words[index] = index === NAME_FIELDS ? '7' : NOWHERE;
  else
    throw new CannotJudge(
      `a SELECT has no ${field}. ${suggest(field, [...FIELDS.slice(0, NAME_FIELDS + 1), ...EMPTY_PERIODS.keys()])}`,
    );
  return select(fixture, words);
});
step('it selects that data, followed by {string}', (fixture, tail: string) =>
  select(fixture, [...fixture.testData.words, ...tail.split(' ')]),
);
step('it selects that data, but with {string} as the {string}', (fixture, word: string, field: string) => {
  const index = FIELDS.findIndex((name) => name === field);
  if (index < 0) throw new CannotJudge(`a SELECT has no ${field}. ${suggest(field, FIELDS)}`);
  return select(fixture, fixture.testData.words.with(index, word));
});
step('it selects that data, but with the start and the end swapped', (fixture) => {
  const { words } = fixture.testData;
  return select(fixture, [...words.slice(0, -4), ...words.slice(-2), ...words.slice(-4, -2)]);
});
step('it selects that data, to be added up over periods of 7 seconds', (fixture) =>
  select(fixture, [...fixture.testData.words.with(NAME_FIELDS, '7'), 'TOTAL']),
);
// A server might make something of it, and the RFC demands an error only where it cannot.
step('the server makes no sense of that', (fixture) =>
  fixture.suspect(succeeded(fixture.answer) && `expected an error, saw ${describeAnswer(fixture.answer)}`),
);
step('it selects data that are not meant for it', (fixture) => {
  if (!fixture.driver.settings.forbidden) throw new NotApplicable('the profile does not declare forbidden data');
  return select(fixture, fixture.driver.settings.forbidden);
});
step('it gets no row of them', async (fixture) => {
  const [tag] = fixture.tags;
  const rows = tag === undefined ? 0 : pointsOf((await fixture.ask(getLine(tag))).content, '', 'total').length;
  fixture.expect(rows > 0 && `it returned ${rows} rows of the forbidden data`);
});

step('the data are of an IP interface', (fixture) => {
  if (!/(^|,) *IP *(,|$)/im.test(fixture.answer.content.join('\n')))
    throw new NotApplicable('the data are not of an IP interface');
});

step('it sends EXIT right behind a GET', async (fixture) => {
  fixture.peer.send(getLine(fixture.tags[0]), 'EXIT');
  fixture.answers.push(await fixture.peer.next());
  // The EXIT may have been dropped, and the judge then needs a command that waited.
  await fixture.peer.next(10 * fixture.slack);
});
step('it resets the connection in the middle of a GET', async (fixture) => {
  fixture.peer.send(getLine(fixture.tags[0]));
  await fixture.driver.testbed.runUntil(() => false, 0);
  fixture.peer.reset();
});
step('the old tag is of no use', async (fixture) => {
  const answer = await fixture.ask(getLine(fixture.tags[0]));
  fixture.expect(succeeded(answer) && 'a tag of the dropped connection still yields data');
});

step('a narrower period yields just the rows within it', async (fixture) => {
  const raw = (await rawData(fixture, 12)).slice(0, ROWS_COMPARED);
  const middle = raw.slice(Math.floor(raw.length / 3), -Math.floor(raw.length / 3));
  const rows = await fetchOrSkip(fixture, within(fixture, middle), 'a part of the period');
  // Whether the ends belong to the range is open. The judge sees to the rows beyond them.
  const inner = middle.slice(1, -1);
  const [first, last] = [inner[0]?.time ?? 0, inner.at(-1)?.time ?? 0];
  fixture.expect(
    differenceBetween(
      inner,
      rows.filter(({ time }) => time >= first && time <= last),
    ),
  );
});

/** Stored peaks may stem from finer polls than the server shows, so this is a granularity that it has to compute. */
function coarser(fixture: OpstatFixture, aggregation: string): { period: number; factor: number; selection: string[] } {
  const { words, granularities } = fixture.testData;
  const period = parseGranularity(words[NAME_FIELDS] ?? '') ?? 0;
  const factor = [4, 2, 3, 6].find((each) => !granularities.includes(each * period)) ?? 8;
  return { period, factor, selection: [...words.with(NAME_FIELDS, String(factor * period)), aggregation] };
}

step('the tag table of {word} data has their class and granularity', async (fixture, aggregation: string) => {
  const { period, factor, selection } = coarser(fixture, aggregation);
  await fetchOrSkip(fixture, selection, aggregation);
  const tags = rowsOf(fixture.answer.content).map(({ tag }) => tag);
  if (tags.length === 0) throw new Undecided('the data have no sound row');
  const span = period * factor;
  const noted = tags.some(({ variables }) => variables.some((each) => each.aggregation === span));
  fixture.expect(!noted && `no tag of the data has the aggregation period ${span}`, 'opstat.data.aggregation-period');
  const kind = aggregation.toLowerCase();
  fixture.expect(
    !tags.some((tag) => tag.kind === kind) && `no tag of the data has the class ${kind}`,
    'opstat.data.class',
  );
});

step('the poll delta of each row is the time since the row before', (fixture) => {
  const all = rowsOf(fixture.answer.content);
  // The periods at the ends of a range may be cut. After a gap, the poll before may not be among the rows.
  const rows = all.filter(({ tag }) => tag === all[0]?.tag).slice(0, -1);
  const inner = rows.filter(
    ({ time, tag }, index) => index > 1 && time - (rows[index - 1]?.time ?? 0) === tag.variables[0]?.aggregation,
  );
  if (inner.length === 0)
    throw new NotApplicable('the data have no evenly spaced rows. Name others under options.data');
  const odd = inner.filter(({ delta, tag: { variables } }) =>
    variables.every(
      ({ polling, aggregation }) => delta !== polling && Math.abs(delta - aggregation) > aggregation / 10,
    ),
  );
  // A single poll may have failed.
  const [first] = 2 * odd.length > inner.length ? odd : [];
  fixture.expect(
    first && `the rows are ${first.tag.variables[0]?.aggregation ?? 0} s apart, and have the poll delta ${first.delta}`,
    'opstat.data.poll-delta',
  );
});
step('it gets {word} data of a longer granularity', (fixture, aggregation: string) =>
  fetchOrSkip(fixture, coarser(fixture, aggregation).selection, aggregation),
);

for (const aggregation of ['TOTAL', 'PEAK'] as const) {
  step(`${aggregation} over a longer granularity agrees with the raw data`, async (fixture) => {
    const { period, factor, selection } = coarser(fixture, aggregation);
    const raw = (await rawData(fixture, 3 * factor)).slice(0, ROWS_COMPARED);
    if (raw.some(({ time }, index) => index > 0 && time - (raw[index - 1]?.time ?? 0) !== period))
      throw new NotApplicable('the rows are not evenly spaced. Name other data under options.data');
    requireVariety(raw);
    const kind = aggregation === 'PEAK' ? 'peak' : undefined;
    const rows = (await fetchOrSkip(fixture, selection, aggregation, kind)).slice(0, ROWS_COMPARED);
    const fault = aggregationFault(raw, rows, [period, factor], kind ?? 'total');
    if (!fault || kind || aggregationFault(raw, rows, [period, factor], 'mean')) {
      fixture.expect(fault);
      return;
    }
    // RFC 1404 adds up in its Appendix A, but speaks of averages in §5.2.
    fixture.suspect('it returns the mean, and not the sum');
  });
}

step('WITH DATA {word} a middle value agrees with the raw data', async (fixture, word: string) => {
  const meets = MEETS.get(word);
  if (!meets) throw new CannotJudge(`there is no comparison ${word}. ${suggest(word, [...MEETS.keys()])}`);
  const raw = await rawData(fixture, 3);
  requireVariety(raw);
  const values = [...new Set(raw.map(({ value }) => value))].sort((a, b) => (a < b ? -1 : 1));
  const limit = values[values.length >> 1] ?? 0n;
  const rows = await fetchOrSkip(
    fixture,
    [...fixture.testData.words, 'WITH', 'DATA', word, String(limit)],
    'WITH DATA',
  );
  // The RFC may also be read as selecting the whole set if some row qualifies.
  const whole = differenceBetween(raw, rows) === undefined;
  fixture.expect(
    !whole &&
      differenceBetween(
        raw.filter(({ value }) => meets[Math.sign(Number(value - limit)) + 1]),
        rows,
      ),
  );
});

/** Makes sure that the server takes conditions, and returns its raw data and the largest value in them. */
async function withConditions(fixture: OpstatFixture): Promise<[Point[], bigint]> {
  const raw = await rawData(fixture, 1);
  const most = raw.reduce((largest, { value }) => (value > largest ? value : largest), 0n);
  await fetchOrSkip(fixture, [...fixture.testData.words, 'WITH', 'DATA', 'LE', String(most)], 'WITH DATA');
  return [raw, most];
}

/** A refusal counts as no row. */
async function rowsMeeting(fixture: OpstatFixture, comparison: string, limit: bigint): Promise<number> {
  const tag = await select(fixture, [...fixture.testData.words, 'WITH', 'DATA', comparison, String(limit)]);
  return tag === undefined ? 0 : pointsIn(fixture, await fixture.ask(getLine(tag))).length;
}

step('a condition that no value meets yields no row', async (fixture) => {
  const [, most] = await withConditions(fixture);
  const rows = await rowsMeeting(fixture, 'GT', most);
  fixture.expect(rows > 0 && `no value is above ${most}, yet WITH DATA GT ${most} yields ${rows} rows`);
});

step('a limit with more digits than any value is above them all', async (fixture) => {
  const [raw, most] = await withConditions(fixture);
  const limit = 10n ** BigInt(String(most).length);
  const rows = await rowsMeeting(fixture, 'LT', limit);
  fixture.expect(
    rows < raw.length && `all ${raw.length} values are below ${limit}, yet WITH DATA LT ${limit} yields ${rows} rows`,
  );
});
