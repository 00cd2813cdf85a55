// Runs the bundled scenarios inside a test. Cucumber loads the steps from dist, so the runner comes from there too.
import * as runner from '../dist/engine/scenarios/runner.js';
import { select, stepFoldersOf } from '../dist/engine/scenarios/selection.js';
import { SUITES } from '../dist/suites/index.js';

export const SCENARIOS = await select(SUITES, []);

export function runScenarios(scenarios, parameters) {
  return runner.runScenarios(scenarios, { ...parameters, stepFolders: stepFoldersOf(SUITES) });
}

export { SUITES };
