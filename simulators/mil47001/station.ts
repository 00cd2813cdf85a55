import type { Endpoint } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { among, type Header } from '../../src/suites/mil47001/header.js';
import { Originator } from './originator.js';
import { type Received, Recipient } from './recipient.js';
import { STATION_DEFAULTS, type StationSettings } from './settings.js';
import { Transport } from './transport.js';
import { reasonToRefuse, validate } from './validation.js';

export type StationChoices = Partial<StationSettings> & Pick<StationSettings, 'identity'>;

/** The parts of the reference station that a seeded defect can swap. */
export const STATION_PARTS = { reasonToRefuse };

/** The reference station. It originates and receives, over both layers. */
export class Station {
  /** Gets each new and sound message. */
  onMessage: (message: Received, from: Endpoint) => void = () => undefined;
  /** Gets all data that the transport delivers, before the application layer does. */
  onData: (data: Buffer) => void = () => undefined;
  readonly settings: StationSettings;
  readonly transport: Transport;
  readonly originator: Originator;
  private readonly recipient: Recipient;

  constructor(
    host: Host,
    choices: StationChoices,
    private readonly parts = STATION_PARTS,
  ) {
    this.settings = { ...STATION_DEFAULTS, ...choices };
    this.transport = new Transport(host, this.settings, (data, from) => this.receive(data, from));
    this.originator = new Originator(host, this.settings, this.transport);
    this.recipient = new Recipient(host, this.settings);
  }

  private receive(data: Buffer, from: Endpoint): void {
    this.onData(data);
    const validation = validate(data);
    if (!validation.pdu) return;
    const { header } = validation.pdu;
    const refusal = this.parts.reasonToRefuse(validation);
    if (refusal === undefined && among(header.recipients, this.settings.identity)) {
      for (const { response } of header.messages) if (response) this.originator.acknowledge(header, response);
    }
    const answer = (reply: Header): void => {
      const octets = encodeApplicationPdu({ header: reply, userData: Buffer.alloc(0) });
      this.transport.send(octets, from, { segmentAck: 'when-segmented', trafficClass: 0 }, () => undefined);
    };
    for (const message of this.recipient.receive(header, validation.bodies, refusal, answer))
      this.onMessage(message, from);
  }
}
