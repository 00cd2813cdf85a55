import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import type { Suite } from '../suite.js';
import { defineCommands } from './commands.js';

export const udpstp: Suite = {
  name: 'udpstp',
  roles: ['server', 'client'],
  requirements: REQUIREMENTS,
  async defects() {
    const { DEFECTS, rolesOf } = await import('../../simulators/udpstp/defects/index.js');
    return DEFECTS.map((defect) => ({ name: defect.name, breaks: defect.breaks, roles: rolesOf(defect) }));
  },
  traffic: {
    defineCommands,
    captures: () => import('./captures.js'),
    subject: async (file, flags) => (await import('./subject.js')).subject(file, flags),
    template: async (role) => (await import('./template.js')).template(role),
  },
};
