// One sound test of OB-UDPST, as recorders of every kind would have written it.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { replay } from '../dist/engine/replay.js';
import { SUITES } from '../dist/suites/index.js';
import { requirement, scratchFile, wireproof, withVerdict } from './command.js';
import { octets, overIpv4 } from './encapsulations.js';
import { example, framesOf, payloadOf, pdusOf, words } from './pcap.js';
import * as recorder from './recorder.js';
import { accusedIn, replayed } from './recording-faults.js';

const [LOAD, STATUS] = [0xbeef, 0xfeed];
const MS = 1000;

/** It breaks §5.3.2, and nothing else. */
function realTest() {
  return framesOf(example('down-20m-algo-b')).frames.filter((frame) => payloadOf(frame).length > 0);
}

function sound(change?) {
  const frames = realTest();
  for (const { pdu } of pdusOf(frames, STATUS)) pdu.fill(0, 164, 202);
  change?.(frames);
  return frames;
}

const SOUND = sound();
const PLAIN = await replayed(SOUND);
const judge = (...paths) => replay(SUITES, paths, { key: 'lab-key-1' });
const warningsOf = ({ warnings = [] }) => warnings.map((warning) => warning.replace(/^.*?: /, ''));

/** DF is clear in the real test, and IPv6 has no such bit. */
function outcomeOf(report) {
  const { verdict, completeness, conversations } = report;
  const passes = withVerdict(report, 'pass').filter((id) => id !== 'ip.dont-fragment');
  return {
    verdict,
    complete: completeness.complete,
    passes,
    measurements: conversations.map((each) => each.measurements),
  };
}

it('the plain recording passes, with what its client printed and without a warning', () => {
  expect(PLAIN).toMatchObject({ verdict: 'pass', conversations: [{ measurements: { maxIpCapacityMbps: 19.68 } }] });
  expect([PLAIN.completeness.complete, warningsOf(PLAIN)]).toEqual([true, []]);
  expect(withVerdict(PLAIN, 'pass')).toEqual(expect.arrayContaining(['status.loss-count', 'load.packet-size-limit']));
});

