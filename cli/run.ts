import * as engine from '../engine/run.js';
import type { Suites } from '../engine/suite.js';
import { counted } from '../src/core/units.js';
import type { ScenarioResult } from '../src/report/report.js';
import { scenarioLine } from '../src/report/terminal.js';
import { plain } from '../src/report/text.js';
import { ownCommand, print, show, type WithFolder } from './output.js';

const SHOWN_PER_SEED = 5;

const onSeed: engine.RunOptions['onSeed'] = (seed, notable) => {
  const failures = notable.filter(({ verdict }) => verdict === 'fail');
  print(
    `seed ${seed}: ${failures.length > 0 ? `FAILS ${counted(failures.length, 'scenario')}` : 'no failure'}`,
    ...[...new Set([...failures, ...notable])]
      .slice(0, SHOWN_PER_SEED)
      .flatMap((result) => [scenarioLine(result), plain(`      repeat: ${result.repeat}`)]),
  );
};

export async function run(suites: Suites, selection: string[], flags: WithFolder<engine.RunOptions>): Promise<void> {
  const onResult =
    flags.seeds === undefined ? (result: ScenarioResult): void => print(scenarioLine(result)) : undefined;
  const report = await engine.run(suites, selection, { ...flags, command: ownCommand(), onSeed, onResult });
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
