import { captureFormatOf } from '../src/capture/capture-writer.js';
import { CannotJudge } from '../src/core/errors.js';
import { Ledger, type Tallies } from '../src/core/ledger.js';
import { startHashing } from '../src/input/file-hash.js';
import { Input, isPipe } from '../src/input/octet-source.js';
import { prepareFolder } from '../src/report/files.js';
import type { CaptureInput, Evidence } from '../src/report/report.js';
import { Recording } from '../steps/recording.js';
import { addCaptureExcerpts } from './capture-excerpts.js';
import { readInto } from './captures.js';
import type { KeyFlags, PortFlags, ReportFlags } from './flags.js';
import { conclude, type Conclusion } from './output.js';
import { withProgress } from './progress.js';
import { TRAFFIC_SUITES } from './suites.js';

export interface ReplayFlags extends ReportFlags, KeyFlags, PortFlags {
  against?: string;
  capture?: string;
}

function placeInFiles(tallies: Tallies, inputs: CaptureInput[]): void {
  for (const finding of Object.values(tallies).flatMap(({ findings }) => findings)) {
    const { frame = 0 } = finding;
    const input = inputs.findLast(({ firstFrame }) => firstFrame <= frame);
    if (input) finding.inFile = { path: input.path, frame: frame - input.firstFrame + 1 };
  }
}

async function judgeRecording(sources: Input[], flags: KeyFlags & PortFlags): Promise<Evidence> {
  const ledger = new Ledger();
  const suites = await Promise.all(
    TRAFFIC_SUITES.map(async ({ name, traffic }) => ({
      ports: flags.port?.[name] ?? [],
      support: await traffic.captures(),
    })),
  );
  const { inputs, conversations, warnings, problem } = await readInto(sources, () =>
    suites.map(({ support, ports }) => support.judge({ ...flags, ledger, ports })),
  );
  const tallies = ledger.tallies();
  if (inputs.length > 1) placeInFiles(tallies, inputs);
  const judged = conversations.filter((conversation) => conversation.judged);
  const present = TRAFFIC_SUITES.filter(({ name }) => judged.some(({ suite }) => suite === name));
  const catalogue = present.flatMap(({ requirements }) => requirements);
  const paths = sources.map(({ path }) => path);
  for (const suite of paths.some(isPipe) ? [] : present) {
    const shown = suite.requirements.flatMap(({ id }) => tallies[id]?.findings.slice(0, 1) ?? []);
    await addCaptureExcerpts(shown, suite, { paths, port: flags.port });
  }
  const unjudged = judged.length === 0 ? `there is nothing to judge: ${conversations[0]?.summary ?? ''}.` : undefined;
  return { catalogue, tallies, inputs, conversations, warnings, problem: problem ?? unjudged };
}

async function playRecording(sources: Input[], profile: string, flags: ReplayFlags): Promise<Conclusion> {
  const { readSubject, withSubject } = await import('./subject.js');
  // On the command line, keys are those of the recording. The subject's are in its profile.
  const named = await readSubject(profile, {});
  const { suite, subject } = named;
  const rehearsal = subject.rehearse({ ...flags, ledger: new Ledger(), ports: flags.port?.[suite.name] ?? [] });
  const { inputs, warnings, problem } = await readInto(sources, () => [rehearsal.judge]);
  if (problem !== undefined) return { catalogue: [], tallies: {}, inputs, warnings, problem };
  const recording = new Recording(flags.capture);
  return {
    ...(await withSubject(named, (signal) => rehearsal.play(signal, recording))),
    recording,
    inputs,
    warnings,
  };
}

async function withHashes(
  paths: readonly string[],
  read: (sources: Input[]) => Promise<Conclusion>,
): Promise<Conclusion> {
  const sources = paths.map((path) => new Input(path));
  const hashes = new Map(sources.map((source) => [source.path, startHashing(source)]));
  const evidence = await read(sources);
  for (const input of evidence.inputs ?? []) input.sha256 = await hashes.get(input.path)?.();
  return evidence;
}

export function judgeCaptures(paths: readonly string[], flags: KeyFlags & PortFlags): Promise<Evidence> {
  return withHashes(paths, (sources) => withProgress(sources, () => judgeRecording(sources, flags)));
}

export async function replay(paths: string[], flags: ReplayFlags): Promise<void> {
  if (flags.capture !== undefined) {
    if (flags.against === undefined)
      throw new CannotJudge('--capture writes the traffic of --against. Name the files to read without a flag.');
    captureFormatOf(flags.capture);
  }
  prepareFolder(flags.out);
  const { against } = flags;
  const evidence = await (against === undefined
    ? judgeCaptures(paths, flags)
    : withHashes(paths, (sources) => playRecording(sources, against, flags)));
  await conclude(evidence, flags);
}
