// `run`: scenarios against the reference peers and the vectors, in virtual time.
import { CannotJudge } from '../src/core/errors.js';
import type { Report, ScenarioResult } from '../src/report/report.js';
import { chosenDefect } from './defects.js';
import type { ListedScenario } from './scenarios/parameters.js';
import { repeatCommand } from './scenarios/record.js';
import { runScenarios } from './scenarios/runner.js';
import { exploreSeeds, type SeedOrder } from './scenarios/seeds.js';
import { select, stepFoldersOf } from './scenarios/selection.js';
import { beginRun, finishRun, type ScenarioOptions } from './scenarios/suite-run.js';
import type { Suites } from './suite.js';

export interface RunOptions extends ScenarioOptions {
  defect?: string;
  /** Tries so many seeds from `seed` on. The report is on the first that fails, or else on the first. */
  seeds?: number;
  /** Is told of each of them in turn, with the scenarios that did not pass and the command that repeats each. */
  onSeed?: (seed: number, notable: (ScenarioResult & { repeat: string })[]) => void;
}

async function trySeeds(
  order: SeedOrder,
  count: number,
  { seed: first, onSeed }: RunOptions,
): Promise<Report['seeds']> {
  const failing: number[] = [];
  await exploreSeeds(order, [first, count], ({ seed, notable }) => {
    if (notable.some(({ verdict }) => verdict === 'fail')) failing.push(seed);
    onSeed?.(
      seed,
      notable.map((result) => ({ ...result, repeat: repeatCommand({ ...order.parameters, seed }, result.location) })),
    );
  });
  return { first, count, failing };
}

/** The suites whose requirements a report on these scenarios lists. */
function suitesOf(suites: Suites, scenarios: readonly ListedScenario[]): Suites {
  const named = suites.filter(({ name }) =>
    scenarios.some(({ requirements }) => requirements.some((id) => id.startsWith(`${name}.`))),
  );
  return named.length > 0 ? named : suites;
}

export async function run(suites: Suites, selection: readonly string[], options: RunOptions): Promise<Report> {
  const { strict, capture, steps, out, shard, onResult } = options;
  if (options.seeds !== undefined && shard)
    throw new CannotJudge('--seeds does not go with --shard. Give each job its own range with --seed.');
  const defect =
    options.defect === undefined
      ? undefined
      : chosenDefect(options.defect, (await Promise.all(suites.map((suite) => suite.defects()))).flat());
  let all = await select(suites, selection, options);
  // A defect shows most clearly in the scenarios that are about its requirement.
  const about = all.filter(
    ({ requirements, role }) => defect && requirements.includes(defect.breaks) && defect.roles.includes(role),
  );
  if (about.length > 0 && options.tags === undefined) all = about;
  const scenarios = beginRun(all, options);

  const parameters = { strict, steps, stepFolders: stepFoldersOf(suites), defect: defect?.name };
  const seeds =
    options.seeds === undefined ? undefined : await trySeeds({ scenarios, parameters }, options.seeds, options);
  const seed = seeds?.failing[0] ?? options.seed;
  const totals = await runScenarios(
    scenarios,
    { ...parameters, seed, capture, out },
    { onRecord: ({ result }) => onResult?.(result, scenarios.length) },
  );
  const description = `wireproof's own peers and vectors, simulated${defect ? `, with the defect ${defect.name}` : ''}`;
  return finishRun(
    suites,
    suitesOf(suites, all),
    all,
    { ...totals, seeds, subject: { description } },
    { ...options, seed },
  );
}
