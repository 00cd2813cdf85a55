import { CONTROL_PORT } from '../../src/suites/udpstp/protocol.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { type BitRate, MBIT } from '../../src/core/units.js';
import { startServer } from '../../simulators/udpstp/defects/index.js';
import { RATE_CAP } from '../../steps/udpstp/stage.js';
import { endpointFor, serveUntilStopped } from '../peer-process.js';
import { requiredKeys } from './keys.js';
import { liveDefect, type LiveFlags } from './live-peer.js';
import { type PeerFlags, peerSettingsOf } from './test-flags.js';

export interface ServeFlags extends LiveFlags, PeerFlags {
  maxConnections: number;
  /** Seconds. */
  maxDuration?: number;
  bandwidthLimit?: BitRate;
  allowFixedRate?: boolean;
  troubleshooting?: boolean;
}

export async function serve(address: string, flags: ServeFlags): Promise<void> {
  const {
    maxConnections,
    maxDuration = 60,
    maxRate = RATE_CAP,
    bandwidthLimit,
    allowFixedRate = false,
    troubleshooting = false,
  } = flags;
  const settings = {
    ...peerSettingsOf(flags, requiredKeys(flags)),
    ...{ maxConnections, maxDuration, maxRate, allowFixedRate, troubleshooting },
    bandwidthLimit: bandwidthLimit && Math.ceil(bandwidthLimit / MBIT),
  };
  const defect = liveDefect(flags, 'server');
  const local = await endpointFor('udpstp', CONTROL_PORT, address, flags);
  await serveUntilStopped(local.address, flags, (bench, log) => {
    const server = startServer(bench.host, { ...settings, port: local.port }, defect);
    server.log = log;
    return formatEndpoint(server.endpoint);
  });
}
