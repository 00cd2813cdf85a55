import { asText } from '../../src/core/text-file.js';
import { ROLES } from '../../src/suites/opstat/protocol.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import type { Suite } from '../suite.js';
import { defineCommands } from './commands.js';

export const opstat: Suite = {
  name: 'opstat',
  roles: ROLES,
  requirements: REQUIREMENTS,
  defects: async () => [...(await import('../../simulators/opstat/defects/index.js')).DEFECTS],
  traffic: {
    defineCommands,
    captures: () => import('./captures.js'),
    subject: async (file) => (await import('./subject.js')).subject(file),
    template: async (role) => (await import('./template.js')).template(role),
  },
  files: {
    kinds: ['opstat'],
    recognises: (start) => /^[ \t]*BEGIN_(LABEL|DEVICE|DATA)\b/im.test(asText(start)),
    support: () => import('./files.js'),
  },
};
