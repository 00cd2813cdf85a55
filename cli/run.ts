import type { RunOptions } from '../engine/run.js';
import type { Suites } from '../engine/suite.js';
import { counted } from '../src/core/units.js';
import { checkFolder } from '../src/report/files.js';
import { scenarioLine } from '../src/report/terminal.js';
import { oneLine } from '../src/report/text.js';
import { invocation, ownCommand } from './invocation.js';
import { printPlan } from './list.js';
import { print, show, type WithFolder } from './output.js';
import { ScenarioProgress } from './scenario-progress.js';

const SHOWN_PER_SEED = 5;

function seedLines(...[seed, notable, lost]: Parameters<NonNullable<RunOptions['onSeed']>>): string[] {
  const failures = notable.filter(({ verdict }) => verdict === 'fail');
  return [
    `seed ${seed}: ${lost ?? (failures.length > 0 ? `FAILS ${counted(failures.length, 'scenario')}` : 'no failure')}`,
    ...[...new Set([...failures, ...notable])]
      .slice(0, SHOWN_PER_SEED)
      .flatMap((result) => [scenarioLine(result), oneLine(`      repeat: ${result.repeat}`)]),
  ];
}

export async function run(
  suites: Suites,
  selection: string[],
  flags: WithFolder<RunOptions> & { list?: boolean },
): Promise<void> {
  // Cucumber takes half a second to load, and the first sign of life does not wait for it.
  const engine = import('../engine/run.js');
  if (flags.list) {
    printPlan(await (await engine).planOf(suites, selection, flags));
    return;
  }
  checkFolder(flags.out);
  const progress = new ScenarioProgress(flags.seeds === undefined ? 'scenario' : 'seed', false);
  const options: RunOptions = {
    ...{ ...flags, command: ownCommand(), invocation: invocation(), onStart: progress.start },
    onSeed: (...outcome) => progress.advance(seedLines(...outcome)),
    onResult: (result) => flags.seeds === undefined && progress.advance([scenarioLine(result)]),
  };
  const report = await (await engine).run(suites, selection, options).finally(progress.end);
  if (report.seeds) {
    const { first, count, failing } = report.seeds;
    const which = failing.length > 0 ? `: ${failing.join(', ')}` : '';
    print(
      '',
      `${failing.length} of ${counted(count, 'seed')} failed${which}. The report is on seed ${failing[0] ?? first}.`,
    );
  }
  print('');
  show(report, flags.out);
}
