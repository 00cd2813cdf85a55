import { startsLikeMrt } from '../../src/suites/mrt/codes.js';
import { REQUIREMENTS } from '../../src/suites/mrt/requirements.js';
import type { Suite } from '../suite.js';

export const mrt: Suite = {
  name: 'mrt',
  roles: ['file'],
  requirements: REQUIREMENTS,
  defects: async () => (await import('../../steps/files/formats.js')).defectsOf('mrt'),
  files: { kinds: ['mrt'], recognises: startsLikeMrt, support: () => import('./files.js') },
};
