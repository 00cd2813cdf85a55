import type { Endpoint } from '../../src/core/datagram.js';
import type { Host } from '../../src/core/host.js';
import { DIALECTS, withHeaderSize } from '../../src/suites/mil47001/dialects.js';
import { encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import { among, type Header } from '../../src/suites/mil47001/header.js';
import { Originator } from './originator.js';
import { type Received, Recipient } from './recipient.js';
import { STATION_DEFAULTS, type StationSettings } from './settings.js';
import { type Carrier, Transport } from './transport.js';
import { reasonToRefuse, validate } from './validation.js';

export type StationChoices = Partial<StationSettings> & Pick<StationSettings, 'identity'>;

/** The parts of the reference station that a seeded defect can swap. */
export const STATION_PARTS = { reasonToRefuse };

/** The reference station. It originates and receives, over both layers. */
export class Station {
  /** Gets each new and sound message. */
  onMessage: (message: Received, from: Endpoint) => void = () => undefined;
  /** Gets all data that the transport delivers, before the application layer does. */
  onData: (data: Buffer, carrier: Carrier) => void = () => undefined;
  /** Sends each response. A scenario may change, withhold or multiply them. */
  respond = (reply: Header, send: (reply: Header) => void): void => send(reply);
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
    this.transport = new Transport(host, this.settings, (...arrival) => this.receive(...arrival));
    this.originator = new Originator(host, this.settings, this.transport);
    this.recipient = new Recipient(host, this.settings);
  }

  private receive(data: Buffer, from: Endpoint, carrier: Carrier): void {
    this.onData(data, carrier);
    const validation = validate(data);
    if (!validation.pdu) return;
    const { header } = validation.pdu;
    const refusal = this.parts.reasonToRefuse(validation);
    if (refusal === undefined && among(header.recipients, this.settings.identity)) {
      for (const { response } of header.messages) if (response) this.originator.acknowledge(header, response);
    }
    // Since revision C, a large message that came by a reliable transport is answered by one (5.7.4.8 of C).
    const large = carrier === 'segments' && data.length > this.settings.segmentSize;
    const back = carrier === 'stream' || (large && this.settings.revision !== 'B') ? carrier : 'datagram';
    const answer = (reply: Header): void => this.respond(reply, (header) => this.sendResponse(header, from, back));
    for (const message of this.recipient.receive(header, validation.bodies, refusal, answer))
      this.onMessage(message, from);
  }

  private sendResponse(reply: Header, to: Endpoint, carrier: Carrier): void {
    const { transport, settings } = this;
    const messages = reply.messages.map((message) => ({ ...message, size: 0 }));
    const userData = Buffer.alloc(0);
    const sized = carrier === 'stream' || messages.length > 1;
    const octets = encodeApplicationPdu(
      sized ? withHeaderSize({ header: { ...reply, messages }, userData }) : { header: reply, userData },
    );
    const routine = messages.every(({ precedence }) => precedence === DIALECTS[settings.revision].routine);
    const segmentAck = carrier === 'segments' ? 'always' : 'when-segmented';
    if (carrier === 'stream') transport.streams?.send(octets, to, () => undefined);
    else
      for (const port of this.portsFor(to))
        transport.sendOverUdp(octets, { ...to, port }, { segmentAck, trafficClass: 0, routine }, () => undefined);
  }

  /** 5.8.3.7 names the port of every PDU. Revision B only recommends it, so its originator may wait at either. */
  private portsFor(source: Endpoint): Set<number> {
    const { applicationPort, revision } = this.settings;
    return new Set(revision === 'B' ? [source.port, applicationPort] : [applicationPort]);
  }
}
