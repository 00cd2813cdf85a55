// The seeded defects of Opstat, and the reference peers with one of them.
import type { Endpoint } from '../../../src/core/datagram.js';
import { type Clock, type Host, hostWith } from '../../../src/core/host.js';
import type { Accept } from '../../../src/core/stream.js';
import { type ClientRequest, OpstatClient, type DataSink } from '../client.js';
import { opstatServer, type ServerSettings } from '../server.js';
import { tampered } from '../tampering.js';
import { CLIENT_DEFECTS } from './client.js';
import { COMMAND_DEFECTS } from './commands.js';
import type { Defect, Seed } from './defect.js';
import { LOGIN_DEFECTS } from './login.js';

export const DEFECTS: readonly Defect[] = [...LOGIN_DEFECTS, ...COMMAND_DEFECTS, ...CLIENT_DEFECTS];

/** Returns what puts the defect around one end of each connection. */
function wrapperOf({ tampering, reading }: Seed = {}): (accept: Accept) => Accept {
  const make = tampering?.();
  return (sound) => {
    const accept = make ? tampered(sound, make) : sound;
    if (!reading) return accept;
    return (connection) => {
      const handler = accept(connection);
      return {
        data: (data) => handler.data(reading(data)),
        drain: () => handler.drain?.(),
        closed: (how) => handler.closed(how),
      };
    };
  };
}

export function serverWith(clock: Clock, settings: ServerSettings, { seed }: Partial<Defect> = {}): Accept {
  return wrapperOf(seed)(opstatServer(clock, seed?.settings?.(settings) ?? settings));
}

export function clientWith(
  host: Host,
  server: Endpoint,
  request: ClientRequest,
  sink: DataSink,
  { seed }: Partial<Defect> = {},
): OpstatClient {
  const wrap = wrapperOf(seed);
  const own = hostWith(host, { connect: (remote, accept, fail) => host.connect(remote, wrap(accept), fail) });
  return new OpstatClient(own, server, request, sink);
}
