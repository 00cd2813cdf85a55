import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt, CannotJudge, suggest } from '../src/core/errors.js';
import { PACKAGE_ROOT } from '../src/core/package.js';
import { plain, shellWord } from '../src/report/text.js';
import { print } from './output.js';
import { trafficSuiteNamed } from './suites.js';

export async function init(suiteName: string, roleName: string, file: string | undefined): Promise<void> {
  const suite = trafficSuiteNamed(suiteName);
  const role = roleName.toLowerCase();
  if (!suite.roles.includes(role))
    throw new CannotJudge(`${suite.name} has no role "${roleName}". ${suggest(role, suite.roles)}`);
  const path = file ?? `${suite.name}-${role}.yaml`;
  if (existsSync(path))
    throw new CannotJudge(`${path} exists already. Name another file: wireproof init ${suite.name} ${role} other.yaml`);
  const schema = pathToFileURL(join(PACKAGE_ROOT, 'schemas', `profile-${suite.name}.json`));
  const near = posix.relative(pathToFileURL(dirname(resolve(path))).pathname, schema.pathname);
  const text = `# yaml-language-server: $schema=${near}\n${await suite.traffic.template(role)}`;
  // Only its owner may read it, since it is going to hold a key.
  attempt(`cannot write ${path}`, () => writeFileSync(path, text, { flag: 'wx', mode: 0o600 }));
  print(plain(`Wrote ${path}. Edit it, then run: wireproof certify ${shellWord(path)}`));
}
