// Runs the built command as a user would.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

const scratch = mkdtempSync(join(tmpdir(), 'wireproof-'));
let files = 0;
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new path in a folder that is removed after the tests. With content, the file is written. */
export function scratchFile(name, content?) {
  const path = join(scratch, `${++files}-${name}`);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export function start(program, args, { input = undefined, env = {}, cwd = ROOT, keepInputOpen = false } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, WIREPROOF_KEY: '', ...env } });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (seen[stream] += chunk));
  child.stdin.on('error', () => undefined)[keepInputOpen ? 'write' : 'end'](input);
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...seen }));
  });
  /** Resolves with the match, once the output has one. */
  const prints = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => pattern.test(seen.stdout) && resolve(pattern.exec(seen.stdout));
      child.stdout.on('data', look);
      look();
      ended.then(() => reject(new Error(`it ended without printing ${pattern}: ${seen.stderr}`)), reject);
    });
  return { child, ended, prints };
}

/** `ended` also gives the report, for the commands that write one. */
export function startWireproof(args, options?) {
  const out = scratchFile('out');
  const reports =
    ['run', 'certify', 'replay', 'simulate', 'connect', 'check'].includes(args[0]) && !args.includes('--out');
  const started = start(process.execPath, [MAIN, ...args, ...(reports ? ['--out', out] : [])], options);
  const path = join(out, 'report.json');
  const report = () => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
  return { ...started, ended: started.ended.then((result) => ({ ...result, report: report() })) };
}

export function wireproof(args, options?) {
  return startWireproof(args, options).ended;
}

/** A server that has been started, once it has said where it listens. */
export async function listening(server) {
  const [, address] = await server.prints(/Listening on (\S+)\. /);
  return { address, [Symbol.asyncDispose]: () => (server.child.kill(), server.ended) };
}

/** The UDPSTP reference server as a separate process, on a free port of the loopback address. */
export function serve(...args) {
  return listening(startWireproof(['serve', 'udpstp', '127.0.0.1:0', '--key', 'lab-key-1', ...args]));
}

/** Requirement ids, without the name of their suite. */
export function withVerdict(report, verdict) {
  return report.requirements
    .filter((requirement) => requirement.verdict === verdict)
    .map(({ id }) => id.replace(/^\w+\./, ''))
    .sort();
}

export function requirement(report, id) {
  return report.requirements.find((each) => each.id === id);
}

/** For a test that looks at the output folder. */
export async function wireproofInto(args, options?) {
  const out = scratchFile('out');
  const result = await wireproof([...args, '--out', out], options);
  const read = (name) => readFileSync(join(out, name), name.endsWith('.pcapng') ? 'hex' : 'utf8');
  return { ...result, out, read, report: existsSync(out) ? JSON.parse(read('report.json')) : undefined };
}
