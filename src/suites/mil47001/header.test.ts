import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BitWriter } from './bits.js';
import { compress, decompress, INFLATION_LIMIT } from './bodies.js';
import { encodeFields } from './document.js';
import { decodeApplicationPdu, encodeApplicationPdu } from './header-codec.js';
import { TABLE_B } from './tables.js';
import { inspect } from './inspection.js';
import { REQUIREMENTS } from './requirements/index.js';
import { segmentOutcomes } from './segment-rules.js';
import { decodeSegment, encodeSegment } from './segments.js';
import { readVectors } from '../../live/vector-files.js';
import { VECTOR_FILE } from './vectors.js';

const VECTORS = readVectors(fileURLToPath(new URL('../../../vectors/mil47001', import.meta.url)), VECTOR_FILE);
const named = (name) => VECTORS.find((vector) => vector.name === name);
const idsOf = (outcomes) => [...new Set(outcomes.map(({ id }) => id))].sort();
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe('the vectors', () => {
  it.each(VECTORS.filter(({ header }) => header))(
    '$name: the fields and the octets match',
    ({ header, userData, octets }) => {
      const { pdu } = decodeApplicationPdu(octets);
      expect(encodeFields({ header, userData }).equals(octets)).toBe(true);
      expect([pdu.header, pdu.userData.equals(userData)]).toEqual([header, true]);
    },
  );

  // To a reader of revision B alone, version 9 is undefined. The judge reads it as D.
  it.each(VECTORS.filter(({ segment, name }) => !segment && name !== 'version 9'))(
    '$name: exactly its faults are found',
    ({ octets, breaks, warns }) => {
      const findings = inspect(octets).outcomes.filter(({ fault }) => fault);
      expect(idsOf(findings.filter(({ weak }) => !weak))).toEqual(breaks.toSorted());
      expect(idsOf(findings.filter(({ weak }) => weak))).toEqual(warns);
    },
  );

  it.each(REQUIREMENTS.filter(({ id, check }) => check === 'judge' && /\.(case|condition)\./.test(id)))(
    'hold and break $id',
    ({ id }) => {
      expect(VECTORS.some(({ breaks }) => breaks.includes(id))).toBe(true);
      expect(
        VECTORS.some(
          ({ breaks, octets, segment }) =>
            !segment && breaks.length === 0 && idsOf(inspect(octets).outcomes).includes(id),
        ),
      ).toBe(true);
    },
  );

  it('has Table B-1 as the standard gives its fields', () => {
    const octets = encodeFields({ header: named('Table B-1').header });
    expect(octets).toEqual(hex('E1 67 00 80 55 67 92 1A FC 77 00 00 00 52 02 88 10 7C 03 6E 37 03'));
  });

  it('packs the user data of Table B-2', () => {
    const bits = new BitWriter();
    for (const [width, value] of [
      [3, 0],
      [3, 1],
      [1, 1],
      [7, 65],
      [7, 66],
      [14, 31],
      [1, 0],
      [1, 0],
      [1, 0],
      [1, 0],
    ])
      bits.write(value, width);
    expect(bits.toBuffer()).toEqual(hex('C8 A0 F0 03 00'));
  });

  it('has the Acknowledgment Request of Table C-IX', () => {
    const { segment } = named('Table C-IX');
    const octets = hex('13 88 06 2D 60 07 3E 80 01 04 00 00');
    expect([encodeSegment({ ...segment, headerLength: undefined }), decodeSegment(octets)]).toEqual([octets, segment]);
  });
});

function arbitraryOf(elements) {
  const valueOf = ({ kind, bits, characters, fixed, elements: inner, repeats }) => {
    if (kind === 'number') return fc.nat(2 ** bits - 1);
    if (kind === 'group')
      return repeats ? fc.array(arbitraryOf(inner), { minLength: 1, maxLength: 3 }) : arbitraryOf(inner);
    const unit = fc.nat(fixed ? 127 : 126).map((code) => String.fromCharCode(code));
    const full = fc.string({ unit, minLength: characters, maxLength: characters });
    return fixed ? full : fc.oneof(full, fc.string({ unit, maxLength: characters }));
  };
  const requiredKeys = elements.filter(({ optional }) => !optional).map(({ name }) => name);
  return fc.record(Object.fromEntries(elements.map((element) => [element.name, valueOf(element)])), { requiredKeys });
}

