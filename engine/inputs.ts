// What `replay`, `check` and `decode` make of folders, archives and their damage.
import { isCapture, unreadableFormat, whatItIs } from '../src/capture/capture-file.js';
import type { Tallies } from '../src/core/scoreboard.js';
import type { Expansion, Stray } from '../src/input/expansion.js';
import type { Input } from '../src/input/octet-source.js';
import type { ReportInput } from '../src/report/report.js';

const NAMED_LIKE_A_CAPTURE = /\.(p?cap|pcapng)\d*(\.(gz|bz2|xz|zst|lz4))?$/i;

/** The sieve of `replay`. */
export async function unlessCapture(input: Input): Promise<Stray | undefined> {
  const start = await input.start(4);
  if (isCapture(start)) return undefined;
  if (input.damage) return { reason: `${input.name} cannot be read: ${input.damage.message}`, matters: true };
  // A recorder that is stopped just after it has changed files leaves an empty one.
  const matters = start.length > 0 && (unreadableFormat(start) !== undefined || NAMED_LIKE_A_CAPTURE.test(input.path));
  return { reason: `${input.name} ${whatItIs(start)}`, matters };
}

export function doubtOn({ name }: Pick<Input, 'name'>): string {
  return `the container of ${name} is damaged, and the fault that was seen may come from that`;
}

function withoutFaults(tallies: Tallies, doubt: string): Tallies {
  return Object.fromEntries(
    Object.entries(tallies).map(([id, tally]) => [
      id,
      tally.broken > 0 ? { ...tally, broken: 0, weak: 0, findings: [], doubt } : tally,
    ]),
  );
}

/** To be called once the inputs have been read. */
export function warningsOf({ inputs, warnings }: Expansion, others: string[] = []): string[] {
  return [...new Set([...warnings, ...inputs.flatMap((input) => input.warnings), ...others])];
}

export function lossesOf({ inputs, losses }: Expansion): string[] {
  return [...losses, ...inputs.flatMap(({ condition }) => condition.losses)];
}

/** Adds what was wrong with the containers. */
export function withContainers(found: ReportInput, expansion: Expansion): ReportInput {
  return {
    ...found,
    warnings: warningsOf(expansion, found.warnings),
    incomplete: [...new Set([...lossesOf(expansion), ...(found.incomplete ?? [])])],
  };
}

/** One altered frame can mislead a judge about any other, so no fault in such a recording is certain. */
export function fairToAltered(found: ReportInput, inputs: readonly Input[]): ReportInput {
  const altered = inputs.find(({ condition }) => condition.altered);
  return altered ? { ...found, tallies: withoutFaults(found.tallies, doubtOn(altered)) } : found;
}
