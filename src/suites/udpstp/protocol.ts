// The numbers of RFC 9946.
import { SECOND } from '../../core/units.js';

export type Role = 'client' | 'server';
export type Direction = 'up' | 'down';

export function otherRole(role: Role): Role {
  return role === 'client' ? 'server' : 'client';
}

/** Who sends the Load PDUs. The other role sends the Status PDUs. */
export function loadSender(direction: Direction): Role {
  return direction === 'up' ? 'client' : 'server';
}

export const CONTROL_PORT = 24601;
export const PROTOCOL_VERSION = 20;

export const PDU_ID = { setup: 0xace1, null: 0xdead, activation: 0xace2, load: 0xbeef, status: 0xfeed } as const;

export const SETUP_REQUEST = 1;
export const SETUP_RESPONSE = 2;
export const NULL_REQUEST = 1;
export const ACTIVATE = { up: 1, down: 2 } as const;

export function directionOf(cmdRequest: number): Direction | undefined {
  return cmdRequest === ACTIVATE.up ? 'up' : cmdRequest === ACTIVATE.down ? 'down' : undefined;
}

/** cmdResponse in both control exchanges. */
export const NO_RESPONSE = 0;
export const ACKNOWLEDGED = 1;
/** cmdResponse that refuses a Test Activation Request (§12.3.9). */
export const BAD_PARAMETERS = 2;

/** cmdResponse values that refuse a Setup Request (§12.3.5). */
export const REFUSAL = {
  badVersion: 2,
  jumboMismatch: 3,
  authNotConfigured: 4,
  authRequired: 5,
  authModeInvalid: 6,
  authFailure: 7,
  authTimeInvalid: 8,
  bandwidthRequired: 9,
  capacityExceeded: 10,
  mtuMismatch: 11,
  multiConnectionInvalid: 12,
  allocationFailure: 13,
} as const;

export const REFUSAL_MEANINGS: Record<number, string> = {
  2: 'wrong protocol version',
  3: 'the jumbo datagram setting differs',
  4: 'the server has no authentication configured',
  5: 'authentication is required',
  6: 'the authentication mode is not supported',
  7: 'authentication failed',
  8: 'authUnixTime is too far from the time at the server',
  9: 'maxBandwidth is required',
  10: 'the server has not that much bandwidth to give',
  11: 'the traditional MTU setting differs',
  12: 'the multi-connection fields are not acceptable',
  13: 'the server cannot open another connection',
};

export function describeRefusal(code: number): string {
  return `code ${code} (${REFUSAL_MEANINGS[code] ?? 'not defined'})`;
}

/** Codes that §12.3.5 and §12.3.9 leave to experiments and private use. */
export function isPrivateCode(code: number): boolean {
  return code >= 240 && code <= 254;
}

/** modifierBitmap of the Setup PDU. */
export const JUMBO = 0x01;
export const TRADITIONAL_MTU = 0x02;
/** The top bit of maxBandwidth. */
export const UPSTREAM_BIT = 0x8000;

/** modifierBitmap of the Test Activation PDU. */
export const INDEX_IS_START = 0x01;
export const RANDOM_PAYLOAD = 0x02;
/** srIndexConf that asks for the server's default search. */
export const DEFAULT_INDEX = 0xffff;
export const ALGORITHM = { B: 0, C: 1 } as const;
export const ECN_BITS = 0x03;

/** testAction. */
export const TESTING = 0;
export const STOP1 = 1;
export const STOP2 = 2;

/** STATUS_NODEL: a delay field that has no value. */
export const NO_DELAY = 0xffffffff;

/** Seconds by which authUnixTime may differ from the receiver's clock (§5.3.1). */
export const AUTH_WINDOW = 5;
/** The longest default for the Load and Status PDU timeouts (§5.1). */
export const PDU_TIMEOUT = 1 * SECOND;
/** The watchdog's second and the two further seconds before termination (§6.1). */
export const TERMINATION_TIMEOUT = 3 * SECOND;
