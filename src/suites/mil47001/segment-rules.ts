// What one segmentation/reassembly PDU can be judged on by itself (C.4).
import { entriesOf } from '../../core/entries.js';
import type { RequirementId } from '../../core/requirements.js';
import type { Outcome } from './inspection.js';
import { headerSizeOf, isData, type Segment, SEGMENT_NAMES, significantBits } from './segments.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const SEGMENT_REQUIREMENTS = {
  'mil47001.segment.type': must('C.4.1.3', 'both').byJudge('The type is a defined one.', {
    then: 'each segmentation PDU has a defined type, the right HLEN and the right UDP port',
    also: ['mil47001.segment.header-length', 'mil47001.transfer.udp-port'],
  }),
  'mil47001.segment.header-length': must('C.4.1.4', 'both').byJudge(
    'The header is whole, and HLEN is its length in 32-bit words.',
  ),
  'mil47001.segment.numbering': must('C.4.2.2', 'originator').byJudge(
    'Segment numbers run from 1 to a Last Segment Number that stays the same (also C.4.2.1).',
    {
      then: 'the segments are numbered in order, equally long and within the maximum size',
      also: ['mil47001.transfer.in-sequence', 'mil47001.transfer.equal-lengths', 'mil47001.transfer.segment-size'],
    },
  ),
  'mil47001.segment.bit-map-form': must('C.4.3.2', 'receiver', 1).byJudge(
    'A bit map starts with a 0 for the first missing segment, and is padded with zeros to the next 32 bits only (also C.4.3.1).',
    { then: 'each bit map is well formed and true', also: ['mil47001.transfer.bit-map-true'] },
  ),
  'mil47001.segment.no-data': must('C.4.4', 'both', 2).byJudge(
    'A Complete Acknowledgment, an Abort Request and an Abort Confirm carry no data (also C.4.5 and C.4.6).',
  ),
  'mil47001.segment.request-form': must('C.4.7', 'originator', 1).byJudge(
    'An Acknowledgment Request ends with 16 bits of padding, which are zero.',
    { then: 'each request ends with its padding' },
  ),
};

/** @param length is that of the whole PDU. */
export function segmentOutcomes(segment: Segment | string, length: number): Outcome[] {
  if (typeof segment === 'string') return [{ id: 'mil47001.segment.header-length', fault: segment, bit: length * 8 }];
  const { type, headerLength = 0, number = 0, last = 0, bitMap = '' } = segment;
  const outcomes: Outcome[] = [];
  const rule = (id: RequirementId<'mil47001'>, bit: number, fault: string | false): number =>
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
  } else if (type === 'ack-request') {
    // Revision B gives the padding no value. C.3.3.7.3 of D does.
    const fault =
      (last !== 0 && `expected padding of 0, saw ${last}`) ||
      (length > size && `${length - size} octets follow the padding of the Acknowledgment Request`);
    rule('mil47001.segment.request-form', 80, fault);
  } else {
    rule(
      'mil47001.segment.no-data',
      size * 8,
      length > size && `${length - size} octets follow the header of the ${SEGMENT_NAMES[type]}`,
    );
  }
  return outcomes;
}
