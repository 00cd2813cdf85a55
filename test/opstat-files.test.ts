import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { wireproof } from './command.js';
import { checked, decoded, written } from './file-commands.js';

const label = (file, day = '01') => `BEGIN_LABEL\n199302${day}001500,199302${day}120000,${file}\nEND_LABEL\n`;
const device = (link = 'eth0', variables = ['in', 'out']) =>
  `BEGIN_DEVICE\nnetx,rtr1,${link},1536,Kbps,IP,192.0.2.1,-0500\nT1,total,${variables.map((name) => `${name},60,900`).join()}\nEND_DEVICE\n`;
const data = (...rows) => `BEGIN_DATA\n${rows.join('\n')}\nEND_DATA\n`;
const [ROW, SHORT, NEXT_DAY] = ['19930201001500,T1,900,0,20', '19930201003000,T1,900,30', '19930202003000,T1,900,30'];
const HEADER = label('rows.1404') + device();

const findingsOf = ({ requirements }) =>
  requirements.flatMap(({ id, findings }) => findings.map(({ path, line }) => `${id} ${basename(path)}:${line}`));

describe.each([
  ['in their order', (paths) => paths],
  ['in reverse', (paths) => paths.toReversed()],
])('a set of files, named %s', (_, ordered) => {
  it('has each finding at its own file and line', async () => {
    const files = { 'header.1404': HEADER.replace('Kbps', 'Kbit'), 'rows.1404': data(ROW, SHORT) };
    const report = await checked(ordered(written(files)));
    expect([report.verdict, ...findingsOf(report).sort()]).toEqual([
      'fail',
      'opstat.data.device header.1404:5',
      'opstat.data.values rows.1404:3',
    ]);
  });

  it.each([
    ['one data file', { h: HEADER, 'rows.1404': data(ROW) }, ['eth0 in', 'eth0 out']],
    [
      'a path of another system',
      { h: label('C:\\stats\\ROWS.1404') + device('a', ['x']), 'rows.1404.gz': gzipSync(data(SHORT)) },
      ['a x'],
    ],
    [
      'two data files',
      { h: label('a') + device('a', ['x']) + label('b') + device('b'), a: data(SHORT), b: data(ROW) },
      ['a x', 'b in', 'b out'],
    ],
    [
      'two labels for a device',
      { h: label('a') + label('b', '02') + device('a', ['x']), a: data(SHORT), b: data(NEXT_DAY) },
      ['a x', 'a x'],
    ],
    [
      'two devices for a file',
      { h: label('a') + device('a', ['x']) + device('b'), a: data(SHORT) + data(ROW) },
      ['a x', 'b in', 'b out'],
    ],
    [
      'two headers for a file',
      { h1: label('a') + device('a'), h2: label('a', '02') + device('b', ['x']), a: data(ROW) + data(NEXT_DAY) },
      ['a in', 'a out', 'b x'],
    ],
    ['the device beside the data', { h: label('a'), a: device('a', ['x']) + data(SHORT) }, ['a x']],
    ['a file for each section', { h: label('a'), d: device('a', ['x']), a: data(SHORT) }, ['a x']],
    [
      'two folders with the same names',
      { '1/h': label('a') + device('a', ['x']), '1/a': data(SHORT), '2/h': label('a') + device('b'), '2/a': data(ROW) },
      ['a x', 'b in', 'b out'],
    ],
  ])('passes and is decoded with %s', async (_, files, values) => {
    const paths = ordered(written(files));
    const [report, { lines, fault }] = [await checked(paths), await decoded(paths)];
    expect([report.verdict, report.completeness.reasons, findingsOf(report), fault]).toEqual([
      'pass',
      [],
      [],
      undefined,
    ]);
    expect(lines.map(({ link, variable }) => `${link} ${variable}`).sort()).toEqual(values);
  });

  it('holds the rows to the times of their label', async () => {
    const paths = written({ h: HEADER, 'rows.1404': data(`${NEXT_DAY},1`) });
    expect(findingsOf(await checked(ordered(paths)))).toEqual(['opstat.data.within-label rows.1404:2']);
  });

  it('is incomplete if the device section is too broken to read the rows by', async () => {
    const report = await checked(ordered(written({ h: HEADER.replace('total', 'sum'), 'rows.1404': data(ROW) })));
    expect([report.verdict, report.completeness.reasons]).toEqual([
      'fail',
      [expect.stringContaining('no sound device section')],
    ]);
  });
});

it('a header alone is incomplete, and does not open the file that it names', async () => {
  const [header] = written({ h: HEADER, 'rows.1404': data(SHORT) });
  const advice = expect.stringMatching(/the data in "rows.1404". Name that file as well/);
  expect(await checked([header])).toMatchObject({
    verdict: 'pass',
    completeness: { complete: false, reasons: [advice] },
  });
  expect((await decoded([header])).fault).toEqual(advice);
});

it.each([{ rows: data(ROW) }, { rows: data(ROW), 'other/h': HEADER, 'other/rows.1404': data(ROW) }])(
  'rows that no label names cannot be judged, case %#',
  async (files) => {
    const paths = written(files);
    expect((await checked(paths)).problem).toMatch(/rows: it has only data sections.* Name the header file/);
    expect((await decoded(paths)).fault).toMatch(/Name the header file/);
  },
);

it('standard input stands for the one data file that is lacking', async () => {
  const { status, stdout } = await wireproof(['check', '-', ...written({ h: HEADER })], { input: data(ROW, SHORT) });
  expect([status, stdout]).toEqual([1, expect.stringContaining('expected 2 values, saw 1')]);
});

describe('decode', () => {
  const WHOLE = label('self') + device() + data(ROW, ROW);

  it('says so wherever a file is cut', async () => {
    for (let size = 0; size < WHOLE.length - 1; size++)
      expect([size, (await decoded(WHOLE.slice(0, size), { as: 'opstat' })).fault]).toEqual([size, expect.any(String)]);
    expect((await decoded(WHOLE.trimEnd())).fault).toBeUndefined();
  });

  it.each([
    [WHOLE.replace('END_DATA\n', ''), /line 10: the text ends without END_DATA/],
    [WHOLE.replace('END_DATA\n', '') + WHOLE, /line 11: expected END_DATA/],
    [WHOLE + label('self'), /no data section follows/],
    [WHOLE + ROW, /line 12: .* outside any section/],
    [WHOLE.replace(ROW, `${ROW},7`), /line 9: "7" follows the last value/],
    [WHOLE + device().replace('total', 'sum') + data(ROW), /from line 16 on have no sound device section/],
    [WHOLE.replace(ROW, SHORT), /1 row could not be read/],
  ])('names what it has left out, case %#', async (text, cause) => expect((await decoded(text)).fault).toMatch(cause));
});
