import { describe, expect, it } from 'vitest';
import { withClockError } from '../../src/core/host.js';
import { Random } from '../../src/core/random.js';
import { VirtualTestbed } from './virtual-testbed.js';

function testbed(seed = 1) {
  return new VirtualTestbed({ random: new Random(seed), ipVersion: 4, far: 'responder' });
}

/** The numbers that reach the far host over a lossy link, while it sends `answers` datagrams back for each. */
async function survivors(seed, answers) {
  const network = testbed(seed);
  const received = [];
  for (const link of [network.outbound, network.inbound]) link.change({ loss: 0.5 });
  const far = network.farHost.bind(9, ({ data, source }) => {
    received.push(data[0]);
    for (let sent = 0; sent < answers; sent++) far.send(source, data);
  });
  const near = network.host.bind(0, () => undefined);
  for (let number = 0; number < 100; number++)
    network.clock.timer(() => near.send(far.local, Buffer.of(number))).at(number);
  await network.runUntil(() => false, 1000);
  return received;
}

describe('the virtual network', () => {
  it('gives each link a random stream of its own', async () => {
    expect(await survivors(1, 3)).toEqual(await survivors(1, 0));
    expect(await survivors(2, 0)).not.toEqual(await survivors(1, 0));
  });

  it.each([
    [true, 0],
    [false, 1],
  ])('with verifiesUdpChecksum %s hands over %i damaged datagrams', async (verifies, expected) => {
    const network = testbed();
    let received = 0;
    network.farHost.verifiesUdpChecksum = verifies;
    network.outbound.change({ corruption: 1 });
    network.host.bind(0, () => undefined).send(network.farHost.bind(9, () => received++).local, Buffer.alloc(8));
    await network.runUntil(() => false, 1);
    expect(received).toBe(expected);
  });

  it('refuses a port that is in use, until it is closed', () => {
    const { host } = testbed();
    const socket = host.bind(9, () => undefined);
    expect(() => host.bind(9, () => undefined)).toThrow(/in use/);
    socket.close();
    expect(host.bind(9, () => undefined).local.port).toBe(9);
  });

  it('lets a host have a clock that is off and drifts, timers included', async () => {
    const network = testbed();
    const fast = withClockError(network.host, { offset: 3e6, drift: 1000 });
    let firedAt;
    fast.timer(() => (firedAt = network.clock.now())).at(10.01e6);
    await network.runUntil(() => false, 20e6);
    expect(firedAt).toBeCloseTo(10e6, 0);
    expect(fast.wallClock() - network.host.wallClock()).toBe(3e6 + 20_000);
  });
});
