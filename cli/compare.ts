import type { ReportOptions } from '../engine/report.js';
import { CannotJudge } from '../src/core/errors.js';
import { counted } from '../src/core/units.js';
import { changesBetween } from '../src/report/comparison.js';
import { shortfallOf } from '../src/report/digest.js';
import { readReport } from '../src/report/schema.js';
import { oneLine } from '../src/report/text.js';
import { print } from './output.js';

const LABELS = { regression: 'WORSE ', lapse: 'LAPSED', improvement: 'better' };

export function compare(baseline: string, current: string, { strict, requireComplete }: ReportOptions): void {
  const [before, after] = [readReport(baseline), readReport(current)];
  if (after.problem !== undefined) throw new CannotJudge(`${current} is of a run that did not end: ${after.problem}`);
  const known = new Set(before.requirements.filter(({ checked }) => checked > 0).map(({ id }) => id));
  if (!after.requirements.some(({ id, checked }) => checked > 0 && known.has(id)))
    throw new CannotJudge(`${baseline} and ${current} have exercised no requirement in common.`);
  const changes = changesBetween(before, after);
  const count = (kind: string): number => changes.filter((change) => change.kind === kind).length;
  print(
    ...changes.flatMap(({ kind, what, was, is, detail }) =>
      [`${LABELS[kind]} ${what}: ${was} → ${is}`, ...(detail === undefined ? [] : [`       ${detail}`])].map(oneLine),
    ),
    `${counted(count('regression'), 'regression')}, ${count('lapse')} no longer decided, ${count('improvement')} better.`,
    ...after.completeness.reasons.map((reason) => oneLine(`INCOMPLETE ${current}: ${reason}`)),
  );
  process.exitCode = count('regression') + (strict ? count('lapse') : 0) > 0 ? 1 : 0;
  if (requireComplete && process.exitCode === 0 && !after.completeness.complete)
    throw new CannotJudge(shortfallOf(after));
}
