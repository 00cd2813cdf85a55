import { join } from 'node:path';
import { CannotJudge } from '../src/core/errors.js';
import { writeReports } from '../src/report/files.js';
import { buildReport, type Evidence, exitStatusOf, type Report } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { plain, shellWord } from '../src/report/text.js';
import type { Recording } from '../steps/recording.js';
import type { ReportFlags } from './flags.js';
import { TRAFFIC_SUITES } from './suites.js';

export function print(...lines: string[]): void {
  if (process.stdout.writable) process.stdout.write(`${lines.join('\n')}\n`);
}

/** The command that is running, without its secrets and its output folder. */
function ownCommand(): string {
  const words = process.argv.slice(2).flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const standIns: Record<string, string> = { '--key': '"$WIREPROOF_KEY"', '--password': '"$WIREPROOF_PASSWORD"' };
  const kept = words.flatMap((word, index) => {
    const before = words[index - 1] ?? '';
    return word === '--out' || before === '--out' ? [] : (standIns[before] ?? shellWord(word));
  });
  return ['npx', 'wireproof', ...kept].join(' ');
}

async function addEvidenceExcerpts({ requirements, evidence = [] }: Report, out: string): Promise<void> {
  for (const { path, port } of evidence) {
    const shown = requirements.filter(({ findings }) => findings[0]?.evidence === path);
    const suite = TRAFFIC_SUITES.find(({ name }) => shown[0]?.id.startsWith(`${name}.`));
    if (!suite) continue;
    const { addCaptureExcerpts } = await import('./capture-excerpts.js');
    const findings = shown.flatMap((result) => result.findings.slice(0, 1));
    await addCaptureExcerpts(findings, suite, {
      paths: [join(out, path)],
      port: { [suite.name]: [port] },
      exclusive: true,
    });
  }
}

/** Writes the reports. They need not come from a command. */
export async function publish(report: Report, out: string): Promise<void> {
  await addEvidenceExcerpts(report, out);
  writeReports(out, report);
}

export interface Conclusion extends Evidence {
  /** The traffic, if it was one exchange of our own. */
  recording?: Recording;
}

/** Writes the reports, prints the result with `say`, and sets the exit status. */
export async function conclude(evidence: Conclusion, { out, strict }: ReportFlags, say = print): Promise<void> {
  const { tallies, recording } = evidence;
  const findings = Object.values(tallies).flatMap((tally) => tally.findings);
  for (const finding of findings) finding.repeat ??= ownCommand();
  const saved = findings.length > 0 ? recording?.saveEvidence(out, tallies, 'traffic') : undefined;
  const report = buildReport({ ...(saved && { evidence: [saved] }), ...evidence, strict });
  await publish(report, out);
  const judgedAnything = report.requirements.some(({ checked }) => checked > 0);
  if (judgedAnything || report.conversations.length + report.warnings.length + report.crashes.length > 0)
    say(...reportLines(report));
  for (const { path } of report.evidence?.filter(({ holdsLogin }) => holdsLogin).slice(0, 1) ?? [])
    say(`Caution: evidence such as ${plain(join(out, path))} holds the login, with its password in the clear.`);
  say(`Report:  ${plain(join(out, 'report.html'))}, with report.json, junit.xml and summary.md`);
  process.exitCode = exitStatusOf(report);
  if (report.problem !== undefined) throw new CannotJudge(report.problem);
}

/** A signal that fires on Ctrl-C or a request to terminate. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(2) : controller.abort()));
  }
  return controller.signal;
}
