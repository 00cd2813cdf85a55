// The seeded defects of Opstat, and the reference peers with one of them.
import type { Endpoint } from '../../../src/core/datagram.js';
import type { Clock, Host } from '../../../src/core/host.js';
import type { Accept } from '../../../src/core/stream.js';
import type { Role } from '../../../src/suites/opstat/protocol.js';
import { type Errand, OpstatClient, type Receptacle } from '../client.js';
import { opstatServer, type ServerSettings } from '../server.js';
import { tampered, withTampering } from '../tampering.js';
import { CLIENT_DEFECTS } from './client.js';
import { COMMAND_DEFECTS } from './commands.js';
import type { Defect } from './defect.js';
import { LOGIN_DEFECTS } from './login.js';

export const DEFECTS: readonly Defect[] = [...LOGIN_DEFECTS, ...COMMAND_DEFECTS, ...CLIENT_DEFECTS];

export function defectsOf(role: Role): Defect[] {
  return DEFECTS.filter(({ roles }) => roles.includes(role));
}

export function serverWith(clock: Clock, settings: ServerSettings, defect?: Defect): Accept {
  const accept = opstatServer(clock, defect?.settings?.(settings) ?? settings);
  return defect?.tampering ? tampered(accept, defect.tampering()) : accept;
}

export function clientWith(
  host: Host,
  server: Endpoint,
  errand: Errand,
  receptacle: Receptacle,
  defect?: Defect,
): OpstatClient {
  const own = defect?.tampering ? withTampering(host, defect.tampering()) : host;
  return new OpstatClient(own, server, errand, defect?.receptacle?.(receptacle) ?? receptacle);
}
