// The evidence of `replay`: the frames of the captures as they were recorded, with each finding as a comment. It takes
// one more reading, which only a failure is worth. The frames keep the numbers that they have in the report, unless a
// finding lies past the size limit. Then only those around the findings are copied.
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { readCaptureFile } from '../../src/capture/capture-file.js';
import { FrameCopier } from '../../src/capture/frame-copier.js';
import type { Frame } from '../../src/capture/frame.js';
import { Scoreboard } from '../../src/core/scoreboard.js';
import { type Input, isPipe } from '../../src/input/octet-source.js';
import type { EvidenceFile, ReportInput } from '../../src/report/report.js';
import { protocolsOf, type Suites } from '../suite.js';
import { type Accusation, clearEvidence, commentOn, draftIn, keepDraft } from './evidence.js';

const NAME = 'replay';
const SIZE_LIMIT = 64 * 1024 * 1024;
const [FRAMES_BEFORE, FRAMES_AFTER] = [100, 30];

/** Copies what it likes of a frame, or of a record that is none. Returns whether it wants more. */
type Selector = (copier: FrameCopier, number: number, frame?: Frame) => boolean;

/** A file that has been judged, and the number of its first frame in the report. */
interface Part {
  source: Input;
  firstFrame: number;
}

/** Returns the number of frames in the copy. */
async function copy(parts: readonly Part[], file: string, select: Selector): Promise<number> {
  const copier = new FrameCopier(file);
  let wanted = true;
  try {
    for (const { source, firstFrame } of parts) {
      const input = (wanted as boolean) && source.again();
      let number = firstFrame;
      const take = (frame?: Frame): void => void (wanted &&= select(copier, number++, frame));
      if (input) await readCaptureFile(input, { frame: take, numberedRecord: take }, () => wanted);
    }
  } finally {
    copier.close();
  }
  return copier.frames;
}

/** A finding that is about no one frame stands on the first. */
function byFrame(accusations: readonly Accusation[]): Map<number, Accusation[]> {
  const marked = new Map<number, Accusation[]>();
  for (const accusation of accusations) {
    const frame = Math.max(1, accusation.finding.frame ?? 1);
    marked.set(frame, [...(marked.get(frame) ?? []), accusation]);
  }
  return marked;
}

function aroundFindings(marked: Map<number, Accusation[]>, sizeLimit: number): Selector {
  const ahead = [...marked.keys()].sort((a, b) => b - a);
  let previous = 0;
  return (copier, number, frame) => {
    while ((ahead.at(-1) ?? Infinity) + FRAMES_AFTER < number) ahead.pop();
    const near = (ahead.at(-1) ?? Infinity) - FRAMES_BEFORE <= number && copier.size < sizeLimit;
    if (frame && (near || marked.has(number))) {
      const place = `frame ${number} of the capture`;
      const comments = marked.get(number)?.map((accusation) => commentOn(accusation, place));
      copier.copy(frame, comments ?? (number > previous + 1 ? [`Frames are left out. This is ${place}.`] : []));
      previous = number;
    }
    return ahead.length > 0;
  };
}

async function holdsLogin(suites: Suites, { conversations = [] }: ReportInput): Promise<boolean> {
  for (const { name, protocol } of protocolsOf(suites)) {
    if (!conversations.some(({ suite }) => suite === name)) continue;
    if ((await protocol.judge())({ scoreboard: new Scoreboard(), ports: [] }).showsLogin) return true;
  }
  return false;
}

export async function saveCaptureEvidence(
  suites: Suites,
  found: ReportInput,
  sources: readonly Input[],
  out: string,
  accusations: readonly Accusation[],
  sizeLimit = SIZE_LIMIT,
): Promise<EvidenceFile | undefined> {
  const paths = sources.map(({ path }) => path);
  const isInput = (file: string): boolean =>
    paths.some((path) => existsSync(path) && realpathSync(path) === realpathSync(file));
  clearEvidence(out, (file) => basename(file).startsWith(`${NAME}-`) && !isInput(file));
  if (!accusations.some(({ fails }) => fails) || paths.some(isPipe)) return undefined;

  const parts = (found.inputs ?? []).flatMap((input) => {
    const source = sources.find(({ path }) => path === input.path);
    return source && 'firstFrame' in input && input.counts.frames > 0 ? { source, firstFrame: input.firstFrame } : [];
  });
  const marked = byFrame(accusations);
  const draft = draftIn(out);
  let complete = true as boolean;
  try {
    let frames = await copy(parts, draft, (copier, number, frame) => {
      if (copier.size >= sizeLimit) return (complete = false);
      const comments = marked.get(number)?.map((accusation) => commentOn(accusation));
      if (frame) copier.copy(frame, comments);
      else copier.skip();
      return true;
    });
    const renumbered = !complete && Math.max(...marked.keys()) > frames;
    if (renumbered) frames = await copy(parts, draft, aroundFindings(marked, sizeLimit));
    const path = keepDraft(out, NAME, paths.join('\n'), accusations);
    const login = await holdsLogin(suites, found);
    return { path, port: 0, frames, complete, holdsLogin: login, copied: true, ...(renumbered && { renumbered }) };
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}
