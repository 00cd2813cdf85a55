import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CannotJudge, causeOf, codeOf } from '../core/errors.js';
import { redactedOutput } from '../core/secrets.js';
import { ProcessFamily } from './process-family.js';
import { publicProgram } from './public-profile.js';

const OUTPUT_KEPT = 8192;
const STANDARD_OUTPUT_KEPT = 1024 * 1024;
const LINES_SHOWN = 20;
const GRACE_MS = 1000;

const running = new Set<SubjectProcess>();

/** The last resort, for any way in which this process ends. */
function killAll(): void {
  for (const subject of running) subject.signal('SIGKILL');
}

/** A subject that wireproof has started, without a shell. */
export class SubjectProcess {
  /** How it ended, unless we ended it. After a signal there is no status. */
  ending: { text: string; status: number | undefined } | undefined;
  /** It has ended, and all its output is in. */
  finished = false;
  private printed = '';
  private standardOutput = '';
  private stopping = false;
  private readonly closed: Promise<unknown>;

  private constructor(
    private readonly child: ChildProcess,
    private readonly family: ProcessFamily,
  ) {
    for (const stream of [child.stdout, child.stderr]) {
      stream
        ?.setEncoding('utf8')
        .on('data', (text: string) => (this.printed = (this.printed + text).slice(-2 * OUTPUT_KEPT)));
    }
    child.stdout?.on('data', (text: string) => {
      this.standardOutput = (this.standardOutput + text).slice(-STANDARD_OUTPUT_KEPT);
    });
    child.on('exit', (code, signal) => {
      if (!this.stopping)
        this.ending = {
          text: signal ? `was ended by ${signal}` : `exited with status ${code ?? 0}`,
          status: code ?? undefined,
        };
    });
    this.closed = new Promise((resolve) => child.on('close', resolve)).then(() => (this.finished = true));
    if (running.size === 0) process.on('exit', killAll);
    running.add(this);
  }

  static async start(
    command: readonly string[],
    folder: string,
    environment?: NodeJS.ProcessEnv,
  ): Promise<SubjectProcess> {
    const family = new ProcessFamily();
    const [program = '', ...args] = command;
    try {
      const child = family.spawn(program, args, folder, environment);
      await once(child, 'spawn');
      return new SubjectProcess(child, family);
    } catch (error) {
      const advice = /\s/.test(program) ? '. Write the program and each argument as an item of the list.' : '';
      // Node.js quotes the command in an error that has no cause of ours.
      const cause =
        error instanceof Error && causeOf(error) === error.message
          ? (codeOf(error) ?? 'it is not a command')
          : causeOf(error);
      throw new CannotJudge(`cannot start ${publicProgram(program)}: ${cause}${advice}`);
    }
  }

  /** The last lines that it printed. */
  get output(): string {
    const text = redactedOutput(this.printed);
    // The cut at the front may have left the end of a secret, which is no longer recognised.
    const sound = this.printed.length < 2 * OUTPUT_KEPT ? text : text.slice(text.length / 2);
    return sound.slice(-OUTPUT_KEPT).trim().split(/\r?\n/).slice(-LINES_SHOWN).join('\n');
  }

  /** Looks at the last MiB of standard output. What goes to standard error is a log, and no result. */
  hasPrinted(text: string): boolean {
    return this.standardOutput.includes(text);
  }

  signal(signal: NodeJS.Signals): void {
    this.family.signal(signal);
  }

  /** Waits until it has ended and all its output is in, or the time is up. */
  async awaitEnd(milliseconds: number): Promise<void> {
    const waiting = new AbortController();
    await Promise.race([this.closed, sleep(milliseconds, undefined, waiting).catch(() => undefined)]);
    waiting.abort();
  }

  /** Asks it to end, and kills it if it has not after a second. */
  async stop(): Promise<void> {
    if (!running.has(this)) return;
    this.stopping = true;
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      this.signal(signal);
      await this.awaitEnd(GRACE_MS);
    }
    // A daemon that left the group may still hold the pipes.
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
    running.delete(this);
    if (running.size === 0) process.off('exit', killAll);
  }
}
