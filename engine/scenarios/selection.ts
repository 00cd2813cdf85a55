// Turns what the user typed into a list of scenarios.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, CannotJudge, suggest } from '../../src/core/errors.js';
import { isChecked } from '../../src/core/requirements.js';
import { requirePlainUtf8 } from '../../src/core/text-file.js';
import { findSuite, namesOf, requirementsOf, type Suites } from '../suite.js';
import { listScenarios } from './list.js';
import type { ListedScenario } from './parameters.js';

export function stepFoldersOf(suites: Suites): string[] {
  return suites.map(({ steps }) => steps);
}

function featureFiles(suites: Suites, word: string): string[] {
  const suite = findSuite(suites, word);
  const [, path = word, lines = ''] = suite ? [word, suite.features] : (/^(.*?)((?::\d+)+)$/.exec(word) ?? []);
  if (!existsSync(path)) {
    const hint = /[./\\]/.test(word)
      ? 'Name a feature file, a folder of them, or a suite.'
      : suggest(word, namesOf(suites));
    throw new CannotJudge(`there is no suite, file or folder "${path}". ${hint}`);
  }
  if (!statSync(path).isDirectory()) {
    if (!path.endsWith('.feature'))
      throw new CannotJudge(`${path} is not a feature file: its name must end with .feature.`);
    return [path + lines];
  }
  const names = attempt(`cannot read ${path}`, () => readdirSync(path, { recursive: true, encoding: 'utf8' }));
  const files = names.filter((name) => name.endsWith('.feature') && !name.includes('node_modules'));
  if (files.length === 0)
    throw new CannotJudge(
      `${path} holds no .feature file. Name a folder that does, or a suite: ${namesOf(suites).join(', ')}.`,
    );
  return files.sort().map((name) => join(path, name));
}

function explainEmpty(words: readonly string[], tags: string | undefined, all: ListedScenario[]): CannotJudge {
  if (tags === undefined || all.length === 0) {
    return new CannotJudge(
      `${words.join(' ')} selects no scenario. A :line must be that of a scenario, or of a row of its examples.`,
    );
  }
  const known = [...new Set(all.flatMap((scenario) => scenario.tags))];
  const unknown = tags
    .match(/[^\s()]+/g)
    ?.find((word) => !known.includes(word) && !['and', 'or', 'not'].includes(word));
  const hint = unknown === undefined ? '' : `No scenario has the tag ${unknown}. ${suggest(unknown, known)} `;
  return new CannotJudge(
    `--tags "${tags}" selects no scenario. ${hint}"wireproof requirements" lists the ids; write each with @ in front.`,
  );
}

/** Without words, the scenarios of all suites. Throws if there are none. */
export async function select(
  suites: Suites,
  words: readonly string[],
  { tags, steps }: { tags?: string; steps?: string[] } = {},
): Promise<ListedScenario[]> {
  const given = words.length > 0 ? words : namesOf(suites);
  const paths = given.flatMap((word) => featureFiles(suites, word));
  for (const path of paths) requirePlainUtf8(path.replace(/(:\d+)+$/, ''));
  const ids = (await requirementsOf(suites)).filter(isChecked).map(({ id }) => id);
  const untagged = { paths, steps, stepFolders: stepFoldersOf(suites) };
  const scenarios = await listScenarios({ ...untagged, tags }, ids);
  if (scenarios.length === 0) throw explainEmpty(given, tags, await listScenarios(untagged, ids));
  return scenarios;
}
