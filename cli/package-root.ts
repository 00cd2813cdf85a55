import { fileURLToPath } from 'node:url';

/** The folder that holds `features` and `package.json`, seen from `dist/cli`. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));
