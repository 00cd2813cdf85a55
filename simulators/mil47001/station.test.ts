import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Scoreboard } from '../../src/core/scoreboard.js';
import { Random } from '../../src/core/random.js';
import { MILLISECOND, SECOND } from '../../src/core/units.js';
import { dtgAt } from '../../src/suites/mil47001/dtg.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { acknowledges, decodeSegment, isData } from '../../src/suites/mil47001/segments.js';
import { watch } from '../network/intercept.js';
import { VirtualTestbed } from '../network/virtual-testbed.js';
import { fileMessage, noise } from './file-message.js';
import { serviceFor } from './quality-of-service.js';
import { suitedTo } from './settings.js';
import { Station } from './station.js';

/** Two stations. The tap is next to the role `at`. */
function pair({ seed = 1, link = {}, settings = {}, at = 'originator' } = {}) {
  const testbed = new VirtualTestbed({
    random: new Random(seed),
    ipVersion: 4,
    far: at === 'originator' ? 'initiator' : 'responder',
  });
  for (const each of [testbed.outbound, testbed.inbound]) each.change(link);
  const hosts = at === 'originator' ? [testbed.farHost, testbed.host] : [testbed.host, testbed.farHost];
  const [sender, receiver] = hosts.map(
    (host, index) => new Station(host, { ...suitedTo(link, 496), ...settings, identity: { urn: index + 1 } }),
  );
  const to = receiver.transport.sockets.application.local;
  const [bodies, blocks] = [[], []];
  receiver.onMessage = ({ body }) => bodies.push(body);
  receiver.onData = (data) => blocks.push(data);
  const compose = (body, order = {}, addressees = { recipients: [{ urn: 2 }] }) =>
    sender.originator.compose({ ...addressees, messages: [fileMessage(sender.originator, body, order)] });
  return {
    testbed,
    sender,
    to,
    bodies,
    blocks,
    compose,
    pass: (seconds) => testbed.clock.runUntil(() => false, seconds * SECOND),
  };
}

const share = (most) => fc.nat(most).map((percent) => percent / 100);
const links = fc.record({
  loss: share(70),
  duplication: share(50),
  jitter: fc.nat(3000 * MILLISECOND),
  delay: fc.nat(2000 * MILLISECOND),
  rate: fc.constantFrom(2400, 9600, 1e6),
  reorder: fc.boolean(),
  queue: fc.constantFrom(SECOND, 60 * SECOND),
});

