// From a tally to a verdict. One fault outweighs any number of passes, and so does one doubt. A requirement that nothing
// has exercised never passes.
import type { Tally } from './scoreboard.js';
import type { Level } from './requirements.js';

/** From the gravest to the least. */
export const VERDICTS = ['fail', 'warn', 'inconclusive', 'pass', 'not-applicable', 'not-exercised'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Decision {
  verdict: Verdict;
  /** Given for `inconclusive` and `not-applicable`. */
  reason?: string;
}

export function decide(tally: Tally | undefined, level: Level, strict: boolean): Decision {
  if (!tally) return { verdict: 'not-exercised' };
  if (tally.broken > 0) return { verdict: strict || (level === 'must' && tally.broken > tally.weak) ? 'fail' : 'warn' };
  if (tally.doubt) return { verdict: 'inconclusive', reason: tally.doubt };
  if (tally.held > 0) return { verdict: 'pass' };
  if (tally.passedOver) return { verdict: 'inconclusive', reason: tally.passedOver };
  if (tally.notApplicable) return { verdict: 'not-applicable', reason: tally.notApplicable };
  return { verdict: 'not-exercised' };
}

export function gravest(verdicts: readonly Verdict[]): Verdict {
  return VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? 'not-exercised';
}
