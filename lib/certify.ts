import type { Host } from '../src/core/host.js';
import type { Report } from '../src/report/report.js';
import type { StationOptions, Wish } from '../src/suites/mil47001/profile.js';
import type { OriginatorSetup, ReceiverSetup } from '../src/suites/mil47001/setup.js';
import type { OpstatClientSetup, OpstatServerSetup } from '../src/suites/opstat/setup.js';
import type { SubjectOptions } from '../src/suites/udpstp/profile.js';
import type { UdpstpClientSetup, UdpstpServerSetup } from '../src/suites/udpstp/setup.js';
import { SUITES } from '../suites/index.js';
import { type Strictness, unlessShort } from './strictness.js';

interface Role<Suite extends string, Name extends string, Setup> {
  suite: Suite;
  role: Name;
  /**
   * Called for each scenario, with a fresh host. Virtual time stands still while the implementation's promises run
   * on, but it does not wait for a real timer or socket.
   */
  start(host: Host, setup: Setup): unknown;
}

/** `supports` and `options` say what the subject offers. A scenario that needs more is not applicable. */
export type Subject =
  | (Role<'udpstp', 'server', UdpstpServerSetup> & { supports?: (keyof SubjectOptions)[] })
  | (Role<'udpstp', 'client', UdpstpClientSetup> & {
      supports?: (keyof SubjectOptions | 'connections' | 'maxBandwidth')[];
    })
  | (Role<'mil47001', 'receiver', ReceiverSetup> & { options?: Partial<StationOptions> })
  | (Role<'mil47001', 'originator', OriginatorSetup> & { options?: Partial<StationOptions>; supports?: Wish[] })
  | (Role<'opstat', 'server', OpstatServerSetup> & { options?: { admitsNone?: boolean; computes?: boolean } })
  | (Role<'opstat', 'client', OpstatClientSetup> & { options?: { showsValues?: boolean } });

export interface CertifyOptions extends Strictness {
  /** Of the implementation, for the head of the report. */
  name?: string;
  /** Feature files or folders. The default is those of the suite. */
  features?: string[];
  /** A tag expression, as `--tags` takes it. */
  tags?: string;
  /** The default is 1. */
  seed?: number;
  /** A folder for the reports and the evidence. Without it nothing is written. */
  out?: string;
}

async function certifyAlone(subject: Subject, options: CertifyOptions): Promise<Report> {
  const { name, features = [], tags, seed, strict, requireComplete, out } = options;
  // Cucumber takes half a second to load, which the rest of the library need not wait for.
  const engine = await import('../engine/certify.js');
  return unlessShort(
    await engine.certify(SUITES, subject, features, { name, tags, seed, strict, requireComplete, out }),
  );
}

let turn: Promise<unknown> = Promise.resolve();

/**
 * Runs a suite's scenarios against an implementation that is written against `Host`, in virtual time. Calls take turns.
 * Rejects with `CannotJudge` if nothing can be selected.
 */
export function certify(subject: Subject, options: CertifyOptions = {}): Promise<Report> {
  const report = turn.then(() => certifyAlone(subject, options));
  turn = report.catch(() => undefined);
  return report;
}
