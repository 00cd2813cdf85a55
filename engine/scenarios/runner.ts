// Runs scenarios and adds up their records. Against a real subject they run in workers, even one at a time, so that the
// runner's own work never stalls a test.
import { emptyTally } from '../../src/core/scoreboard.js';
import { type Order, recordsOf } from './in-process.js';
import { Pace } from './pace.js';
import { EXCLUSIVE_TAG, type ListedScenario, type RunParameters, type ScenarioRecord } from './parameters.js';
import { type Totals, totalsOf } from './totals.js';
import { shareOut, Worker } from './workers.js';

export interface RunOptions {
  onRecord?: (record: ScenarioRecord) => void;
  /** Ends the workers of a run against a real subject. */
  signal?: AbortSignal;
}

function undecided({ name, location, requirements }: ListedScenario, reason: string): ScenarioRecord {
  return {
    result: { name, location, verdict: 'inconclusive', reason, topicVerdict: 'inconclusive', requirements },
    tallies: Object.fromEntries(requirements.map((id) => [id, { ...emptyTally(), doubt: reason }])),
  };
}

async function inWorkers(
  { scenarios, parameters }: Order,
  count: number,
  { onRecord, signal }: RunOptions,
): Promise<ScenarioRecord[]> {
  const records: ScenarioRecord[] = [];
  const workers = Array.from(
    { length: count },
    () => new Worker<Order, ScenarioRecord[]>(new URL('scenario-worker.js', import.meta.url)),
  );
  const pace = new Pace();
  const endAll = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.end()));
  const runOne = async (worker: (typeof workers)[number], scenario: ListedScenario): Promise<void> => {
    const answer = await pace.run(async () =>
      signal?.aborted ? undefined : worker.ask({ scenarios: [scenario], parameters }),
    );
    if (!answer || signal?.aborted) return;
    const record =
      'outcome' in answer
        ? answer.outcome.at(-1)
        : 'lost' in answer
          ? undecided(scenario, answer.lost)
          : { ...undecided(scenario, answer.problem), problem: `${scenario.location}: ${answer.problem}` };
    if (!record) return;
    records.push(record);
    onRecord?.(record);
  };
  signal?.addEventListener('abort', () => void endAll(), { once: true });
  // A subject that is started for one scenario is shared with no other.
  const shared = count > 1 && !parameters.profile?.perScenario;
  const alone = scenarios.filter(({ tags }) => shared && tags.includes(EXCLUSIVE_TAG));
  try {
    await shareOut(workers, scenarios.filter((scenario) => !alone.includes(scenario)).values(), signal, runOne);
    await shareOut(workers.slice(0, 1), alone.values(), signal, runOne);
  } finally {
    await endAll();
  }
  return records;
}

export async function runScenarios(
  scenarios: readonly ListedScenario[],
  parameters: RunParameters,
  options: RunOptions = {},
): Promise<Totals> {
  const order = { scenarios, parameters };
  const { profile } = parameters;
  return totalsOf(
    scenarios,
    await (profile ? inWorkers(order, profile.parallel, options) : recordsOf(order, options.onRecord)),
  );
}
