// `check`: judges files.
import { Scoreboard, type Tallies } from '../src/core/scoreboard.js';
import { expand } from '../src/input/expansion.js';
import { startHashing } from '../src/input/file-hash.js';
import { Input, isPipe, type Progress } from '../src/input/octet-source.js';
import type { Report } from '../src/report/report.js';
import { identify, judgeFiles, type SuiteFile, unlessKnown } from './files.js';
import { withContainers } from './inputs.js';
import { finishReport, prepareReport, type ReportOptions } from './report.js';
import { namesOf, requirementsOf, type Suites } from './suite.js';

export interface CheckOptions extends ReportOptions {
  as?: string;
  gaps?: boolean;
  progress?: Progress;
}

async function addExcerpts(files: readonly SuiteFile[], tallies: Tallies): Promise<void> {
  const shown = Object.values(tallies).flatMap(({ findings }) => findings.slice(0, 1));
  for (const { input, kind, support } of files) {
    const own = shown.filter(({ path }) => path === input.path);
    if (own.length > 0 && !isPipe(input.path)) await support.addExcerpts({ input: new Input(input.path), kind }, own);
  }
}

export async function check(suites: Suites, paths: readonly string[], options: CheckOptions): Promise<Report> {
  prepareReport(options);
  const files: (SuiteFile & { input: Input })[] = [];
  const hashes = [];
  const expansion = await expand(paths, (input) => unlessKnown(suites, input, options.as));
  for (const input of expansion.inputs) {
    hashes.push(startHashing(input));
    files.push(await identify(suites, input, options.as));
  }
  const present = suites.filter(({ name }) => files.some(({ suite }) => suite === name));
  const scoreboard = new Scoreboard();
  const endProgress = options.progress?.(files.map(({ input }) => input));
  const judged = await judgeFiles(files, namesOf(present), scoreboard, options.gaps).finally(endProgress);
  const tallies = scoreboard.tallies();
  for (const [index, input] of judged.inputs.entries()) input.sha256 = await hashes[index]?.();
  await addExcerpts(files, tallies);
  const found = { ...judged, tallies, catalogue: await requirementsOf(present) };
  return finishReport(suites, withContainers(found, expansion), options);
}
