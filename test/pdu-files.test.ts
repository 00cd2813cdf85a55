// A PDU of MIL-STD-2045-47001 as people save it. test/interop/hex-dumps.test.ts has the programs themselves write it.
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { claims } from '../dist/src/suites/mil47001/files.js';
import { readPduFile } from '../dist/src/suites/mil47001/pdu-file.js';
import { octetsOf } from './bgp-routes.js';
import { withVerdict } from './command.js';
import { checked, decoded } from './file-commands.js';
import { DUMPS, HEX, PDU } from './hex-dumps.js';
import { dtg, pduOf } from './mil47001-pdus.js';

const as = 'mil47001';
const read = (content) => readPduFile({ name: 'f', whole: () => Buffer.from(content) });

describe.each(Object.entries(DUMPS))('%s', (_, text) => {
  it('is read, however it is saved', async () => {
    const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    for (const content of [text, text.trimEnd(), `\n${text}\n\n`, windows, Buffer.from(windows, 'utf16le')])
      expect(await read(content)).toEqual(PDU);
  });

  it('passes, without --as too', async () => {
    for (const options of [{ as }, {}]) expect((await checked(text, options)).verdict).toBe('pass');
  });
});

it.each([
  ['0000   41 42                                             AB', '4142'],
  ['0000   61 62 20 63 64                                    ab cd', '6162206364'],
  ['00000000: 61 62 20 63 64 20 65 66  ab cd ef', '6162206364206566'],
  ['00000000  01 02 03 04 05 06 07 08  53 54 55', '0102030405060708535455'],
  ['00000000: 4142 4344  ABCD\n00000004: 3132 3334  1234', '4142434431323334'],
  ['0000 01 02 ..\n0002 41 42 AB', '01024142'],
  ['00000000: 5152 ff54                                QRST', '5152ff54'],
  ['0000 01 02 03\n0003 41 42  AB', '0102034142ab'],
  ['000000 01 02\n000002 00 00\n*\n00000a 03\n00000b', '0102000000000000000003'],
  ['0000052 01 02\n0000054', '0102'],
  ['0000 062d 6007', '0000062d6007'],
  ['e1670080 55 67', 'e16700805567'],
  ['0000 e1 03\n0002 00', 'e10300'],
])('%j holds %s', async (text, hex) => expect((await read(text)).toString('hex')).toBe(hex));

const without = (name, line) =>
  DUMPS[name]
    .split('\n')
    .toSpliced(line - 1, 1)
    .join('\n');

it.each([
  [without('Wireshark, hex dump', 2), /f:2: expected the offset 0010, saw 0020/],
  [without('Wireshark, hex dump', 1), /f:1: .* first rows are missing/],
  [without('od', 3), /f:3: expected the offset 0000040, saw 0000045/],
  [DUMPS.od.split('\n').slice(0, 2).join('\n'), /f:2: .* without the closing offset/],
  [DUMPS.od.replace(' 59', ''), /f:2: expected the offset 0000017/],
  [DUMPS['Wireshark, hex dump'].replace('54', '5G'), /f:3: "5G" is neither/],
  [DUMPS['Wireshark, hex dump'].replace('0020', 'OO20'), /f:3: .* is no row/],
  [DUMPS['Wireshark, with text'].replace(' 54', '   '), /f:3: "PQRST" is neither/],
  [DUMPS['Wireshark, hex dump'].repeat(3), /f:4: a second packet starts here, of 3 in all/],
  [DUMPS['Wireshark, C array'].repeat(2), /a second packet/],
  [without('Wireshark, C array', 4), /f:\d: the array is to have 37 octets, and has 29/],
  [without('xxd -i', 2), /the array is to have 37 octets, and has 25/],
  ['char a[] = { 0xe1, 3 };', /"3" is not an octet/],
  ['char a[] = {\n 0xe1, 0x03,', /f:1: the array .* has no end/],
  ['"\\xe1\\x03\\x0"', /is not an octet/],
  ['0000000 03e1 0000\n0000004', /f:1: the dump has words.*od -A x -t x1 -v/],
  [' 03e1 0000 7559', /f:1: these are the words of od/],
  ['00000000: 000003e1 a9267559  ....Yu&.', /the dump has words/],
  [' 00 00 00 00\n*\n 01', /f:2: no offset says how many rows/],
  ['0000000 00 00\n*\n0000100 01\n0000101', /f:3: the radix of the offsets cannot be told/],
  ['00000000  00 00\n*\nfffffff0  01', /f:3: the dump passes the limit/],
])('refuses case %#', (text, cause) => expect(read(text)).rejects.toThrow(cause));

it('a PDU whose user data are a dump or an IP packet is still that PDU', async () => {
  for (const body of [Buffer.from(`\n${DUMPS.od}`), octetsOf(ipv4(udp(HEX)))]) {
    const { lines } = await decoded(pduOf(1, [{ body }]), { as, format: 'text' });
    expect(lines.at(-1)).toBe(`${body.length} octets of user data`);
  }
});

