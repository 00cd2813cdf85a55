// The command. Each subcommand loads its own code only when it runs.
import { Command, CommanderError } from 'commander';
import type { Suites } from '../engine/suite.js';
import { CannotJudge, causeOf, codeOf } from '../src/core/errors.js';
import { VERSION } from '../src/core/package.js';
import { redacted } from '../src/core/secrets.js';
import { oneLine, plain } from '../src/report/text.js';
import { defineCommands } from './commands.js';
import { keepSecretsOfCommandLine } from './invocation.js';
import { printAside } from './output.js';

/** The way out for every error. One may have several lines, but no name that the user gave begins a new one. */
function printError(text: string): void {
  const given = process.argv
    .slice(2)
    .flatMap((word) => word.split('/'))
    .filter((part) => part.includes('\n') && part.trim() !== '');
  printAside(plain(given.reduce((rest, word) => rest.replaceAll(word, () => oneLine(word)), redacted(text))));
}

/** Whatever hangs on a flag that is not known may be a key. */
function withoutFlagValue(text: string): string {
  return text.replace(
    /unknown option '(--(?:keys?|password)|--[a-z-]*|-[^'])([^]*)'/,
    (_, name: string, rest: string) => `unknown option '${name}${rest && '…'}'`,
  );
}

function complain(error: unknown): void {
  const unforeseen = 'this is a fault in wireproof, not in the subject';
  printError(`wireproof: ${error instanceof CannotJudge ? '' : `${unforeseen}: `}${causeOf(error)}`);
  if (process.env.WIREPROOF_DEBUG && error instanceof Error) printError(error.stack ?? '');
}

export async function main(suites: Suites): Promise<void> {
  keepSecretsOfCommandLine();
  // A reader that has seen enough closes the pipe. That must not change the verdict.
  process.stdout.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    complain(new CannotJudge(`cannot write the output: ${causeOf(error)}`));
    process.exit(2);
  });
  // Node.js would exit with 1, which means that the subject failed.
  process.on('uncaughtException', (error) => {
    complain(error);
    process.exit(2);
  });

  const program = new Command('wireproof')
    .description('Tells whether an implementation follows its specification, and shows the packet where it does not.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        printError(
          withoutFlagValue(text)
            .replace(/^error:/, 'wireproof:')
            .trimEnd(),
        ),
    })
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage()}` })
    .showHelpAfterError('Add --help to see what the command takes.')
    .addHelpText(
      'after',
      '\nExit status: 0 nothing failed; 1 the subject broke a requirement; 2 wireproof could not judge.',
    );
  defineCommands(program, suites);

  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) complain(error);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
