// Steps that a user defines.
import type { TappedPacket } from '../engine/traffic/recording.js';
import { OWN_EXPECTATIONS } from '../src/core/requirements.js';
import { addStep, performStep } from './vocabulary.js';
import type { ScenarioWorld } from './world.js';

const STEP_LIMIT_MS = 15 * 60_000;

export interface Scenario {
  /** Performs another step, given as in a feature file but without Given, When or Then. */
  step(text: string): Promise<void>;
  /** The traffic so far. Throws if there has been more than is kept: 60,000 packets or 64 MiB. */
  packets(): TappedPacket[];
  /** Unless `holds`, the scenario fails with `message`, under the requirement `own.scenario.expectations`. */
  expect(holds: boolean, message: string, frame?: number): void;
}

/** Rejects once nothing is left that could settle `work`, or when the limit has passed. */
function unlessStuck(work: unknown): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('a step of your own never ends'));
    const timeout = setTimeout(giveUp, STEP_LIMIT_MS).unref();
    process.once('beforeExit', giveUp);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timeout);
        process.off('beforeExit', giveUp);
      });
  });
}

async function perform(world: ScenarioWorld, body: (scenario: Scenario) => unknown): Promise<void> {
  await unlessStuck(
    body({
      step: (text) => performStep(world, text),
      packets: () => world.recording.traffic(world.fixture?.subjectResponds ?? false),
      expect: (holds, message, frame) =>
        world.demand(OWN_EXPECTATIONS.id, !holds && (message || 'an expectation does not hold'), frame),
    }),
  );
}

/**
 * Defines a step for `run --steps` and `certify --steps`. An error thrown in it ends the run with exit status 2, and is
 * not held against the subject.
 *
 * @param pattern is a Cucumber expression. `wireproof steps` lists the parameter types.
 */
export function defineStep(pattern: string, body: (scenario: Scenario, ...values: never[]) => unknown): void {
  addStep({
    group: 'own',
    pattern,
    perform: (world, values) => perform(world, (scenario) => body(scenario, ...values)),
  });
}
