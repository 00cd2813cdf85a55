import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/core/random.js';
import { Scoreboard } from '../../../src/core/scoreboard.js';
import { MILLISECOND, SECOND } from '../../../src/core/units.js';
import { encodeApplicationPdu } from '../../../src/suites/mil47001/header-codec.js';
import { StationJudge } from '../../../src/suites/mil47001/judge/judge.js';
import { describeSegment } from '../../../src/suites/mil47001/describe.js';
import { decodeSegment } from '../../../src/suites/mil47001/segments.js';
import { VirtualTestbed } from '../../network/virtual-testbed.js';
import { fileMessage, noise } from '../file-message.js';
import { Rewriter } from '../rewriting.js';
import { STATION_DEFAULTS, suitedTo } from '../settings.js';
import { Station } from '../station.js';

/** Two stations of revision D, with the tap next to the role `at`. */
function stations({ seed = 1, link = {}, choices = {}, at = 'originator' } = {}) {
  const far = at === 'originator' ? 'initiator' : 'responder';
  const testbed = new VirtualTestbed({ random: new Random(seed), ipVersion: 4, far });
  const settings = { ...STATION_DEFAULTS, ...suitedTo(link, 496), ...choices, revision: 'D1' };
  const [near, other] = [testbed.farHost, testbed.host].map(
    (host) => new Station(host, { ...settings, identity: { urn: 1 } }),
  );
  const [{ originator, transport }, receiver] = at === 'originator' ? [near, other] : [other, near];
  const [blocks, endings, packets] = [[], [], []];
  testbed.outbound.change(link);
  testbed.inbound.change(link);
  testbed.tap((packet) => packets.push(packet));
  receiver.onData = (data) => blocks.push(data);
  const to = receiver.transport.sockets.application.local;
  const send = (size, precedence = 0) => {
    const messages = [fileMessage(originator, noise(new Random(size), size), { precedence })];
    const data = encodeApplicationPdu(originator.compose({ recipients: [{ urn: 2 }], messages }));
    transport.send(data, to, { segmentAck: 'always', trafficClass: 0, routine: precedence === 0 }, (ending) =>
      endings.push(ending),
    );
    return data;
  };
  const pass = (seconds) => testbed.clock.runUntil(() => false, seconds * SECOND);
  return { testbed, settings, transport, to, blocks, endings, packets, send, pass };
}

function accusations(packets, options) {
  const scoreboard = new Scoreboard();
  const judge = new StationJudge({ scoreboard, segmentationOnly: true, ...options });
  packets.forEach((packet, index) => judge.observe({ ...packet, frame: index + 1 }));
  judge.finish((packets.at(-1)?.time ?? 0) + 100 * SECOND);
  return Object.entries(scoreboard.tallies(options.vantage.at)).flatMap(([id, { findings }]) =>
    findings.map(({ frame, message }) => `${id} in frame ${frame}: ${message}`),
  );
}

describe('S/R Basic', () => {
  it('delivers intact and once or reports a failure, and is never accused, on any link and in any capture of it', () => {
    const outcomes = new Set();
    const share = (most) => fc.nat(most).map((percent) => percent / 100);
    const cases = fc.record({
      seed: fc.nat(),
      link: fc.record({
        ...{ loss: share(50), duplication: share(40), reorder: fc.boolean(), rate: fc.constantFrom(2400, 1e6) },
        ...{ jitter: fc.nat(2 * SECOND), delay: fc.nat(SECOND), queue: fc.constant(60 * SECOND) },
      }),
      choices: fc.record({ creditLimit: fc.integer({ min: 1, max: 16 }), segmentRetries: fc.nat(5) }),
      at: fc.constantFrom('originator', 'receiver'),
      size: fc.integer({ min: 1, max: 12_000 }),
      precedence: fc.nat(1),
    });
    const property = fc.property(cases, ({ size, precedence, ...setup }) => {
      const { settings, blocks, endings, packets, send, pass } = stations(setup);
      const data = send(size, precedence);
      pass(5000);
      outcomes.add(endings[0]);
      expect([endings.length, blocks]).toEqual([1, endings[0] === 'acknowledged' || blocks.length > 0 ? [data] : []]);
      const declared = { ...settings, procedures: 'basic' };
      expect(accusations(packets, { vantage: { at: setup.at, slack: 2 * MILLISECOND }, declared })).toEqual([]);
      const random = new Random(setup.seed);
      const capture = packets
        .slice(random.integer(0, 3))
        .flatMap((packet) => Array(random.integer(0, 2)).fill(packet))
        .map((packet) => ({ ...packet, time: packet.time + random.integer(0, SECOND) }))
        .sort((a, b) => a.time - b.time);
      expect(accusations(capture, { vantage: { slack: 100 * MILLISECOND } })).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) });
    expect([...outcomes]).toEqual(expect.arrayContaining(['acknowledged', 'unanswered']));
  });

  it('sends the windows of Figure C-10 when segments 3 to 5 are missed', () => {
    const { testbed, packets, send, pass } = stations();
    const missed = new Set([3, 4, 5]);
    testbed.inbound.addRule(new Rewriter(1624).segments(({ number }) => (missed.delete(number) ? 'drop' : undefined)));
    send(4200);
    pass(10);
    const said = packets.map(({ data }) =>
      describeSegment(decodeSegment(data)).replace(/serial \d+, |segment | of 9/g, ''),
    );
    expect(said).toEqual([
      ...['1, P/F', 'from 2, bit map 0, P/F', '2', '3', '4', '5', '6, P/F', 'from 3, bit map 0001, P/F'],
      ...['3', '4', '5', '7', '8, P/F', 'from 9, bit map 0, P/F', '9, P/F', 'P/F'],
    ]);
  });

  it.each([{ heldTransfers: 10 }, { heldOctets: 10_000 }])(
    'aborts the oldest unfinished transfers at %o',
    (choices) => {
      const { transport, to, packets, pass } = stations({ choices });
      const first = { sourcePort: 1581, destinationPort: 1581, type: 'data', pollFinal: 0, number: 1, last: 9 };
      for (let serial = 0; serial < 5000; serial++)
        transport.transmit(to.address, { ...first, serial, data: Buffer.alloc(872) });
      pass(1);
      const aborted = packets.map(({ data }) => decodeSegment(data)).filter(({ type }) => type === 'abort-request');
      expect(aborted.map(({ serial }) => serial)).toEqual([...Array(4990).keys()]);
    },
  );
});
