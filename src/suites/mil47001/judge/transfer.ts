// One segmented transfer, as the observer has seen it (Appendix C). It gathers the data, and decides which PDUs belong
// to it. The duties of the two ends are in the files of their checks.
import { crc32 } from 'node:zlib';
import type { Endpoint } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { DATA_HEADER_SIZE, isAck, type Segment } from '../segments.js';
import { checkAck, claims } from './ack-checks.js';
import { ANSWER_REQUIREMENTS, AnswerChecks, type Sighting } from './answer-checks.js';
import { type Context, immediately, type Party, type Passage, type StationRole } from './context.js';
import { LengthChecks } from './length-checks.js';
import { SENDING_REQUIREMENTS, SendingChecks } from './sending-checks.js';
import type { TransferChart } from './transfer-chart.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const TRANSFER_REQUIREMENTS = {
  ...SENDING_REQUIREMENTS,
  ...ANSWER_REQUIREMENTS,
  'mil47001.transfer.serial-identifies': must('C.4.1.6', 'originator').byJudge(
    'A serial number stands for one transfer, so that a segment has the same data each time.',
  ),
};

/** In a capture, a transfer may have ended unseen during a longer pause, and its serial number be in use again. */
const UNBROKEN: Micros = 30 * SECOND;

interface Piece {
  /** When it first passed. */
  time: Micros;
  frame: number;
  /** Absent if the capture cut it. */
  checksum: number | undefined;
  data: Buffer | undefined;
}

export interface TransferSummary {
  serial: number;
  outcome: 'complete' | 'aborted' | 'unfinished';
  /** As the Last Segment Number says. */
  segments: number;
  /** Data segments that passed the observer, and how many of those had passed before. */
  segmentsSeen: number;
  segmentsRepeated: number;
  octets: number;
  seconds: number;
}

export class Transfer {
  lastTime: Micros;
  /** Octets of data that are being held. */
  held = 0;
  /** Set for a transfer that gets a chart. */
  chart: TransferChart | undefined;
  private readonly parties: Record<StationRole, Party>;
  private readonly lengths: LengthChecks;
  private readonly sending: SendingChecks;
  private readonly answers: AnswerChecks;
  private pieces = new Map<number, Piece>();
  /** The pieces from before an abort. */
  private discarded: Map<number, Piece> | undefined;
  private last = 0;
  private completed = false;
  private acknowledged = false;
  private aborted: StationRole | undefined;
  /** The receiver has not answered since the abort, and may ignore what still comes of the transfer. */
  private deaf = false;
  /** That of the previous transfer, until the first segment of this one has been held against it. */
  private usedSerial: number | undefined;
  private seen = 0;
  private repeated = 0;
  private octets = 0;

  /** @param previous is the transfer that began before this one. It matters only next to the originator. */
  constructor(
    private readonly context: Context,
    readonly serial: number,
    readonly originator: Endpoint,
    private readonly receiver: Endpoint,
    private readonly start: Micros,
    previous?: Transfer,
  ) {
    this.lastTime = start;
    this.parties = {
      originator: context.party('originator', originator.address),
      receiver: context.party('receiver', receiver.address),
    };
    const before = previous?.originator.address === originator.address ? previous : undefined;
    const predecessor = before && { serial: before.serial, last: before.last, open: !before.ended };
    this.usedSerial = context.near('originator') && before?.last ? before.serial : undefined;
    this.lengths = new LengthChecks(this.parties.originator, context.options.declared?.segmentSize);
    this.sending = new SendingChecks(context, this.parties.originator, predecessor);
    this.answers = new AnswerChecks(context, this.parties);
  }

  get summary(): TransferSummary {
    const { serial, last, seen, repeated, octets } = this;
    const outcome = this.aborted && !this.acknowledged ? 'aborted' : this.completed ? 'complete' : 'unfinished';
    return {
      serial,
      outcome,
      segments: last,
      segmentsSeen: seen,
      segmentsRepeated: repeated,
      octets,
      seconds: Math.round((this.lastTime - this.start) / 1e4) / 100,
    };
  }

  private get ended(): boolean {
    return this.acknowledged || this.aborted !== undefined;
  }

  /** Whether a data segment shows that the serial number is in use again, for a new transfer. */
  isSupersededBy(segment: Segment, length: number, time = this.lastTime): boolean {
    const { number = 0, last, data } = segment;
    const { checksum } = (this.discarded ?? this.pieces).get(number) ?? {};
    const differs =
      last !== this.last ||
      this.sending.departs(segment) ||
      (checksum !== undefined && data?.length === length && checksum !== crc32(data));
    if (!differs || this.last === 0) return false;
    // All segments may have passed the observer while the receiver still asks for this one.
    const due = this.sending.isWanted(number) ? number > 1 || last === this.last : number > this.sending.highest;
    if (this.context.options.vantage.at !== undefined) return this.ended || (this.completed && !due);
    return this.ended || !due || time - this.lastTime > UNBROKEN;
  }

