// A translator between IPv4 and IPv6 (RFC 7915) changes the size of every packet by 20 octets. On its IPv6 side it shows
// by the form of an address, which holds an IPv4 address (RFC 6052 §2.2). On its IPv4 side nothing shows.
import { headerOctets, ipAddressOf, isIPv6 } from './datagram.js';

export const TRANSLATION_OCTETS = 20;

/** For each length of the prefix, where the IPv4 address begins and ends. Octet 8 is always left out. */
const PLACES = [
  [4, 8],
  [5, 10],
  [6, 11],
  [7, 12],
  [9, 13],
  [12, 16],
] as const;

/** It has one of the prefixes that are set aside for translators (RFC 6052 §2.1, RFC 8215). */
export function isTranslated(address: string): boolean {
  return address.startsWith('64:ff9b:');
}

/** It has the form of a translated address, with a prefix of the network's own. */
export function mayBeTranslated(address: string): boolean {
  const octets = isIPv6(address) ? ipAddressOf(address).toByteArray() : [];
  const holdsIPv4 = ([start, end]: readonly [number, number]): boolean =>
    (octets[start] ?? 0) > 0 && (octets[start] ?? 0) < 224 && octets.slice(end).every((octet) => octet === 0);
  return octets[8] === 0 && PLACES.some(holdsIPv4);
}

/** The octets of IP and UDP header that the host at this address sends and receives. */
export function ownHeaderOctets(address: string): number {
  return headerOctets(address) - (isTranslated(address) ? TRANSLATION_OCTETS : 0);
}
