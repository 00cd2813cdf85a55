import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { readFit } from '../../dist/engine/traffic/fit-reading.js';
import { protocolsOf, requirementsOf, suiteNamed } from '../../dist/engine/suite.js';
import { SUITES } from '../../dist/suites/index.js';
import { CannotJudge } from '../../dist/src/core/errors.js';
import { FileChecker, Scoreboard } from '../../dist/src/core/scoreboard.js';
import { Input } from '../../dist/src/input/octet-source.js';
import { lzwCompress } from '../../dist/src/suites/mil47001/lzw.js';
import { decompress } from '../../dist/src/suites/mil47001/bodies.js';
import { COMPRESSION } from '../../dist/src/suites/mil47001/codes.js';
import { describeApplicationPdu, describeSegment } from '../../dist/src/suites/mil47001/describe.js';
import { decodeApplicationPdu, encodeApplicationPdu } from '../../dist/src/suites/mil47001/header-codec.js';
import { inspect } from '../../dist/src/suites/mil47001/inspection.js';
import { readPduFile } from '../../dist/src/suites/mil47001/pdu-file.js';
import { decodeSegment, encodeSegment } from '../../dist/src/suites/mil47001/segments.js';
import { BgpdumpFormat } from '../../dist/src/suites/mrt/bgpdump-format.js';
import { FieldCollector, textOf } from '../../dist/src/suites/mrt/describe.js';
import { MrtReader } from '../../dist/src/suites/mrt/reader.js';
import { DataFile } from '../../dist/src/suites/opstat/data-file.js';
import { Union } from '../../dist/src/suites/rir/union.js';
import { describePdu } from '../../dist/src/suites/udpstp/describe.js';
import { LAYOUTS } from '../../dist/src/suites/udpstp/pdus.js';
import { PDU_ID } from '../../dist/src/suites/udpstp/protocol.js';
import { ROOT, scratchFile, wireproof } from '../command.js';
import { example, framesOf, pcapFile } from '../pcap.js';
import { inAndOut, octetsOf, recorded, snapped, stepped, swapped, tapped } from '../recorder.js';
import { runs } from '../vectors.js';
import { anyIndex, expectReport, mutationsOf } from './mutation.js';

async function vectorsOf(suite) {
  const vectors = await suiteNamed(SUITES, suite).files.vectors();
  const all = vectors.bundled.flatMap(({ name }) => vectors.filesOf(name)).map((source) => source.whole());
  return Promise.all(all).then((samples) => samples.filter(({ length }) => length < 5000));
}

/** `read` comes to the same on the whole as on two chunks. The first has room for a byte-order mark. */
function sameInChunks(samples, read, numRuns, finds = []) {
  const property = fc.property(mutationsOf(samples), anyIndex, (data, index) => {
    const at = 3 + (index % (data.length + 1));
    expect(read([data.subarray(0, at), data.subarray(at)])).toEqual(read([data]));
  });
  const examples = finds.map(([hex, at]) => [Buffer.from(hex, 'hex'), at - 3]);
  fc.assert(property, { ...runs(numRuns), examples });
}

it('UDPSTP PDUs', () => {
  const samples = Object.entries(LAYOUTS).map(([kind, layout]) => layout.encode({ pduId: PDU_ID[kind] }));
  fc.assert(
    fc.property(mutationsOf(samples), (data) => describePdu({ data, length: data.length }).summary.length > 0),
    runs(2000),
  );
});

it('MIL-STD-2045-47001 headers', async () => {
  const property = fc.property(mutationsOf(await vectorsOf('mil47001')), (data) => {
    const { pdu, outcomes, refusal } = inspect(data);
    expect(outcomes.length > 0 || refusal !== undefined).toBe(true);
    if (!pdu) return;
    describeApplicationPdu(pdu);
    // The encoder works out sizes and padding anew, so only from its own octets on must nothing change.
    const again = encodeApplicationPdu(pdu);
    expect(encodeApplicationPdu(decodeApplicationPdu(again).pdu).equals(again)).toBe(true);
  });
  fc.assert(property, runs(2000));
});

it('segmentation PDUs', () => {
  const common = { sourcePort: 1581, destinationPort: 1581, pollFinal: 1, serial: 7, number: 2, last: 9 };
  const samples = ['data', 'partial-ack', 'ack-request', 'abort-request'].map((type) =>
    encodeSegment({ ...common, type, bitMap: '0101' }),
  );
  const property = fc.property(mutationsOf(samples), (data) => {
    const segment = decodeSegment(data);
    if (typeof segment === 'string') expect(data.length).toBeLessThan(12);
    else
      expect([describeSegment(segment), encodeSegment(segment).toString('hex', 0, 8)]).toEqual([
        expect.any(String),
        data.toString('hex', 0, 8),
      ]);
  });
  fc.assert(property, runs(2000));
});

