// All steps and parameter types. Cucumber gets each of them, and does not hand them out again.
import { defineParameterType, defineStep } from '@cucumber/cucumber';
import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { CannotJudge, causeOf, NotApplicable, suggest, Undecided } from '../src/core/errors.js';
import type { ScenarioWorld } from './world.js';

interface Parameter {
  name: string;
  regexp: RegExp;
  /** For a person. Without it, the pattern is a list of alternatives. */
  example?: string;
  transformer?: (text: string) => unknown;
}

interface Step {
  /** A suite, `files`, or `own` for a user's. */
  group: string;
  /** In a bundled step, a colon at the end announces a table. */
  pattern: string;
  perform: (world: ScenarioWorld, values: never[]) => unknown;
}

export const PARAMETERS: Parameter[] = [];
export const STEPS: Step[] = [];
const types = new ParameterTypeRegistry();

export function addParameter(parameter: Parameter): void {
  const { name, regexp, transformer = (text: string): unknown => text } = parameter;
  PARAMETERS.push(parameter);
  defineParameterType({ name, regexp, transformer });
  types.defineParameterType(new ParameterType(name, regexp, null, transformer));
}

export function addStep(step: Step): void {
  async function run(this: ScenarioWorld, ...values: unknown[]): Promise<'skipped' | undefined> {
    this.step++;
    try {
      // Cucumber adds a callback.
      await step.perform(this, values.slice(0, -1) as never[]);
      return undefined;
    } catch (error) {
      if (error instanceof NotApplicable || error instanceof Undecided) {
        this.interruption = error;
        return 'skipped';
      }
      this.problem = causeOf(error);
      // Against a real subject, Cucumber would run a failed scenario again.
      if (this.parameters.profile) return 'skipped';
      throw error;
    }
  }
  STEPS.push(step);
  // Cucumber compares the number of a function's parameters with that of the pattern, and of a table below the step.
  const takesTable = step.group !== 'own' && step.pattern.endsWith(':');
  const length = (step.pattern.match(/\{\w*\}/g)?.length ?? 0) + Number(takesTable);
  function unlessTableIsMissing(this: ScenarioWorld, ...values: unknown[]): ReturnType<typeof run> | undefined {
    if (values.length > length) return run.apply(this, values);
    // Cucumber then takes the function for one that calls back.
    this.problem = 'a step that ends in a colon needs a table below it';
    (values.at(-1) as (error: null, result: string) => void)(null, 'skipped');
    return undefined;
  }
  defineStep(step.pattern, Object.defineProperty(unlessTableIsMissing, 'length', { value: length }));
}

/** Performs the step that has this text, from within another. */
export async function performStep(world: ScenarioWorld, text: string): Promise<void> {
  for (const { pattern, perform } of STEPS) {
    const match = new CucumberExpression(pattern, types).match(text);
    if (!match) continue;
    await perform(
      world,
      match.map((argument) => argument.getValue(world) as never),
    );
    return;
  }
  const patterns = STEPS.map(({ pattern }) => pattern);
  throw new CannotJudge(`there is no step "${text}". ${suggest(text, patterns)}`);
}
