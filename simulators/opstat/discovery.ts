// Finds data on a server with LIST, a field at a time.
import type { TestData } from '../../src/suites/opstat/profile.js';
import {
  dateAndTime,
  FIELDS,
  lineOf,
  NAME_FIELDS,
  parseGranularity,
  parseMoment,
  withWildcards,
  wordsOf,
} from '../../src/suites/opstat/protocol.js';
import { describeAnswer, succeeded, type ScriptedClient } from './scripted-client.js';

/** Enough to aggregate, and few enough to keep every answer short. */
const ROWS_WANTED = 48;
/** If the server takes only the whole range that it lists. */
const ROWS_TOLERATED = 50_000;

export function periodWords(start: number, end: number): string[] {
  return [...dateAndTime(start), ...dateAndTime(end)];
}

/** A count of octets varies, where a count of errors is often all zeros. The finest data can be aggregated. */
function best(values: string[], index: number): string | undefined {
  if (index === NAME_FIELDS - 1) return values.find((name) => /octet|byte/i.test(name)) ?? values[0];
  if (index === NAME_FIELDS)
    return values.toSorted((a, b) => (parseGranularity(a) ?? Infinity) - (parseGranularity(b) ?? Infinity))[0];
  return index < NAME_FIELDS ? values[0] : values.toSorted().at(FIELDS[index]?.startsWith('start') ? 0 : -1);
}

/** Returns why not, if nothing is found. `peer` has logged in. */
export async function discover(peer: ScriptedClient, declared: string[] | undefined): Promise<TestData | string> {
  const words = [...(declared ?? [])];
  let granularities: number[] = [];
  for (const [index, field] of FIELDS.entries()) {
    if (declared && index !== NAME_FIELDS) continue;
    const answer = await peer.ask(`LIST ${lineOf(withWildcards(words.slice(0, index)))}`);
    const values = succeeded(answer) ? answer.content.flatMap((line) => wordsOf(line)?.[index] ?? []) : [];
    if (index === NAME_FIELDS) granularities = values.flatMap((value) => parseGranularity(value) ?? []);
    if (declared) return { words, granularities };
    const value = best(values, index);
    if (value === undefined)
      return `LIST shows no ${field} (${describeAnswer(answer)}). Name data under options.data in the profile`;
    words.push(value);
  }
  const [period = '', startDate = '', startTime = '', endDate = '', endTime = ''] = words.slice(NAME_FIELDS);
  const [seconds, start, end] = [
    parseGranularity(period),
    parseMoment(startDate, startTime),
    parseMoment(endDate, endTime),
  ];
  if (seconds === undefined || start === undefined || end === undefined)
    return 'LIST shows no usable granularity and times. Name data under options.data in the profile';
  const ends = [
    Math.min(end, start + (ROWS_WANTED - 1) * seconds),
    ...(end - start <= ROWS_TOLERATED * seconds ? [end] : []),
  ];
  for (const last of ends) {
    const selection = [...words.slice(0, NAME_FIELDS), String(seconds), ...periodWords(start, last)];
    const answer = await peer.ask(`SELECT ${lineOf(selection)}`);
    // A SELECT that is never answered is for a scenario to report.
    if (!answer.reply?.error) return { words: selection, granularities };
  }
  return 'the server refuses a SELECT of what it lists. Name data under options.data in the profile';
}
