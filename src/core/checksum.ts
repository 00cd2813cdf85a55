import { endianness } from 'node:os';
import { latestMemory, offsetOf } from './views.js';

/** Adds `data[start..end)` to a running Internet checksum (RFC 1071). An odd last octet is padded with zero. */
export function addToSum(sum: number, data: Uint8Array, start = 0, end = data.length): number {
  let high = 0;
  let low = 0;
  let index = start;
  for (; index + 1 < end; index += 2) {
    high += data[index] ?? 0;
    low += data[index + 1] ?? 0;
  }
  if (index < end) high += data[index] ?? 0;
  return sum + high * 256 + low;
}

/** From this size on, it pays to add whole words. */
const LONG = 64;
const LITTLE_ENDIAN = endianness() === 'LE';
let viewed: { buffer: ArrayBufferLike; words: Uint32Array } | undefined;

/** The same as `addToSum` once it is folded, and several times as fast for a whole packet. */
export function addPacketToSum(sum: number, data: Uint8Array, start: number, end: number): number {
  if (end - start < LONG) return addToSum(sum, data, start, end);
  const byteOffset = offsetOf(data);
  const buffer = latestMemory();
  if (viewed?.buffer !== buffer) viewed = { buffer, words: new Uint32Array(buffer, 0, buffer.byteLength >>> 2) };
  const { words } = viewed;
  const head = -(byteOffset + start) & 3;
  const tail = end - ((end - start - head) & 15);
  let a = 0;
  let b = 0;
  for (let at = (byteOffset + start + head) >>> 2, last = (byteOffset + tail) >>> 2; at < last; at += 4) {
    a += (words[at] ?? 0) + (words[at + 1] ?? 0);
    b += (words[at + 2] ?? 0) + (words[at + 3] ?? 0);
  }
  // A sum of swapped pairs of octets is the swapped sum (RFC 1071 §2), and swapping is multiplying by 256.
  const rest = foldSum(a + b) * (LITTLE_ENDIAN ? 256 : 1) + addToSum(0, data, tail, end);
  return addToSum(sum, data, start, start + head) + rest * (head & 1 ? 256 : 1);
}

/** Folds the carries of a running sum into 16 bits. Data that holds its own correct checksum folds to 0xffff. */
export function foldSum(sum: number): number {
  return sum === 0 ? 0 : ((sum - 1) % 0xffff) + 1;
}

/** The checksum for a field in which zero means "none": a result of zero is sent as its other form, 0xffff. */
export function nonZeroChecksum(sum: number): number {
  return 0xffff - foldSum(sum) || 0xffff;
}
