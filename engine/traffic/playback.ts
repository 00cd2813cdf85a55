// Playback: one side of a capture is played to a real subject, which is judged, and whose answers are compared with the
// recorded ones. A difference is shown, and is no verdict.
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import type { Judge } from '../../src/core/judge.js';
import type { Requirement } from '../../src/core/requirements.js';
import { addTally, emptyTally, type Tallies } from '../../src/core/scoreboard.js';
import type { Profile } from '../../src/live/profile.js';
import type { Findings } from '../../src/report/report.js';
import { ProcessDriver } from '../drivers/process.js';
import { Attempts, fragileIds } from '../scenarios/fairness.js';
import type { CaptureOptions } from './captures.js';
import { type ExchangeOutcome, findingsOf } from './exchange.js';
import { Observer } from './observer.js';
import type { Recording } from './recording.js';

/** Plays one part of a capture. It starts the subject, and has the observer watch. */
export type Player<P extends Profile> = (
  driver: ProcessDriver<P>,
  observer: Observer,
  signal: AbortSignal,
) => Promise<ExchangeOutcome>;

export interface Playback<P extends Profile = Profile> {
  /** Is shown the capture, and keeps what is to be played. */
  judge: Judge;
  /** One for each part, such as a test. Throws `CannotJudge` if the capture cannot be played. */
  players(): Player<P>[];
  /** The subject takes a part for new each time, so that a fault of timing can be asked to show twice. */
  repeatable?: boolean;
}

export type Recorder = (profile: never, options: CaptureOptions) => Playback<never>;

export interface PlaybackContext {
  profile: Profile;
  catalogue: readonly Requirement[];
  recording: Recording;
  signal: AbortSignal;
}

/** Returns nothing if the part is to be played again. */
async function playOnce(
  play: Player<never>,
  attempts: Attempts | undefined,
  { profile, catalogue, recording, signal }: PlaybackContext,
): Promise<Findings | undefined> {
  const driver = new ProcessDriver(profile as never);
  const observer = new Observer(recording);
  let findings: Findings;
  try {
    findings = findingsOf(observer, await play(driver, observer, signal), catalogue, profile.role);
  } catch (error) {
    await driver.close();
    if (error instanceof NotApplicable) throw new CannotJudge(`the recorded test cannot be played: ${error.message}.`);
    throw error instanceof Undecided ? new CannotJudge(`${error.message}.`) : error;
  }
  const { crash, disturbance } = await driver.close();
  const again = attempts?.review(findings.tallies, fragileIds(catalogue), crash ? 'the subject crashed' : disturbance);
  return (again && !crash) || (attempts && signal.aborted) ? undefined : { ...findings, crashes: crash && [crash] };
}

export async function playBack(playback: Playback<never>, context: PlaybackContext): Promise<Findings> {
  const { recording, signal } = context;
  const players = playback.players();
  if (players.length > 1 && recording.capture !== undefined)
    throw new CannotJudge(`--capture takes the traffic of one test, and the recording holds ${players.length}.`);
  const played: Findings[] = [];
  for (const player of players) {
    const attempts = playback.repeatable ? new Attempts() : undefined;
    let findings: Findings | undefined;
    while (!findings && !signal.aborted) findings = await playOnce(player, attempts, context);
    if (findings) played.push(findings);
  }
  const tallies: Tallies = {};
  for (const [id, tally] of played.flatMap((each) => Object.entries(each.tallies)))
    addTally((tallies[id] ??= emptyTally()), tally);
  // The frames of several parts are numbered apart, and fit no one capture.
  if (players.length > 1) recording.open();
  return {
    tallies,
    conversations: played.flatMap(({ conversations = [] }) => conversations),
    differences: played.flatMap(({ differences = [] }) => differences),
    incomplete: played.flatMap(({ incomplete = [] }) => incomplete),
    crashes: played.flatMap(({ crashes = [] }) => crashes),
    problem: played.find(({ problem }) => problem)?.problem,
  };
}
