// No key or password reaches a report, a shard or the terminal.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFile, wireproof, wireproofInto } from './command.js';

const HEAD = 'suite: udpstp\nrole: server\naddress: 127.0.0.1\n';

/** All that a run has put out. */
async function outputOf(text, env = {}, ...flags) {
  const { status, stdout, stderr, out, report } = await wireproofInto(
    ['certify', scratchFile('p.yaml', text), '--tags', '@udpstp.setup.size', ...flags],
    { env },
  );
  const files = report ? readdirSync(out).filter((name) => name.includes('.')) : [];
  return { status, all: [stdout, stderr, ...files.map((name) => readFileSync(join(out, name), 'utf8'))].join('\n') };
}

const printing = (script, ...words) =>
  `start: ${JSON.stringify([process.execPath, '-e', `const [, a, b] = process.argv; ${script}`, '--', ...words, '{port}'])}`;

describe.concurrent('a secret stays out of every output', () => {
  it.each([
    [
      'an echoed variable',
      `${HEAD}key: lab-key-1\n${printing('console.log("got", a)', '${TOKEN}')}`,
      /got \$\{TOKEN\}/,
    ],
    [
      'an echoed variable within a word',
      `${HEAD}key: lab-key-1\n${printing('console.log(a)', 'x=${TOKEN}!')}`,
      /x=\$\{TOKEN\}!/,
    ],
    [
      'an echoed token',
      `${HEAD}key: lab-key-1\n${printing('console.log("got", b)', '--api-token', 'S3CRET-7')}`,
      /got \[hidden\]/,
    ],
    [
      'a start in one word',
      `${HEAD}key: lab-key-1\nstart: ['udpst -a S3CRET -p {port}']`,
      /cannot start udpst \[hidden\].*item of the list/,
    ],
    [
      'a variable in front of the program',
      `${HEAD}key: lab-key-1\nstart: ['A=S3CRET', udpst]`,
      /cannot start A=\[hidden\]/,
    ],
    [
      'a setting without its blank',
      '{suite: udpstp, role: server, address: 127.0.0.1, key:S3CRET}',
      /key…: unknown setting.*blank after the colon/,
    ],
    [
      'a misspelt one without its blank',
      '{suite: udpstp, role: server, address: 127.0.0.1, kye:S3CRET}',
      /kye…: unknown/,
    ],
    ['a setting without its colon', '{suite: udpstp, role: server, address: 127.0.0.1, key S3CRET}', /key…: unknown/],
    [
      'a key with a comma',
      '{suite: udpstp, role: server, address: 127.0.0.1, key: abcdefg,S3CRET}',
      /…: unknown setting/,
    ],
    ['a line that continues another', `${HEAD}  key:S3CRET`, /is not an address/],
    [
      'a password without its blank',
      'suite: opstat\nrole: server\naddress: 127.0.0.1:9\nlogin: {user: cat, password:S3CRET}',
      /login.password…/,
    ],
    [
      'a key in JSON',
      `${HEAD}key: 'S3CRET"\\ü'\n${printing('console.log("got", JSON.stringify(a))', '{key}')}`,
      /got "\[hidden\]"/,
    ],
    [
      'a key in a URL',
      `${HEAD}key: 'a b/S3CRET'\n${printing('console.log("got", encodeURIComponent(a))', '{key}')}`,
      /got \[hidden\]/,
    ],
    [
      'a key in much output',
      `${HEAD}key: S3CRET-and-more\n${printing('console.log((a + " ").repeat(5001))', '{key}')}`,
      /\[hidden\] \[hidden\]/,
    ],
  ])('%s', async (_, text, shown) => {
    const { status, all } = await outputOf(text, { TOKEN: 'S3CRET-token' });
    expect([status, all]).toEqual([2, expect.stringMatching(shown)]);
    expect(all).not.toMatch(/S3CRET|CRET/);
  });

  it('a key that contains a shorter one', async () => {
    const keys = scratchFile('lab.keys', '1,abcdef\n2,abcdefS3CRET\n');
    const { all } = await outputOf(
      `${HEAD}keyFile: ${keys}\n${printing('console.log(require("fs").readFileSync(a, "utf8"))', '{keyFile}')}`,
    );
    expect([/2,\[hidden\]\n/.test(all), /S3CRET|abcdef/.test(all)]).toEqual([true, false]);
  });

  it('what a subject prints in a worker, on its way into a shard', async () => {
    const crashing = `if (a[0] === 'e' && a[1] === '9') { console.log('got', b); process.kill(process.pid, 'SIGKILL'); }`;
    const start = [process.execPath, '-e', `const [, a, b] = process.argv; ${crashing}`, '{hex}', '${TOKEN}'];
    const path = scratchFile('p.yaml', JSON.stringify({ suite: 'mil47001', role: 'codec', start }));
    const { read, report } = await wireproofInto(
      ['certify', path, '--tags', '@mil47001.header.version', '--shard', '1/1'],
      { env: { TOKEN: 'S3CRET-token' } },
    );
    expect(report.crashes[0].output).toContain('got ${TOKEN}');
    expect(read('shard.json')).not.toContain('S3CRET');
  });

  it.each([
    '--kye=S3CRET',
    '-kS3CRET',
    '--key:S3CRET',
    '--keyS3CRET',
    '-key=S3CRET',
    '--pasword=S3CRET\nS3CRET',
    'key=S3CRET',
  ])('the word %j', async (word) => {
    const { status, stdout, stderr } = await wireproof(['replay', 'examples/captures/wrong-key.pcap.gz', word]);
    expect([status, (stdout + stderr).includes('S3CRET')]).toEqual([2, false]);
  });

  it('a key file that is given as a report', async () => {
    const { status, stderr } = await wireproof(['run', '--failed', scratchFile('lab.keys', 'S3CRET')]);
    expect([status, /is not JSON/.test(stderr), stderr.includes('S3CRET')]).toEqual([2, true, false]);
  });

  it('and a key that is a word of the report changes no verdict or id', async () => {
    const simulate = (key) => wireproof(['simulate', 'udpstp', '--duration', '1s', '--rate', '1Mbit', '--key', key]);
    const outline = ({ report }) => [report.verdict, ...report.requirements.map(({ id, verdict }) => id + verdict)];
    expect(outline(await simulate('pass'))).toEqual(outline(await simulate('udpstp')));
  });
});
