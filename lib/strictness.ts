import { CannotJudge } from '../src/core/errors.js';
import { shortfallOf } from '../src/report/digest.js';
import { fallsShort, type Report } from '../src/report/report.js';

export interface Strictness {
  /** Fail where it would warn. */
  strict?: boolean;
  /** Throw `CannotJudge` in place of a report that is incomplete and has no failure. */
  requireComplete?: boolean;
}

export function unlessShort(report: Report): Report {
  if (fallsShort(report)) throw new CannotJudge(shortfallOf(report));
  return report;
}
