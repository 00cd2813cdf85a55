import { type Micros, SECOND } from '../core/units.js';
import type { IpPacket } from './ip.js';

const SLOTS = 1 << 16;
/** Longer than any queue inside one host. */
const WINDOW: Micros = 1 * SECOND;
const COMPARED_OCTETS = 48;

/** FNV-1a, continued from `hash`. */
export function mix(hash: number, data: Buffer, start: number, end: number): number {
  let mixed = hash;
  for (let at = start; at < end && at < data.length; at++) mixed = Math.imul(mixed ^ (data[at] ?? 0), 0x01000193);
  return mixed;
}

/**
 * A capture on `any`, on a mirror port or on several interfaces shows a packet once for each leg of its way. A packet
 * that the network really duplicated comes twice by the same leg, and is not taken for such a second sighting.
 */
export class Sightings {
  private readonly packets = new Int32Array(SLOTS);
  private readonly legs = new Int32Array(SLOTS);
  private readonly times = new Float64Array(SLOTS).fill(-Infinity);

  /** @param leg is a hash of the interface, the direction and whatever else differs from leg to leg. */
  isRepeat({ addresses, payload, identification, length, fragment }: IpPacket, leg: number, time: Micros): boolean {
    const header = Math.imul(identification ^ (length << 16), 0x9e3779b1) ^ (fragment?.offset ?? 0);
    // Octets 6 and 7 are the UDP checksum, which offload may fill in between two legs.
    const packet = mix(mix(mix(header, addresses, 0, addresses.length), payload, 0, 6), payload, 8, COMPARED_OCTETS);
    const slot = (packet ^ (packet >>> 16)) & (SLOTS - 1);
    const known = this.packets[slot] === packet && Math.abs(time - (this.times[slot] ?? 0)) < WINDOW;
    if (known && this.legs[slot] !== leg) return true;
    this.packets[slot] = packet;
    this.legs[slot] = leg;
    this.times[slot] = time;
    return false;
  }
}
