import { CannotJudge } from '../src/core/errors.js';
import { counted } from '../src/core/units.js';
import type { Report } from '../src/report/report.js';
import { scenarioLine } from '../src/report/terminal.js';
import { plain } from '../src/report/text.js';
import { runScenarios } from '../steps/runner.js';
import { repeatCommand } from '../steps/settlement.js';
import { type CampaignFlags, concludeCampaign, prepare } from './campaign.js';
import { chosenDefect } from './defects.js';
import { print } from './output.js';
import { exploreSeeds, type SeedOrder } from './seeds.js';
import { select, suitesOf } from './selection.js';
import { SUITES } from './suites.js';

export interface RunFlags extends CampaignFlags {
  defect?: string;
  seeds?: number;
}

const SHOWN_PER_SEED = 5;

async function failingSeeds(order: SeedOrder, first: number, count: number): Promise<NonNullable<Report['seeds']>> {
  const failing: number[] = [];
  await exploreSeeds(order, [first, count], ({ seed, notable }) => {
    const failures = notable.filter(({ verdict }) => verdict === 'fail');
    if (failures.length > 0) failing.push(seed);
    print(
      `seed ${seed}: ${failures.length > 0 ? `FAILS ${counted(failures.length, 'scenario')}` : 'no failure'}`,
      ...[...new Set([...failures, ...notable])]
        .slice(0, SHOWN_PER_SEED)
        .flatMap((result) => [
          scenarioLine(result),
          plain(`      repeat: ${repeatCommand({ ...order.parameters, seed }, result.location)}`),
        ]),
    );
  });
  const which = failing.length > 0 ? `: ${failing.join(', ')}` : '';
  print(
    '',
    `${failing.length} of ${counted(count, 'seed')} failed${which}. The report is on seed ${failing[0] ?? first}.`,
  );
  return { first, count, failing };
}

export async function run(selection: string[], flags: RunFlags): Promise<void> {
  const { strict, capture, steps, out, shard } = flags;
  if (flags.seeds !== undefined && shard)
    throw new CannotJudge('--seeds does not go with --shard. Give each job its own range with --seed.');
  const defect =
    flags.defect === undefined
      ? undefined
      : chosenDefect(flags.defect, (await Promise.all(SUITES.map((suite) => suite.defects()))).flat());
  let all = await select(selection, SUITES, flags);
  // A defect shows most clearly in the scenarios that are about its requirement.
  const about = all.filter(
    ({ requirements, role }) => defect && requirements.includes(defect.breaks) && defect.roles.includes(role),
  );
  if (about.length > 0 && flags.tags === undefined) all = about;
  const scenarios = prepare(all, flags);

  const parameters = { strict, steps, defect: defect?.name };
  const seeds =
    flags.seeds === undefined ? undefined : await failingSeeds({ scenarios, parameters }, flags.seed, flags.seeds);
  const seed = seeds?.failing[0] ?? flags.seed;
  const gathered = await runScenarios(
    scenarios,
    { ...parameters, seed, capture, out },
    { onRecord: ({ result }) => seeds ?? print(scenarioLine(result)) },
  );
  print('');
  const description = `wireproof's own peers and vectors, simulated${defect ? `, with the defect ${defect.name}` : ''}`;
  await concludeCampaign(all, suitesOf(all), { ...gathered, seeds, subject: { description } }, { ...flags, seed });
}
