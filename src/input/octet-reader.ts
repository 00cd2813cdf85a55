import { CutShort } from './unpacker.js';

const NOTHING = Buffer.alloc(0);

/** Lets a parser look ahead in a stream of chunks. It copies only what lies across two of them. */
export class OctetReader {
  /** Of the next octet. */
  offset = 0;
  private held: Buffer = NOTHING;
  private failure: Error | undefined;

  constructor(private readonly source: AsyncGenerator<Buffer>) {}

  /** At least `size` octets, unless the stream ends first. They stay unread. */
  async peek(size = 1): Promise<Buffer> {
    if (this.held.length >= size) return this.held;
    const chunks = this.held.length > 0 ? [this.held] : [];
    try {
      for (let total = this.held.length; total < size;) {
        const next = await this.source.next();
        if (next.done) break;
        chunks.push(next.value);
        total += next.value.length;
      }
    } catch (error) {
      this.failure = error as Error;
    }
    this.held = chunks.length > 1 ? Buffer.concat(chunks) : (chunks[0] ?? NOTHING);
    // What came before a failure is handed out first.
    if (this.held.length === 0) this.rethrow();
    return this.held;
  }

  /** Throws what has ended the stream before its time, if anything has. */
  rethrow(): void {
    if (this.failure) throw this.failure;
  }

  /** Passes over octets that `peek` has shown. */
  skip(size: number): void {
    this.held = this.held.subarray(size);
    this.offset += size;
  }

  /** Up to `most` octets, and none only at the end. */
  async some(most = Infinity): Promise<Buffer> {
    const chunk = (await this.peek()).subarray(0, most);
    this.skip(chunk.length);
    return chunk;
  }

  /** Exactly `size` octets. */
  async take(size: number): Promise<Buffer> {
    const data = (await this.peek(size)).subarray(0, size);
    this.skip(data.length);
    if (data.length < size) throw new CutShort();
    return data;
  }

  /** Exactly `size` octets, as they come. */
  async *pieces(size: number): AsyncGenerator<Buffer> {
    for (let left = size; left > 0;) {
      const chunk = await this.some(left);
      if (chunk.length === 0) throw new CutShort();
      left -= chunk.length;
      yield chunk;
    }
  }

  /** Ends the use of the reader. */
  async *rest(): AsyncGenerator<Buffer> {
    if (this.held.length > 0) yield await this.some();
    this.rethrow();
    yield* this.source;
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
  }
}
