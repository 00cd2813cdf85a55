// Steps that select and fetch data from the server under test.
import { CannotJudge, suggest } from '../../src/core/errors.js';
import { addFinding } from '../../src/core/ledger.js';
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
import { NotApplicable, Undecided } from '../outcomes.js';
import { periodWords } from './discovery.js';
import { type OpstatRig, step } from './rig.js';
import { aggregationFault, differenceBetween, type Point, pointsOf } from './rows.js';
import { type Answer, describeAnswer, succeeded } from './visit.js';

const ROWS_COMPARED = 200;
const NOWHERE = 'wireproof-nowhere';

async function select(rig: OpstatRig, words: readonly string[]): Promise<string | undefined> {
  const { reply } = await rig.ask(`SELECT ${lineOf(words)}`);
  const tag = reply && !reply.error ? tagOf(reply) : undefined;
  if (tag !== undefined) rig.tags.push(tag);
  return tag;
}

function getLine(tag: string | undefined, encoding = ENCODING): string {
  if (tag === undefined) throw new CannotJudge('there is no tag yet: the client has to select first');
  return `GET ${lineOf([tag, encoding])}`;
}

function pointsIn(rig: OpstatRig, answer: Answer, kind: 'total' | 'peak' = 'total'): Point[] {
  return succeeded(answer) ? pointsOf(answer.content, rig.specimen.words[NAME_FIELDS - 1] ?? '', kind) : [];
}

async function selectSpecimen(rig: OpstatRig): Promise<string> {
  const tag = await select(rig, rig.specimen.words);
  if (tag === undefined)
    throw new Undecided(`a SELECT of its own data led to ${describeAnswer(rig.answer)}, and no tag`);
  return tag;
}

async function rawData(rig: OpstatRig, least: number): Promise<Point[]> {
  const points = pointsIn(rig, await rig.ask(getLine(await selectSpecimen(rig))));
  if (points.length === 0)
    throw new Undecided(`a GET of its own data led to ${describeAnswer(rig.answer)}, and no row`);
  if (points.length < least)
    throw new NotApplicable(`the data have fewer than ${least} rows. Name others under options.data`);
  return points;
}

/** Selects and fetches. §3.4 lets a server refuse what it cannot do. */
async function fetchOrSkip(rig: OpstatRig, words: readonly string[], what: string, kind?: 'peak'): Promise<Point[]> {
  const tag = await select(rig, words);
  if (tag === undefined) throw new NotApplicable(`the server refuses ${what} with ${describeAnswer(rig.answer)}`);
  const answer = await rig.ask(getLine(tag));
  if (!succeeded(answer)) throw new Undecided(`the GET led to ${describeAnswer(answer)}`);
  return pointsIn(rig, answer, kind);
}

function within(rig: OpstatRig, points: readonly Point[]): string[] {
  const [first, last] = [points[0]?.time ?? 0, points.at(-1)?.time ?? 0];
  return [...rig.specimen.words.slice(0, NAME_FIELDS + 1), ...periodWords(first, last)];
}

function requireVariety(points: readonly Point[]): void {
  if (new Set(points.map(({ value }) => value)).size < 3)
    throw new NotApplicable('the values hardly vary. Name other data under options.data');
}

step('it selects some of the data', selectSpecimen);
step('it gets the data', (rig) => rig.ask(getLine(rig.tags[0])));
step('it gets the data in the encoding {string}', (rig, encoding: string) => rig.ask(getLine(rig.tags[0], encoding)));
step('it gets a tag of {int} characters that it was not given', async (rig, length: number) => {
  rig.answers.push(await rig.visit.ask(getLine('w'.repeat(length))));
});
step('it selects that data, but with a(n) {word} that does not exist', (rig, field: string) => {
  const words = [...rig.specimen.words];
  const index = FIELDS.findIndex((name) => name === field);
  if (field === 'period') words.splice(NAME_FIELDS + 1, 4, ...periodWords(86_400, 2 * 86_400));
  else if (index >= 0 && index <= NAME_FIELDS) words[index] = index === NAME_FIELDS ? '7' : NOWHERE;
  else
    throw new CannotJudge(
      `a SELECT has no ${field}. ${suggest(field, [...FIELDS.slice(0, NAME_FIELDS + 1), 'period'])}`,
    );
  return select(rig, words);
});
step('it selects data that are not meant for it', (rig) => {
  if (!rig.stage.forbidden) throw new NotApplicable('the profile does not declare forbidden data');
  return select(rig, rig.stage.forbidden);
});
step('it gets no row of them', async (rig) => {
  const [tag] = rig.tags;
  const rows = tag === undefined ? 0 : pointsOf((await rig.ask(getLine(tag))).content, '', 'total').length;
  rig.expect(rows > 0 && `it returned ${rows} rows of the forbidden data`);
});

step('the data are of an IP interface', (rig) => {
  if (!/(^|,) *IP *(,|$)/im.test(rig.answer.content.join('\n')))
    throw new NotApplicable('the data are not of an IP interface');
});

step('it sends EXIT right behind a GET', async (rig) => {
  rig.visit.send(getLine(rig.tags[0]), 'EXIT');
  rig.answers.push(await rig.visit.next());
  // The EXIT may have been dropped, and the judge then needs a command that waited.
  await rig.visit.next(10 * rig.stage.slack);
});
step('it resets the connection in the middle of a GET', async (rig) => {
  rig.visit.send(getLine(rig.tags[0]));
  await rig.stage.bench.runUntil(() => false, 0);
  rig.visit.reset();
});
step('the old tag is of no use', async (rig) => {
  const answer = await rig.ask(getLine(rig.tags[0]));
  rig.expect(succeeded(answer) && 'a tag of the dropped connection still yields data');
});

