// What `serve udpstp` and `connect udpstp` share.
import type { BitRate } from '../../src/core/units.js';
import { type Role } from '../../src/suites/udpstp/protocol.js';
import type { Defect } from '../../simulators/udpstp/defects/defect.js';
import { DEFECTS, rolesOf } from '../../simulators/udpstp/defects/index.js';
import { type KeyFlags } from '../flags.js';
import { chosenDefect } from '../defects.js';
import type { PeerProcessFlags } from '../peer-process.js';

export interface LiveFlags extends PeerProcessFlags, KeyFlags {
  maxRate?: BitRate;
}

export function liveDefect(flags: LiveFlags, role: Role): Defect | undefined {
  const seeded = DEFECTS.flatMap((defect) => (defect.seed ? { ...defect, roles: rolesOf(defect) } : []));
  return chosenDefect(flags.defect, seeded, role);
}
