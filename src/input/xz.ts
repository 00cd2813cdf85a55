// One xz stream. XZ Embedded does not say where its stream has ended, and gives up at a wrong check. So the framing is
// followed here, and each block is handed over as the start of a stream of its own.
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { causeOf } from '../core/errors.js';
import { Copies } from './libraries.js';
import type { OctetReader } from './octet-reader.js';
import { CutShort, inChunks, Unsupported } from './unpacker.js';

interface XzEmbedded {
  XzReadableStream: new (packed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>;
}

const CHECK = { none: 0, crc32: 1, crc64: 4, sha256: 10 };
/** Of `enum xz_ret`. The library ends the message of its error with it. */
const RESULT = { memory: 3, memoryLimit: 4, options: 6, data: 7, needsInput: 8 };
const HEADER_SIZE = 12;

const copies = new Copies<XzEmbedded>('xz-decompress');

const paddingOf = (size: number): number => (4 - (size % 4)) % 4;

class Block {
  /** What the headers of its LZMA2 chunks promise. */
  size = 0;
  /** Set once all of it has been read. */
  check: Buffer | undefined;
  /** What stopped the reading before that. */
  failure: Error | undefined;
  /** The library computes the CRCs, and no other check. */
  private readonly isCrc: boolean;

  constructor(
    private readonly reader: OctetReader,
    private readonly streamHeader: Buffer,
    readonly checkType: number,
  ) {
    this.isCrc = checkType === CHECK.crc32 || checkType === CHECK.crc64;
  }

  /** The check is a piece of its own, so that all content is out before the library can stumble over it. */
  async *pieces(): AsyncGenerator<Buffer> {
    const { reader, checkType } = this;
    const start = reader.offset;
    const header = Buffer.from(this.streamHeader);
    header.writeUInt16BE(this.isCrc ? checkType : CHECK.none, 6);
    header.writeUInt32LE(crc32(header.subarray(6, 8)), 8);
    try {
      yield Buffer.concat([header, await reader.take(4 * (await this.nextOctet()) + 4)]);
      for (let control = await this.nextOctet(); control !== 0; control = await this.nextOctet())
        yield* this.chunk(control);
      yield await reader.take(1);
      const padding = await reader.take(paddingOf(reader.offset - start));
      this.check = await reader.take(checkType === CHECK.none ? 0 : 4 << Math.floor((checkType - 1) / 3));
      yield this.isCrc ? Buffer.concat([padding, this.check]) : padding;
    } catch (error) {
      this.failure = error as Error;
    }
  }

  private async nextOctet(): Promise<number> {
    const [octet] = await this.reader.peek();
    if (octet === undefined) throw new CutShort();
    return octet;
  }

  private async *chunk(control: number): AsyncGenerator<Buffer> {
    const isStored = control < 0x80;
    const head = await this.reader.take(isStored ? 3 : control < 0xc0 ? 5 : 6);
    this.size += (isStored ? 0 : (control & 0x1f) << 16) + head.readUInt16BE(1) + 1;
    yield head;
    yield* this.reader.pieces(head.readUInt16BE(isStored ? 1 : 3) + 1);
  }
}

/** Returns whether the check was right. */
async function* contentOf(block: Block): AsyncGenerator<Buffer, boolean> {
  const library = copies.borrow();
  const hash = block.checkType === CHECK.sha256 ? createHash('sha256') : undefined;
  let [size, result] = [0, NaN];
  try {
    for await (const content of new library.XzReadableStream(ReadableStream.from(block.pieces()))) {
      hash?.update(content);
      size += content.length;
      yield* inChunks(content);
    }
  } catch (error) {
    // It ends by an error even if all is well, since it is never given the end of a stream.
    result = Number(/\d+$/.exec(causeOf(error))?.[0]);
    if (result > 0) copies.giveBack(library);
  }
  if (result === RESULT.options) throw new Unsupported('needs a filter other than LZMA2');
  if (result === RESULT.memory || result === RESULT.memoryLimit)
    throw new Unsupported('needs a dictionary over the limit of 64 MiB');
  if (block.failure && result !== RESULT.data) throw block.failure;
  if (!block.check || size !== block.size) throw new Error('a block cannot be unpacked');
  return result === RESULT.needsInput && (hash?.digest().equals(block.check) ?? true);
}

/** Returns whether it is sound, and lists so many blocks with so much content. */
async function readIndex(reader: OctetReader, blocks: number, size: number): Promise<boolean> {
  const start = reader.offset;
  let crc = 0;
  const take = async (octets: number): Promise<number> => {
    const data = await reader.take(octets);
    crc = crc32(data, crc);
    return data[0] ?? 0;
  };
  const number = async (): Promise<number> => {
    let value = 0;
    for (let [octet, place] = [0x80, 0]; octet & 0x80 && place < 9; place++)
      value += ((octet = await take(1)) & 0x7f) * 128 ** place;
    return value;
  };
  await take(1);
  const listed = await number();
  let total = 0;
  for (let block = 0; block < blocks; block++) {
    await number();
    total += await number();
  }
  await take(paddingOf(reader.offset - start));
  return (await reader.take(4)).readUInt32LE() === crc && listed === blocks && total === size;
}

export async function* unpack(reader: OctetReader, doubt: (damage: string) => void): AsyncGenerator<Buffer> {
  const header = await reader.take(HEADER_SIZE);
  if (header.readUInt32LE(8) !== crc32(header.subarray(6, 8))) doubt(`a wrong CRC at offset ${reader.offset - 4}`);
  let [blocks, size] = [0, 0];
  for (; (await reader.peek())[0] !== 0; blocks++) {
    const block = new Block(reader, header, header.readUInt8(7) & 0xf);
    if (!(yield* contentOf(block))) doubt(`a wrong check at offset ${reader.offset - (block.check?.length ?? 0)}`);
    size += block.size;
  }
  const index = reader.offset;
  if (!(await readIndex(reader, blocks, size))) doubt(`a wrong index at offset ${index}`);
  const footer = await reader.take(HEADER_SIZE);
  if (footer.readUInt32LE() !== crc32(footer.subarray(4, 10)) || footer.toString('latin1', 10) !== 'YZ')
    doubt(`a wrong footer at offset ${reader.offset - HEADER_SIZE}`);
  // The format itself allows zeros here, four at a time.
  for (let zeros = 4; zeros > 0;) {
    const data = await reader.peek(4);
    const other = data.findIndex((octet) => octet !== 0);
    zeros = (other < 0 ? data.length : other) & ~3;
    reader.skip(zeros);
  }
}
