// The programs themselves write the dumps. Each is read as the octets that it was made from, or refused with advice.
import { describe, expect, it } from 'vitest';
import { readPduFile } from '../../dist/src/suites/mil47001/pdu-file.js';
import { scratchFile } from '../command.js';
import { checked, decoded } from '../file-commands.js';
import { DUMPS, PDU } from '../hex-dumps.js';
import { haveProgram, tool } from './environment.js';

const HEADER = PDU.subarray(0, 17);
const SAMPLES = [
  PDU,
  PDU.subarray(0, 16),
  PDU.subarray(0, 9),
  Buffer.concat([HEADER, Buffer.alloc(100), Buffer.from('ab cd')]),
  Buffer.concat([HEADER, Buffer.alloc(15), Buffer.from('CAFEBABE01234567 12 34 56 78 9a |>{"#*/\\x41 <|  AB')]),
  Buffer.concat([HEADER, Buffer.alloc(111)]),
  Buffer.from(Array.from({ length: 300 }, (_, index) => (index + 225) % 256)),
].map((octets) => [octets, scratchFile('pdu', octets)]);

function dumpsBy(command) {
  const [name, ...flags] = command.split(' ');
  return SAMPLES.map(([octets, path]) => [
    octets,
    () => readPduFile({ name: 'f', whole: () => Buffer.from(tool(name, ...flags, path)) }),
  ]);
}

const present = new Set(['od', 'xxd', 'hexdump'].filter(haveProgram));
const runnable = (commands) => commands.filter((command) => present.has(command.split(' ')[0]));

it.each(
  runnable([
    ...['o', 'd', 'x'].flatMap((radix) => [`od -A${radix} -tx1`, `od -A${radix} -tx1z`]),
    ...['od -An -v -tx1', 'od -An -v -tx1z', 'od -v -tx1z -w8', 'od -Ax -tx1 -w32'],
    ...['', ' -g1', ' -g4', ' -g0', ' -u', ' -a', ' -d', ' -c8 -g1', ' -c32', ' -c7', ' -p', ' -i'].map(
      (flags) => `xxd${flags}`,
    ),
    ...['hexdump -C', 'hexdump -Cv'],
  ]),
)('%s is read', async (command) => {
  for (const [octets, read] of dumpsBy(command)) expect(await read()).toEqual(octets);
});

it.each(
  runnable([
    ...[
      '',
      ' -x',
      ' -b',
      ' -c',
      ' -d',
      ' -tx4',
      ' -tx2z',
      ' -tu1',
      ' -Ax -tx2',
      ' -Ax -tx8',
      ' -An -x',
      ' -An',
      ' -An -tx4z',
      ' -tx1 -c',
    ].map((flags) => `od${flags}`),
    ...['', ' -x', ' -b', ' -d'].map((flags) => `hexdump${flags}`),
    ...['xxd -e', 'xxd -e -g2', 'xxd -b'],
  ]),
)('%s is refused with advice', async (command) => {
  for (const [, read] of dumpsBy(command)) await expect(read()).rejects.toThrow(/f:\d+: .*Dump single octets/);
});

describe.runIf(['text2pcap', 'tshark', 'tcpdump'].every(haveProgram))('a capture', () => {
  const as = 'mil47001';
  function captureOf(count, ...flags) {
    const path = scratchFile('frames.pcap');
    tool('text2pcap', '-F', 'pcap', ...flags, scratchFile('dump', DUMPS['Wireshark, hex dump'].repeat(count)), path);
    return path;
  }

  it.each(['tshark -x -P', 'tcpdump -nx', 'tcpdump -nX', 'tcpdump -nvXX'])(
    'of one frame, printed by %s, is judged by its PDU',
    async (command) => {
      const text = tool(...command.split(' '), '-r', captureOf(1, '-u', '1581,1581'));
      expect(await decoded(text, { as })).toEqual(await decoded(PDU, { as }));
    },
  );

  it.each([
    [/a second packet/, 2, '-u', '1581,1581'],
    [/a TCP segment/, 1, '-T', '1581,1581'],
    [/ports 53 and 53/, 1, '-6', '2001:db8::1,2001:db8::2', '-u', '53,53'],
  ])('is refused for %s', (cause, ...how) =>
    expect(checked(tool('tcpdump', '-nx', '-r', captureOf(...how)), { as })).rejects.toThrow(cause),
  );
});
