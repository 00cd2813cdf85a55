// A station's sockets. Over UDP, data goes as one datagram if it is small enough, and otherwise in segments (C.1.1).
import type { Datagram, Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { DatagramSocket, Host } from '../../src/core/host.js';
import { MILLISECOND } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import { decodeSegment, encodeSegment, type Segment } from '../../src/suites/mil47001/segments.js';
import { BasicSegmentation } from './basic/segmentation.js';
import type { TransferEnding } from './outgoing-transfer.js';
import { type Segmentation, SegmentationOfB, type SendOptions, type Surroundings } from './segmentation.js';
import type { StationSettings } from './settings.js';
import { Streams } from './streams.js';

const MOST_SEGMENTS = 0xffff;

/** How a PDU has come or is to go. */
export type Carrier = 'datagram' | 'segments' | 'stream';

export class Transport implements Surroundings {
  readonly sockets: Record<'application' | 'segmentation', DatagramSocket>;
  readonly streams: Streams | undefined;
  private readonly segmentation: Segmentation;
  private serial: number;

  /** @param onData gets the address and the port at which a reply is expected. */
  constructor(
    host: Host,
    private readonly settings: StationSettings,
    private readonly onData: (data: Buffer, from: Endpoint, carrier: Carrier) => void,
  ) {
    // From the clock, so that a station that starts anew does not use the numbers of its last run.
    this.serial = Math.floor(host.wallClock() / (20 * MILLISECOND));
    this.segmentation = new (settings.revision === 'D1' ? BasicSegmentation : SegmentationOfB)(host, settings, this);
    if (settings.transport === 'tcp')
      this.streams = new Streams(host, settings.applicationPort, (data, from) => onData(data, from, 'stream'));
    this.sockets = {
      application: host.bind(settings.applicationPort, ({ data, source }) => onData(data, source, 'datagram')),
      segmentation: host.bind(settings.segmentationPort, (datagram) => this.receive(datagram)),
    };
  }

  nextSerial(): number {
    return this.serial++ & 0xffff;
  }

  send(data: Buffer, to: Endpoint, options: SendOptions, onEnd: (ending: TransferEnding) => void): void {
    if (this.streams) this.streams.send(data, to, (sent) => onEnd(sent ? 'sent' : 'unanswered'));
    else this.sendOverUdp(data, to, options, onEnd);
  }

  sendOverUdp(data: Buffer, to: Endpoint, options: SendOptions, onEnd: (ending: TransferEnding) => void): void {
    const { settings, sockets } = this;
    if (data.length > settings.segmentSize * MOST_SEGMENTS)
      throw new CannotJudge(`${data.length} octets need more than ${MOST_SEGMENTS} segments.`);
    if (data.length > settings.segmentSize || options.segmentAck === 'always') {
      this.segmentation.send(data, to, options, onEnd);
      return;
    }
    sockets.application.mark(options.trafficClass);
    sockets.application.send(to, data);
    onEnd('sent');
  }

  transmit(address: string, segment: Segment, trafficClass?: number): void {
    const socket = this.sockets.segmentation;
    if (trafficClass !== undefined) socket.mark(trafficClass);
    socket.send({ address, port: this.settings.segmentationPort }, encodeSegment(segment));
  }

  deliver(data: Buffer, { address }: Endpoint, port: number): void {
    const { applicationPort } = this.settings;
    if (port === APPLICATION_PORT || port === applicationPort)
      this.onData(data, { address, port: applicationPort }, 'segments');
  }

  private receive({ data, source }: Datagram): void {
    const segment = decodeSegment(data);
    if (typeof segment !== 'string') this.segmentation.receive(segment, source);
  }
}
