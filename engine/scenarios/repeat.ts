// The command that shows a finding again. It works as it is printed, and leaves the report that it came from alone.
import { shellWord } from '../../src/report/text.js';
import { DEFAULT_SEED } from '../flags.js';
import type { RunParameters } from './parameters.js';

/** It does not follow `--out`, so that a report is the same wherever it is written. */
export const REPEAT_OUT = '--out reports/repeat';

export function repeatCommand(
  { seed = DEFAULT_SEED, profile, defect, strict, steps = [], invocation }: RunParameters,
  location: string,
): string {
  const words = [...(profile ? ['certify', profile.path] : ['run']), location].map((word) =>
    word.startsWith('-') ? `./${word}` : word,
  );
  const flags = [
    ...['--seed', String(seed)],
    ...(defect === undefined ? [] : ['--defect', defect]),
    ...steps.flatMap((path) => ['--steps', path]),
    ...(strict ? ['--strict'] : []),
  ];
  const { program = 'npx wireproof', keyFlags = [] } = invocation ?? {};
  return [program, ...[...words, ...flags].map(shellWord), ...keyFlags, REPEAT_OUT].join(' ');
}
