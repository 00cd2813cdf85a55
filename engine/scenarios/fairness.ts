// In real time, timing and silence can mislead. An accusation that rests on them has to come twice, undisturbed.
import type { Finding } from '../../src/core/finding.js';
import { emptyTally, type Tallies } from '../../src/core/scoreboard.js';
import type { Requirement } from '../../src/core/requirements.js';
import { LIVE_ATTEMPTS, type ScenarioRecord, SPARE_ATTEMPTS } from './parameters.js';

/** The requirements whose verdict in real time depends on scheduling. */
export function fragileIds(catalogue: readonly Requirement[]): string[] {
  return catalogue.filter(({ timed }) => timed).map(({ id }) => id);
}

/** Takes back what a disturbed observation says on the fragile requirements, for the subject or against it. */
export function withhold(tallies: Tallies, fragile: readonly string[], disturbance: string): void {
  for (const id of fragile) {
    const tally = tallies[id];
    if (tally && tally.held + tally.broken > 0) tallies[id] = { ...emptyTally(), passedOver: disturbance };
  }
}

/** Follows the attempts at one scenario. */
export class Attempts {
  /** Without those that were spare. */
  count = 0;
  private spare = SPARE_ATTEMPTS;
  /** Accusations of earlier, undisturbed attempts. */
  private readonly earlier = new Map<string, Finding>();
  /** The record of an attempt that was sound, but did not decide its topic. */
  private undecided: ScenarioRecord | undefined;

  /** How many have been reviewed, the spare ones too. */
  get made(): number {
    return this.count + SPARE_ATTEMPTS - this.spare;
  }

  /**
   * Takes out of `tallies` what cannot stand yet, and returns whether another attempt should be made.
   *
   * @param disturbance says what kept this attempt from observing truly, if anything did.
   */
  review(tallies: Tallies, fragile: readonly string[], disturbance: string | undefined): boolean {
    if (disturbance !== undefined && this.spare > 0) this.spare--;
    else this.count++;
    const more = this.count < LIVE_ATTEMPTS;
    if (disturbance !== undefined) withhold(tallies, fragile, disturbance);
    let unconfirmed = false;
    for (const id of fragile) {
      const tally = tallies[id];
      const accusation = tally?.findings[0];
      const before = this.earlier.get(id);
      if (tally && accusation && before?.weak) {
        // Only as much stands as both attempts show.
        tallies[id] = {
          ...tally,
          weak: tally.broken,
          findings: tally.findings.map((finding) => ({ ...finding, weak: true })),
        };
      } else if (!accusation !== !before) {
        tallies[id] = {
          ...emptyTally(),
          doubt: `a fault showed in one attempt only: ${(accusation ?? before)?.message ?? ''}`,
        };
        if (accusation) this.earlier.set(id, accusation);
        unconfirmed ||= accusation !== undefined;
      }
    }
    return more && (unconfirmed || disturbance !== undefined);
  }

  /** Returns whether to try again for a topic that chance has left open. An unconfirmed accusation gets no third try. */
  tryAgainAfter(record: ScenarioRecord): boolean {
    const again =
      record.result.topicVerdict === 'inconclusive' && this.count < LIVE_ATTEMPTS && this.earlier.size === 0;
    if (again) this.undecided = record;
    return again;
  }

  /** The earlier record, if that has a fault which these tallies lack. Trying again must not lose one. */
  betterThan(tallies: Tallies): ScenarioRecord | undefined {
    const lost = Object.entries(this.undecided?.tallies ?? {}).some(
      ([id, { broken }]) => broken > 0 && !tallies[id]?.broken,
    );
    return lost ? this.undecided : undefined;
  }
}
