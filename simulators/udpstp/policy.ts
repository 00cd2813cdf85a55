// What our server admits (RFC 9946 §6.2.1) and how it coerces a request (§7.2.1), and what our client goes on with.
import { type ActivationPdu, type SetupPdu } from '../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  ALGORITHM,
  BAD_PARAMETERS,
  DEFAULT_INDEX,
  describeRefusal,
  directionOf,
  ECN_BITS,
  INDEX_IS_START,
  JUMBO,
  PROTOCOL_VERSION,
  RANDOM_PAYLOAD,
  REFUSAL,
  TRADITIONAL_MTU,
  UPSTREAM_BIT,
} from '../../src/suites/udpstp/protocol.js';
import { NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import type { PeerSettings, ServerSettings } from './settings.js';

export function setupModifiers({ jumbo, traditionalMtu }: Pick<PeerSettings, 'jumbo' | 'traditionalMtu'>): number {
  return (jumbo ? JUMBO : 0) | (traditionalMtu ? TRADITIONAL_MTU : 0);
}

export function bandwidthOf({ maxBandwidth }: SetupPdu): number {
  return maxBandwidth & ~UPSTREAM_BIT;
}

/** The cmdResponse for an authentic Setup Request, given those of the connections that are open. */
export function admit(request: SetupPdu, settings: ServerSettings, open: readonly SetupPdu[]): number {
  const differing = request.modifierBitmap ^ setupModifiers(settings);
  if (request.protocolVer !== PROTOCOL_VERSION) return REFUSAL.badVersion;
  if (request.authMode === 0) return REFUSAL.authRequired;
  if (!settings.authModes.includes(request.authMode)) return REFUSAL.authModeInvalid;
  if (differing & JUMBO) return REFUSAL.jumboMismatch;
  if (differing & TRADITIONAL_MTU) return REFUSAL.mtuMismatch;
  if (request.mcIndex >= request.mcCount) return REFUSAL.multiConnectionInvalid;
  if (settings.bandwidthLimit !== undefined) {
    if (bandwidthOf(request) === 0) return REFUSAL.bandwidthRequired;
    const sameDirection = open.filter(({ maxBandwidth }) => !((maxBandwidth ^ request.maxBandwidth) & UPSTREAM_BIT));
    const wanted = sameDirection.reduce((sum, other) => sum + bandwidthOf(other), bandwidthOf(request));
    if (wanted > settings.bandwidthLimit) return REFUSAL.capacityExceeded;
  }
  return open.length >= settings.maxConnections ? REFUSAL.allocationFailure : ACKNOWLEDGED;
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

/** The response to an authentic Test Activation Request, with srStruct still zero. */
export function negotiate(request: ActivationPdu, settings: ServerSettings, topRow: number): ActivationPdu {
  const wanted = { ...request, ...settings.coerce, srStruct: NO_SENDING_RATE };
  const fixed = wanted.srIndexConf !== DEFAULT_INDEX && !(wanted.modifierBitmap & INDEX_IS_START);
  const senseless =
    !directionOf(wanted.cmdRequest) || wanted.protocolVer !== PROTOCOL_VERSION || wanted.testIntTime === 0;
  if (senseless || (fixed && !settings.allowFixedRate)) {
    return { ...request, srStruct: NO_SENDING_RATE, cmdResponse: BAD_PARAMETERS };
  }
  const testIntTime = Math.min(wanted.testIntTime, settings.maxDuration);
  const trialInt = clamp(wanted.trialInt, 5, 250);
  return {
    ...wanted,
    cmdResponse: ACKNOWLEDGED,
    testIntTime,
    trialInt,
    lowThresh: Math.min(wanted.lowThresh, wanted.upperThresh),
    subIntPeriod: clamp(wanted.subIntPeriod, Math.max(100, trialInt), Math.min(10_000, testIntTime * 1000)),
    dscpEcn: wanted.dscpEcn & ~ECN_BITS,
    srIndexConf: wanted.srIndexConf === DEFAULT_INDEX ? DEFAULT_INDEX : Math.min(wanted.srIndexConf, topRow),
    useOwDelVar: Math.min(wanted.useOwDelVar, 1),
    ignoreOooDup: Math.min(wanted.ignoreOooDup, 1),
    highSpeedDelta: Math.max(wanted.highSpeedDelta, 1),
    slowAdjThresh: Math.max(wanted.slowAdjThresh, 1),
    modifierBitmap: wanted.modifierBitmap & (INDEX_IS_START | RANDOM_PAYLOAD),
    rateAdjAlgo: wanted.rateAdjAlgo === ALGORITHM.C ? ALGORITHM.C : ALGORITHM.B,
  };
}

/** Why a client cannot go on after an authentic Setup Response, if it cannot. */
export function objectToSetup(response: SetupPdu): string | undefined {
  if (response.cmdResponse === REFUSAL.badVersion) {
    return `the server refused with ${describeRefusal(REFUSAL.badVersion)}, and expects version ${response.protocolVer}`;
  }
  if (response.cmdResponse !== ACKNOWLEDGED) return `the server refused with ${describeRefusal(response.cmdResponse)}`;
  if (response.protocolVer !== PROTOCOL_VERSION) return `the server answered in version ${response.protocolVer}`;
  return response.testPort === 0 ? 'the server named no test port' : undefined;
}

/** Why a client cannot go on after an authentic Test Activation Response, if it cannot. */
export function objectToActivation(response: ActivationPdu, request: ActivationPdu): string | undefined {
  if (response.cmdResponse !== ACKNOWLEDGED) return `the server refused the test with code ${response.cmdResponse}`;
  if (response.cmdRequest !== request.cmdRequest) return 'the server changed the direction of the test';
  if (response.trialInt === 0 || response.subIntPeriod === 0) return 'the server set an interval to zero';
  const longest = Math.max(request.testIntTime, 60);
  return response.testIntTime > longest ? `the server lengthened the test to ${response.testIntTime} s` : undefined;
}
