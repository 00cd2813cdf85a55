// Appendix C of MIL-STD-2045-47001B: stations that differ from ours, and captures that are not perfect.
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { certify, formatReport } from 'wireproof';
import { encodeApplicationPdu, encodeSegment } from 'wireproof/mil47001';
import { UNKNOWN_VANTAGE } from '../dist/src/core/judge.js';
import { Scoreboard } from '../dist/src/core/scoreboard.js';
import { StationJudge } from '../dist/src/suites/mil47001/judge/judge.js';
import { requirement, withVerdict } from './command.js';
import { originator, receiver, SECOND, TIMERS } from './other-segmentation.js';

function certified(role, start, tags = '@segmentation and not @radio', options = TIMERS) {
  return certify({ suite: 'mil47001', role, start, options, supports: ['noSegmentAck'] }, { tags });
}

function expectSound(report) {
  const open = report.scenarios.filter(({ verdict }) => verdict === 'inconclusive');
  expect([withVerdict(report, 'fail'), withVerdict(report, 'warn'), open], formatReport(report)).toEqual([[], [], []]);
  expect(withVerdict(report, 'pass').length).toBeGreaterThan(15);
}

function gzipped(body) {
  const userData = gzipSync(body);
  const message = { format: 1, operation: 1, retransmit: 0, precedence: 7, classification: 0, size: userData.length };
  return encodeApplicationPdu({ header: { version: 1, compression: 1, messages: [message] }, userData });
}

describe('an originator', () => {
  it.each([
    { poll: 'never' },
    { poll: 'request', udpPort: 1581 },
    { poll: 'each', gap: 20_000, eager: true },
    { window: 1 },
    { window: 2, poll: 'request' },
    { window: 4, size: 200, wrap: (body) => body },
    { wrap: gzipped },
    { span: 16 },
    { gap: 400_000 },
  ])('passes with %o', async (ways) => expectSound(await certified('originator', originator(ways))));

  const data = (change) => (pdu) => (pdu.data ? { ...pdu, ...change(pdu) } : pdu);

  it.each([
    ['segment.numbering', { sends: data(({ number }) => ({ number: number - 1 })) }],
    ['segment.destination-port', { sends: (pdu) => ({ ...pdu, destinationPort: 1582 }) }],
    ['transfer.data-unchanged', { sends: data(({ data }) => ({ data: Buffer.concat([data], 496) })) }],
  ])('is accused under %s alone', async (id, ways) => {
    const report = await certified('originator', originator(ways), '@mil47001.transfer.segmented');
    expect(withVerdict(report, 'fail')).toEqual([id]);
  });

  /** Sends a segment every second, for ever. */
  const endless =
    (numberOf, last) =>
    (host, { to }) => {
      const socket = host.bind(1624, () => undefined);
      let count = 0;
      const timer = host.timer(() => {
        const header = { sourcePort: 1581, destinationPort: 1581, serial: 1, type: 'data', pollFinal: 1, last };
        socket.send(
          { ...to, port: 1624 },
          encodeSegment({ ...header, number: numberOf(count++), data: Buffer.alloc(496) }),
        );
        timer.at(host.now() + SECOND);
      });
      timer.at(host.now());
    };

  it.each([
    ['segment.numbering', (count) => count % 12, 12],
    ['transfer.completes', (count) => (count % 11) + 1, 12],
    ['transfer.data-unchanged', (count) => count + 1, 65_535],
  ])('that never ends fails %s, with no timer declared', async (id, numberOf, last) => {
    const report = await certified('originator', endless(numberOf, last), '@mil47001.transfer.segmented', {});
    expect(withVerdict(report, 'fail')).toContain(id);
    const frames = report.requirements.flatMap(({ findings }) => findings.map(({ frame }) => frame));
    expect(Math.max(...frames)).toBeLessThan(100);
  });

  it('that sends only the first missing segment again is warned', async () => {
    const start = (host, setup) => {
      const seen = new Set();
      let busy = false;
      const sends = (pdu) => {
        const again = pdu.data && seen.size === seen.add(pdu.number).size;
        const withheld = again && busy;
        busy = again && !pdu.pollFinal;
        return withheld ? undefined : { ...pdu, pollFinal: Number(again) || pdu.pollFinal };
      };
      return originator({ sends })(host, setup);
    };
    const report = await certified('originator', start, '@mil47001.transfer.whole-bit-map');
    expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([[], ['transfer.whole-bit-map']]);
  });
});

describe('a receiver', () => {
  it.each([
    { complete: 'partial-ack', toSender: true },
    { acksEach: true, abortsUnknown: true },
    { periodic: TIMERS.accumulationTimeout, deafAfterAbort: true },
    { delay: 50_000 },
  ])('passes with %o', async (ways) => expectSound(await certified('receiver', receiver(ways))));

  it('that forgets a transfer at once gives an untrue answer', async () => {
    const report = await certified('receiver', receiver({ remembers: false }), '@mil47001.transfer.request-answered');
    expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([['transfer.bit-map-true'], []]);
  });

  it('cannot hide behind a short accumulation timer that it answers no request', async () => {
    const start = receiver({ answersRequests: false, periodic: SECOND / 2 });
    const report = await certified('receiver', start, '@mil47001.transfer.request-answered', {
      accumulationTimeout: SECOND / 2,
    });
    const { findings } = requirement(report, 'mil47001.transfer.request-answered');
    expect(findings.map(({ message }) => message)).toContainEqual(expect.stringContaining('only every 500 ms'));
  });
});

