// `serve`: a suite's reference responder on real sockets, until it is stopped.
import { CaptureWriter } from '../src/capture/capture-writer.js';
import { formatEndpoint } from '../src/core/datagram.js';
import { SECOND } from '../src/core/units.js';
import type { PeerSuite } from './suite.js';
import type { Serving } from './traffic/peers.js';
import { defectOf, endpointOf, openTestbed, type RealPeerFlags } from './traffic/real-peer.js';

/** A flood of requests must not become a flood of lines. */
const EVENTS_PER_SECOND = 100;

export interface ServeOptions extends RealPeerFlags {
  /** Is called once there is something to wind up. Its signal then stops the peer. */
  interruption: () => AbortSignal;
  onListening: (place: string) => void;
  onEvent: (peer: string, event: string) => void;
}

export async function serve(suite: PeerSuite, options: ServeOptions): Promise<void> {
  const { peers, responder } = suite.protocol;
  const code = await peers.load();
  const defect = (await defectOf(suite, responder, options)) as never;
  const local = await endpointOf(suite, options);
  const testbed = openTestbed(local.address, options);
  let writer: CaptureWriter | undefined;
  let budget = { second: 0, events: 0 };
  const log: Serving<never>['log'] = (peer, event) => {
    const second = Math.floor(testbed.host.now() / SECOND);
    if (second !== budget.second) budget = { second, events: 0 };
    if (++budget.events <= EVENTS_PER_SECOND) options.onEvent(formatEndpoint(peer), event);
  };
  try {
    const place = await code.serve(options as never, { host: testbed.host, local, defect, log });
    if (options.capture !== undefined) {
      writer = new CaptureWriter(options.capture);
      testbed.tap((packet) => writer?.write(packet));
      testbed.tapSegments((segment) => writer?.write(segment));
    }
    const stopped = options.interruption();
    options.onListening(place);
    await testbed.runUntil(() => stopped.aborted, Infinity);
  } finally {
    testbed.close();
    writer?.close();
  }
}
