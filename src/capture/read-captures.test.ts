import { createReadStream, readFileSync } from 'node:fs';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import pcapParser from 'pcap-parser';
import { describe, expect, it } from 'vitest';
import { scratchFile } from '../../test/command.js';
import { example, framesOf, pcapFile, words } from '../../test/pcap.js';
import { PLAIN_IP } from '../core/datagram.js';
import { CaptureWriter } from './capture-writer.js';
import { Input } from '../input/octet-source.js';
import { readCaptures } from './read-captures.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const u16 = (value) => value.toString(16).padStart(4, '0');

const udp = (payload) => Buffer.concat([hex(`0001 0002 ${u16(payload.length + 8)} 0000`), payload]);
const ipv4 = (body, flags = 0) =>
  Buffer.concat([hex(`4500 ${u16(body.length + 20)} 0007 ${u16(flags)} 4011 0000 c0000201 c0000202`), body]);
const ipv6 = (next, body) =>
  Buffer.concat([
    hex(`60000000 ${u16(body.length)} ${next}40 ${'20010db8'.padEnd(31, '0')}1 ${'20010db8'.padEnd(31, '0')}2`),
    body,
  ]);
const HELLO = Buffer.from('hello');

async function read(...paths) {
  const datagrams = [];
  const inputs = await readCaptures(
    paths.map((path) => new Input(path)),
    {
      datagram: (packet) => datagrams.push({ ...packet, data: Buffer.from(packet.data) }),
    },
  );
  return { datagrams, ...inputs[0], inputs };
}

describe('link and network layers', () => {
  const macs = '020000000001 020000000002';

  it.each([
    ['Ethernet, with padding', 1, `${macs} 0800`, Buffer.alloc(13)],
    ['VLAN', 1, `${macs} 8100 0005 0800`],
    ['QinQ', 1, `${macs} 88a8 0005 8100 0006 0800`],
    ['PPPoE', 1, `${macs} 8864 1100 0001 0023 0021`],
    ['Linux SLL', 113, '0000 0001 0006 0200000000010000 0800'],
    ['Linux SLL2', 276, '0800 0000 00000002 0001 00 06 0200000000010000'],
    ['BSD loopback', 0, '02000000'],
    ['raw IP', 101, ''],
  ])('finds a datagram in %s', async (_, linkType, header, padding = Buffer.alloc(0)) => {
    const { datagrams } = await read(
      pcapFile([{ data: Buffer.concat([hex(header), ipv4(udp(HELLO)), padding]) }], linkType),
    );
    expect(datagrams).toMatchObject([
      { data: HELLO, length: 5, source: { address: '192.0.2.1', port: 1 }, destination: { port: 2 } },
    ]);
  });

  it('steps over IPv6 extension headers', async () => {
    const data = ipv6('00', Buffer.concat([hex('3c00 000000000000'), hex(`1101 ${'00'.repeat(14)}`), udp(HELLO)]));
    expect((await read(pcapFile([{ data }], 101))).datagrams).toMatchObject([
      { data: HELLO, source: { address: '2001:db8::1' } },
    ]);
  });

  it('puts fragments together in any order, at the frame that completes them', async () => {
    const payload = Buffer.from(Array.from({ length: 72 }, (_, index) => index));
    const property = fc.asyncProperty(
      fc.shuffledSubarray([0, 16, 32, 48, 64], { minLength: 4 }),
      fc.boolean(),
      async (offsets, six) => {
        const frames = offsets.map((offset) => {
          const [piece, more] = [udp(payload).subarray(offset, offset + 16), offset < 64];
          return {
            data: six
              ? ipv6('2c', Buffer.concat([hex(`1100 ${u16(offset + more)} 00000009`), piece]))
              : ipv4(piece, offset / 8 + (more ? 0x2000 : 0)),
          };
        });
        const { datagrams } = await read(pcapFile(frames, 101));
        expect(datagrams).toMatchObject(offsets.length === 5 ? [{ data: payload, frame: 5 }] : []);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('files', () => {
  const whole = readFileSync(
    pcapFile(
      Array.from({ length: 10 }, (_, time) => ({ time, data: ipv4(udp(Buffer.of(time))) })),
      101,
    ),
  );

  it.each([
    ['cut in a frame', whole.subarray(0, -3), 9, /cut short in the record at offset 429/],
    ['cut in its gzip stream', gzipSync(whole).subarray(0, -4), 10, /gzip stream is cut short/],
    [
      'with a frame that claims gigabytes',
      Buffer.concat([whole, words(0, 0, 4e9, 4e9)]),
      10,
      /offset 474: a frame claims 4000000000 octets/,
    ],
    ['in two gzip members', Buffer.concat([gzipSync(whole.subarray(0, 99)), gzipSync(whole.subarray(99))]), 10, /^$/],
  ])('reads a file %s as far as it goes', async (_, content, frames, warning) => {
    const { datagrams, warnings } = await read(scratchFile('file', content));
    expect(datagrams).toHaveLength(frames);
    expect(warnings.join()).toMatch(warning);
  });

  it('reads rotated files in the order of their times, and numbers their frames through', async () => {
    const part = (time) => pcapFile([{ time, data: ipv4(udp(Buffer.of(time))) }], 101);
    const { datagrams, inputs } = await read(part(3), part(1), part(2));
    expect(datagrams.map(({ frame, data }) => [frame, data[0]])).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
    expect(inputs.map(({ firstFrame }) => firstFrame)).toEqual([1, 2, 3]);
  });

  it('survives any damage to a real file', async () => {
    const pcap = readFileSync(pcapFile(framesOf(example('up-10m-header-checksum')).frames.slice(0, 20)));
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 20 });
    const property = fc.asyncProperty(
      fc.constantFrom(pcap, readFileSync(written('pcapng').path)),
      damage,
      async (original, changes) => {
        const content = Buffer.from(original);
        for (const [offset, value] of changes) content[offset % content.length] = value;
        const { datagrams, counts } = await read(scratchFile('damaged', content));
        expect(datagrams.length).toBeLessThanOrEqual(counts.frames);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

function written(ending) {
  const path = scratchFile(`written.${ending}`);
  const writer = new CaptureWriter(path);
  const packets = ['192.0.2.1', '2001:db8::1', '192.0.2.1'].map((address, index) => ({
    source: { address, port: 1 },
    destination: { address, port: 2 },
    data: HELLO,
    length: 5 + 100 * index,
    ip: { ...PLAIN_IP, trafficClass: 0xb8, udpChecksum: index === 2 ? 'damaged' : 'present' },
    frame: index + 1,
    time: 1_780_272_000_000_001 + index,
  }));
  for (const packet of packets) writer.write(packet);
  writer.close();
  return { path, packets };
}

describe('what we write', () => {
  it.each(['pcap', 'pcapng'])('comes back from %s, with its padding', async (ending) => {
    const { path, packets } = written(ending);
    expect((await read(path)).datagrams).toEqual(
      packets.map((packet) => ({ ...packet, data: Buffer.concat([HELLO], packet.length) })),
    );
  });

  it('is read by pcap-parser', async () => {
    const parser = pcapParser.parse(createReadStream(written('pcap').path));
    const seen = [];
    parser.on('packet', ({ header, data }) =>
      seen.push([header.timestampSeconds, header.timestampMicroseconds, data.length, data.indexOf('hello')]),
    );
    await once(parser, 'end');
    expect(seen).toEqual([
      [1_780_272_000, 1, 47, 42],
      [1_780_272_000, 2, 167, 62],
      [1_780_272_000, 3, 247, 42],
    ]);
  });
});
