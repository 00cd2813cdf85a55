// A transfer to a receiver of revision D, in which the scenario decides every PDU.
import { CannotJudge } from '../../../src/core/errors.js';
import type { Micros } from '../../../src/core/units.js';
import { APPLICATION_PORT } from '../../../src/suites/mil47001/codes.js';
import { encodeSegment, isAck, isData, type Segment } from '../../../src/suites/mil47001/segments.js';
import type { SegmentBody } from '../outgoing-transfer.js';
import type { ScriptedStation } from '../scripted-station.js';
import type { Answer, Outlet } from '../scripted-transfer.js';

export interface Shape {
  type: 'data' | 'unacknowledged-data';
  /** Of a segment. */
  size: number;
  /** It comes from another UDP port than 1624, and has another Source Port than 1581. */
  ownPorts: boolean;
  /** In place of the socket of our station. */
  outlet?: Outlet;
}

const MOVE = /^(?:(\d{1,5})(?:-(\d{1,5}))?(P?)(?: (short|long))?|(request|padded request|abort|abortP))$/;
/** As in Table C-IX. */
const OWN_SOURCE_PORT = 5000;

export class ScriptedOriginator {
  readonly last: number;
  /** The segments that have been sent. */
  readonly sent = new Set<number>();
  /** The script has given the receiver a reason to abort. */
  provoked = false;
  /** A request had no answer in time. */
  unanswered = false;
  /** When the latest PDU was sent, by the clock of the tap. */
  lastSent: Micros = 0;
  /** What the subject has said of this transfer. */
  readonly answers: Answer[] = [];
  private readonly transmit: (body: SegmentBody) => void;

  /** @param times are how long an answer that is due is waited for, and how long a PDU without one takes to be read. */
  constructor(
    private readonly peer: ScriptedStation,
    readonly serial: number,
    private readonly data: Buffer,
    private readonly shape: Shape,
    private readonly times: { patience: Micros; slack: Micros },
  ) {
    const { testbed, station, subject, rewrite } = peer;
    this.last = Math.ceil(data.length / shape.size);
    const socket =
      shape.outlet ?? (shape.ownPorts ? testbed.host.bind(0, () => undefined) : station.transport.sockets.segmentation);
    const to = { address: subject.address, port: station.settings.segmentationPort };
    const ports = {
      sourcePort: shape.ownPorts ? OWN_SOURCE_PORT : APPLICATION_PORT,
      destinationPort: APPLICATION_PORT,
    };
    this.transmit = (body) => {
      this.lastSent = testbed.host.wallClock();
      socket.send(to, encodeSegment({ ...ports, serial, ...body }));
    };
    testbed.tap((packet, outbound) => {
      const segment = outbound || peer.flooded ? undefined : rewrite.segmentOf(packet);
      if (segment?.serial !== serial || packet.destination.address !== socket.local.address) return;
      if (!isData(segment) && segment.type !== 'ack-request')
        this.answers.push({ ...segment, frame: packet.frame, time: packet.time });
    });
    // Our station does not know this transfer, and would answer its acknowledgments with an abort.
    testbed.inbound.addRule(rewrite.segments((each) => (each.serial === serial && isAck(each) ? 'drop' : undefined)));
  }

  get complete(): boolean {
    return this.sent.size === this.last;
  }

  get abort(): Answer | undefined {
    return this.answers.find(({ type }) => type === 'abort-request');
  }

  /** Leaves a real receiver with nothing unfinished. */
  abandon(): void {
    if (!this.complete) this.transmit({ type: 'abort-request', pollFinal: 0 });
  }

  /** @param list is like "1P, 2-4, 5 short, request, abortP", where P sets the poll bit. */
  async play(list: string): Promise<void> {
    for (const word of list.split(',')) {
      const [, from, to = from, poll, length, other] = MOVE.exec(word.trim()) ?? [];
      if (other) await this.playControl(other);
      else if (from === undefined || Number(from) < 1 || Number(to) > this.last || Number(from) > Number(to))
        throw new CannotJudge(
          `"${word.trim()}" is not like 1P, 2-4, 2 short, 2 long, request, abort or abortP, in a transfer of ${this.last}`,
        );
      for (let number = Number(from); number <= Number(to); number++)
        await this.playData(number, poll === 'P' && number === Number(to), length);
    }
  }

  private async playControl(word: string): Promise<void> {
    if (word.endsWith('request')) {
      const last = word === 'request' ? 0 : 0xffff;
      await this.ask({ type: 'ack-request', pollFinal: 1, number: Math.max(1, ...this.sent), last }, isAck);
      return;
    }
    this.provoked = true;
    if (word === 'abortP')
      await this.ask({ type: 'abort-request', pollFinal: 1 }, ({ type }) => type === 'abort-confirm');
    else this.transmit({ type: 'abort-request', pollFinal: 0 });
    await this.peer.pause(this.times.slack);
  }

  private async playData(number: number, poll: boolean, length: string | undefined): Promise<void> {
    const { sent, last } = this;
    const { type, size } = this.shape;
    const data = this.data.subarray((number - 1) * size, number * size + (length === 'long' ? 1 : length ? -1 : 0));
    const body = { type, pollFinal: Number(poll), number, last, data };
    const early = number > 1 && !sent.has(1);
    const completes = !early && !sent.has(number) && sent.add(number).size === last && !this.provoked;
    this.provoked ||= early || length !== undefined;
    if (length) {
      // A longer wait would let the receiver's timer abort the transfer, whatever it makes of this segment.
      this.transmit(body);
      await this.peer.wait(() => this.abort !== undefined, this.times.slack);
    } else if (completes && (poll || type === 'data')) await this.ask(body, (answer) => answer.type === 'complete-ack');
    else if (poll) await this.ask(body, (answer) => isAck(answer) && answer.pollFinal === 1);
    else this.transmit(body);
  }

  /** An Abort Request answers anything. */
  private async ask(body: SegmentBody, isAnswer: (answer: Segment) => boolean): Promise<void> {
    const since = this.answers.length;
    const ends = ({ type }: Segment): boolean => type === 'abort-request' && body.type !== type;
    this.transmit(body);
    const answered = (): boolean => this.answers.slice(since).some((segment) => isAnswer(segment) || ends(segment));
    if (!(await this.peer.wait(answered, this.times.patience))) this.unanswered = true;
  }
}
