// Decides where the writes of a peer begin and end, and when they go out. TCP keeps neither, so the other party must not
// care. A pause between two pieces is what keeps the kernel of a real receiver from joining them again.
import type { Clock } from '../../src/core/host.js';
import type { Accept, Connection } from '../../src/core/stream.js';
import type { Micros } from '../../src/core/units.js';

/** Octets to write, a pause, or the end of the connection, after which nothing more goes out. */
export type Piece = string | { pause: Micros } | { close: 'end' | 'reset' };

/** Is given each line, with its ending. */
export type Pacing = (line: string) => Piece[];

/** Holds an output back from the code that opens it to the one that ends it, so that it goes out in one write. */
export function wholeAnswers(): Pacing {
  let held = '';
  return (line) => {
    const holds = held === '' ? /^9[345]1\b/.test(line) : !/^(1\d\d|9[345]2)\b/.test(line);
    const text = held + line;
    held = holds ? text : '';
    return holds ? [] : [text];
  };
}

/** The pauses around the keywords are the longest, since a reader is most likely to change its ways there. */
export function lineByLine(pause: Micros): Pacing {
  return (line) => [{ pause: /^(START-|BEGIN_LABEL|9[45]2)/.test(line) ? 6 * pause : pause }, line];
}

/** Cuts each line in its first word, in the middle, and between CR and LF. The LF goes out with the start of the next. */
export function withinLines(pause: Micros): Pacing {
  return (line) => {
    const middle = Math.max(2, line.length >> 1);
    return [
      line.slice(0, 2),
      { pause },
      line.slice(2, middle),
      { pause },
      line.slice(middle, -1),
      { pause },
      line.slice(-1),
    ];
  };
}

/** For a writer of whole lines. */
export function pacedConnection(connection: Connection, clock: Clock, pacing: Pacing): Connection {
  const queue: Piece[] = [];
  let pausing = false;
  let closed = false;
  const timer = clock.timer(() => {
    pausing = false;
    flush();
  });
  function flush(): boolean {
    let room = true;
    for (let piece; !pausing && !closed && (piece = queue.shift()) !== undefined;) {
      if (typeof piece === 'string') room = connection.write(Buffer.from(piece, 'latin1'));
      else if ('close' in piece) {
        closed = true;
        connection[piece.close]();
      } else {
        pausing = true;
        timer.at(clock.now() + piece.pause);
      }
    }
    return room;
  }
  return {
    ...connection,
    write(data) {
      if (!closed) for (const line of data.toString('latin1').split(/(?<=\n)/)) queue.push(...pacing(line));
      return flush();
    },
    end() {
      queue.push({ close: 'end' });
      flush();
    },
  };
}

/** @param make is called for each connection. */
export function paced(accept: Accept, clock: Clock, make: () => Pacing): Accept {
  return (connection) => accept(pacedConnection(connection, clock, make()));
}
