import * as support from '../../src/suites/rir/files.js';
import { REQUIREMENTS } from '../../src/suites/rir/requirements.js';
import { VECTORS } from '../../src/suites/rir/vectors.js';
import { defineFileSteps } from '../files.js';

defineFileSteps('rir', REQUIREMENTS, support, VECTORS);
