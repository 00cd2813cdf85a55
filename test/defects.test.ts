import { describe, expect, it } from 'vitest';
import { DEFECTS, rolesOf } from '../simulators/udpstp/defects/index.js';
import { isChecked } from '../src/core/requirements.js';
import { REQUIREMENTS } from '../src/suites/udpstp/requirements/index.js';
import { runScenarios, SCENARIOS } from './scenarios.js';

describe('seeded defects', () => {
  it('have names of their own', () => {
    expect(new Set(DEFECTS.map(({ name }) => name)).size).toBe(DEFECTS.length);
  });

  it('exist for exactly the requirements that are checked', () => {
    const checked = REQUIREMENTS.filter(isChecked).map(({ id }) => id);
    expect([...new Set(DEFECTS.map(({ breaks }) => breaks))].sort()).toEqual(checked.sort());
  });

  const cases = DEFECTS.flatMap((defect) => rolesOf(defect).map((role) => ({ ...defect, role })));

  it.each(cases)('$name in a $role is reported as $breaks', async ({ name, breaks, role }) => {
    const about = SCENARIOS.filter((scenario) => scenario.role === role && scenario.requirements.includes(breaks));
    expect(about, 'scenarios with that tag').not.toHaveLength(0);
    const { tallies, problem } = await runScenarios(about, { defect: name });
    expect(problem).toBeUndefined();
    expect(tallies[breaks].findings[0], JSON.stringify(tallies[breaks])).toMatchObject({ role });
  });
});
