export interface Unpacker {
  /** Yields what `packed` adds to the output. Without it, ends the input. Throws `Damage` after the last sound octet. */
  unpack(packed?: Buffer): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** The framing of a file is lost. The message gives the cause; the reader adds the place. */
export class Damage extends Error {}

export const CHUNK_SIZE = 256 * 1024;
