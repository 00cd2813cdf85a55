import { TextDecoder } from 'node:util';
import { encodingOf } from './text-file.js';

const CR = 0x0d;
const LF = 0x0a;

/** Turns the chunks of a text file, however it was saved, into UTF-8 without a byte-order mark and with LF or CRLF. */
export class TextChunks {
  private started = false;
  private decoder: TextDecoder | undefined;
  private endsWithCr: boolean | undefined;

  /** The first chunk has to hold the first three octets. */
  push(chunk: Buffer): Buffer {
    let data = chunk;
    if (!this.started) {
      this.started = true;
      const encoding = encodingOf(chunk);
      if (encoding !== 'utf-8') this.decoder = new TextDecoder(encoding);
      else if (chunk.toString('hex', 0, 3) === 'efbbbf') data = chunk.subarray(3);
    }
    if (this.decoder) data = Buffer.from(this.decoder.decode(data, { stream: true }));
    this.endsWithCr ??= data.includes(LF) ? false : data.subarray(0, -1).includes(CR) || undefined;
    return this.endsWithCr ? Buffer.from(data.map((octet) => (octet === CR ? LF : octet))) : data;
  }
}
