import { closest, distance } from 'fastest-levenshtein';

/** A fault of the usage, the input or the set-up. Its message is shown as it stands, and the exit status is 2. */
export class CannotJudge extends Error {}

/** The scenario needs something that this subject or this set-up does not offer. */
export class NotApplicable extends Error {}

/** The scenario did not get as far as the behaviour that it is about. */
export class Undecided extends Error {}

function nearest(word: string, choices: readonly string[]): string {
  const lowered = choices.map((choice) => choice.toLowerCase());
  return choices[lowered.indexOf(closest(word.toLowerCase(), lowered))] ?? '';
}

/** The choice of which `word` seems to be a misspelling. */
export function likelyWord(word: string, choices: readonly string[]): string | undefined {
  const best = nearest(word, choices);
  return distance(word.toLowerCase(), best.toLowerCase()) <= Math.max(2, best.length / 3) ? best : undefined;
}

/** The end of a message about a misspelt word: the likely word, or else all the choices if they are few. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return '';
  const likely = likelyWord(word, choices);
  if (likely !== undefined) return `Did you mean ${likely}?`;
  return choices.length <= 16 ? `Use one of: ${choices.join(', ')}.` : `The nearest is ${nearest(word, choices)}.`;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'that is not an address of this machine',
  ECONNREFUSED: 'nothing listens on that port',
  ENOTFOUND: 'the name does not resolve',
};

/** The `code` of a Node.js system error. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why something was thrown, in words for a user. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

/** Runs `action`, and turns what it throws into "`what`: cause". */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new CannotJudge(`${what}: ${causeOf(error)}`);
  }
}
