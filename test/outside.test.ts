// The world outside is not as tidy as this repository.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isLoopback, parseEndpoint } from '../src/core/datagram.js';
import { resolved } from '../src/live/udp-socket.js';
import { ROOT, scratchFile, wireproof, wireproofInto } from './command.js';

const FEATURE = readFileSync(join(ROOT, 'features/rir/header.feature'), 'utf8');
function folderWith(name, text) {
  const folder = scratchFile('features');
  mkdirSync(folder);
  writeFileSync(join(folder, name), text);
  return folder;
}

const latin1 = (text) => Buffer.from(text, 'latin1');

describe.concurrent('on a CI service', () => {
  it.each([
    { GITHUB_EVENT_PATH: '/no/such/event.json' },
    { GITHUB_EVENT_PATH: 'package.json' },
    { GITHUB_EVENT_PATH: '' },
  ])('a run needs no event: %j', async (more) => {
    const env = {
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_SERVER_URL: 'http://127.0.0.1',
      GITHUB_REPOSITORY: 'a/b',
      GITHUB_RUN_ID: '1',
      ...more,
    };
    expect(await wireproof(['run', 'features/rir/header.feature'], { env })).toMatchObject({ status: 0, stderr: '' });
  });

  const NAME = 'a\n::error::forged\n  ::add-mask::x ##[error]y';
  const rir = readFileSync(join(ROOT, 'examples/delegated-apnic-extended-latest'), 'utf8');

  it.each([
    ['check', () => scratchFile(NAME, rir.replace('|ipv4|', '|ipv9|'))],
    ['check', () => NAME],
    [
      'replay',
      () => scratchFile(NAME, readFileSync(join(ROOT, 'examples/captures/down-10m-ipv6.pcap.gz')).subarray(0, 9000)),
    ],
    [
      'decode',
      () => scratchFile(NAME, readFileSync(join(ROOT, 'examples/captures/down-10m-ipv6.pcap.gz')).subarray(0, 9000)),
    ],
    ['run', () => folderWith(`${NAME}.feature`, 'Feature: F\nScenario: S\nWhen nothing')],
    ['certify', () => scratchFile(NAME, 'suite: none')],
    ['run', () => scratchFile(`${NAME}.feature`, 'Feature: F\nScenario: S\nWhen nothing')],
    [
      'run',
      () =>
        scratchFile(
          `${NAME}.feature`,
          'Feature: F\nScenario: S\nWhen a client asks the server under test for a test\nThen the server does not accept the Setup Request',
        ),
    ],
  ])('the name of a file gives %s no line and no command of its own (case %#)', async (command, file) => {
    const { stdout, stderr } = await wireproof([command, file()]);
    expect(stdout + stderr).toContain('forged');
    expect(stdout + stderr).not.toMatch(/^\s*(::|\\x3a:)|##\[/m);
  });
});

it.each(['br-lan', 'eth0.100', 'wg_0', 'eth0', '7'])('an IPv6 address may have the zone %s', async (zone) => {
  const endpoint = { address: `fe80::1%${zone}`, port: 5 };
  expect([
    parseEndpoint(`[FE80:0::1%${zone}]:5`, 1),
    parseEndpoint(endpoint.address, 5),
    await resolved(endpoint),
  ]).toEqual(Array(3).fill(endpoint));
  expect(isLoopback(endpoint.address)).toBe(false);
});

describe.concurrent('a file as people save it', () => {
  it('gives the same result, if it is a feature', async () => {
    const run = async (content) =>
      (await wireproof(['run', scratchFile('a.feature', content)])).report.scenarios.map(
        ({ name, verdict, location }) => [name, verdict, location.split(':')[1]],
      );
    const wide = Buffer.from(`\ufeff${FEATURE.replaceAll('\n', '\r\n')}`, 'utf16le');
    const [clean, ...others] = await Promise.all(
      [
        FEATURE,
        wide,
        Buffer.from(wide).swap16(),
        wide.subarray(2),
        FEATURE.replaceAll('\n', '\r'),
        latin1(`${FEATURE.replace(/[^\n -~]/g, '?')}# Pr\xfcfstand\n`),
      ].map(run),
    );
    expect(clean).not.toHaveLength(0);
    for (const other of others) expect(other).toEqual(clean);
  });

  it('may have a comment in Windows-1252, but no key', async () => {
    const replay = (text) =>
      wireproof([
        'replay',
        'examples/captures/jumbo-mismatch.pcap.gz',
        '--keys',
        scratchFile('lab.keys', latin1(text)),
      ]);
    const { report } = await replay('# Schl\xfcssel \x96 Labor\r\n0,lab-key-1 # f\xfcr Tests\r\n');
    expect(report.conversations[0].measurements.digests).toEqual({ verified: 2, unverified: 0 });
    expect(await replay('# Labor\n0,schl\xfcssel')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('lab.keys:2: this is not UTF-8'),
    });
  });

  it('may have one in a profile too', async () => {
    const list = (key) =>
      wireproofInto([
        'certify',
        scratchFile('p.yaml', latin1(`# Pr\xfcfstand\nsuite: udpstp\nrole: server\naddress: 127.0.0.1\nkey: ${key}`)),
        '--list',
      ]);
    expect(await list('abc # f\xfcr Tests')).toMatchObject({ status: 0 });
    expect(await list('"abc #\xfc"')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('p.yaml:5: this is not UTF-8'),
    });
  });
});
