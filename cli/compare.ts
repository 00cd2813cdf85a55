import { statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, CannotJudge } from '../src/core/errors.js';
import { counted } from '../src/core/units.js';
import { changesBetween } from '../src/report/comparison.js';
import { readReport } from '../src/report/schema.js';
import { plain } from '../src/report/text.js';
import { print } from './output.js';

const LABELS = { regression: 'WORSE ', lapse: 'LAPSED', improvement: 'better' };

function fileOf(path: string): string {
  return attempt(`cannot read ${path}`, () => statSync(path)).isDirectory() ? join(path, 'report.json') : path;
}

export function compare(baseline: string, current: string, { strict = false }: { strict?: boolean }): void {
  const [before, after] = [readReport(fileOf(baseline)), readReport(fileOf(current))];
  if (after.problem !== undefined) throw new CannotJudge(`${current} is of a run that did not end: ${after.problem}`);
  const known = new Set(before.requirements.filter(({ checked }) => checked > 0).map(({ id }) => id));
  if (!after.requirements.some(({ id, checked }) => checked > 0 && known.has(id)))
    throw new CannotJudge(`${baseline} and ${current} have exercised no requirement in common.`);
  const changes = changesBetween(before, after);
  const count = (kind: string): number => changes.filter((change) => change.kind === kind).length;
  print(
    ...changes.map(({ kind, what, was, is, detail }) =>
      plain(`${LABELS[kind]} ${what}: ${was} → ${is}${detail === undefined ? '' : `\n       ${detail}`}`),
    ),
    `${counted(count('regression'), 'regression')}, ${count('lapse')} no longer decided, ${count('improvement')} better.`,
  );
  process.exitCode = count('regression') + (strict ? count('lapse') : 0) > 0 ? 1 : 0;
}
