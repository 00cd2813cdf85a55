// The figures of Appendix C of revision D change 1, and what a profile can say of a station's settings.
import { type Micros, SECOND } from '../../../core/units.js';

/** In bits (C.3.3.3.2). It makes an HLEN of 104. */
export const LONGEST_BIT_MASK = 3248;
/** In octets (C.3). */
export const SMALLEST_SEGMENT = 3;
/** The maximum segment size over IPv6 at its default MTU (C.3.1). */
export const DEFAULT_SEGMENT_SIZE_V6 = 1086;

/** The greatest values in Tables C-V to C-VIII. */
export const MOST = { creditLimit: { basic: 16, enhanced: 3216 }, segmentRetries: 5, ackRequests: 10 };

export const PROCEDURES = ['basic', 'enhanced'] as const;

export interface BasicSettings {
  /** SCL: the segments that may be outstanding. */
  creditLimit: number;
  /** SRCL: how often a segment is sent again. */
  segmentRetries: number;
  /** IRTD, from which an originator's first waits follow. */
  initialRoundTrip: Micros;
  /** IISRIT, from which a destination's first wait follows. */
  initialInterval: Micros;
  /** MAX_ISRIT_VALUE: the longest that a destination waits for the next segment. */
  segmentTimeout: Micros;
}

/** Tables C-V and C-VI, and C.3.5.7 for a network of which nothing is known. */
export const BASIC_DEFAULTS: BasicSettings = {
  creditLimit: 5,
  segmentRetries: 2,
  initialRoundTrip: 30 * SECOND,
  initialInterval: 30 * SECOND,
  segmentTimeout: 210 * SECOND,
};

/** What is absent is not known. `ackRequests` is RFARL. */
export interface BasicOptions extends Partial<BasicSettings> {
  procedures?: (typeof PROCEDURES)[number];
  ackRequests?: number;
}
