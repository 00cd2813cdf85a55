// Cucumber takes a path for a glob, passes over what that does not match, and reads only UTF-8. So it is given nothing
// but plain paths of plain files. If one file of a run is not such, it reads copies, and is never told their origin.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { attempt } from '../../src/core/errors.js';
import { readSmallFile, readTextFile } from '../../src/core/text-file.js';

const PLAIN_PATH = /^[\w./\\ -]+\.feature$/;
const COMMENT = /^\s*#.*/;

/** Splits `file:3:7`. */
export function partsOf(location: string): { file: string; lines: number[] } {
  const [lines = ''] = /(?::\d+)+$/.exec(location) ?? [];
  return { file: location.slice(0, location.length - lines.length), lines: lines.split(':').slice(1).map(Number) };
}

export interface Readable {
  cwd: string;
  paths: string[];
  /** The user's path of each copy. */
  originals: Record<string, string>;
  remove(): void;
}

/** @param locations are feature files, each with any number of `:line`. */
export function readableFeatures(locations: readonly string[]): Readable {
  const wanted = locations.map(partsOf).map(({ file, lines }) => ({ file: relative('', file), lines }));
  const texts = new Map(
    [...new Set(wanted.map(({ file }) => file))].map((file) => [file, readTextFile(file, COMMENT)]),
  );
  const pathsBy = (nameOf: (file: string) => string): string[] =>
    wanted.map(({ file, lines }) => [nameOf(file), ...lines].join(':'));
  const isPlain = ([file, text]: [string, string]): boolean =>
    PLAIN_PATH.test(file) &&
    (process.platform === 'win32' || !file.includes('\\')) &&
    readSmallFile(file).toString().replaceAll('\r\n', '\n') === text;
  if ([...texts].every(isPlain))
    return { cwd: process.cwd(), paths: pathsBy(String), originals: {}, remove: () => undefined };

  const files = [...texts.keys()];
  const copyOf = (file: string): string => `${files.indexOf(file)}.feature`;
  return attempt(`cannot write in ${tmpdir()}`, () => {
    const cwd = mkdtempSync(join(tmpdir(), 'wireproof-'));
    for (const [file, text] of texts) writeFileSync(join(cwd, copyOf(file)), text);
    const originals = Object.fromEntries(files.map((file) => [copyOf(file), file]));
    return { cwd, paths: pathsBy(copyOf), originals, remove: () => rmSync(cwd, { recursive: true, force: true }) };
  });
}
