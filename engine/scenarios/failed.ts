// `--failed`: the scenarios that an earlier report shows as failed or undecided.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { CannotJudge } from '../../src/core/errors.js';
import { groupedBy, isUndecided } from '../../src/report/completeness.js';
import type { ScenarioResult } from '../../src/report/report.js';
import { readReport } from '../../src/report/schema.js';
import { partsOf } from './feature-files.js';
import type { ListedScenario } from './parameters.js';

export interface Failed {
  seed: number | undefined;
  /** Where to look for them. Empty if a file is not here, as with a report from another machine. */
  files: string[];
  among(scenarios: readonly ListedScenario[]): ListedScenario[];
}

/** Lines move when a feature is edited, so a scenario goes by its file and its name. */
function titleOf({ location, name }: Pick<ScenarioResult, 'location' | 'name'>): string {
  return `${basename(partsOf(location).file)} ${name}`;
}

function byTitle<T extends Pick<ScenarioResult, 'location' | 'name'>>(all: readonly T[]): Map<string, T[]> {
  return new Map(groupedBy(all, (each) => [titleOf(each)]));
}

export function failedIn(path: string): Failed {
  const { scenarios: earlier, seed } = readReport(path);
  if (earlier.length === 0)
    throw new CannotJudge(`${path} holds no scenario. Name the report of a run or a certification.`);
  const isWanted = (result: ScenarioResult): boolean => result.verdict === 'fail' || isUndecided(result);
  const wanted = earlier.filter(isWanted);
  if (wanted.length === 0)
    throw new CannotJudge(`no scenario of ${path} failed or was undecided, so none is selected.`);
  const files = [...new Set(wanted.map(({ location }) => partsOf(location).file))];
  return {
    seed,
    files: files.every(existsSync) ? files : [],
    among(scenarios) {
      const [now, before] = [byTitle(scenarios), byTitle(earlier)];
      const found = wanted.flatMap((result) => {
        const alike = now.get(titleOf(result)) ?? [];
        // The examples of an outline may share a name. Their lines tell them apart, unless those have moved.
        const lines = (all: readonly { location: string }[]): string => all.map(({ location }) => location).join();
        const unmoved = lines(alike) === lines(before.get(titleOf(result)) ?? []);
        return unmoved ? alike.filter(({ location }) => location === result.location) : alike;
      });
      if (found.length === 0)
        throw new CannotJudge(`none of the scenarios that failed in ${path} is among those selected.`);
      return scenarios.filter((scenario) => found.includes(scenario));
    },
  };
}
