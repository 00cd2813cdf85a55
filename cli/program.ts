// The command. Each subcommand loads its own code only when it runs.
import { Command, CommanderError } from 'commander';
import type { Suites } from '../engine/suite.js';
import { CannotJudge, causeOf, codeOf } from '../src/core/errors.js';
import { VERSION } from '../src/core/package.js';
import { plain } from '../src/report/text.js';
import { defineCommands } from './commands.js';

function complain(error: unknown): void {
  const unforeseen = 'this is a fault in wireproof, not in the subject';
  process.stderr.write(plain(`wireproof: ${error instanceof CannotJudge ? '' : `${unforeseen}: `}${causeOf(error)}\n`));
  if (process.env.WIREPROOF_DEBUG && error instanceof Error) process.stderr.write(`${error.stack ?? ''}\n`);
}

export async function main(suites: Suites): Promise<void> {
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
    .configureOutput({ outputError: (text, write) => write(plain(text.replace(/^error:/, 'wireproof:'))) })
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
