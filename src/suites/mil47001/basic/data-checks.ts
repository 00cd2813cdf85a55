// The data segments of one transfer, as far as they can be judged anywhere on the path. Nothing here rests on their order,
// or on the absence of a packet.
import { crc32 } from 'node:zlib';
import { isIPv6 } from '../../../core/datagram.js';
import { DEFAULT_SEGMENT_SIZE } from '../codes.js';
import type { Header } from '../header.js';
import type { Context, Party } from '../judge/context.js';
import { REVISION_D } from '../revisions.js';
import { SEGMENT_NAMES } from '../segments.js';
import { DEFAULT_SEGMENT_SIZE_V6, SMALLEST_SEGMENT } from './limits.js';
import { checkBasic, must, type Pdu } from './rules.js';

export const DATA_REQUIREMENTS = {
  'mil47001.d1.transfer.type-by-precedence': must('C.3', 'originator', 3).byJudge(
    'A routine message goes as type 2, and one of higher precedence as type 0, unless it goes to a group.',
    {
      then: 'all segments have the type that the precedence calls for',
      also: ['mil47001.d1.transfer.same-type'],
    },
  ),
  'mil47001.d1.transfer.segment-size': must('C.3.1', 'originator').byJudge(
    'The segment size is at least 3 octets and at most the MSS, which is 496 octets over IPv4 unless the network has another (also C.3, C.3.1.1 and C.3.3.2).',
  ),
  'mil47001.d1.transfer.serial-identifies': must('C.3.3.1.6', 'originator', 1).byJudge(
    'A serial number stands for one application PDU, so that a segment has the same data each time (also C.3.5.1.1).',
  ),
  'mil47001.d1.transfer.equal-lengths': must('C.3.3.2', 'originator', 1).byJudge(
    'All segments of a transfer but the last are equally long, and the last is no longer (also C.3.5.1.1).',
  ),
  'mil47001.d1.transfer.last-sent': must('C.3.3.7.2', 'originator')
    .timed()
    .byJudge('An Acknowledgment Request names the highest segment that has been sent.'),
  'mil47001.d1.transfer.same-type': must('C.3.4', 'originator').byJudge(
    'All segments of a transfer have the same type (also C.3.5.1.1).',
  ),
  'mil47001.d1.transfer.multicast-unasking': must('C.3.5.1.1.1', 'originator', 1)
    .onlyWarns('C.3.5.4.1 says "should" of the same, and permits more.')
    .byJudge(
      'In S/R Basic, segments to a multicast or broadcast address have type 2 and no poll bit, and no request follows.',
      {
        then: 'each segment goes to the group once, as type 2 and without the poll bit',
        also: ['mil47001.d1.transfer.multicast-once'],
      },
    ),
  'mil47001.d1.transfer.multicast-once': must('C.3.5.1.1.1', 'originator', 2)
    .onlyWarns('C.3.5.4.1 permits retransmissions to a group.')
    .byJudge('In S/R Basic, each segment goes to a multicast or broadcast address once.'),
  'mil47001.d1.transfer.first-polls': must('C.3.5.1.1.2', 'originator', 1).byJudge(
    'The first segment to a unicast address has the poll bit (also C.3.5.4.2).',
  ),
  'mil47001.d1.transfer.last-polls': must('C.3.5.1.1.2', 'originator', 10).byJudge(
    'The last segment to a unicast address has the poll bit (also C.3.5.4.2).',
  ),
};

/** `unknown`: it may be the broadcast address of a subnet. */
export type Audience = 'unicast' | 'group' | 'unknown';

export class DataChecks {
  /** The first data segment that was seen, without its data. */
  opening: Pdu | undefined;
  private readonly checksums = new Map<number, { frame: number; checksum: number | undefined }>();
  private highest = 0;
  private fullSize: number | undefined;
  private finalSize: number | undefined;
  /** What waits until it is known to whom the transfer goes. */
  private precedences: number[] = [];
  private final: Pdu | undefined;
  private asking: Pdu | undefined;
  private repeated: Pdu | undefined;

  constructor(
    private readonly context: Context,
    private readonly originator: Party,
  ) {}

  /** Every segment has passed. */
  get whole(): boolean {
    return this.checksums.size === this.opening?.last;
  }

  /** Why a segment cannot belong to this transfer, if it cannot. */
  misfit({ number = 0, last, data, size }: Pdu): string | undefined {
    const { opening } = this;
    if (opening && last !== opening.last)
      return `the Last Segment Number was ${opening.last ?? 0} in frame ${opening.frame}`;
    const { checksum, frame } = this.checksums.get(number) ?? {};
    const differs = checksum !== undefined && data?.length === size && crc32(data) !== checksum;
    return differs ? `segment ${number} had other data in frame ${frame ?? 0}` : undefined;
  }

