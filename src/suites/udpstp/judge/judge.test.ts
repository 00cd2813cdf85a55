// The judge on real captures that have been changed in one way each.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { requirement, withVerdict } from '../../../../test/command.js';
import { accusations, judgeCapture } from '../../../../test/judging.js';
import { example, framesOf, payloadOf, pcapFile, pdusOf } from '../../../../test/pcap.js';
import { Random } from '../../../core/random.js';
import { deriveKeys, writeDigest } from '../integrity.js';

const [SETUP, NULL, ACTIVATION, LOAD, STATUS] = [0xace1, 0xdead, 0xace2, 0xbeef, 0xfeed];

const sound = () => framesOf(example('down-10m-ipv6')).frames;

describe('one changed field', () => {
  const add =
    (offset, amount, size = 4) =>
    (pdu) =>
      pdu.writeUIntBE(pdu.readUIntBE(offset, size) + amount, offset, size);
  const flip = (offset) => (pdu) => (pdu[offset] ^= 1);
  const reverse = (offset, size) => (pdu) => pdu.subarray(offset, offset + size).reverse();

  it.each([
    ['the digest of the Setup Request', SETUP, 0, flip(30), 'auth.control-digest'],
    ['the digest of the Setup Response', SETUP, 1, flip(30), 'auth.control-digest'],
    ['the digest of the Null Request', NULL, 0, flip(30), 'auth.control-digest'],
    ['the digest of the Test Activation Request', ACTIVATION, 0, flip(80), 'auth.control-digest'],
    ['the digest of the Test Activation Response', ACTIVATION, 1, flip(80), 'auth.control-digest'],
    ['a loss count, up by 1', STATUS, 50, add(96, 1), 'status.loss-count'],
    ['a loss count, down by 1', STATUS, 5, add(96, -1), 'status.loss-count'],
    ['a loss count, in the other byte order', STATUS, 5, reverse(96, 4), 'status.loss-count'],
    ['the loss count of a sub-interval', STATUS, 50, add(56, 5), 'status.sub-interval-numbers'],
    ['a count of duplicates', STATUS, 50, add(104, 1), 'status.duplicate-count'],
    ['a count of datagrams', STATUS, 50, add(144, 1), 'status.datagram-count'],
    ['a count of bytes', STATUS, 50, add(148, 8), 'status.byte-count'],
    ['the byte order of rxBytes', STATUS, 21, reverse(44, 8), 'status.sub-interval-counts'],
    ['the byte order of spduSeqNo', STATUS, 50, reverse(4, 4), 'status.sequence-numbers'],
    ['the byte order of spduTime', STATUS, 50, reverse(152, 4), 'data.send-time'],
    ['udpPayload, up', LOAD, 2000, add(8, 8, 2), 'load.payload-length'],
    ['udpPayload, down', LOAD, 2000, add(8, -100, 2), 'load.payload-length'],
    ['the byte order of lpduSeqNo', LOAD, 2000, reverse(4, 4), 'load.sequence-numbers'],
    ['an echoed time, by a microsecond', LOAD, 2000, add(16, 1000), 'load.echo-status-time'],
    ['an echoed time, by a second', LOAD, 2000, add(12, -1), 'load.echo-status-time'],
    ['testAction', LOAD, 2000, add(2, 1, 1), 'stop.stop1-is-local'],
  ])('%s is caught, with the frame', async (_, pduId, index, change, id) => {
    const frames = sound();
    const { pdu, number } = pdusOf(frames, pduId)[index];
    change(pdu);
    const { verdict, findings } = requirement(await judgeCapture(pcapFile(frames)), `udpstp.${id}`);
    expect([verdict, findings[0]?.frame]).toEqual(['fail', number]);
  });
});

