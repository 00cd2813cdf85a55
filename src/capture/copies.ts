import { mix, u16 } from '../core/octets.js';
import { type Micros, SECOND } from '../core/units.js';
import type { IpPacket } from './ip.js';

const SLOTS = 1 << 16;
/** Longer than any queue inside one host. */
const WINDOW: Micros = 1 * SECOND;
const COMPARED_OCTETS = 48;
const PAIRS = 256;
/** Few enough to stay in the processor's cache. */
const RECENT = 1024;
const [UNUSED, SEVERAL] = [-Infinity, Infinity];

/**
 * A capture on `any`, on a mirror port or on several interfaces shows a packet once for each leg of its way. A packet
 * that the network really duplicated comes twice by the same leg, and is not taken for such a copy.
 */
export class CopyFilter {
  /** The latest packet has just come by the same leg. Whether that is the recorder's work, only a survey can tell. */
  repeated = false;
  private readonly recent = new Int32Array(RECENT);
  /** For each slot, in one line of the cache: the hashes of the packet and of its leg, and its time. */
  private readonly times = new Float64Array(2 * SLOTS).fill(-Infinity);
  private readonly hashes = new Int32Array(this.times.buffer);
  /** By a hash of the addresses: the only leg that their packets have taken so far. */
  private readonly onlyLegs = new Float64Array(PAIRS).fill(UNUSED);

  /** @param leg is a hash of the interface, the direction and whatever else differs from leg to leg. */
  isCopy({ addressHash, data, start, end, identification, length }: IpPacket, leg: number, time: Micros): boolean {
    const { hashes, times, onlyLegs, recent } = this;
    const header = Math.imul(Math.imul(identification ^ (length << 16), 0x9e3779b1) ^ addressHash, 0x85ebca6b);
    // Octets 6 and 7 are the UDP checksum, which offload may fill in between two legs.
    const ports = mix(header, data, start, Math.min(start + 6, end));
    const packet = mix(ports, data, start + 8, Math.min(start + COMPARED_OCTETS, end));
    const slot = 2 * ((packet ^ (packet >>> 16)) & (SLOTS - 1));
    // By other bits than those that are compared, or one packet in four million would look like a repeat.
    const near =
      (identification + (end < start + 18 ? 0 : u16(data, start + 14) + u16(data, start + 16))) & (RECENT - 1);
    this.repeated = recent[near] === (packet ^ leg);
    recent[near] = packet ^ leg;
    const pair = addressHash & (PAIRS - 1);
    if (onlyLegs[pair] !== leg) onlyLegs[pair] = onlyLegs[pair] === UNUSED ? leg : SEVERAL;
    // Reading a slot has to wait for memory. Writing one does not.
    const known =
      onlyLegs[pair] === SEVERAL && hashes[2 * slot] === packet && Math.abs(time - (times[slot + 1] ?? 0)) < WINDOW;
    if (known && hashes[2 * slot + 1] !== leg) return true;
    hashes[2 * slot] = packet;
    hashes[2 * slot + 1] = leg;
    times[slot + 1] = time;
    return false;
  }
}
