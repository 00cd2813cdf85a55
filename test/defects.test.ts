import { describe, expect, it } from 'vitest';
import { isChecked } from '../src/core/requirements.js';
import { runScenarios, SCENARIOS, SUITES } from './scenarios.js';

const suites = await Promise.all(
  SUITES.map(async (suite) => ({ ...suite, requirements: await suite.catalogue(), defects: await suite.defects() })),
);

const tallies = new Map();

/** What the scenarios about a requirement find of a defect. Each is run once. */
async function tallyOf({ name, breaks, role }) {
  const key = `${name} ${role}`;
  if (tallies.has(key)) return tallies.get(key);
  const about = SCENARIOS.filter((scenario) => scenario.role === role && scenario.requirements.includes(breaks));
  expect(about, 'scenarios with that tag').not.toHaveLength(0);
  const outcome = await runScenarios(about, { defect: name });
  expect(outcome.problem).toBeUndefined();
  return tallies.set(key, outcome.tallies[breaks]).get(key);
}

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

  it.each(cases)('$name in a $role is reported as $breaks', async (defect) => {
    const tally = await tallyOf(defect);
    expect(tally.findings[0], JSON.stringify(tally)).toMatchObject({ role: defect.role });
  });

  const musts = requirements.filter((each) => isChecked(each) && each.level === 'must');

  it.each(musts)('make $id fail, unless its entry says that it only warns', async ({ id, onlyWarns }) => {
    const failing = [];
    for (const defect of cases.filter(({ breaks }) => breaks === id)) {
      const { broken, weak } = await tallyOf(defect);
      if (broken > weak) failing.push(defect.name);
    }
    if (onlyWarns === undefined) expect(failing, 'defects that fail it').not.toEqual([]);
    else expect(failing, 'defects that fail it').toEqual([]);
  });

  it('are said to only warn just where a MUST is checked', () => {
    const marked = requirements.filter(({ onlyWarns }) => onlyWarns !== undefined);
    expect(marked.filter((each) => !isChecked(each) || each.level !== 'must')).toEqual([]);
  });
});
