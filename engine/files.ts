// The one path by which files are judged, for `check` and for the scenarios alike; and how a file finds its suite.
import { isCapture, unreadableFormat } from '../src/capture/capture-file.js';
import { CannotJudge, suggest } from '../src/core/errors.js';
import type { Scoreboard } from '../src/core/scoreboard.js';
import type { FileContext, FileSupport, KnownFile } from '../src/files/file-judge.js';
import type { Stray } from '../src/input/expansion.js';
import { type Input, isPipe } from '../src/input/octet-source.js';
import type { FileInput, Observation } from '../src/report/report.js';
import { shellWord } from '../src/report/text.js';
import { fairJudge } from './damaged-files.js';
import type { Suite, Suites } from './suite.js';

/** A file, with the suite that it belongs to. */
export interface SuiteFile extends KnownFile {
  suite: string;
  support: FileSupport;
}

/** Notes, checksums and signatures, as registries and collectors publish them beside their files. */
const COMPANION = /(^|[/\\])(readme|notes|licen[cs]e|(md5|sha\d*)sums)(\.\w+)?$|\.(md|md5|sha\d*|asc|sig)$/i;

/** Throws unless `kind` is among them. */
function kindsOf(suites: Suites, kind: string | undefined): string[] {
  const kinds = suites.flatMap(({ files }) => files?.kinds ?? []);
  if (kind !== undefined && !kinds.includes(kind))
    throw new CannotJudge(`--as ${kind} is no kind of file. ${suggest(kind, kinds)}`);
  return kinds;
}

async function suiteOf(suites: Suites, input: Input, kind: string | undefined): Promise<Suite> {
  const kinds = kindsOf(suites, kind);
  const start = await input.start();
  if (isCapture(start))
    throw new CannotJudge(`${input.name} is a capture. To judge it: wireproof replay ${shellWord(input.path)}`);
  const suite = suites.find(({ files }) =>
    kind === undefined ? files?.recognises?.(start) : files?.kinds.includes(kind),
  );
  if (input.damage && (!suite || start.length === 0))
    throw new CannotJudge(`${input.name} cannot be read: ${input.damage.message}.`);
  if (suite) return suite;
  for (const each of suites) if ((await each.files?.support())?.claims?.(start)) return each;
  const cause = start.length === 0 ? 'is empty' : unreadableFormat(start);
  throw new CannotJudge(
    cause === undefined
      ? `cannot tell what ${input.name} is. Say it with --as ${kinds.join(' or --as ')}.`
      : `${input.name} ${cause}.`,
  );
}

/** The sieve of `check`. A file that is not recognised may be a broken one, so passing it over matters. */
export async function unlessKnown(suites: Suites, input: Input, as: string | undefined): Promise<Stray | undefined> {
  kindsOf(suites, as?.toLowerCase());
  if (COMPANION.test(input.path)) return { reason: `${input.name} only accompanies the data`, matters: false };
  try {
    await suiteOf(suites, input, as?.toLowerCase());
    return undefined;
  } catch (error) {
    if (!(error instanceof CannotJudge)) throw error;
    return { reason: error.message.replace(/\.$/, ''), matters: true };
  }
}

/** Leaves only a pipe open, so that any number of files can be named. */
export async function identify(
  suites: Suites,
  input: Input,
  as: string | undefined,
): Promise<SuiteFile & { input: Input }> {
  const kind = as?.toLowerCase();
  const again = !isPipe(input.path);
  try {
    const suite = await suiteOf(suites, input, kind);
    if (!suite.files) throw new Error(`${suite.name} has no files`);
    return {
      suite: suite.name,
      support: await suite.files.support(),
      input: (again && input.again()) || input,
      kind: kind ?? suite.name,
    };
  } finally {
    if (again) await input.close();
  }
}

export interface JudgedFiles {
  /** In the order of the files. */
  inputs: FileInput[];
  observations: Observation[];
  /** What was not read. */
  incomplete: string[];
  /** Why a file could not be judged. */
  problem?: string;
}

/** @param suites names those of the files, in the order in which they judge. One may use what an earlier one has learnt. */
export async function judgeFiles(
  files: readonly SuiteFile[],
  suites: string[],
  scoreboard: Scoreboard,
  gaps = false,
): Promise<JudgedFiles> {
  const context: FileContext = { scoreboard, gaps, suites, observations: [] };
  const judged: JudgedFiles = { inputs: [], incomplete: [], observations: context.observations };
  for (const suite of suites) {
    const support = files.find((file) => file.suite === suite)?.support;
    if (!support) continue;
    const judge = fairJudge(support.judge(context), scoreboard);
    const named = files.filter((file) => file.suite === suite).map(({ input }) => input);
    for (const [index, file] of files.entries()) {
      if (file.suite !== suite) continue;
      const { refusal, unread = [], summary, counts } = await judge.check({ ...file, named });
      judged.inputs[index] = { path: file.input.path, kind: suite, counts, summary };
      judged.incomplete.push(...unread.map((part) => `${file.input.name}: ${part}`));
      if (refusal !== undefined) judged.problem ??= `${file.input.name}: ${refusal}.`;
    }
    judge.finish();
  }
  return judged;
}
