// What an originator sends of one transfer, and when it has to stop (C.3.2, C.3.4, C.4.5). Most of this is judged only
// next to the originator: elsewhere a segment may be a copy that the network made, or answer what the capture missed.
import { entriesOf } from '../../../core/entries.js';
import type { Micros } from '../../../core/units.js';
import { type Segment, SEGMENT_NAMES, SEGMENT_TYPES } from '../segments.js';
import { claims } from './ack-checks.js';
import type { Sighting } from './answer-checks.js';
import { type Context, immediately, type Party } from './context.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const SENDING_REQUIREMENTS = {
  'mil47001.transfer.only-missing': must('C.3.2', 'originator', 1)
    .timed()
    .byJudge('Only segments that a Partial Acknowledgment shows to be missing are sent again.', {
      then: 'only missing segments are sent again, with the same data',
      also: ['mil47001.transfer.serial-identifies'],
    }),
  'mil47001.transfer.in-sequence': must('C.3.4', 'originator', 1)
    .timed()
    .byJudge('The segments are first sent in order, starting with number 1.'),
  'mil47001.transfer.serial-copied': must('C.3.4', 'originator', 1)
    .partOf('mil47001.transfer.in-sequence')
    .byJudge('Each PDU of a transfer has the serial number of that transfer (also C.4.1.6).', {
      then: 'all PDUs have the same serial number, type of segment and Destination Port',
      also: ['mil47001.transfer.type-constant', 'mil47001.segment.destination-port'],
    }),
  'mil47001.transfer.type-constant': must('C.3.4', 'originator', 1).byJudge(
    'The segments of one transfer are all of type 0 or all of type 2 (also C.4.2).',
  ),
  'mil47001.transfer.stops-when-acknowledged': must('C.3.4', 'originator', 2)
    .timed()
    .byJudge('An acknowledgment of all segments ends the transfer, and stops the timer (also C.3.5 and C.4.4).'),
  'mil47001.segment.destination-port': must('C.4.1.2', 'originator')
    .partOf('mil47001.transfer.completes')
    .byJudge('The Destination Port is that of the process which is to get the data (also C.3.5).'),
  'mil47001.transfer.stops-on-abort': must('C.4.5', 'originator', 1)
    .timed()
    .byJudge('An originator sends no more of a transfer that either end has aborted.', {
      then: 'no segment follows the abort',
    }),
  'mil47001.transfer.last-sent': must('C.4.7.1', 'originator')
    .timed()
    .byJudge('An Acknowledgment Request names the highest segment that has been sent.', {
      then: 'each request names the last segment that was sent',
    }),
};

const ACKS_KEPT = 64;
/** So many segments may be on their way out while another thread confirms an abort. */
const STRAGGLERS = 2;

/** The transfer that the originator had begun before this one. */
export interface Predecessor {
  serial: number;
  last: number;
  /** Neither acknowledged in full nor aborted. */
  open: boolean;
}

export class SendingChecks {
  highest = 0;
  /** A segment with an impossible number has its own finding, and explains any disorder after it. */
  misnumbered = false;
  private readonly near: boolean;
  /** The first data segment. */
  private first: Sighting | undefined;
  /** For each segment that has passed, how many more acknowledgments have shown it missing than it was sent again. */
  private readonly wanted = new Map<number, number>();
  /** An originator may read an acknowledgment only after it has sent more segments, which that does not know of. */
  private acks: Segment[] = [];
  private completeAck: Sighting | undefined;
  private lastData: Micros = 0;
  private abort: Sighting | undefined;
  /** Its own Abort Request or Abort Confirm, which shows that it knows of the abort. */
  private admission: Sighting | undefined;
  private stragglers = 0;

  constructor(
    private readonly context: Context,
    private readonly originator: Party,
    private readonly predecessor: Predecessor | undefined,
  ) {
    this.near = context.near('originator');
  }

  /** Whether an acknowledgment has shown this segment missing since it was last sent. */
  isWanted(number: number): boolean {
    return (this.wanted.get(number) ?? 0) > 0;
  }

  /** Whether a data segment has another type or Destination Port than the first. */
  departs({ type, destinationPort }: Segment): boolean {
    const first = this.first?.segment;
    return first !== undefined && (first.type !== type || first.destinationPort !== destinationPort);
  }

  observeData(data: Sighting): void {
    const { segment, frame, time } = data;
    const { number = 0 } = segment;
    const { originator, wanted, highest } = this;
    this.checkIdentity(data);
    this.checkStopped(data);
    [this.lastData, this.highest] = [time, Math.max(highest, number)];
    const credit = wanted.get(number);
    if (credit === undefined) {
      wanted.set(number, this.acks.filter((ack) => !claims(ack, number)).length);
      if (number === highest + 1) originator.pass('mil47001.transfer.in-sequence');
      else if (this.near && !this.abort && !this.misnumbered)
        originator.fail('mil47001.transfer.in-sequence', frame, `expected segment ${highest + 1}, saw ${number}`);
    } else if (credit > 0) {
      wanted.set(number, this.near ? credit - 1 : 0);
      originator.pass('mil47001.transfer.only-missing');
    } else if (this.near && !this.abort && !this.misnumbered) {
      const cause = this.completeAck
        ? `though frame ${this.completeAck.frame} acknowledges all segments`
        : 'and no acknowledgment showed it missing';
      originator.fail('mil47001.transfer.only-missing', frame, `segment ${number} is sent again, ${cause}`);
    }
  }

