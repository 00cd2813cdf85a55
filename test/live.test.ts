// Real sockets and real processes, all on the loopback address. The scenarios chosen here do not rest on timing.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { describe, expect, it, vi } from 'vitest';
import { MAIN, requirement, scratchFile, serve, startWireproof, wireproof, withVerdict } from './command.js';
import { example } from './pcap.js';

function profile(settings) {
  return scratchFile(
    'profile.yaml',
    stringify({ suite: 'udpstp', role: 'server', address: '127.0.0.1', key: 'lab-key-1', tolerance: 3, ...settings }),
  );
}

const SERVER = [process.execPath, MAIN, 'serve', 'udpstp', '{address}', '--key', '{key}'];
const CLIENT = [
  process.execPath,
  MAIN,
  'connect',
  'udpstp',
  '{address}',
  '--key',
  '{key}',
  '--out',
  scratchFile('client'),
];
const ECHO = ['--tags', '@udpstp.setup.new-test-port'];

async function unusedPort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  socket.close();
  return port;
}

/** A start command that runs our server after `prelude`. */
function wrapped(prelude) {
  return [process.execPath, '--import', scratchFile('prelude.mjs', prelude), ...SERVER.slice(1)];
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // Where nothing reaps orphans, one that has been killed stays in the process table.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('certify', () => {
  it('passes a running server from the minimal profile, and never passes what a socket cannot see', async () => {
    await using server = await serve();
    const { status, report } = await wireproof(['certify', profile({ address: server.address }), ...ECHO]);
    expect([status, withVerdict(report, 'fail')]).toEqual([0, []]);
    expect(withVerdict(report, 'pass')).toContain('setup.response-echo');
    expect(withVerdict(report, 'inconclusive')).toContain('ip.dont-fragment');
    expect(withVerdict(report, 'not-applicable')).toContain('setup.request-fields');
  });

  it.each([
    ['server', SERVER, 'forgets-identifier', ['setup.acceptance-echo', 'setup.response-echo'], ECHO],
    ['client', CLIENT, 'names-test-port', ['setup.request-fields'], ['--tags', '@udpstp.setup.request-fields']],
  ])('starts a %s, and fails it only with a defect', async (role, start, defect, ids, tags) => {
    expect((await wireproof(['certify', profile({ role, start }), ...tags])).status).toBe(0);
    const { status, report } = await wireproof([
      'certify',
      profile({ role, start: [...start, '--defect', defect] }),
      ...tags,
    ]);
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ids]);
  });

  it('lets a known failure be, until it starts to pass', async () => {
    const knownFailures = { 'udpstp.setup.response-echo': 'due in the next release' };
    const failing = await wireproof([
      'certify',
      profile({ start: [...SERVER, '--defect', 'forgets-identifier'], knownFailures }),
      ...ECHO,
    ]);
    expect(failing).toMatchObject({ status: 0, stdout: expect.stringContaining('due in the next release') });
    const mended = await wireproof(['certify', profile({ start: SERVER, knownFailures }), ...ECHO]);
    expect(mended).toMatchObject({ status: 1, stdout: expect.stringContaining('It passes now') });
  });

  it('keeps a key that looks like a number as it was typed, from a profile as Windows saves it', async () => {
    await using server = await serve('--key', '007');
    const text = `\ufeffsuite: UDPSTP\r\nrole: Server\r\n\r\naddress: ${server.address}\r\nkey: 007\r\ntolerance: 3\r\n`;
    expect(
      (await wireproof(['certify', scratchFile('windows.yaml', Buffer.from(text, 'utf16le')), ...ECHO])).status,
    ).toBe(0);
  });

  it('takes the key from the environment', async () => {
    const path = profile({ start: SERVER, key: undefined, keyEnv: 'LAB_SECRET' });
    expect((await wireproof(['certify', path, ...ECHO], { env: { LAB_SECRET: 'from the environment' } })).status).toBe(
      0,
    );
  });

  it.each([
    ['nothing listening', async () => ({ address: `127.0.0.1:${await unusedPort()}` }), /nothing listens on that port/],
    ['a wrong key', () => ({ start: [...SERVER.slice(0, -1), 'another'], tolerance: 1 }), /does not answer.*key/],
    [
      'a wrong key, in troubleshooting',
      () => ({ start: [...SERVER.slice(0, -1), 'another', '--troubleshooting'] }),
      /code 7.*key/,
    ],
    ['another jumbo setting', () => ({ start: [...SERVER, '--no-jumbo'] }), /Set options.jumbo/],
    [
      'a server that cannot start',
      () => ({ start: [...SERVER, '--no-such-flag'] }),
      /exited with status 2[^]*unknown option/,
    ],
    [
      'a client with a wrong key',
      () => ({ role: 'client', start: [...CLIENT, '--key', 'another'] }),
      /client sends a Setup Request that does not verify/,
    ],
  ])('exits 2 on %s, with the cause and no failure', async (_, settings, cause) => {
    const { status, stderr, report } = await wireproof(['certify', profile(await settings())]);
    expect(stderr).toMatch(cause);
    expect([status, withVerdict(report, 'fail'), report.scenarios]).toEqual([2, [], []]);
  });

  it.each(['for each scenario', 'once'])(
    'reports the crash of a server started %s, with its output as plain text and without the key',
    async (how) => {
      const start = wrapped(`
      import { Socket } from 'node:dgram';
      const { emit } = Socket.prototype;
      Socket.prototype.emit = function (event, data, ...rest) {
        if (event !== 'message' || data.length !== 55) return emit.call(this, event, data, ...rest);
        console.error('\\x1b[2Joverrun with lab-key-1');
        process.kill(process.pid, 'SIGKILL');
      };`);
      const address = `127.0.0.1:${await unusedPort()}`;
      const settings = {
        address,
        start: how === 'once' ? start.map((word) => word.replace('{address}', address)) : start,
      };
      const { status, stdout, report } = await wireproof([
        'certify',
        profile(settings),
        '--tags',
        '@udpstp.setup.silent-on-wrong-size',
      ]);
      expect(stdout).toMatch(/CRASH the subject was ended by SIGKILL[^]*\\x1b\[2Joverrun with \[hidden\]/);
      expect([
        status,
        withVerdict(report, 'fail'),
        requirement(report, 'udpstp.setup.silent-on-wrong-size').verdict,
      ]).toEqual([1, [], 'inconclusive']);
    },
  );

  it('ends the run when a server that it did not start goes away, and blames no requirement', async () => {
    const server = await serve();
    const run = startWireproof(['certify', profile({ address: server.address }), 'features/udpstp/setup.feature']);
    await run.prints(/\[ ?1\//);
    await server[Symbol.asyncDispose]();
    const { status, report } = await run.ended;
    expect([status, report.crashes, withVerdict(report, 'fail')]).toEqual([
      1,
      [{ ending: 'no longer listens on its port' }],
      [],
    ]);
  });

  it('on Ctrl-C writes the partial report, and ends even a subject that ignores SIGTERM, and its child', async () => {
    const pids = scratchFile('pids', '');
    const start = wrapped(`
      import { spawn } from 'node:child_process';
      import { appendFileSync } from 'node:fs';
      const child = spawn(process.execPath, ['-e', 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 60000)']);
      appendFileSync(process.env.PIDS, process.pid + ' ' + child.pid + ' ');`);
    const run = startWireproof(['certify', profile({ start }), 'features/udpstp/setup.feature'], {
      env: { PIDS: pids },
    });
    await run.prints(/\[ ?1\//);
    await sleep(500);
    run.child.kill('SIGINT');
    const { status, stderr, report } = await run.ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('interrupted')]);
    expect(new Set(report.scenarios.map(({ verdict }) => verdict))).toContain('not-exercised');
    expect(report.requirements.some(({ checked }) => checked > 0)).toBe(true);
    await vi.waitFor(() =>
      expect(readFileSync(pids, 'utf8').trim().split(' ').map(Number).filter(isRunning)).toEqual([]),
    );
  });
});

describe('init', () => {
  it.each(['server', 'client'])(
    'writes a profile for a %s that certify reads, and never overwrites one',
    async (role) => {
      const path = scratchFile('new.yaml');
      expect((await wireproof(['init', 'udpstp', role, path])).status).toBe(0);
      // No scenario is selected, so nothing is sent to the address in it.
      expect((await wireproof(['certify', path, '--tags', '@none'])).stderr).toMatch(/selects no scenario/);
      expect(await wireproof(['init', 'udpstp', role, path])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('exists already'),
      });
    },
  );
});

