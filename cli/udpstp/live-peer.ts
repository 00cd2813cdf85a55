// What `serve udpstp` and `connect udpstp` share.
import { type Endpoint, parseEndpoint } from '../../src/core/datagram.js';
import type { BitRate } from '../../src/core/units.js';
import { resolved } from '../../src/live/udp-socket.js';
import { CONTROL_PORT, type Role } from '../../src/suites/udpstp/protocol.js';
import type { Defect } from '../../simulators/udpstp/defects/defect.js';
import { DEFECTS, rolesOf } from '../../simulators/udpstp/defects/index.js';
import { type KeyFlags, type PortFlags } from '../flags.js';
import { chosenDefect } from '../defects.js';
import type { PeerProcessFlags } from '../peer-process.js';

export interface LiveFlags extends PeerProcessFlags, KeyFlags, PortFlags {
  maxRate?: BitRate;
}

export async function endpointOf(text: string, { port }: PortFlags): Promise<Endpoint> {
  const endpoint = await resolved(parseEndpoint(text, CONTROL_PORT));
  return { address: endpoint.address, port: port?.udpstp?.at(-1) ?? endpoint.port };
}

export function liveDefect(flags: LiveFlags, role: Role): Defect | undefined {
  const seeded = DEFECTS.flatMap((defect) => (defect.seed ? { ...defect, roles: rolesOf(defect) } : []));
  return chosenDefect(flags.defect, seeded, role);
}
