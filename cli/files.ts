// Finds the suite that a file belongs to.
import { isCapture, unreadableFormat } from '../src/capture/capture-file.js';
import { CannotJudge, suggest } from '../src/core/errors.js';
import { Input, isPipe } from '../src/input/octet-source.js';
import { shellWord } from '../src/report/text.js';
import type { FileSupport, KnownFile, Suite } from './suite.js';
import { SUITES } from './suites.js';

export interface Identified extends KnownFile {
  suite: Suite;
  support: FileSupport;
}

const KINDS = SUITES.flatMap(({ files }) => files?.kinds ?? []);

async function suiteOf(input: Input, kind: string | undefined): Promise<Suite> {
  if (kind !== undefined && !KINDS.includes(kind))
    throw new CannotJudge(`--as ${kind} is no kind of file. ${suggest(kind, KINDS)}`);
  const start = await input.start();
  if (isCapture(start))
    throw new CannotJudge(`${input.name} is a capture. To judge it: wireproof replay ${shellWord(input.path)}`);
  const suite = SUITES.find(({ files }) =>
    kind === undefined ? files?.recognises?.(start) : files?.kinds.includes(kind),
  );
  if (suite) return suite;
  const cause = start.length === 0 ? 'is empty' : unreadableFormat(start);
  throw new CannotJudge(
    cause === undefined
      ? `cannot tell what ${input.name} is. Say it with --as ${KINDS.join(' or --as ')}.`
      : `${input.name} ${cause}.`,
  );
}

/** Leaves only a pipe open, so that any number of files can be named. */
export async function identify(input: Input, as: string | undefined): Promise<Identified> {
  const kind = as?.toLowerCase();
  const again = !isPipe(input.path);
  try {
    const suite = await suiteOf(input, kind);
    if (!suite.files) throw new Error(`${suite.name} has no files`);
    return {
      suite,
      support: await suite.files.support(),
      input: again ? new Input(input.path) : input,
      kind: kind ?? suite.name,
    };
  } finally {
    if (again) await input.close();
  }
}
