// A process of `run --seeds`. It runs one seed for each message.
import { causeOf } from '../../src/core/errors.js';
import { runScenarios } from './runner.js';
import type { SeedOrder, SeedOutcome } from './seeds.js';

async function outcomeOf({ scenarios, parameters }: SeedOrder): Promise<SeedOutcome> {
  const { seed = 0 } = parameters;
  try {
    const { scenarios: results, problem } = await runScenarios(scenarios, parameters);
    return {
      seed,
      problem,
      notable: results.filter(({ verdict }) => ['fail', 'warn', 'inconclusive'].includes(verdict)),
    };
  } catch (error) {
    return { seed, problem: causeOf(error), notable: [] };
  }
}

process.on('message', (order) => void outcomeOf(order as SeedOrder).then((outcome) => process.send?.(outcome)));
process.on('disconnect', () => process.exit()).on('error', () => process.exit());
