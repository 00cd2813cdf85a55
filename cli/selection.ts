// Turns what the user typed into a list of scenarios.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { captureFormatOf } from '../src/capture/capture-writer.js';
import { attempt, CannotJudge, suggest } from '../src/core/errors.js';
import { PACKAGE_ROOT } from '../src/core/package.js';
import { isChecked } from '../src/core/requirements.js';
import { requirePlainUtf8 } from '../src/core/text-file.js';
import type { Selection } from '../steps/cucumber.js';
import { type Listed, survey } from '../steps/survey.js';
import type { Suite } from './suite.js';
import { findSuite, SUITE_NAMES, SUITES } from './suites.js';

const CHECKED_IDS = SUITES.flatMap(({ requirements }) => requirements.filter(isChecked).map(({ id }) => id));

function featureFiles(word: string): string[] {
  const suite = findSuite(word);
  const [, path = word, lines = ''] = suite
    ? [word, join(PACKAGE_ROOT, 'features', suite.name)]
    : (/^(.*?)((?::\d+)+)$/.exec(word) ?? []);
  if (!existsSync(path)) {
    const hint = /[./\\]/.test(word)
      ? 'Name a feature file, a folder of them, or a suite.'
      : suggest(word, SUITE_NAMES);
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
      `${path} holds no .feature file. Name a folder that does, or a suite: ${SUITE_NAMES.join(', ')}.`,
    );
  return files.sort().map((name) => join(path, name));
}

function explainEmpty(words: readonly string[], tags: string | undefined, all: Listed[]): CannotJudge {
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

/** Without words, the scenarios of `suites`. Throws if there are none. */
export async function select(
  words: readonly string[],
  suites: readonly Suite[],
  { tags, steps }: Omit<Selection, 'paths'> = {},
): Promise<Listed[]> {
  const given = words.length > 0 ? words : suites.map(({ name }) => name);
  const paths = given.flatMap(featureFiles);
  for (const path of paths) requirePlainUtf8(path.replace(/(:\d+)+$/, ''));
  const scenarios = await survey({ paths, tags, steps }, CHECKED_IDS);
  if (scenarios.length === 0) throw explainEmpty(given, tags, await survey({ paths }, CHECKED_IDS));
  return scenarios;
}

export function requireOneForCapture(scenarios: readonly Listed[], capture: string | undefined): void {
  if (capture === undefined) return;
  captureFormatOf(capture);
  if (scenarios.length > 1) {
    throw new CannotJudge(
      `--capture takes the traffic of one scenario, and ${scenarios.length} are selected. Name one, such as ${scenarios[0]?.location ?? ''}`,
    );
  }
}

/** The suites whose requirements a report on these scenarios lists. */
export function suitesOf(scenarios: readonly Listed[]): readonly Suite[] {
  const named = SUITES.filter(({ name }) =>
    scenarios.some(({ requirements }) => requirements.some((id) => id.startsWith(`${name}.`))),
  );
  return named.length > 0 ? named : SUITES;
}
