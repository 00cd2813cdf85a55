import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs, vectorsIn } from '../../../test/vectors.js';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import { buildReport } from '../../report/build.js';
import { DataFile } from './data-file.js';
import { BEGIN_DATA, deviceLines, END_DATA, formatTimestamp, labelLines, rowLine } from './data-writer.js';
import { OpstatJudge } from './judge/judge.js';
import { parseTimestamp } from './protocol.js';
import { REQUIREMENTS } from './requirements.js';

const CLIENT = { address: '192.0.2.2', port: 50_000 };
const SERVER = { address: '192.0.2.1', port: 4000 };

function verdicts(scoreboard) {
  const { requirements } = buildReport({ catalogue: REQUIREMENTS, tallies: scoreboard.tallies() });
  const having = (verdict) => requirements.filter((each) => each.verdict === verdict).map(({ id }) => id);
  return { breaks: having('fail'), warns: having('warn'), passes: having('pass') };
}

function pieces(text, sizes) {
  const data = Buffer.from(text, 'latin1');
  const result = [];
  for (let at = 0; at < data.length; at += result.at(-1).length)
    result.push(data.subarray(at, at + sizes[result.length % sizes.length]));
  return result;
}

function judge(exchange, sizes = [Infinity], ports = []) {
  const scoreboard = new Scoreboard();
  const shown = [];
  const subject = new OpstatJudge({ scoreboard, ports, onLine: ({ text }) => shown.push(text) });
  let streams = {
    '>': { source: CLIENT, destination: SERVER, fromStart: true },
    '<': { source: SERVER, destination: CLIENT, fromStart: true },
  };
  const lines = exchange.trim().split('\n');
  for (const [index, line] of lines.entries()) {
    // Each connection has streams of its own.
    if (index > 0 && line.startsWith('>LOGIN') && lines[index - 1] === '>(close)') streams = structuredClone(streams);
    if (line.slice(1) === '(gap)') subject.gap(streams[line[0]]);
    else if (line.slice(1) === '(close)') subject.end(streams[line[0]], { how: 'ended', frame: index + 1, time: 0 });
    else for (const piece of pieces(`${line.slice(1)}\r\n`, sizes)) subject.data(streams[line[0]], piece, index + 1, 0);
  }
  const conversations = subject.finish();
  return { ...verdicts(scoreboard), conversations, text: JSON.stringify([shown, scoreboard.tallies(), conversations]) };
}

const LOGIN = '>LOGIN "cat" "password"\n<CHAL ""\n>AUTH "foobar"\n<910\n';
const EXCHANGES = vectorsIn('opstat/exchanges');
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });

