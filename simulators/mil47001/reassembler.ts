// The receiver's side of all segmented transfers (C.3.5).
import type { Endpoint } from '../../src/core/datagram.js';
import type { Host, Timer } from '../../src/core/host.js';
import type { Micros } from '../../src/core/units.js';
import { isData, LONGEST_BIT_MAP, type Segment } from '../../src/suites/mil47001/segments.js';
import type { SegmentBody } from './outgoing-transfer.js';
import type { StationSettings } from './settings.js';

/** Finished transfers that are remembered, so that a late copy is not delivered again. */
const FINISHED_LIMIT = 16_384;
/** What it costs to hold a segment, beside its data. */
const BOOKKEEPING = 128;

interface Incoming {
  from: Endpoint;
  /** The latest data segment, without its data: a reply takes its ports from it. */
  header: Segment;
  pieces: Map<number, Buffer>;
  octets: number;
  lastHeard: Micros;
  timer: Timer;
}

export class Reassembler {
  /** By source address and serial number; the one that has been quiet for longest comes first. */
  private readonly open = new Map<string, Incoming>();
  private readonly finished = new Map<string, Micros>();
  private held = 0;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly reply: (to: Endpoint, request: Segment, body: SegmentBody) => void,
    private readonly deliver: (data: Buffer, from: Endpoint, port: number) => void,
  ) {}

  receive(segment: Segment, from: Endpoint): void {
    const key = `${from.address} ${segment.serial}`;
    const { type, pollFinal } = segment;
    if (type === 'abort-request') {
      this.drop(key);
      return;
    }
    const now = this.host.now();
    let complete = now - (this.finished.get(key) ?? -Infinity) < this.settings.retention;
    let completing = false;
    if (complete) this.remember(key);
    else if (isData(segment)) {
      completing = this.store(key, segment, from);
      complete = completing;
      if (!complete && !this.open.has(key)) return;
    } else if (type !== 'ack-request') return;
    if (type === 'ack-request' || (isData(segment) && pollFinal) || (completing && type === 'data')) {
      this.reply(
        from,
        segment,
        complete ? { type: 'complete-ack', pollFinal } : { ...this.statusOf(this.open.get(key)), pollFinal },
      );
    }
  }

  /** Returns whether the segment completes its transfer. */
  private store(key: string, { data = Buffer.alloc(0), ...header }: Segment, from: Endpoint): boolean {
    const { host, settings, open } = this;
    const { number = 0, last = 0 } = header;
    const known = open.get(key);
    if (number === 0 || number > last || (known && known.header.last !== last)) return false;
    const transfer = known ?? {
      from,
      header,
      pieces: new Map<number, Buffer>(),
      octets: 0,
      lastHeard: 0,
      timer: host.timer(() => this.expire(key)),
    };
    open.delete(key);
    open.set(key, Object.assign(transfer, { from, header, lastHeard: host.now() }));
    transfer.timer.at(host.now() + settings.accumulationTimeout);
    if (!transfer.pieces.has(number)) {
      transfer.pieces.set(number, Buffer.from(data));
      transfer.octets += data.length + BOOKKEEPING;
      this.held += data.length + BOOKKEEPING;
    }
    if (transfer.pieces.size === last) {
      this.drop(key);
      this.remember(key);
      // After the acknowledgment, which the caller is about to send.
      const whole = Buffer.concat([...transfer.pieces].sort(([a], [b]) => a - b).map(([, piece]) => piece));
      host.timer(() => this.deliver(whole, from, header.destinationPort)).at(host.now());
      return true;
    }
    for (const oldest of open.keys()) {
      if (open.size <= settings.heldTransfers && this.held <= settings.heldOctets) break;
      this.abort(oldest);
    }
    return false;
  }

  private statusOf(transfer: Incoming | undefined): Omit<SegmentBody, 'pollFinal'> {
    let start = 1;
    while (transfer?.pieces.has(start)) start++;
    const span = Math.min(LONGEST_BIT_MAP, (transfer?.header.last ?? 0) - start + 1);
    const bits = Array.from({ length: Math.max(span, 0) }, (_, index) =>
      Number(transfer?.pieces.has(start + index)),
    ).join('');
    return { type: 'partial-ack', number: start, bitMap: bits.slice(0, bits.lastIndexOf('1') + 1) || '0' };
  }

  /** Fires once when the accumulation timer expires, and again when the transfer has been quiet for too long. */
  private expire(key: string): void {
    const transfer = this.open.get(key);
    if (!transfer) return;
    const end = transfer.lastHeard + this.settings.retention;
    if (this.host.now() >= end) {
      this.abort(key);
      return;
    }
    if (transfer.header.type === 'data')
      this.reply(transfer.from, transfer.header, { ...this.statusOf(transfer), pollFinal: 0 });
    transfer.timer.at(end);
  }

  private abort(key: string): void {
    const transfer = this.open.get(key);
    if (transfer?.header.type === 'data')
      this.reply(transfer.from, transfer.header, { type: 'abort-request', pollFinal: 1 });
    this.drop(key);
  }

  private drop(key: string): void {
    const transfer = this.open.get(key);
    transfer?.timer.cancel();
    this.held -= transfer?.octets ?? 0;
    this.open.delete(key);
  }

  private remember(key: string): void {
    const { finished } = this;
    finished.delete(key);
    finished.set(key, this.host.now());
    const [oldest = key] = finished.keys();
    if (finished.size > FINISHED_LIMIT) finished.delete(oldest);
  }
}
