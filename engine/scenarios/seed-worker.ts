// A process of `run --seeds`. It runs one seed for each order.
import type { Order } from './in-process.js';
import { runScenarios } from './runner.js';
import type { SeedOutcome } from './seeds.js';
import { takeOrders } from './workers.js';

takeOrders(async ({ scenarios, parameters }: Order): Promise<SeedOutcome> => {
  const { scenarios: results, problem } = await runScenarios(scenarios, parameters);
  if (problem !== undefined) throw new Error(problem);
  return { notable: results.filter(({ verdict }) => ['fail', 'warn', 'inconclusive'].includes(verdict)) };
});
