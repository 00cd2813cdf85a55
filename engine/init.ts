// `init`: writes a commented profile to start from. A suite's own settings stand between those that all suites have.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt, CannotJudge, suggest } from '../src/core/errors.js';
import { PACKAGE_ROOT } from '../src/core/package.js';
import { protocolNamed, type Suites } from './suite.js';

/** Returns the path of the file. */
export function init(suites: Suites, suiteName: string, roleName: string, file: string | undefined): string {
  const {
    name,
    roles,
    protocol: { templates },
  } = protocolNamed(suites, suiteName);
  const role = roleName.toLowerCase();
  if (!roles.includes(role)) throw new CannotJudge(`${name} has no role "${roleName}". ${suggest(role, roles)}`);
  if (!templates) throw new CannotJudge(`${name} has no profile to start from.`);
  const path = file ?? `${name}-${role}.yaml`;
  if (existsSync(path))
    throw new CannotJudge(`${path} exists already. Name another file: wireproof init ${name} ${role} other.yaml`);
  const schema = pathToFileURL(join(PACKAGE_ROOT, 'schemas', `profile-${name}.json`));
  const text = `# yaml-language-server: $schema=${posix.relative(pathToFileURL(dirname(resolve(path))).pathname, schema.pathname)}
# Describes a subject for "wireproof certify".
suite: ${name}
role: ${role}

${readFileSync(join(templates.folder, `${role}.yaml`), 'utf8')}
# tolerance: 1              # multiplies every allowance for timing, up to 10

# For the certificate.
# lab: Our test lab
# product: My product
# firmware: 1.2
# serial: 0001

# Failures that do not fail the run. One that starts to pass does.
# knownFailures:
#   ${templates.exampleId}: fixed in the next release
`;
  // Only its owner may read it, since it is going to hold a key.
  attempt(`cannot write ${path}`, () => writeFileSync(path, text, { flag: 'wx', mode: 0o600 }));
  return path;
}
