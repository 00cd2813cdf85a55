// The reference station of revision D change 1 as a separate process over real UDP, in some of the scenarios of S/R Basic.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MAIN, scratchFile, wireproof, withVerdict } from '../command.js';

it.concurrent.each([
  ['originator', 80, ['first-polls', 'stray-aborted', 'lowest-first', 'request-limit']],
  ['receiver', 81, ['poll-answered', 'kept-apart', 'aborts-on-timeout', 'reassembled']],
])('S/R Basic is certified from the example profile of the %s', { timeout: 300_000 }, async (role, net, names) => {
  const text = readFileSync(`examples/wireproof-basic-${role}.yaml`, 'utf8')
    .replace('../dist/cli/main.js', JSON.stringify(MAIN))
    .replaceAll('127.0.0.1', `127.0.${net}.1`);
  const ids = names.map((name) => `d1.transfer.${name}`);
  const tags = ids.map((id) => `@mil47001.${id}`).join(' or ');
  const { status, report } = await wireproof([
    'certify',
    scratchFile('profile.yaml', `${text}local: 127.0.${net}.3\n`),
    '--tags',
    tags,
  ]);
  expect([status, report.verdict, withVerdict(report, 'pass')]).toEqual([0, 'pass', expect.arrayContaining(ids)]);
});
