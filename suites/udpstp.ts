import type { Suite } from '../engine/suite.js';
import { CONTROL_PORT } from '../src/suites/udpstp/protocol.js';
import { bundled, templates } from './folders.js';
import { COMMANDS } from './udpstp/flags.js';

export const udpstp: Suite = {
  ...bundled('udpstp'),
  roles: ['server', 'client'],
  catalogue: async () => (await import('../src/suites/udpstp/requirements/index.js')).REQUIREMENTS,
  defects: async () => (await import('../simulators/udpstp/defects/index.js')).DEFECTS,
  protocol: {
    initiator: 'client',
    responder: 'server',
    judge: async () => (await import('./udpstp/captures.js')).captureJudge,
    profiles: () => import('../src/suites/udpstp/profile.js'),
    preflight: () => import('./udpstp/preflight.js'),
    playback: { roles: ['server', 'client'], load: () => import('./udpstp/playback.js') },
    peers: { port: CONTROL_PORT, commands: COMMANDS, load: () => import('./udpstp/peers.js') },
    dissector: async () => (await import('./udpstp/dissector.js')).dissectorParts(),
    templates: templates('udpstp', 'udpstp.status.auth-fields-zero'),
  },
};
