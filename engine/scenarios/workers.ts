// A worker is a process that takes one order at a time. If it is killed, that order is lost and no other: its subjects
// are ended, and the next order gets a new process.
import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../../src/core/errors.js';
import { keepSecret, keptSecrets, type Secret } from '../../src/core/secrets.js';
import { CLAN_VARIABLE, killClan } from '../../src/live/process-family.js';

const GRACE_MS = 2000;
/** Ctrl-C reaches the workers as well as the runner, which needs a moment to notice. */
const INTERRUPTION_MS = 250;

/** `problem`: the work threw. `lost`: the process ended. */
export type Answer<Outcome> = { outcome: Outcome } | { problem: string } | { lost: string };

export class Worker<Order, Outcome> {
  private running: { child: ChildProcess; ended: Promise<string> } | undefined;

  /** @param module calls `takeOrders`. */
  constructor(private readonly module: URL) {}

  async ask(order: Order): Promise<Answer<Outcome>> {
    const { child, ended } = (this.running ??= this.start());
    const answer = await Promise.race([
      new Promise<Answer<Outcome>>((resolve) => child.once('message', resolve).send({ order, secrets: keptSecrets() })),
      ended.then((lost) => ({ lost })),
    ]);
    if ('lost' in answer) await sleep(INTERRUPTION_MS);
    if ('problem' in answer) await this.end();
    return answer;
  }

  async end(): Promise<void> {
    if (!this.running) return;
    const { child, ended } = this.running;
    child.kill();
    const insist = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
    await ended;
    clearTimeout(insist);
  }

  private start(): { child: ChildProcess; ended: Promise<string> } {
    const clan = randomUUID();
    const child = fork(this.module, {
      env: { ...process.env, [CLAN_VARIABLE]: clan },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    const ending = new Promise<string>((resolve) => {
      child.on('exit', (code, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${code ?? 0}`),
      );
      // Any other error is that of an order for a process which is just ending.
      child.on('error', (error) => child.pid === undefined && resolve(`could not start: ${causeOf(error)}`));
    });
    const ended = ending.then((text) => {
      this.running = undefined;
      killClan(clan);
      return `the worker process ${text}`;
    });
    return { child, ended };
  }
}

/** Has each worker take the next of `items` until none is left, or `signal` fires. */
export async function shareOut<W, T>(
  workers: readonly W[],
  items: Iterator<T, unknown>,
  signal: AbortSignal | undefined,
  work: (worker: W, item: T) => Promise<void>,
): Promise<void> {
  await Promise.all(
    workers.map(async (worker) => {
      for (let next = items.next(); !next.done && !signal?.aborted; next = items.next()) await work(worker, next.value);
    }),
  );
}

/** The worker's side. */
export function takeOrders(work: (order: never) => Promise<unknown>): void {
  const refuse = (error: unknown): void => void process.send?.({ problem: causeOf(error) });
  process.on('message', (message) => {
    const { order, secrets } = message as { order: never; secrets: Secret[] };
    keepSecret(...secrets);
    work(order).then((outcome) => process.send?.({ outcome }), refuse);
  });
  process.on('uncaughtException', refuse);
  for (const event of ['disconnect', 'error']) process.on(event, () => process.exit(1));
}
