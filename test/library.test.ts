import { describe, expect, it } from 'vitest';
import * as wireproof from 'wireproof';
import * as mil47001 from 'wireproof/mil47001';
import * as opstat from 'wireproof/opstat';
import * as steps from 'wireproof/steps';
import * as udpstp from 'wireproof/udpstp';
import { hostWith } from '../src/core/host.js';
import { withVerdict } from './command.js';

const { certify, check, formatReport, judgeTraffic, replay, virtualNetwork } = wireproof;
const SECOND = 1_000_000;

it('the exports are those that have been promised', () => {
  const names = (module) => Object.keys(module).sort().join(' ');
  expect([wireproof, steps, udpstp, mil47001, opstat].map(names)).toEqual([
    'CannotJudge certify check formatReport judgeTraffic replay virtualNetwork',
    'defineStep',
    'decodePdu deriveKeys digestMatches encodePdu startClient startServer writeDigest',
    'decodeApplicationPdu decodeSegment encodeApplicationPdu encodeSegment startStation',
    'startClient startServer',
  ]);
});

const SUBJECTS = [
  ['udpstp', 'server', udpstp.startServer],
  [
    'udpstp',
    'client',
    (host, { keys, keyId, server, direction, duration }) =>
      udpstp.startClient(host, server, { keys, keyId, direction, seconds: duration }),
  ],
  ['mil47001', 'receiver', (host, { urn }) => mil47001.startStation(host, { urn })],
  [
    'mil47001',
    'originator',
    (host, { urn, to, toUrn, body }) => mil47001.startStation(host, { urn }).send(to, toUrn, body),
  ],
  ['opstat', 'server', opstat.startServer],
  ['opstat', 'client', opstat.startClient],
];

describe.each(SUBJECTS)('certify of a %s %s', (suite, role, start) => {
  it('passes the reference peer', async () => {
    const report = await certify({ suite, role, start });
    expect(report.verdict, formatReport(report)).toBe('pass');
    const ofItsRevision = report.scenarios.filter(({ reason = '' }) => !/^revision \w+ is not declared/.test(reason));
    expect(ofItsRevision.filter(({ verdict }) => verdict === 'pass').length).toBeGreaterThan(ofItsRevision.length / 3);
  });

  it('fails one that throws, and does not pass one that does nothing', async () => {
    const tags = {
      udpstp: '@udpstp.setup.size',
      mil47001: '@segmentation',
      opstat: '@opstat.login.form or @opstat.login.challenge',
    }[suite];
    const throws = (host) =>
      host
        .timer(() => {
          throw new Error('oops');
        })
        .at(0);
    const [crashed, idle] = await Promise.all(
      [throws, () => undefined].map((each) => certify({ suite, role, start: each }, { tags })),
    );
    expect([crashed.verdict, crashed.crashes[0].ending]).toEqual(['fail', 'threw: oops']);
    expect(['fail', 'inconclusive']).toContain(idle.verdict);
  });
});

it('certify names the requirement that an implementation breaks', async () => {
  const padding = (host) =>
    hostWith(host, {
      bind(port, receive) {
        const socket = host.bind(port, receive);
        const send = (to, data, length) =>
          socket.send(to, data, udpstp.decodePdu(data)?.kind === 'status' ? data.length + 4 : length);
        return { local: socket.local, send, mark: (value) => socket.mark(value), close: () => socket.close() };
      },
    });
  const report = await certify(
    { suite: 'udpstp', role: 'server', start: (host, setup) => udpstp.startServer(padding(host), setup) },
    { tags: '@udpstp.status.size' },
  );
  expect(withVerdict(report, 'fail')).toContain('status.size');
});

it('certify passes no code in a role whose scenarios would never call it', async () => {
  const report = certify({ suite: 'mil47001', role: 'codec', start: () => undefined });
  await expect(report).rejects.toBeInstanceOf(wireproof.CannotJudge);
});

it('a judge on the virtual network measures its link', async () => {
  const network = virtualNetwork({ link: { rate: 5e6, delay: 5000 } });
  const judge = await judgeTraffic(network, 'udpstp', { key: 'k' });
  const keys = [{ key: 'k' }];
  const server = udpstp.startServer(network.server, { keys });
  const client = udpstp.startClient(network.client, server, { keys, seconds: 3 });
  expect(network.run(10 * SECOND, () => client.done)).toBe(true);
  const { verdict, conversations } = judge.report();
  expect([verdict, client.failure]).toEqual(['pass', undefined]);
  expect(conversations[0].measurements.maxIpCapacityMbps).toBeCloseTo(5, 1);
});

it('the judges read files', async () => {
  const report = await replay(['examples/captures/down-20m-algo-b.pcap.gz'], { key: 'lab-key-1' });
  expect(withVerdict(report, 'fail')).toEqual(['status.auth-fields-zero']);
  expect((await check(['examples/delegated-apnic-extended-latest'])).verdict).toBe('pass');
  await expect(check(['package.json'])).rejects.toBeInstanceOf(wireproof.CannotJudge);
});

it('a UDPSTP PDU has its pduId and its size (§6.1)', () => {
  const octets = udpstp.encodePdu('setup', { protocolVer: 20 });
  expect([octets.toString('hex', 0, 4), octets.length]).toEqual(['ace10014', 56]);
  expect(udpstp.decodePdu(octets)).toMatchObject({ kind: 'setup', fields: { protocolVer: 20 } });
  expect(udpstp.decodePdu(octets.subarray(0, 55))).toBeUndefined();
});