describe('the judge', () => {
  it.each(EXCHANGES)('follows the example $name to its end', ({ exchange, breaks = [] }) => {
    const result = judge(exchange);
    expect(result).toMatchObject({ breaks, warns: [], conversations: [{ notes: [] }] });
    expect(result.passes).toContain('opstat.login.result');
    expect(result.text).not.toMatch(/foobar"|COW|103945/);
  });

  it('says the same, however the streams are split, of an example with any lines changed', () => {
    const lines = EXCHANGES.flatMap(({ exchange }) => exchange.trim().split('\n'));
    const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...lines)), { maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...EXCHANGES), changes, sizes, ({ exchange }, replacements, cuts) => {
        const own = exchange.trim().split('\n');
        for (const [place, line] of replacements) own[1 + (place % (own.length - 1))] = line;
        expect(judge(own.join('\n'), cuts)).toEqual(judge(own.join('\n')));
      }),
      runs(300),
    );
  });

  it.each([
    [
      'drops a command that came during another',
      '>STATUS\n>LIST * * * * * * * * *\n<931\n<STATUS= OK\n<932\n>EXIT\n<990',
    ],
    ['queues it', '>STATUS\n>LIST a b\n<931\n<STATUS= NOT-OK\n<932\n<141'],
    ['answers a command in small letters', '>status\n<931\n<STATUS= OK\n<932'],
    ['ignores one', '>status\n>EXIT\n<990'],
    ['sends a notice of its own', '>STATUS\n<960 "busy"\n<931\n<STATUS= OK\n<932'],
    ['is seen through a capture that lacks a command', '>(gap)\n<920 "TAG a"\n>GET a 1404\n<951'],
    ['stops because the client has closed', '>STATUS\n<931\n>(close)\n<(close)'],
  ])('accuses no server that %s', (_, rest) => {
    const { breaks, warns } = judge(LOGIN + rest);
    expect([...breaks, ...warns].filter((id) => id !== 'opstat.list.form')).toEqual([]);
  });

  const SELECT = '>SELECT n r l v 900 1993-02-01 00:00:00 1993-02-01 01:00:00\n';
  const DATA = '<951\n<START-DATA 1404\n<END-DATA\n<952\n';
  const CLOSE = '>EXIT\n<990\n<(close)\n>(close)\n';

  it.each([
    ['a client asks for an absent variable', `${LOGIN}${SELECT}<120\n${CLOSE}`],
    ['a tag is given again on a second connection', `${LOGIN}${SELECT}<920 "TAG a"\n${CLOSE}`.repeat(2)],
    ['a tag is served on a second connection', `${LOGIN}${SELECT}<920 "TAG a"\n${CLOSE}${LOGIN}>GET a 1404\n${DATA}`],
    ['a tag is served that is older than the capture', `${LOGIN}>GET a 1404\n${DATA}`],
    ['an unknown tag gets an error outside the list', `${LOGIN}>GET a 1404\n<160`],
    ['a tag holds a space', `${LOGIN}${SELECT}<920 "TAG a b"\n>GET a b 1404\n${DATA}`],
    ['a strict server refuses an encoding in quotes', `${LOGIN}${SELECT}<920 "TAG a"\n>GET a "1404"\n<151`],
    ['a strict server refuses a user name without quotes', '>LOGIN cat "password"\n<113\n<(close)'],
    ['a server refuses an empty line', `${LOGIN}>\n<170\n>STATUS\n<931\n<STATUS= OK\n<932`],
    [
      'a server that has dropped an early EXIT closes later',
      `${LOGIN}>STATUS\n>EXIT\n<931\n<STATUS= OK\n<932\n<(close)`,
    ],
  ])('accuses nobody if %s', (_, exchange) => expect(judge(exchange)).toMatchObject({ breaks: [], warns: [] }));

  it('accuses nobody in a capture that has only the side of the server', () => {
    const exchange = '<CHAL ""\n<910\n<931\n<STATUS= OK\n<932';
    expect(judge(exchange, undefined, [SERVER.port])).toMatchObject({ breaks: [], warns: [] });
  });

  it('blames only the client if a strict server refuses an AUTH without quotes', () =>
    expect(judge('>LOGIN "cat" "password"\n<CHAL ""\n>AUTH foobar\n<113').breaks).toEqual(['opstat.login.form']));

  it.each([
    ['opstat.reply.given', '>STATUS\n>EXIT\n<990'],
    ['opstat.status.framing', '>STATUS\n<931\n<(close)'],
    ['opstat.exit.closes', '>EXIT\n<990\n>STATUS\n<931'],
  ])('finds %s broken in a capture', (id, rest) => expect(judge(LOGIN + rest).breaks).toEqual([id]));

  it.each([
    '>LOGIN "cat" "password"\n<CHAL ""\n>hunter2\n<what is hunter2',
    '>LOGIN "cat" "hunter2"\n<hunter2 is no type',
    '>LOGIN "cat" "password"\n<CHAL ""\n>AUTH "hunter2"\n<110 hunter2 is wrong',
    ...[
      '>hunter2',
      '>LIST hunter2 * * * * * * * *\n<941\n<START-LIST\n<user hunter2\n<END-LIST\n<942',
      '>GET a 1404\n<951\n<START-DATA 1404\n<hunter2\n<BEGIN_LABEL,hunter2,b,c,END_LABEL\n<END-DATA\n<952',
    ].map((rest) => LOGIN.replace('foobar', 'hunter2') + rest),
  ])('shows no password that is typed in the wrong place or echoed, case %#', (exchange) => {
    const { text } = judge(exchange);
    expect(text).toContain('[hidden]');
    expect(text).not.toContain('hunter2');
  });

  it.each(['>LOGIN myups\n<OK', '>a1 LOGIN "cat" "x"\n<a1 OK'])(
    'leaves the LOGIN of another protocol alone, case %#',
    (exchange) => expect(judge(exchange).conversations).toEqual([]),
  );
});

function read(chunks) {
  const scoreboard = new Scoreboard();
  const rows = [];
  const file = new DataFile(new FileChecker(scoreboard, 'x', 'line'), (row) => rows.push(rowLine(row)));
  for (const chunk of chunks) file.push(chunk);
  file.finish();
  return { ...verdicts(scoreboard), rows, refusal: file.reader.refusal };
}

describe('RFC 1404 data', () => {
  it.each(vectorsIn('opstat/data'))('$name', ({ data, rows, breaks = [], warns = [] }) => {
    for (const octets of [
      data,
      `\ufeff${data.replaceAll('\n', '\r\n')}`,
      data.replaceAll('\n', '\r'),
      Buffer.from(`\ufeff${data}`, 'utf16le'),
    ])
      expect(read([Buffer.from(octets)])).toMatchObject({ rows, breaks, warns });
  });

  it('names the format of RFC 1857', () =>
    expect(read([Buffer.from('BEGIN_LABEL:,[UNI-1],19920730000000,19920731000000;END_LABEL')]).refusal).toMatch(
      /RFC 1857/,
    ));

  it('reads what it writes, in any pieces', () => {
    const row = fc.tuple(fc.nat(2 ** 32), fc.bigInt(0n, 2n ** 70n));
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), sizes, (given, cuts) => {
        const tag = { name: 'T', kind: 'peak', variables: [{ name: 'v', polling: 60, aggregation: 900 }] };
        const rows = given.map(([time, value]) => rowLine({ time, tag, delta: 900, values: [String(value)] }));
        const device = deviceLines({ fields: ['n', 'r', 'l', '1', 'bps', 'IP', '192.0.2.1', '+0000'], tags: [tag] });
        const text = [
          ...labelLines({ start: 0, stop: 2 ** 32, file: 'f' }),
          ...device,
          BEGIN_DATA,
          ...rows,
          END_DATA,
        ].join('\n');
        expect(read(pieces(text, [3, ...cuts]))).toMatchObject({ rows, breaks: [], warns: [] });
      }),
      runs(100),
    );
  });

  it('agrees with Date on every time', () => {
    fc.assert(
      fc.property(
        fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
        (date) => {
          const [digits, seconds] = [
            date.toISOString().replace(/\D/g, '').slice(0, 14),
            Math.floor(date.getTime() / 1000),
          ];
          expect([parseTimestamp(digits), formatTimestamp(seconds)]).toEqual([seconds, digits]);
        },
      ),
      runs(500),
    );
    expect(['19000229000000', '19930431000000', '19930201240000'].map(parseTimestamp)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
