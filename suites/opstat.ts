import type { Suite } from '../engine/suite.js';
import { asText } from '../src/core/text-file.js';
import { DEFAULT_PORT, ROLES } from '../src/suites/opstat/protocol.js';
import { bundled, templates } from './folders.js';
import { COMMANDS } from './opstat/flags.js';

export const opstat: Suite = {
  ...bundled('opstat'),
  roles: ROLES,
  catalogue: async () => (await import('../src/suites/opstat/requirements.js')).REQUIREMENTS,
  defects: async () => (await import('../simulators/opstat/defects/index.js')).DEFECTS,
  protocol: {
    initiator: 'client',
    responder: 'server',
    judge: async () => (await import('./opstat/captures.js')).captureJudge,
    profiles: () => import('../src/suites/opstat/profile.js'),
    preflight: () => import('./opstat/preflight.js'),
    playback: { roles: ['server'], load: () => import('./opstat/playback.js') },
    peers: { port: DEFAULT_PORT, commands: COMMANDS, load: () => import('./opstat/peers.js') },
    templates: templates('opstat', 'opstat.exit.code'),
  },
  files: {
    kinds: ['opstat'],
    recognises: (start) => /^[ \t]*BEGIN_(LABEL|DEVICE|DATA)\b/im.test(asText(start)),
    support: () => import('../src/suites/opstat/files.js'),
  },
};
