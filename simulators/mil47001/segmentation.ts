// The segmentation layer of revisions B and C (Appendix C): all transfers of one station, in both directions.
import type { Endpoint } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import type { Segment } from '../../src/suites/mil47001/segments.js';
import { OutgoingTransfer, type SegmentBody, type TransferEnding } from './outgoing-transfer.js';
import { Reassembler } from './reassembler.js';
import type { StationSettings } from './settings.js';

export interface SendOptions {
  /** `always` segments small data too, to have it acknowledged. */
  segmentAck: 'when-segmented' | 'always' | 'never';
  /** The type-of-service octet of RFC 791. */
  trafficClass: number;
  /** The data is a message of the lowest precedence. */
  routine?: boolean;
}

/** What a segmentation layer has below and above it. */
export interface Surroundings {
  nextSerial(): number;
  transmit(address: string, segment: Segment, trafficClass?: number): void;
  /** @param port is the Destination Port in the segments. */
  deliver(data: Buffer, from: Endpoint, port: number): void;
}

export interface Segmentation {
  send(data: Buffer, to: Endpoint, options: SendOptions, onEnd: (ending: TransferEnding) => void): void;
  receive(segment: Segment, source: Endpoint): void;
}

export class SegmentationOfB implements Segmentation {
  private readonly outgoing = new Map<string, OutgoingTransfer>();
  private readonly reassembler: Reassembler;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly around: Surroundings,
  ) {
    this.reassembler = new Reassembler(
      host,
      settings,
      (to, request, body) => this.reply(to, request, body),
      (data, from, port) => around.deliver(data, from, port),
    );
  }

  send(data: Buffer, to: Endpoint, options: SendOptions, onEnd: (ending: TransferEnding) => void): void {
    const { host, settings, around } = this;
    const serial = around.nextSerial();
    const key = `${to.address} ${serial}`;
    const ports = { sourcePort: settings.applicationPort, destinationPort: to.port };
    const transmit = (body: SegmentBody): void =>
      around.transmit(to.address, { ...ports, serial, ...body }, options.trafficClass);
    const transfer = new OutgoingTransfer(host, settings, data, options.segmentAck !== 'never', transmit, (ending) => {
      this.outgoing.delete(key);
      onEnd(ending);
    });
    this.outgoing.set(key, transfer);
  }

  receive(segment: Segment, source: Endpoint): void {
    const own = this.outgoing.get(`${source.address} ${segment.serial}`);
    if (segment.type === 'abort-request')
      this.reply(source, segment, { type: 'abort-confirm', pollFinal: segment.pollFinal });
    // An Abort Request does not say whose serial number it has, so it ends a transfer in either direction.
    own?.receive(segment);
    this.reassembler.receive(segment, source);
  }

  private reply(to: Endpoint, { sourcePort, destinationPort, serial }: Segment, body: SegmentBody): void {
    this.around.transmit(to.address, { sourcePort: destinationPort, destinationPort: sourcePort, serial, ...body });
  }
}
