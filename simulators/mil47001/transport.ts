// A station's two sockets. Data goes as one datagram if it is small enough, and otherwise in segments (C.1.1).
import type { Datagram, Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { DatagramSocket, Host } from '../../src/core/host.js';
import { MILLISECOND } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import { decodeSegment, encodeSegment, type Segment } from '../../src/suites/mil47001/segments.js';
import { OutgoingTransfer, type SegmentBody, type TransferEnding } from './outgoing-transfer.js';
import { Reassembler } from './reassembler.js';
import type { StationSettings } from './settings.js';

const MOST_SEGMENTS = 0xffff;

export interface SendOptions {
  /** `always` segments small data too, to have it acknowledged. */
  segmentAck: 'when-segmented' | 'always' | 'never';
  /** The type-of-service octet of RFC 791. */
  trafficClass: number;
}

export class Transport {
  readonly sockets: Record<'application' | 'segmentation', DatagramSocket>;
  private readonly outgoing = new Map<string, OutgoingTransfer>();
  private readonly reassembler: Reassembler;
  private serial: number;

  /** @param deliver gets the address and the port at which a reply is expected. */
  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    deliver: (data: Buffer, from: Endpoint) => void,
  ) {
    // From the clock, so that a station that starts anew does not use the numbers of its last run.
    this.serial = Math.floor(host.wallClock() / (20 * MILLISECOND));
    this.reassembler = new Reassembler(
      host,
      settings,
      (to, request, body) => this.reply(to, request, body),
      (data, { address }, port) => {
        if (port === APPLICATION_PORT || port === settings.applicationPort)
          deliver(data, { address, port: settings.applicationPort });
      },
    );
    this.sockets = {
      application: host.bind(settings.applicationPort, ({ data, source }) => deliver(data, source)),
      segmentation: host.bind(settings.segmentationPort, (datagram) => this.receive(datagram)),
    };
  }

  nextSerial(): number {
    return this.serial++ & 0xffff;
  }

  send(
    data: Buffer,
    to: Endpoint,
    { segmentAck, trafficClass }: SendOptions,
    onEnd: (ending: TransferEnding) => void,
  ): void {
    const { host, settings, sockets } = this;
    if (data.length > settings.segmentSize * MOST_SEGMENTS)
      throw new CannotJudge(`${data.length} octets need more than ${MOST_SEGMENTS} segments.`);
    if (data.length <= settings.segmentSize && segmentAck !== 'always') {
      sockets.application.mark(trafficClass);
      sockets.application.send(to, data);
      onEnd('sent');
      return;
    }
    const serial = this.nextSerial();
    const key = `${to.address} ${serial}`;
    const transmit = (body: SegmentBody): void => {
      sockets.segmentation.mark(trafficClass);
      this.transmit(to.address, { sourcePort: settings.applicationPort, destinationPort: to.port, serial, ...body });
    };
    const transfer = new OutgoingTransfer(host, settings, data, segmentAck !== 'never', transmit, (ending) => {
      this.outgoing.delete(key);
      onEnd(ending);
    });
    this.outgoing.set(key, transfer);
  }

  transmit(address: string, segment: Segment): void {
    this.sockets.segmentation.send({ address, port: this.settings.segmentationPort }, encodeSegment(segment));
  }

  private reply(to: Endpoint, { sourcePort, destinationPort, serial }: Segment, body: SegmentBody): void {
    this.transmit(to.address, { sourcePort: destinationPort, destinationPort: sourcePort, serial, ...body });
  }

  private receive({ data, source }: Datagram): void {
    const segment = decodeSegment(data);
    if (typeof segment === 'string') return;
    const own = this.outgoing.get(`${source.address} ${segment.serial}`);
    if (segment.type === 'abort-request')
      this.reply(source, segment, { type: 'abort-confirm', pollFinal: segment.pollFinal });
    // An Abort Request does not say whose serial number it has, so it ends a transfer in either direction.
    own?.receive(segment);
    this.reassembler.receive(segment, source);
  }
}
