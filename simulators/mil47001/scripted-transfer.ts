// A transfer to the subject in which the scenario decides every PDU.
import { CannotJudge } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import { acknowledges, isAck, type Segment } from '../../src/suites/mil47001/segments.js';
import type { SegmentBody } from './outgoing-transfer.js';
import type { ScriptedStation } from './scripted-station.js';

/** Reads a list such as "1, 2, 4P", where P sets the poll bit. */
export function parseSegmentList(list: string): { number: number; poll: boolean }[] {
  if (!/^[1-9]\d{0,3}P?(, ?[1-9]\d{0,3}P?)*$/.test(list))
    throw new CannotJudge('write the segments like "1, 2, 4P", where P sets the poll bit');
  return list.split(',').map((word) => ({ number: parseInt(word, 10), poll: word.endsWith('P') }));
}

export class ScriptedTransfer {
  readonly serial: number;
  /** Since the latest abort. */
  readonly sent = new Set<number>();

  /** @param patience is how long an answer that is due is waited for. */
  constructor(
    private readonly peer: ScriptedStation,
    private readonly data: Buffer,
    readonly last: number,
    private readonly type: 'data' | 'unacknowledged-data',
    private readonly patience: Micros,
  ) {
    this.serial = peer.station.transport.nextSerial();
  }

  get complete(): boolean {
    return this.sent.size === this.last;
  }

  /** What the subject has said of this transfer. */
  answers(since = 0): ReturnType<ScriptedStation['segments']> {
    return this.peer.segments(since).filter(({ serial }) => serial === this.serial);
  }

  async send(list: string): Promise<void> {
    const { last, type, sent } = this;
    const size = Math.ceil(this.data.length / last);
    for (const { number, poll } of parseSegmentList(list)) {
      if (number > last) throw new CannotJudge(`the transfer has no segment ${number}`);
      const completes = !sent.has(number) && sent.add(number).size === last && type === 'data';
      const body = {
        type,
        pollFinal: Number(poll),
        number,
        last,
        data: this.data.subarray((number - 1) * size, number * size),
      };
      if (poll) await this.ask(body, (answer) => isAck(answer) && answer.pollFinal === 1);
      else if (completes)
        await this.ask(
          body,
          (answer) =>
            answer.type === 'complete-ack' || (isAck(answer) && acknowledges({ ...answer, bitMap: '' }, last)),
        );
      else this.peer.inject(this.serial, body);
    }
  }

  async requestAck(): Promise<void> {
    await this.ask({ type: 'ack-request', pollFinal: 1, number: Math.max(1, ...this.sent) }, isAck);
  }

  async abort(): Promise<void> {
    this.sent.clear();
    await this.ask({ type: 'abort-request', pollFinal: 1 }, ({ type }) => type === 'abort-confirm');
  }

  private async ask(body: SegmentBody, isAnswer: (answer: Segment) => boolean): Promise<void> {
    const since = this.peer.heard.length;
    this.peer.inject(this.serial, body);
    await this.peer.wait(() => this.answers(since).some(isAnswer), this.patience);
  }
}
