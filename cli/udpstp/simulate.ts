import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { Ledger } from '../../src/core/ledger.js';
import { MBIT, type Micros } from '../../src/core/units.js';
import { prepareFolder } from '../../src/report/files.js';
import type { Evidence } from '../../src/report/report.js';
import { keyTableOf, LAB_KEY } from '../../src/suites/udpstp/keys.js';
import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import type { Client } from '../../simulators/udpstp/client.js';
import { Simulation } from '../../simulators/udpstp/simulation.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { Observer } from '../../steps/observer.js';
import { Recording } from '../../steps/recording.js';
import { type KeyFlags, type LinkFlags, linkSettingsOf, type ReportFlags, type TrafficFlags } from '../flags.js';
import { conclude } from '../output.js';
import { clientSettingsOf, peerSettingsOf, type TestFlags } from './test-flags.js';

export interface Outage {
  start: Micros;
  length: Micros;
}

export interface SimulateFlags extends ReportFlags, TrafficFlags, KeyFlags, LinkFlags, TestFlags {
  outage?: Outage[];
  ipv6?: boolean;
  clockOffset?: Micros;
  clockDrift?: number;
}

/** What a report says of a test that did not start, or did not run to its end. */
export function outcomeOf({ failure, outcomes }: Client): Pick<Evidence, 'problem' | 'warnings'> {
  if (failure === undefined) return {};
  if (outcomes.some(({ activated }) => activated))
    return { warnings: [`the test did not run to its end: ${failure}.`] };
  return { problem: `the test did not start: ${failure}.` };
}

export async function simulate(flags: SimulateFlags): Promise<void> {
  const { seed, capture } = flags;
  const keys = keyTableOf(flags.key ?? (flags.keys === undefined ? LAB_KEY : undefined), flags.keys);
  const simulation = new Simulation({
    seed,
    ipVersion: flags.ipv6 ? 6 : 4,
    link: { rate: 100 * MBIT, ...linkSettingsOf(flags) },
    outages: flags.outage,
    clientClock: { offset: flags.clockOffset, drift: flags.clockDrift },
    client: clientSettingsOf(flags, keys),
    server: { ...peerSettingsOf(flags, keys), allowFixedRate: true, maxConnections: 255 },
  });
  prepareFolder(flags.out);
  // The judge is told no more than a capture would tell it, so that a replay comes to the same verdicts.
  const ledger = new Ledger();
  const recording = new Recording(capture);
  const observer = new Observer(
    simulation.bench,
    new UdpstpJudge({ ledger, vantage: UNKNOWN_VANTAGE, keys }),
    recording,
  );
  const client = simulation.run();
  const conversations = observer.stop(observer.lastTime);
  const subject = { description: "wireproof's own client and server, simulated" };
  await conclude(
    {
      subject,
      recording,
      catalogue: REQUIREMENTS,
      tallies: ledger.tallies(),
      conversations,
      seed,
      ...outcomeOf(client),
    },
    flags,
  );
}
