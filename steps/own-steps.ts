// Steps that a user defines.
import { OWN_EXPECTATIONS } from '../engine/scenarios/parameters.js';
import type { TappedPacket } from '../engine/traffic/recording.js';
import { addStep, performStep } from './vocabulary.js';
import type { ScenarioWorld } from './world.js';

export interface Scenario {
  /** Performs another step, given as in a feature file but without Given, When or Then. */
  step(text: string): Promise<void>;
  /** The traffic so far. Throws if there has been more than is kept: 60,000 packets or 64 MiB. */
  packets(): TappedPacket[];
  /** Unless `holds`, the scenario fails with `message`, under the requirement `own.scenario.expectations`. */
  expect(holds: boolean, message: string, frame?: number): void;
}

function scenarioOf(world: ScenarioWorld): Scenario {
  return {
    step: (text) => performStep(world, text),
    packets: () => world.recording.traffic(world.fixture?.subjectResponds ?? false),
    expect: (holds, message, frame) =>
      world.expect(!holds && (message || 'an expectation does not hold'), frame, OWN_EXPECTATIONS.id),
  };
}

/**
 * Defines a step for `run --steps` and `certify --steps`. An error thrown in it ends the run with exit status 2, and is
 * not held against the subject.
 *
 * @param pattern is a Cucumber expression. `wireproof steps` lists the parameter types.
 */
export function defineStep(pattern: string, body: (scenario: Scenario, ...values: never[]) => unknown): void {
  addStep({ group: 'own', pattern, perform: (world, values) => body(scenarioOf(world), ...values) });
}
