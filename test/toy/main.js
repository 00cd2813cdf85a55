// The wireproof command with a sixth suite in its list.
import { main } from '../../dist/cli/program.js';
import { SUITES } from '../../dist/suites/index.js';
import { toy } from './suite.js';

await main([...SUITES, toy]);
