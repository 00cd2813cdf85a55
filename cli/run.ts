import { prepareFolder } from '../src/report/json.js';
import { scenarioLine } from '../src/report/terminal.js';
import { runScenarios } from '../steps/runner.js';
import { chosenDefect } from './defects.js';
import type { ReportFlags, TrafficFlags } from './flags.js';
import { conclude, print } from './output.js';
import { requireOneForCapture, select, suitesOf } from './selection.js';
import { SUITES } from './suites.js';

export interface RunFlags extends ReportFlags, TrafficFlags {
  tags?: string;
  defect?: string;
}

export async function run(selection: string[], flags: RunFlags): Promise<void> {
  const { seed, strict, capture } = flags;
  const defect =
    flags.defect === undefined
      ? undefined
      : chosenDefect(flags.defect, (await Promise.all(SUITES.map((suite) => suite.defects()))).flat());
  let scenarios = await select(selection, SUITES, flags.tags);
  // A defect shows most clearly in the scenarios that are about its requirement.
  const about = scenarios.filter(
    ({ requirements, role }) => defect && requirements.includes(defect.breaks) && defect.roles.includes(role),
  );
  if (about.length > 0 && flags.tags === undefined) scenarios = about;
  requireOneForCapture(scenarios, capture);
  prepareFolder(flags.out);

  const gathered = await runScenarios(
    scenarios,
    { seed, strict, capture, defect: defect?.name },
    { onRecord: ({ result }) => print(scenarioLine(result)) },
  );
  print('');
  conclude({ ...gathered, seed, catalogue: suitesOf(scenarios).flatMap(({ requirements }) => requirements) }, flags);
}
