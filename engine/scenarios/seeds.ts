// `run --seeds`: the same scenarios under many seeds, in a process for each core.
import { availableParallelism } from 'node:os';
import { CannotJudge } from '../../src/core/errors.js';
import type { ScenarioResult } from '../../src/report/report.js';
import type { Order } from './in-process.js';
import { shareOut, Worker } from './workers.js';

export interface SeedOutcome {
  /** The scenarios that did not pass. */
  notable: ScenarioResult[];
  /** Why the seed was not tried to its end. */
  lost?: string;
}

/** No random choice touches these, so that one seed tells all. */
const UNSEEDED_ROLES = ['file', 'codec'];

/** Calls `onOutcome` in the order of the seeds. */
export async function exploreSeeds(
  { scenarios, parameters }: Order,
  [first, count]: [number, number],
  onOutcome: (seed: number, outcome: SeedOutcome) => void,
): Promise<void> {
  const seeded = scenarios.filter(({ role }) => !UNSEEDED_ROLES.includes(role));
  if (seeded.length === 0) throw new CannotJudge('no selected scenario makes a random choice, so --seeds has no use.');
  const outcomes = new Map<number, SeedOutcome>();
  let reported = first;
  const workers = Array.from(
    { length: availableParallelism() },
    () => new Worker<Order, SeedOutcome>(new URL('seed-worker.js', import.meta.url)),
  );
  const stop = new AbortController();
  // A worker is too busy to notice that its runner has gone.
  const endAll = (): void => {
    stop.abort();
    for (const worker of workers) void worker.end();
  };
  const endings = ['exit', 'SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const ending of endings) process.on(ending, endAll);
  try {
    await shareOut(workers, Array(count).keys(), stop.signal, async (worker, index) => {
      const seed = first + index;
      const answer = await worker.ask({
        scenarios: index === 0 ? scenarios : seeded,
        parameters: { ...parameters, seed },
      });
      if (stop.signal.aborted) return;
      if ('problem' in answer) throw new CannotJudge(`with --seed ${seed}: ${answer.problem}`);
      outcomes.set(seed, 'lost' in answer ? { ...answer, notable: [] } : answer.outcome);
      for (let due = outcomes.get(reported); due; due = outcomes.get(++reported)) {
        outcomes.delete(reported);
        onOutcome(reported, due);
      }
    });
    if (stop.signal.aborted) throw new CannotJudge(`--seeds was interrupted before seed ${reported} had ended.`);
  } finally {
    endAll();
    for (const ending of endings) process.off(ending, endAll);
  }
}
