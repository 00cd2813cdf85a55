// Finds the suite that a file belongs to.
import { statSync } from 'node:fs';
import { startsLikeCapture } from '../src/capture/capture-file.js';
import { nameOf, STANDARD_INPUT } from '../src/capture/octet-source.js';
import { attempt, CannotJudge, suggest } from '../src/core/errors.js';
import { readStart } from '../src/core/text-file.js';
import type { FileReading, Suite } from './suite.js';
import { SUITES } from './suites.js';

/** A pipe can be read only once, so it cannot be looked into first. */
function isPipe(path: string): boolean {
  return path === STANDARD_INPUT || attempt(`cannot read ${path}`, () => statSync(path)).isFIFO();
}

export function mayBeCapture(path: string): boolean {
  return isPipe(path) || startsLikeCapture(attempt(`cannot read ${path}`, () => readStart(path, 4)));
}

export async function readFile(path: string, as: string | undefined): Promise<{ suite: Suite; reading: FileReading }> {
  if (!isPipe(path) && mayBeCapture(path))
    throw new CannotJudge(`${path} is a capture, or is packed. To judge a capture: wireproof replay ${path}`);
  const kind = as?.toLowerCase();
  const kinds: string[] = [];
  for (const suite of SUITES) {
    const support = await suite.files?.();
    if (!support) continue;
    kinds.push(...support.kinds);
    const reading = kind === undefined || support.kinds.includes(kind) ? support.read(path, kind) : undefined;
    if (reading) return { suite, reading };
  }
  if (kind !== undefined) throw new CannotJudge(`--as ${kind} is no kind of file. ${suggest(kind, kinds)}`);
  throw new CannotJudge(`cannot tell what ${nameOf(path)} is. Say it with --as ${kinds.join(' or --as ')}.`);
}
