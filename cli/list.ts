import type { Plan } from '../engine/scenarios/suite-run.js';
import { counted } from '../src/core/units.js';
import { oneLine } from '../src/report/text.js';
import { print } from './output.js';

/** For `--list`. */
export function printPlan({ scenarios }: Plan): void {
  print(
    ...scenarios.map(({ location, name }) => oneLine(`${location}  ${name}`)),
    `${counted(scenarios.length, 'scenario')} would run.`,
  );
}
