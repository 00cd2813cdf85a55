import type { Suite } from '../engine/suite.js';
import type { Vectors } from '../src/live/vector-files.js';
import { APPLICATION_PORT, ROLES } from '../src/suites/mil47001/codes.js';
import { bundled, templates } from './folders.js';
import { COMMANDS } from './mil47001/flags.js';

const vectors = async (): Promise<Vectors> => (await import('../src/suites/mil47001/vectors.js')).VECTORS;

export const mil47001: Suite = {
  ...bundled('mil47001'),
  roles: ROLES,
  catalogue: async () => (await import('../src/suites/mil47001/requirements/index.js')).REQUIREMENTS,
  defects: async () => [
    ...(await import('../simulators/mil47001/defects/index.js')).DEFECTS,
    ...(await vectors()).defects,
  ],
  protocol: {
    initiator: 'originator',
    responder: 'receiver',
    judge: async () => (await import('./mil47001/captures.js')).captureJudge,
    profiles: () => import('../src/suites/mil47001/profile.js'),
    preflight: () => import('./mil47001/preflight.js'),
    playback: { roles: ['receiver'], load: () => import('./mil47001/playback.js') },
    peers: { port: APPLICATION_PORT, commands: COMMANDS, load: () => import('./mil47001/peers.js') },
    dissector: async () => (await import('./mil47001/dissector.js')).dissectorParts(),
    templates: templates('mil47001', 'mil47001.header.padding'),
  },
  // Any octets are some header, so its first octets never show a PDU. The support takes a closer look at text.
  files: {
    kinds: ['mil47001', 'mil47001-segment', 'mil47001-d1-segment'],
    support: () => import('../src/suites/mil47001/files.js'),
    vectors,
  },
};
