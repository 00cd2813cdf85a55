// A frame is read by layers. Each takes a cursor at its own header, moves it on and calls the layer inside, until one
// of them can say what the frame holds. Layers keep no state, so a guess is tried on a copy of the cursor.
import { mix, u16, u32 } from '../core/octets.js';

/** The cursor stands at an IP header. */
export const IP = 0;
/** The rest is understood, and cannot hide UDP or TCP. */
export const NOTHING = 1;

/**
 * A list has a cursor at the LLC header of each part of an aggregate. A text says why the frame stays unopened, in
 * words that follow "3 frames".
 */
export type Found = typeof IP | typeof NOTHING | Cursor[] | string;
export type Layer = (cursor: Cursor) => Found;

/** Tunnels, pseudowires and recorders' headers around one packet. */
export const NESTING_LIMIT = 8;

export const TOO_DEEP = `with more than ${NESTING_LIMIT} tunnels in one another; record nearer to an endpoint`;
export const CUT_SHORT = 'cut short within the headers; record whole frames';
export const BAD_FCS = 'that the recorder marked as faulty (a bad frame check sequence); record nearer to the sender';

export function unknownLayer(what: string): string {
  return `with a link layer that wireproof cannot read (${what}); record at an endpoint, or filter it out`;
}

export function hex(value: number, digits = 4): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

export class Cursor {
  /** Where the innermost Ethernet header starts, if there is one. */
  ethernetAt = -1;
  /** In 802.11, a hash that a frame shares only with its retries, and whether it is marked as one. */
  transmission: { hash: number; retry: boolean } | undefined;

  /**
   * @param end is where the captured octets end, and `wireEnd` where the enclosing layer says that they ended.
   * @param leg see `PacketSink`.
   */
  constructor(
    readonly data: Buffer,
    public at: number,
    public end: number,
    public wireEnd: number,
    public leg: number,
    public depth: number,
  ) {}

  copy(): Cursor {
    return Object.assign(new Cursor(this.data, 0, 0, 0, 0, 0), this);
  }

  /** Whether so many octets were captured. */
  has(size: number): boolean {
    return this.at + size <= this.end;
  }

  /** The octets that were left on the wire. */
  get left(): number {
    return this.wireEnd - this.at;
  }

  u8(offset: number): number {
    return this.data[this.at + offset] ?? 0;
  }

  u16(offset: number): number {
    return u16(this.data, this.at + offset);
  }

  u32(offset: number): number {
    return u32(this.data, this.at + offset);
  }

  u16le(offset: number): number {
    return this.u8(offset) | (this.u8(offset + 1) << 8);
  }

  u32le(offset: number): number {
    return this.u16le(offset) + this.u16le(offset + 2) * 0x10000;
  }

  skip(size: number): this {
    this.at += size;
    return this;
  }

  /** Leaves out whatever follows the next `size` octets. */
  limit(size: number): this {
    this.wireEnd = Math.min(this.wireEnd, this.at + size);
    this.end = Math.min(this.end, this.wireEnd);
    return this;
  }

  /** Makes a value part of the leg. */
  via(value: number): this {
    const mixed = Math.imul(this.leg ^ value, 0x9e3779b1);
    this.leg = ((mixed ^ (mixed >>> 15)) + 1) | 0;
    return this;
  }

  viaOctets(offset: number, size: number): this {
    this.leg = mix(this.leg, this.data, this.at + offset, this.at + offset + size);
    return this;
  }

  /** Goes on with a layer that counts towards the limit of nesting. */
  enter(layer: Layer): Found {
    return ++this.depth > NESTING_LIMIT ? TOO_DEEP : layer(this);
  }
}
