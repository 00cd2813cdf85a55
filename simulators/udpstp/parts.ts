import { type BitRate, type Micros, MILLISECOND } from '../../src/core/units.js';
import { PDU_TIMEOUT, TERMINATION_TIMEOUT } from '../../src/suites/udpstp/protocol.js';
import { verify } from './authenticator.js';
import type { Channel, Sender } from './channel.js';
import { LoadSender } from './load-sender.js';
import { admit, negotiate, objectToActivation, objectToSetup } from './policy.js';
import { conditionOf, lostStatusTimeout, searchFor } from './rate-search.js';

const TIMEOUTS = {
  /** Silence after which rxStopped is asserted. */
  rxStopped: 500 * MILLISECOND,
  /** Silence after which nothing more is sent (§5.1). */
  silence: PDU_TIMEOUT,
  /** Silence after which the connection is closed (§6.1). */
  termination: TERMINATION_TIMEOUT,
  /** The time that a client allows for the control phase. */
  initiation: TERMINATION_TIMEOUT,
  /** The time that a server waits for the Test Activation Request. */
  activation: TERMINATION_TIMEOUT,
  /** The receiver's intervals start with the first Load PDU. This much past testIntTime lets it report the last. */
  stopSignal: 500 * MILLISECOND,
  /** This much past testIntTime the connection ends, with or without a stop exchange (§9). */
  stopDeadline: 1500 * MILLISECOND,
} satisfies Record<string, Micros>;

/** The parts of a reference peer that can be swapped. Seeded defects and scripts do that; the peers know nothing of them. */
export const REFERENCE_PARTS = {
  timeouts: TIMEOUTS,
  verify,
  admit,
  negotiate,
  objectToSetup,
  objectToActivation,
  conditionOf,
  searchFor,
  lostStatusTimeout,
  senderFor: (channel: Channel, maxRate: BitRate): Sender => new LoadSender(channel, maxRate),
};

export type Parts = typeof REFERENCE_PARTS;