describe('gives the result of the plain recording', () => {
  it.each([
    [
      'two frames in the wrong order',
      [['swapped', 1e6, 6192]],
      /^it has 1 frame out of order, the first being frame 6194/,
    ],
    ['a tap that writes in batches', [['tapped'], ['batched', 250 * MS]], /frames out of order/],
    ['a tap with a file for each direction', [['inFiles', 'by side']], /frames out of order/],
    ['frames that a switch has cut', [['sliced', 300]], /cut short, as by a switch/],
    ['the far side of NAT64', [['translated']]],
    ['MPLS in one direction', [recorder.wrapped({ linkType: 1, wrap: labelled }, [0])]],
    ['files joined with cat', [['inFiles', 'joined']]],
    ['a folder of ring files', [['inFiles', 'ring']]],
    ['a mirror port', [['mirrored', 2, 3]], /more than once.*15055 frames left out/],
    ['a mirror port that doubles one direction', [['mirrored', 2, 3, [0]]], /more than once.*113 frames left out/],
    ['pktmon', [['mirrored', 3, 1]], /more than once.*30110 frames left out/],
    ['two VLANs', [['onTwoVlans']], /15055 datagrams seen again/],
    ['the way into an interface and out of it', [['inAndOut']], /15055 datagrams seen again/],
    ['frames that are flagged as faulty', [['withCrcErrors', 50]], /302 frames .*CRC error/],
    ['a server that is called at another address', [recorder.calledElsewhere((index) => index === 0)]],
    ['a server that always answers from another address', [recorder.calledElsewhere(() => true)]],
    ['nanoseconds in a file of microseconds', [['inWrongUnit', 9, 6, 'pcap']], /wrong unit/],
    ['VXLAN', [['wrapped', 'VXLAN']]],
    ['GTP-U', [['wrapped', 'GTP-U']]],
    ['ERSPAN', [['wrapped', 'ERSPAN II']]],
    ['802.11', [['wrapped', 'radiotap']]],
  ])('for %s', async (_, faults, warning?) => {
    const report = await replayed(SOUND, ...faults);
    expect(outcomeOf(report)).toEqual(outcomeOf(PLAIN));
    expect(warningsOf(report)).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  it('for ring files that a shell has joined in the wrong order', async () => {
    const recording = recorder.recorded(SOUND);
    const part = (from, to) => recorder.octetsOf(recording, SOUND.slice(from, to));
    const report = await judge(scratchFile('all.pcap', Buffer.concat([part(0, 3000), part(9000), part(3000, 9000)])));
    expect(outcomeOf(report)).toEqual(outcomeOf(PLAIN));
  });

  it('from a pipe', async () => {
    const input = recorder.octetsOf(recorder.recorded(SOUND, recorder.tapped, recorder.batched(250 * MS)));
    const { report } = await wireproof(['replay', '-', '--key', 'lab-key-1'], { input });
    expect(withVerdict(report, 'pass')).toEqual(withVerdict(PLAIN, 'pass'));
  });
});

function labelled(frame) {
  return Buffer.concat([frame.subarray(0, 12), Buffer.from('884700064140', 'hex'), frame.subarray(14)]);
}

describe("names a fault of the recorder's clock once, and accuses nobody but of the real fault", () => {
  const REAL = realTest();
  it.each([
    [[['stepped', -1000 * MS, 0.5]], /^the recorder's clock steps back by 1 s at frame 7529/],
    [[['stepped', 6000 * MS, 0.5]], /steps forward by 6 s at frame 7529/],
    [[['stepped', 400 * MS, 0.5]], /steps forward by (399|400)(\.\d)? ms/],
    [[['skewed', 300 * MS], ['merged']], /a clock of its own.* by up to 299\.\d ms/],
    [[['tapped'], ['skewed', -3_600_000 * MS], ['merged']], /a clock of its own.* by up to 3600 s/],
    [[['recordedTwice', 4000 * MS]], /two recorders whose clocks differ/],
    [[['inWrongUnit', 7, 6, 'pcapng']], /10 times too fast/],
    [[['undated', 1]], /timestamps are missing/],
    [[['coarse', 1000 * MS]], /ticks every 1 s/],
    [[['coarse', 15_625]], /ticks every 15\.6 ms/],
    [[['inWrongUnit', 9, 6, 'pcapng']], /1000 times too fast/],
    [[['inWrongUnit', 6, 9, 'pcapng']], /1000 times too slowly/],
  ])('%j', async (faults, warning) => {
    const report = await replayed(REAL, ...faults);
    expect(warningsOf(report)).toEqual([expect.stringMatching(warning)]);
    expect(accusedIn(report)).toEqual(['udpstp.status.auth-fields-zero']);
    expect(requirement(report, 'udpstp.data.send-time').verdict).toBe('inconclusive');
    expect(report.conversations).toMatchObject([{ measurements: { maxIpCapacityMbps: 19.68 } }]);
  });

  it('still accuses a sender whose own clock jumps', async () => {
    const jumping = sound((frames) => {
      for (const { pdu } of pdusOf(frames.slice(7000), LOAD)) pdu.writeUInt32BE(pdu.readUInt32BE(20) - 6, 20);
    });
    const report = await replayed(jumping);
    expect([accusedIn(report), warningsOf(report)]).toEqual([expect.arrayContaining(['udpstp.data.send-time']), []]);
  });

  it('takes a step between the control PDUs for no fault of their dates', async () => {
    expect(accusedIn(await replayed(SOUND, ['stepped', 6000 * MS, 2.5 / SOUND.length]))).toEqual([]);
  });
});

describe('what happens beyond the point of capture', () => {
  const verdictOn = async (id, frames, ...faults) =>
    requirement(await replayed(frames, ...faults), `udpstp.${id}`).verdict;

  /** Each of these Load PDUs passes after the next one. */
  const overtaken = (...places) =>
    sound((frames) => {
      for (const at of places) [frames[at].data, frames[at + 1].data] = [frames[at + 1].data, frames[at].data];
      for (const frame of frames) frame.length = frame.data.length;
    });

  it('may have reordered what the receiver reports as late, and has first counted as lost', async () => {
    const frames = sound((all) => {
      const statuses = pdusOf(all, STATUS).map(({ pdu }) => pdu);
      const raise = (pdu, ...offsets) => offsets.forEach((at) => pdu.writeUInt32BE(pdu.readUInt32BE(at) + 1, at));
      raise(statuses[50], 96, 100);
      // The totals of the sub-interval come with the next subIntSeqNo.
      for (const pdu of statuses) if (pdu.readUInt32BE(36) === statuses[50].readUInt32BE(36) + 1) raise(pdu, 56, 60);
    });
    const report = await replayed(frames);
    expect([accusedIn(report), requirement(report, 'udpstp.status.reorder-count').verdict]).toEqual([
      [],
      'inconclusive',
    ]);
  });

  it('may have duplicated every packet, for a receiver that counts each once', async () => {
    const frames = sound((all) => pdusOf(all, STATUS).forEach(({ pdu }) => pdu.copy(pdu, 104, 144, 148)));
    expect(await verdictOn('status.duplicate-count', frames, ['mirrored', 2, 3, [1]])).toBe('inconclusive');
  });

  it('does not excuse a receiver that overlooks reordering again and again', async () => {
    expect(await verdictOn('status.reorder-count', overtaken(6192))).toBe('inconclusive');
    expect(await verdictOn('status.reorder-count', overtaken(6192, 8000, 10_000))).toBe('fail');
  });

  it.each([
    ['a prefix that a translator may have', '20010db80064000000000000', 'inconclusive'],
    ['native addresses', '20010db8000000000211223f', 'fail'],
  ])('may have added 20 octets, between %s', async (_, prefix, verdict) => {
    expect(await verdictOn('load.packet-size-limit', SOUND, ['translated', prefix])).toBe(verdict);
  });
});

describe('is incomplete, and says how to record', () => {
  const onControlPort = ({ data }) => [34, 36].some((at) => data.readUInt16BE(at) === 24601);
  it.each([
    ['the server alone', ['without', 'side 0'], /only one direction was seen; record both/],
    ['the client alone', ['without', 'side 1'], /only one direction was seen; record both/],
    ['the control port', recorder.filtered(onControlPort), /record every UDP port/],
    ['the test port', recorder.filtered((frame) => !onControlPort(frame)), /record from before the Setup Request/],
    ['a short snap length', ['snapped', 128], /record at least 300 octets/],
    ['frames that a switch has cut too short', ['sliced', 128], /record at least 300 octets/],
  ])('with %s', async (_, fault, advice) => {
    const report = await replayed(SOUND, fault);
    expect([accusedIn(report), report.completeness.reasons]).toEqual([[], [expect.stringMatching(advice)]]);
  });
});

it('is incomplete without one of the connections of a test', async () => {
  const frames = sound((all) => pdusOf(all, 0xace1).forEach(({ pdu }) => pdu.writeUInt8(2, 5)));
  expect((await replayed(frames)).completeness.reasons).toEqual([expect.stringMatching(/only 1 of its 2 connections/)]);
});

it('takes no notice of faults in other traffic', async () => {
  // An acknowledgment, and long after the test what it acknowledges.
  const segment = (time, ends, rest) => ({
    time,
    data: overIpv4(6, octets(rest, 'ffff 0000 0000 00000000'), { ends }),
  });
  const [early, late] = [
    segment(SOUND[0].time, 'cb007101 cb007102', '0016 9c40 00000001 00000068 5010'),
    segment(SOUND.at(-1).time + 60_000 * MS, 'cb007102 cb007101', '9c40 0016 00000064 00000001 5000'),
  ].map((frame) => ({ ...frame, length: frame.data.length }));
  const report = await replayed([early, ...SOUND, late], ['swapped', 1e6, 6192]);
  expect([outcomeOf(report), warningsOf(report)]).toEqual([
    outcomeOf(PLAIN),
    [expect.stringMatching(/1 frame out of order/)],
  ]);
  expect(report.conversations[0].charts).toEqual(PLAIN.conversations[0].charts);
});

describe('files', () => {
  const { frames } = framesOf(example('jumbo-mismatch'));
  const fileIn = (format) => recorder.octetsOf(recorder.recorded(frames), frames, format);

  it.each([
    ['pcap', 4, 3],
    ['pcapng', 12, 2],
  ])('of an unknown major version of %s are refused', async (format, offset, version) => {
    const content = fileIn(format);
    content.writeUInt16LE(version, offset);
    expect((await judge(scratchFile('new', content))).problem).toMatch(`it is of ${format} version ${version}`);
  });

  it('say how much their recorder has dropped', async () => {
    const statistics = recorder.block(5, words(0, 0, 0, 0x80005, 12, 0, 0));
    const report = await judge(scratchFile('drops', Buffer.concat([fileIn('pcapng'), statistics])));
    expect(warningsOf(report)).toEqual(['the recorder says that it has dropped at least 12 packets.']);
  });

  it('that hold the same test again at a later time are judged in full', async () => {
    const later = recorder.recorded(realTest(), recorder.stepped(20_000 * MS, 0));
    const report = await judge(...[recorder.recorded(SOUND), later].flatMap(recorder.written));
    expect([report.conversations.length, warningsOf(report)]).toEqual([2, []]);
    expect(accusedIn(report)).toEqual(['udpstp.status.auth-fields-zero']);
  });

  it('carry nothing over into another recording of the same traffic', async () => {
    const [first, second] = [
      recorder.recorded(SOUND),
      recorder.recorded(realTest(), recorder.wrapped({ linkType: 1, wrap: labelled })),
    ];
    const paths = [first, second].flatMap(recorder.written);
    const joined = scratchFile('both.pcap', Buffer.concat(paths.map((path) => readFileSync(path))));
    for (const report of [await judge(...paths), await judge(joined)]) {
      expect([report.conversations.length, report.completeness.complete, warningsOf(report)]).toEqual([2, true, []]);
      expect(accusedIn(report)).toEqual(['udpstp.status.auth-fields-zero']);
    }
  });
});
