// The segmentation layer of revision D change 1, S/R Basic (its C.3.5): all transfers of one station, in both directions.
import { type Endpoint, isBroadcastOrMulticast } from '../../../src/core/datagram.js';
import type { Host } from '../../../src/core/host.js';
import type { Segment } from '../../../src/suites/mil47001/segments.js';
import type { SegmentBody, TransferEnding } from '../outgoing-transfer.js';
import type { Segmentation, SendOptions, Surroundings } from '../segmentation.js';
import type { StationSettings } from '../settings.js';
import { Destination } from './destination.js';
import { ABORT } from './incoming.js';
import { Outgoing } from './outgoing.js';

export class BasicSegmentation implements Segmentation {
  /** By destination address and serial number. */
  private readonly outgoing = new Map<string, Outgoing>();
  private readonly destination: Destination;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly around: Surroundings,
  ) {
    this.destination = new Destination(host, settings, (data, from, port) => around.deliver(data, from, port));
  }

  send(data: Buffer, to: Endpoint, options: SendOptions, onEnd: (ending: TransferEnding) => void): void {
    const { host, settings, around, outgoing } = this;
    const header = { sourcePort: settings.applicationPort, destinationPort: to.port, serial: around.nextSerial() };
    const key = `${to.address} ${header.serial}`;
    const toGroup = isBroadcastOrMulticast(to.address);
    const transfer = new Outgoing(host, settings, {
      data,
      toGroup,
      type: toGroup || options.routine ? 'unacknowledged-data' : 'data',
      transmit: (body) => around.transmit(to.address, { ...header, ...body }, options.trafficClass),
      onEnd(ending) {
        outgoing.delete(key);
        onEnd(ending);
      },
    });
    outgoing.set(key, transfer);
  }

  receive(segment: Segment, source: Endpoint): void {
    const { type, serial, sourcePort: destinationPort, destinationPort: sourcePort } = segment;
    const reply = (body: SegmentBody): void =>
      this.around.transmit(source.address, { sourcePort, destinationPort, serial, ...body });
    if (type === 'abort-request' && segment.pollFinal) reply({ type: 'abort-confirm', pollFinal: 1 });
    // An Abort Request does not say whose serial number it has, so it ends a transfer in either direction.
    const own = this.outgoing.get(`${source.address} ${serial}`);
    if (own) own.receive(segment);
    else if (type === 'partial-ack') reply(ABORT);
    this.destination.receive(segment, source, reply);
  }
}
