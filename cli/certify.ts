import type { CertifyOptions } from '../engine/certify.js';
import type { Suites } from '../engine/suite.js';
import { checkFolder } from '../src/report/files.js';
import type { ScenarioResult } from '../src/report/report.js';
import { scenarioLine } from '../src/report/terminal.js';
import { invocation, ownCommand } from './invocation.js';
import { printPlan } from './list.js';
import { interruption, print, show, type WithFolder } from './output.js';
import { ScenarioProgress } from './scenario-progress.js';

export async function certify(
  suites: Suites,
  profile: string,
  selection: string[],
  flags: WithFolder<CertifyOptions> & { list?: boolean },
): Promise<void> {
  // Cucumber takes half a second to load, and the first sign of life does not wait for it.
  const engine = import('../engine/certify.js');
  if (flags.list) {
    printPlan(await (await engine).planOf(suites, profile, selection, flags));
    return;
  }
  checkFolder(flags.out);
  const progress = new ScenarioProgress('scenario', true);
  const onResult = (result: ScenarioResult, seconds: number): void => {
    const { done, total } = progress;
    progress.advance(
      [`[${String(done + 1).padStart(String(total).length)}/${total}] ${scenarioLine(result)}`],
      seconds,
    );
  };
  const options = {
    ...flags,
    command: ownCommand(),
    invocation: invocation(),
    interruption,
    onStart: progress.start,
    onResult,
  };
  const report = await (await engine).certify(suites, profile, selection, options).finally(progress.end);
  if (report.scenarios.length > 0) print('');
  show(report, flags.out);
}
