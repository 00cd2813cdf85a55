// Runs scenarios, in this process or in workers, and adds up their records.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IRunOptionsRuntime } from '@cucumber/cucumber/api';
import {
  type ListedScenario,
  LIVE_ATTEMPTS,
  RECORD_MEDIA_TYPE,
  type RunParameters,
  type ScenarioRecord,
} from './parameters.js';
import { cucumber } from './cucumber.js';
import { type Totals, totalsOf } from './totals.js';

export interface RunOptions {
  onRecord?: (record: ScenarioRecord) => void;
  /** Ends the workers of a run against a real subject. */
  signal?: AbortSignal;
}

export async function runScenarios(
  scenarios: readonly ListedScenario[],
  parameters: RunParameters,
  { onRecord, signal }: RunOptions = {},
): Promise<Totals> {
  const records: ScenarioRecord[] = [];
  const { profile, steps, stepFolders } = parameters;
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
    await cucumber(
      { paths: scenarios.map(({ location }) => location), steps, stepFolders },
      runtime,
      ({ attachment }) => {
        if (attachment?.mediaType !== RECORD_MEDIA_TYPE || signal?.aborted) return;
        const record = JSON.parse(attachment.body) as ScenarioRecord;
        records.push(record);
        onRecord?.(record);
      },
    );
  } catch (error) {
    // Cucumber trips over the scenarios that its workers left unfinished.
    if (!signal?.aborted) throw error;
  } finally {
    unsubscribe('child_process', adopt);
  }
  return totalsOf(scenarios, records);
}
