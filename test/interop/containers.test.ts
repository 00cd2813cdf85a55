// What the packers of this machine write has to come out as it went in.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expand } from '../../dist/src/input/expansion.js';
import { scratchFile } from '../command.js';
import { unpack } from '../containers.js';
import { example } from '../pcap.js';
import { haveProgram } from './environment.js';

const capture = gunzipSync(readFileSync(example('down-20m-algo-b')));
// With a stretch that no packer can shorten.
const CONTENT = Buffer.concat([
  capture.subarray(0, 400_000),
  createHash('shake256', { outputLength: 150_000 }).digest(),
  capture.subarray(0, 50_000),
]);

/** Runs a command beside the files `in` and `in.pcap`, and unpacks the file `out` that it leaves. */
async function outcomeOf(command) {
  const cwd = scratchFile('folder');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'in'), CONTENT);
  writeFileSync(join(cwd, 'in.pcap'), gunzipSync(readFileSync(example('up-10m-header-checksum'))));
  execFileSync('sh', ['-c', command], { cwd, stdio: 'ignore' });
  const { inputs, warnings } = await expand([join(cwd, 'out')], async () => undefined);
  const [{ content, damage, warnings: more }] = await Promise.all(inputs.map(unpack));
  return {
    content,
    said: [...warnings, ...more, ...(damage ? [damage] : [])],
    expected: readFileSync(join(cwd, 'in')),
  };
}

const WRITERS = {
  gzip: ['gzip -c in', 'gzip -1 <in | gzip'],
  bzip2: ['bzip2 <in', 'bzip2 -1 <in', 'bzip2 </dev/null; bzip2 <in'],
  xz: [
    'xz -1 <in',
    'xz -9 <in',
    'xz -0 -C crc32 <in',
    'xz -0 -C sha256 <in',
    'xz -0 -C none <in',
    'xz -0 -T2 --block-size=100000 <in',
  ],
  zstd: ['zstd -c in', 'zstd -12 <in', 'zstd --no-check --fast <in', 'cat in | zstd --long=31', 'pzstd -1 -c in'],
  lz4: ['lz4 <in', 'lz4 -B4 -BD <in', 'lz4 -9 -B5 -BD -BX <in', 'lz4 --content-size --no-frame-crc -c in'],
  zip: [
    'zip a in >&2; cat a.zip',
    'zip -0 -fz a in >&2; cat a.zip',
    'zip - in | cat',
    'cat in | zip | cat',
    'zip -Z bzip2 a in >&2; cat a.zip',
  ],
};

describe.each(Object.entries(WRITERS))('%s', (program, commands) => {
  it.runIf(haveProgram(program)).each(commands)('%s', async (command) => {
    const { content, said } = await outcomeOf(`(${command}) >out`);
    expect([said, content.equals(CONTENT)]).toEqual([[], true]);
  });
});

it.runIf(haveProgram('zip')).each(WRITERS.zip)('finds the member without the directory: %s', async (command) => {
  const { content, said } = await outcomeOf(`(${command}; echo) >out`);
  expect([said, content.equals(CONTENT)]).toEqual([[expect.stringMatching(/1 octet of padding/)], true]);
});

it.runIf(haveProgram('zip') && haveProgram('xz')).each([
  ['zip -P secret a in; mv a.zip out', /it is encrypted/],
  ['xz --delta --lzma2=preset=0 <in >out', /needs a filter other than LZMA2/],
  ['xz --lzma2=preset=0,dict=128MiB <in >out', /needs a dictionary over the limit/],
])('says what it cannot unpack: %s', async (command, cause) => {
  expect((await outcomeOf(command)).said).toEqual([expect.stringMatching(cause)]);
});
