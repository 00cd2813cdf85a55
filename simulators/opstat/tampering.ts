// Stands between a peer and its connection, and changes what passes a line at a time.
import { LineSplitter } from '../../src/core/lines.js';
import type { Accept, Closing, Connection, StreamHandler } from '../../src/core/stream.js';
import { LINE_LIMIT } from '../../src/suites/opstat/protocol.js';

export interface Seam {
  readonly connection: Connection;
  /** The lines that have arrived from the other party, the latest first. */
  readonly heard: readonly string[];
  /** Hands lines to the peer. */
  inward(...lines: string[]): void;
  /** Sends lines to the other party. */
  outward(...lines: string[]): void;
  /** Gives the connection to a new session of the peer. */
  restart(): void;
}

/** A hook that returns lines has them passed on in place of its own. One that returns nothing changes nothing. */
export interface Tampering {
  incoming?(line: string, seam: Seam): string[] | undefined;
  outgoing?(line: string, seam: Seam): string[] | undefined;
  /** Takes the place of the peer's closing. */
  closing?(seam: Seam): void;
  /** Takes the place of telling the peer that the other party has closed. */
  closed?(how: Closing, seam: Seam): void;
  lineEnd?: string;
}

const LINES_REMEMBERED = 8;

/** @param make is called for each connection. */
export function tampered(accept: Accept, make: () => Tampering): Accept {
  return (connection) => {
    const tampering = make();
    const heard: string[] = [];
    let peer: StreamHandler | undefined;
    let room = true;
    const octets = (lines: string[], end = '\r\n'): Buffer =>
      Buffer.from(lines.map((line) => line + end).join(''), 'latin1');
    const seam: Seam = {
      connection,
      heard,
      inward: (...lines) => peer?.data(octets(lines)),
      outward: (...lines) => (room = connection.write(octets(lines, tampering.lineEnd))),
      restart() {
        peer?.closed('reset');
        peer = accept(inner);
      },
    };
    const fromPeer = new LineSplitter(LINE_LIMIT, (line) =>
      seam.outward(...(tampering.outgoing?.(line, seam) ?? [line])),
    );
    const toPeer = new LineSplitter(LINE_LIMIT, (line) => {
      heard.unshift(line);
      heard.length = Math.min(heard.length, LINES_REMEMBERED);
      seam.inward(...(tampering.incoming?.(line, seam) ?? [line]));
    });
    const inner: Connection = {
      ...connection,
      write(data) {
        room = true;
        fromPeer.push(data);
        return room;
      },
      end: () => (tampering.closing ? tampering.closing(seam) : connection.end()),
    };
    peer = accept(inner);
    return {
      data: (data) => toPeer.push(data),
      drain: () => peer?.drain?.(),
      closed: (how) => (tampering.closed ? tampering.closed(how, seam) : peer?.closed(how)),
    };
  };
}

/** Replaces what matches in each line that the peer sends. */
export function says(pattern: RegExp, replacement: string): () => Tampering {
  return () => ({ outgoing: (line) => [line.replace(pattern, replacement)] });
}

/** Replaces what matches in each line before the peer sees it. */
export function hears(pattern: RegExp, replacement: string): () => Tampering {
  return () => ({ incoming: (line) => [line.replace(pattern, replacement)] });
}

/** Gives tags that are this much longer, and understands them. */
export function longerTags(filler: string): () => Tampering {
  return () => ({
    outgoing: (line) => [line.replace(/^(920 "TAG |TAG )/, `$1${filler}`)],
    incoming: (line) => [line.replace(`GET ${filler}`, 'GET ')],
  });
}

/** Leaves out the text of every code but the one that carries a tag. */
export const bareCodes = says(/^(?!920)(\d{3}) ".*/, '$1');
