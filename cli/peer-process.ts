// What `serve` and `connect` share across the suites.
import { CaptureWriter } from '../src/capture/capture-writer.js';
import { type Endpoint, formatEndpoint } from '../src/core/datagram.js';
import { CannotJudge, suggest } from '../src/core/errors.js';
import { Random } from '../src/core/random.js';
import { SECOND } from '../src/core/units.js';
import { RealBench } from '../src/live/real-bench.js';
import { plain } from '../src/report/text.js';
import { type LinkFlags, linkSettingsOf, type TrafficFlags } from './flags.js';
import { interruption, print } from './output.js';

export interface PeerProcessFlags extends TrafficFlags, LinkFlags {
  defect?: string;
}

/** A flood of requests must not become a flood of lines. */
const LINES_PER_SECOND = 100;

export function chosenDefect<D extends { name: string; breaks: string }>(
  { defect: name }: PeerProcessFlags,
  role: string,
  possible: readonly D[],
): D | undefined {
  if (name === undefined) return undefined;
  const defect = possible.find((each) => each.name === name) ?? possible.find(({ breaks }) => breaks === name);
  if (defect) return defect;
  throw new CannotJudge(
    `on real sockets the ${role} has no defect "${name}". ${suggest(
      name,
      possible.map((each) => each.name),
    )}`,
  );
}

export function openBench(address: string, flags: PeerProcessFlags): RealBench {
  const settings = linkSettingsOf(flags);
  // The seed decides what the link does. Two clients with one seed must still not share an mcIdent.
  const bench = new RealBench({
    address,
    random: new Random(flags.seed),
    hostRandom: new Random(`${process.pid} ${performance.timeOrigin}`),
  });
  for (const link of [bench.outbound, bench.inbound]) link.change(settings);
  return bench;
}

/** Runs a peer until Ctrl-C. `start` is given a function for its log, and returns where the peer listens. */
export async function serveUntilStopped(
  address: string,
  flags: PeerProcessFlags,
  start: (bench: RealBench, log: (peer: Endpoint, event: string) => void) => string,
): Promise<void> {
  const bench = openBench(address, flags);
  const stopped = interruption();
  let writer: CaptureWriter | undefined;
  let budget = { second: 0, lines: 0 };
  try {
    const place = start(bench, (peer, event) => {
      const second = Math.floor(bench.host.now() / SECOND);
      if (second !== budget.second) budget = { second, lines: 0 };
      if (++budget.lines <= LINES_PER_SECOND)
        print(`${new Date().toISOString()} ${formatEndpoint(peer)} ${plain(event)}`);
    });
    if (flags.capture !== undefined) {
      writer = new CaptureWriter(flags.capture);
      bench.tap((packet) => writer?.write(packet));
    }
    print(`Listening on ${place}. Ctrl-C stops.`);
    await bench.runUntil(() => stopped.aborted, Infinity);
  } finally {
    bench.close();
    writer?.close();
  }
}
