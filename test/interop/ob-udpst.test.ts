// OB-UDPST 9.0.0, the reference implementation, on the loopback address.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { freePort } from '../../src/live/udp-socket.js';
import { serve, start, wireproof, wireproofInto, withVerdict } from '../command.js';
import { example } from '../pcap.js';
import { haveReference } from './environment.js';

const PATH = ['--rate', '20Mbit', '--delay', '5ms', '--queue', '40ms'];
const udpst = (...args) => start(process.env.UDPST, ['-a', 'lab-key-1', ...args, '127.0.0.1']);

function expectTwenty(megabits) {
  expect(Math.abs(megabits / 20 - 1)).toBeLessThan(0.03);
}

describe.skipIf(!haveReference())('OB-UDPST', () => {
  it.each(['-d', '-u'])('its client, with %s, measures our 20 Mbit/s path', async (direction) => {
    await using server = await serve(...PATH);
    const { status, stdout } = await udpst(direction, '-t', '5', '-p', server.address.split(':')[1]).ended;
    expect([status, stdout.match(/^Sub-Interval/gm).length]).toEqual([0, 5]);
    expectTwenty(Number(/Maximum Mbps\(L3\/IP\): ([\d.]+)/.exec(stdout)[1]));
  });

  it.each(['down', 'up'])('its server completes a test %sstream with our client', async (direction) => {
    const port = String(freePort('127.0.0.1'));
    const server = udpst('-p', port);
    try {
      await sleep(500);
      const { report } = await wireproof([
        'connect',
        'udpstp',
        `127.0.0.1:${port}`,
        '--key',
        'lab-key-1',
        '--direction',
        direction,
        '--duration',
        '5s',
        ...PATH,
      ]);
      expect([report.warnings, report.conversations[0].measurements.subIntervals.length]).toEqual([[], 5]);
      expectTwenty(report.conversations[0].measurements.maxIpCapacityMbps);
    } finally {
      server.child.kill();
    }
  });

  it.each([
    [
      'server',
      [
        'activation.silent-on-wrong-size',
        'activation.size',
        'load.status-loss-count',
        'pdu.reserved-ignored',
        'setup.response-echo',
        'status.auth-fields-zero',
      ],
    ],
    [
      'client',
      ['load.status-loss-count', 'setup.check-response-fields', 'status.auth-fields-zero', 'stop.stop1-is-local'],
    ],
  ])('its %s fails what docs/udpstp.md lists', { timeout: 600_000 }, async (role, failures) => {
    const { status, report, read } = await wireproofInto(['certify', `examples/ob-udpst-${role}.yaml`]);
    expect([status, withVerdict(report, 'fail'), report.crashes]).toEqual([1, failures, []]);
    expect(read('junit.xml').match(/<failure /g)).toHaveLength(failures.length);
    expect(report.scenarios.filter(({ topicVerdict }) => topicVerdict === 'fail').length).toBeLessThan(10);
  });

  it.each(['down-20m-algo-b', 'wrong-key', 'jumbo-mismatch'])(
    'its server answers %s as it did when that was recorded',
    async (name) => {
      const { report } = await wireproof(['replay', example(name), '--against', 'examples/ob-udpst-server.yaml']);

      expect(report.differences).toEqual([]);
    },
  );
});
