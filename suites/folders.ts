// Where a suite of this package keeps what is not imported.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Protocol, Suite } from '../engine/suite.js';
import { PACKAGE_ROOT } from '../src/core/package.js';

export function bundled(name: string): Pick<Suite, 'name' | 'features' | 'steps'> {
  const steps = fileURLToPath(new URL(`../steps/${name}`, import.meta.url));
  return { name, features: join(PACKAGE_ROOT, 'features', name), steps };
}

export function templates(name: string, exampleId: string): Protocol['templates'] {
  return { folder: join(PACKAGE_ROOT, 'templates', name), exampleId };
}

export function dissectorScript(name: string): string {
  return join(PACKAGE_ROOT, 'templates', name, 'dissector.lua');
}
