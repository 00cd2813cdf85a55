// Exchanges written down from the text and the figures of revision D's Appendix C, as a judge sees them.
import { describe, expect, it } from 'vitest';
import { UNKNOWN_VANTAGE } from '../../../core/judge.js';
import { Scoreboard } from '../../../core/scoreboard.js';
import { SECOND } from '../../../core/units.js';
import { encodeApplicationPdu } from '../header-codec.js';
import { StationJudge } from '../judge/judge.js';
import { encodeSegment } from '../segments.js';

const SIZE = 40;
const ADDRESSES = { O: '192.0.2.1', G: '233.252.0.1', ALL: '255.255.255.255', NET: '192.0.2.255' };
const addressOf = (name) => ADDRESSES[name] ?? `192.0.2.${10 + Number(name.slice(1))}`;

function pduOf({ version = 4, precedence = 0, last = 9 }) {
  const message = { format: 1, operation: 1, retransmit: 0, precedence, classification: 0 };
  const header =
    version && encodeApplicationPdu({ header: { version, messages: [message] }, userData: Buffer.alloc(0) });
  return Buffer.concat([header || Buffer.of(0), Buffer.alloc(SIZE * last, 0x55)], SIZE * last - 1);
}

/**
 * A line is "O>D1 1P 2 3" for segments, or has "from:3:011" for a Partial Acknowledgment, "ask:6", "complete", "abort",
 * "abortP", "confirm" or "pause". A word may be followed by changes, as in 2{"type":"data"}.
 */
