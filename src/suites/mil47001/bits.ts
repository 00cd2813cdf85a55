// Bit fields joined least significant bit first, as the application header (5.5.6) and LZW both have them.

export class BitReader {
  /** The number of the next bit, from 0. */
  position = 0;

  constructor(private readonly data: Uint8Array) {}

  get remaining(): number {
    return this.data.length * 8 - this.position;
  }

  /** At most 24 bits. Past the end of the data they read as zero. */
  read(bits: number): number {
    const { data, position } = this;
    const at = position >> 3;
    const word =
      (data[at] ?? 0) | ((data[at + 1] ?? 0) << 8) | ((data[at + 2] ?? 0) << 16) | ((data[at + 3] ?? 0) << 24);
    this.position += bits;
    return (word >>> (position & 7)) & ((1 << bits) - 1);
  }
}

export class BitWriter {
  position = 0;
  private readonly octets: number[] = [];

  /** At most 24 bits. */
  write(value: number, bits: number): void {
    const { octets } = this;
    let rest = (value & ((1 << bits) - 1)) << (this.position & 7);
    for (let at = this.position >> 3; at * 8 < this.position + bits; at++, rest >>>= 8)
      octets[at] = (octets[at] ?? 0) | (rest & 0xff);
    this.position += bits;
  }

  /** The last octet is filled with zeros. */
  toBuffer(): Buffer {
    return Buffer.from(this.octets);
  }
}