describe('imperfect evidence', () => {
  it.each([1, 2, 3, 4, 5])('gets no accusation from a capture that dropped frames, with seed %i', async (seed) => {
    const random = new Random(seed);
    const report = await judgeCapture(pcapFile(sound().filter(() => !random.chance(seed === 5 ? 0.3 : 0.01))));
    expect(accusations(report)).toEqual([]);
    expect(requirement(report, 'udpstp.status.loss-count').verdict).toBe('inconclusive');
  });

  it('gets none when any one of the first frames is missing', async () => {
    const frames = sound().slice(0, 1200);
    for (let missing = 3; missing < 16; missing++) {
      expect(accusations(await judgeCapture(pcapFile(frames.toSpliced(missing, 1)))), `frame ${missing + 1}`).toEqual(
        [],
      );
    }
  });

  it('judges and measures a capture that starts in mid-test', async () => {
    const report = await judgeCapture(pcapFile(framesOf(example('down-20m-algo-b')).frames.slice(4000)));
    expect(withVerdict(report, 'fail')).toEqual(['status.auth-fields-zero']);
    expect(report.conversations[0].measurements).toMatchObject({ direction: 'down', maxIpCapacityMbps: 19.68 });
    expect(requirement(report, 'udpstp.auth.control-digest').verdict).toBe('not-exercised');
  });

  it.each([64, 96, 128, 200])('says what a snap length of %i hides, and accuses nobody', async (snap) => {
    const report = await judgeCapture(
      pcapFile(sound().map((frame) => ({ ...frame, data: frame.data.subarray(0, snap + 20) }))),
    );
    expect(accusations(report)).toEqual([]);
    expect(report.conversations[0].notes.join()).toMatch(/snap length/);
    expect(requirement(report, 'udpstp.status.auth-fields-zero').verdict).toBe('inconclusive');
  });

  it.each([
    ['', /no key was given/],
    ['another key', /may use another/],
  ])('leaves the digests open under the key "%s", and judges the rest', async (key, reason) => {
    const report = await judgeCapture(example('down-20m-algo-b'), key);
    expect(requirement(report, 'udpstp.auth.control-digest')).toMatchObject({
      verdict: 'inconclusive',
      reason: expect.stringMatching(reason),
    });
    expect(withVerdict(report, 'fail')).toEqual(['status.auth-fields-zero']);
  });

  it('judges once what a router shows twice, but counts what the network duplicated', async () => {
    const forwarded = (frame) => ({ ...frame, data: Buffer.from(frame.data).fill(frame.data[21] - 1, 21, 22) });
    const twice = await judgeCapture(pcapFile(sound().flatMap((frame) => [frame, forwarded(frame)])));
    expect(accusations(twice)).toEqual([]);
    expect(withVerdict(twice, 'pass')).toContain('status.loss-count');

    const frames = sound();
    const { number } = pdusOf(frames, LOAD)[2000];
    const duplicated = await judgeCapture(pcapFile(frames.toSpliced(number, 0, frames[number - 1])));
    expect(duplicated.conversations[0].measurements.loadPdus).toBe(twice.conversations[0].measurements.loadPdus + 1);
    expect(accusations(duplicated)).toEqual([]);
  });
});

describe('recognition', () => {
  function withPort(frames, from, to, applies = () => true) {
    for (const frame of frames.filter(
      (each) => payloadOf(each).length > 0 && applies(payloadOf(each).readUInt16BE(0)),
    )) {
      for (const offset of [54, 56]) if (frame.data.readUInt16BE(offset) === from) frame.data.writeUInt16BE(to, offset);
    }
    return frames;
  }

  it.each([
    ['on another control port', (frames) => withPort(frames, 24601, 5353)],
    [
      'through a NAT that gives the client a new port',
      (frames) => withPort(frames, 55247, 1024, (id) => id !== SETUP && id !== NULL),
    ],
    ['through a NAT that maps the test port', (frames) => withPort(frames, 39516, 1024)],
  ])('follows a test %s', async (_, change) => {
    const report = await judgeCapture(pcapFile(change(sound())));
    expect(accusations(report)).toEqual([]);
    expect(
      report.conversations.map(({ measurements }) => [measurements.maxIpCapacityMbps, measurements.digests.verified]),
    ).toEqual([[9.89, 5]]);
  });

  it.each([-1, 1])(
    'keeps apart a second Setup Request from the same socket, dated %i s from the one answered',
    async (seconds) => {
      const frames = sound();
      const retry = { ...frames[3], data: Buffer.from(frames[3].data) };
      const authUnixTime = payloadOf(retry).readUInt32BE(16) + seconds;
      payloadOf(retry).writeUInt32BE(authUnixTime, 16);
      writeDigest(payloadOf(retry), deriveKeys('lab-key-1', authUnixTime).client);
      const report = await judgeCapture(pcapFile(frames.toSpliced(seconds < 0 ? 3 : 4, 0, retry)));
      expect(accusations(report)).toEqual([]);
      expect(report.conversations.map(({ measurements }) => measurements.digests.verified).sort()).toEqual([1, 5]);
    },
  );

  it('does not take a DNS query whose id happens to be a pduId', async () => {
    const [frame] = sound().slice(3);
    for (const id of [SETUP, NULL, ACTIVATION, LOAD, STATUS]) {
      payloadOf(frame)
        .fill(0)
        .write(`${id.toString(16)}01000001000000000000`, 'hex');
      frame.data.writeUInt16BE(53, 56);
      expect((await judgeCapture(pcapFile([frame]))).conversations).toEqual([]);
    }
  });
});

it('comes to an end on any damage to the PDUs of a test, and on any order of them', async () => {
  const original = framesOf(example('up-10m-header-checksum')).frames;
  const damage = fc.array(fc.tuple(fc.nat(60), fc.nat(203), fc.constantFrom(0, 1, 2, 0x80, 0xff)), { maxLength: 30 });
  const swaps = fc.array(fc.tuple(fc.nat(30), fc.nat(200)), { maxLength: 5 });
  const property = fc.asyncProperty(damage, swaps, async (changes, swapped) => {
    const frames = original.map((frame) => ({ ...frame, data: Buffer.from(frame.data) }));
    for (const [index, offset, value] of changes) payloadOf(frames[index])[offset] = value;
    for (const [a, b] of swapped) [frames[a], frames[b]] = [frames[b], frames[a]];
    expect((await judgeCapture(pcapFile(frames))).conversations).not.toHaveLength(0);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) });
}, 600_000);
