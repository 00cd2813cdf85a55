// The messages in the user data: concatenation (5.7.5.5) and compression (5.6.2).
import { gunzipSync, gzipSync } from 'node:zlib';
import { causeOf } from '../../core/errors.js';
import { COMPRESSION } from './codes.js';
import type { ApplicationPdu } from './header-codec.js';
import { lzwCompress, lzwDecompress } from './lzw.js';

/** What all the bodies of one PDU, forwarded ones included, may unpack to. */
export const INFLATION_LIMIT = 16 * 1024 * 1024;

/** Each message's part of the user data, still packed. Absent if the sizes are missing or do not add up. */
export function bodiesOf({ header: { messages }, userData }: ApplicationPdu): Buffer[] | undefined {
  if (messages.length === 1) return [userData];
  if (messages.some(({ size }) => size === undefined)) return undefined;
  // An acknowledgment has no body, so a size in it may be that of the message that it answers.
  const readings = [
    messages.map(({ size = 0 }) => size),
    messages.map(({ size = 0, response }) => (response ? 0 : size)),
  ];
  const sizes = readings.find((each) => each.reduce((sum, size) => sum + size) === userData.length);
  let end = 0;
  return sizes?.map((size) => userData.subarray(end, (end += size)));
}

export function compress(body: Buffer, compression: number | undefined): Buffer {
  return compression === undefined ? body : compression === COMPRESSION.lzw ? lzwCompress(body) : gzipSync(body);
}

export type Unpacked = { body: Buffer } | { damage: string } | { tooLarge: true };

export function decompress(body: Buffer, compression: number | undefined, limit: number): Unpacked {
  if (compression === undefined) return { body };
  try {
    return {
      body: compression === COMPRESSION.lzw ? lzwDecompress(body, limit) : gunzipSync(body, { maxOutputLength: limit }),
    };
  } catch (error) {
    return error instanceof RangeError ? { tooLarge: true } : { damage: causeOf(error) };
  }
}
