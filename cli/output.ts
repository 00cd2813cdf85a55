import { join } from 'node:path';
import { CannotJudge } from '../src/core/errors.js';
import { shortfallOf } from '../src/report/digest.js';
import { exitStatusOf, fallsShort, type Report } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { inert, oneLine } from '../src/report/text.js';

/** The options of a use case that writes a report. */
export type WithFolder<Options> = Options & { out: string };

export function print(...lines: string[]): void {
  if (process.stdout.writable) process.stdout.write(`${inert(lines.join('\n'))}\n`);
}

export function printAside(...lines: string[]): void {
  process.stderr.write(`${inert(lines.join('\n'))}\n`);
}

/** Prints the result with `say`, and sets the exit status. */
export function show(report: Report, out: string, say = print): void {
  const judgedAnything = report.requirements.some(({ checked }) => checked > 0);
  if (judgedAnything || report.conversations.length + report.warnings.length + report.crashes.length > 0)
    say(...reportLines(report));
  for (const { path } of report.evidence?.filter(({ copied }) => copied) ?? [])
    say(`Evidence: ${oneLine(join(out, path))}, copied from the capture with any other traffic in it`);
  for (const { path } of report.evidence?.filter(({ holdsLogin }) => holdsLogin).slice(0, 1) ?? [])
    say(`Caution: evidence such as ${oneLine(join(out, path))} holds the login, with its password in the clear.`);
  say(`Report:  ${oneLine(join(out, 'report.html'))}, with report.json, junit.xml and summary.md`);
  process.exitCode = exitStatusOf(report);
  if (report.problem !== undefined) throw new CannotJudge(report.problem);
  if (fallsShort(report)) throw new CannotJudge(shortfallOf(report));
}

/** A signal that fires on Ctrl-C or a request to terminate. A second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(2) : controller.abort()));
  }
  return controller.signal;
}
