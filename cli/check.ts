import { Ledger, type Tallies } from '../src/core/ledger.js';
import { startHashing } from '../src/input/file-hash.js';
import { Input, isPipe } from '../src/input/octet-source.js';
import { prepareFolder } from '../src/report/files.js';
import type { Evidence, FileInput } from '../src/report/report.js';
import { type Identified, identify } from './files.js';
import type { ReportFlags } from './flags.js';
import { conclude } from './output.js';
import { withProgress } from './progress.js';
import type { Checking } from './suite.js';
import { SUITES } from './suites.js';

export interface CheckFlags extends ReportFlags {
  as?: string;
  gaps?: boolean;
}

async function addExcerpts(files: readonly Identified[], tallies: Tallies): Promise<void> {
  const shown = Object.values(tallies).flatMap(({ findings }) => findings.slice(0, 1));
  for (const { input, kind, support } of files) {
    const own = shown.filter(({ path }) => path === input.path);
    if (own.length > 0 && !isPipe(input.path)) await support.addExcerpts({ input: new Input(input.path), kind }, own);
  }
}

export async function judgeFiles(paths: readonly string[], flags: Pick<CheckFlags, 'as' | 'gaps'>): Promise<Evidence> {
  const files: Identified[] = [];
  const hashes = [];
  for (const path of paths) {
    const input = new Input(path);
    hashes.push(startHashing(input));
    files.push(await identify(input, flags.as));
  }
  // In the order of the registry, so that a suite can use what an earlier one has learnt.
  const suites = SUITES.filter((suite) => files.some((file) => file.suite === suite));
  const checking: Checking = {
    ledger: new Ledger(),
    gaps: flags.gaps ?? false,
    suites: suites.map(({ name }) => name),
    observations: [],
  };
  const inputs: FileInput[] = [];
  let problem: string | undefined;
  await withProgress(
    files.map(({ input }) => input),
    async () => {
      for (const suite of suites) {
        const own = files.filter((file) => file.suite === suite);
        const checker = own[0]?.support.checker(checking);
        for (const file of own) {
          const { refusal, summary = '', counts = { records: 0 } } = (await checker?.check(file)) ?? {};
          inputs[files.indexOf(file)] = { path: file.input.path, kind: suite.name, counts, summary };
          if (refusal !== undefined) problem ??= `${file.input.name}: ${refusal}.`;
        }
        checker?.finish?.();
      }
    },
  );
  const { ledger, observations } = checking;
  const tallies = ledger.tallies();
  for (const [index, input] of inputs.entries()) input.sha256 = await hashes[index]?.();
  await addExcerpts(files, tallies);
  return { catalogue: suites.flatMap(({ requirements }) => requirements), tallies, inputs, observations, problem };
}

export async function check(paths: string[], flags: CheckFlags): Promise<void> {
  prepareFolder(flags.out);
  await conclude(await judgeFiles(paths, flags), flags);
}