describe('a capture', () => {
  const [A, B, C] = ['192.0.2.1', '192.0.2.2', '192.0.2.3'];
  const data = (number, last, fill = 'a', more = {}) => ({
    type: 'data',
    number,
    last,
    data: Buffer.alloc(8, fill),
    ...more,
  });
  const partial = (number, bitMap = '0') => ({ type: 'partial-ack', number, bitMap });
  const COMPLETE = { type: 'complete-ack' };

  /** Each PDU is [source, destination, fields, seconds after the one before]. */
  function judged(pdus) {
    const scoreboard = new Scoreboard();
    const judge = new StationJudge({
      scoreboard,
      vantage: UNKNOWN_VANTAGE,
      segmentationOnly: true,
      declared: { revision: 'B' },
    });
    let time = 0;
    for (const [index, [from, to, fields, pause = 0.1]] of pdus.entries()) {
      const octets = encodeSegment({ sourcePort: 1581, destinationPort: 1581, serial: 7, pollFinal: 0, ...fields });
      const [source, destination] = [from, to].map((address) => ({ address, port: 1624 }));
      judge.observe({
        source,
        destination,
        data: octets,
        length: octets.length,
        frame: index + 1,
        time: (time += pause * SECOND),
      });
    }
    const conversations = judge.finish(time + 60 * SECOND);
    const tallies = Object.entries(scoreboard.tallies());
    const faults = tallies.flatMap(([id, { findings }]) => findings.map(({ address }) => `${id.slice(9)} ${address}`));
    return { conversations, faults, held: tallies.filter(([, { held }]) => held > 0).map(([id]) => id.slice(9)) };
  }
  const from = (...pdus) => pdus.map((pdu) => (pdu.type.endsWith('ack') ? [B, A, pdu] : [A, B, pdu]));

  it.each([
    [
      'segments that are doubled, reordered and missing',
      from(data(2, 4), data(1, 4), data(2, 4), data(4, 4), COMPLETE),
    ],
    [
      'a serial number in use again after an unseen end',
      from(data(1, 3), data(2, 3), data(1, 5, 'q'), data(2, 5, 'q')),
    ],
    ['the same with the same length', from(data(1, 3), data(2, 3), data(1, 3, 'q'), data(2, 3, 'q'))],
    ['the same after an acknowledgment of unseen segments', from(data(1, 3), COMPLETE, data(2, 9, 'q'))],
    [
      'the same after a long pause',
      [
        [A, B, data(1, 3)],
        [A, B, data(2, 9, 'q', { type: 'unacknowledged-data' }), 300],
      ],
    ],
    ['a request for such a transfer', from(data(1, 1), COMPLETE, { type: 'ack-request', number: 5 })],
    [
      'a late copy after the end',
      from(data(1, 2), data(2, 2), COMPLETE, data(1, 2), { type: 'ack-request', number: 2 }),
    ],
    ['another process as the destination', from(data(1, 1, 'a', { destinationPort: 4000 }))],
  ])('accuses nobody of %s', (_, pdus) => expect(judged(pdus).faults).toEqual([]));

  it.each([
    ['segment.numbering', from(data(1, 3), data(2, 4))],
    ['transfer.type-constant', from(data(1, 3), data(2, 3, 'a', { type: 'unacknowledged-data' }))],
    ['segment.destination-port', from(data(1, 3), data(2, 3, 'a', { destinationPort: 1624 }))],
    ['transfer.serial-identifies', from(data(1, 2), data(2, 2), partial(2), data(2, 2, 'q'))],
    ['transfer.last-sent', from(data(1, 2), data(2, 2), { type: 'ack-request', number: 3 })],
    ['segment.request-form', from({ type: 'ack-request', number: 3, last: 3 })],
  ])('shows %s broken', (id, pdus) => expect(judged(pdus).faults).toEqual([`${id} ${A}`]));

  describe.each(['239.1.2.3', '255.255.255.255', '192.0.2.255'])('of a transfer to %s', (group) => {
    const pdus = [
      [A, group, data(1, 3)],
      [A, group, data(2, 3)],
      [A, group, data(3, 3, 'a', { pollFinal: 1 })],
      [B, A, { ...COMPLETE, pollFinal: 1 }],
      [C, A, { ...partial(1, '001'), pollFinal: 1 }],
      ['192.0.2.4', A, { type: 'abort-request', pollFinal: 1 }],
      [A, '192.0.2.4', { type: 'abort-confirm', pollFinal: 1 }],
      [A, group, data(1, 3)],
      [A, C, data(2, 3)],
      [C, A, COMPLETE],
    ];

    it('is one whole conversation, whichever members answer or abort', () => {
      const { conversations, faults, held } = judged(pdus);
      expect(faults).toEqual([]);
      expect(conversations).toMatchObject([
        {
          parties: { receiver: group },
          incomplete: [],
          measurements: { transfers: [{ outcome: 'complete', segmentsRepeated: 2 }] },
        },
      ]);
      expect(held).toEqual(
        expect.arrayContaining(['transfer.poll-answered', 'transfer.only-missing', 'transfer.abort-confirmed']),
      );
    });

    it('names the member that is at fault', () => {
      expect(judged([...pdus, [C, A, { ...COMPLETE, destinationPort: 9 }]]).faults).toEqual([
        `segment.reply-ports ${C}`,
      ]);
    });
  });
});
