// The originator's side of one segmented transfer (C.3.4).
//
// It goes in rounds: all that is missing is sent, the last segment polls, and the answer says what the next round is.
import type { Host, Timer } from '../../src/core/host.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { acknowledges, DATA_HEADER_SIZE, LONGEST_BIT_MAP, type Segment } from '../../src/suites/mil47001/segments.js';
import type { StationSettings } from './settings.js';

/** `sent`: all went out, and no acknowledgment was asked for. */
export type TransferEnding = 'acknowledged' | 'sent' | 'unanswered' | 'aborted by the receiver';

/** The fields that differ between the PDUs of one transfer. */
export type SegmentBody = Omit<Segment, 'sourcePort' | 'destinationPort' | 'serial'>;

/** IPv6 and UDP, the most that a segment has in front of it. */
const LOWER_HEADERS = 48;

export class OutgoingTransfer {
  private readonly last: number;
  /** What is left of this round. */
  private round: number[];
  private highestSent = 0;
  private mostAcknowledged = 0;
  private tries = 0;
  private readonly timer: Timer;
  private due: Micros;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly data: Buffer,
    private readonly acknowledged: boolean,
    private readonly transmit: (body: SegmentBody) => void,
    private readonly onEnd: (ending: TransferEnding) => void,
  ) {
    this.last = Math.max(1, Math.ceil(data.length / settings.segmentSize));
    this.round = Array.from({ length: this.last }, (_, index) => this.last - index);
    this.timer = host.timer(() => this.act());
    this.timer.at((this.due = host.now()));
  }

  receive(segment: Segment): void {
    if (segment.type === 'abort-request') this.end('aborted by the receiver');
    else if (segment.type === 'complete-ack') this.end('acknowledged');
    // An answer in the middle of a round does not know of the segments that are on their way.
    else if (segment.type === 'partial-ack' && this.acknowledged && this.round.length === 0) this.startRound(segment);
  }

  private startRound(ack: Segment): void {
    const missing = Array.from({ length: this.last }, (_, index) => this.last - index).filter(
      (number) => !acknowledges(ack, number),
    );
    if (missing.length === 0) {
      this.end('acknowledged');
      return;
    }
    const progress = this.last - missing.length > this.mostAcknowledged;
    this.mostAcknowledged = Math.max(this.mostAcknowledged, this.last - missing.length);
    if (progress) this.tries = 0;
    else if (!this.mayTryAgain()) return;
    // A bit map of the greatest length says nothing of the segments beyond it.
    this.round = missing.filter((number) => number < (ack.number ?? 1) + LONGEST_BIT_MAP);
    this.timer.at((this.due = this.host.now()));
  }

  private act(): void {
    const { settings, last, host } = this;
    const number = this.round.pop();
    if (number === undefined) {
      if (!this.acknowledged) this.end('sent');
      else if (this.mayTryAgain()) {
        this.transmit({ type: 'ack-request', pollFinal: 1, number: this.highestSent });
        this.timer.at(host.now() + settings.ackTimeout);
      }
      return;
    }
    const data = this.data.subarray((number - 1) * settings.segmentSize, number * settings.segmentSize);
    const closing = this.round.length === 0;
    this.highestSent = Math.max(this.highestSent, number);
    this.transmit({
      type: this.acknowledged ? 'data' : 'unacknowledged-data',
      pollFinal: Number(closing && this.acknowledged),
      number,
      last,
      data,
    });
    this.due =
      Math.max(this.due, host.now() - SECOND / 100) +
      ((data.length + DATA_HEADER_SIZE + LOWER_HEADERS) * 8 * SECOND) / settings.pace;
    this.timer.at(closing ? this.due + settings.ackTimeout : this.due);
  }

  private mayTryAgain(): boolean {
    if (this.tries++ < this.settings.ackRequests) return true;
    this.transmit({ type: 'abort-request', pollFinal: 1 });
    this.end('unanswered');
    return false;
  }

  private end(ending: TransferEnding): void {
    this.timer.cancel();
    this.onEnd(ending);
  }
}
