// Big-endian numbers for hot paths. Unlike Buffer's methods they check no bounds, and read zeros past the end.

export function u16(data: Uint8Array, at: number): number {
  return ((data[at] ?? 0) << 8) | (data[at + 1] ?? 0);
}

export function u32(data: Uint8Array, at: number): number {
  return ((u16(data, at) << 16) | u16(data, at + 2)) >>> 0;
}

/** A hash of `data[start..end)`, continued from `hash`. */
export function mix(hash: number, data: Buffer, start: number, end: number): number {
  let mixed = hash;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    mixed = Math.imul(mixed ^ (u16(data, at) << 16) ^ u16(data, at + 2), 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  for (; at < end; at++) mixed = Math.imul(mixed ^ (data[at] ?? 0), 0x01000193);
  return mixed;
}
