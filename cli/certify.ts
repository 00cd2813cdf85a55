import * as engine from '../engine/certify.js';
import type { Suites } from '../engine/suite.js';
import type { ScenarioResult } from '../src/report/report.js';
import { scenarioLine } from '../src/report/terminal.js';
import { interruption, ownCommand, print, show, type WithFolder } from './output.js';

export async function certify(
  suites: Suites,
  profile: string,
  selection: string[],
  flags: WithFolder<engine.CertifyOptions>,
): Promise<void> {
  let finished = 0;
  const onResult = (result: ScenarioResult, total: number): void =>
    print(`[${String(++finished).padStart(String(total).length)}/${total}] ${scenarioLine(result)}`);
  const report = await engine.certify(suites, profile, selection, {
    ...flags,
    command: ownCommand(),
    interruption,
    onResult,
  });
  if (report.scenarios.length > 0) print('');
  show(report, flags.out);
}
