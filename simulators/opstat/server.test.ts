import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/core/random.js';
import { SECOND } from '../../src/core/units.js';
import { ROOT, scratchFile } from '../../test/command.js';
import { runs, vectorsIn } from '../../test/vectors.js';
import { VirtualTestbed } from '../network/virtual-testbed.js';
import { madeUpSeries } from './archive.js';
import { folderArchive } from './folder-archive.js';
import { opstatServer, SERVER_LIMITS } from './server.js';
import { readUsers } from './users.js';

const SAMPLE = {
  archive: folderArchive(join(ROOT, 'examples/opstat/data')),
  users: readUsers(join(ROOT, 'examples/opstat/users.yaml')),
};
const CAT = 'LOGIN "cat" "password"\nAUTH "foobar"\n';
const DAY = '1993-02-01 00:00:00 1993-02-01 23:59:59';

async function open(settings = {}, link = {}, seed = 1) {
  const testbed = new VirtualTestbed({ random: new Random(seed), ipVersion: 4, far: 'responder' });
  for (const each of [testbed.outbound, testbed.inbound]) each.change(link);
  const log = [];
  const all = { ...SERVER_LIMITS, ...SAMPLE, log: (_, event) => log.push(event), ...settings };
  const { local } = await testbed.farHost.listen(1, opstatServer(testbed.farHost, all));
  const visit = (text) => {
    const seen = { text: '', closed: undefined, connection: undefined };
    testbed.host.connect(
      local,
      (connection) => {
        (seen.connection = connection).write(Buffer.from(text, 'latin1'));
        return { data: (data) => (seen.text += data.toString('latin1')), closed: (how) => (seen.closed = how) };
      },
      expect.unreachable,
    );
    return seen;
  };
  return { visit, log, wait: (seconds = 1, done = () => false) => testbed.runUntil(done, seconds * SECOND) };
}

async function answerTo(text, settings?, link?, seed?) {
  const { visit, wait } = await open(settings, link, seed);
  const seen = visit(`${text}\nEXIT\n`);
  await wait(100_000, () => seen.closed);
  return seen.text;
}

const rowsOf = (text) =>
  [...text.matchAll(/^\d{8}(\d{4})00,V1,\d+,(\d+)/gm)].map(([, time, value]) => `${time} ${value}`);

