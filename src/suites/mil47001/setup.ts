// What a user's code is given when a scenario starts it. The library exports these.
import type { Endpoint } from '../../core/datagram.js';
import type { Wish } from './profile.js';

export interface ReceiverSetup {
  /** Its address in headers. */
  urn: number;
  applicationPort: number;
  segmentationPort: number;
}

export interface OriginatorSetup extends ReceiverSetup {
  /** The receiver's application port, and its address in headers. */
  to: Endpoint;
  toUrn: number;
  /** To be sent as a binary file. */
  body: Buffer;
  /** Its name, where the scenario cares. */
  fileName?: string;
  wishes: ReadonlySet<Wish>;
}
