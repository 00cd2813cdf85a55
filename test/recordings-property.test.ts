// Simulated tests of each suite, through random combinations of the faults of recorders.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulate } from '../dist/engine/simulate.js';
import { scratchFile } from './command.js';
import { framesOf } from './pcap.js';
import { accusedIn, anyFaults, clockFaults, harmlessFaults, replayed } from './recording-faults.js';
import { runScenarios, SCENARIOS, SUITES } from './scenarios.js';
import { runs } from './vectors.js';

const suiteNamed = (name) => SUITES.find((suite) => suite.name === name);
const MS = 1000;
const LINK = { delay: [0.1 * MS, 10 * MS, 60 * MS], loss: [0, 0.02], duplicate: [0, 0, 0.03] };

const SOUND = {
  udpstp: {
    ...{ ...LINK, jitter: [0, 0, 4 * MS], reorder: [false, true], rate: [1e6], queue: [40 * MS, 300 * MS] },
    ...{ duration: [2, 3], direction: ['up', 'down'], authMode: [1, 2], connections: [1, 1, 2], ipv6: [false, true] },
  },
  mil47001: {
    ...{ ...LINK, jitter: [0, 20 * MS], reorder: [false, true], loss: [0, 0.2, 0.5], rate: [9600, 1e6] },
    ...{ revision: ['B', 'C', 'D1'], size: [100, 6000], machineAck: [true], retransmitTimeout: [5000 * MS] },
    priority: [false, true],
  },
  'mil47001 over TCP': { ...LINK, revision: ['C', 'D1'], tcp: [true], size: [100, 6000], machineAck: [true] },
  opstat: { ...LINK, rate: [1e5, 1e7], rows: [5, 100], chop: [undefined, 40] },
};

/** On the virtual network an answer takes no time. On a wire no two frames have the same. */
function framesIn(capture) {
  let latest = 0;
  return framesOf(capture).frames.map((frame) => ({ ...frame, time: (latest = Math.max(frame.time, latest + 5)) }));
}

async function simulated(name, choices) {
  const suite = suiteNamed(name.split(' ')[0]);
  const defaults = Object.entries(suite.protocol.peers.commands.simulate.flags).map(([key, { initial }]) => [
    key,
    initial,
  ]);
  const capture = scratchFile('simulated.pcap');
  await simulate(suite, {
    ...Object.fromEntries(defaults),
    segmentAck: true,
    jumbo: true,
    ...choices,
    out: undefined,
    capture,
  });
  return framesIn(capture);
}

describe.each(Object.entries(SOUND))('a sound test of %s', (name, choices) => {
  const tests = fc.record({
    seed: fc.nat(9999),
    ...Object.fromEntries(Object.entries(choices).map(([key, values]) => [key, fc.constantFrom(...values)])),
  });

  it('is never accused', { timeout: 0 }, async () => {
    const property = fc.asyncProperty(tests, anyFaults, async (test, faults) => {
      expect(accusedIn(await replayed(await simulated(name, test), ...faults))).toEqual([]);
    });
    await fc.assert(property, { ...runs(60), unbiased: true });
  });

  it('keeps its verdict and its measurements where the evidence is whole', { timeout: 0 }, async () => {
    // A lone packet that comes twice may be the network's duplicate or the recorder's copy.
    const outcomeOf = ({ verdict, completeness, conversations }, { duplicate, size }) => ({
      ...{ verdict, complete: completeness.complete },
      summaries: conversations.map(({ summary }) =>
        duplicate || size === 100 ? summary.replace(/[1-9]\d* (message|acknowledgment)s?/g, '$1') : summary,
      ),
    });
    const property = fc.asyncProperty(tests, harmlessFaults, async (test, faults) => {
      const frames = await simulated(name, test);
      expect(outcomeOf(await replayed(frames, ...faults), test)).toEqual(outcomeOf(await replayed(frames), test));
    });
    await fc.assert(property, { ...runs(15), unbiased: true });
  });
});

/** For each suite, defects that any sound order of the packets shows, and then those that need the clock or the order. */
const DEFECTS = {
  udpstp: [
    ['padded-activation', 'changes-key-id', 'client-states-rate', 'skips-sub-intervals', 'client-lingers'],
    ['counts-ip-headers', 'never-says-rx-stopped', 'no-status-timeout'],
  ],
  mil47001: [
    ['header-length-in-octets', 'information-addressee-acks', 'd1-uneven-segments', 'no-header-size-in-stream-d1'],
    ['retransmits-too-soon', 'unmarked-retransmission-d1', 'd1-resends-other-data', 'abort-confirm-not-final'],
  ],
  opstat: [['skips-challenge', 'reveals-users', 'status-without-931', 'negative-deltas', 'hour-24'], []],
};

const captures = new Map();

/** The traffic of the shortest scenario about the defect, and the requirement that it breaks. */
async function withDefect(suite, defect) {
  const { breaks, roles } = (await suiteNamed(suite).defects()).find(({ name }) => name === defect);
  if (!captures.has(defect)) {
    const about = SCENARIOS.filter(({ role, requirements }) => role === roles[0] && requirements.includes(breaks));
    const capture = scratchFile('defect.pcap');
    await runScenarios(about.toSorted((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0)).slice(0, 1), { defect, capture });
    captures.set(defect, framesIn(capture));
  }
  return { frames: captures.get(defect), breaks };
}

describe.each(Object.entries(DEFECTS))('a seeded defect of %s is still caught', (suite, [evident, delicate]) => {
  it.each([
    ['where the evidence is whole', [...evident, ...delicate], harmlessFaults],
    ['under a faulty clock, if it does not need that', evident, clockFaults],
  ])('%s', { timeout: 0 }, async (_, defects, allFaults) => {
    const property = fc.asyncProperty(fc.constantFrom(...defects), allFaults, async (defect, faults) => {
      const { frames, breaks } = await withDefect(suite, defect);
      expect(accusedIn(await replayed(frames, ...faults))).toContain(breaks);
    });
    await fc.assert(property, { ...runs(30), unbiased: true });
  });
});
