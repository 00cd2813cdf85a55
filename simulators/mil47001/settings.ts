import type { LinkSettings } from '../../src/core/link.js';
import { type BitRate, MBIT, type Micros, SECOND } from '../../src/core/units.js';
import { BASIC_DEFAULTS, type BasicSettings, MOST } from '../../src/suites/mil47001/basic/limits.js';
import { APPLICATION_PORT, DEFAULT_SEGMENT_SIZE, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import type { Address } from '../../src/suites/mil47001/header.js';
import type { RevisionName } from '../../src/suites/mil47001/revisions.js';

export interface StationSettings extends BasicSettings {
  identity: Address;
  revision: RevisionName;
  /** With `tcp` it listens for connections too, and sends its messages over them. */
  transport: 'udp' | 'tcp';
  /** Every station of a network listens on the same two ports. */
  applicationPort: number;
  segmentationPort: number;
  segmentSize: number;
  /** Segments leave no faster than this. It stands for the flow control of the radio. */
  pace: BitRate;
  /** From the last segment, or an Acknowledgment Request, to the next request. */
  ackTimeout: Micros;
  /** Requests, or rounds of sending that bring no progress, before a transfer is given up. */
  ackRequests: number;
  /** From the latest segment of an unfinished transfer to a Partial Acknowledgment. */
  accumulationTimeout: Micros;
  /** How long a transfer, finished or not, is remembered after its last PDU. */
  retention: Micros;
  /** What a receiver holds of unfinished transfers, in all. */
  heldOctets: number;
  heldTransfers: number;
  /** How long the simulated operator takes to answer. Without it there is none. */
  operatorDelay: Micros | undefined;
  /** The two parameters of the quality-of-service mapping (5.8.3.3). */
  sizeThreshold: number;
  perish: Micros;
}

export const STATION_DEFAULTS: Omit<StationSettings, 'identity'> = {
  ...BASIC_DEFAULTS,
  revision: 'B',
  transport: 'udp',
  applicationPort: APPLICATION_PORT,
  segmentationPort: SEGMENTATION_PORT,
  segmentSize: DEFAULT_SEGMENT_SIZE,
  pace: 2 * MBIT,
  ackTimeout: 10 * SECOND,
  ackRequests: 10,
  accumulationTimeout: 5 * SECOND,
  retention: 900 * SECOND,
  heldOctets: 32 * 1024 * 1024,
  heldTransfers: 256,
  operatorDelay: SECOND / 5,
  sizeThreshold: 1440,
  perish: 60 * SECOND,
};

/** The pace and the timers for a link of limited rate, from the time that a segment and its answer take on it. */
export function suitedTo(
  { rate, delay = 0, jitter = 0 }: Partial<LinkSettings>,
  segmentSize: number,
): Partial<StationSettings> {
  if (rate === undefined) return {};
  const segmentTime = ((segmentSize + 60) * 8 * SECOND) / rate;
  const ackTimeout = SECOND + 2 * (segmentTime + delay + jitter);
  const segmentRetries = MOST.segmentRetries;
  return { pace: rate, ackTimeout, accumulationTimeout: ackTimeout + 4 * segmentTime, segmentRetries };
}
