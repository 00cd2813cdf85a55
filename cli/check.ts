import { Ledger } from '../src/core/ledger.js';
import { Input } from '../src/input/octet-source.js';
import { prepareFolder } from '../src/report/json.js';
import type { FileInput } from '../src/report/report.js';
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

export async function check(paths: string[], flags: CheckFlags): Promise<void> {
  prepareFolder(flags.out);
  const files: Identified[] = [];
  for (const path of paths) files.push(await identify(new Input(path), flags.as));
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
  conclude(
    {
      catalogue: suites.flatMap(({ requirements }) => requirements),
      tallies: ledger.tallies(),
      inputs,
      observations,
      problem,
    },
    flags,
  );
}
