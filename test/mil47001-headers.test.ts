// Headers at the edges of the rules, where a verdict is easily wrong.
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { validate } from '../simulators/mil47001/validation.js';
import { CaptureWriter } from '../src/capture/capture-writer.js';
import { inspect, inspectDatagram } from '../src/suites/mil47001/inspection.js';
import { scratchFile, wireproof, withVerdict } from './command.js';
import { dtg, pduOf } from './mil47001-pdus.js';

/** Such as `fail c.header.padding`, or `pass`. */
function verdictOn(data) {
  const { outcomes, refusal } = inspect(data);
  expect(refusal).toBeUndefined();
  const findings = outcomes.filter(({ fault }) => fault !== undefined);
  const words = findings.map(({ id, weak }) => `${weak ? 'warn' : 'fail'} ${id.replace('mil47001.', '')}`);
  return [...new Set(words)].join(', ') || 'pass';
}

const ALL = { urn: 16_777_215 };
const RECEIPT = { response: { ...dtg(), receipt: 1 } };
const asks = (machine, operator = 0) => ({ originatorDtg: dtg(), ackRequest: { machine, operator, reply: 0 } });

it.each([
  ['fail', {}, [{ classification: 2 }, { classification: 2 }]],
  ['fail', {}, [{}, { classification: 1 }]],
  ['fail', { classification: 1 }, [{ classification: 3 }, { classification: 1 }]],
  ['fail', { classification: 3 }, [{ classification: 2 }, {}]],
  ['pass', { classification: 2 }, [{}, { classification: 2 }]],
  ['fail', {}, [{ operation: 1 }, { operation: 1 }]],
  ['fail', {}, [{ operation: 1 }, { operation: 2 }]],
  ['pass', { operation: 2 }, [{ operation: 1 }, { operation: 2 }]],
  ['fail', {}, [{ markings: [7] }, { markings: [7] }]],
  ['fail', {}, [{}, { markings: [7] }]],
  ['fail', { markings: [7] }, [{}, {}]],
  ['fail', { markings: [7] }, [{ markings: [7, 8] }, { markings: [8, 7] }]],
  ['fail', { markings: [9] }, [{ markings: [7] }, { markings: [8] }]],
  ['pass', { markings: [10, 9] }, [{ markings: [9, 10] }, { markings: [9, 10] }]],
  ['warn', { markings: [8] }, [{ markings: [7, 8] }, { markings: [8, 9] }]],
])('%s: a redistribution header with %j, before messages with %j', (verdict, outer, originals) => {
  const data = pduOf(4, [{ format: 4, body: pduOf(4, originals), ...outer }]);
  expect(verdictOn(data)).toBe(verdict === 'pass' ? verdict : `${verdict} d1.body.forwarded-markings`);
});

it('a redistribution header is held to originals of earlier revisions, and to each of a block', () => {
  const forwarding = (...originals) =>
    verdictOn(
      pduOf(
        4,
        originals.map((body) => ({ format: 4, body })),
      ),
    );
  expect([
    forwarding(pduOf(4, [{}]), pduOf(1, [{}, { classification: 1 }])),
    forwarding(pduOf(2, [{ marking: 'US' }])),
  ]).toEqual(['fail d1.body.forwarded-markings', 'warn d1.body.forwarded-markings']);
});

it.each([
  ['pass', {}],
  ['fail c.condition.name-without-urn, fail c.condition.urn-without-name', { originator: {} }],
  ['fail c.condition.urn-excludes-name, fail c.condition.name-excludes-urn', { recipients: [{ urn: 1, name: 'HQ' }] }],
  ['fail c.header.addressee-limit', { recipients: Array.from({ length: 17 }, (_, urn) => ({ urn })) }],
  ['fail c.header.unique-addressees', { recipients: [{ urn: 2 }, { urn: 2 }] }],
  ['fail c.address.broadcast', { originator: ALL }],
  ['fail c.header.padding', { padding: 1 }],
])('%s: a reply with version 15, case %#', (verdict, fields) => {
  expect(verdictOn(pduOf(15, [], fields))).toBe(verdict);
});

it('a reply with version 15 may go on after its addresses', () => {
  expect(verdictOn(Buffer.concat([pduOf(15, [], { padding: 1 }), Buffer.of(1, 2, 3)]))).toBe('pass');
});

