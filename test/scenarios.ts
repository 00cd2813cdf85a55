// Runs the bundled scenarios inside a test. Cucumber loads the steps from dist, so the runner comes from there too.
import { select } from '../dist/cli/selection.js';
import { SUITES } from '../dist/cli/suites.js';
import { runScenarios } from '../dist/steps/runner.js';

export const SCENARIOS = await select([], SUITES);

export { runScenarios, SUITES };
