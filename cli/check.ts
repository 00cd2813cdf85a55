import { nameOf } from '../src/capture/octet-source.js';
import { Ledger } from '../src/core/ledger.js';
import { prepareFolder } from '../src/report/json.js';
import type { FileInput } from '../src/report/report.js';
import { readFile } from './files.js';
import type { ReportFlags } from './flags.js';
import { conclude } from './output.js';
import type { Suite } from './suite.js';

export interface CheckFlags extends ReportFlags {
  as?: string;
}

export async function check(paths: string[], flags: CheckFlags): Promise<void> {
  prepareFolder(flags.out);
  const ledger = new Ledger();
  const suites = new Set<Suite>();
  const inputs: FileInput[] = [];
  let problem: string | undefined;
  for (const path of paths) {
    const { suite, reading } = await readFile(path, flags.as);
    const { records, summary, refusal } = reading.check(ledger);
    suites.add(suite);
    inputs.push({ path, kind: suite.name, counts: { records }, summary });
    if (refusal !== undefined) problem ??= `${nameOf(path)}: ${refusal}.`;
  }
  conclude(
    { catalogue: [...suites].flatMap(({ requirements }) => requirements), tallies: ledger.tallies(), inputs, problem },
    flags,
  );
}
