// The client's side of a connection: sends a line, and tells when the answer to it has ended.
import { LineSplitter } from '../../src/core/lines.js';
import type { Closing, Connection, StreamHandler } from '../../src/core/stream.js';
import {
  isFinal,
  LINE_LIMIT,
  parseReply,
  parseReplyInBlock,
  type Reply,
  withoutControls,
} from '../../src/suites/opstat/protocol.js';

export interface DialogueListener {
  /** A line between START and END. */
  content(line: string): void;
  /** The last line of an answer: a final code, or without `reply` a challenge. */
  answered(reply: Reply | undefined, line: string): void;
  /** Any other line. */
  other?(line: string): void;
  closed(how: Closing | 'overlong'): void;
}

export class Dialogue implements StreamHandler {
  /** Octets from the server. */
  received = 0;
  private inBlock = false;
  private readonly lines = new LineSplitter(LINE_LIMIT, (line, overlong) => {
    if (overlong) this.listener.closed('overlong');
    else this.take(withoutControls(line));
  });

  constructor(
    readonly connection: Connection,
    private readonly listener: DialogueListener,
  ) {}

  send(...lines: string[]): void {
    this.connection.write(Buffer.from(lines.map((line) => `${line}\r\n`).join(''), 'latin1'));
  }

  data(data: Buffer): void {
    this.received += data.length;
    this.lines.push(data);
    if (this.lines.overflowing) this.listener.closed('overlong');
  }

  closed(how: Closing): void {
    this.listener.closed(how);
  }

  private take(line: string): void {
    const { listener, inBlock } = this;
    const reply = inBlock ? parseReplyInBlock(line) : parseReply(line);
    if (reply ? isFinal(reply) : !inBlock && /^CHAL\b/.test(line)) {
      this.inBlock = false;
      listener.answered(reply, line);
    } else if ((inBlock ? /^ *END-(LIST|DATA) *$/ : /^ *START-(LIST|DATA)\b/).test(line)) this.inBlock = !inBlock;
    else if (inBlock && !reply) listener.content(line);
    else listener.other?.(line);
  }
}