describe('the reference server', () => {
  it.each(vectorsIn('opstat/exchanges').filter(({ name }) => /Appendix A|3\.2|lists/.test(name)))(
    'answers as in the example $name',
    async ({ exchange }) => {
      const lines = exchange
        .replace(/(henry.?) "skey"/, '$1 "password"')
        .replaceAll('blah', 't1')
        .trim()
        .split('\n');
      const side = (mark) =>
        lines
          .filter((line) => line[0] === mark)
          .map((line) => line.slice(1))
          .join('\n');
      const outline = (text) =>
        text
          .replace(/\r/g, '')
          .replace(/(?<!920) ".*| SIZE.*|BEGIN_LABEL[^]*END_DATA/g, '')
          .replace(/\n990\s*$/, '')
          .trim();
      expect(outline(await answerTo(side('>')))).toBe(outline(side('<')));
    },
  );

  const folder = scratchFile('data');
  const write = (values) => {
    mkdirSync(folder, { recursive: true });
    const rows = values.map((value, index) => `1993020100${String(index + 1).padStart(2, '0')}00,A,60,${value}`);
    const head =
      'BEGIN_LABEL,19930201000000,19930202000000,f,END_LABEL\nBEGIN_DEVICE,netx,r,"l,1,bps,IP,192.0.2.1,+0000,A,total,v,60,60,END_DEVICE';
    writeFileSync(join(folder, 'f'), [head.replace('"l', 'link one'), 'BEGIN_DATA', ...rows, 'END_DATA'].join('\n'));
  };
  const select = (tail, granularity = 180) => `${CAT}SELECT netx r "link one" v ${granularity} ${DAY} ${tail}\n`;

  it.each([
    ['TOTAL', ['0003 15', '0006 9007199254740999', '0009 7']],
    ['PEAK', ['0003 9', '0006 9007199254740993', '0009 7']],
    ['PEAK WITH DATA LT 10', ['0003 9', '0009 7']],
  ])('computes %s as RFC 1404 Appendix A does', async (tail, expected) => {
    write([5, 9, 1, 2, 9_007_199_254_740_993n, 4, 7]);
    expect(rowsOf(await answerTo(`${select(tail)}GET t1 1404`, { archive: folderArchive(folder) }))).toEqual(expected);
  });

  it.each([() => write([1]), () => rmSync(join(folder, 'f'))])(
    'answers 150 for data that have gone, case %#',
    async (lose) => {
      write([1, 2]);
      const { visit, wait } = await open({ archive: folderArchive(folder) });
      const seen = visit(select('', 60));
      await wait();
      lose();
      seen.connection.write(Buffer.from('GET t1 1404\n'));
      await wait();
      expect(seen.text).toMatch(/^920[^]*END-DATA\r\n150 /m);
    },
  );

  it.each([
    ['19930230000100,A,60,1\nEND_DATA', /:4: expected a time/],
    ['19930201000100,B,60,1\nEND_DATA', /:4: no device section before it has the tag "B"/],
    ['19930201000100,A,60\nEND_DATA', /:5: expected a value in digits/],
    ['19930201000100,A,60,1', /:4: the file ends without END_DATA/],
  ])('refuses a file with the data %j', (data, message) => {
    write([]);
    writeFileSync(join(folder, 'f'), readFileSync(join(folder, 'f'), 'utf8').replace('END_DATA', data));
    expect(() => folderArchive(folder)).toThrow(message);
  });

  it('reads a file in the freest form of RFC 1404', () => {
    write([]);
    writeFileSync(join(folder, 'f'), vectorsIn('opstat/data')[0].data);
    const values = folderArchive(folder).map((series) => [...series.samples()].flatMap((each) => each?.value ?? []));
    expect(values).toEqual([['19920730000200', '3'], ['7', '4'], ['18446744073709551616']]);
  });

  it('keeps to its limits, and logs logins without a password', async () => {
    const { visit, wait, log } = await open({ maxConnections: 2, maxTags: 1, maxLine: 128, idleTimeout: 10 * SECOND });
    const again = `SELECT netx rtry intf1 ifInOctets 900 ${DAY}\n`;
    const visits = [
      visit(`${CAT}${again}${again}LIST${' *'.repeat(9).padEnd(200)}\n`),
      visit('LOGIN foobar password\nAUTH x\n'),
      visit(CAT),
    ];
    await wait(9);
    expect(visits.map(({ text, closed }) => [text.match(/^\d+/gm)?.join(), closed])).toEqual([
      ['910,920,122,141', undefined],
      ['110', 'reset'],
      [undefined, 'reset'],
    ]);
    await wait(2);
    expect(visits[0].closed).toBe('ended');
    expect(log.sort()).toEqual([
      'login of "cat" accepted',
      'login of an unknown user failed',
      'refused: 2 connections are open',
    ]);
  });

  it('reads no further ahead than a client that has stopped reading lets it', async () => {
    const series = madeUpSeries(['netx', 'r', 'l', 'v'], 100_000, 60);
    let read = 0;
    function* samples() {
      for (const sample of series.samples()) yield (read++, sample);
    }
    const { visit, wait } = await open({ archive: [{ ...series, samples }] });
    const seen = visit(`${CAT}SELECT netx r l v 60 1993-01-01 00:00:00 1994-01-01 00:00:00\n`);
    await wait();
    seen.connection.pause();
    seen.connection.write(Buffer.from('GET t1 1404\n'));
    await wait();
    expect(read - 100_000).toBeLessThan(10_000);
    seen.connection.resume();
    await wait();
    expect(rowsOf(seen.text)).toHaveLength(100_000);
  });

  const word = fc.oneof(
    fc.constantFrom(
      '*',
      '"*"',
      '""',
      '..',
      '../OARnet.1404',
      'netx',
      'OARnet',
      'oarnet',
      'OAR\x00net',
      'rtr1',
      'rtry',
      'eth0',
      'intf1',
      'ifInOctets',
      '__proto__',
      't1',
      't2',
      '1404',
    ),
    fc.string({ unit: 'binary-ascii', maxLength: 6 }),
  );
  const words = (least, most) => fc.array(word, { minLength: least, maxLength: most }).map((each) => each.join(' '));
  const names = fc.oneof(
    words(4, 4),
    fc.constantFrom('OARnet rtr1 eth0 ifInOctets', 'netx rtry intf1 ifInOctets', 'netx rtry intf1 ifOutOctets'),
  );
  const command = fc.oneof(
    fc
      .tuple(names, fc.constantFrom('900', '3600'), fc.constantFrom('', 'TOTAL', 'PEAK WITH DATA GT 0'))
      .map(([name, period, tail]) => `SELECT ${name} ${period} ${DAY} ${tail}`),
    words(0, 4).map((start) => `LIST ${start}${' *'.repeat(9 - start.split(' ').filter(Boolean).length)}`),
    fc.constantFrom(
      'GET t1 1404',
      'GET t2 1404',
      'STATUS',
      'LOGIN "henryc" "password"',
      'AUTH "COW MOO DOG BARK CAT MEOW"',
    ),
    words(0, 5),
  );
  const script = fc.array(command, { maxLength: 12 }).map((lines) => lines.join('\n'));

  it('answers a user exactly as it would if it had no other data, whatever the user sends', async () => {
    const own = SAMPLE.archive.filter(({ names }) => names[0] === 'netx' && names[3] === 'ifInOctets');
    const open = new Map([['anonymous', { access: [['*']] }]]);
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(
          'LOGIN anonymous none\nAUTH x\n',
          'LOGIN henryc none\nAUTH ""\n',
          'LOGIN henryc password\nAUTH ""\n',
        ),
        script,
        async (login, text) => {
          expect(await answerTo(login + text)).toBe(await answerTo(login + text, { archive: own, users: open }));
        },
      ),
      runs(200),
    );
  });

  it('answers the same, however the streams are split and whatever is lost', async () => {
    const link = fc.record({
      chop: fc.integer({ min: 1, max: 200 }),
      loss: fc.constantFrom(0, 0.1),
      jitter: fc.nat(20_000),
      rate: fc.constantFrom(Infinity, 64_000),
    });
    await fc.assert(
      fc.asyncProperty(script, link, fc.nat(), async (text, settings, seed) => {
        expect(await answerTo(CAT + text, {}, settings, seed)).toBe(await answerTo(CAT + text));
      }),
      runs(100),
    );
  });
});
