import { TextDecoder } from 'node:util';
import { encodingOf } from './text-file.js';

const CR = 0x0d;
const LF = 0x0a;

/** Turns the chunks of a text file, however it was saved, into UTF-8 without a byte-order mark and with LF or CRLF. */
export class TextChunks {
  private started = false;
  private decoder: TextDecoder | undefined;
  private endsWithCr: boolean | undefined;
  /** The start of the first line end, while the rest of it has not come. */
  private held = Buffer.alloc(0);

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
    if (this.endsWithCr === undefined) data = this.decide(data);
    return this.endsWithCr ? Buffer.from(data.map((octet) => (octet === CR ? LF : octet))) : data;
  }

  /** The first line end decides, wherever the chunks are cut. CR CR LF comes of converting a file twice. */
  private decide(chunk: Buffer): Buffer {
    const data = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    const first = data.findIndex((octet) => octet === CR || octet === LF);
    if (first < 0) return data;
    const ending = data.toString('latin1', first, first + 3);
    const open = /^\r\r?$/.test(ending);
    this.held = Buffer.from(open ? ending : '');
    if (!open) this.endsWithCr = !/^\r{0,2}\n/.test(ending);
    return open ? data.subarray(0, first) : data;
  }
}
