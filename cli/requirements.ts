import { type Coverage, coverageOf, type Covered } from '../engine/requirements.js';
import { suiteNamed, type Suites } from '../engine/suite.js';
import { isChecked } from '../src/core/requirements.js';
import { counted } from '../src/core/units.js';
import { print } from './output.js';

function coverLine({ check, reason = '', scenarios, defects }: Covered): string {
  if (check === 'none' || check === 'missing') return `Not checked. ${reason}`;
  const where = check === 'judge' ? 'in any traffic' : 'in scenarios only';
  return `Checked ${where}; ${counted(scenarios.length, 'scenario')}; --defect ${defects.join(', ')}`;
}

function linesOf({ suite, requirements, coverage: { covered, onlyWarn, wireVisible } }: Coverage): string[] {
  const checked = requirements.filter(isChecked).length;
  const percent = (Math.floor((covered / wireVisible) * 1000) / 10).toFixed(1);
  return [
    ...requirements.flatMap((each) => [
      `${each.id}  (${each.document} §${each.section}, ${each.level}, ${each.role})`,
      `      ${each.statement}`,
      `      ${coverLine(each)}`,
      ...(each.onlyWarns === undefined ? [] : [`      Only warns, and so is not covered. ${each.onlyWarns}`]),
    ]),
    '',
    `${suite}: ${requirements.length} requirements, of which ${checked} are checked and ${requirements.length - checked} give the reason why not.`,
    `${covered} of the ${wireVisible} wire-visible MUST and SHALL requirements (${percent}%) have a check that can fail, a scenario and a seeded defect.`,
    ...(covered < wireVisible
      ? [`Of the rest, ${onlyWarn} can only warn, and there is no check for ${wireVisible - covered - onlyWarn}.`]
      : []),
  ];
}

export async function requirements(
  suites: Suites,
  name: string | undefined,
  { format }: { format: string },
): Promise<void> {
  const listings: Coverage[] = [];
  for (const suite of name === undefined ? suites : [suiteNamed(suites, name)])
    listings.push(await coverageOf(suites, suite));
  print(...(format === 'json' ? [JSON.stringify(listings, null, 2)] : listings.flatMap(linesOf)));
}
