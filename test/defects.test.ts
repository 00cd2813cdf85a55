import { describe, expect, it } from 'vitest';
import { isChecked } from '../src/core/requirements.js';
import { runScenarios, SCENARIOS, SUITES } from './scenarios.js';

const suites = await Promise.all(
  SUITES.map(async (suite) => ({ ...suite, requirements: await suite.catalogue(), defects: await suite.defects() })),
);

it('seeded defects have names of their own', () => {
  const names = suites.flatMap(({ defects }) => defects.map(({ name }) => name));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

describe.each(suites)('the seeded defects of $name', ({ defects, requirements }) => {
  it('exist for exactly the requirements that are checked', () => {
    const checked = requirements.filter(isChecked).map(({ id }) => id);
    expect([...new Set(defects.map(({ breaks }) => breaks))].sort()).toEqual(checked.sort());
  });

  const cases = defects.flatMap((defect) => defect.roles.map((role) => ({ ...defect, role })));

  it.each(cases)('$name in a $role is reported as $breaks', async ({ name, breaks, role }) => {
    const about = SCENARIOS.filter((scenario) => scenario.role === role && scenario.requirements.includes(breaks));
    expect(about, 'scenarios with that tag').not.toHaveLength(0);
    const { tallies, problem } = await runScenarios(about, { defect: name });
    expect(problem).toBeUndefined();
    expect(tallies[breaks].findings[0], JSON.stringify(tallies[breaks])).toMatchObject({ role });
  });
});
