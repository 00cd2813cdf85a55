// Ends a worker whose mutant has used up its processor time. It is a thread of its own, since the mutant may never yield.
// The time on the clock would not do: on a busy machine a harmless mutant would pass for one that hangs.
import { setInterval } from 'node:timers';
import { isMainThread, Worker, workerData } from 'node:worker_threads';

/** Milliseconds that this process has used. */
export function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const deadline = isMainThread ? new Float64Array(new SharedArrayBuffer(8)).fill(Infinity) : workerData;
if (isMainThread) new Worker(new URL(import.meta.url), { workerData: deadline }).unref();
else setInterval(() => processorTime() > deadline[0] && process.kill(process.pid, 'SIGKILL'), 200);

export function allow(milliseconds) {
  deadline[0] = processorTime() + milliseconds;
}
