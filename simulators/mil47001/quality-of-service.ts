import { ROUTINE } from '../../src/suites/mil47001/codes.js';
import { timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import type { Handling } from '../../src/suites/mil47001/header.js';
import type { StationSettings } from './settings.js';

/** The standard names no encoding, so these are the type-of-service bits of RFC 791. */
export const SERVICE = { normal: 0, lowDelay: 0x10, highThroughput: 0x08, highReliability: 0x04 } as const;

/** The mapping of 5.8.3.3. A message without a Perishability DTG lasts longer than any limit. */
export function serviceFor(
  { originatorDtg, perishabilityDtg, precedence, ackRequest }: Handling,
  size: number,
  settings: Pick<StationSettings, 'perish' | 'sizeThreshold'>,
): number {
  const life = originatorDtg && perishabilityDtg ? timeOfDtg(perishabilityDtg) - timeOfDtg(originatorDtg) : Infinity;
  if (life <= settings.perish && precedence !== ROUTINE) return SERVICE.lowDelay;
  if (size < settings.sizeThreshold) return SERVICE.normal;
  return life > settings.perish && ackRequest?.machine ? SERVICE.highReliability : SERVICE.highThroughput;
}
