// Steps for a station that takes messages over TCP (5.7.2.5.5 of D), in either role.
import { CannotJudge } from '../../src/core/errors.js';
import type { Connection } from '../../src/core/stream.js';
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import { step, type StationFixture } from './fixture.js';

/** Long enough for the subject to have read what came before. */
const PAUSE: Micros = 40 * MILLISECOND;

/** Holds back what our station writes at one time, and writes it in the pieces that `cut` makes of it. */
function rewriteStream(fixture: StationFixture, cut: (pdus: Buffer[]) => Buffer[]): void {
  fixture.arrange(({ station, testbed: { host } }) => {
    const { streams } = station.transport;
    if (!streams) throw new CannotJudge('this step has to come after "the messages go over TCP"');
    const pdus: Buffer[] = [];
    const pieces: Buffer[] = [];
    let current: Connection | undefined;
    const timer = host.timer(() => {
      if (pdus.length > 0) pieces.push(...cut(pdus.splice(0)));
      const piece = pieces.shift();
      if (piece) current?.write(piece);
      if (pieces.length > 0) timer.at(host.now() + PAUSE);
    });
    streams.write = (connection, data) => {
      current = connection;
      pdus.push(data);
      if (pieces.length === 0) timer.at(host.now());
    };
  });
}

function cutAt(whole: Buffer, places: number[]): Buffer[] {
  const ends = [...new Set([...places, whole.length])].filter((end) => end > 0 && end <= whole.length);
  return ends.sort((a, b) => a - b).map((end, index) => whole.subarray(ends[index - 1] ?? 0, end));
}

step('the PDUs arrive in one piece', (fixture) => rewriteStream(fixture, (pdus) => [Buffer.concat(pdus)]));
step('the PDUs arrive in pieces that end inside them', (fixture) =>
  rewriteStream(fixture, (pdus) => {
    const [whole, first] = [Buffer.concat(pdus), pdus[0]?.length ?? 0];
    return cutAt(whole, [1, 9, first >> 1, first - 1, first + 3, whole.length - 1]);
  }),
);
