// The package as a user gets it, outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { ROOT, scratchFile, start } from '../command.js';
import { haveProgram } from './environment.js';

const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

async function succeed(cwd, program, ...args) {
  const { status, stdout, stderr } = await start(program, args, {
    cwd,
    env: { NODE_EXTRA_CA_CERTS: process.env.CERTS_FOR_NPM },
  }).ended;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function folder(name) {
  const path = scratchFile(name);
  mkdirSync(path);
  return path;
}

async function installed(...packages) {
  const project = folder('project');
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await succeed(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  expect(await succeed(project, 'npx', '--no', 'wireproof', 'run')).toMatch(/(\d+) scenarios: \1 pass/);
  expect(readdirSync(join(project, 'reports')).sort()).toEqual([
    'junit.xml',
    'report.html',
    'report.json',
    'summary.md',
  ]);
  return project;
}

describe('the installed package', { timeout: 600_000 }, () => {
  it('runs from npm pack, with own steps and with the library example', async () => {
    const packed = folder('packed');
    await succeed(ROOT, 'npm', 'pack', '--pack-destination', packed);
    const tools = ['vitest', 'typescript', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);
    const project = await installed(join(packed, readdirSync(packed)[0]), ...tools);
    const examples = join(project, 'node_modules/wireproof/examples');

    cpSync(join(examples, 'own'), project, { recursive: true });
    expect(await succeed(project, 'npx', '--no', 'wireproof', 'run', 'features', '--steps', 'steps.mjs')).toContain(
      '2 pass',
    );

    cpSync(join(examples, 'library'), project, { recursive: true });
    const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
    await succeed(project, 'npx', '--no', '--', 'tsc', ...options, 'reassembler.test.ts');
    await succeed(project, 'npx', '--no', 'vitest', 'run');
  });

  it.skipIf(!haveProgram('git') || !existsSync(join(ROOT, '.git')))('runs from a git URL', async () => {
    // A repository of the files as they are now, committed or not.
    const repository = folder('repository');
    const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
    for (const name of listed.toString().split('\0'))
      if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(repository, name));
    const identity = ['-c', 'user.name=wireproof', '-c', 'user.email=wireproof@example.invalid'];
    for (const args of [['init'], ['add', '-A'], [...identity, 'commit', '-m', 'A copy']])
      await succeed(repository, 'git', ...args);
    await installed(`git+${pathToFileURL(repository).href}`);
  });
});
