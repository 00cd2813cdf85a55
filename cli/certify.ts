import { CannotJudge } from '../src/core/errors.js';
import { prepareFolder } from '../src/report/json.js';
import { scenarioLine } from '../src/report/terminal.js';
import type { ScenarioRecord } from '../steps/contract.js';
import { runScenarios } from '../steps/runner.js';
import type { KeyFlags, ReportFlags, TrafficFlags } from './flags.js';
import { conclude, print } from './output.js';
import { requireOneForCapture, select } from './selection.js';
import { readSubject, withSubject } from './subject.js';

export interface CertifyFlags extends ReportFlags, TrafficFlags, KeyFlags {
  tags?: string;
}

export async function certify(path: string, selection: string[], flags: CertifyFlags): Promise<void> {
  const { seed, strict, capture } = flags;
  const { suite, subject } = await readSubject(path, flags);
  const { profile } = subject;
  const scenarios = (await select(selection, [suite], flags.tags)).filter(({ role }) => role === profile.role);
  if (scenarios.length === 0)
    throw new CannotJudge(
      `none of the selected scenarios speaks of "the ${profile.role} under test", which ${path} describes.`,
    );
  requireOneForCapture(scenarios, capture);
  prepareFolder(flags.out);

  const total = String(scenarios.length);
  let finished = 0;
  const evidence = await withSubject(
    suite,
    subject,
    async (signal, checkOnSubject) => {
      const onRecord = ({ result, unresponsive }: ScenarioRecord): void => {
        print(`[${String(++finished).padStart(total.length)}/${total}] ${scenarioLine(result)}`);
        if (unresponsive) checkOnSubject();
      };
      const gathered = await runScenarios(scenarios, { seed, strict, capture, profile }, { signal, onRecord });
      print('');
      const judged = gathered.scenarios.some(({ verdict }) => ['pass', 'warn', 'fail'].includes(verdict));
      return {
        ...gathered,
        problem: gathered.problem ?? (judged ? undefined : 'no selected scenario came to a verdict on this subject.'),
      };
    },
    scenarios,
  );
  conclude({ ...evidence, seed }, flags);
}
