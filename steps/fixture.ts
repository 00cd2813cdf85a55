// How a suite defines its steps. They share a fixture, which lives for one scenario. That of a protocol holds the driver
// of the subject, so that one scenario serves a reference peer, a user's code and a real program alike.
import { CodeDriver } from '../engine/drivers/code.js';
import type { Circumstances, Driver, Settings, SubjectModel } from '../engine/drivers/driver.js';
import { ProcessDriver } from '../engine/drivers/process.js';
import { SimulatedDriver } from '../engine/drivers/simulated.js';
import type { SeededDefect } from '../simulators/defect.js';
import { CannotJudge } from '../src/core/errors.js';
import type { Requirement } from '../src/core/requirements.js';
import './hooks.js';
import { addStep } from './vocabulary.js';
import type { Fixture, ScenarioWorld } from './world.js';

export type DefineStep<F> = (pattern: string, body: (fixture: F, ...values: never[]) => unknown) => void;

/**
 * Returns the function with which a suite defines its steps. A step's first argument is the fixture.
 *
 * @param requirements have their Then steps defined.
 */
export function stepsOf<F extends Fixture>(
  group: string,
  kind: new (world: ScenarioWorld) => F,
  requirements: readonly Requirement[] = [],
): DefineStep<F> {
  for (const { id, phrases = [] } of requirements) {
    for (const { then: pattern, also = [] } of phrases) {
      const perform = (world: ScenarioWorld): void => {
        world.use(kind);
        world.relyOn(id, ...also);
      };
      addStep({ group, pattern, perform });
    }
  }
  return (pattern, body) => addStep({ group, pattern, perform: (world, values) => body(world.use(kind), ...values) });
}

function driverFor<S extends Settings, D extends SeededDefect>(
  { role, random, parameters }: ScenarioWorld,
  model: SubjectModel<S, D>,
): Driver<S, D> {
  const { profile, code, defect } = parameters;
  if (!model.roles.includes(role))
    throw new CannotJudge(`these steps are for ${model.roles.map((each) => `"the ${each} under test"`).join(' or ')}`);
  // The suite's own reader has made the profile, so it has the suite's settings.
  if (profile) return new ProcessDriver(profile, random) as Driver<Settings, D> as Driver<S, D>;
  return code ? new CodeDriver(model, role, random) : new SimulatedDriver(model, role, random, defect);
}

/** Given steps collect what a scenario needs. Its first When step builds that, and has it as `started`. */
export abstract class ProtocolFixture<S extends Settings, D extends SeededDefect, Started = never> implements Fixture {
  readonly driver: Driver<S, D>;
  readonly subjectResponds: boolean;
  protected started: Started | undefined;
  protected readonly arrangements: ((started: Started) => void)[] = [];

  constructor(
    readonly world: ScenarioWorld,
    readonly catalogue: readonly Requirement[],
    model: SubjectModel<S, D>,
  ) {
    this.driver = driverFor(world, model);
    this.subjectResponds = world.role === model.roles[0];
  }

  /** The subject is a real program, and time is real. */
  get realTime(): boolean {
    return this.driver.kind === 'process';
  }

  /** For a Given step that acts on what does not exist yet. */
  arrange(arrangement: (started: Started) => void): void {
    if (this.started) throw new CannotJudge('this step has to come before the first When step');
    this.arrangements.push(arrangement);
  }

  protected requireStarted(): Started {
    if (!this.started) throw new CannotJudge('nothing has happened yet: a When step has to come first');
    return this.started;
  }

  /** Closes the driver. `suspicious` is true if something went wrong that a dead subject would explain. */
  abstract close(suspicious: boolean): Promise<Circumstances>;
}
