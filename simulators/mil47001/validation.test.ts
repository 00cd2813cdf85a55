// The station's reading of a header against the judge's. Each was written from the texts, so they have to agree.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compress } from '../../src/suites/mil47001/bodies.js';
import { faultsOf, inspect } from '../../src/suites/mil47001/inspection.js';
import { isLaterVersion } from '../../src/suites/mil47001/revisions.js';
import { VECTORS } from '../../src/suites/mil47001/vectors.js';
import { dtg, pduOf } from '../../test/mil47001-pdus.js';
import { validate } from './validation.js';

const RUNS = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 4000) };

/** Returns whether the PDU is legal. */
function compare(data) {
  const inspection = inspect(data);
  const { reason, bodies } = validate(data);
  const faults = faultsOf(inspection).map(({ fault }) => fault);
  // The station cannot process a code that it does not know, while the judge leaves room for a later version's own.
  const unknown = isLaterVersion(data[0] & 0x0f) && inspection.outcomes.some(({ fault }) => /may define/.test(fault));
  if (inspection.refusal !== undefined || (unknown && faults.length === 0)) return false;
  expect(reason !== undefined, `${data.toString('hex', 0, 400)}: ${reason}, ${faults[0]}`).toBe(faults.length > 0);
  if (reason === undefined) expect(bodies.map(String)).toEqual(inspection.bodies.map(String));
  return reason === undefined;
}

/** Mostly what is legal, so that the few other values of a header decide its verdict. */
const seldom = (arbitrary, usual = fc.constant(undefined), weight = 12) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary, weight: 1 });
const sometimes = (arbitrary) => seldom(arbitrary, undefined, 3);
const bits = (count) => fc.nat(2 ** count - 1);
const fields = (shape) =>
  fc
    .record(shape)
    .map((record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)));
const some = (item, limit) =>
  seldom(fc.array(item, { minLength: limit, maxLength: limit + 1 }), fc.array(item, { minLength: 1, maxLength: 2 }));
const sized = (unit, bias) =>
  seldom(fc.nat(5), fc.constant(4)).map((length) => ({ length, data: '5a'.repeat(unit * (length + bias)) }));

const urn = fc.integer({ min: 1, max: 300 });
const address = seldom(
  fc.constantFrom({}, { urn: 1, name: 'A' }, { name: 'A' }, { urn: 16_777_215 }, { urn: 2 }),
  urn.map((each) => ({ urn: each })),
  40,
);
const date = fields({
  ...Object.fromEntries(
    Object.entries({ year: 7, month: 4, day: 5, hour: 5, minute: 6 }).map(([name, width]) => [
      name,
      seldom(bits(width), undefined, 30),
    ]),
  ),
  second: seldom(fc.constantFrom(0, 59, 60, 62, 63)),
  extension: seldom(fc.nat(2), undefined, 1),
}).map(dtg);
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
const identification = fields({
  functionalArea: seldom(bits(4), fc.constant(1)),
  number: seldom(fc.nat(1), fc.constant(127)),
  subtype: seldom(fc.integer({ min: 24, max: 27 })),
});
const future = seldom(fc.constant({ length: 2, data: '10' }), undefined, 30);
const MARKS = {
  operation: seldom(bits(2)),
  classification: seldom(bits(2)),
  markings: seldom(some(fc.nat(2), 16), undefined, 6),
  marking: seldom(fc.constant('US')),
};
const message = fields({
  ...MARKS,
  format: sometimes(fc.nat(9)),
  standardVersion: seldom(bits(4)),
  identification: seldom(identification),
  size: seldom(fc.nat(2), undefined, 30),
  body: seldom(fc.constantFrom(Buffer.alloc(0), Buffer.of(1))),
  retransmit: sometimes(fc.constant(1)),
  precedence: seldom(bits(3)),
  originatorDtg: seldom(fc.constant(undefined), date, 4),
  perishabilityDtg: seldom(date),
  ackRequest: seldom(fc.record({ machine: bits(1), operator: bits(1), reply: bits(1) }), undefined, 5),
  response: sometimes(
    merged(
      date,
      fields({
        receipt: bits(3),
        cantcoReason: seldom(bits(3)),
        cantproReason: sometimes(fc.constantFrom(0, 1, 25, 26, 31, 32, 33)),
        amplification: seldom(fc.constant('why')),
      }),
    ),
  ),
  references: seldom(some(merged(address, date, identification), 4)),
  future8: future,
  security: seldom(
    fields({
      parameters: seldom(bits(4), fc.constant(0)),
      keyingMaterial: seldom(sized(1, 1)),
      initialization: seldom(sized(8, 1)),
      keyTokens: seldom(some(fc.constant('5a'.repeat(8)), 17).map((data) => ({ length: 0, data }))),
      authenticationA: seldom(fc.constant(undefined), sized(8, 1)),
      authenticationB: sometimes(sized(8, 1)),
      signedAck: seldom(fc.constant(1), fc.constant(0), 3),
      padding: seldom(sized(1, 0)),
    }),
    undefined,
    6,
  ),
});
const version = fc.constantFrom(1, 1, 2, 2, 3, 4, 4, 5, 14, 15);
const forwarding = fc
  .tuple(fields(MARKS), version, some(fields(MARKS), 2))
  .map(([marks, inner, originals]) => ({ ...marks, format: 4, body: pduOf(inner, originals) }));