  /** @param last is the Last Segment Number, where the request cannot belong to another transfer. */
  observeRequest(request: Sighting, last = Infinity): void {
    const { originator, highest, completeAck } = this;
    const { number = 0 } = request.segment;
    this.checkIdentity(request);
    this.checkStopped(request);
    if (completeAck && this.isLate(request, Math.max(completeAck.time, this.lastData))) {
      const fault = `an Acknowledgment Request follows the Complete Acknowledgment in frame ${completeAck.frame}`;
      originator.fail('mil47001.transfer.stops-when-acknowledged', request.frame, fault);
    }
    if (highest === 0 || this.misnumbered) return;
    if (number === highest) originator.pass('mil47001.transfer.last-sent');
    else if (this.near || number > last) {
      const fault = `expected Last Sent Segment Number ${this.near ? highest : `${last} or less`}, saw ${number}`;
      originator.fail('mil47001.transfer.last-sent', request.frame, fault);
    }
  }

  observeAck(ack: Sighting): void {
    const { wanted } = this;
    if (ack.segment.type === 'complete-ack') this.completeAck ??= ack;
    else if (this.near) this.acks = [...this.acks.slice(1 - ACKS_KEPT), ack.segment];
    for (const [number, credit] of wanted) if (!claims(ack.segment, number)) wanted.set(number, credit + 1);
  }

  /** An Abort Request of either end, or an Abort Confirm of the originator. */
  observeAbort(sighting: Sighting, own: boolean): void {
    const { completeAck } = this;
    if (own) this.admission ??= sighting;
    if (sighting.segment.type !== 'abort-request') return;

    // C.4.5 does not say until when a transfer may be aborted.
    if (own && this.near && completeAck && !this.abort) {
      const fault = `an Abort Request follows the Complete Acknowledgment in frame ${completeAck.frame}`;
      this.originator.warn('mil47001.transfer.stops-when-acknowledged', sighting.frame, fault);
    }
    this.abort ??= sighting;
  }

  finish(end: Micros): void {
    const watched = (since: Sighting | undefined): boolean =>
      this.near && since !== undefined && end - since.time >= immediately(this.context.options.vantage);
    if (watched(this.abort)) this.originator.pass('mil47001.transfer.stops-on-abort');
    if (watched(this.completeAck)) this.originator.pass('mil47001.transfer.stops-when-acknowledged');
  }

  /** It cannot have crossed what passed at `since`. */
  private isLate({ time }: Sighting, since: Micros): boolean {
    return this.near && time - since > immediately(this.context.options.vantage) / 2;
  }

  private checkStopped({ segment, frame, time }: Sighting): void {
    const { abort, admission } = this;
    const { vantage } = this.context.options;
    if (!abort || !this.near) return;
    const knows = admission
      ? ++this.stragglers > STRAGGLERS || time - admission.time > vantage.slack
      : time - abort.time > immediately(vantage);
    const fault = `this ${SEGMENT_NAMES[segment.type]} follows the Abort Request in frame ${abort.frame}`;
    if (knows) this.originator.fail('mil47001.transfer.stops-on-abort', frame, fault);
  }

  private checkIdentity(sighting: Sighting): void {
    const { originator, first } = this;
    const { segment, frame } = sighting;
    const { type, destinationPort, number, last } = segment;
    const isData = type !== 'ack-request';
    if (isData) this.first ??= sighting;
    if (this.near) {
      const continues = !isData || (number !== 1 && last === this.predecessor?.last);
      this.checkSerial(sighting, first === undefined && continues);
      const ports = this.context.applicationPorts;
      const fault = `expected the Destination Port of the application layer, ${ports.join(' or ')}, saw ${destinationPort}`;
      originator.check('mil47001.segment.destination-port', frame, !ports.includes(destinationPort) && fault);
    }
    if (!isData) return;
    const { frame: began, segment: opening } = first ?? sighting;
    const [was, is] = [opening.type, type].map((each) => SEGMENT_TYPES.indexOf(each));
    const changed = `the type is ${is ?? 0}, and was ${was ?? 0} in frame ${began}`;
    originator.check('mil47001.transfer.type-constant', frame, was !== is && changed);
    if (!this.near && destinationPort !== opening.destinationPort) {
      const fault = `the Destination Port is ${destinationPort}, and was ${opening.destinationPort} in frame ${began}`;
      originator.fail('mil47001.segment.destination-port', frame, fault);
    }
  }

  /** @param continues is true for a PDU that no transfer begins with. */
  private checkSerial({ segment, frame }: Sighting, continues: boolean): void {
    const { predecessor } = this;
    const astray = continues && predecessor?.open === true && predecessor.serial !== segment.serial;
    const fault = `expected serial number ${predecessor?.serial ?? 0} in this ${SEGMENT_NAMES[segment.type]}, saw ${segment.serial}`;
    this.originator.check('mil47001.transfer.serial-copied', frame, astray && fault);
    this.misnumbered ||= astray;
  }
}
