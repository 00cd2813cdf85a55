// The last step of every use case that gives a verdict.
import { join } from 'node:path';
import { redacted } from '../src/core/secrets.js';
import { buildReport } from '../src/report/build.js';
import { prepareFolder, writeReports } from '../src/report/files.js';
import type { Report, ReportInput } from '../src/report/report.js';
import { protocolsOf, type Suites } from './suite.js';
import type { Recording } from './traffic/recording.js';

export interface ReportOptions {
  /** The folder for the reports and the evidence. Without it nothing is written. */
  out?: string;
  strict?: boolean;
  requireComplete?: boolean;
  /** The command that repeats a finding which has none of its own. */
  command?: string;
}

/** To be called before the work, so that a long run does not end at a folder that cannot be written. */
export function prepareReport({ out }: ReportOptions): void {
  if (out !== undefined) prepareFolder(out);
}

async function addEvidenceExcerpts(
  suites: Suites,
  { requirements, evidence = [] }: Report,
  out: string,
): Promise<void> {
  for (const { path, port } of evidence) {
    const shown = requirements.filter(({ findings }) => findings[0]?.evidence === path);
    const suite = protocolsOf(suites).find(({ name }) => shown[0]?.id.startsWith(`${name}.`));
    if (!suite) continue;
    const { addCaptureExcerpts } = await import('./traffic/capture-excerpts.js');
    const findings = shown.flatMap(({ findings: [finding], statement }) => (finding ? { finding, statement } : []));
    await addCaptureExcerpts(findings, suite, { paths: [join(out, path)], ports: [port], exclusive: true });
    for (const { finding } of findings) finding.excerpt = redacted(finding.excerpt);
  }
}

/** @param recording is the traffic, if that was one exchange of our own. It becomes the evidence of any finding. */
export async function finishReport(
  suites: Suites,
  input: ReportInput,
  { out, strict, requireComplete, command }: ReportOptions,
  recording?: Recording,
): Promise<Report> {
  const findings = Object.values(input.tallies).flatMap((tally) => tally.findings);
  if (command !== undefined) for (const finding of findings) finding.repeat ??= command;
  if (out === undefined) return buildReport({ ...input, strict, requireComplete });
  const saved = findings.length > 0 ? recording?.saveEvidence(out, input.tallies, 'traffic') : undefined;
  const report = buildReport({ ...(saved && { evidence: [saved] }), ...input, strict, requireComplete });
  await addEvidenceExcerpts(suites, report, out);
  writeReports(out, report);
  return report;
}
