// Runs scenarios, in this process or in workers, and gathers their records.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IRunOptionsRuntime } from '@cucumber/cucumber/api';
import { addTally, emptyTally, type Tallies } from '../src/core/ledger.js';
import type { Evidence } from '../src/report/report.js';
import { LIVE_ATTEMPTS, RECORD_MEDIA_TYPE, type RunParameters, type ScenarioRecord } from './contract.js';
import { cucumber } from './cucumber.js';
import type { Listed } from './survey.js';

export interface RunOptions {
  onRecord?: (record: ScenarioRecord) => void;
  /** Ends the workers of a run against a real subject. */
  signal?: AbortSignal;
}

export type Gathered = Required<Pick<Evidence, 'tallies' | 'scenarios' | 'crashes'>> & Pick<Evidence, 'problem'>;

/** The evidence in the order of the scenarios, whichever finished first. */
function gather(scenarios: readonly Listed[], records: Map<string, ScenarioRecord>): Gathered {
  const ordered = scenarios.flatMap(({ location }) => records.get(location) ?? []);
  const tallies: Tallies = {};
  // A finding from the scenario that is about its requirement is the clearest, so those come first.
  for (const tagged of [true, false]) {
    for (const { result, tallies: part } of ordered) {
      for (const [id, tally] of Object.entries(part)) {
        if (result.requirements.includes(id) === tagged) addTally((tallies[id] ??= emptyTally()), tally);
      }
    }
  }
  const missing = scenarios.filter(({ location }) => !records.has(location));
  for (const { requirements } of missing) {
    for (const id of requirements)
      (tallies[id] ??= emptyTally()).doubt ??= 'the run ended before all its scenarios had';
  }
  return {
    tallies,
    scenarios: scenarios.map(
      ({ name, location, requirements }) =>
        records.get(location)?.result ?? { name, location, verdict: 'not-exercised', requirements },
    ),
    crashes: ordered.flatMap(({ crash }) => crash ?? []),
    problem:
      ordered.find(({ problem }) => problem)?.problem ??
      (missing[0] && `${missing[0].location} did not run to its end.`),
  };
}

export async function runScenarios(
  scenarios: readonly Listed[],
  parameters: RunParameters,
  { onRecord, signal }: RunOptions = {},
): Promise<Gathered> {
  const records = new Map<string, ScenarioRecord>();
  const { profile } = parameters;
  const runtime = {
    worldParameters: parameters as IRunOptionsRuntime['worldParameters'],
    // Workers even for one scenario at a time, so that the runner's own work never stalls a test.
    ...(profile && { parallel: Math.min(profile.parallel, scenarios.length), retry: LIVE_ATTEMPTS - 1 }),
  };
  // Cucumber has no way to end a run, and does not hand out its workers. Node.js announces them.
  const adopt = (message: unknown): void => {
    const worker = (message as { process: ChildProcess }).process;
    worker.on('error', () => undefined);
    const end = (): void => void worker.kill();
    if (signal?.aborted) setImmediate(end);
    else signal?.addEventListener('abort', end, { once: true });
  };
  subscribe('child_process', adopt);
  try {
    await cucumber({ paths: scenarios.map(({ location }) => location) }, runtime, ({ attachment }) => {
      if (attachment?.mediaType !== RECORD_MEDIA_TYPE || signal?.aborted) return;
      const record = JSON.parse(attachment.body) as ScenarioRecord;
      records.set(record.result.location, record);
      onRecord?.(record);
    });
  } catch (error) {
    // Cucumber trips over the scenarios that its workers left unfinished.
    if (!signal?.aborted) throw error;
  } finally {
    unsubscribe('child_process', adopt);
  }
  return gather(scenarios, records);
}
