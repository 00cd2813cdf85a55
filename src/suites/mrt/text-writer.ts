// ASCII text, written straight to octets. A dump has millions of routes, and strings for them cost more than all else.
import { addressAt } from '../../core/addresses.js';

export class TextWriter {
  size = 0;
  private data = Buffer.allocUnsafeSlow(4096);

  char(code: number): this {
    this.room(1)[this.size++] = code;
    return this;
  }

  text(ascii: string): this {
    const data = this.room(ascii.length);
    let { size } = this;
    for (let at = 0; at < ascii.length; at++) data[size++] = ascii.charCodeAt(at);
    this.size = size;
    return this;
  }

  /** From 0 to 2^32 - 1. */
  number(value: number): this {
    const data = this.room(10);
    let rest = value >>> 0;
    let at = (this.size += digitsOf(rest));
    do {
      const tenth = (rest / 10) >>> 0;
      data[--at] = 0x30 + rest - tenth * 10;
      rest = tenth;
    } while (rest > 0);
    return this;
  }

  address(octets: Uint8Array, at: number, size: number): this {
    if (size !== 4) return this.text(addressAt(octets, at, size));
    this.number(octets[at] ?? 0);
    for (let index = 1; index < 4; index++) this.char(0x2e).number(octets[at + index] ?? 0);
    return this;
  }

  append({ data: source, size: length }: TextWriter): this {
    const data = this.room(length);
    let { size } = this;
    for (let at = 0; at < length; at++) data[size++] = source[at] ?? 0;
    this.size = size;
    return this;
  }

  clear(): this {
    this.size = 0;
    return this;
  }

  /** What has been written. The octets are valid until more is. */
  take(): Buffer {
    const octets = this.data.subarray(0, this.size);
    this.size = 0;
    return octets;
  }

  private room(more: number): Buffer {
    if (this.size + more > this.data.length) this.data = Buffer.concat([this.data], 2 * (this.size + more));
    return this.data;
  }
}

function digitsOf(value: number): number {
  if (value < 1e5) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : value < 1e4 ? 4 : 5;
  return value < 1e7 ? (value < 1e6 ? 6 : 7) : value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

const scratch = new TextWriter();

/** What `write` writes of `value`, as a string. */
export function written<T>(write: (out: TextWriter, value: T) => unknown, value: T): string {
  write(scratch.clear(), value);
  return scratch.take().toString('latin1');
}
