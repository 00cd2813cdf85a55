// `simulate`: one exchange between a suite's reference peers on the virtual network, judged.
import type { Report } from '../src/report/report.js';
import type { Values } from './flags.js';
import { finishReport, prepareReport, type ReportOptions } from './report.js';
import type { PeerSuite } from './suite.js';
import { findingsOf } from './traffic/exchange.js';
import { Observer } from './traffic/observer.js';
import type { SimulateFlags } from './traffic/peers.js';
import { Recording } from './traffic/recording.js';

export async function simulate(suite: PeerSuite, options: Values<SimulateFlags> & ReportOptions): Promise<Report> {
  const { peers } = suite.protocol;
  const [code, catalogue] = await Promise.all([peers.load(), suite.catalogue()]);
  prepareReport(options);
  const recording = new Recording(options.capture);
  const observer = new Observer(recording);
  const findings = findingsOf(observer, await code.simulate(options as never, observer), catalogue);
  const subject = { description: `wireproof's own ${peers.commands.simulate.parties}, simulated` };
  return finishReport([suite], { ...findings, catalogue, subject, seed: options.seed }, options, recording);
}
