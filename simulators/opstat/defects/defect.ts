import type { Role } from '../../../src/suites/opstat/protocol.js';
import type { RequirementId } from '../../../src/suites/opstat/requirements.js';
import type { Receptacle } from '../client.js';
import type { ServerSettings } from '../server.js';
import type { Tampering } from '../tampering.js';

export interface Defect {
  name: string;
  breaks: RequirementId;
  roles: Role[];
  /** Is called once for a peer, and what it returns once for each connection. */
  tampering?: () => () => Tampering;
  settings?: (settings: ServerSettings) => ServerSettings;
  receptacle?: (receptacle: Receptacle) => Receptacle;
}

export type Means = Omit<Defect, 'name' | 'breaks' | 'roles'>;

type Short<Id> = Id extends `opstat.${infer Rest}` ? Rest : never;

function defectOf(role: Role) {
  return (name: string, breaks: Short<RequirementId>, how: (() => Tampering) | Means): Defect => ({
    name,
    breaks: `opstat.${breaks}`,
    roles: [role],
    ...(typeof how === 'function' ? { tampering: () => how } : how),
  });
}

export const inServer = defectOf('server');
export const inClient = defectOf('client');
