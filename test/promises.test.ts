// A user's code may await promises. Virtual time waits for them, or the run is refused with the cause.
import { hkdfSync, webcrypto } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setImmediate as immediate, setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzip, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { certify, formatReport, judgeTraffic, virtualNetwork } from 'wireproof';
import * as udpstp from 'wireproof/udpstp';
import { hostWith } from '../src/core/host.js';
import { withVerdict } from './command.js';

const tags = '@udpstp.setup.accept-valid or @udpstp.null.sent';

/** A host on which each datagram is handled only after `wait`. */
function awaiting(host, wait) {
  const bind = (port, receive) =>
    host.bind(port, async (datagram) => {
      await wait(host);
      receive(datagram);
    });
  return hostWith(host, { bind });
}

const server = (start) => certify({ suite: 'udpstp', role: 'server', start }, { tags });
const serverAwaiting = (wait) => server((host, setup) => udpstp.startServer(awaiting(host, wait), setup));
const virtualSleep = (host, time) => new Promise((resolve) => host.timer(resolve).at(host.now() + time));

it.each([
  ['a value', () => undefined],
  [
    'a long chain',
    () =>
      Array.from({ length: 50 }).reduce((chain) => chain.then(() => new Promise(process.nextTick)), Promise.resolve()),
  ],
  ['an immediate', () => immediate()],
  ['Web Crypto', () => webcrypto.subtle.digest('SHA-256', Buffer.alloc(9))],
  ['a file', () => readFile('package.json')],
  ["the host's timer", (host) => virtualSleep(host, 1000)],
  ['synchronous work', () => [hkdfSync('sha256', 'a', 'b', 'c', 8), gzipSync('a')]],
])('code that awaits %s passes', async (_, wait) => {
  const report = await serverAwaiting(wait);
  expect(new Set(report.scenarios.map(({ verdict }) => verdict)), formatReport(report)).toEqual(new Set(['pass']));
});

it.each([
  [/timer of Node.js.*host.timer/, () => sleep(1)],
  [/real input or output \(ZLIB\)/, () => promisify(gzip)('a')],
])('code that waits for the real world is refused with %s, and not accused', async (cause, wait) => {
  const report = await serverAwaiting(wait);
  expect([report.verdict, report.problem, withVerdict(report, 'fail')]).toEqual([
    'inconclusive',
    expect.stringMatching(cause),
    [],
  ]);
});

it('a rejection is a crash', async () => {
  const report = await serverAwaiting(() => Promise.reject(new Error('oops')));
  expect([report.verdict, report.crashes[0].ending]).toEqual(['fail', 'threw: oops']);
});

it('code that awaits, and logs, is still accused of what it does wrong', async () => {
  const start = (host, setup) => {
    const bind = (port, receive) => {
      const socket = host.bind(port, receive);
      const send = (to, data, length = data.length) => socket.send(to, data, length + 4 * Number(length === 56));
      return { local: socket.local, send, mark: (value) => socket.mark(value), close: () => socket.close() };
    };
    udpstp.startServer(
      awaiting(hostWith(host, { bind }), () => console.log('a datagram has come')),
      setup,
    );
  };
  const report = await certify({ suite: 'udpstp', role: 'server', start }, { tags: '@udpstp.null.sent' });
  expect([report.problem, withVerdict(report, 'fail')]).toEqual([undefined, expect.arrayContaining(['setup.size'])]);
});

it.each([
  ['real time before it begins', (host, begin) => sleep(20).then(begin)],
  ['the end of the scenario', (host, begin) => (begin(), virtualSleep(host, 1e9))],
])('start may wait for %s', async (_, start) => {
  const report = await server((host, setup) => start(host, () => udpstp.startServer(host, setup)));
  expect(report.verdict, formatReport(report)).toBe('pass');
});

it.each([
  ['runAsync', 'pass', undefined],
  ['run', 'inconclusive', expect.stringContaining('runAsync')],
])('on a virtual network, %s gives such code the verdict %s', async (run, verdict, problem) => {
  const network = virtualNetwork({ link: { rate: 1e6, delay: 5000 } });
  const judge = await judgeTraffic(network, 'udpstp', { key: 'secret' });
  const keys = [{ key: 'secret' }];
  const address = udpstp.startServer(
    awaiting(network.server, () => undefined),
    { keys },
  );
  const client = udpstp.startClient(network.client, address, { keys, seconds: 1 });
  await network[run](10e6, () => client.done);
  const report = judge.report();
  expect([report.verdict, report.problem]).toEqual([verdict, problem]);
});
