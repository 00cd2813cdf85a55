// A real subject through a whole run: from its profile and its preflight to the check that it is still there.
import { z } from 'zod';
import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { KeyFlags, Profile } from '../../src/live/profile.js';
import { withoutSecrets } from '../../src/live/public-profile.js';
import { localAddressFor } from '../../src/live/udp-socket.js';
import { oneOf, YamlFile } from '../../src/live/yaml-file.js';
import type { Findings, Report } from '../../src/report/report.js';
import type { ListedScenario } from '../scenarios/parameters.js';
import { namesOf, protocolNamed, type ProtocolSuite, type Suites } from '../suite.js';
import { passPreflight, type Run, stateOf } from './preflight.js';
import { startProcess } from './process.js';

const WATCH_INTERVAL_MS = 100;

export interface RealSubject {
  suite: ProtocolSuite;
  file: YamlFile;
  profile: Profile;
  /** What a report says of it. */
  shown: Report['subject'];
}

export async function readSubject(suites: Suites, path: string, flags: KeyFlags): Promise<RealSubject> {
  const file = new YamlFile(path);
  const written = file.parse(z.looseObject({ suite: oneOf(namesOf(suites)) }));
  const suite = protocolNamed(suites, written.suite);
  const profile = await (await suite.protocol.profiles()).readProfile(file, flags);
  file.refuseIfFaulty();
  const { nameplate, role, address, start } = profile;
  const name = nameplate.product;
  const unnamed = `the ${suite.name} ${role} ${start ? `that ${path} starts` : `at ${formatEndpoint(address)}`}`;
  const description = name === undefined ? unnamed : `${name} (${suite.name} ${role})`;
  return { suite, file, profile, shown: { description, ...nameplate, profile: withoutSecrets(written) as object } };
}

/** It is told to stop on an interruption, and when a subject that serves the whole run has ended or does not answer. */
export type Work = (signal: AbortSignal, checkOnSubject: () => void) => Promise<Findings>;

/** Does `work` between two checks that the subject answers. */
export async function supervise(
  { suite, profile, shown }: RealSubject,
  scenarios: readonly ListedScenario[],
  interrupted: AbortSignal | undefined,
  work: Work,
): Promise<Findings> {
  const { role, knownFailures, address } = profile;
  const about = { subject: shown, tested: { role, roles: suite.roles }, knownFailures };
  const preflight = await suite.protocol.preflight();
  const run: Run = { shared: undefined, scenarios };
  try {
    if (role === suite.protocol.responder) profile.local ??= await localAddressFor(address);
    if (profile.start && !profile.perScenario) run.shared = await startProcess(profile, address);
    await passPreflight(preflight, profile, run);
  } catch (error) {
    await run.shared?.stop();
    if (!(error instanceof CannotJudge)) throw error;
    return { ...about, tallies: {}, problem: error.message };
  }
  const { shared } = run;
  const stop = new AbortController();
  let checking = Promise.resolve();
  const checkOnSubject = (): void => {
    checking = checking.then(async () => {
      if (stop.signal.aborted) return;
      const busy = preflight.sharesPorts && !profile.perScenario;
      if (busy || (await stateOf(preflight, profile, run)) !== 'answers') stop.abort();
    });
  };
  const watch = setInterval(() => (interrupted?.aborted || shared?.ending) && stop.abort(), WATCH_INTERVAL_MS);
  try {
    const findings = { ...about, ...(await work(stop.signal, checkOnSubject)) };
    await checking;
    if (interrupted?.aborted) return { ...findings, problem: 'interrupted; the report covers what had finished.' };
    const state = shared?.ending ? 'gone' : await stateOf(preflight, profile, run);
    if (state === 'gone') {
      const crash = { ending: shared?.ending?.text ?? 'no longer listens on its port', output: shared?.output };
      return { ...findings, problem: undefined, crashes: [crash] };
    }
    const silent =
      'the subject answered before the run, but no longer does. It has crashed or hangs, or the path to it has failed.';
    // One that has come back after the run was stopped has still missed scenarios.
    return state === 'silent' || stop.signal.aborted ? { ...findings, problem: silent } : findings;
  } finally {
    clearInterval(watch);
    await shared?.stop();
  }
}
