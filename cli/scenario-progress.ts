// Shows from the first moment how far a run has come. A terminal gets one line that is kept up to date, and a log gets a
// line at the start and, in real time, every so often.
import { isatty } from 'node:tty';
import { counted } from '../src/core/units.js';
import { print } from './output.js';
import { CLEAR_LINE } from './progress.js';

const REDRAW_MS = 1000;
const LOG_EVERY_MS = 15_000;
/** The part of a run after which its pace counts as much as the first guess does. */
const GUESS_WEIGHT = 0.1;

/** `guess` is for the whole run, and `passed` is its part for what is done. */
function secondsLeft(guess: number, passed: number, elapsed: number): number {
  return ((guess - passed) * (elapsed + GUESS_WEIGHT * guess)) / (passed + GUESS_WEIGHT * guess);
}

function roughly(seconds: number): string {
  return seconds < 100 ? `${Math.max(1, Math.round(seconds))} s` : `${Math.round(seconds / 60)} min`;
}

export class ScenarioProgress {
  done = 0;
  total = 0;
  private guess = 0;
  private passed = 0;
  private since = 0;
  private readonly onTerminal = isatty(2);
  private readonly timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly noun: string,
    realTime: boolean,
  ) {
    this.show();
    if (this.onTerminal || realTime)
      this.timer = setInterval(() => this.show(), this.onTerminal ? REDRAW_MS : LOG_EVERY_MS).unref();
  }

  readonly start = (total: number, seconds: number): void => {
    [this.total, this.guess, this.since] = [total, seconds, performance.now()];
    this.show();
  };

  /** Counts one as done, and prints what there is to say of it. */
  advance(lines: string[], seconds = this.guess / this.total): void {
    this.done++;
    this.passed += seconds;
    if (this.onTerminal) process.stderr.write(CLEAR_LINE);
    print(...lines);
    if (this.onTerminal) this.show();
  }

  readonly end = (): void => {
    clearInterval(this.timer);
    if (this.onTerminal) process.stderr.write(CLEAR_LINE);
  };

  private show(): void {
    const { done, total } = this;
    const left = secondsLeft(this.guess, this.passed, (performance.now() - this.since) / 1000);
    const line =
      total === 0
        ? `0 ${this.noun}s done. Reading the features, to tell the time left.`
        : `${done} of ${counted(total, this.noun)} done, about ${roughly(left)} left.`;
    if (this.onTerminal) process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    else print(line);
  }
}
