// A verdict says what was found, and completeness says how much was looked at. A run of scenarios is complete if nothing
// narrowed the selection and every scenario that applies was decided on its own topic. A capture or a file is complete
// if all of it was read and each conversation was seen whole. Completeness never changes a verdict.
import { addToGroup } from '../core/groups.js';
import type { Conversation } from '../core/judge.js';
import { counted } from '../core/units.js';
import type { Completeness, ReportInput, RequirementResult, ScenarioResult } from './report.js';

const CAUSES_LISTED = 5;
/** No judge lists more. */
const CONVERSATIONS_LISTED = 10_000;

/** The commonest first. */
export function groupedBy<T>(items: readonly T[], keysOf: (item: T) => readonly string[]): [string, [T, ...T[]]][] {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) for (const key of keysOf(item)) addToGroup(groups, key, item);
  return [...groups].sort((a, b) => b[1].length - a[1].length);
}

export function isUndecided({ topicVerdict }: Pick<ScenarioResult, 'topicVerdict'>): boolean {
  return topicVerdict === 'inconclusive' || topicVerdict === 'not-exercised';
}

/** Stalls of any length count as one cause. */
function undecidedScenarios(scenarios: readonly ScenarioResult[]): string[] {
  const undecided = scenarios.filter(isUndecided);
  if (undecided.length === 0) return [];
  const causes = groupedBy(undecided, ({ topicReason, reason }) => [
    (topicReason ?? reason ?? 'the run ended first').replace(/ for [\d.]+ m?s$/, ''),
  ]);
  const shown = causes.slice(0, 2).map(([cause, { length }]) => (causes.length > 1 ? `${cause} (${length})` : cause));
  const were = undecided.length === 1 ? 'was' : 'were';
  return [
    `${undecided.length} of ${counted(scenarios.length, 'scenario')} ${were} not decided: ${[...shown, ...(causes.length > 2 ? ['…'] : [])].join('; ')}`,
  ];
}

/** A scenario cuts its conversations short on purpose. */
function partialConversations(all: readonly Conversation[]): string[] {
  const conversations = all.filter(({ scenario }) => scenario === undefined);
  const causes = groupedBy(conversations, ({ judged, summary, incomplete = [] }) =>
    judged ? incomplete : [summary || 'it is not judged'],
  );
  return [
    ...causes.slice(0, CAUSES_LISTED).map(([cause, [{ suite, firstFrame }, ...others]]) => {
      const more = others.length > 0 ? `, and ${others.length} more` : '';
      return `the ${suite} conversation from frame ${firstFrame}${more}: ${cause}`;
    }),
    ...(causes.length > CAUSES_LISTED ? ['report.json says what further conversations lack'] : []),
    ...(conversations.length >= CONVERSATIONS_LISTED
      ? [`only ${CONVERSATIONS_LISTED} conversations were checked for being whole`]
      : []),
  ];
}

function blindSpotsOf(
  { tallies, scenarios = [] }: ReportInput,
  results: readonly RequirementResult[],
): Completeness['blindSpots'] {
  const spots = groupedBy(results, ({ id, verdict, check }) => {
    if (verdict === 'inconclusive') return [tallies[id]?.blindSpot ?? []].flat();
    return verdict === 'not-exercised' && check === 'scenario' && scenarios.length === 0
      ? ['only a scenario can decide them']
      : [];
  });
  return spots.length > 0
    ? spots.map(([reason, group]) => ({ reason, requirements: group.map(({ id }) => id) }))
    : undefined;
}

export function completenessOf(input: ReportInput, results: readonly RequirementResult[]): Completeness {
  const { problem, incomplete = [], scenarios = [], conversations = [], requireComplete } = input;
  const reasons = new Set([
    ...(problem === undefined ? [] : ['wireproof could not judge to the end']),
    ...incomplete,
    ...undecidedScenarios(scenarios),
    ...partialConversations(conversations),
  ]);
  return {
    complete: reasons.size === 0,
    reasons: [...reasons],
    blindSpots: blindSpotsOf(input, results),
    required: requireComplete,
  };
}
