// Reads one member of a zip archive, from its place in the archive.
import { crc32 } from 'node:zlib';
import { inflated } from './deflate.js';
import { OctetReader } from './octet-reader.js';
import { guarded, streams } from './packing.js';
import type { Spool } from './spool.js';
import { fileChunks, type Member } from './stored.js';
import { type Condition, CutShort, Damage } from './unpacker.js';
import type { ZipEntry } from './zip-directory.js';

export { entriesOf } from './zip-directory.js';

const ENCRYPTED = 1;
const METHOD = { stored: 0, deflate: 8, bzip2: 12, zstd: 93, xz: 95 };
const OTHER_METHODS: Record<number, string> = { 9: 'Deflate64', 14: 'LZMA', 98: 'PPMd' };

function obstacleOf({ flags, method }: ZipEntry): string | undefined {
  if (flags & ENCRYPTED) return 'it is encrypted: extract it first';
  if (Object.values(METHOD).includes(method)) return undefined;
  return `it is packed with ${OTHER_METHODS[method] ?? `method ${method}`}, which wireproof cannot unpack: extract it first`;
}

async function* contentOf(entry: ZipEntry, reader: OctetReader, condition: Condition): AsyncGenerator<Buffer> {
  const { method, from, to } = entry;
  const chunks =
    method === METHOD.deflate
      ? inflated(reader)
      : method === METHOD.stored
        ? reader.pieces(to - from)
        : streams(reader, condition, 0);
  let [crc, size] = [0, 0];
  try {
    for await (const chunk of chunks) {
      crc = crc32(chunk, crc);
      size += chunk.length;
      yield chunk;
    }
  } catch (error) {
    // If all of it is there, it is not cut.
    throw error instanceof CutShort && entry.crc !== undefined && reader.offset === to
      ? new Error('it has no end')
      : error;
  }
  if (entry.crc === undefined) throw new CutShort();
  if (entry.crc !== crc) condition.doubt(`the zip member at offset ${from} has a wrong CRC`);
  else if ((entry.size ?? size) !== size) condition.doubt(`the zip member at offset ${from} has a wrong length`);
}

export function memberOf(archive: string | Spool, entry: ZipEntry): Member {
  return {
    size: entry.size ?? 0,
    async *chunks(condition) {
      const obstacle = obstacleOf(entry);
      if (obstacle !== undefined) throw new Damage(obstacle);
      condition.packed = true;
      const reader = new OctetReader(fileChunks(archive, entry.from, entry.to));
      reader.offset = entry.from;
      try {
        yield* guarded('the zip member', reader, condition, contentOf(entry, reader, condition));
      } finally {
        await reader.close();
      }
    },
  };
}
