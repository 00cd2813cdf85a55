// Makes a checkout ready to run: installs the dependencies if they are missing, and compiles if a source changed.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const compiler = join(root, 'node_modules/typescript/bin/tsc');
const command = join(root, 'dist/cli/main.js');

function run(program, args, options) {
  const { status } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function newestSource() {
  const sources = ['src', 'simulators', 'engine', 'steps', 'suites', 'cli', 'lib'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
      .map((name) => join(folder, name)),
  );
  return Math.max(...[...sources, 'tsconfig.json'].map((name) => statSync(join(root, name)).mtimeMs));
}

if (!existsSync(compiler)) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], { shell: process.platform === 'win32' });
}
if (!existsSync(command) || statSync(command).mtimeMs < newestSource()) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run(process.execPath, [compiler, '--noEmitOnError']);
  chmodSync(command, 0o755);
}
