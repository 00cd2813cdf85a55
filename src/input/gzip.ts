// One member of a gzip file (RFC 1952). zlib is left only the deflate data, since on a fault in the rest it drops
// output that is sound.
import { crc32 } from 'node:zlib';
import { inflated } from './deflate.js';
import type { OctetReader } from './octet-reader.js';
import { CutShort } from './unpacker.js';

const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16 };

async function skipText(reader: OctetReader): Promise<void> {
  for (let end = -1; end < 0;) {
    const data = await reader.peek();
    if (data.length === 0) throw new CutShort();
    end = data.indexOf(0);
    reader.skip(end < 0 ? data.length : end + 1);
  }
}

/**
 * Almost any octets are deflate data. So a stream that seems cut may have taken for its own what follows the cut, zeros
 * or another member, or after a wrong bit its own trailer, which gives a length near that of the content.
 */
function ranPastItsEnd(tail: Buffer, size: number): boolean {
  if (tail.length < 8) return false;
  const nearby = Math.abs(tail.readUInt32LE(tail.length - 4) - (size % 2 ** 32)) < 2 ** 16;
  return nearby || tail.subarray(-8).every((octet) => octet === 0) || tail.includes('1f8b08', 0, 'hex');
}

export async function* unpack(reader: OctetReader, doubt: (damage: string) => void): AsyncGenerator<Buffer> {
  const flags = (await reader.take(10)).readUInt8(3);
  if (flags & FLAG.extra) await reader.take((await reader.take(2)).readUInt16LE());
  if (flags & FLAG.name) await skipText(reader);
  if (flags & FLAG.comment) await skipText(reader);
  if (flags & FLAG.headerCrc) await reader.take(2);
  let [crc, size] = [0, 0];
  try {
    for await (const chunk of inflated(reader)) {
      crc = crc32(chunk, crc);
      size += chunk.length;
      yield chunk;
    }
  } catch (error) {
    throw error instanceof CutShort && error.tail && ranPastItsEnd(error.tail, size)
      ? new Error('it has no end')
      : error;
  }
  const at = reader.offset;
  const trailer = await reader.take(8);
  if (trailer.readUInt32LE(0) !== crc) doubt(`a wrong CRC at offset ${at}`);
  else if (trailer.readUInt32LE(4) !== size % 2 ** 32) doubt(`a wrong length at offset ${at + 4}`);
}
