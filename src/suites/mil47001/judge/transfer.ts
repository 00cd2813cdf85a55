// One segmented transfer, as the observer has seen it (Appendix C).
import { crc32 } from 'node:zlib';
import type { Endpoint } from '../../../core/datagram.js';
import { entriesOf } from '../../../core/entries.js';
import type { Micros } from '../../../core/units.js';
import { DATA_HEADER_SIZE, isAck, type Segment } from '../segments.js';
import { checkAck, claims } from './ack-checks.js';
import { type Context, immediately, type Party, type Passage, type StationRole } from './context.js';
import { LengthChecks } from './length-checks.js';
import type { TransferChart } from './transfer-chart.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const TRANSFER_REQUIREMENTS = {
  'mil47001.transfer.only-missing': must('C.3.2', 'originator', 1)
    .timed()
    .byJudge('Only segments that a Partial Acknowledgment shows to be missing are sent again.', {
      then: 'only missing segments are sent again, with the same data',
      also: ['mil47001.transfer.serial-identifies'],
    }),
  'mil47001.transfer.in-sequence': must('C.3.4', 'originator', 1)
    .timed()
    .byJudge('The segments are first sent in order, starting with number 1.'),
  'mil47001.segment.reply-ports': must('C.4.1.1', 'both').byJudge(
    'A reply has the Source Port of the request as its Destination Port.',
    { then: 'the reply goes to the port that the request came from' },
  ),
  'mil47001.transfer.poll-answered': must('C.4.1.5', 'receiver')
    .timed()
    .byJudge('A data segment with the poll bit is answered at once, by an acknowledgment with the final bit.', {
      then: 'each poll is answered with the final bit',
    }),
  'mil47001.transfer.abort-final': must('C.4.1.5', 'both')
    .timed()
    .byJudge('The Abort Confirm for a request with the poll bit has the final bit.'),
  'mil47001.transfer.serial-identifies': must('C.4.1.6', 'originator').byJudge(
    'A serial number stands for one transfer, so that a segment has the same data each time.',
  ),
  'mil47001.transfer.complete-ack': must('C.4.2', 'receiver', 2)
    .timed()
    .byJudge('When all segments of an acknowledged transfer are in, the receiver says so (also C.3.5).', {
      then: 'the receiver says that it has all segments',
      also: ['mil47001.transfer.complete-ack-true'],
    }),
  'mil47001.transfer.stops-on-abort': must('C.4.5', 'originator', 1)
    .timed()
    .byJudge('An originator sends no more of a transfer that the receiver has aborted.', {
      then: 'no segment follows the abort',
    }),
  'mil47001.transfer.abort-confirmed': must('C.4.6', 'both', 1)
    .timed()
    .byJudge('An Abort Request is answered with an Abort Confirm.', {
      then: 'the abort is confirmed with the final bit and no data',
      also: ['mil47001.transfer.abort-final', 'mil47001.segment.no-data'],
    }),
  'mil47001.transfer.request-answered': must('C.4.7', 'receiver')
    .timed()
    .byJudge('An Acknowledgment Request is answered with an acknowledgment.', {
      then: 'the Acknowledgment Request is answered',
    }),
  'mil47001.transfer.last-sent': must('C.4.7.1', 'originator')
    .timed()
    .byJudge('An Acknowledgment Request names the highest segment that has been sent.', {
      then: 'each request names the last segment that was sent',
    }),
};

interface Piece {
  /** When it first passed. */
  time: Micros;
  frame: number;
  /** Absent if the capture cut it. */
  checksum: number | undefined;
  data: Buffer | undefined;
  /** A Partial Acknowledgment has shown it missing since it was last sent. */
  wanted: boolean;
}

