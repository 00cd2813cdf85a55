import type { RequirementName } from '../../../src/core/requirements.js';
import type { Role } from '../../../src/suites/opstat/protocol.js';
import type { SeededDefect } from '../../defect.js';
import type { DataSink } from '../client.js';
import type { ServerSettings } from '../server.js';
import type { Tampering } from '../tampering.js';

export interface Seed {
  /** Is called once for a peer, and what it returns once for each connection. */
  tampering?: () => () => Tampering;
  settings?: (settings: ServerSettings) => ServerSettings;
  sink?: (sink: DataSink) => DataSink;
}

export type Defect = SeededDefect<Seed>;

function defectOf(role: Role) {
  return (name: string, breaks: RequirementName<'opstat'>, how: (() => Tampering) | Seed): Defect => ({
    name,
    breaks: `opstat.${breaks}`,
    roles: [role],
    seed: typeof how === 'function' ? { tampering: () => how } : how,
  });
}

export const inServer = defectOf('server');
export const inClient = defectOf('client');
