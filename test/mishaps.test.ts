// What goes wrong around a command ends it cleanly.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAIN, scratchFile, start, startWireproof, wireproof } from './command.js';

const CAPTURE = 'examples/captures/down-20m-algo-b.pcap.gz';
const hasFullDevice = existsSync('/dev/full');

describe.concurrent('a mishap', () => {
  it.each([
    [['decode', CAPTURE, '--full'], 0],
    [['run', 'opstat'], 0],
    [['run', '--defect', 'halves-loss'], 1],
  ])('a closed pipe leaves the exit status of %j at %i', async (args, expected) => {
    const { child, ended } = startWireproof(args);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: expected, stderr: '' });
  });

  it('a request to terminate ends --seeds with its workers', async () => {
    const { child, ended, prints } = startWireproof(['run', 'opstat', '--seeds', '100000']);
    await prints(/^seed 1:/m);
    child.kill();
    // The workers share its standard error, which closes only once they have all gone.
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringContaining('interrupted') });
  });

  it('evidence that cannot be written is named, and the report is still written', async () => {
    const out = scratchFile('out');
    mkdirSync(out);
    symlinkSync(join(out, 'missing/folder'), join(out, 'evidence'));
    const { status, stderr } = await wireproof(['run', '--defect', 'reveals-users', '--out', out]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot write ${join(out, 'evidence')}`)]);
    expect(existsSync(join(out, 'report.html'))).toBe(true);
  });

  it.runIf(hasFullDevice)('a full disk under a capture', async () => {
    const capture = scratchFile('full.pcap');
    symlinkSync('/dev/full', capture);
    const { status, stderr } = await wireproof(['simulate', 'udpstp', '--duration', '1s', '--capture', capture]);
    expect([status, stderr]).toEqual([2, `wireproof: cannot write ${capture}: the disk is full\n`]);
  });

  it.runIf(hasFullDevice)('a full disk under standard output', async () => {
    const { status, stderr } = await start('sh', [
      '-c',
      '"$@" > /dev/full',
      'sh',
      process.execPath,
      MAIN,
      'decode',
      CAPTURE,
    ]).ended;
    expect([status, stderr]).toEqual([2, 'wireproof: cannot write the output: the disk is full\n']);
  });

  it.each([
    ['run'],
    ['certify', 'examples/wireproof-server.yaml'],
    ['replay', CAPTURE],
    ['check', CAPTURE],
    ['simulate', 'opstat'],
  ])('an output folder that cannot be made stops %s before it starts', async (...args) => {
    const out = join(scratchFile('file', ''), 'reports');
    const { status, stdout, stderr } = await wireproof([...args, '--out', out]);
    expect([status, stdout, stderr]).toEqual([
      2,
      '',
      expect.stringContaining(`cannot write to the output folder ${out}: `),
    ]);
  });
});
