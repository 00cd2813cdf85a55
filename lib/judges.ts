import * as files from '../engine/check.js';
import * as captures from '../engine/replay.js';
import { protocolNamed } from '../engine/suite.js';
import { Observer } from '../engine/traffic/observer.js';
import { CannotJudge } from '../src/core/errors.js';
import { buildReport } from '../src/report/build.js';
import type { Report } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { inert, plain } from '../src/report/text.js';
import { SUITES } from '../suites/index.js';
import { NETWORKS, type VirtualNetwork } from './network.js';
import { type Strictness, unlessShort } from './strictness.js';

/** As `wireproof replay`. Rejects with `CannotJudge` if a file cannot be read. */
export async function replay(paths: readonly string[], options: Strictness & { key?: string } = {}): Promise<Report> {
  const { key, strict, requireComplete } = options;
  return unlessShort(await captures.replay(SUITES, paths, { key, strict, requireComplete }));
}

/** As `wireproof check`. Rejects with `CannotJudge` if a file cannot be read, or its kind cannot be told. */
export async function check(paths: readonly string[], options: Strictness & { as?: string } = {}): Promise<Report> {
  if (paths.length === 0) throw new CannotJudge('paths is empty. Name at least one file.');
  const { as, strict, requireComplete } = options;
  return unlessShort(await files.check(SUITES, paths, { as, strict, requireComplete }));
}

const LEFT_BEHIND = 'the code awaits a promise, which network.run() does not wait for. Use await network.runAsync().';

export interface TrafficJudge {
  /** Ends the observation. */
  report(): Report;
}

/** Judges both parties from now on, as a capture taken at the client would be judged. */
export async function judgeTraffic(
  network: VirtualNetwork,
  suite: 'udpstp' | 'mil47001' | 'opstat',
  { key, strict, requireComplete }: Strictness & { key?: string } = {},
): Promise<TrafficJudge> {
  const state = NETWORKS.get(network);
  if (!state) throw new CannotJudge('network has to come from virtualNetwork().');
  const named = protocolNamed(SUITES, suite);
  const [judge, catalogue] = await Promise.all([named.protocol.judge(), named.catalogue()]);
  const observer = new Observer();
  const { scoreboard } = observer;
  observer.watch(state.testbed, judge({ scoreboard, key, ports: [] }));
  return {
    report() {
      const conversations = observer.stop();
      const problem = conversations.some(({ judged }) => judged) ? undefined : `no ${suite} traffic has passed.`;
      const subject = { description: 'both hosts of a virtual network' };
      const input = { catalogue, conversations, strict, requireComplete, subject };
      const report = buildReport({ ...input, tallies: scoreboard.tallies(), problem });
      const doubtful = state.leftBehind && (report.verdict !== 'pass' || !report.completeness.complete);
      return unlessShort(doubtful ? buildReport({ ...input, tallies: {}, problem: LEFT_BEHIND }) : report);
    },
  };
}

/** The text that a command prints, such as for the message of an assertion. */
export function formatReport(report: Report): string {
  return inert([...reportLines(report), ...(report.problem === undefined ? [] : [plain(report.problem)])].join('\n'));
}
