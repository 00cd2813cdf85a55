// What the steps ask of the server under test, and how they read the answers.
import { periodWords } from '../../simulators/opstat/discovery.js';
import { type Answer, describeAnswer, succeeded } from '../../simulators/opstat/scripted-client.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import {
  ENCODING,
  FIELDS,
  lineOf,
  NAME_FIELDS,
  tagOf,
  WILDCARD,
  withWildcards,
  wordsOf,
} from '../../src/suites/opstat/protocol.js';
import type { OpstatFixture } from './fixture.js';
import { type Point, pointsOf } from './rows.js';

export const NOWHERE = 'wireproof-nowhere';

export async function listed(fixture: OpstatFixture, words: readonly string[]): Promise<string[]> {
  const asked = withWildcards(words);
  const answer = await fixture.ask(`LIST ${lineOf(asked)}`);
  return succeeded(answer) ? answer.content.flatMap((line) => wordsOf(line)?.[asked.indexOf(WILDCARD)] ?? []) : [];
}

export async function select(fixture: OpstatFixture, words: readonly string[]): Promise<string | undefined> {
  const { reply } = await fixture.ask(`SELECT ${lineOf(words)}`);
  const tag = reply && !reply.error ? tagOf(reply) : undefined;
  if (tag !== undefined) fixture.tags.push(tag);
  return tag;
}

export function getLine(tag: string | undefined, encoding = ENCODING): string {
  if (tag === undefined) throw new CannotJudge('there is no tag yet: the client has to select first');
  return `GET ${lineOf([tag, encoding])}`;
}

export function pointsIn(fixture: OpstatFixture, answer: Answer, kind: 'total' | 'peak' = 'total'): Point[] {
  return succeeded(answer) ? pointsOf(answer.content, fixture.testData.words[NAME_FIELDS - 1] ?? '', kind) : [];
}

export async function selectTestData(fixture: OpstatFixture): Promise<string> {
  const tag = await select(fixture, fixture.testData.words);
  if (tag === undefined)
    throw new Undecided(`a SELECT of its own data led to ${describeAnswer(fixture.answer)}, and no tag`);
  return tag;
}

export async function rawData(fixture: OpstatFixture, least: number): Promise<Point[]> {
  const points = pointsIn(fixture, await fixture.ask(getLine(await selectTestData(fixture))));
  if (points.length === 0)
    throw new Undecided(`a GET of its own data led to ${describeAnswer(fixture.answer)}, and no row`);
  if (points.length < least)
    throw new NotApplicable(`the data have fewer than ${least} rows. Name others under options.data`);
  return points;
}

/** Selects and fetches. §3.4 lets a server refuse what it cannot do. */
export async function fetchOrSkip(
  fixture: OpstatFixture,
  words: readonly string[],
  what: string,
  kind?: 'peak',
): Promise<Point[]> {
  const declared = words.length > FIELDS.length && fixture.driver.settings.computes;
  const tag = await select(fixture, words);
  if (tag === undefined) {
    const refusal = `the server refuses ${what} with ${describeAnswer(fixture.answer)}`;
    if (!declared) throw new NotApplicable(refusal);
    fixture.suspect(`${refusal}, though the profile declares that it computes`);
    throw new Undecided(refusal);
  }
  const answer = await fixture.ask(getLine(tag));
  if (!succeeded(answer)) {
    const failure = `the GET of ${what} led to ${describeAnswer(answer)}`;
    if (declared) fixture.suspect(`${failure}, though the profile declares that the server computes`);
    throw new Undecided(failure);
  }
  return pointsIn(fixture, answer, kind);
}

export function within(fixture: OpstatFixture, points: readonly Point[]): string[] {
  const [first, last] = [points[0]?.time ?? 0, points.at(-1)?.time ?? 0];
  return [...fixture.testData.words.slice(0, NAME_FIELDS + 1), ...periodWords(first, last)];
}
