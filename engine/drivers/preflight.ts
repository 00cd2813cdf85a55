// A fault of the set-up is reported once and as that, and never as the subject's. So before any scenario a real subject
// has to pass a preflight, one plain exchange; and one that serves all scenarios has to answer after them too.
import { CannotJudge } from '../../src/core/errors.js';
import { Random } from '../../src/core/random.js';
import type { Profile } from '../../src/live/profile.js';
import type { SubjectProcess } from '../../src/live/subject-process.js';
import type { ListedScenario } from '../scenarios/parameters.js';
import { ProcessDriver } from './process.js';

/** `gone`: its host says that nothing listens any more. */
export type SubjectState = 'answers' | 'silent' | 'gone';

export interface Run {
  /** The process that serves all scenarios, if wireproof has started one. */
  shared: SubjectProcess | undefined;
  /** Empty for a playback. */
  scenarios: readonly ListedScenario[];
}

/** A suite's part. Each call gets a driver of its own, which is closed afterwards. */
export interface Preflight {
  /** Says what keeps the subject from being tested, if anything does. What it adds to the profile reaches the scenarios. */
  faultOf(driver: ProcessDriver, run: Run): Promise<string | undefined>;
  /** Of a subject that serves all scenarios. */
  stateOf(driver: ProcessDriver, run: Run): Promise<SubjectState>;
  /** `stateOf` needs the ports that the scenarios use. During a run, a scenario without an answer has the last word. */
  sharesPorts?: boolean;
}

export function quotedOutput(output: string): string {
  return output && `\nIts output:\n${output.replace(/^/gm, '| ')}`;
}

/** Waits until the shared process listens on a UDP port. Says so if it has ended instead. */
export async function awaitShared(
  driver: ProcessDriver,
  { shared }: Run,
  endpoint = driver.endpoint,
): Promise<string | undefined> {
  await driver.awaitListening(shared, endpoint);
  return shared?.ending && `the ${driver.profile.role} did not stay up.`;
}

async function withDriver<T>(profile: Profile, work: (driver: ProcessDriver) => Promise<T>): Promise<T> {
  // Two runs against one subject must not choose the same identifiers.
  const driver = new ProcessDriver(profile, new Random(performance.timeOrigin));
  try {
    return await work(driver);
  } finally {
    await driver.close();
  }
}

/** Throws `CannotJudge` with the cause, and with what the subject has printed. */
export function passPreflight(preflight: Preflight, profile: Profile, run: Run): Promise<void> {
  return withDriver(profile, async (driver) => {
    const fault = await preflight.faultOf(driver, run);
    if (fault === undefined) return;
    const { ending, output = '' } = driver.process ?? run.shared ?? {};
    throw new CannotJudge(fault.trimEnd() + (ending ? `\nIt ${ending.text}.` : '') + quotedOutput(output));
  });
}

export async function stateOf(preflight: Preflight, profile: Profile, run: Run): Promise<SubjectState> {
  return profile.perScenario ? 'answers' : withDriver(profile, (driver) => preflight.stateOf(driver, run));
}
