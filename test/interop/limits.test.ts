// Each limit of docs/limits.md, passed by far, in a process with a small heap. The time-out of a test catches a hang.
import { readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CaptureWriter } from '../../dist/src/capture/capture-writer.js';
import { encodeApplicationPdu, encodeSegment } from '../../dist/lib/mil47001.js';
import { encodePdu } from '../../dist/lib/udpstp.js';
import { lzwCompress } from '../../dist/src/suites/mil47001/lzw.js';
import { scratchFile, wireproof } from '../command.js';
import { pcapFile, words } from '../pcap.js';

const MIB = 2 ** 20;
const RIR_HEAD = '2|apnic|1|1|20110101|20110101|+0000\n';

/** Returns all that it printed. Memory outside the heap counts too. */
async function within(megabytes, ...args) {
  const peak = scratchFile('peak');
  const hook = scratchFile(
    'hook.cjs',
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)))`,
  );
  const { status, stdout, stderr } = await wireproof(args, {
    env: { NODE_OPTIONS: `--max-old-space-size=256 --require ${hook}` },
  });
  expect([0, 1, 2], stderr).toContain(status);
  expect(stderr).not.toMatch(/fault in wireproof|\n +at /);
  expect(Number(readFileSync(peak, 'utf8')) / 1000).toBeLessThan(megabytes);
  return stdout + stderr;
}

const capped = (...args) => within(600, ...args);

/** A small gzip file that unpacks to `start` and then to so many MiB of `filler`. */
function bomb(start, filler, mebibytes) {
  const block = gzipSync(Buffer.alloc(MIB - (MIB % filler.length), filler));
  return scratchFile('bomb.gz', Buffer.concat([gzipSync(start), ...Array(mebibytes).fill(block)]));
}

function captureOf(count, packetAt) {
  const path = scratchFile('flood.pcap');
  const writer = new CaptureWriter(path);
  for (let index = 0; index < count; index++) {
    for (const packet of [packetAt(index)].flat())
      writer.write({ time: 1e15 + index * 10, length: packet.data.length, ...packet });
  }
  writer.close();
  return path;
}

const client = (index, port = 40_000) => ({ address: `10.${index >> 16}.${(index >> 8) & 255}.${index & 255}`, port });
const server = (port) => ({ address: '192.0.2.1', port });
const header = (message, rest) => ({
  version: 1,
  originator: { urn: 1 },
  recipients: [{ urn: 2 }],
  messages: [{ format: 1, operation: 0, retransmit: 0, precedence: 0, classification: 0, ...message }],
  ...rest,
});
const reversed = ({ source, destination }) => ({ source: destination, destination: source });
const upstreamStatus = (ends, fields = {}) => ({
  ...ends,
  data: encodePdu('status', { spduSeqNo: 1, srStruct: { txInterval2: 1000, udpAddon2: 32 }, ...fields }),
});

/** A LOGIN, and then `data` so many times. */
function opstatCapture(count, data) {
  const ends = { source: client(1), destination: server(18_560), acknowledgment: 0, flags: 8 };
  const login = Buffer.from('LOGIN "cat" "none"\r\n');
  return captureOf(count, (index) =>
    index === 0
      ? [
          { ...ends, flags: 2, sequence: 0, data: Buffer.alloc(0) },
          { ...ends, sequence: 1, data: login },
        ]
      : { ...ends, sequence: 1 + login.length + (index - 1) * data.length, data },
  );
}

const pduFile = (pdu) => scratchFile('pdu.bin', encodeApplicationPdu(pdu));

describe.concurrent('files', () => {
  it.each([
    ['an RIR line', () => [bomb(RIR_HEAD, 'x', 2000)], 'limit of 64 KiB'],
    ['an RFC 1404 line', () => [bomb('BEGIN_LABEL\n', 'x', 2000)], 'limit of 1 MiB'],
    ['an RFC 1404 section', () => [bomb('BEGIN_DEVICE\n', 'x,\n', 2000), '--as', 'opstat'], 'limit'],
    [
      'an MRT record',
      () => [bomb(Buffer.from('50000000000d0002ffffff00', 'hex'), '\0', 2000), '--as', 'mrt'],
      'limit is 64 MiB',
    ],
    ['a PDU file', () => [bomb('', '00', 2000), '--as', 'mil47001'], 'limit of 8 MiB'],
    [
      'an LZ-77 body',
      () => [
        pduFile({ header: header({}, { compression: 1 }), userData: gzipSync(Buffer.alloc(500 * MIB)) }),
        '--as',
        'mil47001',
      ],
      '16 MiB',
    ],
    [
      'an LZW body',
      () => [
        pduFile({ header: header({}, { compression: 0 }), userData: lzwCompress(Buffer.alloc(40 * MIB)) }),
        '--as',
        'mil47001',
      ],
      '16 MiB',
    ],
  ])('%s', async (_, args, message) => expect(await capped('check', ...args())).toContain(message));

  // The range of each record is kept, in an array that grows by doubling.
  it('RIR records', async () => {
    expect(await within(1000, 'check', bomb(RIR_HEAD, 'apnic|AU|asn|1|1|20110101|assigned\n', 800))).toContain(
      'limit of 20 million',
    );
  });

  it('a million RIR records that all overlap', async () => {
    expect(await capped('check', bomb(RIR_HEAD, 'apnic|AU|asn|1|1|20110101|assigned\n', 36))).toContain(
      'Verdict: fail',
    );
  });

  it('nested forwarding', async () => {
    let pdu = { header: header({}), userData: Buffer.from('x') };
    for (let depth = 0; depth < 2000; depth++)
      pdu = { header: header({ format: 4 }), userData: encodeApplicationPdu(pdu) };
    expect(await capped('check', pduFile(pdu), '--as', 'mil47001')).toMatch(/\b8\b.*deep|deep.*\b8\b/);
  });

  it.each([
    ['a key file', 'limit of 8 MiB', 'lab.keys', (path) => ['simulate', 'udpstp', '--keys', path]],
    ['a feature', 'limit of 8 MiB', 'large.feature', (path) => ['run', path]],
    ['a report', 'limit of 256 MiB', 'report.json', (path) => ['compare', path, path]],
  ])('%s', async (_, message, name, args) => {
    const path = scratchFile(name, '');
    truncateSync(path, 2000 * MIB);
    expect(await capped(...args(path))).toContain(message);
  });

  it('occurrences of a group', async () => {
    const recipients = Array.from({ length: 100_000 }, (_, urn) => ({ urn }));
    const path = pduFile({ header: header({}, { recipients }), userData: Buffer.from('x') });
    expect(await capped('check', path, '--as', 'mil47001')).toContain('mil47001.header.addressee-limit');
  });

  it.each([
    [
      'aliases',
      Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).reduce(
        (all, line) => all + line,
        'a0: &a0 x\n',
      ),
      'aliases expand too far',
    ],
    ['nesting', `suite: ${'['.repeat(200_000)}`, 'nested'],
    ['size', `suite: ${'x'.repeat(9 * MIB)}`, 'limit of 8 MiB'],
  ])('YAML %s', async (_, text, message) =>
    expect(await capped('certify', scratchFile('p.yaml', text))).toContain(message),
  );
});

describe.concurrent('captures', () => {
  it('a frame', async () => {
    const start = words(0xa1b2c3d4, 0x40002, 0, 0, 262144, 1, 0, 0, 2 ** 31, 2 ** 31);
    expect(await capped('replay', bomb(start, '\0', 2000))).toContain('limit is 16 MiB');
  });

  it('UDPSTP connections', async () => {
    const data = encodePdu('setup', { protocolVer: 20, cmdRequest: 1, mcCount: 1, mcIdent: 1, authMode: 1 });
    const flood = captureOf(100_000, (index) => ({ source: client(index), destination: server(24_601), data }));
    expect(await capped('replay', flood)).toContain('9980 more conversations');
  });

  it('Load PDUs that no Status PDU accounts for', { timeout: 240_000 }, async () => {
    const load = encodePdu('load', { lpduSeqNo: 1, udpPayload: 32 });
    const ends = (index) => ({ source: server(50_000), destination: client(index) });
    const start = readFileSync(captureOf(200, (index) => [upstreamStatus(ends(index))]));
    const block = readFileSync(captureOf(20_000, (index) => ({ ...reversed(ends(index % 200)), data: load })));
    const packed = gzipSync(block.subarray(24));
    const path = scratchFile('loads.gz', Buffer.concat([gzipSync(start), ...Array(500).fill(packed)]));
    expect(await capped('replay', path)).toContain('statistics could not all be checked');
  });

  it('frames out of order, as many as are mended and more', async () => {
    const ends = { source: client(1), destination: server(50_000) };
    const backwards = (count) =>
      captureOf(count, (index) => ({
        ...(index === count - 1 ? upstreamStatus(reversed(ends)) : { ...ends, data: loadAt(count - index) }),
        time: 1e15 - index * 10,
      }));
    const loadAt = (lpduSeqNo) => encodePdu('load', { lpduSeqNo, udpPayload: 32, lpduTime_nsec: lpduSeqNo * 1000 });
    expect(await capped('replay', backwards(280_000))).toContain('279999 frames out of order');
    expect(await capped('replay', backwards(400_000))).toContain('too large to be put right');
  });

  it('gaps in the sequence numbers of many connections', async () => {
    const flood = captureOf(4000, (index) => {
      const ends = { source: server(50_000), destination: client(index) };
      const loads = [1, 8000, 16_000].map((lpduSeqNo) => encodePdu('load', { lpduSeqNo, udpPayload: 32 }));
      return [
        upstreamStatus(ends),
        ...loads.map((data) => ({ ...reversed(ends), data })),
        upstreamStatus(ends, { spduSeqNo: 2, tiRxDatagrams: 3, tiRxBytes: 96, seqErrLoss: 15_997 }),
      ];
    });
    expect(await capped('replay', flood)).toContain('more conversations');
  });

  it('messages that await an answer', async () => {
    const message = (urn) => ({
      originatorDtg: { year: 26, month: 1, day: 1, hour: 0, minute: urn % 60, second: Math.floor(urn / 60) % 60 },
      ackRequest: { machine: 1, operator: 0, reply: 0 },
    });
    const flood = captureOf(200_000, (urn) => ({
      ...{ source: client(1, 1581), destination: server(1581) },
      data: encodeApplicationPdu({ header: header(message(urn), { originator: { urn } }), userData: Buffer.from('x') }),
    }));
    expect(await capped('replay', flood)).toContain('200000 messages');
  });

  it('an Opstat line', async () => {
    const line = Buffer.alloc(60_000, 'x');
    expect(await capped('replay', opstatCapture(10_000, line))).toContain('no login accepted');
  });

  it.each([
    [
      'udpstp\nrole: server\nkey: k',
      () => captureOf(10_000, (index) => upstreamStatus({ source: server(50_000), destination: client(index) })),
      'at most 64 connections',
    ],
    [
      'mil47001\nrole: receiver',
      () => {
        const data = encodeApplicationPdu({ header: header({}), userData: Buffer.from('x') });
        return captureOf(300_000, () => ({ source: client(1, 1581), destination: server(1581), data }));
      },
      '100,000 PDUs',
    ],
    [
      'opstat\nrole: server\nlogin: { user: cat }',
      () => opstatCapture(1000, Buffer.from('STATUS\r\n'.repeat(1000))),
      '10,000 commands',
    ],
  ])('a recording to play back, case %#', async (settings, recording, message) => {
    const profile = scratchFile('p.yaml', `suite: ${settings}\naddress: 127.0.0.1:9\n`);
    expect(await capped('replay', recording(), '--against', profile)).toContain(message);
  });

  it('unfinished transfers', async () => {
    const segment = {
      sourcePort: 1581,
      destinationPort: 1581,
      type: 'data',
      pollFinal: 0,
      last: 60_000,
      data: Buffer.alloc(1400),
    };
    const flood = captureOf(200_000, (index) => ({
      ...{ source: client(1, 1624), destination: server(1624) },
      data: encodeSegment({ ...segment, serial: index % 1000, number: 1 + Math.floor(index / 1000) }),
    }));
    expect(await capped('replay', flood)).toContain('1000 segmented transfers');
  });

  it('Opstat sessions, each with a hole and without an end', async () => {
    const flood = captureOf(100_000, (index) => {
      const ends = { source: client(index), destination: server(18_560), acknowledgment: 0 };
      return [
        { ...ends, flags: 2, sequence: 0, data: Buffer.alloc(0) },
        { ...ends, flags: 8, sequence: 1, data: Buffer.from('LOGIN "cat" "none"\r\n') },
        { ...ends, flags: 8, sequence: 5000, data: Buffer.alloc(1400, 'x') },
      ];
    });
    expect(await capped('replay', flood, '--port', 'opstat=18560')).toContain('more conversations');
  });

  it('IP fragments', async () => {
    const frames = Array.from({ length: 200_000 }, (_, index) => {
      const data = Buffer.alloc(1020);
      data.write('450003fc00002000401100000a000001c0000201', 'hex');
      data.writeUInt32BE(((index * 0x10000) % 2 ** 32) + 0x2000, 4);
      data[15] = index >> 16;
      return { data };
    });
    expect(await capped('replay', pcapFile(frames, 101))).toContain('200000 frames');
  });
});
