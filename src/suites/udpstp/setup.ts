// What a user's code is given when a scenario starts it. The library exports these.
import type { Endpoint } from '../../core/datagram.js';
import type { KeyTable } from './keys.js';
import type { SubjectOptions } from './profile.js';
import type { Direction } from './protocol.js';

/** The test that a scenario wants a client to run. What is absent is left to the client. */
export interface TestRequest {
  direction?: Direction;
  /** Seconds. A client that cannot be told gets it by coercion. */
  duration?: number;
  connections?: number;
  /** Mbit/s. */
  maxBandwidth?: number;
}

export interface UdpstpServerSetup {
  /** The control port to bind. */
  port: number;
  /** An entry without an id is for any key id. */
  keys: KeyTable;
  /** How to be set. Only what `supports` names ever differs from the default. */
  options: SubjectOptions;
}

export interface UdpstpClientSetup extends Omit<UdpstpServerSetup, 'port'>, TestRequest {
  server: Endpoint;
  keyId: number;
  direction: Direction;
}
