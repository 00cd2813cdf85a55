import { CannotJudge } from '../src/core/errors.js';
import { scenarioLine } from '../src/report/terminal.js';
import type { ScenarioRecord } from '../steps/contract.js';
import { lackOfVerdict } from '../steps/gathering.js';
import { runScenarios } from '../steps/runner.js';
import { type CampaignFlags, concludeCampaign, prepare } from './campaign.js';
import type { KeyFlags } from './flags.js';
import { print } from './output.js';
import { select } from './selection.js';
import { readSubject, withSubject } from './subject.js';

export interface CertifyFlags extends CampaignFlags, KeyFlags {}

export async function certify(path: string, selection: string[], flags: CertifyFlags): Promise<void> {
  const { seed, strict, capture, steps, out, shard } = flags;
  const named = await readSubject(path, flags);
  const { profile } = named.subject;
  const all = (await select(selection, [named.suite], flags)).filter(({ role }) => role === profile.role);
  if (all.length === 0)
    throw new CannotJudge(
      `none of the selected scenarios speaks of "the ${profile.role} under test", which ${path} describes.`,
    );
  const scenarios = prepare(all, flags);

  const total = String(scenarios.length);
  let finished = 0;
  const evidence = await withSubject(
    named,
    async (signal, checkOnSubject) => {
      const onRecord = ({ result, unresponsive }: ScenarioRecord): void => {
        print(`[${String(++finished).padStart(total.length)}/${total}] ${scenarioLine(result)}`);
        if (unresponsive) checkOnSubject();
      };
      const parameters = { seed, strict, capture, profile, steps, out };
      const gathered = await runScenarios(scenarios, parameters, { signal, onRecord });
      print('');
      // Whether any scenario came to a verdict is for `merge` to say.
      return { ...gathered, problem: gathered.problem ?? (shard ? undefined : lackOfVerdict(gathered)) };
    },
    scenarios,
  );
  await concludeCampaign(all, [named.suite], evidence, flags);
}
