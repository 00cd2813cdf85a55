// `check` and `decode` in this process, on files that a test has built.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from '../dist/engine/check.js';
import { decode } from '../dist/engine/decode.js';
import { CannotJudge } from '../dist/src/core/errors.js';
import { SUITES } from '../dist/suites/index.js';
import { scratchFile } from './command.js';

/** Writes the files into a new folder, under just these names, and returns their paths. */
export function written(files) {
  const folder = scratchFile('folder');
  return Object.entries(files).map(([name, content]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  });
}

const pathsOf = (given) => (Array.isArray(given) ? given : [scratchFile('file', given)]);

/** @param given is the content of one file, or paths. */
export function checked(given, options = {}) {
  return check(SUITES, pathsOf(given), options);
}

/** `fault` is the message with which the command exits 2. In JSON Lines, `lines` are parsed. */
export async function decoded(given, { format = 'jsonl', as = undefined } = {}) {
  let text = '';
  const listing = {
    line: (line) => (text += `${line}\n`),
    flush: (more = '') => ((text += more.toString()), Promise.resolve(true)),
  };
  const fault = await decode(SUITES, pathsOf(given), { format, as, listing, warn: () => undefined }).catch((error) => {
    if (error instanceof CannotJudge) return error.message;
    throw error;
  });
  const lines = text.split('\n').filter(Boolean);
  return { lines: format === 'jsonl' ? lines.map((line) => JSON.parse(line)) : lines, fault };
}
