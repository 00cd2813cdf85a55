// What a Sending Rate structure (RFC 9946 §7.1) asks of a sender.
import { type BitRate, MBIT, SECOND } from '../../core/units.js';
import { LOAD_HEADER_SIZE, type SendingRate, sendingRateLayout } from './pdus.js';
import { JUMBO, TRADITIONAL_MTU } from './protocol.js';

/** Sizes in the structure assume IPv4 and UDP headers. Over IPv6 the sender keeps the packet size, not the payload. */
export const ASSUMED_HEADERS = 28;

/** Not in the RFC: OB-UDPST sets the top bit of a size to mean "any size up to the rest of this value". */
const RANDOM_SIZE_BIT = 0x8000_0000;

export const NO_SENDING_RATE: SendingRate = sendingRateLayout.read(Buffer.alloc(sendingRateLayout.size));

export function isRandomSize(size: number): boolean {
  return size >= RANDOM_SIZE_BIT;
}

export function largestOf(size: number): number {
  return size % RANDOM_SIZE_BIT;
}

export function isZeroed(rate: SendingRate): boolean {
  return Object.values(rate).every((value) => value === 0);
}

/** `count` datagrams of one size field, every `interval` microseconds. */
interface Stream {
  interval: number;
  size: number;
  count: number;
}

export function streamsOf(rate: SendingRate): Stream[] {
  return [
    { interval: rate.txInterval1, size: rate.udpPayload1, count: rate.burstSize1 },
    { interval: rate.txInterval2, size: rate.udpPayload2, count: rate.burstSize2 },
    { interval: rate.txInterval2, size: rate.udpAddon2, count: 1 },
  ].filter(({ interval, size, count }) => interval > 0 && size > 0 && count > 0);
}

/** The least and the most that a rate can be. */
export interface RateRange {
  low: BitRate;
  high: BitRate;
}

/** The IP-layer bit rate. It is a range only where a size is random. */
export function bitRateOf(rate: SendingRate): RateRange {
  const total = (payloadOf: (size: number) => number): BitRate =>
    streamsOf(rate).reduce(
      (sum, { interval, size, count }) =>
        sum + ((Math.max(payloadOf(size), LOAD_HEADER_SIZE) + ASSUMED_HEADERS) * 8 * count * SECOND) / interval,
      0,
    );
  return { low: total((size) => (isRandomSize(size) ? 0 : size)), high: total(largestOf) };
}

export const JUMBO_THRESHOLD: BitRate = 1000 * MBIT;

/** The largest IP packet that the modifierBitmap of the Setup PDU allows at a rate (§6.1). */
export function packetSizeLimit(modifierBitmap: number, rate: BitRate): number {
  if (modifierBitmap & JUMBO && rate > JUMBO_THRESHOLD) return 9000;
  return modifierBitmap & TRADITIONAL_MTU ? 1500 : 1250;
}