describe.each([
  [2, 'c'],
  [4, 'd1'],
])('the Broadcast URN in version %i', (version, prefix) => {
  it.each([
    ['fail', RECEIPT, { originator: ALL }],
    ['fail', RECEIPT, { originator: { name: 'Broadcast_URN' } }],
    ['fail', RECEIPT, { recipients: [ALL] }],
    ['fail', RECEIPT, { recipients: [{ name: 'Broadcast URN' }] }],
    ['warn', RECEIPT, { recipients: [{ urn: 2 }, ALL] }],
    ['warn', {}, { originator: ALL }],
    ['warn', asks(1), { recipients: [ALL] }],
    ['pass', asks(1), { recipients: [ALL, { urn: 2 }] }],
    ['pass', {}, { recipients: [ALL] }],
  ])('%s: case %#', (verdict, message, fields) => {
    const expected = verdict === 'pass' ? verdict : `${verdict} ${prefix}.address.broadcast`;
    expect(verdictOn(pduOf(version, [message], fields))).toBe(expected);
    expect(verdictOn(pduOf(1, [message], fields)), 'in revision B, which has none').toBe('pass');
  });
});

describe.each([
  [1, ''],
  [2, 'c.'],
  [4, 'd1.'],
])('the dates of version %i', (version, prefix) => {
  it.each([
    ['fail', asks(1), { minute: 20 }],
    ['fail', asks(1), { second: 9 }],
    ['pass', asks(1), { second: 10 }],
    ['warn', asks(0, 1), { minute: 20 }],
    ['pass', asks(0), { minute: 20 }],
    ['pass', { ...asks(1), originatorDtg: dtg({ year: 99 }) }, { year: 0 }],
  ])('%s: a message with %j perishes at %j', (verdict, message, perishes) => {
    const expected = verdict === 'pass' ? verdict : `${verdict} ${prefix}retransmit.outlives-timer`;
    expect(verdictOn(pduOf(version, [{ ...message, perishabilityDtg: dtg(perishes) }]))).toBe(expected);
  });

  const sent = (retransmit, extension, body) => ({ retransmit, originatorDtg: dtg({ extension }), body });
  const SAME = Buffer.of(9);

  it.each([
    ['pass', [sent(1, 1), sent(1)]],
    ['pass', [sent(0, 1), sent(1)]],
    ['pass', [sent(1, 2), sent(1), sent(1, 1)]],
    ['pass', [sent(0), sent(0, 0)]],
    ['pass', [sent(0, 1, SAME), sent(1, 1, SAME)]],
    ['warn', [sent(0), sent(1, 1)]],
    ['fail', [sent(1, 1), sent(0)]],
    ['fail', [sent(1), sent(1)]],
    ['fail', [sent(1, 1), sent(1, 1)]],
    ['fail', [sent(0, 1, SAME), sent(0, 1, SAME)]],
  ])('%s: a block of one second, case %#', (verdict, messages) => {
    const expected = verdict === 'pass' ? verdict : `${verdict} ${prefix}condition.unique-dtg`;
    expect(verdictOn(pduOf(version, messages))).toBe(expected);
  });

  it.each([
    ['warn', { month: 2, day: 30 }, { month: 3, day: 1 }],
    ['warn', { month: 6, day: 31 }, { month: 7, day: 1 }],
    ['fail', { hour: 24 }, { day: 10, hour: 0 }],
    ['fail', { second: 60 }, { minute: 31, second: 0 }],
  ])('%s: %j is no date, and not the same as %j', (verdict, ...dates) => {
    const messages = dates.map((fields) => ({ originatorDtg: dtg(fields) }));
    expect(verdictOn(pduOf(version, messages))).toBe(`${verdict} ${prefix}field.originator-dtg`);
  });

  it('a message of 31 June that perishes on 1 July has not perished before its date', () => {
    const message = { ...asks(1), originatorDtg: dtg({ day: 31 }), perishabilityDtg: dtg({ month: 7, day: 1 }) };
    expect(verdictOn(pduOf(version, [message]))).toBe(`warn ${prefix}field.originator-dtg`);
  });
});

it('seconds that D leaves unstated only warn where 0 would fail', () => {
  const [open, zero] = [63, 0].map((second) => dtg({ second }));
  expect([
    verdictOn(pduOf(4, [{ originatorDtg: open }, { originatorDtg: zero }])),
    verdictOn(pduOf(4, [{ ...asks(1), perishabilityDtg: open }])),
  ]).toEqual(['warn d1.condition.unique-dtg', 'warn d1.retransmit.outlives-timer']);
});