function lengthOf(hex, more) {
  return (octetsOf(hex).length + more).toString(16).padStart(4, '0');
}

function udp(hex, ports = 'c350 062d') {
  return `${ports} ${lengthOf(hex, 8)} 0000 ${hex}`;
}

function ipv4(hex, middle = '4000 4011') {
  return `4500 ${lengthOf(hex, 20)} 0001 ${middle} 0000 c0000201 c0000202 ${hex}`;
}

describe('a whole frame', () => {
  const ETHERNET = '00005e005301 00005e005302';

  it.each([
    ['raw IP', ipv4(udp(HEX))],
    ['Ethernet, with a trailer', `${ETHERNET} 0800 ${ipv4(udp(HEX))} 00000000`],
    [
      'a VLAN and IPv6',
      `${ETHERNET} 8100 0005 86dd 60000000 ${lengthOf(HEX, 8)} 1140 ${'20010db8'.repeat(8)} ${udp(HEX)}`,
    ],
    ['VXLAN', ipv4(udp(`0800000000000100 ${ETHERNET} 0800 ${ipv4(udp(HEX))}`, 'c350 12b5'))],
  ])('of %s is judged by its UDP payload', async (_, hex) => {
    expect(await decoded(hex, { as })).toEqual(await decoded(PDU, { as }));
    expect(await checked(octetsOf(hex), { as })).toMatchObject({
      verdict: 'pass',
      inputs: [{ summary: expect.stringContaining('UDP payload of a frame') }],
    });
  });

  it.each([
    [ipv4(udp(HEX), '4000 4006'), /a TCP segment/],
    [ipv4(udp(HEX), '2000 4011'), /a fragment/],
    [ipv4(udp(HEX)).slice(0, -4), /lacks its last 2 octets/],
    [ipv4(udp(HEX, 'c350 0035')), /between the ports 50000 and 53/],
  ])('that does not hold one PDU is named, case %#', (hex, cause) =>
    expect(checked(`${ETHERNET} 0800 ${hex}`, { as })).rejects.toThrow(cause),
  );
});

it('decode says that a PDU is cut, where its header shows it', async () => {
  const whole = pduOf(1, [{ body: Buffer.from('text'), size: 4 }]);
  expect((await decoded(whole, { as })).fault).toBeUndefined();
  for (let size = 1; size < whole.length; size++)
    expect((await decoded(whole.subarray(0, size).toString('hex'), { as })).fault).toMatch(/ends (at bit|after)/);
  expect((await decoded('1388 062d 8009 3e80 0001 4000', { as: 'mil47001-segment' })).fault).toMatch(
    /12 of the 16 octets/,
  );
});

describe('a header in a file', () => {
  const asks = { ackRequest: { machine: 1, operator: 0, reply: 0 }, originatorDtg: dtg() };
  const reply = (fields) => pduOf(15, [], fields);
  const again = (extension) => ({ retransmit: 1, originatorDtg: dtg({ extension }) });
  const classified = pduOf(4, [{ classification: 2 }, { classification: 3 }]);

  it.each([
    ['fail d1.body.forwarded-markings', pduOf(4, [{ format: 4, body: classified }])],
    ['fail c.condition.name-without-urn c.condition.urn-without-name', reply({ originator: {} })],
    ['fail c.condition.name-excludes-urn c.condition.urn-excludes-name', reply({ originator: { urn: 1, name: 'A' } })],
    [
      'fail c.header.addressee-limit',
      reply({ recipients: Array.from({ length: 17 }, (_, urn) => ({ urn: urn + 2 })) }),
    ],
    [
      'fail d1.address.broadcast',
      pduOf(4, [{ response: { ...dtg(), receipt: 1 } }], { originator: { urn: 2 ** 24 - 1 } }),
    ],
    ['fail retransmit.outlives-timer', pduOf(1, [{ ...asks, perishabilityDtg: dtg({ minute: 20 }) }])],
    ['pass', pduOf(4, [again(1), again()])],
    [
      'warn field.originator-dtg',
      pduOf(
        1,
        [
          { month: 2, day: 30 },
          { month: 3, day: 1 },
        ].map((day) => ({ originatorDtg: dtg(day) })),
      ),
    ],
    ['warn body.unpacks', pduOf(1, [{ body: deflateSync('text'.repeat(9)) }], { compression: 1 })],
  ])('comes to %s', async (expected, pdu) => {
    const report = await checked(pdu.toString('hex').replace(/../g, '$& '), { as });
    const [worst = 'pass'] = ['fail', 'warn'].filter((verdict) => withVerdict(report, verdict).length > 0);
    expect([worst, ...(worst === 'pass' ? [] : withVerdict(report, worst))].join(' ')).toBe(expected);
  });
});

it('only hexadecimal text with a plausible header is claimed without --as', () => {
  const claimed = (content) => claims(Buffer.from(content));
  expect(Object.values(DUMPS).every(claimed)).toBe(true);
  expect([PDU, 'hello', '', 'e1 03 00', DUMPS.od.replace(' 59', ''), 'e1'.repeat(32)].some(claimed)).toBe(false);
});
