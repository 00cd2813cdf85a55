import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { listening, requirement, ROOT, scratchFile, start, startWireproof, wireproof, withVerdict } from './command.js';

const SELECTION = 'netx rtry intf1 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 00:30:00'.split(' ');
const CAT = ['--user', 'cat', '--password', 'foobar'];

const ours = (...args) => listening(startWireproof(['serve', 'opstat', '127.0.0.1:0', ...args]));
const other = (...args) =>
  listening(start(process.execPath, [join(ROOT, 'test/other-opstat-server.js'), '0', ...args]));
const profile = ({ address }, more = '') =>
  scratchFile(
    'opstat.yaml',
    `suite: opstat\nrole: server\naddress: ${address}\nlogin: { user: cat, password: foobar }\n${more}`,
  );

describe('certify', () => {
  it('passes a server that takes the other choice at each open point, from the minimal profile', async () => {
    await using server = await other();
    const { status, report } = await wireproof(['certify', profile(server)]);
    expect(
      report.scenarios.filter(({ verdict }) => verdict !== 'pass').map(({ name, verdict }) => `${verdict}: ${name}`),
    ).toEqual([
      'not-applicable: Data that are not meant for a user stay hidden',
      'not-applicable: A failed STATUS has a code of its own',
    ]);
    expect(withVerdict(report, 'pass')).toEqual(
      expect.arrayContaining(['select.total', 'select.peak', 'select.condition']),
    );
    expect([status, report.verdict]).toEqual([0, 'pass']);
  });

  it('passes a server whose tags outlive their connection', async () => {
    await using server = await other('keeps-tags');
    const tags = '@opstat.session.cleans-up or @opstat.get.unknown-tag';
    const { report } = await wireproof(['certify', profile(server), '--tags', tags]);
    expect(new Set(report.scenarios.map(({ verdict }) => verdict))).toEqual(new Set(['pass']));
  });

  it('fails a server that takes each read for a command, for that cause alone', async () => {
    await using server = await other('read-ends-line');
    const args = ['certify', profile(server, 'options: { timeout: 1s }'), '--tags', '@opstat.stream.any-pieces'];
    expect(withVerdict((await wireproof(args)).report, 'fail')).toEqual(['stream.any-pieces']);
  });

  it.each(['hangs', 'floods', 'dribbles'])('fails a server that %s on LIST', async (fault) => {
    await using server = await other(fault, 'LIST');
    const args = [
      'certify',
      profile(server, 'options: { timeout: 1s }'),
      '--tags',
      '@opstat.list.framing or @opstat.select.total',
    ];
    const { status, report } = await wireproof(args);
    expect([status, withVerdict(report, 'fail')]).toEqual([1, ['reply.given']]);
    expect(requirement(report, 'opstat.select.total').reason).toMatch(/LIST shows no network/);
  });

  it('cannot judge a server that hangs from the start, or refuses the login', async () => {
    await using server = await other('hangs', 'LOGIN');
    const { status, report } = await wireproof(['certify', profile(server, 'options: { timeout: 1s }')]);
    expect([status, report.verdict, report.problem]).toEqual([2, 'inconclusive', expect.stringMatching(/It hangs/)]);
    await using strict = await ours('--users', scratchFile('users.yaml', 'users: { cat: { password: other } }'));
    expect((await wireproof(['certify', profile(strict)])).stderr).toMatch(/led to 110. Check login/);
  });
});

describe('connect', () => {
  it('lists and fetches, with the data alone on standard output', async () => {
    await using server = await ours();
    const listed = await wireproof(['connect', 'opstat', server.address, 'list', 'netx', 'rtry']);
    expect(listed).toMatchObject({ status: 0, stdout: 'netx rtry intf1\nnetx rtry intf2\nnetx rtry intf3\n' });
    const { stdout } = await wireproof(['connect', 'opstat', server.address, ...CAT, 'get', ...SELECTION]);
    const stored = readFileSync(join(ROOT, 'examples/opstat/data/netx.1404'), 'utf8');
    expect(/003000,V1,900,(\d+)/.exec(stdout)[1]).toBe(/003000,Q-1,900,(\d+)/.exec(stored)[1]);
    expect(await wireproof(['check', '-'], { input: stdout })).toMatchObject({
      status: 0,
      report: { inputs: [{ counts: { records: 2 } }] },
    });
  });

  it('writes nothing if the answer is an error, and hides the password', async () => {
    await using server = await ours();
    const output = scratchFile('data');
    const { status, stdout, stderr } = await wireproof([
      'connect',
      'opstat',
      server.address,
      '--user',
      'cat',
      '--password',
      's3cret',
      '--output',
      output,
    ]);
    expect([status, existsSync(output)]).toEqual([2, false]);
    expect(stdout + stderr).toMatch(/answered the login with 110/);
    expect(stdout + stderr).not.toContain('s3cret');
  });

  it('records a session that replays, and can be played to another server', async () => {
    const capture = scratchFile('session.pcapng');
    await using server = await ours();
    await wireproof(['connect', 'opstat', server.address, ...CAT, '--capture', capture, 'get', ...SELECTION]);
    expect(await wireproof(['replay', capture])).toMatchObject({
      status: 0,
      report: { conversations: [{ measurements: { rows: 2 } }] },
    });
    expect((await wireproof(['replay', capture, '--against', profile(server)])).report.differences).toEqual([]);
    await using another = await other();
    expect((await wireproof(['replay', capture, '--against', profile(another)])).report.differences[0]).toMatchObject({
      recorded: '920',
      live: '129',
    });
  });
});

it('serve refuses data without users, and a broken file with its line', async () => {
  expect((await wireproof(['serve', 'opstat', '--data', 'examples/opstat/data'])).stderr).toMatch(
    /until --users says who/,
  );
  const args = ['serve', 'opstat', '--data', 'vectors/opstat', '--users', 'examples/opstat/users.yaml'];
  expect(await wireproof(args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/data.yaml:1: .* outside any section/),
  });
});