step('a narrower period yields just the rows within it', async (rig) => {
  const raw = (await rawData(rig, 12)).slice(0, ROWS_COMPARED);
  const middle = raw.slice(Math.floor(raw.length / 3), -Math.floor(raw.length / 3));
  const rows = await fetchOrSkip(rig, within(rig, middle), 'a part of the period');
  // Whether the ends belong to the range is open. The judge sees to the rows beyond them.
  const inner = middle.slice(1, -1);
  const [first, last] = [inner[0]?.time ?? 0, inner.at(-1)?.time ?? 0];
  rig.expect(
    differenceBetween(
      inner,
      rows.filter(({ time }) => time >= first && time <= last),
    ),
  );
});

for (const aggregation of ['TOTAL', 'PEAK'] as const) {
  step(`${aggregation} over a longer granularity agrees with the raw data`, async (rig) => {
    const { words, granularities } = rig.specimen;
    const period = parseGranularity(words[NAME_FIELDS] ?? '') ?? 0;
    // Stored peaks may stem from finer polls than the server shows, so the server has to compute these.
    const factor = [4, 2, 3, 6].find((each) => !granularities.includes(each * period)) ?? 8;
    const raw = (await rawData(rig, 3 * factor)).slice(0, ROWS_COMPARED);
    if (raw.some(({ time }, index) => index > 0 && time - (raw[index - 1]?.time ?? 0) !== period))
      throw new NotApplicable('the rows are not evenly spaced. Name other data under options.data');
    requireVariety(raw);
    const selection = [...words.with(NAME_FIELDS, String(factor * period)), aggregation];
    const kind = aggregation === 'PEAK' ? 'peak' : undefined;
    const rows = (await fetchOrSkip(rig, selection, aggregation, kind)).slice(0, ROWS_COMPARED);
    const fault = aggregationFault(raw, rows, [period, factor], kind ?? 'total');
    if (!fault || kind || aggregationFault(raw, rows, [period, factor], 'mean')) {
      rig.expect(fault);
      return;
    }
    // RFC 1404 adds up in its Appendix A, but speaks of averages in §5.2.
    const { ledger, role } = rig.world;
    addFinding(ledger.tally(role, 'opstat.select.total'), {
      message: 'it returns the mean, and not the sum',
      role,
      weak: true,
    });
  });
}

step('WITH DATA {word} a middle value agrees with the raw data', async (rig, word: string) => {
  if (!Object.hasOwn(COMPARISONS, word))
    throw new CannotJudge(`there is no comparison ${word}. ${suggest(word, Object.keys(COMPARISONS))}`);
  const raw = await rawData(rig, 3);
  requireVariety(raw);
  const values = [...new Set(raw.map(({ value }) => value))].sort((a, b) => (a < b ? -1 : 1));
  const limit = values[values.length >> 1] ?? 0n;
  const rows = await fetchOrSkip(rig, [...rig.specimen.words, 'WITH', 'DATA', word, String(limit)], 'WITH DATA');
  // The RFC may also be read as selecting the whole set if some row qualifies.
  const whole = differenceBetween(raw, rows) === undefined;
  rig.expect(
    !whole &&
      differenceBetween(
        raw.filter(({ value }) => COMPARISONS[word as Comparison](value, limit)),
        rows,
      ),
  );
});

step('a condition that no value meets yields no row', async (rig) => {
  const most = (await rawData(rig, 1)).reduce((largest, { value }) => (value > largest ? value : largest), 0n);
  const condition = (comparison: Comparison): string[] => [
    ...rig.specimen.words,
    'WITH',
    'DATA',
    comparison,
    String(most),
  ];
  await fetchOrSkip(rig, condition('LE'), 'WITH DATA');
  const tag = await select(rig, condition('GT'));
  const rows = tag === undefined ? 0 : pointsIn(rig, await rig.ask(getLine(tag))).length;
  rig.expect(rows > 0 && `no value is above ${most}, yet WITH DATA GT ${most} yields ${rows} rows`);
});

async function expectFirstTagIntact(rig: OpstatRig, raw: readonly Point[], after: string): Promise<void> {
  const answer = await rig.ask(getLine(rig.tags[0]));
  const fault = succeeded(answer) ? differenceBetween(raw, pointsIn(rig, answer)) : `saw ${describeAnswer(answer)}`;
  rig.expect(fault && `after ${after}, the first tag no longer yields its data: ${fault}`);
}

step('a tag still yields its data after another SELECT', async (rig) => {
  const raw = pointsIn(rig, await rig.ask(getLine(await selectSpecimen(rig))));
  // A server may take only the periods that it lists.
  if (raw.length < 4 || (await select(rig, within(rig, raw.slice(0, 2)))) === undefined) await selectSpecimen(rig);
  await expectFirstTagIntact(rig, raw, 'another SELECT');
});

step(
  'after {int} more SELECTs, or the first refusal, the first tag still yields its data',
  async (rig, count: number) => {
    const raw = await rawData(rig, 1);
    let made = 0;
    while (made < count && (await select(rig, rig.specimen.words)) !== undefined) made++;
    await expectFirstTagIntact(rig, raw, `${made} more SELECTs`);
  },
);
