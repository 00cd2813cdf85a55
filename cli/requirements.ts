import { isChecked, type Requirement } from '../src/core/requirements.js';
import { counted } from '../src/core/units.js';
import { print } from './output.js';
import { select } from './selection.js';
import type { Suite } from './suite.js';
import { suiteNamed, SUITES } from './suites.js';

interface Covered extends Requirement {
  /** The locations of the scenarios that are tagged with it. */
  scenarios: string[];
  defects: string[];
}

interface Listing {
  suite: string;
  requirements: Covered[];
  /** Of the MUST and SHALL statements that show on the wire, those with a check, a scenario and a seeded defect. */
  coverage: { covered: number; wireVisible: number };
}

async function listingOf(suite: Suite): Promise<Listing> {
  const [scenarios, defects] = [await select([], [suite]), await suite.defects()];
  const requirements = suite.requirements.map((requirement) => ({
    ...requirement,
    scenarios: scenarios
      .filter((scenario) => scenario.requirements.includes(requirement.id))
      .map(({ location }) => location),
    defects: defects.filter(({ breaks }) => breaks === requirement.id).map(({ name }) => name),
  }));
  const visible = requirements.filter(({ level, check }) => level === 'must' && check !== 'none');
  const covered = visible.filter((each) => isChecked(each) && each.scenarios.length > 0 && each.defects.length > 0);
  return { suite: suite.name, requirements, coverage: { covered: covered.length, wireVisible: visible.length } };
}

function coverLine({ check, reason = '', scenarios, defects }: Covered): string {
  if (check === 'none' || check === 'missing') return `Not checked. ${reason}`;
  const where = check === 'judge' ? 'in any traffic' : 'in scenarios only';
  return `Checked ${where}; ${counted(scenarios.length, 'scenario')}; --defect ${defects.join(', ')}`;
}

function linesOf({ suite, requirements, coverage: { covered, wireVisible } }: Listing): string[] {
  const checked = requirements.filter(isChecked).length;
  const percent = (Math.floor((covered / wireVisible) * 1000) / 10).toFixed(1);
  return [
    ...requirements.flatMap((each) => [
      `${each.id}  (${each.document} §${each.section}, ${each.level}, ${each.role})`,
      `      ${each.statement}`,
      `      ${coverLine(each)}`,
    ]),
    '',
    `${suite}: ${requirements.length} requirements, of which ${checked} are checked and ${requirements.length - checked} give the reason why not.`,
    `${covered} of the ${wireVisible} wire-visible MUST and SHALL requirements (${percent}%) have a check, a scenario and a seeded defect.`,
  ];
}

export async function requirements(name: string | undefined, { format }: { format: string }): Promise<void> {
  const listings: Listing[] = [];
  for (const suite of name === undefined ? SUITES : [suiteNamed(name)]) listings.push(await listingOf(suite));
  print(...(format === 'json' ? [JSON.stringify(listings, null, 2)] : listings.flatMap(linesOf)));
}
