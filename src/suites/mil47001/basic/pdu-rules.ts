// What one segmentation PDU of revision D can be judged on by itself (C.3.3).
import { counted } from '../../../core/units.js';
import type { Outcome } from '../inspection.js';
import { headerSizeOf, isData, type Segment, SEGMENT_NAMES, significantBits } from '../segments.js';
import { LONGEST_BIT_MASK } from './limits.js';
import { type Id, must } from './rules.js';

export const PDU_REQUIREMENTS = {
  'mil47001.d1.segment.type': must('C.3.3.1.3', 'both').byJudge('The type is a defined one.', {
    then: 'each PDU has a defined type, the right HLEN and the right ports',
    also: [
      'mil47001.d1.segment.header-length',
      'mil47001.d1.segment.destination-port',
      'mil47001.d1.transfer.udp-port',
    ],
  }),
  'mil47001.d1.segment.header-length': must('C.3.3.1.4', 'both').byJudge(
    'The header is whole and in the bit order of Table C-IX, and HLEN is its length in 32-bit words, at most 104 (also C.3.3).',
  ),
  'mil47001.d1.segment.numbering': must('C.3.3.2.1', 'originator').byJudge(
    'Segment numbers run from 1 to a Last Segment Number that stays the same (also C.3.3.2.2).',
  ),
  'mil47001.d1.segment.bit-map-form': must('C.3.3.3.1', 'receiver').byJudge(
    'A bit mask starts with a 0 for the first missing segment, ends at the highest received, and is padded with zeros to the next 32 bits (also C.3.3.3.2 and C.3.3.3.3).',
    { then: 'each bit mask is well formed and true', also: ['mil47001.d1.transfer.bit-map-true'] },
  ),
  'mil47001.d1.segment.no-data': must('C.3.3.4', 'both', 2).byJudge(
    'Only a data segment carries data (also C.3.3.3 and C.3.3.5 to C.3.3.7).',
  ),
  'mil47001.d1.segment.request-form': must('C.3.3.7.1', 'originator').byJudge(
    'An Acknowledgment Request has the poll bit, and zeros as padding (also C.3.3.7.3).',
    {
      then: 'each request polls, is padded with zeros and names the highest segment that was sent',
      also: ['mil47001.d1.transfer.last-sent'],
    },
  ),
};

function bitMaskFault(segment: Segment): string | false {
  const { number, bitMap = '' } = segment;
  const padding = bitMap.length - significantBits(segment).length;
  if (number === 0) return 'the Starting Segment Number is 0';
  if (bitMap.startsWith('1')) return 'the first bit of the bit mask is 1';
  // One of the greatest length may have been cut short of the highest segment.
  return padding > 31 && bitMap.length < LONGEST_BIT_MASK && `the bit mask ends with ${padding} bits of padding`;
}

/** @param length is that of the whole PDU. */
export function pduOutcomes(segment: Segment | string, length: number): Outcome[] {
  const rule = (id: Id, bit: number, fault: string | false): Outcome => ({ id, bit, fault: fault || undefined });
  if (typeof segment === 'string') return [rule('mil47001.d1.segment.header-length', length * 8, segment)];
  const { type, headerLength = 0, number = 0, last = 0, pollFinal, bitMap = '' } = segment;
  const typed = rule('mil47001.d1.segment.type', 32, type === 'undefined' && 'type 7 is not defined');
  if (type === 'undefined') return [typed];

  const size = type === 'partial-ack' ? length : headerSizeOf(type);
  const misfit =
    (headerLength * 4 !== size && `HLEN is ${headerLength}, but the header has ${size} octets`) ||
    (bitMap.length > LONGEST_BIT_MASK && `HLEN is ${headerLength}, and may be 104 at most`);
  const outcomes = [typed, rule('mil47001.d1.segment.header-length', 35, misfit)];
  if (isData(segment)) {
    const fault = (number < 1 || number > last) && `it is segment ${number} of ${last}`;
    return [...outcomes, rule('mil47001.d1.segment.numbering', 64, fault)];
  }
  if (type === 'partial-ack') return [...outcomes, rule('mil47001.d1.segment.bit-map-form', 64, bitMaskFault(segment))];
  if (type === 'ack-request') {
    const fault = (!pollFinal && 'the poll bit is 0') || (last !== 0 && `the padding is ${last}`);
    outcomes.push(rule('mil47001.d1.segment.request-form', pollFinal ? 80 : 47, fault));
  }
  const surplus = length > size && `the ${SEGMENT_NAMES[type]} has ${counted(length - size, 'octet')} of data`;
  return [...outcomes, rule('mil47001.d1.segment.no-data', size * 8, surplus)];
}
