// Our dissectors and our evidence, as Wireshark shows them. `TSHARK` names another tshark than that on the path, and
// `WHOLE_CAPTURES=1` compares every frame of the real captures, not only their ends.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CaptureWriter } from '../../dist/src/capture/capture-writer.js';
import { fieldsOfApplicationPdu } from '../../dist/src/suites/mil47001/describe.js';
import { decodeApplicationPdu } from '../../dist/src/suites/mil47001/header-codec.js';
import { encodeSegment, SEGMENT_TYPES } from '../../dist/src/suites/mil47001/segments.js';
import { VECTORS } from '../../dist/src/suites/mil47001/vectors.js';
import { LAYOUTS } from '../../dist/src/suites/udpstp/pdus.js';
import { ROOT, scratchFile, wireproof, wireproofInto } from '../command.js';
import { mutationsOf } from '../fuzz/mutation.js';
import { example, framesOf, pcapFile, pdusOf } from '../pcap.js';
import { DATA, haveData, haveProgram, tool } from './environment.js';
import { decoded, dissected, expectAgreement, fieldLines, TSHARK, tshark } from './wireshark.js';

const WHOLE = Boolean(process.env.WHOLE_CAPTURES);
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 300);

/** A capture of these payloads. Each may name its ports, and with `flags` it is a TCP segment. */
function captureOf(packets) {
  const path = scratchFile('made.pcap');
  const writer = new CaptureWriter(path);
  for (const [frame, { data, ports, ...tcp }] of packets.entries()) {
    const [source, destination] = ports.map((port) => ({ address: `192.0.2.${port % 200}`, port }));
    writer.write({ source, destination, data, length: data.length, frame, time: frame * 1000, ...tcp });
  }
  writer.close();
  return path;
}

/** One side of a TCP connection that sends `data` in pieces of `size`, and closes. */
function streamOf(data, size, port) {
  const segment = (sequence, flags, piece = Buffer.alloc(0)) => ({
    ...{ ports: [port, 1581], sequence, acknowledgment: 0, flags, data: piece },
  });
  const starts = Array.from({ length: Math.ceil(data.length / size) }, (_, index) => index * size);
  const pieces = starts.map((start) => segment(1 + start, 0x18, data.subarray(start, start + size)));
  return [segment(0, 0x02), ...pieces, segment(1 + data.length, 0x11)];
}

/** For each capture, its frames as `dissected` gives them. One run of tshark reads them all. */
function dissectedTogether(paths, ...args) {
  const joined = scratchFile('joined.pcapng');
  tool('mergecap', '-a', '-w', joined, ...paths);
  const frames = dissected(joined, ...args);
  return paths.map((path) => frames.splice(0, framesOf(path).frames.length));
}

async function compare(what, paths, shown = dissectedTogether(paths), port?) {
  const total = { pdus: 0, fields: 0 };
  for (const [index, path] of paths.entries()) {
    const { pdus, fields } = expectAgreement(shown[index], await decoded(path, port));
    expect(pdus, path).toBeGreaterThan(0);
    [total.pdus, total.fields] = [total.pdus + pdus, total.fields + fields];
  }
  if (WHOLE) console.info(`${what}: ${total.pdus} PDUs and ${total.fields} fields agree.`);
}

const linesOf = (octets) => fieldLines(fieldsOfApplicationPdu(decodeApplicationPdu(octets).pdu), 'mil47001');
const real = framesOf(example('down-20m-algo-b')).frames;
const [setup, accepted] = pdusOf(real, 0xace1).map(({ pdu }) => pdu);
const [load, status] = [0xbeef, 0xfeed].map((id) => pdusOf(real, id)[0].pdu);
const headers = VECTORS.bundled.filter(({ segment, octets }) => !segment && octets.length < 60_000);

