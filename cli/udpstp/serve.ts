import { CaptureWriter } from '../../src/capture/capture-writer.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { type BitRate, MBIT, SECOND } from '../../src/core/units.js';
import { startServer } from '../../simulators/udpstp/defects/index.js';
import { RATE_CAP } from '../../steps/udpstp/stage.js';
import { interruption, print } from '../output.js';
import { requiredKeys } from './keys.js';
import { endpointOf, liveDefect, type LiveFlags, openBench } from './live-peer.js';
import { type PeerFlags, peerSettingsOf } from './test-flags.js';

export interface ServeFlags extends LiveFlags, PeerFlags {
  maxConnections: number;
  /** Seconds. */
  maxDuration?: number;
  bandwidthLimit?: BitRate;
  allowFixedRate?: boolean;
  troubleshooting?: boolean;
}

/** A flood of requests must not become a flood of lines. */
const LINES_PER_SECOND = 100;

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
  const local = await endpointOf(address, flags);
  const bench = openBench(local.address, flags);
  const stopped = interruption();
  let writer: CaptureWriter | undefined;
  try {
    const server = startServer(bench.host, { ...settings, port: local.port }, defect);
    if (flags.capture !== undefined) {
      writer = new CaptureWriter(flags.capture);
      bench.tap((packet) => writer?.write(packet));
    }
    let budget = { second: 0, lines: 0 };
    server.log = (client, event) => {
      const second = Math.floor(bench.host.now() / SECOND);
      if (second !== budget.second) budget = { second, lines: 0 };
      if (++budget.lines <= LINES_PER_SECOND) print(`${new Date().toISOString()} ${formatEndpoint(client)} ${event}`);
    };
    print(`Listening on ${formatEndpoint(server.endpoint)}. Ctrl-C stops.`);
    await bench.runUntil(() => stopped.aborted, Infinity);
  } finally {
    bench.close();
    writer?.close();
  }
}
