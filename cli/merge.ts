import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { attempt, CannotJudge } from '../src/core/errors.js';
import { prepareFolder } from '../src/report/files.js';
import { gather, lackOfVerdict } from '../steps/gathering.js';
import { clearEvidence, isEvidencePath } from '../steps/recording.js';
import { catalogueFor } from './campaign.js';
import { conclude } from './output.js';
import { readShardFile } from './shard-file.js';
import { suiteNamed } from './suites.js';

type Read = ReturnType<typeof readShardFile>;

function requireOneWholeRun(first: Read, shards: readonly Read[]): void {
  for (const [position, { folder, run, count, index }] of shards.entries()) {
    const differing = (Object.keys({ ...first.run, ...run }) as (keyof typeof run)[]).find(
      (key) => !isDeepStrictEqual(run[key], first.run[key]),
    );
    const what = count === first.count ? differing : 'number of shards';
    if (what) throw new CannotJudge(`${first.folder} and ${folder} are not of one run: they differ in the ${what}.`);
    const twin = shards.slice(0, position).find((other) => other.index === index);
    if (twin) throw new CannotJudge(`${twin.folder} and ${folder} are both shard ${index}/${count}.`);
  }
  const missing = Array.from({ length: first.count }, (_, at) => at + 1).filter(
    (index) => !shards.some((shard) => shard.index === index),
  );
  if (missing.length > 0) throw new CannotJudge(`of ${first.count} shards, these are missing: ${missing.join(', ')}.`);
}

export async function merge(paths: string[], { out }: { out: string }): Promise<void> {
  const shards = paths.map(readShardFile).sort((a, b) => a.index - b.index);
  const [first] = shards;
  if (!first) return;
  requireOneWholeRun(first, shards);
  const overwritten = shards.find(({ folder }) => resolve(folder) === resolve(out));
  if (overwritten) throw new CannotJudge(`${out} holds shard ${overwritten.index}. Name another folder with --out.`);
  prepareFolder(out);
  clearEvidence(out);
  for (const { folder, records } of shards) {
    for (const { path } of records.flatMap(({ evidence }) => evidence ?? [])) {
      if (!isEvidencePath(path)) throw new CannotJudge(`${folder} names ${path} as evidence, which it cannot be.`);
      attempt(`cannot copy ${join(folder, path)}`, () => cpSync(join(folder, path), join(out, path)));
    }
  }
  const { suites, selection, ...run } = first.run;
  const gathered = gather(
    selection,
    shards.flatMap(({ records }) => records),
  );
  const evidence = {
    ...run,
    ...gathered,
    crashes: [
      ...gathered.crashes,
      ...shards.flatMap(({ crashes = [] }) => crashes.filter(({ scenario }) => !scenario)),
    ],
    problem:
      shards.find(({ problem }) => problem)?.problem ?? gathered.problem ?? (run.tested && lackOfVerdict(gathered)),
  };
  await conclude(
    { ...evidence, catalogue: catalogueFor(suites.map(suiteNamed), evidence) },
    { out, strict: run.strict },
  );
}
