// `merge`: joins the shards of one run into the report that the whole run would have given.
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { attempt, CannotJudge } from '../src/core/errors.js';
import type { Report } from '../src/report/report.js';
import { finishReport, prepareReport, type ReportOptions } from './report.js';
import { readShardFile } from './scenarios/shard-file.js';
import { catalogueFor, narrowingOf } from './scenarios/suite-run.js';
import { lackOfVerdict, totalsOf } from './scenarios/totals.js';
import { suiteNamed, type Suites } from './suite.js';
import { clearEvidence, isEvidencePath } from './traffic/evidence.js';

type Read = ReturnType<typeof readShardFile>;

function requireOneWholeRun(first: Read, shards: readonly Read[]): void {
  for (const [position, { folder, run, count, index }] of shards.entries()) {
    // One selection can be asked for in several ways.
    const differing = (Object.keys({ ...first.run, ...run }) as (keyof typeof run)[]).find(
      (key) => key !== 'request' && !isDeepStrictEqual(run[key], first.run[key]),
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

export async function merge(
  suites: Suites,
  paths: string[],
  options: ReportOptions & { out: string },
): Promise<Report> {
  const { out } = options;
  const shards = paths.map(readShardFile).sort((a, b) => a.index - b.index);
  const [first] = shards;
  if (!first) throw new CannotJudge('name the output folder of each shard.');
  requireOneWholeRun(first, shards);
  const overwritten = shards.find(({ folder }) => resolve(folder) === resolve(out));
  if (overwritten) throw new CannotJudge(`${out} holds shard ${overwritten.index}. Name another folder with --out.`);
  prepareReport(options);
  clearEvidence(out);
  for (const { folder, records } of shards) {
    for (const { path } of records.flatMap(({ evidence }) => evidence ?? [])) {
      if (!isEvidencePath(path)) throw new CannotJudge(`${folder} names ${path} as evidence, which it cannot be.`);
      attempt(`cannot copy ${join(folder, path)}`, () => cpSync(join(folder, path), join(out, path)));
    }
  }
  const { suites: names, selection, request, narrowing, ...run } = first.run;
  const totals = totalsOf(
    selection,
    shards.flatMap(({ records }) => records),
  );
  const listed = names.map((name) => suiteNamed(suites, name));
  const findings = {
    ...run,
    selection: request,
    incomplete: narrowing ?? (await narrowingOf([suites, listed], selection, run.tested?.role)),
    ...totals,
    crashes: [...totals.crashes, ...shards.flatMap(({ crashes = [] }) => crashes.filter(({ scenario }) => !scenario))],
    problem: shards.find(({ problem }) => problem)?.problem ?? totals.problem ?? (run.tested && lackOfVerdict(totals)),
  };
  const catalogue = await catalogueFor(listed, findings);
  return finishReport(suites, { ...findings, catalogue }, { ...options, strict: run.strict });
}
