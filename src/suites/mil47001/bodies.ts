// The messages in the user data: concatenation (5.7.5.5) and compression (5.6.2).
import { gunzipSync, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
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
  const sizes = readings.find((each) => each.reduce((sum, size) => sum + size, 0) === userData.length);
  let end = 0;
  return sizes?.map((size) => userData.subarray(end, (end += size)));
}

export function compress(body: Buffer, compression: number | undefined): Buffer {
  return compression === undefined ? body : compression === COMPRESSION.lzw ? lzwCompress(body) : gzipSync(body);
}

/** `wrapping` says what LZ-77 data came as, if that was not gzip. */
export type Unpacked = { body: Buffer; wrapping?: string } | { damage: string } | { tooLarge: true };

const OTHER_WRAPPINGS = { zlib: inflateSync, 'raw deflate': inflateRawSync };

function attempt(unpack: () => Unpacked): Unpacked {
  try {
    return unpack();
  } catch (error) {
    return error instanceof RangeError ? { tooLarge: true } : { damage: causeOf(error) };
  }
}

/** Raw deflate has no mark of its own, so the stream has to take up the whole body. */
function inflateAs(wrapping: string, inflate: typeof inflateSync, packed: Buffer, limit: number): Unpacked {
  // With `info`, zlib also says how much it has read. Its types do not know that.
  const result: unknown = inflate(packed, { maxOutputLength: limit, info: true });
  const { buffer: body, engine } = result as { buffer: Buffer; engine: { bytesWritten: number } };
  return engine.bytesWritten === packed.length ? { body, wrapping } : { damage: 'more follows its end' };
}

/** @param anyWrapping is for revision B, which names LZ-77 and no format for it. */
export function decompress(
  body: Buffer,
  compression: number | undefined,
  limit: number,
  anyWrapping = false,
): Unpacked {
  if (compression === undefined) return { body };
  if (compression === COMPRESSION.lzw) return attempt(() => ({ body: lzwDecompress(body, limit) }));
  const asGzip = attempt(() => ({ body: gunzipSync(body, { maxOutputLength: limit }) }));
  if (!anyWrapping || !('damage' in asGzip)) return asGzip;
  for (const [wrapping, inflate] of Object.entries(OTHER_WRAPPINGS)) {
    const unpacked = attempt(() => inflateAs(wrapping, inflate, body, limit));
    if (!('damage' in unpacked)) return unpacked;
  }
  return asGzip;
}
