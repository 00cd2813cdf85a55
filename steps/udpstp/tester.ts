// How our own peer is set, so that it suits the subject.
import type { PeerSettings, ClientSettings, ServerSettings } from '../../simulators/udpstp/settings.js';
import { RATE_CAP, type Stage } from './stage.js';

/** Mbit/s to ask of a server that insists on being told. */
const USUAL_BANDWIDTH = 50;

function peerSettings({ keys, options, simulated }: Stage): Partial<PeerSettings> {
  return {
    keys,
    jumbo: options.jumbo,
    traditionalMtu: options.traditionalMtu,
    ...(simulated ? {} : { maxRate: RATE_CAP }),
  };
}

export function testerClient(stage: Stage): Partial<ClientSettings> {
  const maxBandwidth = Math.min(stage.options.bandwidthLimit ?? 0, USUAL_BANDWIDTH);
  return { ...peerSettings(stage), keyId: stage.keyId, maxBandwidth, direction: 'up' };
}

export function testerServer(stage: Stage): Partial<ServerSettings> {
  return { ...peerSettings(stage), port: stage.serverPort, maxConnections: 255, allowFixedRate: true };
}
