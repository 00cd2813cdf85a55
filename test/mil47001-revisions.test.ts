import { describe, expect, it } from 'vitest';
import { CaptureWriter } from '../src/capture/capture-writer.js';
import { decodeApplicationPdu } from '../src/suites/mil47001/header-codec.js';
import { encodeSegment } from '../src/suites/mil47001/segments.js';
import { Random } from '../src/core/random.js';
import { Station } from '../simulators/mil47001/station.js';
import { VirtualTestbed } from '../simulators/network/virtual-testbed.js';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';
import { vectorsIn } from './vectors.js';

const VECTORS = ['revision-c', 'revision-d1', 'structure'].flatMap((name) => vectorsIn(`mil47001/${name}`));
const octetsOf = (name) => Buffer.from(VECTORS.find((vector) => vector.name === name).octets, 'hex');
const check = (name) => wireproof(['check', '--as', 'mil47001', '-'], { input: octetsOf(name) });

function captureOf(port, ...payloads) {
  const path = scratchFile('stations.pcap');
  const writer = new CaptureWriter(path);
  const [source, destination] = ['192.0.2.1', '192.0.2.2'].map((address) => ({ address, port }));
  for (const [frame, data] of payloads.entries())
    writer.write({ source, destination, data, length: data.length, frame, time: frame });
  writer.close();
  return path;
}

describe.concurrent('later revisions', () => {
  it('are told from the first edition, which accuses nobody', async () => {
    const input = Buffer.concat([Buffer.of(0xe0), octetsOf('plain VMF message').subarray(1)]);
    const { status, stderr, report } = await wireproof(['check', '--as', 'mil47001', '-'], { input });
    expect([status, stderr, withVerdict(report, 'fail')]).toEqual([2, expect.stringMatching(/version 0 is the/), []]);
  });

  it('say what is not judged', async () => {
    expect((await check('D1: plain D')).stdout).toContain('47001D, read by the table of change 1');
    const { status, report } = await check('C: signed acknowledgment');
    expect([status, requirement(report, 'mil47001.c.security.signature')]).toMatchObject([
      0,
      { verdict: 'inconclusive', reason: /not verified/ },
    ]);
  });

  it('are judged in a capture, each under its own document', async () => {
    const { report } = await wireproof([
      'replay',
      captureOf(1581, octetsOf('C: precedence 0'), octetsOf('D1: plain VMF message'), octetsOf('D1: routine DOI-103')),
    ]);
    expect(withVerdict(report, 'fail')).toEqual(['c.field.precedence', 'd1.condition.doi-103-precedence']);
  });

  it.each([
    ['C', ['transfer.equal-lengths']],
    ['D1', ['equal-lengths', 'first-polls', 'last-polls', 'type-by-precedence'].map((name) => `d1.transfer.${name}`)],
  ])('in segments of revision %s, break %j', async (revision, expected) => {
    const whole = Buffer.concat([octetsOf(`${revision}: plain VMF message`)], 100);
    const segments = [
      [0, 40],
      [40, 70],
      [70, 100],
    ].map(([from, to], index) =>
      encodeSegment({
        sourcePort: 1581,
        destinationPort: 1581,
        type: 'data',
        pollFinal: 0,
        serial: 1,
        number: index + 1,
        last: 3,
        data: whole.subarray(from, to),
      }),
    );
    const { report } = await wireproof(['replay', captureOf(1624, ...segments)]);
    expect(withVerdict(report, 'fail')).toEqual(expected);
    expect(withVerdict(report, 'pass')).toContain(`${revision.toLowerCase()}.case.original`);
  });

  it('get the reply with version 15 from the reference station', async () => {
    const testbed = new VirtualTestbed({ random: new Random(1), ipVersion: 4, far: 'responder' });
    const station = new Station(testbed.farHost, { identity: { urn: 2 } });
    const answers = [];
    testbed.host
      .bind(1581, ({ data }) => answers.push(data))
      .send(station.transport.sockets.application.local, octetsOf('D1: plain VMF message'));
    await testbed.runUntil(() => false, 1e6);
    expect(answers.map((data) => decodeApplicationPdu(data).pdu.header)).toEqual([
      { version: 15, originator: { urn: 2 }, recipients: [{ urn: 1 }], messages: [] },
    ]);
  });
});
