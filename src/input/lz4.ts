// One LZ4 frame. liblz4 is offered only as a function from a whole frame to its whole content, so each block is handed
// over in a frame of its own. A linked block gets the content before it as a stored block in front.
import xxhash from 'xxhash-wasm';
import { Copies } from './libraries.js';
import type { OctetReader } from './octet-reader.js';
import { inChunks, Unsupported } from './unpacker.js';

interface Liblz4 {
  (frame: Uint8Array, mostOctets: number): Buffer;
  isLoaded: Promise<void>;
}

const FLAG = { version: 0x40, independent: 0x20, blockChecksum: 0x10, size: 8, checksum: 4, dictionary: 1 };
const STORED = 2 ** 31;
/** How far back a block can refer. */
const WINDOW = 64 * 1024;

const copies = new Copies<Liblz4>('@foxglove/wasm-lz4');
const hashes = await xxhash();

const headerChecksum = (descriptor: Buffer): number => (hashes.h32Raw(descriptor) >>> 8) & 0xff;

function word(value: number): Buffer {
  const octets = Buffer.alloc(4);
  octets.writeUInt32LE(value);
  return octets;
}

async function contentOf(header: Buffer, history: Buffer, block: Buffer, most: number): Promise<Buffer> {
  const before = history.length > 0 ? [word(STORED + history.length), history] : [];
  const frame = Buffer.concat([header, ...before, word(block.length), block, word(0)]);
  const liblz4 = copies.borrow();
  await liblz4.isLoaded;
  try {
    const content = liblz4(frame, history.length + most).subarray(history.length);
    copies.giveBack(liblz4);
    return content;
  } catch (error) {
    throw new Error('a block cannot be unpacked', { cause: error });
  }
}

export async function* unpack(reader: OctetReader, doubt: (damage: string) => void): AsyncGenerator<Buffer> {
  const start = reader.offset;
  const magic = await reader.take(4);
  const [flags = 0, sizeCode = 0] = await reader.peek(2);
  const descriptor = await reader.take(2 + (flags & FLAG.size ? 8 : 0) + (flags & FLAG.dictionary ? 4 : 0));
  if ((await reader.take(1))[0] !== headerChecksum(descriptor))
    doubt(`a wrong checksum at offset ${reader.offset - 1}`);
  if (flags & FLAG.dictionary) throw new Unsupported('needs a dictionary');
  const most = 2 ** (8 + 2 * ((sizeCode >> 4) & 7));
  const linked = Buffer.from([FLAG.version, sizeCode]);
  const header = Buffer.from([...magic, ...linked, headerChecksum(linked)]);
  const hash = flags & FLAG.checksum ? hashes.create32() : undefined;
  const expect = async (checksum: number): Promise<void> => {
    if ((await reader.take(4)).readUInt32LE() !== checksum) doubt(`a wrong checksum at offset ${reader.offset - 4}`);
  };
  let history = Buffer.alloc(0);
  let size = 0;
  for (let head; (head = (await reader.take(4)).readUInt32LE()) !== 0;) {
    if (head % STORED > most) throw new Error('a block is too long');
    const block = await reader.take(head % STORED);
    const content = head >= STORED ? block : await contentOf(header, history, block, most);
    if (!(flags & FLAG.independent)) history = Buffer.concat([history, content.subarray(-WINDOW)]).subarray(-WINDOW);
    hash?.update(content);
    size += content.length;
    yield* inChunks(content);
    if (flags & FLAG.blockChecksum) await expect(hashes.h32Raw(block));
  }
  if (flags & FLAG.size && descriptor.readBigUInt64LE(2) !== BigInt(size))
    doubt(`a wrong length at offset ${start + 6}`);
  if (hash) await expect(hash.digest());
}
