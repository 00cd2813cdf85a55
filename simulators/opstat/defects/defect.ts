import type { RequirementName } from '../../../src/core/requirements.js';
import type { Role } from '../../../src/suites/opstat/protocol.js';
import type { SeededDefect } from '../../defect.js';
import type { ServerSettings } from '../server.js';
import type { Tampering } from '../tampering.js';

export interface Seed {
  /** Is called once for a peer, and what it returns once for each connection. */
  tampering?: () => () => Tampering;
  settings?: (settings: ServerSettings) => ServerSettings;
  /** Changes what each read gives to the peer. */
  reading?: (data: Buffer) => Buffer;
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

/** Takes the end of a read for the end of a line. */
export function endsEachRead(data: Buffer): Buffer {
  return data.toString('latin1').endsWith('\n') ? data : Buffer.concat([data, Buffer.from('\n')]);
}
