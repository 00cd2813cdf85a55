import { closeSync, createReadStream, mkdtempSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { isatty } from 'node:tty';
import type { Fetched } from '../engine/traffic/peers.js';
import { attempt } from '../src/core/errors.js';
import { plain } from '../src/report/text.js';
import { StandardOutput } from './listing.js';

const BUFFER_SIZE = 64 * 1024;

/** Holds what a server sends in a temporary file, since an error at the very end takes it all back. */
export class Spool implements Fetched {
  private readonly folder: string;
  private readonly path: string;
  private readonly file: number;
  private text = '';
  private kept = false;

  /** Without `output`, the lines are for standard output. */
  constructor(private readonly output: string | undefined) {
    const place = output === undefined ? tmpdir() : dirname(output);
    this.folder = attempt(`cannot write in ${place}`, () => mkdtempSync(join(place, '.wireproof-')));
    this.path = join(this.folder, 'data');
    this.file = openSync(this.path, 'w');
  }

  line(text: string): void {
    this.text += `${text}\n`;
    if (this.text.length >= BUFFER_SIZE) this.flush();
  }

  keep(): void {
    this.flush();
    this.kept = true;
  }

  async deliver(): Promise<void> {
    const { output, path } = this;
    if (!this.kept) return;
    if (output !== undefined) {
      attempt(`cannot write ${output}`, () => renameSync(path, output));
      return;
    }
    const listing = new StandardOutput();
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>)
      if (!(await listing.flush(isatty(1) ? Buffer.from(plain(chunk.toString('latin1'))) : chunk))) return;
  }

  remove(): void {
    closeSync(this.file);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private flush(): void {
    attempt(`cannot write ${this.output ?? this.path}`, () => writeFileSync(this.file, this.text, 'latin1'));
    this.text = '';
  }
}