describe('a segmented transfer', () => {
  it('arrives intact exactly once or is reported as failed, and is never accused, on any link', () => {
    const endings = new Set();
    const sizes = fc.array(fc.integer({ min: 1, max: 8000 }), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      fc.nat(),
      links,
      sizes,
      fc.constantFrom('originator', 'receiver'),
      fc.boolean(),
      (seed, link, lengths, at, near) => {
        const { testbed, sender, to, blocks, compose, pass } = pair({ seed, link, at });
        const scoreboard = new Scoreboard();
        const judge = new StationJudge({ scoreboard, vantage: { at: near ? at : undefined, slack: 2 * MILLISECOND } });
        testbed.tap((packet) => judge.observe(packet));
        const transfers = lengths.map((length, index) => {
          const transfer = { data: encodeApplicationPdu(compose(noise(new Random(index), length))), endings: [] };
          sender.transport.send(transfer.data, to, { segmentAck: 'always', trafficClass: 0 }, (ending) =>
            transfer.endings.push(ending),
          );
          return transfer;
        });
        pass(20_000);
        for (const {
          data,
          endings: [ending, ...more],
        } of transfers) {
          endings.add(ending);
          expect([typeof ending, more]).toEqual(['string', []]);
          expect(ending === 'acknowledged' ? [1] : [0, 1]).toContain(
            blocks.filter((block) => block.equals(data)).length,
          );
        }
        expect(blocks.filter((block) => !transfers.some(({ data }) => data.equals(block)))).toEqual([]);
        judge.finish(testbed.host.wallClock());
        expect(Object.entries(scoreboard.tallies()).filter(([, { broken }]) => broken > 0)).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect([...endings]).toEqual(expect.arrayContaining(['acknowledged', 'unanswered']));
  });

  it('of 1,048,575 octets crosses 9600 bit/s with 20% loss, and only lost segments are sent again', () => {
    const { testbed, sender, to, blocks, pass } = pair({
      link: { rate: 9600, loss: 0.2, delay: 100 * MILLISECOND, queue: 2 * SECOND },
      at: 'receiver',
    });
    const data = noise(new Random(1), 1_048_575);
    const [sent, arrived, endings] = [[], [], []];
    const note = (list) => (datagram) =>
      [decodeSegment(datagram.data)].filter(isData).forEach(({ number }) => list.push(number));
    testbed.outbound.addRule(watch(note(sent)));
    testbed.tap(note(arrived));
    sender.transport.send(data, to, { segmentAck: 'always', trafficClass: 0 }, (ending) => endings.push(ending));
    pass(3600);
    expect([endings, blocks.length, blocks[0].equals(data)]).toEqual([['acknowledged'], 1, true]);
    // No segment arrives twice, so none was sent again without need.
    expect([arrived.length, new Set(arrived).size]).toEqual([2115, 2115]);
    expect(sent.length / 2115).toBeCloseTo(1 / 0.8, 1);
  });

  it.each([{ heldTransfers: 10 }, { heldOctets: 10_000 }])(
    'that is unfinished makes way for newer ones at %o',
    (settings) => {
      const { testbed, sender, to, pass } = pair({ settings });
      const send = (serial, fields) =>
        sender.transport.transmit(to.address, {
          sourcePort: 1581,
          destinationPort: 1581,
          pollFinal: 0,
          serial,
          number: 1,
          ...fields,
        });
      const answers = [];
      testbed.tap(({ data }, outbound) => outbound && answers.push(decodeSegment(data)));
      for (let serial = 0; serial < 1000; serial++)
        send(serial, { type: 'data', last: 65_535, data: Buffer.alloc(872) });
      for (let serial = 0; serial < 1000; serial++) send(serial, { type: 'ack-request' });
      pass(1);
      const held = answers.filter((answer) => answer.type === 'partial-ack' && acknowledges(answer, 1));
      expect(held.map(({ serial }) => serial)).toEqual([990, 991, 992, 993, 994, 995, 996, 997, 998, 999]);
      expect(answers.filter(({ type }) => type === 'abort-request')).toHaveLength(990);
    },
  );
});

describe('a message', () => {
  const body = Buffer.from('text');
  const receiptsOf = ({ responses }) => responses.map(({ receipt, cantproReason }) => cantproReason ?? receipt);

  it.each([
    ['to a recipient', { recipients: [{ urn: 9 }, { urn: 2 }] }, 1, [1, 3, 4]],
    ['to all', {}, 1, [1, 3, 4]],
    ['to an information addressee', { recipients: [{ urn: 9 }], information: [{ urn: 2 }] }, 1, []],
    ['to another', { recipients: [{ urn: 9 }] }, 0, []],
  ])('%s is delivered and answered as 5.7.5 says', (_, addressees, deliveries, receipts) => {
    const { sender, to, bodies, compose, pass } = pair();
    const delivery = sender.originator.send(
      compose(body, { machineAck: true, operatorAck: true, operatorReply: true }, addressees),
      to,
    );
    pass(60);
    expect([bodies.length, receiptsOf(delivery)]).toEqual([deliveries, receipts]);
  });

  it('whose acknowledgments are lost is delivered once, and reported as failed after the last retransmission', () => {
    const { testbed, sender, to, bodies, blocks, compose, pass } = pair();
    testbed.outbound.change({ down: true });
    const delivery = sender.originator.send(compose(body, { machineAck: true }), to, {
      retransmissions: 3,
      retransmitTimeout: 600 * SECOND,
    });
    pass(2399);
    expect([delivery.done, blocks.length]).toEqual([false, 4]);
    pass(2);
    expect([delivery.failure, bodies]).toEqual(['no acknowledgment came', [body]]);
  });

  it('that has perished is refused with reason 25, and not delivered', () => {
    const { sender, to, bodies, compose, pass } = pair({ link: { delay: 12 * SECOND } });
    const delivery = sender.originator.send(compose(body, { machineAck: true, perishAfter: 10 * SECOND }), to);
    pass(60);
    expect([bodies, receiptsOf(delivery)]).toEqual([[], [25]]);
  });

  it.each([
    ['B', [1581, 40_000]],
    ['C', [1581]],
    ['D1', [1581]],
  ])('of revision %s from port 40000 is answered at the ports %j', (revision, expected) => {
    const { testbed, to, compose, pass } = pair({ settings: { revision } });
    const ports = [];
    testbed.tap(({ source, destination }) => source.address === to.address && ports.push(destination.port));
    const data = encodeApplicationPdu(compose(body, { machineAck: true }));
    testbed.farHost.bind(40_000, () => undefined).send(to, data);
    pass(1);
    expect(ports.sort((a, b) => a - b)).toEqual(expected);
  });

  it('is told from others of the same second by its extension', () => {
    const { sender, to, bodies, compose, pass } = pair();
    for (let count = 0; count < 50; count++) sender.originator.send(compose(body), to);
    pass(1);
    expect(bodies).toHaveLength(50);
  });

  it.each([
    // Seconds to live, precedence, octets, machine acknowledgment, and the type of service of RFC 791.
    [60, 4, 100, 0, 0x10],
    [60, 4, 5000, 1, 0x10],
    [60, 7, 100, 1, 0],
    [61, 4, 100, 1, 0],
    [61, 4, 5000, 1, 0x04],
    [61, 4, 5000, 0, 0x08],
    [60, 7, 5000, 1, 0x08],
  ])(
    'of %i s, precedence %i and %i octets, with the request %i, gets service %i',
    (life, precedence, size, machine, service) => {
      const handling = {
        originatorDtg: dtgAt(1e15),
        perishabilityDtg: dtgAt(1e15 + life * SECOND),
        precedence,
        ackRequest: { machine },
      };
      expect(serviceFor(handling, size, { perish: 60 * SECOND, sizeThreshold: 1440 })).toBe(service);
    },
  );
});