  /** @param header is that of revision D with which the data begins. */
  observe(pdu: Pdu, header: Header | undefined): void {
    const { originator, checksums } = this;
    const { number = 0, last, frame, type, data, size } = pdu;
    const bare = { ...pdu, data: undefined };
    const misfit = this.misfit(pdu);
    const opening = (this.opening ??= bare);
    if (last !== opening.last) {
      originator.fail('mil47001.d1.segment.numbering', frame, misfit ?? '');
      return;
    }
    if (opening !== bare) {
      const fault = type !== opening.type && `segment ${number} has another type than that in frame ${opening.frame}`;
      originator.check('mil47001.d1.transfer.same-type', frame, fault);
    }
    if (checksums.has(number)) {
      originator.check('mil47001.d1.transfer.serial-identifies', frame, misfit);
      this.repeated ??= bare;
    } else checksums.set(number, { frame, checksum: data?.length === size ? crc32(data) : undefined });
    this.highest = Math.max(this.highest, number);
    this.checkSize(pdu);
    if (header) this.precedences = header.messages.map(({ precedence }) => precedence);
    if (number === last && this.final?.pollFinal !== 0) this.final = bare;
    if (pdu.pollFinal || type === 'data') this.asking ??= bare;
  }

  observeRequest(request: Pdu): void {
    const { number = 0, frame } = request;
    const { originator, highest, opening } = this;
    const id = 'mil47001.d1.transfer.last-sent';
    if (!opening) return;
    this.asking ??= request;
    if (number === highest) originator.pass(id);
    else if (this.context.near('originator') || number < 1 || number > (opening.last ?? 0))
      originator.fail(id, frame, `expected Last Sent Segment Number ${highest}, saw ${number}`);
  }

  finish(audience: Audience): void {
    const { opening, final, originator } = this;
    if (!opening) return;
    this.checkPrecedence(opening, audience);
    if (audience === 'group') this.checkMulticast(opening);
    if (audience !== 'unicast') return;
    if (opening.number === 1)
      originator.check('mil47001.d1.transfer.first-polls', opening.frame, !opening.pollFinal && 'its poll bit is 0');
    if (!final) return;
    const id = 'mil47001.d1.transfer.last-polls';
    // The prose asks it of type 0 alone, and the procedures of both types.
    if (final.pollFinal) originator.pass(id);
    else originator[final.type === 'data' ? 'fail' : 'warn'](id, final.frame, 'the last segment has the poll bit 0');
  }

  private checkSize({ number = 0, last, size, frame, source }: Pdu): void {
    const { originator, context } = this;
    const id = 'mil47001.d1.transfer.segment-size';
    const declared = context.options.declared?.segmentSize;
    const carries = `segment ${number} carries ${size} octets`;
    // A profile that says nothing has the size of IPv4.
    const usual = isIPv6(source.address) ? DEFAULT_SEGMENT_SIZE_V6 : DEFAULT_SEGMENT_SIZE;
    const limit = declared === undefined || declared === DEFAULT_SEGMENT_SIZE ? usual : declared;
    if (size > limit && declared === undefined) originator.doubt(id, `${carries}, but the network may have that MSS`);
    else if (size > limit) originator.fail(id, frame, `${carries}, and the MSS is ${limit}`);
    else originator.check(id, frame, size < SMALLEST_SEGMENT && number !== last && carries);

    if (number === last) this.finalSize = size;
    else this.fullSize ??= size;
    const { fullSize, finalSize = 0 } = this;
    if (fullSize === undefined) return;
    const uneven =
      (number !== last && size !== fullSize && `${carries}, and an earlier one ${fullSize}`) ||
      (finalSize > fullSize && `the last segment carries ${finalSize} octets, and the others ${fullSize}`);
    originator.check('mil47001.d1.transfer.equal-lengths', frame, uneven);
  }

  /** The text does not say how a block goes whose messages differ in this. */
  private checkPrecedence({ type, frame }: Pdu, audience: Audience): void {
    const names = this.precedences.map((code) => REVISION_D.precedences[code]);
    const routine = names.every((name) => name === 'routine');
    if (names.length === 0 || names.includes(undefined) || (!routine && names.includes('routine'))) return;
    if (!routine && type !== 'data' && audience !== 'unicast') return;
    const fault =
      routine === (type === 'data') && `a message of the precedence ${names[0] ?? ''} goes as type ${routine ? 0 : 2}`;
    this.originator.check('mil47001.d1.transfer.type-by-precedence', frame, fault);
  }

  private checkMulticast(opening: Pdu): void {
    const { context, originator, asking, repeated } = this;
    const asks = asking && `this ${SEGMENT_NAMES[asking.type]} ${asking.pollFinal ? 'has the poll bit' : 'has type 0'}`;
    checkBasic(context, originator, 'mil47001.d1.transfer.multicast-unasking', (asking ?? opening).frame, asks, 'warn');
    const id = 'mil47001.d1.transfer.multicast-once';
    const again = repeated && `segment ${repeated.number ?? 0} comes again`;
    if (again && !context.near('originator')) originator.doubt(id, `${again}, which may be the work of the network`);
    else checkBasic(context, originator, id, (repeated ?? opening).frame, again, 'warn');
  }
}
