import { Ledger } from '../../src/core/ledger.js';
import { Random } from '../../src/core/random.js';
import { formatDuration, SECOND } from '../../src/core/units.js';
import { prepareFolder } from '../../src/report/files.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import { dateAndTime, DEFAULT_PORT } from '../../src/suites/opstat/protocol.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import { madeUpSeries } from '../../simulators/opstat/archive.js';
import { OpstatClient } from '../../simulators/opstat/client.js';
import { opstatServer } from '../../simulators/opstat/server.js';
import { Observer } from '../../steps/observer.js';
import { Recording } from '../../steps/recording.js';
import { LAB_LOGIN, LAB_NAMES, labSettings } from '../../steps/opstat/stage.js';
import { type LinkFlags, linkSettingsOf, type ReportFlags, type TrafficFlags } from '../flags.js';
import { conclude } from '../output.js';

export interface SimulateFlags extends ReportFlags, LinkFlags, TrafficFlags {
  rows: number;
  chop?: number;
}

export async function simulate(flags: SimulateFlags): Promise<void> {
  const { seed, rows, chop, capture } = flags;
  const bench = new VirtualBench({ random: new Random(seed), ipVersion: 4, far: 'initiator' });
  for (const link of [bench.outbound, bench.inbound]) link.change({ ...linkSettingsOf(flags), chop });
  prepareFolder(flags.out);
  const ledger = new Ledger();
  const recording = new Recording(capture);
  const observer = new Observer(bench, new OpstatJudge({ ledger }), recording);
  const series = madeUpSeries(LAB_NAMES, rows, 60);
  const { local } = await bench.host.listen(
    DEFAULT_PORT,
    opstatServer(bench.host, { ...labSettings(LAB_LOGIN), archive: [series] }),
  );
  const words = [...LAB_NAMES, '60', ...dateAndTime(series.first), ...dateAndTime(series.last)];
  const errand = { login: LAB_LOGIN, action: 'get' as const, words, patience: 300 * SECOND };
  const client = new OpstatClient(bench.farHost, local, errand, { line: () => undefined, keep: () => undefined });
  await bench.runUntil(() => client.done, Infinity);
  const took = formatDuration(bench.host.now());
  await bench.runUntil(() => false, SECOND);
  const conversations = observer.stop();
  conversations[0]?.notes.push(
    `it took ${took}, and ${bench.outbound.counts.lost + bench.inbound.counts.lost} segments were sent again`,
  );
  const subject = { description: "wireproof's own client and server, simulated" };
  await conclude(
    {
      subject,
      recording,
      catalogue: REQUIREMENTS,
      tallies: ledger.tallies(),
      conversations,
      seed,
      problem: client.failure && `${client.failure}.`,
    },
    flags,
  );
}
