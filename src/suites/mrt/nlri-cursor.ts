// Reads the fields that the routes of several families share. Unlike plain prefixes, these are rare enough for objects.
import { addressAt, ipv4At } from '../../core/addresses.js';
import { u16, u32 } from '../../core/octets.js';

export type Fields = Record<string, unknown>;

/** The octets are no route of their family. */
export class Malformed extends Error {}

export class Cursor {
  constructor(
    private readonly data: Buffer,
    public at: number,
    private readonly end: number,
  ) {}

  get left(): number {
    return this.end - this.at;
  }

  octets(size: number, what: string): Buffer {
    if (size > this.left) throw new Malformed(`it ends inside ${what}`);
    return this.data.subarray(this.at, (this.at += size));
  }

  /** Of up to 6 octets. */
  number(size: number, what: string): number {
    return this.octets(size, what).readUIntBE(0, size);
  }

  /** The next octets, of which a length field has said that they belong together. */
  part(size: number): Cursor {
    if (size > this.left) throw new Malformed(`it claims ${size} octets, and ${this.left} are left`);
    return new Cursor(this.data, this.at, (this.at += size));
  }

  address(size: number, what: string): string {
    return addressAt(this.octets(size, what), 0, size);
  }

  /** Its trailing bits are cleared. `offset` bits at its start are not on the wire (RFC 8956 §3.1). */
  prefix(length: number, size: number, offset = 0): string {
    if (length > 8 * size) throw new Malformed(`a prefix of ${8 * size} bits at most has the length ${length}`);
    const pattern = this.octets((length - offset + 7) >> 3, 'a prefix');
    const address = Buffer.alloc(size);
    for (let from = 0, to = offset; to < length; from++, to++)
      if ((pattern[from >> 3] ?? 0) & (0x80 >> (from & 7)))
        address[to >> 3] = (address[to >> 3] ?? 0) | (0x80 >> (to & 7));
    return `${addressAt(address, 0, size)}/${offset > 0 ? `${offset}-` : ''}${length}`;
  }

  /** RFC 4364 §4.2. One of another type is given as its 16 digits. */
  routeDistinguisher(): string {
    const octets = this.octets(8, 'the route distinguisher');
    const type = u16(octets, 0);
    if (type === 0) return `${u16(octets, 2)}:${u32(octets, 4)}`;
    if (type > 2) return octets.toString('hex');
    return `${type === 1 ? ipv4At(octets, 2) : u32(octets, 2)}:${u16(octets, 6)}`;
  }
}
