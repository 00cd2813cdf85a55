import * as support from '../../src/suites/mil47001/files.js';
import { OF_LATER_REVISIONS, REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { VECTORS } from '../../src/suites/mil47001/vectors.js';
import { defineFileSteps } from '../files.js';

defineFileSteps('mil47001', REQUIREMENTS, support, VECTORS, OF_LATER_REVISIONS);
