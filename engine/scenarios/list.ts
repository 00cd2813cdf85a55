// Reads a selection of scenarios without running it, and refuses what could not be run.
import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import type { Envelope, GherkinDocument, Pickle } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import { closest } from 'fastest-levenshtein';
import { CannotJudge, causeOf, suggest } from '../../src/core/errors.js';
import { oneLine } from '../../src/report/text.js';
import { type ListedScenario, requirementTags, subjectRoles } from './parameters.js';
import { cucumber, type CucumberInput } from './cucumber.js';
import { partsOf } from './feature-files.js';
import { fileOf, lineOf, locationOf, type Originals, tableTextOf } from './locations.js';

const PARAMETER_HINTS: Record<string, string> = {
  rate: 'a {rate} reads like 20 Mbit/s',
  time: 'a {time} like 10 ms or 2 s',
  percent: 'a {percent} like 0.5%',
};

function unknownStep(text: string, patterns: string[]): string {
  // Compared without their values, so that a long parameter name does not count as a difference.
  const skeleton = (words: string): string => words.replace(/\{\w+\}|\d[\d.]*\s?(?:%|\w*bit\S*|m?s\b)?/g, '#');
  const skeletons = patterns.map(skeleton);
  const nearest = patterns[skeletons.indexOf(closest(skeleton(text), skeletons))] ?? '';
  const hints = Object.entries(PARAMETER_HINTS).flatMap(([name, hint]) => (nearest.includes(`{${name}}`) ? hint : []));
  return `there is no step "${text}". The nearest is "${nearest}"${hints.length > 0 ? `, where ${hints.join(', ')}` : ''}.`;
}

interface DryRun {
  all: <K extends keyof Envelope>(key: K) => NonNullable<Envelope[K]>[];
  documents: Map<string | undefined, GherkinDocument>;
  originals: Originals;
}

async function dryRun(input: CucumberInput, exampleTag = ''): Promise<DryRun> {
  const envelopes: Envelope[] = [];
  const originals = await cucumber(input, { dryRun: true }, (envelope) => envelopes.push(envelope)).catch(
    (error: unknown) => {
      const cause = causeOf(error instanceof Error && error.cause ? error.cause : error);
      throw new CannotJudge(
        /tag expression/i.test(cause) ? `${cause}\nWrite --tags like "@${exampleTag} and not @exclusive".` : cause,
      );
    },
  );
  const all: DryRun['all'] = (key) => envelopes.flatMap((envelope) => envelope[key] ?? []);
  const [syntaxError] = all('parseError');
  if (syntaxError) {
    const { uri = '', location } = syntaxError.source;
    const cause = syntaxError.message
      .replace(/^\(\d+:\d+\): /, '')
      .replace(/^expected: .*, got /s, 'this is not Gherkin: ');
    throw new CannotJudge(`${oneLine(fileOf(uri, originals))}:${location?.line ?? 1}: ${cause}`);
  }
  return { all, originals, documents: new Map(all('gherkinDocument').map((document) => [document.uri, document])) };
}

function listed(pickle: Pickle, { documents, originals }: DryRun): ListedScenario {
  const { name, uri, steps, tags } = pickle;
  const requirements = requirementTags(pickle);
  const content = JSON.stringify([name, requirements, steps.map((step) => step.text + tableTextOf(step))]);
  return {
    ...{ name, location: locationOf(documents.get(uri), pickle, originals), role: subjectRoles(pickle)[0] ?? '' },
    ...{ requirements, tags: tags.map((tag) => tag.name) },
    seconds: steps.reduce((sum, { text }) => sum + Number(/\b(\d+) second\b/.exec(text)?.[1] ?? 0), 0),
    digest: createHash('sha256').update(content).digest('hex').slice(0, 16),
  };
}

/** All scenarios of these files, unchecked. It is quick, since no step is looked up. */
export async function outlineOf(input: Omit<CucumberInput, 'tags'>): Promise<ListedScenario[]> {
  const run = await dryRun({ ...input, tags: '@any and not @any' });
  return run.all('pickle').map((pickle) => listed(pickle, run));
}

/** Cucumber passes over a line that selects nothing, if another does. */
function requireLines(paths: readonly string[], { all, documents, originals }: DryRun): void {
  const known = new Set(
    all('pickle').flatMap(({ uri, astNodeIds }) =>
      astNodeIds.map((id) => `${fileOf(uri, originals)}:${lineOf(documents.get(uri), id)}`),
    ),
  );
  const idle = paths
    .map(partsOf)
    .flatMap(({ file, lines }) => lines.map((line) => `${relative('', file)}:${line}`))
    .find((location) => !known.has(location));
  if (idle !== undefined)
    throw new CannotJudge(
      `${idle} selects no scenario. A :line must be that of a scenario, or of a row of its examples.`,
    );
}

export async function listScenarios(
  input: CucumberInput,
  requirementIds: readonly string[],
): Promise<ListedScenario[]> {
  const run = await dryRun(input, requirementIds[0]?.split('.')[0]);
  const { all, documents, originals } = run;
  requireLines(input.paths, run);
  const pickles = new Map<string, Pickle>(all('pickle').map((pickle) => [pickle.id, pickle]));
  const patterns = all('stepDefinition').map(({ pattern }) => pattern.source);

  return all('testCase').flatMap(({ pickleId, testSteps }) => {
    const pickle = pickles.get(pickleId);
    if (!pickle) return [];
    const scenario = listed(pickle, run);
    const { location, requirements } = scenario;
    for (const step of pickle.steps) {
      const matches = testSteps.find(({ pickleStepId }) => pickleStepId === step.id)?.stepDefinitionIds?.length ?? 0;
      if (matches === 1) continue;
      const fault =
        matches > 1 ? `${matches} steps match "${step.text}". Reword yours.` : unknownStep(step.text, patterns);
      throw new CannotJudge(
        `${oneLine(fileOf(pickle.uri, originals))}:${lineOf(documents.get(pickle.uri), step.astNodeIds[0])}: ${fault}`,
      );
    }
    const unknown = requirements.find((id) => !requirementIds.includes(id));
    if (unknown)
      throw new CannotJudge(
        `${oneLine(location)}: no checked requirement has the id ${unknown}. ${suggest(unknown, requirementIds)}`,
      );
    if (subjectRoles(pickle).length !== 1) {
      throw new CannotJudge(
        `${oneLine(location)}: the steps must name one subject, such as "the server under test" or "the client under test".`,
      );
    }
    return scenario;
  });
}
