// A real subject, from its profile to the checks before and after a run.
import { z } from 'zod';
import { CannotJudge } from '../src/core/errors.js';
import { oneOf, YamlFile } from '../src/live/yaml-file.js';
import type { Evidence } from '../src/report/report.js';
import type { KeyFlags } from './flags.js';
import { interruption } from './output.js';
import type { LiveSubject, Suite } from './suite.js';
import { SUITE_NAMES, suiteNamed } from './suites.js';

const WATCH_INTERVAL_MS = 100;

export async function readSubject(path: string, flags: KeyFlags): Promise<{ suite: Suite; subject: LiveSubject }> {
  const file = new YamlFile(path);
  const suite = suiteNamed(file.parse(z.looseObject({ suite: oneOf(SUITE_NAMES) })).suite);
  return { suite, subject: await suite.subject(file, flags) };
}

type Findings = Omit<Evidence, 'catalogue'>;

/**
 * Runs `work` between two checks that the subject answers. `work` is told to stop on Ctrl-C, and when a process that
 * serves the whole run has ended.
 */
export async function withSubject(
  suite: Suite,
  subject: LiveSubject,
  work: (signal: AbortSignal) => Promise<Findings>,
): Promise<Evidence> {
  const { role, knownFailures } = subject.profile;
  const frame = { catalogue: suite.requirements, subject: { role, roles: suite.roles }, knownFailures };
  const interrupted = interruption();
  let engagement;
  try {
    engagement = await subject.engage();
  } catch (error) {
    if (!(error instanceof CannotJudge)) throw error;
    return { ...frame, tallies: {}, problem: error.message };
  }
  const { shared } = engagement;
  const stop = new AbortController();
  const watch = setInterval(() => (interrupted.aborted || shared?.ending) && stop.abort(), WATCH_INTERVAL_MS);
  try {
    const findings = await work(stop.signal);
    if (interrupted.aborted)
      return { ...frame, ...findings, problem: 'interrupted; the report covers what had finished.' };
    const answers = !shared?.ending && (await engagement.answers());
    if (shared?.ending) {
      return {
        ...frame,
        ...findings,
        problem: undefined,
        crashes: [{ ending: shared.ending.text, output: shared.output }],
      };
    }
    const silent =
      'the subject answered before the run, but not after it. It has crashed or hangs, or the path to it has failed.';
    return { ...frame, ...findings, problem: answers ? findings.problem : silent };
  } finally {
    clearInterval(watch);
    await shared?.stop();
  }
}
