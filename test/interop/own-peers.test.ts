// The reference peers as separate processes, over real sockets.
import { describe, expect, it } from 'vitest';
import { scratchFile, serve, wireproof, withVerdict } from '../command.js';
import { example } from '../pcap.js';

const LONG = 600_000;

describe('our own peers', () => {
  it.each(['server', 'client'])('the %s is certified', { timeout: LONG }, async (role) => {
    const { status, report } = await wireproof(['certify', `examples/wireproof-${role}.yaml`]);
    expect([status, withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([0, [], []]);
    expect(withVerdict(report, 'pass').length).toBeGreaterThan(80);
  });

  it.each([
    ['no-status-timeout', 'watchdog.status-timeout'],
    ['halves-loss', 'status.loss-count'],
    ['ignores-delay', 'rate.decrease-when-congested'],
    ['accepts-any-time', 'auth.reject-outside-window'],
  ])('a server with the defect %s fails %s', { timeout: LONG }, async (defect, id) => {
    await using server = await serve('--defect', defect);
    const profile = scratchFile(
      'minimal.yaml',
      `suite: udpstp\nrole: server\naddress: ${server.address}\nkey: lab-key-1\n`,
    );
    const { status, report } = await wireproof(['certify', profile, '--tags', `@udpstp.${id}`]);
    expect([status, withVerdict(report, 'fail')]).toEqual([1, expect.arrayContaining([id])]);
  });

  it.each(['server', 'client'])('the %s takes the place of the recorded one in a real test', async (role) => {
    const { status, report } = await wireproof([
      'replay',
      example('down-10m-ipv6'),
      '--against',
      `examples/wireproof-${role}.yaml`,
    ]);
    expect([status, withVerdict(report, 'fail')]).toEqual([0, []]);
    expect(report.conversations[0].measurements.loadPdus).toBeGreaterThan(5000);
    // The one thing in which our client's request differs from OB-UDPST's.
    const control = report.differences.map(({ what }) => what).filter((what) => !what.startsWith('test traffic,'));
    expect(control).toEqual(role === 'client' ? ['Test Activation Request, useOwDelVar'] : []);
  });
});
