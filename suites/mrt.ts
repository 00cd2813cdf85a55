import type { Suite } from '../engine/suite.js';
import type { Vectors } from '../src/live/vector-files.js';
import { startsLikeMrt } from '../src/suites/mrt/codes.js';
import { bundled } from './folders.js';

const vectors = async (): Promise<Vectors> => (await import('../src/suites/mrt/vectors.js')).VECTORS;

export const mrt: Suite = {
  ...bundled('mrt'),
  roles: ['file'],
  catalogue: async () => (await import('../src/suites/mrt/requirements.js')).REQUIREMENTS,
  defects: async () => (await vectors()).defects,
  files: { kinds: ['mrt'], recognises: startsLikeMrt, support: () => import('../src/suites/mrt/files.js'), vectors },
};
