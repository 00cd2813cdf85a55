// Cuts a byte stream into application PDUs, by the length of each header and the sizes in it (5.7.2.5.5 of D).
import { decodeApplicationPdu } from './header-codec.js';
import type { Header } from './header.js';

/** Header Size has 16 bits. */
export const LONGEST_HEADER = 0xffff;
/** How often an unfinished header is read anew for a few more octets. After that, it has to have grown by half. */
const EAGER_READINGS = 2048;
/** What sixteen messages can have. */
const LONGEST_PDU = LONGEST_HEADER + 16 * 2 ** 20;

export interface Frames {
  /** A header is whole. Its user data may be still to come. */
  header?(header: Header): void;
  pdu(data: Buffer): void;
  /** What follows is no header, so that nothing more of the stream can be read. */
  lost?(data: Buffer): void;
}

export class StreamFraming {
  private chunks: Buffer[] = [];
  private length = 0;
  /** Of the PDU whose header has been read. Without a Message Size it lasts until the stream ends. */
  private expected: number | undefined;
  private readings = 0;
  private readAt = 0;
  private lost = false;

  constructor(private readonly frames: Frames) {}

  /** Octets that belong to no whole PDU yet. */
  get pending(): number {
    return this.length;
  }

  push(data: Buffer): void {
    if (this.lost) return;
    this.chunks.push(Buffer.from(data));
    this.length += data.length;
    while (this.length > 0 && (this.expected ??= this.measure()) !== undefined && this.expected <= this.length)
      this.frames.pdu(this.take(this.expected));
    if (this.length > (this.expected === undefined ? LONGEST_HEADER : LONGEST_PDU)) this.giveUp();
  }

  /** The sender has closed the stream, so that what is left is all of its last PDU. */
  end(): void {
    if (this.length > 0) this.frames.pdu(this.take(this.length));
  }

  private measure(): number | undefined {
    if (++this.readings > EAGER_READINGS && this.length < 1.5 * this.readAt) return undefined;
    this.readAt = this.length;
    const { pdu, stop } = decodeApplicationPdu(this.joined());
    if (!pdu) {
      if (stop.cause !== 'cut') this.giveUp();
      return undefined;
    }
    this.frames.header?.(pdu.header);
    // An acknowledgment has no body, whatever size it states.
    const sizes = pdu.header.messages.map(({ size = Infinity, response }) => (response ? 0 : size));
    return sizes.reduce((sum, size) => sum + size, this.length - pdu.userData.length);
  }

  private joined(): Buffer {
    const [first, second] = this.chunks;
    const whole = first && !second ? first : Buffer.concat(this.chunks);
    this.chunks = [whole];
    return whole;
  }

  private take(length: number): Buffer {
    const whole = this.joined();
    this.chunks = length < whole.length ? [whole.subarray(length)] : [];
    this.length -= length;
    this.expected = undefined;
    this.readings = 0;
    return whole.subarray(0, length);
  }

  private giveUp(): void {
    this.lost = true;
    const rest = this.take(this.length);
    this.frames.lost?.(rest);
  }
}
