// Reads a selection of scenarios without running it, and refuses what could not be run.
import type { Envelope, GherkinDocument, Pickle } from '@cucumber/messages' with { 'resolution-mode': 'require' };
import { closest } from 'fastest-levenshtein';
import { CannotJudge, causeOf, suggest } from '../../src/core/errors.js';
import { type ListedScenario, requirementTags, subjectRoles } from './parameters.js';
import { cucumber, type Selection } from './cucumber.js';
import { lineOf, locationOf } from './locations.js';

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

export async function listScenarios(
  selection: Selection,
  requirementIds: readonly string[],
): Promise<ListedScenario[]> {
  const envelopes: Envelope[] = [];
  try {
    await cucumber(selection, { dryRun: true }, (envelope) => envelopes.push(envelope));
  } catch (error) {
    const cause = causeOf(error instanceof Error && error.cause ? error.cause : error);
    if (!/tag expression/i.test(cause)) throw new CannotJudge(cause);
    const [suite = ''] = requirementIds[0]?.split('.') ?? [];
    throw new CannotJudge(`${cause}\nWrite --tags like "@${suite} and not @exclusive".`);
  }
  const all = <K extends keyof Envelope>(key: K): NonNullable<Envelope[K]>[] =>
    envelopes.flatMap((envelope) => envelope[key] ?? []);
  const [syntaxError] = all('parseError');
  if (syntaxError) {
    const { uri = '', location } = syntaxError.source;
    const cause = syntaxError.message
      .replace(/^\(\d+:\d+\): /, '')
      .replace(/^expected: .*, got /s, 'this is not Gherkin: ');
    throw new CannotJudge(`${uri}:${location?.line ?? 1}: ${cause}`);
  }
  const documents = new Map<string | undefined, GherkinDocument>(
    all('gherkinDocument').map((document) => [document.uri, document]),
  );
  const pickles = new Map<string, Pickle>(all('pickle').map((pickle) => [pickle.id, pickle]));
  const patterns = all('stepDefinition').map(({ pattern }) => pattern.source);

  return all('testCase').flatMap(({ pickleId, testSteps }) => {
    const pickle = pickles.get(pickleId);
    if (!pickle) return [];
    const document = documents.get(pickle.uri);
    const location = locationOf(document, pickle);
    for (const step of pickle.steps) {
      const matches = testSteps.find(({ pickleStepId }) => pickleStepId === step.id)?.stepDefinitionIds?.length ?? 0;
      if (matches === 1) continue;
      const fault =
        matches > 1 ? `${matches} steps match "${step.text}". Reword yours.` : unknownStep(step.text, patterns);
      throw new CannotJudge(`${pickle.uri}:${lineOf(document, step.astNodeIds[0])}: ${fault}`);
    }
    const requirements = requirementTags(pickle);
    const unknown = requirements.find((id) => !requirementIds.includes(id));
    if (unknown)
      throw new CannotJudge(
        `${location}: no checked requirement has the id ${unknown}. ${suggest(unknown, requirementIds)}`,
      );
    const [role, second] = subjectRoles(pickle);
    if (role === undefined || second !== undefined) {
      throw new CannotJudge(
        `${location}: the steps must name one subject, such as "the server under test" or "the client under test".`,
      );
    }
    return { name: pickle.name, location, role, requirements, tags: pickle.tags.map(({ name }) => name) };
  });
}