describe('the header codec', () => {
  const headers = arbitraryOf(TABLE_B).map((header) => ({ ...header, version: 1 }));
  const octets = fc.uint8Array({ maxLength: 200 }).map((data) => Buffer.from(data));

  it('gives back any header and user data', () => {
    const survives = (header, userData) =>
      expect(decodeApplicationPdu(encodeApplicationPdu({ header, userData })).pdu).toEqual({ header, userData });
    fc.assert(
      fc.property(headers, octets, (...values) => void survives(...values)),
      { seed: 1, numRuns: 500 },
    );
  });

  it('says of a header that is cut anywhere which field holds that bit', () => {
    const property = fc.property(headers, fc.nat(), (header, random) => {
      const whole = encodeApplicationPdu({ header, userData: Buffer.alloc(0) });
      const end = 8 * (1 + (random % (whole.length - 1)));
      const field = decodeApplicationPdu(whole).placements.find(({ bit, bits }) => bit + bits > end);
      const [{ id, fault }] = inspect(whole.subarray(0, end / 8)).outcomes;
      expect(id).toBe('mil47001.header.complete');
      expect(fault).toContain(`ends at bit ${end}, in `);
      expect(fault).toContain(`${field.path}, which starts at bit ${field.bit}`);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('writes back the very octets that it could read, and judges any octets without throwing', () => {
    const property = fc.property(octets, (rest) => {
      const data = Buffer.concat([Buffer.of(((rest[0] ?? 0) & 0xf0) | 1), rest]);
      const { pdu, outcomes } = inspect(data);
      expect(outcomes.length * segmentOutcomes(decodeSegment(data), data.length).length).toBeGreaterThan(0);
      if (pdu) expect(encodeApplicationPdu(pdu)).toEqual(data);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('bodies', () => {
  it.each([0, 1])('of compression type %i are refused past the limit', (compression) => {
    const { header } = named('LZW body');
    const inspected = (size) =>
      inspect(
        encodeApplicationPdu({
          header: { ...header, compression },
          userData: compress(Buffer.alloc(size), compression),
        }),
      );
    expect(inspected(INFLATION_LIMIT).refusal).toBeUndefined();
    expect(inspected(INFLATION_LIMIT + 1).refusal).toMatch(/unpacks to more than the limit of 16 MiB/);
  });

  it('share the limit within one PDU', () => {
    const body = gzipSync(Buffer.alloc(INFLATION_LIMIT / 2));
    const { header } = named('LZ-77 body');
    const messages = Array.from({ length: 3 }, () => ({ ...header.messages[0], size: body.length }));
    const { refusal } = inspect(
      encodeApplicationPdu({ header: { ...header, messages }, userData: Buffer.concat([body, body, body]) }),
    );
    expect(refusal).toMatch(/messages\[2\] unpacks to more/);
  });

  it('survive LZW', () => {
    const property = fc.property(fc.uint8Array({ max: 3, maxLength: 3000, size: 'max' }), (data) => {
      expect(decompress(compress(Buffer.from(data), 0), 0, 3000)).toEqual({ body: Buffer.from(data) });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('are not followed through more than 8 forwardings', () => {
    const { header, userData } = named('forwarded message');
    const nested = (depth) => (depth === 0 ? userData : encodeApplicationPdu({ header, userData: nested(depth - 1) }));
    expect([inspect(nested(8)).refusal, inspect(nested(9)).refusal]).toEqual([
      undefined,
      expect.stringMatching(/more than 8 deep/),
    ]);
  });
});