describe('LZ-77', () => {
  const TEXT = Buffer.from('text'.repeat(9));
  const packed = (version, body) => pduOf(version, [{ body }], { compression: 1 });

  it.each([
    ['gzip', gzipSync, 'pass', 'pass'],
    ['zlib', deflateSync, 'warn body.unpacks', 'fail c.body.unpacks'],
    ['raw deflate', deflateRawSync, 'warn body.unpacks', 'fail c.body.unpacks'],
  ])('as %s is unpacked in revision B, by the station too', (_, pack, inB, inC) => {
    const [whole, cut] = [pack(TEXT), pack(TEXT).subarray(0, -2)].map((body) => packed(1, body));
    expect([whole, cut, packed(2, pack(TEXT))].map(verdictOn)).toEqual([inB, 'fail body.unpacks', inC]);
    expect([inspect(whole).bodies, validate(whole).bodies, validate(cut).reason]).toEqual([[TEXT], [TEXT], 24]);
  });

  it('is not seen in octets that merely begin like an empty stream', () => {
    expect(verdictOn(packed(1, Buffer.of(3, 0, 1, 2, 3)))).toBe('fail body.unpacks');
  });
});

describe('the versions 5 to 14', () => {
  const FUTURE = { future2: { length: 3, data: '101' } };

  it.each([
    ['pass', { future7: { length: 1, data: '1' } }, FUTURE],
    ['warn d1.field.group-size', {}, { future2: { length: 0, data: '' } }],
    ['warn d1.field.format', { format: 12 }, {}],
    ['warn d1.field.precedence', { precedence: 6 }, {}],
    ['warn d1.field.compression', {}, { compression: 2 }],
    ['warn d1.field.originator-dtg', { originatorDtg: dtg({ year: 100 }) }, {}],
    ['warn d1.field.receipt', { response: { ...dtg(), receipt: 7, cantproReason: 1 } }, {}],
    ['warn d1.security.parameters', { security: { parameters: 1, signedAck: 0 } }, { compression: 1 }],
    ['fail d1.field.originator-dtg', { originatorDtg: dtg({ month: 13 }) }, {}],
    ['fail d1.field.header-size', {}, { ...FUTURE, headerSize: 3 }],
    ['fail d1.field.message-size', { size: 2 }, FUTURE],
    ['fail d1.header.complete', {}, { future15: { length: 900, data: '1' } }],
  ])('%s: case %#', (verdict, message, fields) => {
    for (let version = 5; version <= 14; version++) expect(verdictOn(pduOf(version, [message], fields))).toBe(verdict);
  });

  it('are decoded to what encodes to the same octets', async () => {
    const input = pduOf(11, [{}], FUTURE);
    const { stdout } = await wireproof(['decode', '--as', 'mil47001', '--format', 'yaml', '-'], { input });
    const encoded = await wireproof(['encode', '--format', 'hex', scratchFile('later.yaml', stdout)]);
    expect(encoded.stdout.replace(/\s/g, '').toLowerCase()).toBe(input.toString('hex'));
  });

  it('are not accused in noise', () => {
    const text = fc.string({ minLength: 3, maxLength: 300, size: 'max' }).map((each) => Buffer.from(each));
    const octets = fc.uint8Array({ maxLength: 1400, size: 'max' }).map((each) => Buffer.from(each));
    const property = fc.property(
      fc.integer({ min: 5, max: 14 }),
      fc.nat(15),
      fc.oneof(text, octets),
      (low, high, rest) =>
        inspectDatagram(Buffer.concat([Buffer.of(16 * high + low), rest])).outcomes.every(({ fault }) => !fault),
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it.each([1581, 40_000])('are judged in a capture from port %i to port 1581, beside noise', async (port) => {
    const path = scratchFile('later.pcap');
    const writer = new CaptureWriter(path);
    const [source, destination] = [port, 1581].map((each, index) => ({ address: `192.0.2.${index + 1}`, port: each }));
    const payloads = [
      pduOf(5, [{}], FUTURE),
      Buffer.from('hello, who is there?'),
      pduOf(6, [{ retransmit: 1 }], FUTURE),
    ];
    for (const [frame, data] of payloads.entries())
      writer.write({ source, destination, data, length: data.length, frame, time: frame });
    writer.close();
    const { report } = await wireproof(['replay', path]);
    expect([withVerdict(report, 'fail'), withVerdict(report, 'warn')]).toEqual([
      ['d1.condition.dtg-for-retransmission'],
      [],
    ]);
  });
});
