import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { Scoreboard } from '../../src/core/scoreboard.js';
import { burstsOf } from '../../src/core/link.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { Observer } from '../../engine/traffic/observer.js';
import { example, printedSubIntervals } from '../../test/pcap.js';
import { Simulation } from './simulation.js';

function simulate(options, vantage = UNKNOWN_VANTAGE) {
  const simulation = new Simulation({ seed: 1, server: { allowFixedRate: true }, ...options });
  const scoreboard = new Scoreboard();
  const observer = new Observer().watch(
    simulation.testbed,
    new UdpstpJudge({ scoreboard, vantage, keys: [{ key: 'lab-key-1' }] }),
  );
  simulation.run();
  const [conversation] = observer.stop();
  const findings = Object.entries(scoreboard.tallies()).flatMap(([id, tally]) =>
    tally.findings.map(({ message }) => `${id}: ${message}`),
  );
  return { ...conversation?.measurements, findings };
}

describe.each(['up', 'down'])('a search %sstream', (direction) => {
  it.each([5, 7.3, 20, 100, 333, 1000])('finds %d Mbit/s within 2%%', (megabits) => {
    const { maxIpCapacityMbps, findings } = simulate({
      link: { rate: megabits * 1e6, delay: 10_000 },
      client: { direction },
    });
    expect(Math.abs(maxIpCapacityMbps / megabits - 1)).toBeLessThan(0.02);
    expect(findings).toEqual([]);
  });
});

it('resembles the real test over 20 Mbit/s with a 40 ms queue', () => {
  const real = printedSubIntervals(example('down-20m-algo-b').replace('.pcap.gz', '.client-output.txt'));
  // The real shaper counted Ethernet headers, which left 19.68 Mbit/s to IP.
  const { subIntervals } = simulate({
    link: { rate: 19.68e6, queue: 40_000 },
    client: { parameters: { testIntTime: 5, useOwDelVar: 0 } },
  });
  expect(subIntervals).toHaveLength(5);
  subIntervals.forEach(({ ipCapacityMbps }, index) =>
    expect(Math.abs(ipCapacityMbps / real[index].ipCapacityMbps - 1)).toBeLessThan(0.05),
  );
  // Both lose most in the overshoot of the first second, and then keep the queue nearly full.
  expect(subIntervals[0].lost).toBeGreaterThan(2 * Math.max(...subIntervals.slice(1).map(({ lost }) => lost)));
  expect(subIntervals[4].delayVariationMs.mean).toBeGreaterThan(30);
});

it('accuses the reference peers of nothing, whatever the path does', () => {
  const share = (max) =>
    fc.oneof(
      fc.constant(0),
      fc.integer({ min: 1, max }).map((permille) => permille / 1000),
    );
  const link = fc.record({
    rate: fc.integer({ min: 1e6, max: 60e6 }),
    queue: fc.integer({ min: 2000, max: 400_000 }),
    delay: fc.nat(200_000),
    jitter: fc.oneof(fc.constant(0), fc.nat(60_000)),
    reorder: fc.boolean(),
    loss: share(300),
    burstLoss: fc.option(
      fc.integer({ min: 2, max: 50 }).map((length) => burstsOf(0.05, length)),
      { nil: undefined, freq: 2 },
    ),
    duplication: share(100),
    corruption: share(50),
  });
  const client = fc.record({
    direction: fc.constantFrom('up', 'down'),
    connections: fc.integer({ min: 1, max: 3 }),
    authMode: fc.constantFrom(1, 2),
    checksum: fc.boolean(),
    parameters: fc.record({
      testIntTime: fc.integer({ min: 2, max: 4 }),
      rateAdjAlgo: fc.constantFrom(0, 1),
      useOwDelVar: fc.constantFrom(0, 1),
      ignoreOooDup: fc.constantFrom(0, 1),
      trialInt: fc.constantFrom(50, 20, 100),
      subIntPeriod: fc.constantFrom(1000, 250),
      slowAdjThresh: fc.constantFrom(3, 2, 5),
      highSpeedDelta: fc.constantFrom(10, 2, 5),
    }),
  });
  const options = fc.record({
    seed: fc.nat(),
    ipVersion: fc.constantFrom(4, 6),
    link,
    client,
    outages: fc.array(fc.record({ start: fc.nat(4e6), length: fc.nat(2e6) }), { maxLength: 1 }),
    clientClock: fc.record({ offset: fc.integer({ min: -3e6, max: 3e6 }), drift: fc.integer({ min: -200, max: 200 }) }),
  });
  const property = fc.property(options, fc.boolean(), (chosen, declared) => {
    const at = chosen.client.direction === 'up' ? 'server' : 'client';
    expect(simulate(chosen, declared ? { at, exact: true, slack: 2000 } : UNKNOWN_VANTAGE).findings).toEqual([]);
  });
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 150),
  });
}, 600_000);
