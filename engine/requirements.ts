// `requirements`: a suite's catalogue, with what covers each entry.
import { isChecked, type Requirement } from '../src/core/requirements.js';
import { select } from './scenarios/selection.js';
import type { Suite, Suites } from './suite.js';

export interface Covered extends Requirement {
  /** The locations of the scenarios that are tagged with it. */
  scenarios: string[];
  defects: string[];
}

export interface Coverage {
  suite: string;
  requirements: Covered[];
  /** Counts of MUST and SHALL statements. */
  coverage: {
    /** Those with a check that can fail, a scenario and a seeded defect. */
    covered: number;
    /** Those whose check can only warn. */
    onlyWarn: number;
    wireVisible: number;
  };
}

export async function coverageOf(suites: Suites, suite: Suite): Promise<Coverage> {
  const [scenarios, defects] = [await select(suites, [suite.name]), await suite.defects()];
  const requirements = (await suite.catalogue()).map((requirement) => ({
    ...requirement,
    phrases: undefined,
    scenarios: scenarios
      .filter((scenario) => scenario.requirements.includes(requirement.id))
      .map(({ location }) => location),
    defects: defects.filter(({ breaks }) => breaks === requirement.id).map(({ name }) => name),
  }));
  const visible = requirements.filter(({ level, check }) => level === 'must' && check !== 'none');
  const tested = visible.filter((each) => isChecked(each) && each.scenarios.length > 0 && each.defects.length > 0);
  const onlyWarn = tested.filter(({ onlyWarns }) => onlyWarns !== undefined).length;
  const coverage = { covered: tested.length - onlyWarn, onlyWarn, wireVisible: visible.length };
  return { suite: suite.name, requirements, coverage };
}
