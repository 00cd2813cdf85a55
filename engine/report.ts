// The last step of every use case that gives a verdict.
import { join } from 'node:path';
import { CannotJudge } from '../src/core/errors.js';
import { redacted } from '../src/core/secrets.js';
import type { Input } from '../src/input/octet-source.js';
import { buildReport } from '../src/report/build.js';
import { prepareFolder, writeReports } from '../src/report/files.js';
import type { EvidenceFile, Report, ReportInput } from '../src/report/report.js';
import { protocolsOf, type Suites } from './suite.js';
import { accusationsIn } from './traffic/evidence.js';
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
  for (const { path, port } of evidence.filter(({ copied }) => !copied)) {
    const shown = requirements.filter(({ findings }) => findings[0]?.evidence === path);
    const suite = protocolsOf(suites).find(({ name }) => shown[0]?.id.startsWith(`${name}.`));
    if (!suite) continue;
    const { addCaptureExcerpts } = await import('./traffic/capture-excerpts.js');
    const findings = shown.flatMap(({ findings: [finding], statement }) => (finding ? { finding, statement } : []));
    await addCaptureExcerpts(findings, suite, { paths: [join(out, path)], ports: [port], exclusive: true });
    for (const { finding } of findings) finding.excerpt = redacted(finding.excerpt);
  }
}

async function savedEvidence(
  suites: Suites,
  input: ReportInput,
  { out, strict }: ReportOptions,
  traffic: Recording | Input[] | undefined,
): Promise<EvidenceFile | undefined> {
  if (out === undefined || !traffic) return undefined;
  const accusations = accusationsIn(input.tallies, input.catalogue, strict);
  if (!Array.isArray(traffic))
    return accusations.length > 0 ? traffic.saveEvidence(out, accusations, 'traffic') : undefined;
  const { saveCaptureEvidence } = await import('./traffic/capture-evidence.js');
  try {
    return await saveCaptureEvidence(suites, input, traffic, out, accusations);
  } catch (error) {
    // The user has the captures, so the verdict can do without a copy of them.
    if (!(error instanceof CannotJudge)) throw error;
    (input.warnings ??= []).push(`There is no evidence file: ${error.message}`);
    return undefined;
  }
}

/** @param traffic becomes the evidence: the recording of one exchange of our own, or the captures that were read. */
export async function finishReport(
  suites: Suites,
  input: ReportInput,
  options: ReportOptions,
  traffic?: Recording | Input[],
): Promise<Report> {
  const { out, strict, requireComplete, command } = options;
  const findings = Object.values(input.tallies).flatMap((tally) => tally.findings);
  if (command !== undefined) for (const finding of findings) finding.repeat ??= command;
  if (out === undefined) return buildReport({ ...input, strict, requireComplete });
  const saved = await savedEvidence(suites, input, options, traffic);
  const report = buildReport({ ...(saved && { evidence: [saved] }), ...input, strict, requireComplete });
  await addEvidenceExcerpts(suites, report, out);
  writeReports(out, report);
  return report;
}
