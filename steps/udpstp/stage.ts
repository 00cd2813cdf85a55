import type { Bench } from '../../src/core/bench.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import { type BitRate, MBIT } from '../../src/core/units.js';
import type { UdpstpJudgeOptions } from '../../src/suites/udpstp/judge/session.js';
import type { KeyTable } from '../../src/suites/udpstp/keys.js';
import type { SubjectOptions } from '../../src/suites/udpstp/profile.js';
import type { Direction } from '../../src/suites/udpstp/protocol.js';
import type { Conclusion } from '../outcomes.js';

/** In real time our peer never sends faster than this on a connection, whatever it is asked for. */
export const RATE_CAP: BitRate = 100 * MBIT;

/** The test that a scenario wants a client to run. What is absent is left to the client. */
export interface Wishes {
  direction?: Direction;
  /** Seconds. A client that cannot be told gets it by coercion. */
  duration?: number;
  connections?: number;
  /** Mbit/s. */
  maxBandwidth?: number;
}

/** Where a scenario plays: with a simulated subject on the virtual network, or with a real one. */
export interface Stage {
  readonly simulated: boolean;
  readonly options: SubjectOptions;
  readonly keys: KeyTable;
  readonly keyId: number;
  readonly vantage: Vantage;
  /** The port for our server, if the subject is a client. */
  readonly serverPort: number;

  /**
   * Sets an option of the subject, or throws `NotApplicable`. If the subject has a number of its own declared, that
   * stands in place of `value`.
   */
  need<K extends keyof SubjectOptions>(name: K, value: NonNullable<SubjectOptions[K]>): void;
  /** Makes sure of a key table with two key ids, and no key for any other id. */
  needTwoKeys(): void;
  open(ipVersion: 4 | 6 | undefined): Promise<Bench>;
  /** @param alone is true if the server has to be free of what earlier scenarios left on it. */
  startServer(alone: boolean): Promise<Endpoint>;
  /** Returns the direction of the test that the client will run. */
  startClient(server: Endpoint, wishes: Wishes): Promise<Direction>;
  /** The share by which a measured capacity may be further off because it was measured in real time. */
  measuringError(): number;
  close(): Promise<Conclusion>;
}

/** What the judge may know of the subject on a stage. */
export function judgeOptions({ vantage, keys, options }: Stage): Omit<UdpstpJudgeOptions, 'ledger'> {
  return { vantage, keys, declared: options };
}
