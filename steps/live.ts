// What the suites share in dealing with a real subject.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoint } from '../src/core/datagram.js';
import { CannotJudge } from '../src/core/errors.js';
import { type Micros, MILLISECOND, SECOND } from '../src/core/units.js';
import type { Profile } from '../src/live/profile.js';
import type { RealBench } from '../src/live/real-bench.js';
import type { SubjectProcess } from '../src/live/subject-process.js';
import { isPortClosed } from '../src/live/udp-socket.js';
import type { Conclusion } from './outcomes.js';

/** What every check of timing allows, before the profile's tolerance multiplies it. */
export const SLACK: Micros = 100 * MILLISECOND;
/** How long a subject may take to start. */
export const START_LIMIT: Micros = 10 * SECOND;

/** Waits until a server that has just been started listens, or has ended. */
export async function awaitListening(server: Endpoint, subject: SubjectProcess, tolerance: number): Promise<void> {
  const deadline = performance.now() + (START_LIMIT * tolerance) / MILLISECOND;
  while (!subject.ending && performance.now() < deadline && (await isPortClosed(server))) await sleep(10);
}

export function quotedOutput(output: string): string {
  return output && `\nIts output:\n${output.replace(/^/gm, '| ')}`;
}

/** For the end of a message about a subject that cannot be tested. */
export function whatItDid(subject: SubjectProcess | undefined): string {
  if (!subject) return '';
  const ending = subject.ending ? `\nIt ${subject.ending.text}.` : '';
  return ending + quotedOutput(subject.output);
}

/** Throws what `probe` finds wrong, and then stops the process that was to serve the whole run. */
export async function requireFit(
  shared: SubjectProcess | undefined,
  profile: Profile,
  probe: () => Promise<string | undefined>,
): Promise<void> {
  try {
    if (shared) await awaitListening(profile.address, shared, profile.tolerance);
    const fault = shared?.ending ? `the ${profile.role} did not stay up.${whatItDid(shared)}` : await probe();
    if (fault) throw new CannotJudge(fault);
  } catch (error) {
    await shared?.stop();
    throw error;
  }
}

/** @param stays is false for a subject that ends by itself, and reports a failed exchange by its exit status. */
export async function concludeLive(
  bench: RealBench | undefined,
  subject: SubjectProcess | undefined,
  slack: Micros,
  stays: boolean,
): Promise<Conclusion> {
  const disturbance = bench?.disturbance(slack);
  const ending = subject?.ending;
  await subject?.stop();
  bench?.close();
  const crashed = ending && (ending.status === undefined || (stays && ending.status !== 0));
  return { crash: crashed ? { ending: ending.text, output: subject.output } : undefined, disturbance };
}
