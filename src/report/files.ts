// The files of the output folder.
import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt } from '../core/errors.js';
import { htmlOf } from './html/page.js';
import { junitOf } from './junit.js';
import { markdownOf } from './markdown.js';
import type { Report } from './report.js';
import { jsonText } from './text.js';

/** Refuses a folder that could not be written, and makes nothing. */
export function checkFolder(folder: string): void {
  attempt(`cannot write to the output folder ${folder}`, () => {
    let existing = resolve(folder);
    while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
    if (!statSync(existing).isDirectory()) throw new Error('a file is in the way');
    accessSync(existing, constants.W_OK);
  });
}

export function prepareFolder(folder: string): void {
  attempt(`cannot write to the output folder ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

/** A reader never sees half a file. None is replaced before all have been written, so a full disk keeps the old set. */
export function writeAtomically(folder: string, files: Record<string, string>): void {
  const drafts = Object.entries(files).map(([name, text]) => {
    const path = join(folder, name);
    return { path, text, draft: `${path}.${process.pid}.tmp` };
  });
  try {
    for (const { path, draft, text } of drafts) attempt(`cannot write ${path}`, () => writeFileSync(draft, text));
    for (const { path, draft } of drafts) attempt(`cannot write ${path}`, () => renameSync(draft, path));
  } finally {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  }
}

export function writeReports(folder: string, report: Report): void {
  // A conversation's table repeats its measurements for a person.
  const conversations = report.conversations.map((conversation) => ({ ...conversation, table: undefined }));
  // A point of a chart stays on one line.
  const json = jsonText({ ...report, conversations }, 2).replace(
    /\[\n +([-\d.e+]+),\n +([-\d.e+]+)\n +\]/g,
    '[$1, $2]',
  );
  writeAtomically(folder, {
    'report.html': htmlOf(report, new Date()),
    'junit.xml': junitOf(report),
    'summary.md': markdownOf(report),
    'report.json': `${json}\n`,
  });
}