describe.runIf(haveProgram(TSHARK))('tshark with our dissectors', () => {
  it('shows the values of decode for the captures of OB-UDPST', { timeout: 600_000 }, async () => {
    const folder = haveData() ? join(DATA, 'udpstp') : join(ROOT, 'examples/captures');
    const paths = readdirSync(folder).flatMap((name) => (name.endsWith('.pcap.gz') ? join(folder, name) : []));
    if (WHOLE)
      return compare(
        'UDPSTP',
        paths,
        paths.map((path) => dissected(path)),
      );
    const ends = paths.map(framesOf).map(({ frames, linkType }) =>
      pcapFile(
        frames.filter((_, index) => index < 40 || index >= frames.length - 20),
        linkType,
      ),
    );
    await compare('UDPSTP', ends);
  });

  it('finds UDPSTP in mid-test, in short frames, on the ports of other protocols, and by Decode As', () => {
    const middle = real.slice(pdusOf(real, 0xfeed)[20].number - 3).slice(0, 6);
    const short = middle.map((frame) => ({ ...frame, data: frame.data.subarray(0, 54) }));
    const BACNET = 47_808;
    const wrong = Buffer.concat([status, Buffer.alloc(4)]);
    const others = captureOf([
      { ports: [40_000, 24_601], data: setup },
      { ports: [24_601, 40_000], data: LAYOUTS.setup.patch(accepted, { testPort: BACNET }) },
      { ports: [40_000, BACNET], data: wrong },
      { ports: [40_001, BACNET], data: Buffer.from('810b000c0120ffff00ff1008', 'hex') },
      { ports: [40_002, 40_003], data: wrong },
      { ports: [40_002, 40_004], data: LAYOUTS.load.patch(load, { udpPayload: load.length + 1 }) },
      { ports: [40_002, 40_005], data: wrong },
    ]);
    const [cut, made] = dissectedTogether([pcapFile(short), others], '-d', 'udp.port==40005,udpstp');
    const names = middle.map((frame) => (pdusOf([frame], 0xbeef).length > 0 ? 'Load' : 'Status'));
    expect(cut).toMatchObject(names.map((name) => [{ name, notes: ['udpstp.cut'] }]));
    expect(cut[0][0].fields).toContain(`udpstp.lpduSeqNo ${middle[0].data.readUInt32BE(46)}`);
    const malformed = [{ name: 'Status', notes: ['udpstp.malformed'] }];
    expect(made.slice(2)).toMatchObject([malformed, [], [], [], malformed]);
  });

  it('shows the values of decode for each revision of 47001 under loss, and puts the segments together', async () => {
    const runs = [['B'], ['C', '--no-segment-ack'], ['D1'], ['C', '--tcp'], ['D1', '--tcp']];
    const paths = runs.map(() => scratchFile('simulated.pcap'));
    const common = ['--size', WHOLE ? '100000' : '5000', '--loss', '15%', '--machine-ack'];
    await Promise.all(
      runs.map((run, index) =>
        wireproof([
          'simulate',
          'mil47001',
          '--revision',
          ...run,
          ...common,
          '--seed',
          `${index + 1}`,
          '--capture',
          paths[index],
        ]),
      ),
    );
    const shown = dissectedTogether(paths, '-2', '-o', 'tcp.reassemble_out_of_order:TRUE');
    await compare('47001, simulated', paths, shown);
    for (const [index, path] of paths.slice(0, 3).entries()) {
      const segments = (await decoded(path)).flatMap(({ fields: { segment } }) => (segment?.data ? segment : []));
      const first = segments.filter(({ serial }) => serial === segments[0].serial);
      const data = Array.from({ length: first[0].last }, (_, at) => first.find(({ number }) => number === at + 1).data);
      expect(shown[index].find((pdus) => pdus.length === 2)[1].fields).toEqual(
        linesOf(Buffer.from(data.join(''), 'hex')),
      );
    }
  });

  it('shows the values of decode for our vectors, the headers of the DFDL schema and each type of segment', async () => {
    const dfdl = haveData() ? JSON.parse(readFileSync(join(DATA, 'mil47001/dfdl-headers.json'), 'utf8')) : [];
    const segments = SEGMENT_TYPES.map((type, serial) =>
      encodeSegment({
        sourcePort: 5000,
        destinationPort: 1581,
        type,
        pollFinal: serial % 2,
        serial,
        number: 2,
        last: 3,
        bitMap: '011',
      }),
    );
    const path = captureOf([
      ...[...headers.map(({ octets }) => octets), ...dfdl.map(({ hex }) => Buffer.from(hex, 'hex'))].map((data) => ({
        ...{ ports: [1581, 1581], data },
      })),
      ...[...segments, ...VECTORS.bundled.flatMap(({ segment, octets }) => (segment ? [octets] : []))].map((data) => ({
        ...{ ports: [1624, 1624], data },
      })),
    ]);
    await compare('47001, vectors', [path], [dissected(path)]);
  });

  it('cuts a TCP stream into PDUs, and takes 47001 on other ports', () => {
    const whole = headers.flatMap(({ octets }) => {
      const { header, userData } = decodeApplicationPdu(octets).pdu ?? {};
      const [message, ...more] = header?.messages ?? [];
      return message && more.length === 0 && !message.response
        ? { octets, size: message.size, held: userData.length }
        : [];
    });
    const sized = whole.filter(({ size, held }) => size === held).slice(0, 20);
    const pdus = [...sized, whole.find(({ size, held }) => size === undefined && held > 0)].map(({ octets }) => octets);
    const segment = encodeSegment({
      sourcePort: 1581,
      destinationPort: 1581,
      type: 'complete-ack',
      pollFinal: 1,
      serial: 7,
    });
    const path = captureOf([
      { ports: [40_000, 40_001], data: segment },
      { ports: [40_000, 40_002], data: pdus[0] },
      { ports: [123, 1581], data: Buffer.alloc(48, 0x24) },
      ...[7, 1400].flatMap((size) => streamOf(Buffer.concat(pdus), size, 50_000 + size)),
    ]);
    const [found, chosen, foreign, ...streams] = dissected(path, '-d', 'udp.port==40002,mil47001');
    expect([found[0].name, chosen[0].fields, foreign]).toEqual(['Complete Acknowledgment', linesOf(pdus[0]), []]);
    expect(streams.flat().map(({ fields }) => fields)).toEqual([...pdus, ...pdus].map(linesOf));
  });

  it('has no error on mutated and cut PDUs', () => {
    const segments = SEGMENT_TYPES.map((type) =>
      encodeSegment({
        sourcePort: 1581,
        destinationPort: 1581,
        type,
        pollFinal: 0,
        serial: 1,
        number: 1,
        last: 1,
        data: headers[0].octets,
      }),
    );
    const offloaded = Buffer.concat([0, 1, 2].map(() => LAYOUTS.load.encode({ pduId: 0xbeef, udpPayload: 32 })));
    const udpstp = [offloaded, accepted, ...[0xdead, 0xace2, 0xbeef, 0xfeed].map((id) => pdusOf(real, id)[0].pdu)];
    const mutants = (samples) =>
      fc
        .sample(mutationsOf(samples), { seed: SEED, numRuns: RUNS })
        .flatMap((data) => (data.length > 0 ? [data.subarray(0, 1400)] : []));
    const application = mutants(headers.map(({ octets }) => octets));
    const datagrams = [
      ...mutants(udpstp).map((data) => ({ ports: [40_000, 24_601], data })),
      ...mutants(segments).map((data) => ({ ports: [1624, 1624], data })),
      ...application.map((data) => ({ ports: [1581, 1581], data })),
    ];
    const { frames } = framesOf(
      captureOf([
        ...datagrams,
        ...mutants([...udpstp, ...segments]).map((data, index) => ({ ports: [61_000, 62_000 + (index % 3000)], data })),
        ...application.slice(0, RUNS / 4).flatMap((data, index) => streamOf(data, 29, 50_000 + index)),
      ]),
    );
    // Every other frame is also cut by a snap length, somewhere past the headers of UDP or TCP.
    const cut = frames.map((frame, index) =>
      index % 2 ? frame : { ...frame, data: frame.data.subarray(0, (frame.data[23] === 6 ? 55 : 43) + (index % 47)) },
    );
    const columns = ['udpstp.pdu', 'mil47001.pdu', '_ws.expert.message'].flatMap((name) => ['-e', name]);
    const rows = tshark(pcapFile(cut), '-2', '-T', 'fields', ...columns).split('\n');
    expect(rows.slice(0, datagrams.length).filter((row) => row.startsWith('\t\t'))).toEqual([]);
    for (const note of ['where RFC 9946 has', 'cut to', 'the header ends in', 'HLEN is', 'The capture lacks'])
      expect(rows.join('\n')).toContain(note);
  });
});

it.runIf(haveProgram(TSHARK))('tshark shows each finding of a replay as a comment of its frame', async () => {
  const { report, out } = await wireproofInto(['replay', example('up-10m-header-checksum'), '--key', 'lab-key-1']);
  const layers = JSON.parse(
    /^\[.*^\]/ms.exec(tshark(join(out, report.evidence[0].path), '-T', 'json', '-e', 'frame.comment'))[0],
  ).map(({ _source }) => _source.layers);
  const comments = layers.flatMap((layer, index) =>
    (layer['frame.comment'] ?? []).map((text) => `${index + 1} ${text}`),
  );
  const findings = report.requirements.flatMap(({ id, verdict, document, section, level, findings }) =>
    findings.map(
      ({ frame, message }) => `${frame} ${verdict.toUpperCase()} ${id}: ${message} (${document} §${section}, ${level})`,
    ),
  );
  expect(findings.length).toBeGreaterThan(10);
  expect(comments.sort()).toEqual(findings.sort());
  expect(layers).toHaveLength(report.inputs[0].counts.frames);
});