describe('serve and connect', () => {
  it('hold the rate cap of the server on a path without a limit', async () => {
    await using server = await serve('--max-rate', '3Mbit');
    const { status, report } = await wireproof([
      'connect',
      'udpstp',
      server.address,
      '--key',
      'lab-key-1',
      '--duration',
      '2s',
    ]);
    const { loadPdus } = report.conversations[0].measurements;
    // Row 3 is one Load PDU a millisecond, and the test lasts 2.5 s.
    expect([status, loadPdus > 0, loadPdus < 3600]).toEqual([0, true, true]);
  });

  it('send nothing at all to a client without the key', async () => {
    await using server = await serve();
    const { status, stderr, report } = await wireproof(['connect', 'udpstp', server.address, '--key', 'another']);
    expect([status, stderr, report.conversations[0].summary]).toEqual([
      2,
      expect.stringContaining('no Setup Response'),
      'Setup Request without a response',
    ]);
  });

  it('name a port that is in use', async () => {
    await using server = await serve();
    expect(await wireproof(['serve', 'udpstp', server.address, '--key', 'k'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the port is in use'),
    });
  });
});

describe('replay --against', () => {
  const against = (name, start) =>
    wireproof(['replay', example(name), '--against', profile({ start, key: 'a new key' })]);

  it('finds no difference in a server that refuses as the recorded one did', async () => {
    expect(await against('jumbo-mismatch', SERVER)).toMatchObject({ status: 0, report: { differences: [] } });
  });

  it('sends a recorded bad digest as a bad one, and shows that this server stays silent', async () => {
    const { status, report } = await against('wrong-key', SERVER);
    expect(report.differences).toEqual([
      { frame: 7, what: 'Setup Response', recorded: expect.stringContaining('code 7'), live: 'none' },
    ]);
    expect([status, requirement(report, 'udpstp.setup.verify-request').verdict]).toEqual([0, 'pass']);
  });

  it('does not take the time since its own start for a stall, which would leave all timing undecided', async () => {
    const { report } = await against('up-10m-header-checksum', SERVER);
    expect(requirement(report, 'udpstp.status.size').verdict).toBe('pass');
    expect(report.requirements.filter(({ reason = '' }) => /stalled for [\d.]+ s/.test(reason))).toEqual([]);
  });

  it('judges the subject', async () => {
    const { status, report } = await against('wrong-key', [...SERVER, '--defect', 'unverified-setup-request']);
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ['setup.verify-request']]);
  });
});
