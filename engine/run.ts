// `run`: scenarios against the reference peers and the vectors, in virtual time.
import { CannotJudge } from '../src/core/errors.js';
import { counted } from '../src/core/units.js';
import { isUndecided } from '../src/report/completeness.js';
import type { Findings, Report, ScenarioResult } from '../src/report/report.js';
import { chosenDefect } from './defects.js';
import type { Order } from './scenarios/in-process.js';
import type { ListedScenario } from './scenarios/parameters.js';
import { repeatCommand } from './scenarios/repeat.js';
import { runScenarios } from './scenarios/runner.js';
import { exploreSeeds } from './scenarios/seeds.js';
import { stepFoldersOf } from './scenarios/selection.js';
import { beginRun, finishRun, type Plan, planRun, type ScenarioOptions } from './scenarios/suite-run.js';
import type { Suites } from './suite.js';

/** In virtual time. */
const SECONDS_PER_SCENARIO = 0.02;

export interface RunOptions extends ScenarioOptions {
  defect?: string;
  /** Tries so many seeds from `seed` on. The report is on the first that fails, or else on the first. */
  seeds?: number;
  /** Is told of each of them in turn, with the scenarios that did not pass and the command that repeats each. */
  onSeed?: (seed: number, notable: (ScenarioResult & { repeat: string })[], lost: string | undefined) => void;
}

async function trySeeds(
  order: Order,
  [first, count]: [number, number],
  onSeed: RunOptions['onSeed'],
): Promise<Pick<Findings, 'seeds' | 'incomplete'>> {
  const failing: number[] = [];
  const undecided: number[] = [];
  await exploreSeeds(order, [first, count], (seed, { notable, lost }) => {
    if (notable.some(({ verdict }) => verdict === 'fail')) failing.push(seed);
    if (lost !== undefined || notable.some(isUndecided)) undecided.push(seed);
    const repeat = (result: ScenarioResult): string => repeatCommand({ ...order.parameters, seed }, result.location);
    onSeed?.(
      seed,
      notable.map((result) => ({ ...result, repeat: repeat(result) })),
      lost,
    );
  });
  const incomplete = undecided
    .slice(0, 1)
    .map(
      (seed) => `${undecided.length} of ${counted(count, 'seed')} left something undecided, the first being ${seed}`,
    );
  return { seeds: { first, count, failing }, incomplete };
}

/** The suites whose requirements a report on these scenarios lists. */
function suitesOf(suites: Suites, scenarios: readonly ListedScenario[]): Suites {
  const named = suites.filter(({ name }) =>
    scenarios.some(({ requirements }) => requirements.some((id) => id.startsWith(`${name}.`))),
  );
  return named.length > 0 ? named : suites;
}

export async function planOf(
  suites: Suites,
  words: readonly string[],
  options: RunOptions,
): Promise<Plan & { defect?: string }> {
  if (options.seeds !== undefined && options.shard)
    throw new CannotJudge('--seeds does not go with --shard. Give each job its own range with --seed.');
  const defect =
    options.defect === undefined
      ? undefined
      : chosenDefect(options.defect, (await Promise.all(suites.map((suite) => suite.defects()))).flat());
  const plan = await planRun(suites, [words, []], options, (selected) => {
    // A defect shows most clearly in the scenarios that are about its requirement.
    const about = selected.filter(
      ({ requirements, role }) => defect && requirements.includes(defect.breaks) && defect.roles.includes(role),
    );
    return about.length > 0 && options.tags === undefined && options.failed === undefined ? about : selected;
  });
  return { ...plan, defect: defect?.name };
}

export async function run(suites: Suites, words: readonly string[], options: RunOptions): Promise<Report> {
  const { strict, capture, steps, out, invocation, seeds, onResult } = options;
  const plan = await planOf(suites, words, options);
  const { scenarios, defect } = plan;
  beginRun(plan, options);
  options.onStart?.(seeds ?? scenarios.length, (seeds ?? 1) * scenarios.length * SECONDS_PER_SCENARIO);

  const parameters = { strict, steps, stepFolders: stepFoldersOf(suites), defect, invocation };
  const explored =
    seeds === undefined ? {} : await trySeeds({ scenarios, parameters }, [plan.seed, seeds], options.onSeed);
  const seed = explored.seeds?.failing[0] ?? plan.seed;
  const totals = await runScenarios(
    scenarios,
    { ...parameters, seed, capture, out },
    { onRecord: ({ result }) => onResult?.(result, SECONDS_PER_SCENARIO) },
  );
  const description = `wireproof's own peers and vectors, simulated${defect ? `, with the defect ${defect}` : ''}`;
  return finishRun(
    [suites, suitesOf(suites, plan.all)],
    { ...plan, seed },
    { ...totals, ...explored, subject: { description } },
    options,
  );
}
