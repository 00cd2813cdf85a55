// What all forms of a report say in the same words.
import type { Finding } from '../core/finding.js';
import { isChecked } from '../core/requirements.js';
import { type Verdict, VERDICTS } from '../core/verdicts.js';
import { failsTheRun, type Report, type RequirementResult } from './report.js';

export function placeOf({ frame, inFile, path, offset, line, role, address }: Finding): string {
  if (path !== undefined && line !== undefined) return `${path}:${line}`;
  if (path !== undefined) return `${path}${offset === undefined ? '' : `, offset ${offset}`}`;
  const place = frame === undefined ? '' : `frame ${frame}${inFile ? ` (${inFile.frame} of ${inFile.path})` : ''}, `;
  return `${place}${role}${address ? ` ${address}` : ''}`;
}

export function findingLine(finding: Finding): string {
  return `${placeOf(finding)}: ${finding.message}`;
}

export function citation({ document, section, level }: RequirementResult): string {
  return `${document} §${section}, ${level}`;
}

export const NOW_PASSES = 'It passes now. Take it off knownFailures in the profile.';

/** Those with a finding, or listed as known failures in vain. The gravest come first. */
export function accusedOf({ requirements }: Report): RequirementResult[] {
  const accused = requirements.filter((result) => result.totalFindings > 0 || failsTheRun(result));
  const rank = (result: RequirementResult): number => (failsTheRun(result) ? 0 : result.verdict === 'fail' ? 1 : 2);
  return accused.sort((a, b) => rank(a) - rank(b));
}

/** The verdicts that occur, from the gravest to the least. */
export function countsOf(results: readonly { verdict: Verdict }[]): { verdict: Verdict; count: number }[] {
  return VERDICTS.map((verdict) => ({
    verdict,
    count: results.filter((result) => result.verdict === verdict).length,
  })).filter(({ count }) => count > 0);
}

export function countsText(results: readonly { verdict: Verdict }[]): string {
  return countsOf(results)
    .map(({ verdict, count }) => `${count} ${verdict}`)
    .join(', ');
}

/** Of the requirements that have a check and apply to the subject, those that the run came to a verdict on. */
export function coverageOf(requirements: readonly RequirementResult[]): { decided: number; applicable: number } {
  const applicable = requirements.filter((result) => isChecked(result) && result.verdict !== 'not-applicable');
  const decided = applicable.filter(({ verdict }) => ['pass', 'warn', 'fail'].includes(verdict));
  return { decided: decided.length, applicable: applicable.length };
}

export function coverageText({ requirements }: Report): string {
  const { decided, applicable } = coverageOf(requirements);
  if (applicable === 0) return 'No requirement was exercised.';
  const checkable = requirements.filter(isChecked).length;
  return [
    `${decided} of the ${applicable} requirements that apply and can be checked (${Math.floor((100 * decided) / applicable)}%) came to a verdict.`,
    ...(checkable > applicable ? [`${checkable - applicable} more do not apply.`] : []),
    ...(requirements.length > checkable ? [`${requirements.length - checkable} have no check, and say why.`] : []),
  ].join(' ');
}
