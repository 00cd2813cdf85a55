import { loadSteps } from '../steps/cucumber.js';
import { PARAMETERS, STEPS } from '../steps/vocabulary.js';
import { plain } from '../src/report/text.js';
import { print } from './output.js';
import { suiteNamed } from './suites.js';

export async function listSteps(name: string | undefined, { steps = [] }: { steps?: string[] }): Promise<void> {
  const suite = name === undefined ? undefined : suiteNamed(name);
  await loadSteps(steps);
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
