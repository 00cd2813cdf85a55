// Adds up the records of scenarios. The result does not depend on where or in which order they ran.
import { addTally, emptyTally, type Tallies } from '../../src/core/scoreboard.js';
import type { ReportInput } from '../../src/report/report.js';
import type { ListedScenario, ScenarioRecord } from './parameters.js';

export interface Totals
  extends
    Required<Pick<ReportInput, 'tallies' | 'scenarios' | 'crashes' | 'conversations' | 'evidence'>>,
    Pick<ReportInput, 'problem'> {
  records: ScenarioRecord[];
}

export function totalsOf(scenarios: readonly ListedScenario[], finished: readonly ScenarioRecord[]): Totals {
  const byLocation = new Map(finished.map((record) => [record.result.location, record]));
  const records = scenarios.flatMap(({ location }) => byLocation.get(location) ?? []);
  const tallies: Tallies = {};
  // A finding from the scenario that is about its requirement is the clearest, so those come first.
  for (const tagged of [true, false]) {
    for (const { result, tallies: part } of records) {
      for (const [id, tally] of Object.entries(part)) {
        if (result.requirements.includes(id) === tagged) addTally((tallies[id] ??= emptyTally()), tally);
      }
    }
  }
  const missing = scenarios.filter(({ location }) => !byLocation.has(location));
  for (const { requirements } of missing) {
    for (const id of requirements)
      (tallies[id] ??= emptyTally()).doubt ??= 'the run ended before all its scenarios had';
  }
  return {
    records,
    tallies,
    scenarios: scenarios.map(
      ({ name, location, requirements }) =>
        byLocation.get(location)?.result ?? {
          name,
          location,
          verdict: 'not-exercised',
          topicVerdict: 'not-exercised',
          requirements,
        },
    ),
    crashes: records.flatMap(({ crash }) => crash ?? []),
    conversations: records.flatMap(({ conversations = [] }) => conversations),
    evidence: records.flatMap(({ evidence }) => evidence ?? []),
    problem:
      records.find(({ problem }) => problem)?.problem ??
      (missing[0] && `${missing[0].location} did not run to its end.`),
  };
}

/** Why a run against a user's subject says nothing, if it does not. */
export function lackOfVerdict({ scenarios }: Pick<Totals, 'scenarios'>): string | undefined {
  const judged = scenarios.some(({ verdict }) => ['pass', 'warn', 'fail'].includes(verdict));
  return judged ? undefined : 'no selected scenario came to a verdict on this subject.';
}
