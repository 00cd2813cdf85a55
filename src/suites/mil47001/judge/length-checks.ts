// The lengths of the data segments of one transfer (C.3.1, C.4.2).
import { entriesOf } from '../../../core/entries.js';
import { DEFAULT_SEGMENT_SIZE } from '../codes.js';
import type { Party } from './context.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const LENGTH_REQUIREMENTS = {
  'mil47001.transfer.segment-size': must('C.3.1', 'originator').byJudge(
    'No segment carries more than the maximum segment size, which is 496 octets unless another is designated (also C.1.1).',
  ),
  'mil47001.transfer.equal-lengths': must('C.4.2', 'originator', 1).byJudge(
    'All segments of a transfer but the last are equally long, and the last is no longer.',
  ),
};

export class LengthChecks {
  private fullLength: number | undefined;
  private finalLength: number | undefined;

  /** @param limit is the maximum segment size, if one has been declared. */
  constructor(
    private readonly originator: Party,
    private readonly limit: number | undefined,
  ) {}

  check(number: number, last: number, length: number, frame: number): void {
    const { originator, limit } = this;
    const oversize = length > (limit ?? DEFAULT_SEGMENT_SIZE) && `segment ${number} carries ${length} octets`;
    if (oversize && limit === undefined)
      originator.doubt('mil47001.transfer.segment-size', `${oversize}, but the network may have designated that size`);
    else
      originator.check(
        'mil47001.transfer.segment-size',
        frame,
        oversize && `${oversize}, and the maximum segment size (options.segmentSize) is ${limit ?? 0}`,
      );
    // C.4.2 lets the last segment be shorter, and does not say by how much.
    if (number === last && length === 0)
      originator.warn('mil47001.transfer.equal-lengths', frame, `segment ${number} carries no data`);
    if (number === last) this.finalLength = length;
    const full = number === last ? this.fullLength : (this.fullLength ??= length);
    if (full === undefined) return;
    const uneven = number < last ? length !== full || (this.finalLength ?? 0) > full : length > full;
    originator.check(
      'mil47001.transfer.equal-lengths',
      frame,
      uneven &&
        `segment ${number} carries ${length} octets, where another carries ${length === full ? (this.finalLength ?? 0) : full}`,
    );
  }
}
