import { REQUIREMENTS, ROLES } from '../../src/suites/mil47001/requirements/index.js';
import type { Suite } from '../suite.js';
import { defineCommands } from './commands.js';

export const mil47001: Suite = {
  name: 'mil47001',
  roles: ROLES,
  requirements: REQUIREMENTS,
  // Any octets are some header, so a PDU is never recognised without --as.
  files: { kinds: ['mil47001', 'mil47001-segment'], support: () => import('./files.js') },
  defects: async () => [
    ...(await import('../../simulators/mil47001/defects/index.js')).DEFECTS,
    ...(await import('../../steps/files/formats.js')).defectsOf('mil47001'),
  ],
  traffic: {
    defineCommands,
    captures: () => import('./captures.js'),
    subject: async (file) => (await import('./subject.js')).subject(file),
    template: async (role) => (await import('./template.js')).template(role),
  },
};
