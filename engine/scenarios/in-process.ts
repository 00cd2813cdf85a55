// Runs scenarios in this process, one after the other.
import type { IRunOptionsRuntime } from '@cucumber/cucumber/api';
import { cucumber } from './cucumber.js';
import {
  type ListedScenario,
  LIVE_ATTEMPTS,
  RECORD_MEDIA_TYPE,
  type RunParameters,
  type ScenarioRecord,
  SPARE_ATTEMPTS,
} from './parameters.js';

export interface Order {
  scenarios: readonly ListedScenario[];
  parameters: RunParameters;
}

export async function recordsOf(
  { scenarios, parameters }: Order,
  onRecord?: (record: ScenarioRecord) => void,
): Promise<ScenarioRecord[]> {
  const records: ScenarioRecord[] = [];
  const { profile, steps, stepFolders } = parameters;
  const own = scenarios.filter((scenario) => scenario.own).map(({ location }) => location);
  const runtime = {
    worldParameters: { ...parameters, own } as object as IRunOptionsRuntime['worldParameters'],
    retry: profile ? LIVE_ATTEMPTS + SPARE_ATTEMPTS - 1 : 0,
  };
  await cucumber(
    { paths: scenarios.map(({ location }) => location), steps, stepFolders },
    runtime,
    ({ attachment }) => {
      if (attachment?.mediaType !== RECORD_MEDIA_TYPE) return;
      const record = JSON.parse(attachment.body) as ScenarioRecord;
      records.push(record);
      onRecord?.(record);
    },
  );
  return records;
}
