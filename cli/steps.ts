import { loadSteps } from '../engine/scenarios/cucumber.js';
import { stepFoldersOf } from '../engine/scenarios/selection.js';
import { suiteNamed, type Suites } from '../engine/suite.js';
import { PARAMETERS, STEPS } from '../steps/vocabulary.js';
import { plain } from '../src/report/text.js';
import { print } from './output.js';

export async function listSteps(
  suites: Suites,
  name: string | undefined,
  { steps = [] }: { steps?: string[] },
): Promise<void> {
  const suite = name === undefined ? undefined : suiteNamed(suites, name);
  await loadSteps({ steps, stepFolders: stepFoldersOf(suites) });
  const wanted = suite && [suite.name, 'own', ...(suite.files ? ['files'] : [])];
  const listed = STEPS.filter(({ group }) => wanted?.includes(group) ?? true);
  const groups = [...new Set(listed.map(({ group }) => group))].flatMap((group) => [
    `${group}:`,
    ...listed.filter((step) => step.group === group).map(({ pattern }) => `  ${plain(pattern)}`),
    '',
  ]);
  const parameters = PARAMETERS.filter((each) => listed.some(({ pattern }) => pattern.includes(`{${each.name}}`)));
  print(
    ...groups,
    'Any step may follow Given, When, Then or And. (Text) is optional, and one/other is a choice.',
    '  {int}, {float}, {word}, and {string} in quotes',
    ...parameters.map(({ name, example, regexp }) => `  {${name}}  ${example ?? regexp.source.replaceAll('|', ' | ')}`),
  );
}
