// A temporary copy of what cannot be read twice. Its file loses its name as soon as it is open, so nobody else can
// open it, and the system removes it however the process ends.
import { randomUUID } from 'node:crypto';
import { close, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf } from '../core/errors.js';

export const SPOOL_LIMIT = 2 ** 30;

const abandoned = new FinalizationRegistry<number>((file) => close(file, () => undefined));

export class Spool {
  size = 0;
  /** Why it does not hold all that it was given. */
  failure: string | undefined;
  /** Open for as long as the spool is in use and has not failed. */
  file: number | undefined;

  constructor(private readonly limit = SPOOL_LIMIT) {}

  write(chunk: Buffer): void {
    if (this.failure !== undefined) return;
    try {
      if ((this.size += chunk.length) > this.limit) this.fail('the limit of a temporary copy is 1 GiB');
      else writeFileSync(this.file ?? this.open(), chunk);
    } catch (error) {
      this.fail(`a temporary copy cannot be written in ${tmpdir()}: ${causeOf(error)}`);
    }
  }

  private open(): number {
    const path = join(tmpdir(), `wireproof-${randomUUID()}`);
    const file = (this.file = openSync(path, 'wx+', 0o600));
    abandoned.register(this, file, this);
    unlinkSync(path);
    return file;
  }

  private fail(cause: string): void {
    this.failure = cause;
    abandoned.unregister(this);
    if (this.file !== undefined) close(this.file, () => undefined);
    this.file = undefined;
  }
}
