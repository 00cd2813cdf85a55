// What a suite supplies for `simulate`, `serve` and `connect`: their flags, and how its reference peers are set by them.
import type { Endpoint } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import type { RealTestbed } from '../../src/live/real-testbed.js';
import type { Flag, Flags, PeerFlags, REPORT, TRAFFIC, Values } from '../flags.js';
import type { ExchangeOutcome } from './exchange.js';
import type { Observer } from './observer.js';

export interface PeerCommand<F = unknown> {
  description: string;
  /** What follows the name of the suite in the example of its help. */
  example: string;
  flags: F & Flags;
}

export type SimulateFlags = typeof TRAFFIC & typeof REPORT;
export type ServeFlags = PeerFlags & { address: Flag<string> };
export type ConnectFlags = ServeFlags & typeof REPORT & { local: Flag<string | undefined> };

export interface PeerCommands {
  /** `parties` names them in the report: "client and server". */
  simulate: PeerCommand<SimulateFlags> & { parties: string };
  serve: PeerCommand<ServeFlags>;
  /** With `fetches`, the peer gets data, which go to `--output` or have standard output to themselves. */
  connect: PeerCommand<ConnectFlags> & { fetches?: boolean };
}

export type FlagsOf<Command extends PeerCommand> = Values<Command['flags']>;

export interface Serving<Defect> {
  host: Host;
  local: Endpoint;
  defect: Defect | undefined;
  log: (peer: Endpoint, event: string) => void;
}

/** Takes fetched lines. They count only once `keep` is called. */
export interface Fetched {
  line(text: string): void;
  keep(): void;
}

export interface Connecting<Defect> {
  testbed: RealTestbed;
  local: string;
  remote: Endpoint;
  defect: Defect | undefined;
  /** The other party may be far away, so its judge is to be told no more than a capture would tell it. */
  observer: Observer;
  stopped: AbortSignal;
  fetched: Fetched;
}

/** Each gets the values of its own flags, and a defect of its own suite. */
export interface Peers {
  /** The judge is to be told no more than a capture would tell it, so that a replay comes to the same verdicts. */
  simulate(flags: never, observer: Observer): ExchangeOutcome | Promise<ExchangeOutcome>;
  /** Starts the responder, and says where it listens. */
  serve(flags: never, serving: Serving<never>): string | Promise<string>;
  /** Runs the initiator to its end. */
  connect(flags: never, connecting: Connecting<never>): Promise<ExchangeOutcome>;
  /** The address to send from, where that is not the one by which `remote` is reached. */
  localAddressFor?: (remote: Endpoint) => Promise<string>;
}
