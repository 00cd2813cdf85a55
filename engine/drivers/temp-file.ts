import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readStart } from '../../src/core/text-file.js';

const OCTETS_READ = 1024 * 1024;

/** A temporary file for a subject to read or write. */
export class TempFile {
  private readonly folder = mkdtempSync(join(tmpdir(), 'wireproof-'));
  readonly path: string;

  constructor(content: Buffer, name = 'DATA.BIN') {
    this.path = join(this.folder, name);
    writeFileSync(this.path, content);
  }

  read(): Buffer {
    try {
      return readStart(this.path, OCTETS_READ);
    } catch {
      // Removing the file is one way to discard what was in it.
      return Buffer.alloc(0);
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
