// The judge on recordings of unknown origin: responses and retransmissions of each revision, groups, and TCP.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dtg, pduOf } from '../../../../test/mil47001-pdus.js';
import { UNKNOWN_VANTAGE } from '../../../core/judge.js';
import { Scoreboard } from '../../../core/scoreboard.js';
import { decide } from '../../../core/verdicts.js';
import { REQUIREMENTS } from '../requirements/index.js';
import { StationJudge } from './judge.js';

const START = Date.UTC(2024, 5, 9, 12, 30, 5) * 1000;
const [A, B, C, GROUP] = ['192.0.2.1', '192.0.2.2', '192.0.2.3', '233.252.0.1'];
const REVISIONS = [
  [1, ''],
  [2, 'c.'],
  [4, 'd1.'],
];
const MACHINE = { machine: 1, operator: 0, reply: 0 };

const message = (version, own = {}, fields = {}) =>
  pduOf(version, [{ originatorDtg: dtg(), ackRequest: MACHINE, size: 1, ...own }], fields);
const receipt = (version, { response, ...own } = {}, fields = {}) =>
  pduOf(version, [{ response: { ...dtg(), receipt: 1, ...response }, size: 0, ...own }], {
    ...{ originator: { urn: 2 }, recipients: [{ urn: 1 }], ...fields },
  });

function judged(feed) {
  const scoreboard = new Scoreboard();
  const judge = new StationJudge({ scoreboard, vantage: UNKNOWN_VANTAGE });
  feed(judge);
  const conversations = judge.finish(START + 600e6);
  const verdicts = Object.entries(scoreboard.tallies()).map(([id, tally]) => [
    id.replace('mil47001.', ''),
    decide(tally, REQUIREMENTS.find((each) => each.id === id).level, false).verdict,
  ]);
  const accused = verdicts.filter(([, verdict]) => verdict === 'fail' || verdict === 'warn').map(([id]) => id);
  return { verdicts: Object.fromEntries(verdicts), accused, conversations, tallies: scoreboard.tallies() };
}

/** Each packet is its second, its two addresses and its data. */
const overUdp = (...packets) =>
  judged((judge) => {
    for (const [index, [second, from, to, data]] of packets.entries()) {
      const [source, destination] = [from, to].map((address) => ({ address, port: 1581 }));
      judge.observe({ source, destination, data, length: data.length, frame: index + 1, time: START + second * 1e6 });
    }
  });

