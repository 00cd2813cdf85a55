import { accessSync, constants, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../core/errors.js';
import type { Report } from './report.js';

/** To be called before the work, so that a long run does not end at a folder that cannot be written. */
export function prepareFolder(folder: string): void {
  attempt(`cannot write to the output folder ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

/** Returns the path. A reader never sees half a report. */
export function writeJsonReport(folder: string, report: Report): string {
  const path = join(folder, 'report.json');
  const draft = `${path}.${process.pid}.tmp`;
  // A conversation's table repeats its measurements for the terminal.
  const conversations = report.conversations.map((conversation) => ({ ...conversation, table: undefined }));
  attempt(`cannot write ${path}`, () => {
    writeFileSync(draft, `${JSON.stringify({ ...report, conversations }, null, 2)}\n`);
    renameSync(draft, path);
  });
  return path;
}
