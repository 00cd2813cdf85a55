import type { Suite } from '../engine/suite.js';
import type { Vectors } from '../src/live/vector-files.js';
import { startsLikeRir } from '../src/suites/rir/vocabulary.js';
import { bundled } from './folders.js';

const vectors = async (): Promise<Vectors> => (await import('../src/suites/rir/vectors.js')).VECTORS;

export const rir: Suite = {
  ...bundled('rir'),
  roles: ['file'],
  catalogue: async () => (await import('../src/suites/rir/requirements.js')).REQUIREMENTS,
  defects: async () => (await vectors()).defects,
  files: { kinds: ['rir'], recognises: startsLikeRir, support: () => import('../src/suites/rir/files.js'), vectors },
};
