// What all forms of a report say in the same words.
import type { Finding, MarkedOctets } from '../core/finding.js';
import { isChecked, OWN_EXPECTATIONS } from '../core/requirements.js';
import { counted } from '../core/units.js';
import { type Verdict, VERDICTS } from '../core/verdicts.js';
import { failsTheRun, type Report, type RequirementResult, type ScenarioResult } from './report.js';

export function placeOf({ frame, inFile, path, offset, line, role, address }: Finding): string {
  if (path !== undefined && line !== undefined) return `${path}:${line}`;
  if (path !== undefined) return `${path}${offset === undefined ? '' : `, offset ${offset}`}`;
  const place = frame === undefined ? '' : `frame ${frame}${inFile ? ` (${inFile.frame} of ${inFile.path})` : ''}, `;
  return `${place}${role}${address ? ` ${address}` : ''}`;
}

export function findingLine(finding: Finding): string {
  return `${placeOf(finding)}: ${finding.message}`;
}

export function citation({
  id,
  document,
  section,
  level,
}: Pick<RequirementResult, 'id' | 'document' | 'section' | 'level'>): string {
  return id === OWN_EXPECTATIONS.id ? 'your own, and of no specification' : `${document} §${section}, ${level}`;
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

export function verdictText({ verdict, completeness }: Report): string {
  return completeness.complete ? verdict : `${verdict}, INCOMPLETE`;
}

export function shortfallOf({ completeness }: Report): string {
  return `the result is INCOMPLETE, and has to be complete: ${completeness.reasons.slice(0, 5).join('; ')}.`;
}

/** Scenarios are counted and shown by the verdict on their own topic, so that one fault does not colour them all. */
export function onTopic(result: ScenarioResult): ScenarioResult {
  const { topicVerdict, topicReason, otherFaults } = result;
  if (!otherFaults) return result;
  const reason = [topicReason, `another fault was seen during it: ${otherFaults.join(', ')}`]
    .filter(Boolean)
    .join('; ');
  return { ...result, verdict: topicVerdict, reason };
}

/** The failures that a reader has to tell apart: one for each requirement, and one for each way to crash. */
export function faultsText(report: Report): string | undefined {
  const faults =
    report.requirements.filter(failsTheRun).length + new Set(report.crashes.map(({ ending }) => ending)).size;
  return faults > 0 ? counted(faults, 'distinct fault') : undefined;
}

/** What the plain counts of the verdicts leave out. Each figure in it is a part of one of them. */
export function coverageText({ requirements }: Report): string {
  const among = (...verdicts: Verdict[]): RequirementResult[] =>
    requirements.filter(({ verdict }) => verdicts.includes(verdict));
  const known = among('fail').filter(({ knownFailure }) => knownFailure !== undefined).length;
  const mended = among('pass').filter(failsTheRun).length;
  const unchecked = among('not-exercised').filter((result) => !isChecked(result)).length;
  const decided = among('pass', 'warn', 'fail').length;
  return [
    decided === 0
      ? 'No requirement came to a verdict.'
      : `${decided} of ${counted(requirements.length, 'requirement')} came to a verdict.`,
    ...(known > 0 ? [`Of those that fail, the profile lists ${known} as known.`] : []),
    ...(mended > 0
      ? [`Of those that pass, the profile still lists ${mended} as known failures, and each counts as a fault.`]
      : []),
    ...(unchecked > 0 ? [`Of those not exercised, wireproof has no check for ${unchecked}, and says why.`] : []),
  ].join(' ');
}

export function scenarioOf({ location }: Finding, { scenarios }: Report): ScenarioResult | undefined {
  return scenarios.find((each) => each.location === location);
}

/** The first marked octets, in brackets among their neighbours. */
export function octetsLine({ start, hex, marks: [mark] }: MarkedOctets): string | undefined {
  const pairs = /^[0-9a-f]*$/.test(hex) ? hex.match(/../g) : null;
  if (!mark || !pairs) return undefined;
  const [from, to] = [mark.offset - start, mark.offset - start + Math.min(mark.length, 16)];
  const marked = `[${pairs.slice(from, to).join(' ')}${mark.length > 16 ? ' …' : ''}]`;
  const around = [
    ...pairs.slice(Math.max(0, from - 4), from),
    marked,
    ...(mark.length > 16 ? [] : pairs.slice(to, to + 4)),
  ];
  return `${around.join(' ')}  (${mark.name}, at offset ${mark.offset})`;
}
