// No process of a run outlives it, and the end of one costs no more than its own work.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { MAIN, ROOT, scratchFile, wireproof } from './command.js';

const SERVER = [process.execPath, MAIN, 'serve', 'udpstp', '{address}', '--key', '{key}'];
const ASK = 'When a client asks the server under test for a test';

function profile(start, parallel = 1) {
  return scratchFile(
    'p.yaml',
    JSON.stringify({
      suite: 'udpstp',
      role: 'server',
      address: '127.0.0.1',
      key: 'lab-key-1',
      tolerance: 3,
      start,
      parallel,
    }),
  );
}

function stepsWith(body) {
  const library = pathToFileURL(join(ROOT, 'dist/lib/steps.js'));
  return scratchFile('steps.mjs', `import { defineStep } from '${library}'; defineStep('it happens', ${body});`);
}

function featureWith(...lasts) {
  return scratchFile(
    'a.feature',
    ['Feature: F', ...lasts.map((last, index) => `Scenario: S${index}\n${ASK}\nThen ${last}`)].join('\n'),
  );
}

/** A process that has ended may still wait to be reaped. */
const isRunning = (pid) => existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

async function expectAllGone(file) {
  const pids = readFileSync(file, 'utf8').trim().split('\n');
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), 5000);
}

describe.concurrent.runIf(process.platform === 'linux')('a worker that is killed', () => {
  it.each([1, 2])('costs its scenario and no other, with %i at a time', async (parallel) => {
    const pids = scratchFile('pids');
    const start = ['sh', '-c', `echo $$ >> ${pids}; exec "$@"`, 'sh', ...SERVER];
    const steps = stepsWith("() => process.kill(process.pid, 'SIGKILL')");
    const path = featureWith('the test starts', 'it happens', 'the test starts');
    const { status, report } = await wireproof(['certify', profile(start, parallel), path, '--steps', steps]);
    expect([status, report.problem, report.scenarios.map(({ verdict }) => verdict)]).toEqual([
      0,
      undefined,
      ['pass', 'inconclusive', 'pass'],
    ]);
    expect(report.completeness.reasons).toContain(
      '1 of 3 scenarios was not decided: the worker process was ended by SIGKILL',
    );
    await expectAllGone(pids);
  });

  it('costs its seed and no other', async () => {
    const once = scratchFile('once');
    const steps = stepsWith(`async ({ expect }) => {
      expect(true, '');
      await (await import('node:fs/promises')).mkdir('${once}').then(() => process.kill(process.pid, 'SIGKILL'), () => undefined);
    }`);
    const { status, stdout, report } = await wireproof([
      'run',
      featureWith('it happens'),
      '--steps',
      steps,
      '--seeds',
      '4',
    ]);
    expect([status, stdout.match(/^seed \d: no failure/gm).length]).toEqual([0, 3]);
    expect(report.completeness.reasons.join()).toContain('1 of 4 seeds left something undecided');
  });
});

it('a step that never ends is named, and passes nothing', async () => {
  const { status, stderr, report } = await wireproof([
    'run',
    featureWith('it happens'),
    '--steps',
    stepsWith('() => new Promise(() => {})'),
  ]);
  expect([status, stderr, report.scenarios[0].verdict]).toEqual([
    2,
    expect.stringContaining('never ends'),
    'inconclusive',
  ]);
});

it.concurrent.runIf(process.platform === 'linux').each([
  ['a child', 'sleep 60 & echo $! >> PIDS'],
  ['an orphan in a session of its own', '(setsid sleep 60 >/dev/null 2>&1 & echo $! >> PIDS)'],
  [
    'a child that closes its files and ignores SIGTERM',
    `bash -c 'trap "" TERM; exec 19<&- sleep 60' >/dev/null 2>&1 & echo $! >> PIDS`,
  ],
])('behind env -i, %s ends with the run', async (_, script) => {
  const pids = scratchFile('pids');
  const start = ['env', '-i', '/bin/sh', '-c', `${script.replace('PIDS', pids)}; exec "$@"`, 'sh', ...SERVER];
  expect((await wireproof(['certify', profile(start), featureWith('the test starts')])).status).toBe(0);
  await expectAllGone(pids);
});
