// A transfer to the subject in which the scenario decides every PDU.
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import { decodeSegment, encodeSegment, isAck, type Segment } from '../../src/suites/mil47001/segments.js';
import type { SegmentBody } from './outgoing-transfer.js';
import type { ScriptedStation } from './scripted-station.js';

/** A receiver's socket need not hold more segments than this, so a longer run of them stops to poll. */
const BURST = 32;
const ANSWER_LIMIT = 5000;
const ITEM = /^([1-9]\d{0,3})(?:-([1-9]\d{0,3}))?(P?)$/;

/** Reads a list such as "1, 5-3, 7P", where P sets the poll bit. A range counts up or down. */
export function parseSegmentList(list: string): { number: number; poll: boolean }[] {
  return list.split(/, ?/).flatMap((item) => {
    const [, first, last = first, poll] = ITEM.exec(item) ?? [];
    if (first === undefined)
      throw new CannotJudge('write the segments like "1, 2, 4P" or "1-40", where P sets the poll bit');
    const [from, to] = [Number(first), Number(last)];
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + index * Math.sign(to - from)).map(
      (number) => ({ number, poll: number === to && poll === 'P' }),
    );
  });
}

/** A socket other than that of our station. */
export interface Outlet {
  local: Endpoint;
  send(destination: Endpoint, data: Buffer): void;
}

/** How a transfer differs from one that our station would send. */
export interface TransferOptions extends Partial<Pick<Segment, 'serial' | 'sourcePort' | 'destinationPort'>> {
  /** Of each segment but the last. By default they are as even as can be. */
  size?: number;
  outlet?: Outlet;
  /** It is not aborted in the end, since a later run has the same serial number, and a receiver may then ignore it. */
  leftOpen?: boolean;
}

export type Answer = Segment & { frame: number; time: Micros };

export class ScriptedTransfer {
  readonly serial: number;
  /** Since the latest abort. */
  readonly sent = new Set<number>();
  /** How many answers had come when the latest PDU was sent, and when that was. */
  latest = { answers: 0, time: 0 };
  private readonly heard: Answer[] = [];
  private readonly outlet: Outlet;
  private readonly target: Endpoint;

  /** @param patience is how long an answer that is due is waited for. */
  constructor(
    private readonly peer: ScriptedStation,
    private readonly data: Buffer,
    readonly last: number,
    private readonly type: 'data' | 'unacknowledged-data',
    private readonly patience: Micros,
    private readonly options: TransferOptions = {},
  ) {
    const { transport, settings } = peer.station;
    this.serial = options.serial ?? transport.nextSerial();
    this.outlet = options.outlet ?? transport.sockets.segmentation;
    this.target = { address: peer.subject.address, port: settings.segmentationPort };
    const { local } = this.outlet;
    peer.testbed.tap((packet, outbound) => {
      const { destination, frame, time } = packet;
      if (outbound || destination.address !== local.address || this.heard.length >= ANSWER_LIMIT) return;
      const segment = destination.port === local.port ? decodeSegment(packet.data) : peer.rewrite.segmentOf(packet);
      if (typeof segment === 'object' && segment.serial === this.serial) this.heard.push({ ...segment, frame, time });
    });
  }

  get complete(): boolean {
    return this.sent.size === this.last;
  }

  /** What the subject has said of this transfer, from its answer number `since` on. */
  answers(since = 0): Answer[] {
    return this.heard.slice(since);
  }

  /** Sends the segments, and waits for each answer that is due. */
  async send(list: string, outlet?: Outlet): Promise<void> {
    const { last, type, sent } = this;
    let unanswered = 0;
    let answering = true;
    for (const { number, poll } of parseSegmentList(list)) {
      if (number > last) throw new CannotJudge(`the transfer has no segment ${number}`);
      const completes = !sent.has(number) && sent.add(number).size === last && type === 'data';
      const polls: boolean = poll || (answering && ++unanswered > BURST);
      const body: SegmentBody = { ...this.segment(number), pollFinal: Number(polls) };
      if (polls)
        [answering, unanswered] = [await this.ask(body, (each) => isAck(each) && each.pollFinal === 1, outlet), 0];
      else if (completes)
        await this.ask(body, (each) => each.type === 'complete-ack' || (each.number ?? 0) > last, outlet);
      else this.transmit(body, outlet);
    }
  }

  /** A data segment of this transfer. A number that it does not have gets the data of the first. */
  segment(number: number): SegmentBody {
    const { data, last, type } = this;
    const size = Math.max(this.options.size ?? 0, Math.ceil(data.length / last));
    const start = number >= 1 && number <= last ? (number - 1) * size : 0;
    return { type, pollFinal: 0, number, last, data: data.subarray(start, start + size) };
  }

  async requestAck(fields: Partial<SegmentBody> = {}): Promise<void> {
    await this.ask({ type: 'ack-request', pollFinal: 1, number: Math.max(1, ...this.sent), ...fields }, isAck);
  }

  async abort(pollFinal = 1): Promise<void> {
    this.sent.clear();
    await this.ask({ type: 'abort-request', pollFinal }, ({ type }) => type === 'abort-confirm');
  }

  /** Leaves the receiver with nothing unfinished. */
  abandon(): void {
    if (!this.complete && !this.options.leftOpen) this.transmit({ type: 'abort-request', pollFinal: 0 });
  }

  /** @param length cuts the PDU short. */
  transmit(body: SegmentBody, outlet = this.outlet, length?: number): void {
    // The ports inside name the application layer, even where the UDP ports have been moved.
    const { sourcePort = APPLICATION_PORT, destinationPort = APPLICATION_PORT } = this.options;
    const octets = encodeSegment({ sourcePort, destinationPort, serial: this.serial, ...body });
    this.latest = { answers: this.heard.length, time: this.peer.testbed.host.wallClock() };
    outlet.send(this.target, octets.subarray(0, length));
  }

  private ask(body: SegmentBody, isAnswer: (answer: Segment) => boolean, outlet?: Outlet): Promise<boolean> {
    this.transmit(body, outlet);
    const { answers: since } = this.latest;
    return this.peer.wait(() => this.answers(since).some(isAnswer), this.patience);
  }
}