const header = fields({
  compression: seldom(bits(2)),
  originator: seldom(address),
  recipients: seldom(some(address, 16)),
  information: seldom(some(address, 8)),
  headerSize: seldom(fc.integer({ min: 12, max: 22 }), undefined, 30),
  padding: seldom(fc.constant(1), undefined, 30),
  future1: future,
  future15: future,
});
const absent = seldom(
  fc.constantFrom('originator', 'recipients', 'headerSize', 'size', 'identification', 'standardVersion'),
  undefined,
  5,
);

const pdus = fc
  .tuple(version, seldom(some(message, 16), some(seldom(forwarding, message, 4), 2), 20), header, absent)
  .map(([own, messages, addresses, name = '']) => {
    const { compression } = addresses;
    const packed = messages.map((each, index) => ({
      ...each,
      ...(compression < 2 && index % 3 < 2 && { body: compress(each.body ?? Buffer.of(7), compression) }),
      [name]: undefined,
    }));
    return pduOf(own, own === 15 ? [] : packed, { ...addresses, [name]: undefined });
  });

it('the station refuses just the headers that the judge finds illegal', () => {
  let legal = 0;
  fc.assert(
    fc.property(pdus, (data) => void (legal += Number(compare(data)))),
    RUNS,
  );
  expect(legal / RUNS.numRuns).toSatisfy((share) => share > 0.2 && share < 0.8);
});

it('they agree on the vectors, with any one bit of the header changed', () => {
  const samples = VECTORS.bundled.filter(({ header, zeros }) => header && zeros === 0).map(({ octets }) => octets);
  const property = fc.property(fc.constantFrom(...samples), fc.nat(), (sample, random) => {
    const [data, bit] = [Buffer.from(sample), random % (8 * sample.length)];
    data[bit >> 3] ^= 1 << (bit & 7);
    compare(data);
  });
  fc.assert(property, RUNS);
});

it.each([
  [17, pduOf(4, [{ markings: Array(17).fill(1) }])],
  [1, pduOf(1, [{ precedence: 3 }])],
  [22, pduOf(2, [{}], { originator: {} })],
  [23, pduOf(2, [{}], { compression: 0 })],
  [24, pduOf(4, [{}], { compression: 1 })],
])('the station gives the CANTPRO reason %i of Appendix A', (reason, data) => {
  expect(validate(data).reason).toBe(reason);
});
