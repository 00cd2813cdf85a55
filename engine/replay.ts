// `replay`: judges captures, or plays one side of them to a real subject.
import { captureFormatOf } from '../src/capture/capture-writer.js';
import { fileWith } from '../src/capture/read-captures.js';
import { CannotJudge } from '../src/core/errors.js';
import type { Scoreboard, Tallies } from '../src/core/scoreboard.js';
import { expand } from '../src/input/expansion.js';
import { startHashing } from '../src/input/file-hash.js';
import { type Input, isPipe, type Progress } from '../src/input/octet-source.js';
import type { KeyFlags } from '../src/live/profile.js';
import type { CaptureInput, Report, ReportInput } from '../src/report/report.js';
import type { Ports } from './flags.js';
import { fairToAltered, unlessCapture, withContainers } from './inputs.js';
import { finishReport, prepareReport, type ReportOptions } from './report.js';
import { protocolsOf, requirementsOf, type Suites } from './suite.js';
import { addCaptureExcerpts } from './traffic/capture-excerpts.js';
import { readFit } from './traffic/fit-reading.js';
import type { Playback } from './traffic/playback.js';
import { Recording } from './traffic/recording.js';

export interface ReplayOptions extends ReportOptions, KeyFlags {
  port?: Ports;
  progress?: Progress;
  /** The profile of a subject to play the captures to. */
  against?: string;
  /** Where to write the traffic of that. */
  capture?: string;
  /** Is called once there is something to wind up. Its signal then ends the playback. */
  interruption?: () => AbortSignal;
}

function placeInFiles(tallies: Tallies, inputs: CaptureInput[]): void {
  for (const finding of Object.values(tallies).flatMap(({ findings }) => findings)) {
    const { frame = 0 } = finding;
    const input = fileWith(inputs, frame);
    if (input) finding.inFile = { path: input.path, frame: frame - input.firstFrame + 1 };
  }
}

async function judgeCaptures(
  suites: Suites,
  sources: Input[],
  { key, keys, port }: ReplayOptions,
): Promise<ReportInput> {
  const judges = await Promise.all(
    protocolsOf(suites).map(async ({ name, protocol }) => ({
      ports: port?.[name] ?? [],
      make: await protocol.judge(),
    })),
  );
  const { inputs, conversations, warnings, incomplete, problem, tallies } = await readFit(sources, (scoreboard) =>
    judges.map(({ make, ports }) => make({ key, keys, scoreboard, ports })),
  );
  if (inputs.length > 1) placeInFiles(tallies, inputs);
  const judged = conversations.filter((conversation) => conversation.judged);
  const present = protocolsOf(suites).filter(({ name }) => judged.some(({ suite }) => suite === name));
  const paths = sources.map(({ path }) => path);
  for (const suite of paths.some(isPipe) ? [] : present) {
    const shown = (await suite.catalogue()).flatMap(({ id, statement }) =>
      (tallies[id]?.findings ?? []).slice(0, 1).map((finding) => ({ finding, statement })),
    );
    await addCaptureExcerpts(shown, suite, { paths, ports: port?.[suite.name] });
  }
  const unjudged = judged.length === 0 ? `there is nothing to judge: ${conversations[0]?.summary ?? ''}.` : undefined;
  const catalogue = await requirementsOf(present);
  return { catalogue, tallies, inputs, conversations, warnings, incomplete, problem: problem ?? unjudged };
}

async function playCaptures(
  suites: Suites,
  sources: Input[],
  against: string,
  { key, keys, port, interruption }: ReplayOptions,
  recording: Recording,
): Promise<ReportInput> {
  const [{ readSubject, supervise }, { playBack }] = await Promise.all([
    import('./drivers/supervision.js'),
    import('./traffic/playback.js'),
  ]);
  // On the command line, keys are those of the recording. The subject's are in its profile.
  const subject = await readSubject(suites, against, {});
  const { suite, profile, file } = subject;
  const offered = suite.protocol.playback;
  if (!offered) throw file.errorAt(['suite'], 'this suite cannot play a recording.');
  if (!offered.roles.includes(profile.role))
    throw file.errorAt(['role'], `a recording can be played to a ${offered.roles.join(' or ')} only.`);
  const { recorder } = await offered.load();
  // A reading has one scoreboard, and one transcript for all its recordings.
  const playbacks = new Map<Scoreboard, Playback<never>>();
  const { inputs, warnings, incomplete, problem } = await readFit(sources, (scoreboard) => {
    const options = { key, keys, scoreboard, ports: port?.[suite.name] ?? [] };
    const known = playbacks.get(scoreboard) ?? recorder(profile as never, options);
    playbacks.set(scoreboard, known);
    return [known.judge];
  });
  const playback = [...playbacks.values()].at(-1);
  if (problem !== undefined || !playback) return { catalogue: [], tallies: {}, inputs, warnings, problem };
  const catalogue = await suite.catalogue();
  const findings = await supervise(subject, [], interruption?.(), (signal) =>
    playBack(playback, { profile, catalogue, recording, signal }),
  );
  return { ...findings, catalogue, inputs, warnings, incomplete: [...incomplete, ...(findings.incomplete ?? [])] };
}

export async function replay(suites: Suites, paths: readonly string[], options: ReplayOptions): Promise<Report> {
  const { against, capture } = options;
  if (capture !== undefined) {
    if (against === undefined)
      throw new CannotJudge('--capture writes the traffic of --against. Name the files to read without a flag.');
    captureFormatOf(capture);
  }
  prepareReport(options);
  const expansion = await expand(paths, unlessCapture);
  const sources = expansion.inputs;
  const hashes = new Map(sources.map((source) => [source.path, startHashing(source)]));
  const recording = new Recording(capture);
  const endProgress = against === undefined ? options.progress?.(sources) : undefined;
  const found = await (against === undefined
    ? judgeCaptures(suites, sources, options).finally(endProgress)
    : playCaptures(suites, sources, against, options, recording));
  for (const input of found.inputs ?? []) input.sha256 = await hashes.get(input.path)?.();
  const fair = against === undefined ? fairToAltered(found, sources) : found;
  return finishReport(suites, withContainers(fair, expansion), options, against === undefined ? sources : recording);
}
