// bzip2, a block at a time. The public functions of seek-bzip cannot pause between blocks, so this drives the steps
// behind them, and package.json pins its version.
import { createRequire } from 'node:module';
import type { OctetReader } from './octet-reader.js';
import { CHUNK_SIZE, CutShort } from './unpacker.js';

interface Decoder {
  /** False at the end of a stream. */
  _init_block(): boolean;
  _read_bunzip(): void;
  reader: { read(bits: number): number };
  streamCRC: number;
}

const Bunzip = createRequire(import.meta.url)('seek-bzip') as new (input: Bunzip2, output: Bunzip2) => Decoder;

/** A block has 900,000 symbols of at most 20 bits, and its tables. It unpacks to at most 46 MB. */
const LARGEST_BLOCK = 2_400_000;

class Bunzip2 {
  private packed: Buffer = Buffer.alloc(0);
  private at = 0;
  private decoder: Decoder | undefined;
  private readonly output: Buffer[] = [];
  private chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  private filled = 0;

  async *unpack(reader: OctetReader): AsyncGenerator<Buffer> {
    do {
      [this.packed, this.at] = [await reader.peek(LARGEST_BLOCK), 0];
      this.step();
      reader.skip(this.at);
      this.flush();
      yield* this.output.splice(0);
    } while (this.decoder);
  }

  readByte(): number {
    const octet = this.packed[this.at++];
    if (octet === undefined) throw new CutShort();
    return octet;
  }

  read(buffer: Buffer, offset: number, length: number): number {
    for (let index = 0; index < length; index++) buffer[offset + index] = this.readByte();
    return length;
  }

  writeByte(octet: number): void {
    this.chunk[this.filled++] = octet;
    if (this.filled === CHUNK_SIZE) this.flush();
  }

  private flush(): void {
    if (this.filled === 0) return;
    this.output.push(this.chunk.subarray(0, this.filled));
    this.chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    this.filled = 0;
  }

  private step(): void {
    const decoder = (this.decoder ??= new Bunzip(this, this));
    if (decoder._init_block()) {
      decoder._read_bunzip();
      return;
    }
    if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC) throw new Error('wrong checksum');
    this.decoder = undefined;
  }
}

export const unpack = (reader: OctetReader): AsyncGenerator<Buffer> => new Bunzip2().unpack(reader);
