import { join } from 'node:path';
import { CannotJudge } from '../src/core/errors.js';
import { exitStatusOf, type Report } from '../src/report/report.js';
import { reportLines } from '../src/report/terminal.js';
import { plain, shellWord } from '../src/report/text.js';

/** The options of a use case that writes a report. */
export type WithFolder<Options> = Options & { out: string };

export function print(...lines: string[]): void {
  if (process.stdout.writable) process.stdout.write(`${lines.join('\n')}\n`);
}

/** The command that is running, without its secrets and its output folder. */
export function ownCommand(): string {
  const words = process.argv.slice(2).flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const standIns: Record<string, string> = { '--key': '"$WIREPROOF_KEY"', '--password': '"$WIREPROOF_PASSWORD"' };
  const kept = words.flatMap((word, index) => {
    const before = words[index - 1] ?? '';
    return word === '--out' || before === '--out' ? [] : (standIns[before] ?? shellWord(word));
  });
  return ['npx', 'wireproof', ...kept].join(' ');
}

/** Prints the result with `say`, and sets the exit status. */
export function show(report: Report, out: string, say = print): void {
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
