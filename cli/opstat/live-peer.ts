// What `serve opstat` and `connect opstat` share.
import { type Endpoint, parseEndpoint } from '../../src/core/datagram.js';
import { resolved } from '../../src/live/udp-socket.js';
import { DEFAULT_PORT } from '../../src/suites/opstat/protocol.js';
import type { PortFlags } from '../flags.js';
import type { PeerProcessFlags } from '../peer-process.js';

export interface LiveFlags extends PeerProcessFlags, PortFlags {}

export async function endpointOf(text: string, { port }: LiveFlags): Promise<Endpoint> {
  const given = await resolved(parseEndpoint(text, DEFAULT_PORT));
  return { address: given.address, port: port?.opstat?.at(-1) ?? given.port };
}
