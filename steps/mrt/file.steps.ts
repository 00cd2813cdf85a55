import * as support from '../../src/suites/mrt/files.js';
import { REQUIREMENTS } from '../../src/suites/mrt/requirements.js';
import { VECTORS } from '../../src/suites/mrt/vectors.js';
import { defineFileSteps } from '../files.js';

defineFileSteps('mrt', REQUIREMENTS, support, VECTORS);