describe.each(REVISIONS)('a capture of version %i', (version, prefix) => {
  const original = [0, A, B, message(version)];
  const copies = (seconds, own = () => ({ retransmit: 1 })) =>
    overUdp(original, ...seconds.map((second) => [second, A, B, message(version, own(second))]));

  it('passes a sound exchange under the ids of that revision', () => {
    const copy = message(version, { retransmit: 1 });
    const { verdicts, accused } = overUdp(original, [5, A, B, copy], [5.1, B, A, receipt(version)]);
    expect(accused).toEqual([]);
    const rules = ['response.machine', 'ack.addressed', 'retransmit.indicator', 'retransmit.timer'];
    for (const rule of [...rules, 'retransmit.stops-on-ack']) expect(verdicts[prefix + rule], rule).toBe('pass');
  });

  it.each([
    ['four retransmissions', [6, 12, 18, 24], undefined, 'retransmit.limit'],
    ['a timer of 2 s', [2, 4], undefined, 'retransmit.timer'],
    ['unmarked copies', [6, 12], () => ({}), 'retransmit.indicator'],
    ['new DTGs', [6, 12], (second) => ({ retransmit: 1, originatorDtg: dtg({ second }) }), 'retransmit.same-message'],
    ['other data', [6], () => ({ retransmit: 1, body: Buffer.of(9) }), 'retransmit.same-message'],
  ])('fails %s', (_, seconds, own, rule) => {
    expect(copies(seconds, own).accused).toEqual([prefix + rule]);
  });

  it.each([
    ['a fourth retransmission, which may be by hand', [6, 12, 18, 55], undefined, 'retransmit.limit'],
    ['a late duplicate', [7], () => ({}), 'retransmit.indicator'],
    ['one new DTG', [6], (second) => ({ retransmit: 1, originatorDtg: dtg({ second }) }), 'retransmit.same-message'],
  ])('neither passes nor accuses %s', (_, seconds, own, rule) => {
    const { verdicts, accused } = copies(seconds, own);
    expect([accused, verdicts[prefix + rule]]).toEqual([[], 'inconclusive']);
  });

  it.each([
    ['from another unit', original, receipt(version, {}, { originator: { urn: 3 } }), 'ack.addressed'],
    ['unasked', [0, A, B, message(version, { ackRequest: undefined })], receipt(version), 'response.unasked'],
    ['for an illegal message', [0, A, B, message(version, { size: 2 })], receipt(version), 'response.validates'],
  ])('accuses a receipt %s', (_, sent, answer, rule) => {
    expect(overUdp(sent, [1, B, A, answer]).accused).toContain(prefix + rule);
  });

  it('does not accuse a CANTPRO of the illegal date that it has to repeat', () => {
    const sent = message(version, { originatorDtg: dtg({ month: 13 }) });
    const refusal = receipt(version, { response: { month: 13, receipt: 2, cantproReason: 1 } });
    expect(overUdp([0, A, B, sent], [1, B, A, refusal]).accused).toEqual([`${prefix}field.originator-dtg`]);
  });

  describe.each([GROUP, '255.255.255.255', '192.0.2.255'])('with a message to %s', (group) => {
    const from = (urn, address) => [urn / 10, address, A, receipt(version, {}, { originator: { urn } })];

    it.each([
      ['two units', [{ urn: 2 }, { urn: 3 }]],
      ['the URN of a group', [{ urn: 5000 }]],
    ])('for %s is one whole conversation', (_, recipients) => {
      const { verdicts, accused, conversations } = overUdp(
        [0, A, group, message(version, {}, { recipients })],
        from(2, B),
        from(3, C),
      );
      expect([accused, verdicts[`${prefix}response.machine`]]).toEqual([[], 'pass']);
      expect(conversations).toMatchObject([
        { incomplete: [], measurements: { acknowledgments: 2, answeredFrom: [B, C] } },
      ]);
    });

    it('accuses the information addressee that acknowledges', () => {
      const sent = message(version, {}, { information: [{ urn: 3 }] });
      expect(overUdp([0, A, group, sent], from(2, B), from(3, C)).accused).toEqual([`${prefix}ack.recipients-only`]);
    });

    it('lets the broadcast URN be acknowledged in revision B only', () => {
      const sent = message(version, {}, { recipients: [{ urn: 0xffffff }] });
      const { verdicts } = overUdp([0, A, group, sent], from(2, B));
      expect(verdicts[`${prefix}ack.broadcast-urn`]).toBe(version === 1 ? undefined : 'fail');
    });
  });
});

it.each([
  [2, { format: 1 }, {}, []],
  [4, { format: 1 }, {}, ['d1.response.same-format']],
  [4, { identification: { functionalArea: 1, number: 2 } }, {}, ['d1.response.same-format']],
  [1, {}, { recipients: [{ name: 'ONE' }] }, []],
  [2, {}, { recipients: [{ name: 'ONE' }] }, ['c.response.special']],
])('in version %i, a receipt with %j and %j breaks %j', (version, own, fields, rules) => {
  expect(overUdp([0, A, B, message(version)], [1, B, A, receipt(version, own, fields)]).accused).toEqual(rules);
});

it.each([
  ['warns', {}, 'warn'],
  ['fails if the message is illegal too', { size: 2 }, 'fail'],
])('in revision D, a receipt for an undefined functional area %s', (_, own, verdict) => {
  const identification = { functionalArea: 15, number: 1 };
  const sent = message(4, { identification, ...own });
  const { verdicts, tallies } = overUdp([0, A, B, sent], [1, B, A, receipt(4, { identification })]);
  expect(verdicts['d1.response.validates']).toBe(verdict);
  // The receipt has to repeat the code, so that only the message is at fault for it.
  expect(tallies['mil47001.d1.field.functional-area'].findings.map(({ frame }) => frame)).toEqual([1]);
});

