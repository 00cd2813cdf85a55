import { captureFormatOf } from '../src/capture/capture-writer.js';
import { CannotJudge } from '../src/core/errors.js';
import { Ledger, type Tallies } from '../src/core/ledger.js';
import { Input } from '../src/input/octet-source.js';
import { prepareFolder } from '../src/report/json.js';
import type { CaptureInput, Evidence } from '../src/report/report.js';
import { readInto } from './captures.js';
import type { KeyFlags, PortFlags, ReportFlags } from './flags.js';
import { conclude } from './output.js';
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

async function judgeRecording(sources: Input[], flags: ReplayFlags): Promise<Evidence> {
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
  const catalogue = TRAFFIC_SUITES.filter(({ name }) => judged.some(({ suite }) => suite === name)).flatMap(
    ({ requirements }) => requirements,
  );
  const unjudged = judged.length === 0 ? `there is nothing to judge: ${conversations[0]?.summary ?? ''}.` : undefined;
  return { catalogue, tallies, inputs, conversations, warnings, problem: problem ?? unjudged };
}

async function playRecording(sources: Input[], profile: string, flags: ReplayFlags): Promise<Evidence> {
  const { readSubject, withSubject } = await import('./subject.js');
  // On the command line, keys are those of the recording. The subject's are in its profile.
  const { suite, subject } = await readSubject(profile, {});
  const rehearsal = subject.rehearse({ ...flags, ledger: new Ledger(), ports: flags.port?.[suite.name] ?? [] });
  const { inputs, warnings, problem } = await readInto(sources, () => [rehearsal.judge]);
  if (problem !== undefined) return { catalogue: [], tallies: {}, inputs, warnings, problem };
  return {
    ...(await withSubject(suite, subject, (signal) => rehearsal.play(signal, flags.capture))),
    inputs,
    warnings,
  };
}

export async function replay(paths: string[], flags: ReplayFlags): Promise<void> {
  if (flags.capture !== undefined) {
    if (flags.against === undefined)
      throw new CannotJudge('--capture writes the traffic of --against. Name the files to read without a flag.');
    captureFormatOf(flags.capture);
  }
  prepareFolder(flags.out);
  const sources = paths.map((path) => new Input(path));
  const { against } = flags;
  conclude(
    await (against === undefined
      ? withProgress(sources, () => judgeRecording(sources, flags))
      : playRecording(sources, against, flags)),
    flags,
  );
}
