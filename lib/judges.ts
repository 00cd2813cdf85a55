import * as files from '../engine/check.js';
import * as captures from '../engine/replay.js';
import { protocolNamed } from '../engine/suite.js';
import { Observer } from '../engine/traffic/observer.js';
import { CannotJudge } from '../src/core/errors.js';
import { buildReport, type Report } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { plain } from '../src/report/text.js';
import { SUITES } from '../suites/index.js';
import { TESTBEDS, type VirtualNetwork } from './network.js';

interface Strictness {
  /** Fail where it would warn. */
  strict?: boolean;
}

/** As `wireproof replay`. Rejects with `CannotJudge` if a file cannot be read. */
export async function replay(paths: readonly string[], options: Strictness & { key?: string } = {}): Promise<Report> {
  return captures.replay(SUITES, paths, { key: options.key, strict: options.strict });
}

/** As `wireproof check`. Rejects with `CannotJudge` if a file cannot be read, or its kind cannot be told. */
export async function check(paths: readonly string[], options: Strictness & { as?: string } = {}): Promise<Report> {
  if (paths.length === 0) throw new CannotJudge('paths is empty. Name at least one file.');
  return files.check(SUITES, paths, { as: options.as, strict: options.strict });
}

export interface TrafficJudge {
  /** Ends the observation. */
  report(): Report;
}

/** Judges both parties from now on, as a capture taken at the client would be judged. */
export async function judgeTraffic(
  network: VirtualNetwork,
  suite: 'udpstp' | 'mil47001' | 'opstat',
  { key, strict }: Strictness & { key?: string } = {},
): Promise<TrafficJudge> {
  const testbed = TESTBEDS.get(network);
  if (!testbed) throw new CannotJudge('network has to come from virtualNetwork().');
  const named = protocolNamed(SUITES, suite);
  const [judge, catalogue] = await Promise.all([named.protocol.judge(), named.catalogue()]);
  const observer = new Observer();
  const { scoreboard } = observer;
  observer.watch(testbed, judge({ scoreboard, key, ports: [] }));
  return {
    report() {
      const conversations = observer.stop();
      const problem = conversations.some(({ judged }) => judged) ? undefined : `no ${suite} traffic has passed.`;
      const subject = { description: 'both hosts of a virtual network' };
      return buildReport({ catalogue, tallies: scoreboard.tallies(), conversations, strict, problem, subject });
    },
  };
}

/** The text that a command prints, such as for the message of an assertion. */
export function formatReport(report: Report): string {
  return [...reportLines(report), ...(report.problem === undefined ? [] : [plain(report.problem)])].join('\n');
}
