// What one segmentation/reassembly PDU can be judged on by itself (C.4).
import type { Outcome } from './inspection.js';
import type { RequirementId } from './requirements/index.js';
import { headerSizeOf, isData, type Segment, SEGMENT_NAMES, significantBits } from './segments.js';

/** @param length is that of the whole PDU. */
export function segmentOutcomes(segment: Segment | string, length: number): Outcome[] {
  if (typeof segment === 'string') return [{ id: 'mil47001.segment.header-length', fault: segment, bit: length * 8 }];
  const { type, headerLength = 0, number = 0, last = 0, bitMap = '' } = segment;
  const outcomes: Outcome[] = [];
  const rule = (id: RequirementId, bit: number, fault: string | false): number =>
    outcomes.push({ id, bit, fault: fault || undefined });
  rule('mil47001.segment.type', 32, type === 'undefined' && 'type 7 is not defined');
  if (type === 'undefined') return outcomes;

  const size = type === 'partial-ack' ? length : headerSizeOf(type);
  rule(
    'mil47001.segment.header-length',
    35,
    headerLength * 4 !== size && `HLEN is ${headerLength}, but the header has ${size} octets`,
  );
  if (isData(segment)) {
    rule('mil47001.segment.numbering', 64, (number === 0 || number > last) && `it is segment ${number} of ${last}`);
  } else if (type === 'partial-ack') {
    const padding = bitMap.length - significantBits(segment).length;
    const fault =
      (number === 0 && 'the Starting Segment Number is 0') ||
      (bitMap.startsWith('1') && 'the first bit of the bit map is 1') ||
      (padding > 31 && `the bit map ends with ${padding} bits of padding`);
    rule('mil47001.segment.bit-map-form', 64, fault);
  } else if (type !== 'ack-request') {
    rule(
      'mil47001.segment.no-data',
      size * 8,
      length > size && `${length - size} octets follow the header of the ${SEGMENT_NAMES[type]}`,
    );
  }
  return outcomes;
}
