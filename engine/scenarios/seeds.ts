// `run --seeds`: the same scenarios under many seeds, in a process for each core.
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { CannotJudge } from '../../src/core/errors.js';
import type { ScenarioResult } from '../../src/report/report.js';
import type { ListedScenario, RunParameters } from './parameters.js';

export interface SeedOrder {
  scenarios: readonly ListedScenario[];
  parameters: RunParameters;
}

export interface SeedOutcome {
  seed: number;
  /** The scenarios that did not pass. */
  notable: ScenarioResult[];
  problem?: string;
}

/** No random choice touches these, so that one seed tells all. */
const UNSEEDED_ROLES = ['file', 'codec'];

/** Calls `onOutcome` in the order of the seeds. */
export async function exploreSeeds(
  { scenarios, parameters }: SeedOrder,
  [first, count]: [number, number],
  onOutcome: (outcome: SeedOutcome) => void,
): Promise<void> {
  const seeded = scenarios.filter(({ role }) => !UNSEEDED_ROLES.includes(role));
  if (seeded.length === 0) throw new CannotJudge('no selected scenario makes a random choice, so --seeds has no use.');
  const outcomes = new Map<number, SeedOutcome>();
  let [next, reported] = [first, first];
  const workers = Array.from({ length: Math.min(availableParallelism(), count) }, () =>
    fork(new URL('seed-worker.js', import.meta.url), { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] }),
  );
  const endAll = (): void => workers.forEach((worker) => worker.kill());
  // A worker is too busy to notice that its runner has gone. Without workers the run ends, with status 2.
  const endings = ['exit', 'SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const ending of endings) process.on(ending, endAll);
  try {
    await new Promise<void>((resolve, reject) => {
      for (const worker of workers) {
        const order = (seed: number): void => {
          const message: SeedOrder = {
            scenarios: seed === first ? scenarios : seeded,
            parameters: { ...parameters, seed },
          };
          if (seed < first + count) worker.send(message);
        };
        worker
          .on('error', reject)
          .on('exit', () => reject(new CannotJudge(`--seeds was interrupted before seed ${reported} had ended.`)));
        worker.on('message', (message) => {
          const outcome = message as SeedOutcome;
          if (outcome.problem !== undefined) reject(new CannotJudge(`with --seed ${outcome.seed}: ${outcome.problem}`));
          outcomes.set(outcome.seed, outcome);
          for (let due = outcomes.get(reported); due; due = outcomes.get(++reported)) {
            outcomes.delete(reported);
            onOutcome(due);
          }
          if (reported === first + count) resolve();
          else order(next++);
        });
        order(next++);
      }
    });
  } finally {
    endAll();
    for (const ending of endings) process.off(ending, endAll);
  }
}
