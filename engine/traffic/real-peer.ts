// What `serve` and `connect` share: a reference peer's address, defect and testbed on real sockets.
import type { SeededDefect } from '../../simulators/defect.js';
import { type Endpoint, parseEndpoint } from '../../src/core/datagram.js';
import { Random } from '../../src/core/random.js';
import { RealTestbed } from '../../src/live/real-testbed.js';
import { resolved } from '../../src/live/udp-socket.js';
import { chosenDefect } from '../defects.js';
import { type LinkFlags, linkSettingsOf, type Values } from '../flags.js';
import type { PeerSuite } from '../suite.js';
import type { ServeFlags } from './peers.js';

export type RealPeerFlags = Values<ServeFlags> & Partial<LinkFlags>;

/** The address on the command line. `--port` comes before the port in it. */
export async function endpointOf({ name, protocol }: PeerSuite, { address, port }: RealPeerFlags): Promise<Endpoint> {
  const given = await resolved(parseEndpoint(address, protocol.peers.port));
  return { address: given.address, port: port?.[name]?.at(-1) ?? given.port };
}

export async function defectOf(
  suite: PeerSuite,
  role: string,
  { defect }: RealPeerFlags,
): Promise<SeededDefect | undefined> {
  if (defect === undefined) return undefined;
  const aboveSocket = (await suite.defects()).filter(({ stack }) => !stack);
  return chosenDefect(defect, aboveSocket, role);
}

export function openTestbed(address: string, flags: RealPeerFlags): RealTestbed {
  const settings = linkSettingsOf(flags);
  // The seed decides what the link does. Two peers with one seed must still not choose the same identifiers.
  const testbed = new RealTestbed({
    address,
    direct: Object.keys(settings).length === 0,
    random: new Random(flags.seed),
    hostRandom: new Random(`${process.pid} ${performance.timeOrigin}`),
  });
  for (const link of [testbed.outbound, testbed.inbound]) link.change(settings);
  return testbed;
}
