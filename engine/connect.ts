// `connect`: a suite's reference initiator on real sockets, with a report on the responder that it meets.
import { formatEndpoint } from '../src/core/datagram.js';
import { localAddressFor, resolved } from '../src/live/udp-socket.js';
import type { Report } from '../src/report/report.js';
import { finishReport, prepareReport, type ReportOptions } from './report.js';
import type { PeerSuite } from './suite.js';
import { findingsOf } from './traffic/exchange.js';
import { Observer } from './traffic/observer.js';
import type { Fetched } from './traffic/peers.js';
import { defectOf, endpointOf, openTestbed, type RealPeerFlags } from './traffic/real-peer.js';
import { Recording } from './traffic/recording.js';

export interface ConnectOptions extends RealPeerFlags, ReportOptions {
  local?: string;
  /** Is called once there is something to wind up. Its signal then stops the peer. */
  interruption: () => AbortSignal;
  fetched?: Fetched;
}

const DISCARD: Fetched = { line: () => undefined, keep: () => undefined };

export async function connect(suite: PeerSuite, options: ConnectOptions): Promise<Report> {
  const { peers, initiator, responder } = suite.protocol;
  const { seed, capture, fetched = DISCARD } = options;
  const [code, catalogue] = await Promise.all([peers.load(), suite.catalogue()]);
  const defect = (await defectOf(suite, initiator, options)) as never;
  const remote = await endpointOf(suite, options);
  const local =
    options.local === undefined
      ? await (code.localAddressFor ?? localAddressFor)(remote)
      : (await resolved({ address: options.local, port: 0 })).address;
  prepareReport(options);
  const testbed = openTestbed(local, options);
  const stopped = options.interruption();
  try {
    const recording = new Recording(capture);
    const observer = new Observer(recording);
    const outcome = await code.connect(options as never, {
      testbed,
      local,
      remote,
      defect,
      observer,
      stopped,
      fetched,
    });
    const input = {
      ...{ ...findingsOf(observer, outcome, catalogue, responder), catalogue, seed },
      subject: { description: `the ${suite.name} ${responder} at ${formatEndpoint(remote)}` },
      tested: { role: responder, roles: [responder, initiator] },
      problem: stopped.aborted ? 'interrupted.' : outcome.problem,
    };
    return await finishReport([suite], input, options, recording);
  } finally {
    testbed.close();
  }
}
