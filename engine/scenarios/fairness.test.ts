import { describe, expect, it } from 'vitest';
import { decide } from '../../src/core/verdicts.js';
import { Attempts } from './fairness.js';

const TALLIES = {
  pass: { held: 1, broken: 0, weak: 0, findings: [] },
  warn: { held: 0, broken: 1, weak: 1, findings: [{ message: 'late', weak: true }] },
  fail: { held: 0, broken: 1, weak: 0, findings: [{ message: 'too late' }] },
};

/** Plays attempts for as long as more are wanted. A `!` marks one in which wireproof stalled. */
function play(...script) {
  const attempts = new Attempts();
  for (const attempt of script) {
    const tallies = { timed: TALLIES[attempt.replace('!', '')], untimed: TALLIES.fail };
    if (attempts.review(tallies, ['timed'], attempt.endsWith('!') ? 'a stall' : undefined)) continue;
    expect(decide(tallies.untimed, 'must', false).verdict).toBe('fail');
    return [attempts.count, decide(tallies.timed, 'must', false).verdict];
  }
  throw new Error('it wants a further attempt');
}

describe('a check that rests on timing', () => {
  it.each([
    [['pass'], 'pass'],
    [['fail', 'fail'], 'fail'],
    [['fail', 'pass'], 'inconclusive'],
    [['warn', 'fail'], 'warn'],
    [['fail!', 'pass'], 'pass'],
    [['fail', 'fail!', 'fail'], 'fail'],
    [['fail!', 'fail!', 'fail'], 'inconclusive'],
    [['pass!', 'pass!', 'pass!'], 'inconclusive'],
  ])('after %j is %s', (script, verdict) => expect(play(...script)).toEqual([script.length, verdict]));
});
