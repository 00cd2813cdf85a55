import { startsLikeRir } from '../../src/suites/rir/vocabulary.js';
import { REQUIREMENTS } from '../../src/suites/rir/requirements.js';
import type { Suite } from '../suite.js';

export const rir: Suite = {
  name: 'rir',
  roles: ['file'],
  requirements: REQUIREMENTS,
  defects: async () => (await import('../../steps/files/formats.js')).defectsOf('rir'),
  files: { kinds: ['rir'], recognises: startsLikeRir, support: () => import('./files.js') },
};
