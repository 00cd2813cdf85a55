// A real subject, from its profile to the checks before and after a run.
import { z } from 'zod';
import { formatEndpoint } from '../src/core/datagram.js';
import { CannotJudge } from '../src/core/errors.js';
import { withoutSecrets } from '../src/live/public-profile.js';
import { oneOf, YamlFile } from '../src/live/yaml-file.js';
import type { Evidence, Report } from '../src/report/report.js';
import type { Engagement } from '../steps/outcomes.js';
import type { Listed } from '../steps/survey.js';
import type { KeyFlags } from './flags.js';
import { interruption } from './output.js';
import type { LiveSubject, Suite } from './suite.js';
import { SUITE_NAMES, trafficSuiteNamed } from './suites.js';

const WATCH_INTERVAL_MS = 100;

export interface NamedSubject {
  suite: Suite;
  subject: LiveSubject;
  /** What a report says of it. */
  shown: Report['subject'];
}

export async function readSubject(path: string, flags: KeyFlags): Promise<NamedSubject> {
  const file = new YamlFile(path);
  const written = file.parse(z.looseObject({ suite: oneOf(SUITE_NAMES) }));
  const suite = trafficSuiteNamed(written.suite);
  const subject = await suite.traffic.subject(file, flags);
  const { name, role, address, start } = subject.profile;
  const unnamed = `the ${suite.name} ${role} ${start ? `that ${path} starts` : `at ${formatEndpoint(address)}`}`;
  const description = name === undefined ? unnamed : `${name} (${suite.name} ${role})`;
  return { suite, subject, shown: { description, profile: withoutSecrets(written) as object } };
}

type Findings = Omit<Evidence, 'catalogue'>;

/**
 * Runs `work` between two checks that the subject answers. `work` is told to stop on Ctrl-C, and when a subject that
 * serves the whole run has ended or, on being checked, does not answer.
 */
export async function withSubject(
  { suite, subject, shown }: NamedSubject,
  work: (signal: AbortSignal, checkOnSubject: () => void) => Promise<Findings>,
  scenarios?: readonly Listed[],
): Promise<Evidence> {
  const { role, knownFailures } = subject.profile;
  const frame = { catalogue: suite.requirements, subject: shown, tested: { role, roles: suite.roles }, knownFailures };
  const interrupted = interruption();
  let engagement: Engagement;
  try {
    engagement = await subject.engage(scenarios);
  } catch (error) {
    if (!(error instanceof CannotJudge)) throw error;
    return { ...frame, tallies: {}, problem: error.message };
  }
  const { shared } = engagement;
  const stop = new AbortController();
  let checking = Promise.resolve();
  const checkOnSubject = (): void => {
    checking = checking.then(async () => {
      if (stop.signal.aborted) return;
      if (engagement.sharesPorts || (await engagement.state()) !== 'answers') stop.abort();
    });
  };
  const watch = setInterval(() => (interrupted.aborted || shared?.ending) && stop.abort(), WATCH_INTERVAL_MS);
  try {
    const evidence = { ...frame, ...(await work(stop.signal, checkOnSubject)) };
    await checking;
    if (interrupted.aborted) return { ...evidence, problem: 'interrupted; the report covers what had finished.' };
    const state = shared?.ending ? 'gone' : await engagement.state();
    if (state === 'gone') {
      const crash = { ending: shared?.ending?.text ?? 'no longer listens on its port', output: shared?.output };
      return { ...evidence, problem: undefined, crashes: [crash] };
    }
    const silent =
      'the subject answered before the run, but no longer does. It has crashed or hangs, or the path to it has failed.';
    // One that has come back after the run was stopped has still missed scenarios.
    return state === 'silent' || stop.signal.aborted ? { ...evidence, problem: silent } : evidence;
  } finally {
    clearInterval(watch);
    await shared?.stop();
  }
}
