import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { certify } from 'wireproof';
import { startClient } from 'wireproof/opstat';
import { pacedConnection } from '../simulators/opstat/pacing.js';
import { hostWith } from '../src/core/host.js';
import { requirement, ROOT, scratchFile, wireproof, withVerdict } from './command.js';
import { SCENARIOS } from './scenarios.js';

const NAMES = ['{network}', '{device}', '{interface}'];
const PERIOD = ['{granularity}', '{startDate}', '{startTime}', '{endDate}', '{endTime}'];

async function certifyProcess(fault, name, variable = '{variable}') {
  const program = [process.execPath, join(ROOT, 'test/other-opstat-client.js'), fault, '{port}', ...NAMES];
  const profile = {
    ...{ suite: 'opstat', role: 'client', address: '127.0.0.1:18560', login: { user: 'cat', password: 'foobar' } },
    ...{ start: [...program, variable, ...PERIOD], startList: program },
  };
  const chosen = SCENARIOS.filter((each) => each.location.includes('opstat') && name.test(each.name));
  const locations = chosen.map(({ location }) => location);
  return (await wireproof(['certify', scratchFile('client.yaml', JSON.stringify(profile)), ...locations])).report;
}

const accusations = (report) => [...withVerdict(report, 'fail'), ...withVerdict(report, 'warn')];

describe('a client that is a process', () => {
  const PIECES = /^A read ends within a line when the client lists/;
  const CLOSE = /^The server closes the connection between two lines/;

  it('passes if it is sound, though it logs on standard error what it discards', async () => {
    const report = await certifyProcess('none', new RegExp(`${PIECES.source}|${CLOSE.source}|^Data that 150`));
    expect(report.scenarios.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'pass', 'pass']);
  });

  it.each([
    ['read-ends-line', PIECES, ['stream.any-pieces']],
    ['close-ends-output', CLOSE, ['get.needs-end', 'list.needs-end']],
  ])('fails for that cause alone if %s', async (fault, name, ids) => {
    const report = await certifyProcess(fault, name);
    expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([ids, []]);
  });

  it('is not accused of asking for an absent variable', async () => {
    const report = await certifyProcess('none', /^Codes need no text when the client fetches/, 'ifAbsent');
    expect(accusations(report)).toEqual([]);
    expect(report.scenarios[0].reason).toMatch(/asks for data that wireproof's server lacks/);
  });
});

describe('a client in virtual time', () => {
  const certifyCode = (start, tags?) => certify({ suite: 'opstat', role: 'client', start }, { tags });

  it('is accused of nothing in any scenario if it asks for an absent variable', async () => {
    const report = await certifyCode(
      (host, setup) => startClient(host, { ...setup, words: setup.words.map((word) => word.replace('ifIn', 'ifNo')) }),
      'not @opstat.client.translates-request',
    );
    expect(accusations(report)).toEqual([]);
  });

  it('warns for showing no values only if it has declared that it does', async () => {
    const start = (host, setup) => startClient(host, { ...setup, finish: () => setup.finish('a graph') });
    const tags = '@opstat.client.passes-on';
    const declared = await certify(
      { suite: 'opstat', role: 'client', start, options: { showsValues: true } },
      { tags },
    );
    expect([accusations(await certifyCode(start, tags)), accusations(declared)]).toEqual([[], ['client.passes-on']]);
  });

  it('is given time for a command that it writes slowly', async () => {
    const slowly = (host, connection) =>
      pacedConnection(connection, host, (line) => line.split('').flatMap((octet) => [{ pause: 5000 }, octet]));
    const start = (host, setup) => {
      const connect = (remote, accept, fail) => host.connect(remote, (each) => accept(slowly(host, each)), fail);
      return startClient(hostWith(host, { connect }), setup);
    };
    expect(withVerdict(await certifyCode(start, '@opstat.select.long-tags'), 'pass')).toContain('select.long-tags');
  });

  /** Logs in, and then sends STATUS without end. */
  const restless =
    (pause) =>
    (host, { server, login }) =>
      host.connect(
        server,
        (connection) => {
          const timer = host.timer(() => connection.write(Buffer.from('STATUS\n')));
          connection.write(Buffer.from(`LOGIN "${login.user}" "password"\nAUTH "${login.password}"\n`));
          return { data: () => timer.at(host.now() + pause), closed: () => undefined };
        },
        expect.unreachable,
      );

  it.each([
    [0, /floods the server, with over 1000 commands/],
    [4e6, /still at it after 30 s/],
  ])('gets a verdict if it repeats a command every %i µs', async (pause, message) => {
    const report = await certifyCode(restless(pause), '@opstat.select.client-gmt');
    expect(requirement(report, 'opstat.client.translates-request').findings[0].message).toMatch(message);
  });
});
