import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const above = fileURLToPath(new URL('../..', import.meta.url));

/** Compiled, this file is one folder deeper. */
export const PACKAGE_ROOT = existsSync(join(above, 'package.json')) ? above : join(above, '..');

export const { version: VERSION } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};