  /** Returns the whole data, if this PDU completes it. */
  observe(segment: Segment, sender: StationRole, passage: Passage, length: number): Buffer | undefined {
    const sighting = { ...passage, segment: { ...segment, data: undefined } };
    const { type } = segment;
    // The members of a group answer from addresses of their own.
    const party = this.context.party(sender, passage.source.address);
    const pause = passage.time - this.lastTime;
    this.lastTime = passage.time;
    this.answers.checkPorts(sighting, party, isAck(segment) || type === 'abort-confirm');
    if (type === 'ack-request') {
      if (!this.deaf) this.answers.owe('request', sighting);
      this.sending.observeRequest(sighting, this.ended || pause > UNBROKEN ? undefined : this.last);
    } else if (type === 'abort-request') this.observeAbort(sighting, sender);
    else if (type === 'abort-confirm') {
      this.answers.observeConfirm(sighting, sender, party);
      if (sender === 'originator' && this.aborted) this.sending.observeAbort(sighting, true);
    } else if (isAck(segment)) this.observeAck(sighting, party);
    else return this.observeData(sighting, segment.data, length - DATA_HEADER_SIZE);
    return undefined;
  }

  /** An answer with a serial number that no transfer has. */
  observeStray(segment: Segment, passage: Passage): void {
    const sender = passage.source.address === this.originator.address ? 'originator' : 'receiver';
    if (this.context.near(sender)) this.answers.observeStray({ ...passage, segment }, sender);
  }

  /** Lets go of the data, which is then not judged. */
  release(): void {
    for (const piece of this.pieces.values()) piece.data = undefined;
    this.held = 0;
  }

  finish(end: Micros): void {
    const { context } = this;
    this.answers.finish(end);
    this.sending.finish(end);
    const tempted = this.discarded !== undefined && this.pieces.size > 0 && context.near('receiver');
    if (tempted && this.deaf && end - this.lastTime >= immediately(context.options.vantage))
      this.parties.receiver.pass('mil47001.transfer.abort-discards');
  }

  private observeData(sighting: Sighting, data: Buffer | undefined, length: number): Buffer | undefined {
    const { pieces, sending } = this;
    const { segment, frame, time } = sighting;
    const { number = 0, last = 0 } = segment;
    const { originator } = this.parties;
    if (number === 0 || number > last || last !== (this.last ||= last)) {
      if (number > 0 && number <= last)
        originator.fail(
          'mil47001.segment.numbering',
          frame,
          `the Last Segment Number goes from ${this.last} to ${last}`,
        );
      sending.misnumbered = true;
      return undefined;
    }
    if (this.usedSerial !== undefined) {
      const fault = this.usedSerial === this.serial && `the previous transfer had serial number ${this.serial} too`;
      originator.check('mil47001.transfer.serial-identifies', frame, fault);
      this.usedSerial = undefined;
    }
    this.seen++;
    this.chart?.segment(number, time, number <= sending.highest);
    if (segment.pollFinal && !this.deaf) this.answers.owe('poll', sighting);
    if (!sending.misnumbered) this.lengths.check(number, last, length, frame);
    sending.observeData(sighting);
    const whole = (data?.length ?? 0) === length ? Buffer.from(data ?? []) : undefined;
    const checksum = whole && crc32(whole);
    const known = pieces.get(number);
    if (known) {
      this.repeated++;
      if (checksum !== undefined && known.checksum !== undefined) {
        const fault = checksum !== known.checksum && `segment ${number} had other data in frame ${known.frame}`;
        originator.check('mil47001.transfer.serial-identifies', frame, fault);
      }
      return undefined;
    }
    pieces.set(number, { time, frame, checksum, data: whole });
    this.octets += length;
    this.held += whole?.length ?? 0;
    return pieces.size === last ? this.complete(sighting) : undefined;
  }

  private complete(sighting: Sighting): Buffer | undefined {
    this.completed = true;
    if (sighting.segment.type === 'data' && !this.deaf) this.answers.owe('completion', sighting);
    const parts = Array.from({ length: this.last }, (_, index) => this.pieces.get(index + 1)?.data);
    this.release();
    return parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
  }

  private observeAbort(request: Sighting, sender: StationRole): void {
    const own = sender === 'originator';
    // A receiver is always there to confirm. An originator may have gone once its transfer is over.
    const gone = this.ended && this.context.near('originator');
    this.answers.observeAbort(request, sender, own ? this.aborted !== 'receiver' : !gone);
    // The rest of a group goes on without this member.
    if ((own ? request.destination : request.source).address !== this.receiver.address) return;
    this.sending.observeAbort(request, own);
    this.aborted ??= sender;
    this.deaf = true;
    if (this.completed) return;
    this.release();
    this.discarded ??= this.pieces;
    if (this.context.near('receiver')) this.pieces = new Map();
  }

  private observeAck(ack: Sighting, receiver: Party): void {
    const { context, answers, pieces, discarded, last, acknowledged } = this;
    const { segment } = ack;
    const aborting = answers.owes('receiver');
    if (context.near('receiver')) {
      const delivered = { pieces, discarded, last, acknowledged, aborting, askedIn: answers.cueOf(segment) };
      checkAck(receiver, ack, delivered, context.options.vantage.slack);
    }
    const all = last > 0 && (segment.type === 'complete-ack' || (segment.number ?? 0) > last);
    answers.observeAck(ack, receiver, all);
    this.sending.observeAck(ack);
    this.acknowledged ||= all;
    if (this.deaf && !aborting && pieces.size > 0 && [...pieces.keys()].every((number) => claims(segment, number)))
      this.deaf = false;
    this.chart?.acknowledgment((number) => claims(segment, number), this.sending.highest, ack.time);
  }
}
