// What is found in an exchange outside any scenario: that of `simulate`, of `connect` or of a playback.
import type { Requirement } from '../../src/core/requirements.js';
import type { Findings } from '../../src/report/report.js';
import { fragileIds, withhold } from '../scenarios/fairness.js';
import type { Observer } from './observer.js';

/** What a suite says of an exchange, beside what its judge has found. */
export interface ExchangeOutcome extends Pick<Findings, 'problem' | 'warnings' | 'differences'> {
  /** What kept wireproof from observing truly. Nothing that rests on timing is then decided. */
  disturbance?: string;
}

/** Ends the observation. Without `role`, both parties are judged. */
export function findingsOf(
  observer: Observer,
  { disturbance, ...outcome }: ExchangeOutcome,
  catalogue: readonly Requirement[],
  role?: string,
): Findings {
  const conversations = observer.stop();
  const tallies = observer.scoreboard.tallies(role);
  if (disturbance !== undefined) withhold(tallies, fragileIds(catalogue), disturbance);
  const incomplete = disturbance === undefined ? [] : [`timing was not judged, since ${disturbance}`];
  return { ...outcome, conversations, tallies, incomplete };
}
