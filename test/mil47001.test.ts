// The commands of the MIL-STD-2045-47001B suite that need no sockets.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';

/** Table B-1, with Table B-2 as its user data. */
const EXAMPLE = 'E1 67 00 80 55 67 92 1A FC 77 00 00 00 52 02 88 10 7C 03 6E 37 03 C8 A0 F0 03 00';
const octetsOf = (hex) => Buffer.from(hex.replace(/\s/g, ''), 'hex');
const check = (content) => wireproof(['check', '--as', 'mil47001', scratchFile('pdu', content)]);
const encode = (text) => wireproof(['encode', '--format', 'hex', scratchFile('pdu.yaml', text)]);
const MESSAGE = readFileSync('examples/message.yaml', 'utf8');

describe.concurrent('check', () => {
  it.each([
    ['binary', octetsOf(EXAMPLE)],
    ['hexadecimal', `${EXAMPLE}\n`],
    ['C source in lower case, with a comment', `# B-1\r\n\r\n0x${EXAMPLE.toLowerCase().replaceAll(' ', ', 0x')}\r\n`],
    ['hexadecimal with no-break spaces', EXAMPLE.replaceAll(' ', '\u00a0')],
    ['UTF-16', Buffer.from(`\ufeff${EXAMPLE}\r\n`, 'utf16le')],
    [
      'the output of xxd',
      '00000000: e167 0080 5567 921a fc77 0000 0052 0288  .g..Ug...w...R..\n00000010: 107c 036e 3703 c8a0 f003 00              .|.n7......\n',
    ],
  ])('finds Conditions 2 and 4 broken in the example of the standard, as %s', async (_, content) => {
    const { status, report } = await check(content);
    expect([status, withVerdict(report, 'fail')]).toEqual([
      1,
      ['condition.name-excludes-urn', 'condition.urn-excludes-name'],
    ]);
  });

  it('names the field and the bit at which a header ends', async () => {
    const { status, report } = await check(octetsOf(EXAMPLE).subarray(0, 7));
    const [{ message }] = requirement(report, 'mil47001.header.complete').findings;
    expect([status, message]).toEqual([1, 'the header ends at bit 56, in originator.name, which starts at bit 32']);
  });

  it('refuses a body that inflates past the limit', async () => {
    const { stdout } = await encode(
      MESSAGE.replace('  originator:', '  compression: LZ-77\n$&').replace(/userData.*/, ''),
    );
    const { status, stderr } = await check(Buffer.concat([octetsOf(stdout), gzipSync(Buffer.alloc(2 ** 24 + 1))]));
    expect([status, stderr]).toEqual([2, expect.stringContaining('more than the limit of 16 MiB')]);
  });

  it.each([
    ['', /is empty/],
    ['E1 67\n0G', /:2: "0G" is not pairs of hexadecimal digits/],
    ['E1 67 00 80 55 \u2026 37 03', /:1: "…" is not pairs/],
    ['E0 67 00 80', /the first MIL-STD-2045-47001, which is not judged/],
  ])('does not judge %j', async (content, cause) => {
    expect(await check(content)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  });
});

describe.concurrent('decode and encode', () => {
  it.each([EXAMPLE, '13 88 06 2D 60 07 3E 80 01 04 00 00'])('give back %s through YAML', async (hex) => {
    const { stdout } = await wireproof(['decode', '--as', 'mil47001', '--format', 'yaml', scratchFile('pdu.hex', hex)]);
    expect((await encode(stdout)).stdout.trim()).toBe(hex);
  });

  it('show the bit position and the meaning of a field', async () => {
    const { stdout } = await wireproof(['decode', '--as', 'mil47001', scratchFile('pdu.hex', EXAMPLE)]);
    expect(stdout).toMatch(/^ +32 +42 +originator.name +"UNITA"$[^]*precedence +2 \(emergency command\)/m);
  });

  it('build an illegal header on purpose, but not a value that does not fit', async () => {
    const illegal = await encode(MESSAGE.replace('routine', '3'));
    expect(withVerdict((await check(illegal.stdout)).report, 'fail')).toEqual(['field.precedence']);
    expect(await encode(MESSAGE.replace('routine', '8'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/pdu.yaml:13.*precedence/),
    });
  });
});

it('replay comes to the verdicts of the simulation that wrote the capture', async () => {
  const capture = scratchFile('radio.pcapng');
  const simulated = await wireproof([
    'simulate',
    'mil47001',
    '--loss',
    '20%',
    '--compress',
    'lzw',
    '--machine-ack',
    '--capture',
    capture,
  ]);
  const replayed = await wireproof(['replay', capture]);
  expect(simulated.stdout).toContain('the message arrived intact');
  expect(withVerdict(replayed.report, 'pass')).toEqual(
    expect.arrayContaining(['transfer.only-missing', 'body.unpacks', 'response.machine']),
  );
  expect(replayed.report.requirements).toEqual(simulated.report.requirements);
});

describe('certify, for a codec', () => {
  const certify = (script) => {
    const profile = scratchFile(
      'codec.yaml',
      JSON.stringify({ suite: 'mil47001', role: 'codec', start: [process.execPath, '-e', script, '{hex}'] }),
    );
    return wireproof(['certify', profile, '--tags', '@mil47001.header.version']);
  };

  it.each([
    [0, 'process.exit(process.argv[1][1] === "1" ? 0 : 1)'],
    [0, 'console.log(process.argv[1][1] === "1" ? "accept" : "REJECT: version")'],
    [1, 'process.exit(0)'],
    [1, 'process.argv[1][1] === "1" || process.kill(process.pid, "SIGKILL")'],
    [2, 'process.exit(1)'],
  ])('exits %i on %s', async (status, script) => {
    expect(await certify(script)).toMatchObject({ status });
  });
});
