// Our Sending Rate Table, with the steps that RFC 9097 §8.1 recommends, up to 10 Gbit/s.
import { type BitRate, MBIT } from '../../src/core/units.js';
import type { SendingRate } from '../../src/suites/udpstp/pdus.js';
import { ASSUMED_HEADERS, NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';

export const GIGABIT_ROW = 1000;
export const TOP_ROW = 1090;

const FULL_PAYLOAD = 1250 - ASSUMED_HEADERS;
/** One Mbit/s is this many octets each millisecond. */
const OCTETS_PER_MBIT = 125;

export function rateOfRow(row: number): BitRate {
  if (row === 0) return MBIT / 2;
  return (row <= GIGABIT_ROW ? row : GIGABIT_ROW + (row - GIGABIT_ROW) * 100) * MBIT;
}

/** The fastest row that does not exceed `rate`, or row 0. */
export function rowForRate(rate: BitRate): number {
  const megabits = Math.floor(rate / MBIT);
  return megabits <= GIGABIT_ROW
    ? megabits
    : Math.min(TOP_ROW, GIGABIT_ROW + Math.floor((megabits - GIGABIT_ROW) / 100));
}

/** Hundreds of Mbit/s are full packets every 100 µs, tens are full packets every 1 ms, and the rest is the add-on. */
function transmittersFor(row: number): SendingRate {
  if (row === 0) return { ...NO_SENDING_RATE, txInterval2: 2000, udpAddon2: OCTETS_PER_MBIT - ASSUMED_HEADERS };
  const megabits = rateOfRow(row) / MBIT;
  const hundreds = Math.floor(megabits / 100);
  const tens = Math.floor((megabits % 100) / 10);
  const ones = megabits % 10;
  return {
    txInterval1: hundreds > 0 ? 100 : 0,
    udpPayload1: hundreds > 0 ? FULL_PAYLOAD : 0,
    burstSize1: hundreds,
    txInterval2: tens + ones > 0 ? 1000 : 0,
    udpPayload2: tens > 0 ? FULL_PAYLOAD : 0,
    burstSize2: tens,
    udpAddon2: ones > 0 ? ones * OCTETS_PER_MBIT - ASSUMED_HEADERS : 0,
  };
}

const TABLE = Array.from({ length: TOP_ROW + 1 }, (_, row) => transmittersFor(row));

export function sendingRateOfRow(row: number): SendingRate {
  return TABLE[row] ?? NO_SENDING_RATE;
}
