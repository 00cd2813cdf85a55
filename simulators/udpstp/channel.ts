import type { Endpoint } from '../../src/core/datagram.js';
import type { DatagramSocket, Host } from '../../src/core/host.js';
import type { ActivationPdu, SendingRate, StatusPdu } from '../../src/suites/udpstp/pdus.js';
import type { Credentials } from './authenticator.js';

export interface Connection {
  readonly host: Host;
  readonly socket: DatagramSocket;
  readonly peer: Endpoint;
  readonly credentials: Credentials;
  /** As the server accepted them. */
  readonly parameters: ActivationPdu;
}

/** What a sender or a receiver needs of the data phase. */
export interface Channel extends Connection {
  testAction: number;
  rxStopped(): number;
  /** To be called after each Status PDU or burst of Load PDUs. */
  sent(): void;
}

/** The end of a test that sends the Load PDUs. */
export interface Sender {
  setRate(rate: SendingRate): void;
  /** Takes note of a valid Status PDU. Returns false for a late or repeated one, which holds no news. */
  acknowledge(status: StatusPdu): boolean;
  stop(): void;
}
