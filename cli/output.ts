import { CannotJudge } from '../src/core/errors.js';
import { writeJsonReport } from '../src/report/json.js';
import { buildReport, type Evidence, exitStatusOf } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { plain } from '../src/report/text.js';
import type { ReportFlags } from './flags.js';

export function print(...lines: string[]): void {
  if (process.stdout.writable) process.stdout.write(`${lines.join('\n')}\n`);
}

/** Writes the report, prints it with `say`, and sets the exit status. */
export function conclude(evidence: Evidence, { out, strict }: ReportFlags, say = print): void {
  const report = buildReport({ ...evidence, strict });
  const path = writeJsonReport(out, report);
  const judgedAnything = report.requirements.some(({ checked }) => checked > 0);
  if (judgedAnything || report.conversations.length + report.warnings.length + report.crashes.length > 0)
    say(...reportLines(report));
  say(`Report:  ${plain(path)}`);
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
