// What `run` and `certify` share: from the selected scenarios to those of this shard, and from their totals to the report.
import { captureFormatOf } from '../../src/capture/capture-writer.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Requirement } from '../../src/core/requirements.js';
import { counted } from '../../src/core/units.js';
import { hashOfFile } from '../../src/input/file-hash.js';
import type { Findings, Report, ScenarioResult, Shard } from '../../src/report/report.js';
import { finishReport, prepareReport, type ReportOptions } from '../report.js';
import { namesOf, requirementsOf, type Suites } from '../suite.js';
import { clearEvidence } from '../traffic/recording.js';
import { type ListedScenario, OWN_EXPECTATIONS, type ScenarioRecord } from './parameters.js';
import { writeShardFile } from './shard-file.js';

export interface ScenarioOptions extends ReportOptions {
  seed: number;
  tags?: string;
  shard?: Shard;
  /** A user's files of steps. */
  steps?: string[];
  /** Where to write the traffic of the one scenario. */
  capture?: string;
  /** Is told of each scenario as it ends, and of how many there are. */
  onResult?: (result: ScenarioResult, total: number) => void;
}

/** Returns the scenarios of this shard. They are dealt out in turn, so that slow neighbours are spread. */
export function beginRun(all: readonly ListedScenario[], options: ScenarioOptions): ListedScenario[] {
  const { shard, capture, out } = options;
  if (shard && shard.count > all.length)
    throw new CannotJudge(`${counted(all.length, 'scenario')} cannot fill ${shard.count} shards. Use fewer.`);
  const own = all.filter((_, position) => !shard || position % shard.count === shard.index - 1);
  if (capture !== undefined) captureFormatOf(capture);
  if (capture !== undefined && own.length > 1)
    throw new CannotJudge(
      `--capture takes the traffic of one scenario, and ${own.length} are selected. Name one, such as ${own[0]?.location ?? ''}`,
    );
  prepareReport(options);
  if (out !== undefined) clearEvidence(out);
  return own;
}

export async function catalogueFor(suites: Suites, { tallies }: Pick<Findings, 'tallies'>): Promise<Requirement[]> {
  return [...(await requirementsOf(suites)), ...(OWN_EXPECTATIONS.id in tallies ? [OWN_EXPECTATIONS] : [])];
}

/** @param listed are the suites whose requirements the report lists. */
export async function finishRun(
  suites: Suites,
  listed: Suites,
  all: readonly ListedScenario[],
  found: Findings & { records?: ScenarioRecord[] },
  options: ScenarioOptions,
): Promise<Report> {
  const { seed, shard, strict, steps = [], out } = options;
  const paths = new Set([...all.map(({ location }) => location.replace(/:\d+$/, '')), ...steps]);
  const findings = {
    ...found,
    seed,
    shard,
    strict,
    sources: [...paths].map((path) => ({ path, sha256: hashOfFile(path) })),
  };
  if (shard && out !== undefined) writeShardFile(out, shard, all, namesOf(listed), findings);
  return finishReport(suites, { ...findings, catalogue: await catalogueFor(listed, findings) }, options);
}
