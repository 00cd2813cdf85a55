// The seeded defects of Opstat, and the reference peers with one of them.
import type { Endpoint } from '../../../src/core/datagram.js';
import type { Clock, Host } from '../../../src/core/host.js';
import type { Accept } from '../../../src/core/stream.js';
import { type ClientRequest, OpstatClient, type DataSink } from '../client.js';
import { opstatServer, type ServerSettings } from '../server.js';
import { tampered, withTampering } from '../tampering.js';
import { CLIENT_DEFECTS } from './client.js';
import { COMMAND_DEFECTS } from './commands.js';
import type { Defect } from './defect.js';
import { LOGIN_DEFECTS } from './login.js';

export const DEFECTS: readonly Defect[] = [...LOGIN_DEFECTS, ...COMMAND_DEFECTS, ...CLIENT_DEFECTS];

export function serverWith(clock: Clock, settings: ServerSettings, { seed }: Partial<Defect> = {}): Accept {
  const accept = opstatServer(clock, seed?.settings?.(settings) ?? settings);
  return seed?.tampering ? tampered(accept, seed.tampering()) : accept;
}

export function clientWith(
  host: Host,
  server: Endpoint,
  request: ClientRequest,
  sink: DataSink,
  { seed }: Partial<Defect> = {},
): OpstatClient {
  const own = seed?.tampering ? withTampering(host, seed.tampering()) : host;
  return new OpstatClient(own, server, request, seed?.sink?.(sink) ?? sink);
}
