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
  for (const [index, attempt] of script.entries()) {
    const tallies = { timed: TALLIES[attempt.replace('!', '')], untimed: TALLIES.fail };
    if (attempts.review(tallies, ['timed'], attempt.endsWith('!') ? 'a stall' : undefined)) continue;
    expect(decide(tallies.untimed, 'must', false).verdict).toBe('fail');
    return [index + 1, decide(tallies.timed, 'must', false).verdict];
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
    [['fail!', 'fail!', 'fail', 'fail'], 'fail'],
    [['fail!', 'fail!', 'fail!', 'fail!', 'fail'], 'inconclusive'],
    [['pass!', 'pass!', 'pass!', 'pass!', 'pass!'], 'inconclusive'],
  ])('after %j is %s', (script, verdict) => expect(play(...script)).toEqual([script.length, verdict]));
});

describe('a topic that chance has left open', () => {
  const open = (tallies = {}) => ({ result: { topicVerdict: 'inconclusive' }, tallies });

  it('is tried three times in all', () => {
    const attempts = new Attempts();
    const tries = [1, 2, 3].map(() => attempts.review({}, [], undefined) || attempts.tryAgainAfter(open()));
    expect(tries).toEqual([true, true, false]);
  });

  it('is not tried again to confirm an accusation', () => {
    const attempts = new Attempts();
    for (const timed of [TALLIES.fail, TALLIES.pass]) attempts.review({ timed }, ['timed'], undefined);
    expect(attempts.tryAgainAfter(open())).toBe(false);
  });

  it('stays open if the next attempt lacks a fault that the first has shown', () => {
    const [attempts, first] = [new Attempts(), open({ other: TALLIES.fail })];
    attempts.tryAgainAfter(first);
    expect([attempts.betterThan({ other: TALLIES.pass }), attempts.betterThan({ other: TALLIES.fail })]).toEqual([
      first,
      undefined,
    ]);
  });
});
