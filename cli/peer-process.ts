// What `serve` and `connect` share across the suites.
import { CaptureWriter } from '../src/capture/capture-writer.js';
import { type Endpoint, formatEndpoint, parseEndpoint } from '../src/core/datagram.js';
import { Random } from '../src/core/random.js';
import { SECOND } from '../src/core/units.js';
import { RealBench } from '../src/live/real-bench.js';
import { localAddressFor, resolved } from '../src/live/udp-socket.js';
import { prepareFolder } from '../src/report/files.js';
import type { Evidence } from '../src/report/report.js';
import { plain } from '../src/report/text.js';
import { Recording } from '../steps/recording.js';
import { type LinkFlags, linkSettingsOf, type PortFlags, type ReportFlags, type TrafficFlags } from './flags.js';
import { conclude, interruption, print } from './output.js';

export interface PeerProcessFlags extends TrafficFlags, LinkFlags, PortFlags {
  defect?: string;
}

/** A flood of requests must not become a flood of lines. */
const LINES_PER_SECOND = 100;

function openBench(address: string, flags: PeerProcessFlags): RealBench {
  const settings = linkSettingsOf(flags);
  // The seed decides what the link does. Two clients with one seed must still not share an mcIdent.
  const bench = new RealBench({
    address,
    direct: Object.keys(settings).length === 0,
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
  start: (bench: RealBench, log: (peer: Endpoint, event: string) => void) => string | Promise<string>,
): Promise<void> {
  const bench = openBench(address, flags);
  const stopped = interruption();
  let writer: CaptureWriter | undefined;
  let budget = { second: 0, lines: 0 };
  try {
    const place = await start(bench, (peer, event) => {
      const second = Math.floor(bench.host.now() / SECOND);
      if (second !== budget.second) budget = { second, lines: 0 };
      if (++budget.lines <= LINES_PER_SECOND)
        print(`${new Date().toISOString()} ${formatEndpoint(peer)} ${plain(event)}`);
    });
    if (flags.capture !== undefined) {
      writer = new CaptureWriter(flags.capture);
      bench.tap((packet) => writer?.write(packet));
      bench.tapSegments((segment) => writer?.write(segment));
    }
    print(`Listening on ${place}. Ctrl-C stops.`);
    await bench.runUntil(() => stopped.aborted, Infinity);
  } finally {
    bench.close();
    writer?.close();
  }
}

/** Runs a client on real sockets, and reports on what `exchange` has found out about the other party. */
export async function connectAndReport(
  local: string,
  flags: PeerProcessFlags & ReportFlags,
  exchange: (bench: RealBench, stopped: AbortSignal, recording: Recording) => Promise<Evidence>,
  say = print,
): Promise<void> {
  prepareFolder(flags.out);
  const bench = openBench(local, flags);
  const stopped = interruption();
  try {
    const recording = new Recording(flags.capture);
    const evidence = await exchange(bench, stopped, recording);
    await conclude(
      { ...evidence, recording, seed: flags.seed, problem: stopped.aborted ? 'interrupted.' : evidence.problem },
      flags,
      say,
    );
  } finally {
    bench.close();
  }
}

/** The address on the command line. `--port` comes before the port in it. */
export async function endpointFor(
  suite: string,
  defaultPort: number,
  text: string,
  { port }: PortFlags,
): Promise<Endpoint> {
  const given = await resolved(parseEndpoint(text, defaultPort));
  return { address: given.address, port: port?.[suite]?.at(-1) ?? given.port };
}

/** The address that `--local` gives, or else the one that `otherwise` finds for the other party. */
export async function localAddress(
  given: string | undefined,
  remote: Endpoint,
  otherwise = localAddressFor,
): Promise<string> {
  return given === undefined ? otherwise(remote) : (await resolved({ address: given, port: 0 })).address;
}
