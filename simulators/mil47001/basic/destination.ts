// All transfers that come to a station in S/R Basic, and its answers to PDUs that belong to none.
import type { Endpoint } from '../../../src/core/datagram.js';
import type { Host } from '../../../src/core/host.js';
import { isData, type Segment } from '../../../src/suites/mil47001/segments.js';
import type { SegmentBody } from '../outgoing-transfer.js';
import type { StationSettings } from '../settings.js';
import { ABORT, Incoming } from './incoming.js';

/** Transfers that are remembered, with those that have ended. */
const REMEMBERED = 4096;

export class Destination {
  /** By source address and serial number; the oldest first. */
  private readonly transfers = new Map<string, Incoming>();
  private readonly active = new Set<Incoming>();

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly deliver: (data: Buffer, from: Endpoint, port: number) => void,
  ) {}

  receive(segment: Segment, from: Endpoint, reply: (body: SegmentBody) => void): void {
    const { host, settings, transfers } = this;
    const { type, number = 0, last = 0 } = segment;
    const key = `${from.address} ${segment.serial}`;
    const known = transfers.get(key);
    const forgotten = known?.status !== 'active' && host.now() - (known?.lastHeard ?? 0) > settings.retention;
    let transfer = forgotten ? undefined : known;
    if (type === 'abort-request') transfer?.end('aborted');
    else if (type === 'ack-request') {
      if (transfer) transfer.takeRequest();
      else reply({ type: 'partial-ack', pollFinal: 1, number: 1 });
    } else if (isData(segment) && number >= 1 && number <= last) {
      if (!transfer && number === 1) {
        transfer = new Incoming(host, settings, segment, reply, (data) =>
          this.deliver(data, from, segment.destinationPort),
        );
        this.remember(key, transfer);
      }
      if (transfer) transfer.takeData(segment);
      else if (segment.pollFinal) reply(ABORT);
      this.makeRoom();
    }
  }

  private remember(key: string, transfer: Incoming): void {
    const { transfers } = this;
    transfers.delete(key);
    transfers.set(key, transfer);
    this.active.add(transfer);
    for (const [oldest, each] of transfers) {
      if (transfers.size <= REMEMBERED) break;
      each.abort();
      transfers.delete(oldest);
    }
  }

  /** Aborts the oldest unfinished transfers while there are too many, or they hold too much. */
  private makeRoom(): void {
    const { active, settings } = this;
    let [count, octets] = [0, 0];
    for (const each of [...active].reverse()) {
      if (each.status === 'active' && (++count > settings.heldTransfers || (octets += each.held) > settings.heldOctets))
        each.abort();
      if (each.status !== 'active') active.delete(each);
    }
  }
}