it.each(REVISIONS.slice(1))(
  'in version %i, a receipt for a message with an addressee twice warns',
  (version, prefix) => {
    const sent = message(version, {}, { recipients: [{ urn: 2 }, { urn: 3 }], information: [{ urn: 3 }] });
    expect(overUdp([0, A, B, sent], [1, B, A, receipt(version)]).verdicts[`${prefix}response.validates`]).toBe('warn');
  },
);

describe('a TCP stream', () => {
  /** A number among the pieces is a gap. */
  const overTcp = (pieces, { port = 1581, fromStart = true, how = 'ended' } = {}) =>
    judged(({ streams }) => {
      const stream = { source: { address: A, port: 40_000 }, destination: { address: B, port }, fromStart };
      for (const [index, piece] of pieces.entries()) {
        if (typeof piece === 'number') streams.gap(stream, piece);
        else streams.data(stream, piece, index + 1, START);
      }
      streams.end(stream, { how, frame: pieces.length, time: START });
    });
  const pdus = (version, own = {}, fields = {}) =>
    [1, 2, 3].map((second) =>
      message(version, { originatorDtg: dtg({ second }), body: Buffer.alloc(40, second), size: 40, ...own }, fields),
    );
  const counts = ({ conversations }) => conversations.map(({ measurements }) => measurements.messages);

  it('has the same messages wherever it is cut', () => {
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 190 }), { maxLength: 30 });
    const property = fc.property(fc.constantFrom(1, 2, 4, 7), cuts, (version, places) => {
      const whole = Buffer.concat(pdus(version));
      const ends = [...places.filter((end) => end < whole.length).sort((a, b) => a - b), whole.length];
      const result = overTcp(ends.map((end, index) => whole.subarray(ends[index - 1] ?? 0, end)));
      expect([result.accused, counts(result)]).toEqual([[], [3]]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each([
    ['Header Size', 2, pdus(2, {}, { headerSize: undefined }), ['c.stream.sizes']],
    ['Message Size', 4, pdus(4, { size: undefined }).slice(0, 1), ['d1.stream.sizes']],
    ['size in revision B, which has no such rule,', 1, pdus(1, { size: undefined }).slice(0, 1), []],
    ['true Message Size', 4, pdus(4, { size: 50 }).slice(0, 1), ['d1.field.message-size']],
    ['header after its Message Size', 4, pdus(4, { size: 30 }).slice(0, 1), ['d1.field.message-size']],
  ])('without a %s in version %i', (_, __, pieces, rules) => {
    expect(overTcp(pieces).accused).toEqual(rules);
  });

  it.each([
    ['a gap', ([first, second, third]) => [first, second.subarray(0, 30), 5, second.subarray(35), third], {}],
    ['no start', ([first, ...rest]) => [first.subarray(7), ...rest], { fromStart: false }],
    ['a reset', ([first, second, third]) => [first, second, third.subarray(0, 50)], { how: 'reset' }],
  ])('with %s accuses nobody, and is incomplete', (_, damage, options) => {
    const result = overTcp(damage(pdus(4)), options);
    expect([result.accused, counts(result)]).toEqual([[], [2]]);
    expect(result.conversations[0].incomplete).toContainEqual(expect.stringContaining('TCP stream'));
  });

  it('is recognised on another port by its Header Size', () => {
    expect(counts(overTcp(pdus(4), { port: 9000 }))).toEqual([3]);
  });

  it.each([
    ['HTTP', Buffer.from('GET / HTTP/1.1\r\nHost: example.com\r\n\r\n'.repeat(20))],
    ['SSH', Buffer.from('SSH-2.0-OpenSSH_9.2p1\r\n'.repeat(20))],
    ['TLS', Buffer.concat([Buffer.from('1603010200010001fc0303', 'hex'), Buffer.alloc(500, 0xa7)])],
  ])('of %s on port 1581 is left alone', (_, data) => {
    expect(overTcp([data])).toMatchObject({ accused: [], conversations: [] });
  });
});
