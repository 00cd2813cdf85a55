// What `run` and `certify` share: the scenarios of this shard, and the report on them.
import { CannotJudge } from '../src/core/errors.js';
import { counted } from '../src/core/units.js';
import { hashOfFile } from '../src/input/file-hash.js';
import { prepareFolder } from '../src/report/files.js';
import type { Evidence, Shard } from '../src/report/report.js';
import { OWN_EXPECTATIONS, type ScenarioRecord } from '../steps/contract.js';
import { clearEvidence } from '../steps/recording.js';
import type { Listed } from '../steps/survey.js';
import type { ReportFlags, TrafficFlags } from './flags.js';
import { conclude } from './output.js';
import { requireOneForCapture } from './selection.js';
import { writeShardFile } from './shard-file.js';
import type { Suite } from './suite.js';

export interface CampaignFlags extends ReportFlags, TrafficFlags {
  tags?: string;
  shard?: Shard;
  steps?: string[];
}

/** Returns the scenarios of this shard. They are dealt out in turn, so that slow neighbours are spread. */
export function prepare(all: readonly Listed[], { shard, capture, out }: CampaignFlags): Listed[] {
  if (shard && shard.count > all.length)
    throw new CannotJudge(`${counted(all.length, 'scenario')} cannot fill ${shard.count} shards. Use fewer.`);
  const own = all.filter((_, position) => !shard || position % shard.count === shard.index - 1);
  requireOneForCapture(own, capture);
  prepareFolder(out);
  clearEvidence(out);
  return own;
}

export function catalogueFor(suites: readonly Suite[], { tallies }: Pick<Evidence, 'tallies'>): Evidence['catalogue'] {
  const own = OWN_EXPECTATIONS.id in tallies ? [OWN_EXPECTATIONS] : [];
  return [...suites.flatMap(({ requirements }) => requirements), ...own];
}

export function sourcesOf(all: readonly Listed[], steps: readonly string[] = []): Evidence['sources'] {
  const paths = new Set([...all.map(({ location }) => location.replace(/:\d+$/, '')), ...steps]);
  return [...paths].map((path) => ({ path, sha256: hashOfFile(path) }));
}

export async function concludeCampaign(
  all: readonly Listed[],
  suites: readonly Suite[],
  found: Omit<Evidence, 'catalogue'> & { records?: ScenarioRecord[] },
  flags: CampaignFlags,
): Promise<void> {
  const { seed, shard, strict, steps, out } = flags;
  const evidence = { ...found, seed, shard, strict, sources: sourcesOf(all, steps) };
  if (shard) writeShardFile(out, shard, all, suites, evidence);
  await conclude({ ...evidence, catalogue: catalogueFor(suites, evidence) }, flags);
}
