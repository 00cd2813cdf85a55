import * as support from '../../src/suites/mil47001/files.js';
import { OF_LATER_REVISIONS, REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import { VECTORS } from '../../src/suites/mil47001/vectors.js';
import { defineFileSteps } from '../files.js';
import { addStep } from '../vocabulary.js';

defineFileSteps('mil47001', REQUIREMENTS, support, VECTORS, OF_LATER_REVISIONS);

addStep({
  group: 'files',
  pattern: 'the PDU keeps the rules that the scenario is tagged with',
  perform: (world) => world.relyOn(...world.tags),
});
