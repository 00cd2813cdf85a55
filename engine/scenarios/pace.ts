// Scenarios in real time disturb each other once the processors are busy. So beyond a few, another one starts only while
// this machine has time to spare: many run side by side while they wait for timers, and few while they move traffic.
import { availableParallelism, cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

const SAMPLE_MS = 150;
/** The share of one core that has to be idle. */
const SPARE = 0.5;
/** So many may run however busy the machine is. */
const ALWAYS = availableParallelism() + 2;

function idleMs(): number {
  return cpus().reduce((sum, { times }) => sum + times.idle, 0);
}

export class Pace {
  private running = 0;
  private queue = Promise.resolve();

  async run<T>(work: () => Promise<T>): Promise<T> {
    await (this.queue = this.queue.then(() => this.admit()));
    try {
      return await work();
    } finally {
      this.running--;
    }
  }

  private async admit(): Promise<void> {
    while (this.running >= ALWAYS) {
      const [idle, time] = [idleMs(), performance.now()];
      await sleep(SAMPLE_MS);
      if ((idleMs() - idle) / (performance.now() - time) > SPARE) break;
    }
    this.running++;
  }
}