type Request = Passage & { segment: Segment };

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
  private pieces = new Map<number, Piece>();
  /** The pieces from before an abort. */
  private discarded: Map<number, Piece> | undefined;
  private last = 0;
  private highest = 0;
  private readonly lengths: LengthChecks;
  private completed: Passage | undefined;
  private acknowledged = false;
  private seen = 0;
  private repeated = 0;
  private octets = 0;
  /** What still waits for its answer. */
  private readonly pending: Partial<Record<'poll' | 'request' | 'completion' | StationRole, Request>> = {};
  private aborted: (Passage & { by: StationRole }) | undefined;
  /** The Source Port in the latest request of each role. */
  private readonly ports: Partial<Record<StationRole, number>> = {};

  constructor(
    private readonly context: Context,
    readonly serial: number,
    readonly originator: Endpoint,
    receiver: Endpoint,
    private readonly start: Micros,
  ) {
    this.lastTime = start;
    this.parties = {
      originator: context.party('originator', originator.address),
      receiver: context.party('receiver', receiver.address),
    };
    this.lengths = new LengthChecks(this.parties.originator, context.options.declared?.segmentSize);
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

  /** Whether a data segment shows that the serial number is in use again, for a new transfer. */
  isSupersededBy({ number = 0, last, data }: Segment, length: number): boolean {
    const { checksum, wanted } = (this.discarded ?? this.pieces).get(number) ?? {};
    // All segments may have passed the observer while the receiver still asks for this one.
    if (wanted && !this.acknowledged && !this.aborted && last === this.last) return false;
    const differs =
      last !== this.last || (checksum !== undefined && data?.length === length && checksum !== crc32(data));
    return differs && this.last > 0 && (this.completed ?? this.aborted) !== undefined;
  }

  /** Returns the whole data, if this PDU completes it. */
  observe(segment: Segment, sender: StationRole, passage: Passage, length: number): Buffer | undefined {
    const request = { ...passage, segment: { ...segment, data: undefined } };
    this.lastTime = passage.time;
    this.checkPorts(segment, sender, passage);
    if (segment.type === 'ack-request') this.observeAckRequest(request);
    else if (segment.type === 'abort-request') this.observeAbort(request, sender);
    else if (segment.type === 'abort-confirm') this.observeConfirm(request, sender);
    else if (isAck(segment)) this.observeAck(request);
    else return this.observeData(request, segment.data, length - DATA_HEADER_SIZE);
    return undefined;
  }

  /** Lets go of the data, which is then not judged. */
  release(): void {
    for (const piece of this.pieces.values()) piece.data = undefined;
    this.held = 0;
  }

  finish(end: Micros): void {
    const { context, pending, parties, aborted } = this;
    const { poll, request, completion } = pending;
    if (poll)
      context.demand(
        parties.receiver,
        'mil47001.transfer.poll-answered',
        poll,
        'no acknowledgment with the final bit answers this poll',
        end,
      );
    if (request)
      context.demand(
        parties.receiver,
        'mil47001.transfer.request-answered',
        request,
        'this Acknowledgment Request is not answered',
        end,
      );
    if (completion)
      context.demand(
        parties.receiver,
        'mil47001.transfer.complete-ack',
        completion,
        'this segment completes the transfer, and no acknowledgment says so',
        end,
      );
    for (const role of ['originator', 'receiver'] as const) {
      const abort = pending[role];
      if (abort)
        context.demand(
          parties[role],
          'mil47001.transfer.abort-confirmed',
          abort,
          'this Abort Request is not confirmed',
          end,
        );
    }
    if (
      aborted?.by === 'receiver' &&
      context.near('originator') &&
      end - aborted.time >= immediately(context.options.vantage)
    ) {
      parties.originator.pass('mil47001.transfer.stops-on-abort');
    }
  }

  private checkPorts(segment: Segment, sender: StationRole, { frame }: Passage): void {
    const { type, sourcePort, destinationPort } = segment;
    const other = this.ports[sender === 'originator' ? 'receiver' : 'originator'];
    if (!isAck(segment) && type !== 'abort-confirm') this.ports[sender] = sourcePort;
    else if (other !== undefined) {
      const fault = destinationPort !== other && `expected Destination Port ${other}, saw ${destinationPort}`;
      this.parties[sender].check('mil47001.segment.reply-ports', frame, fault);
    }
  }

  private observeData(request: Request, data: Buffer | undefined, length: number): Buffer | undefined {
    const { context, pieces, aborted } = this;
    const { segment, frame, time } = request;
    const { number = 0, last = 0 } = segment;
    const { originator } = this.parties;
    if (number === 0 || number > last) return undefined;
    if (last !== (this.last ||= last)) {
      originator.fail('mil47001.segment.numbering', frame, `the Last Segment Number goes from ${this.last} to ${last}`);
      return undefined;
    }
    const near = context.near('originator');
    if (near && aborted?.by === 'receiver' && time - aborted.time > immediately(context.options.vantage) / 2) {
      originator.fail(
        'mil47001.transfer.stops-on-abort',
        frame,
        `the receiver aborted this transfer in frame ${aborted.frame}`,
      );
    }
    this.seen++;
    this.chart?.segment(number, time, number <= this.highest);
    // A receiver may ignore what still comes of an aborted transfer.
    if (segment.pollFinal && !aborted) this.pending.poll ??= request;
    this.lengths.check(number, last, length, frame);
    const whole = (data?.length ?? 0) === length ? Buffer.from(data ?? []) : undefined;
    const checksum = whole && crc32(whole);
    const known = pieces.get(number);
    if (known) {
      this.repeated++;
      if (checksum !== undefined && known.checksum !== undefined) {
        originator.check(
          'mil47001.transfer.serial-identifies',
          frame,
          checksum !== known.checksum && `segment ${number} had other data in frame ${known.frame}`,
        );
      }
      if (known.wanted) originator.pass('mil47001.transfer.only-missing');
      else if (near)
        originator.fail(
          'mil47001.transfer.only-missing',
          frame,
          `segment ${number} is sent again, and no acknowledgment showed it missing`,
        );
      known.wanted = false;
      return undefined;
    }
    if (number === this.highest + 1) originator.pass('mil47001.transfer.in-sequence');
    else if (near && !aborted)
      originator.fail('mil47001.transfer.in-sequence', frame, `expected segment ${this.highest + 1}, saw ${number}`);
    this.highest = Math.max(this.highest, number);
    pieces.set(number, { time, frame, checksum, data: whole, wanted: false });
    this.octets += length;
    this.held += whole?.length ?? 0;
    return pieces.size === last ? this.complete(request) : undefined;
  }

  private complete(request: Request): Buffer | undefined {
    this.completed = request;
    if (request.segment.type === 'data') this.pending.completion = request;
    const parts = Array.from({ length: this.last }, (_, index) => this.pieces.get(index + 1)?.data);
    this.release();
    return parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
  }

  private observeAckRequest(request: Request): void {
    const { highest, context } = this;
    const { number = 0 } = request.segment;
    // After an abort, or without any segment, a receiver may know nothing of the transfer.
    if (!this.aborted && (this.pieces.size > 0 || !context.near('receiver'))) this.pending.request ??= request;
    if (highest === 0) return;
    if (number === highest) this.parties.originator.pass('mil47001.transfer.last-sent');
    else if (context.near('originator') || number > this.last) {
      this.parties.originator.fail(
        'mil47001.transfer.last-sent',
        request.frame,
        `expected Last Sent Segment Number ${highest}, saw ${number}`,
      );
    }
  }

  private observeAbort(request: Request, sender: StationRole): void {
    const { pending } = this;
    const asked = sender === 'originator' ? 'receiver' : 'originator';
    // Two requests that cross need no confirmation.
    if (!pending[sender] && !this.aborted) pending[asked] = request;
    pending[sender] = pending.poll = pending.request = pending.completion = undefined;
    this.aborted ??= { ...request, by: sender };
    if (this.completed) return;
    this.release();
    this.discarded ??= this.pieces;
    if (this.context.near('receiver')) this.pieces = new Map();
  }

  private observeConfirm({ segment, frame }: Request, sender: StationRole): void {
    const request = this.pending[sender];
    if (!request) return;
    this.pending[sender] = undefined;
    this.parties[sender].pass('mil47001.transfer.abort-confirmed');
    if (request.segment.pollFinal)
      this.parties[sender].check('mil47001.transfer.abort-final', frame, !segment.pollFinal && 'the final bit is 0');
  }

  private observeAck(ack: Request): void {
    const { pending, pieces } = this;
    const { segment } = ack;
    const { receiver } = this.parties;
    const cue = (segment.pollFinal ? pending.poll : undefined) ?? pending.request;
    if (this.context.near('receiver')) {
      const { discarded, last, acknowledged, context } = this;
      const state = { aborting: pending.receiver !== undefined, askedIn: cue?.frame ?? 0 };
      checkAck(receiver, ack, { pieces, discarded, last, acknowledged, ...state }, context.options.vantage.slack);
    }
    if (segment.pollFinal && pending.poll) {
      receiver.pass('mil47001.transfer.poll-answered');
      pending.poll = undefined;
    } else if (pending.request) {
      receiver.pass('mil47001.transfer.request-answered');
      pending.request = undefined;
    }
    const all = this.last > 0 && (segment.type === 'complete-ack' || (segment.number ?? 0) > this.last);
    if (all && pending.completion) {
      for (const id of ['complete-ack', 'complete-ack-true'] as const) receiver.pass(`mil47001.transfer.${id}`);
      pending.completion = undefined;
    }
    this.acknowledged ||= all;
    this.chart?.acknowledgment((number) => claims(segment, number), this.highest, ack.time);
    for (const [number, piece] of pieces) piece.wanted ||= !claims(segment, number);
  }
}