it('LZW and LZ-77 bodies', () => {
  const texts = ['a'.repeat(3000), readFileSync(join(ROOT, 'package.json'))].map((text) => Buffer.from(text));
  const packed = fc.oneof(
    fc.tuple(mutationsOf(texts.map(lzwCompress)), fc.constant(COMPRESSION.lzw)),
    fc.tuple(mutationsOf(texts.map((text) => gzipSync(text))), fc.constant(1 - COMPRESSION.lzw)),
  );
  const property = fc.property(packed, ([data, compression]) => {
    const { body, damage = '' } = decompress(data, compression, 2500);
    expect(body?.length ?? 0).toBeLessThanOrEqual(2500);
    expect(damage).not.toMatch(/undefined|is not a function/);
  });
  fc.assert(property, runs(2000));
});

it('hexadecimal files', () => {
  const samples = ['E1 67 00 80 # a comment\r\n0x55,0x67\n', '00000000: e167 0080 5567  .g..Ug\n'].map((text) =>
    Buffer.from(text),
  );
  const property = fc.asyncProperty(mutationsOf(samples), async (data) => {
    const result = await readPduFile({ name: 'a', whole: () => data }).catch((error) => error);
    return result instanceof CannotJudge || (Buffer.isBuffer(result) && result.length <= data.length);
  });
  return fc.assert(property, runs(2000));
});

it('RFC 1404 files', () => {
  const samples = ['OARnet', 'netx'].map((name) =>
    readFileSync(join(ROOT, `examples/opstat/data/${name}.1404`)).subarray(0, 1500),
  );
  const read = (chunks) => {
    const scoreboard = new Scoreboard();
    const file = new DataFile(new FileChecker(scoreboard, 'a', 'line'));
    if (chunks.every((chunk) => file.push(chunk))) file.finish();
    return JSON.stringify([file.reader.refusal, scoreboard.tallies()]);
  };
  sameInChunks(samples, read, 1000);
});

it('MRT files', async () => {
  const read = (chunks) => {
    const [scoreboard, lines, format] = [new Scoreboard(), [], new BgpdumpFormat()];
    for (const visitor of [undefined, format, new FieldCollector((fields) => lines.push(textOf(fields)))]) {
      const reader = new MrtReader(new FileChecker(scoreboard, 'a', 'offset'), visitor);
      chunks.every((chunk) => reader.push(chunk));
      reader.finish();
    }
    return JSON.stringify([scoreboard.tallies(), lines, format.output.take().toString()]);
  };
  sameInChunks(await vectorsOf('mrt'), read, 2000, [
    // Each ends early, and what followed it was once read in place of an address family or of a prefix length.
    ['02000000003000000000000032000000', 12],
    [`020000000010000800000029${'0001'.repeat(8)}${'ff'.repeat(16)}001902000000009999ffffffff`, 53],
  ]);
});

it('RIR files', async () => {
  const read = (chunks) => {
    const scoreboard = new Scoreboard();
    const union = new Union(scoreboard);
    const reader = union.readerFor('a');
    chunks.every((chunk) => reader.push(chunk));
    reader.finish('a');
    union.checkOverlaps();
    return JSON.stringify([reader.refusal, scoreboard.tallies()]);
  };
  sameInChunks(await vectorsOf('rir'), read, 2000);
});

const captures = { pcap: [], pcapng: [] };

beforeAll(async () => {
  const simulations = [
    'udpstp --rate 20kbit --duration 1s --ipv6',
    'mil47001 --size 1200 --machine-ack',
    'opstat --rows 3',
  ];
  for (const [format, samples] of Object.entries(captures)) {
    for (const flags of simulations) {
      const path = scratchFile(`sample.${format}`);
      await wireproof(['simulate', ...flags.split(' '), '--capture', path]);
      samples.push(readFileSync(path).subarray(0, 8000));
    }
  }
  const { frames, linkType } = framesOf(example('down-20m-algo-b'));
  captures.pcap.push(readFileSync(pcapFile(frames.slice(0, 40), linkType)));
  const faulty = recorded(frames.slice(0, 30), snapped(260), tapped, inAndOut, stepped(-1e6, 0.5), swapped(4));
  captures.pcapng.push(octetsOf(faulty));
  captures.pcap.push(
    Buffer.concat(['pcap', 'pcapng', 'pcap'].map((format) => octetsOf(faulty, faulty.frames.slice(8, 24), format))),
  );
}, 60_000);

it.each(Object.keys(captures))('%s files, into every judge', async (format) => {
  const judges = await Promise.all(protocolsOf(SUITES).map(({ protocol }) => protocol.judge()));
  const catalogue = await requirementsOf(protocolsOf(SUITES));
  const property = fc.asyncProperty(mutationsOf(captures[format]), anyIndex, async (data, index) => {
    let scoreboard;
    const chunks = [data.subarray(0, index % 9000), data.subarray(index % 9000)];
    const input = Object.assign(new Input('a'), { chunks: () => chunks, keep: () => undefined, again: () => input });
    const { conversations } = await readFit([input], (latest) => {
      scoreboard = latest;
      return judges.map((judge) => judge({ scoreboard, ports: [], key: 'lab-key-1' }, (pdu) => pdu.describe()));
    });
    expectReport(catalogue, scoreboard, conversations);
  });
  await fc.assert(property, runs(400));
});
