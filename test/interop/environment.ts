// What the interop tests need from outside the project. A test says so when it is skipped for the lack of something.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from '../command.js';

/** Public data sets, which are not part of the project. */
export const DATA = resolve(ROOT, process.env.WIREPROOF_DATA ?? '../shared/data');

function have(present, what) {
  if (!present) console.warn(`Skipping the tests that need ${what}.`);
  return present;
}

export const haveData = () => have(existsSync(DATA), `the data sets in ${DATA}`);
export const haveProgram = (name) => have(!spawnSync(name, ['--version']).error, name);
export const haveRoot = () => have(process.getuid?.() === 0, 'root, to capture or to make network namespaces');
export const haveReference = () => have(Boolean(process.env.UDPST), 'OB-UDPST: set UDPST to the path of its binary');

export function tool(name, ...args) {
  return execFileSync(name, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'ignore'] });
}
