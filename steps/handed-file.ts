import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary file for a subject to read. */
export class HandedFile {
  private readonly folder = mkdtempSync(join(tmpdir(), 'wireproof-'));
  readonly path = join(this.folder, 'DATA.BIN');

  constructor(content: Buffer) {
    writeFileSync(this.path, content);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
