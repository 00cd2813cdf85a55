// The format of Unix compress (.Z): three octets of header, then LZW codes that widen from 9 bits.
//
// Codes stand in groups of eight. When the width changes, or the table is cleared, the rest of the group is skipped.
import { BitReader, BitWriter } from './bits.js';

const MAGIC = [0x1f, 0x9d];
const BLOCK_MODE = 0x80;
const FIRST_WIDTH = 9;
const LARGEST_WIDTH = 16;
const CLEAR = 256;

export function lzwCompress(data: Buffer): Buffer {
  const bits = new BitWriter();
  const table = new Map<number, number>();
  let width = FIRST_WIDTH;
  let prefix = data[0];
  // Without CLEAR, each width is used for a whole number of groups, so there is nothing to skip.
  for (const octet of data.subarray(1)) {
    const key = (prefix ?? 0) * 256 + octet;
    const known = table.get(key);
    if (known === undefined) {
      bits.write(prefix ?? 0, width);
      const next = CLEAR + 1 + table.size;
      if (next < 2 ** LARGEST_WIDTH) table.set(key, next);
      if (next === 2 ** width && width < LARGEST_WIDTH) width++;
    }
    prefix = known ?? octet;
  }
  if (prefix !== undefined) bits.write(prefix, width);
  return Buffer.concat([Buffer.from([...MAGIC, BLOCK_MODE | LARGEST_WIDTH]), bits.toBuffer()]);
}

/** Throws a RangeError past `limit` octets, as zlib does, and an Error on damaged data. */
export function lzwDecompress(data: Buffer, limit: number): Buffer {
  const flags = data[2] ?? 0;
  const largestWidth = flags & 0x1f;
  if (data[0] !== MAGIC[0] || data[1] !== MAGIC[1]) throw new Error('it does not start with 1F 9D');
  if (largestWidth < FIRST_WIDTH || largestWidth > LARGEST_WIDTH)
    throw new Error(`it declares codes of ${largestWidth} bits`);
  const firstFree = flags & BLOCK_MODE ? CLEAR + 1 : CLEAR;
  const bits = new BitReader(data.subarray(3));
  // Every string of the table has been written before, so it is kept as a place in the output.
  const starts = new Int32Array(2 ** largestWidth);
  const lengths = new Int32Array(2 ** largestWidth);
  let output = Buffer.allocUnsafe(1024);
  let size = 0;
  let previousLength = 0;
  let free = firstFree;
  let width = FIRST_WIDTH;
  let groupStart = 0;
  const changeWidth = (next: number): void => {
    bits.position = groupStart += Math.ceil((bits.position - groupStart) / (8 * width)) * 8 * width;
    width = next;
  };

  while (bits.remaining >= width) {
    const code = bits.read(width);
    if (code === CLEAR && firstFree > CLEAR) {
      changeWidth(FIRST_WIDTH);
      [free, previousLength] = [firstFree, 0];
      continue;
    }
    if (previousLength > 0 && free < starts.length) {
      starts[free] = size - previousLength;
      lengths[free++] = previousLength + 1;
    }
    if (code >= free) throw new Error(`code ${code} is not in its table`);
    const length = code < CLEAR ? 1 : (lengths[code] ?? 0);
    if (size + length > limit) throw new RangeError('the output is too large');
    if (size + length > output.length) output = Buffer.concat([output], Math.min(limit, 2 * (size + length)));
    if (code < CLEAR) output[size] = code;
    // One octet at a time, since the newest string ends with its own first octet.
    else
      for (let index = 0, from = starts[code] ?? 0; index < length; index++)
        output[size + index] = output[from + index] ?? 0;
    size += length;
    previousLength = length;
    if (free === 2 ** width && width < largestWidth) changeWidth(width + 1);
  }
  return output.subarray(0, size);
}
