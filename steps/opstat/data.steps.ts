// Steps that select and fetch data from the server under test.
import { CannotJudge, NotApplicable, suggest, Undecided } from '../../src/core/errors.js';
import { addFinding } from '../../src/core/scoreboard.js';
import {
  type Comparison,
  COMPARISONS,
  ENCODING,
  FIELDS,
  lineOf,
  NAME_FIELDS,
  parseGranularity,
  tagOf,
} from '../../src/suites/opstat/protocol.js';
import { periodWords } from '../../simulators/opstat/discovery.js';
import { type OpstatFixture, step } from './fixture.js';
import { aggregationFault, differenceBetween, type Point, pointsOf } from './rows.js';
import { type Answer, describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';

const ROWS_COMPARED = 200;
const NOWHERE = 'wireproof-nowhere';

async function select(fixture: OpstatFixture, words: readonly string[]): Promise<string | undefined> {
  const { reply } = await fixture.ask(`SELECT ${lineOf(words)}`);
  const tag = reply && !reply.error ? tagOf(reply) : undefined;
  if (tag !== undefined) fixture.tags.push(tag);
  return tag;
}

function getLine(tag: string | undefined, encoding = ENCODING): string {
  if (tag === undefined) throw new CannotJudge('there is no tag yet: the client has to select first');
  return `GET ${lineOf([tag, encoding])}`;
}

function pointsIn(fixture: OpstatFixture, answer: Answer, kind: 'total' | 'peak' = 'total'): Point[] {
  return succeeded(answer) ? pointsOf(answer.content, fixture.testData.words[NAME_FIELDS - 1] ?? '', kind) : [];
}

async function selectTestData(fixture: OpstatFixture): Promise<string> {
  const tag = await select(fixture, fixture.testData.words);
  if (tag === undefined)
    throw new Undecided(`a SELECT of its own data led to ${describeAnswer(fixture.answer)}, and no tag`);
  return tag;
}

async function rawData(fixture: OpstatFixture, least: number): Promise<Point[]> {
  const points = pointsIn(fixture, await fixture.ask(getLine(await selectTestData(fixture))));
  if (points.length === 0)
    throw new Undecided(`a GET of its own data led to ${describeAnswer(fixture.answer)}, and no row`);
  if (points.length < least)
    throw new NotApplicable(`the data have fewer than ${least} rows. Name others under options.data`);
  return points;
}

/** Selects and fetches. §3.4 lets a server refuse what it cannot do. */
async function fetchOrSkip(
  fixture: OpstatFixture,
  words: readonly string[],
  what: string,
  kind?: 'peak',
): Promise<Point[]> {
  const tag = await select(fixture, words);
  if (tag === undefined) throw new NotApplicable(`the server refuses ${what} with ${describeAnswer(fixture.answer)}`);
  const answer = await fixture.ask(getLine(tag));
  if (!succeeded(answer)) throw new Undecided(`the GET led to ${describeAnswer(answer)}`);
  return pointsIn(fixture, answer, kind);
}

function within(fixture: OpstatFixture, points: readonly Point[]): string[] {
  const [first, last] = [points[0]?.time ?? 0, points.at(-1)?.time ?? 0];
  return [...fixture.testData.words.slice(0, NAME_FIELDS + 1), ...periodWords(first, last)];
}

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
step('it selects that data, but with a(n) {word} that does not exist', (fixture, field: string) => {
  const words = [...fixture.testData.words];
  const index = FIELDS.findIndex((name) => name === field);
  if (field === 'period') words.splice(NAME_FIELDS + 1, 4, ...periodWords(86_400, 2 * 86_400));
  else if (index >= 0 && index <= NAME_FIELDS) words[index] = index === NAME_FIELDS ? '7' : NOWHERE;
  else
    throw new CannotJudge(
      `a SELECT has no ${field}. ${suggest(field, [...FIELDS.slice(0, NAME_FIELDS + 1), 'period'])}`,
    );
  return select(fixture, words);
});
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

for (const aggregation of ['TOTAL', 'PEAK'] as const) {
  step(`${aggregation} over a longer granularity agrees with the raw data`, async (fixture) => {
    const { words, granularities } = fixture.testData;
    const period = parseGranularity(words[NAME_FIELDS] ?? '') ?? 0;
    // Stored peaks may stem from finer polls than the server shows, so the server has to compute these.
    const factor = [4, 2, 3, 6].find((each) => !granularities.includes(each * period)) ?? 8;
    const raw = (await rawData(fixture, 3 * factor)).slice(0, ROWS_COMPARED);
    if (raw.some(({ time }, index) => index > 0 && time - (raw[index - 1]?.time ?? 0) !== period))
      throw new NotApplicable('the rows are not evenly spaced. Name other data under options.data');
    requireVariety(raw);
    const selection = [...words.with(NAME_FIELDS, String(factor * period)), aggregation];
    const kind = aggregation === 'PEAK' ? 'peak' : undefined;
    const rows = (await fetchOrSkip(fixture, selection, aggregation, kind)).slice(0, ROWS_COMPARED);
    const fault = aggregationFault(raw, rows, [period, factor], kind ?? 'total');
    if (!fault || kind || aggregationFault(raw, rows, [period, factor], 'mean')) {
      fixture.expect(fault);
      return;
    }
    // RFC 1404 adds up in its Appendix A, but speaks of averages in §5.2.
    const { scoreboard, role } = fixture.world;
    addFinding(scoreboard.tally(role, 'opstat.select.total'), {
      message: 'it returns the mean, and not the sum',
      role,
      weak: true,
    });
  });
}

step('WITH DATA {word} a middle value agrees with the raw data', async (fixture, word: string) => {
  if (!Object.hasOwn(COMPARISONS, word))
    throw new CannotJudge(`there is no comparison ${word}. ${suggest(word, Object.keys(COMPARISONS))}`);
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
        raw.filter(({ value }) => COMPARISONS[word as Comparison](value, limit)),
        rows,
      ),
  );
});

step('a condition that no value meets yields no row', async (fixture) => {
  const most = (await rawData(fixture, 1)).reduce((largest, { value }) => (value > largest ? value : largest), 0n);
  const condition = (comparison: Comparison): string[] => [
    ...fixture.testData.words,
    'WITH',
    'DATA',
    comparison,
    String(most),
  ];
  await fetchOrSkip(fixture, condition('LE'), 'WITH DATA');
  const tag = await select(fixture, condition('GT'));
  const rows = tag === undefined ? 0 : pointsIn(fixture, await fixture.ask(getLine(tag))).length;
  fixture.expect(rows > 0 && `no value is above ${most}, yet WITH DATA GT ${most} yields ${rows} rows`);
});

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