function judged(lines, { type = 'unacknowledged-data', at = undefined, declared = undefined, ...message } = {}) {
  const [whole, last] = [pduOf(message), message.last ?? 9];
  const scoreboard = new Scoreboard();
  const judge = new StationJudge({ scoreboard, vantage: { ...UNKNOWN_VANTAGE, at }, declared, segmentationOnly: true });
  let [frame, time] = [0, 0];
  for (const line of lines) {
    const [path, ...words] = line.split(' ');
    const [source, destination] = path.split('>').map((name) => ({ address: addressOf(name), port: 1624 }));
    for (const word of words) {
      const [, name, first, bitMap, changes = '{}'] = /^(\w+)(?::(\d+))?(?::(\d+))?(\{.*)?$/.exec(word);
      time += name === 'pause' ? 5 * SECOND : 1000;
      if (name === 'pause') continue;
      const number = parseInt(first ?? name, 10);
      const { udp = 1624, cut = 0, ...fields } = JSON.parse(changes);
      const body = {
        from: { type: 'partial-ack', number, bitMap, pollFinal: 1 },
        ask: { type: 'ack-request', number, pollFinal: 1 },
        complete: { type: 'complete-ack', pollFinal: 1 },
        abort: { type: 'abort-request', pollFinal: 0 },
        abortP: { type: 'abort-request', pollFinal: 1 },
        confirm: { type: 'abort-confirm', pollFinal: 1 },
      }[name] ?? {
        ...{ type, number, last, pollFinal: Number(name.endsWith('P')) },
        data: whole.subarray((number - 1) * SIZE, number * SIZE - cut),
      };
      const data = encodeSegment({ sourcePort: 1581, destinationPort: 1581, serial: 7, ...body, ...fields });
      judge.observe({
        source,
        destination: { ...destination, port: udp },
        data,
        length: data.length,
        frame: ++frame,
        time,
      });
    }
  }
  judge.finish(time + 10 * SECOND);
  const ids = (test) =>
    Object.entries(scoreboard.tallies(at))
      .filter(([id, tally]) => /\.(transfer|segment)\./.test(id) && test(tally))
      .map(([id]) => id.replace(/^mil47001\.|(transfer|segment)\./g, ''))
      .sort();
  return {
    accused: ids(({ broken }) => broken > 0),
    doubted: ids(({ broken, doubt }) => broken === 0 && doubt),
    passed: ids(({ broken, doubt, held }) => broken === 0 && !doubt && held > 0),
    seen: ids(() => true),
  };
}

const toAll = (names, words) => names.map((name) => `O>${name} ${words}`);

/** Figure C-10, in which D4 never answers, and D3 misses segment 5 until it is given up. */
const MISSED_SEGMENTS = [
  ...[0, 1].flatMap(() => [
    ...toAll(['D1', 'D2', 'D3', 'D4'], '1P'),
    'D1>O from:2',
    'D2>O from:2',
    'D3>O from:2 pause',
  ]),
  'O>D4 abort',
  ...toAll(['D1', 'D2', 'D3'], '2 3 4 5 6P'),
  ...['D1>O from:7', 'D2>O from:3:0011', 'D3>O from:5:01'],
  ...toAll(['D1', 'D2', 'D3'], '3 4 5 7 8P'),
  ...['D1>O from:9', 'D2>O from:9', 'D3>O from:5:0111', 'O>D3 abort'],
  ...[...toAll(['D1', 'D2'], '9P'), 'D1>O complete', 'D2>O complete'],
];
const PLAIN = ['O>D1 1P', 'D1>O from:2', 'O>D1 2 3 4 5 6P', 'D1>O from:7', 'O>D1 7 8 9P', 'D1>O complete'];
const plainWith = (from, to) => PLAIN.map((line) => line.replace(from, to));

describe('a capture', () => {
  it('of Figure C-10 passes by the rules of D, and is not shown to those of B', () => {
    const { accused, doubted, passed, seen } = judged(MISSED_SEGMENTS);
    expect([accused, doubted, seen.filter((id) => !id.startsWith('d1.'))]).toEqual([[], [], []]);
    expect(passed).toEqual(expect.arrayContaining(['d1.first-polls', 'd1.poll-answered', 'd1.complete-ack']));
    expect(seen).toContain('d1.procedures');
  });

  it('of it accuses nobody wherever it begins, and whichever line is lost, doubled or early', () => {
    for (const [index, line] of MISSED_SEGMENTS.entries()) {
      const rest = MISSED_SEGMENTS.toSpliced(index, 1);
      for (const lines of [MISSED_SEGMENTS.slice(index), rest, [...MISSED_SEGMENTS, line], [line, ...rest]])
        expect(judged(lines).accused, lines.join('\n')).toEqual([]);
    }
  });

  it.each(['G', 'ALL'])('of a message of higher precedence to %s passes the rules for groups', (group) => {
    const { accused, passed } = judged([`O>${group} 1 2 3 4 5 6 7 8 9`], { precedence: 2 });
    expect([accused, passed]).toEqual([[], expect.arrayContaining(['d1.multicast-once', 'd1.multicast-unasking'])]);
  });

  it('of one to what may be the broadcast address of a subnet is not held to the rules for unicast', () => {
    const segments = '1 2 3 4 5 6 7 8 9';
    expect(judged([`O>NET ${segments}`, 'D1>O abort'], { precedence: 2 }).accused).toEqual([]);
    const unicast = ['d1.first-polls', 'd1.last-polls', 'd1.type-by-precedence'];
    expect(judged([`O>D2 ${segments}`], { precedence: 2 }).accused).toEqual(unicast);
    expect(judged([`O>NET ${segments}`, 'NET>O abort'], { precedence: 2 }).accused).toEqual(unicast);
  });

  const ENHANCED = [
    ...['O>G 1P', 'D1>O from:2', 'D2>O from:2', 'O>G 2 3 4 5P', 'D1>O from:6', 'D2>O from:3:011', 'O>D2 3'],
    ...['O>G 6 7 8 9P', 'D1>O complete', 'O>G 9P ask:9', 'O>D2 abortP', 'D2>O confirm'],
  ];

  it('of S/R Enhanced to a group leaves the rules of Basic undecided', () => {
    expect(judged(ENHANCED, { type: 'data', precedence: 1 })).toMatchObject({
      accused: [],
      doubted: ['d1.abort-unpolled', 'd1.multicast-once', 'd1.multicast-unasking'],
      passed: expect.arrayContaining(['d1.abort-confirmed', 'd1.bit-map-form']),
    });
  });

  it('holds each member of a group to its own acknowledgments', () => {
    const lines = ENHANCED.map((line) => line.replace('from:3:011', 'from:3:01100001'));
    expect(judged(lines, { type: 'data', precedence: 1 }).accused).toEqual(['d1.bit-map-true']);
  });

  it.each([
    [' 3 ', ' 3{"cut":1} ', 'equal-lengths'],
    [' 3 ', ' 3{"type":"data"} ', 'same-type'],
    [' 3 ', ' 3{"last":10} ', 'numbering'],
    [' 3 ', ' 3 3{"cut":1} ', 'equal-lengths serial-identifies'],
    ['1P', '1', 'first-polls'],
    ['1P', '1P{"destinationPort":1624}', 'destination-port'],
    ['6P', '6P ask:10', 'last-sent'],
    ['6P', '6P ask:6{"last":1}', 'request-form'],
    ['from:7', 'from:7{"udp":40000}', 'udp-port'],
    ['from:7', 'from:6:1', 'bit-map-form'],
    ['complete', 'from:10', 'complete-ack'],
  ])('with "%s" as "%s" breaks %s', (from, to, names) => {
    expect(judged(plainWith(from, to)).accused).toEqual(names.split(' ').map((name) => `d1.${name}`));
  });

  it('holds a routine message to type 2, also to a group', () => {
    for (const lines of [PLAIN, ['O>G 1 2']])
      expect(judged(lines, { type: 'data' }).accused).toEqual(['d1.type-by-precedence']);
  });

  it('without a header accuses only of what both revisions forbid', () => {
    const replyTo1581 = PLAIN.map((line) =>
      line.startsWith('O') ? line.replace(/ \w+/g, '$&{"sourcePort":5000}') : line,
    );
    expect(judged(replyTo1581, { version: 1, precedence: 7 }).accused).toEqual(['reply-ports']);
    expect(judged(replyTo1581, { version: 0 })).toMatchObject({ accused: [], doubted: ['reply-ports'] });
    expect(judged(plainWith('1P', '1'), { version: 0 }).accused).toEqual([]);
    expect(judged(plainWith(' 3 ', ' 3{"cut":1} '), { version: 0 }).accused).toEqual(['equal-lengths']);
  });
});

describe('next to a station', () => {
  it.each([
    ['originator', ['O>D1 1P', 'D1>O from:2', 'O>D1 abortP'], 'abort-unpolled'],
    ['originator', ['O>D1 1P', 'D1>O from:2', 'O>D1 2 3P', 'D1>O from:2:01', 'O>D1 4 5P'], 'lowest-first'],
    ['originator', ['O>D1 1P pause ask:1 ask:1 ask:1'], 'request-limit'],
    ['receiver', ['O>D1 1P', 'D1>O from:2', 'O>D1 2P pause', 'D1>O from:3'], 'poll-answered'],
    ['receiver', ['O>D1 2P'], 'starts-at-first'],
    ['receiver', ['O>D1 1P', 'D1>O from:2', 'O>D1 2{"cut":1}'], 'uneven-aborted'],
    ['receiver', ['O>D1 1P', 'D1>O from:2', 'O>D1 2{"cut":1} ask:2', 'D1>O from:3 abort'], 'uneven-aborted'],
    ['receiver', ['O>D1 1 2 3 4 5 6 7 8 9P', 'D1>O complete', 'O>D1 ask:9', 'D1>O from:1'], 'remembers-end'],
  ])('a sound %s of S/R Enhanced may do %j, which breaks %s in Basic', (at, lines, name) => {
    const accused = (procedures) =>
      judged(lines, { at, declared: { revision: 'D1', ackRequests: 2, procedures } }).accused;
    expect(['basic', 'enhanced', undefined].map(accused)).toEqual([[`d1.${name}`], [], []]);
  });

  it.each([
    ['originator', ['O>D1 1P 2'], 'waits-for-first'],
    ['originator', ['O>D1 1P pause 1P'], 'only-missing'],
    ['receiver', ['O>D1 1P'], 'poll-answered'],
    ['receiver', ['O>D1 1 3P', 'D1>O from:2'], 'bit-map-true'],
  ])('a %s that does %j breaks %s in both', (at, lines, name) => {
    for (const procedures of ['basic', 'enhanced', undefined])
      expect(judged(lines, { at, declared: { revision: 'D1', procedures } }).accused).toEqual([`d1.${name}`]);
  });
});
