// Turns what the user typed into a list of scenarios.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { attempt, CannotJudge, suggest } from '../../src/core/errors.js';
import { isChecked } from '../../src/core/requirements.js';
import { findSuite, namesOf, requirementsOf, type Suites } from '../suite.js';
import { partsOf } from './feature-files.js';
import { listScenarios, outlineOf } from './list.js';
import type { ListedScenario } from './parameters.js';

const FEATURE_NAME = /\.feature$/i;

export function stepFoldersOf(suites: Suites): string[] {
  return suites.map(({ steps }) => steps);
}

function featureFiles(suites: Suites, word: string): string[] {
  const suite = findSuite(suites, word);
  const { file: path, lines } = partsOf(suite?.features ?? word);
  if (!existsSync(path)) {
    const hint = /[./\\]/.test(word)
      ? 'Name a feature file, a folder of them, or a suite.'
      : suggest(word, namesOf(suites));
    throw new CannotJudge(`there is no suite, file or folder "${path}". ${hint}`);
  }
  if (!statSync(path).isDirectory()) {
    if (!FEATURE_NAME.test(path))
      throw new CannotJudge(`${path} is not a feature file: its name must end with .feature.`);
    return [[path, ...lines].join(':')];
  }
  const names = attempt(`cannot read ${path}`, () => readdirSync(path, { recursive: true, encoding: 'utf8' }));
  const files = names.filter(
    (name) =>
      FEATURE_NAME.test(name) &&
      !name.split(sep).includes('node_modules') &&
      !statSync(join(path, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  if (files.length === 0)
    throw new CannotJudge(
      `${path} holds no .feature file. Name a folder that does, or a suite: ${namesOf(suites).join(', ')}.`,
    );
  return files.sort().map((name) => join(path, name));
}

function explainEmpty(words: readonly string[], tags: string | undefined, all: ListedScenario[]): CannotJudge {
  if (tags === undefined || all.length === 0) return new CannotJudge(`${words.join(' ')} selects no scenario.`);
  const known = [...new Set(all.flatMap((scenario) => scenario.tags))];
  const unknown = tags
    .match(/[^\s()]+/g)
    ?.find((word) => !known.includes(word) && !['and', 'or', 'not'].includes(word));
  const hint = unknown === undefined ? '' : `No scenario has the tag ${unknown}. ${suggest(unknown, known)} `;
  return new CannotJudge(
    `--tags "${tags}" selects no scenario. ${hint}"wireproof requirements" lists the ids; write each with @ in front.`,
  );
}

/** For Cucumber, a line of a file would narrow the whole file that is named beside it. */
function withoutNeedlessLines(paths: readonly string[]): string[] {
  const whole = new Set(paths.map(partsOf).flatMap(({ file, lines }) => (lines.length === 0 ? resolve(file) : [])));
  return paths.map((path) => (whole.has(resolve(partsOf(path).file)) ? partsOf(path).file : path));
}

/** The scenarios that come with the `chosen` suites. */
export function bundledScenarios(suites: Suites, chosen: Suites, steps?: string[]): Promise<ListedScenario[]> {
  const paths = namesOf(chosen).flatMap((name) => featureFiles(suites, name));
  return outlineOf({ paths, steps, stepFolders: stepFoldersOf(suites) });
}

/** An unchanged copy of a bundled scenario is not the user's own. */
async function markOwn(suites: Suites, scenarios: ListedScenario[], steps: string[] | undefined): Promise<void> {
  const folders = suites.map(({ features }) => resolve(features) + sep);
  const foreign = scenarios.filter(({ location }) => !folders.some((folder) => resolve(location).startsWith(folder)));
  if (foreign.length === 0) return;
  const bundled = new Set((await bundledScenarios(suites, suites, steps)).map(({ digest }) => digest));
  for (const scenario of foreign) if (!bundled.has(scenario.digest)) scenario.own = true;
}

/** Without words, the scenarios of all suites. Throws if there are none. */
export async function select(
  suites: Suites,
  words: readonly string[],
  { tags, steps }: { tags?: string; steps?: string[] } = {},
): Promise<ListedScenario[]> {
  const given = words.length > 0 ? words : namesOf(suites);
  const paths = withoutNeedlessLines(given.flatMap((word) => featureFiles(suites, word)));
  const ids = (await requirementsOf(suites)).filter(isChecked).map(({ id }) => id);
  const untagged = { paths, steps, stepFolders: stepFoldersOf(suites) };
  const scenarios = await listScenarios({ ...untagged, tags }, ids);
  if (scenarios.length === 0) throw explainEmpty(given, tags, await outlineOf(untagged));
  await markOwn(suites, scenarios, steps);
  return scenarios;
}
