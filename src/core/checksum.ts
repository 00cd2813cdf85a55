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

/** Folds the carries of a running sum into 16 bits. Data that holds its own correct checksum folds to 0xffff. */
export function foldSum(sum: number): number {
  return sum === 0 ? 0 : ((sum - 1) % 0xffff) + 1;
}

/** The checksum for a field in which zero means "none": a result of zero is sent as its other form, 0xffff. */
export function nonZeroChecksum(sum: number): number {
  return 0xffff - foldSum(sum) || 0xffff;
}
