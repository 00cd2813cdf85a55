import { describe, expect, it } from 'vitest';
import { VirtualClock } from '../../simulators/network/virtual-clock.js';
import { PLAIN_IP } from './datagram.js';
import { burstsOf, Link } from './link.js';
import { Random } from './random.js';

const MS = 1000;

/** Sends numbered 1250-octet IP packets, `gap` apart, and returns what arrives. */
function carry(settings, count, { gap = MS, address = '192.0.2.1', prepare = (link) => void link } = {}) {
  const clock = new VirtualClock();
  const arrived = [];
  const link = new Link(clock, new Random(7), (datagram) =>
    arrived.push({ ...datagram, number: datagram.source.port, time: clock.now() }),
  );
  link.change(settings);
  prepare(link);
  for (let number = 0; number < count; number++) {
    const datagram = {
      source: { address, port: number },
      destination: { address, port: 1 },
      data: Buffer.alloc(4),
      length: 1222,
      ip: PLAIN_IP,
    };
    clock.timer(() => link.send(datagram)).at(number * gap);
  }
  clock.runUntil(() => false, 1e12);
  return { arrived, numbers: arrived.map(({ number }) => number), counts: link.counts };
}

describe('a link', () => {
  it('takes the size over the rate, and then the delay', () => {
    const { arrived } = carry({ rate: 10e6, delay: 5 * MS }, 3, { gap: 0 });
    expect(arrived.map(({ time }) => time)).toEqual([6 * MS, 7 * MS, 8 * MS]);
  });

  it('counts the longer header of IPv6, for the rate and for the MTU', () => {
    expect(carry({ rate: 10e6 }, 1, { address: '2001:db8::1' }).arrived[0].time).toBe(1016);
    expect(carry({ mtu: 1250 }, 1).numbers).toEqual([0]);
    expect(carry({ mtu: 1250 }, 1, { address: '2001:db8::1' }).numbers).toEqual([]);
  });

  it('drops the tail of a burst that does not fit the queue, but never a packet for an idle link', () => {
    const { numbers, counts } = carry({ rate: 10e6, queue: 4 * MS }, 10, { gap: 0 });
    expect(numbers).toEqual([0, 1, 2, 3]);
    expect(counts.overflowed).toBe(6);
    expect(carry({ rate: 9600 }, 2, { gap: 0 }).numbers).toEqual([0]);
  });

  it.each([
    ['loss', 0.9],
    ['duplication', 1.1],
  ])('applies %s at its probability', (name, factor) => {
    expect(carry({ [name]: 0.1 }, 20_000).numbers.length / 20_000).toBeCloseTo(factor, 1.7);
  });

  it('loses in bursts of the given share and mean length', () => {
    const { numbers } = carry({ burstLoss: burstsOf(0.1, 8) }, 60_000);
    const bursts = numbers.map((number, index) => number - (numbers[index - 1] ?? -1) - 1).filter((gap) => gap > 0);
    const lost = bursts.reduce((sum, gap) => sum + gap);
    expect(lost / 60_000).toBeCloseTo(0.1, 1.5);
    expect(lost / bursts.length).toBeCloseTo(8, -0.2);
  });

  it.each([false, true])('keeps jitter within its bounds, with reorder %s', (reorder) => {
    const { arrived, numbers } = carry({ delay: 10 * MS, jitter: 4 * MS, reorder }, 3000);
    const delays = arrived.map(({ time, number }) => time - number * MS);
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(6 * MS);
    expect(Math.max(...delays)).toBeLessThanOrEqual(14 * MS);
    expect(Math.max(...delays) - Math.min(...delays)).toBeGreaterThan(5 * MS);
    expect(new Set(numbers).size).toBe(3000);
    expect(numbers.some((number, index) => number < numbers[index - 1])).toBe(reorder);
  });

  it('corrupts exactly one bit, anywhere in the payload, and marks the datagram', () => {
    const { arrived } = carry({ corruption: 1 }, 50);
    const bits = arrived.map(
      ({ data }) =>
        [...data]
          .map((octet) => octet.toString(2))
          .join('')
          .replaceAll('0', '').length,
    );
    expect(bits).toEqual(Array(50).fill(1));
    expect(arrived.every(({ ip, data }) => ip.udpChecksum === 'damaged' && data.length === 1222)).toBe(true);
  });

  it('has outages and changes at given times', () => {
    const prepare = (link) => {
      link.outage(2 * MS, 3 * MS);
      link.changeAt(6 * MS, { delay: 10 * MS });
    };
    const { arrived } = carry({}, 7, { prepare });
    expect(arrived.map(({ number, time }) => [number, time / MS])).toEqual([
      [0, 0],
      [1, 1],
      [5, 5],
      [6, 16],
    ]);
  });

  it('applies its rules in order', () => {
    const prepare = (link) => {
      link.addRule((datagram, forward) => datagram.source.port !== 1 && forward(datagram));
      link.addRule((datagram, forward) =>
        forward({ ...datagram, source: { ...datagram.source, port: datagram.source.port + 1 } }),
      );
    };
    expect(carry({}, 3, { prepare }).numbers).toEqual([1, 3]);
  });
});
