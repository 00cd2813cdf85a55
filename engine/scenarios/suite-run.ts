// What `run` and `certify` share: from what was asked for to the scenarios of this shard, and from their totals to the report.
import { captureFormatOf } from '../../src/capture/capture-writer.js';
import { CannotJudge } from '../../src/core/errors.js';
import { OWN_EXPECTATIONS, type Requirement } from '../../src/core/requirements.js';
import { counted } from '../../src/core/units.js';
import { hashOfFile } from '../../src/input/file-hash.js';
import type { Findings, Report, ScenarioResult, Selection, Shard } from '../../src/report/report.js';
import { DEFAULT_SEED } from '../flags.js';
import { finishReport, prepareReport, type ReportOptions } from '../report.js';
import { namesOf, requirementsOf, type Suites } from '../suite.js';
import { clearEvidence } from '../traffic/evidence.js';
import { partsOf } from './feature-files.js';
import type { Invocation, ListedScenario, ScenarioRecord } from './parameters.js';
import { bundledScenarios, select } from './selection.js';
import { writeShardFile } from './shard-file.js';

export interface ScenarioOptions extends ReportOptions {
  /** The default is that of the report in `failed`, or else 1. */
  seed?: number;
  tags?: string;
  /** A report, whose failed and undecided scenarios are to be run. */
  failed?: string;
  shard?: Shard;
  /** A user's files of steps. */
  steps?: string[];
  /** Where to write the traffic of the one scenario. */
  capture?: string;
  invocation?: Invocation;
  /** Is told how many scenarios there are, and about how many seconds they may take. */
  onStart?: (total: number, seconds: number) => void;
  /** Is told of each scenario as it ends, and of its part in that guess. */
  onResult?: (result: ScenarioResult, seconds: number) => void;
}

/** What a run is going to do. */
export interface Plan {
  selection: Selection;
  seed: number;
  /** Of all shards. */
  all: ListedScenario[];
  scenarios: ListedScenario[];
}

/**
 * @param fallback names the scenarios if `words` does not.
 * @param narrow leaves out those that do not fit the subject.
 */
export async function planRun(
  suites: Suites,
  [words, fallback]: [readonly string[], readonly string[]],
  options: ScenarioOptions,
  narrow: (selected: ListedScenario[]) => ListedScenario[],
): Promise<Plan> {
  const { tags, shard } = options;
  const failed = options.failed === undefined ? undefined : (await import('./failed.js')).failedIn(options.failed);
  const selected = await select(
    suites,
    [words, failed?.files ?? []].find(({ length }) => length > 0) ?? fallback,
    options,
  );
  const all = narrow(failed?.among(selected) ?? selected);
  if (shard && shard.count > all.length)
    throw new CannotJudge(`${counted(all.length, 'scenario')} cannot fill ${shard.count} shards. Use fewer.`);
  return {
    selection: { features: [...words], tags, failed: options.failed },
    seed: options.seed ?? failed?.seed ?? DEFAULT_SEED,
    all,
    // They are dealt out in turn, so that slow neighbours are spread.
    scenarios: all.filter((_, position) => !shard || position % shard.count === shard.index - 1),
  };
}

export function beginRun({ scenarios }: Plan, options: ScenarioOptions): void {
  const { capture, out } = options;
  if (capture !== undefined) captureFormatOf(capture);
  if (capture !== undefined && scenarios.length > 1)
    throw new CannotJudge(
      `--capture takes the traffic of one scenario, and ${scenarios.length} are selected. Name one, such as ${scenarios[0]?.location ?? ''}`,
    );
  prepareReport(options);
  if (out !== undefined) clearEvidence(out);
}

export async function catalogueFor(suites: Suites, { tallies }: Pick<Findings, 'tallies'>): Promise<Requirement[]> {
  return [...(await requirementsOf(suites)), ...(OWN_EXPECTATIONS.id in tallies ? [OWN_EXPECTATIONS] : [])];
}

/** Says so if `selected` lacks any of the scenarios that the listed suites have for the role. Those of a user make up for none. */
export async function narrowingOf(
  [suites, listed]: [Suites, Suites],
  selected: readonly ListedScenario[],
  role: string | undefined,
  steps?: string[],
): Promise<string[]> {
  const whole = (await bundledScenarios(suites, listed, steps)).filter(
    (each) => role === undefined || each.role === role,
  );
  const known = new Set(selected.map(({ digest, name }) => digest ?? name));
  const count = whole.filter(({ digest = '', name }) => known.has(digest) || known.has(name)).length;
  const own = selected.filter((scenario) => scenario.own).length;
  const beside = own > 0 ? `, beside ${own} of your own` : '';
  return count < whole.length
    ? [`${count} of ${counted(whole.length, 'scenario')} ${count === 1 ? 'was' : 'were'} selected${beside}`]
    : [];
}

/** @param listed are the suites whose requirements the report lists. */
export async function finishRun(
  [suites, listed]: [Suites, Suites],
  { all, scenarios, selection, seed }: Plan,
  found: Findings & { records?: ScenarioRecord[] },
  options: ScenarioOptions,
): Promise<Report> {
  const { shard, strict, steps = [], out } = options;
  const paths = new Set([...all.map(({ location }) => partsOf(location).file), ...steps]);
  const narrowing = await narrowingOf([suites, listed], all, found.tested?.role, steps);
  const part =
    shard && shard.count > 1
      ? [
          `this is shard ${shard.index} of ${shard.count}, with ${scenarios.length} of the ${all.length} selected scenarios`,
        ]
      : [];
  const findings = {
    ...{ ...found, seed, shard, strict, selection },
    incomplete: [...narrowing, ...part, ...(found.incomplete ?? [])],
    sources: [...paths].map((path) => ({ path, sha256: hashOfFile(path) })),
  };
  if (shard && out !== undefined)
    writeShardFile(out, shard, { selection: all, suites: namesOf(listed), request: selection, narrowing }, findings);
  return finishReport(suites, { ...findings, catalogue: await catalogueFor(listed, findings) }, options);
}
