import * as engine from '../engine/serve.js';
import type { PeerSuite } from '../engine/suite.js';
import type { RealPeerFlags } from '../engine/traffic/real-peer.js';
import { redacted } from '../src/core/secrets.js';
import { oneLine } from '../src/report/text.js';
import { interruption, print } from './output.js';

export function serve(suite: PeerSuite, flags: RealPeerFlags): Promise<void> {
  return engine.serve(suite, {
    ...flags,
    interruption,
    onListening: (place) => print(`Listening on ${place}. Ctrl-C stops.`),
    onEvent: (peer, event) => print(`${new Date().toISOString()} ${peer} ${oneLine(redacted(event))}`),
  });
}
