// Our station, face to face with a subject. A step can send through it or past it, and read what the subject has sent.
import type { Testbed } from '../../src/core/testbed.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import { TCP_FLAG } from '../../src/core/stream.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import {
  type ApplicationPdu,
  decodeApplicationPdu,
  encodeApplicationPdu,
} from '../../src/suites/mil47001/header-codec.js';
import type { Layer } from '../../src/suites/mil47001/judge/context.js';
import type { StationSubject } from '../../src/suites/mil47001/profile.js';
import type { Segment } from '../../src/suites/mil47001/segments.js';
import { fileMessage, type MessageOrder } from './file-message.js';
import type { SegmentBody } from './outgoing-transfer.js';
import { Rewriter } from './rewriting.js';
import type { SendOptions } from './segmentation.js';
import type { StationSettings } from './settings.js';
import { Station } from './station.js';
import type { Carrier } from './transport.js';

export interface Heard {
  frame: number;
  time: Micros;
  segment?: Segment;
  /** An application PDU, however it came. One in segments or in a stream has an entry of its own, once it is whole. */
  pdu?: ApplicationPdu;
  /** Its first four bits, whether or not the rest can be read. */
  version?: number;
  carrier?: Carrier;
}

export const PLAIN: SendOptions = { segmentAck: 'when-segmented', trafficClass: 0, routine: true };

/** Far more than the longest scenario needs. */
const HEARD_LIMIT = 50_000;
const DELIVERED_LIMIT = 100;
/** PDUs that any station may send, and more for each that it is sent. */
const FLOOD = { base: 2000, perRequest: 20 };

export class ScriptedStation {
  readonly station: Station;
  readonly rewrite: Rewriter;
  /** All that the subject has sent, before the path could lose it. */
  readonly heard: Heard[] = [];
  /** All data that has reached our station in full. */
  readonly delivered: Buffer[] = [];
  /** When a packet last passed, in either direction. */
  lastTraffic: Micros;
  /** How many PDUs the subject may send beside the usual ones, for data of its own. */
  allowed = 0;
  /** Is called in place of any further wait, once the subject floods. */
  onFlood: () => void = () => undefined;
  /** The frame in which the subject first opened a connection. */
  connectedIn: number | undefined;
  private requests = 0;
  readonly testbed: Testbed;
  readonly subject: Endpoint;

  constructor(
    private readonly facing: { testbed: Testbed; endpoint: Endpoint; vantage: Vantage; settings: StationSubject },
    settings: Partial<StationSettings> = {},
  ) {
    const testbed = (this.testbed = facing.testbed);
    const { port: applicationPort } = (this.subject = facing.endpoint);
    const {
      segmentationPort,
      revision,
      transport,
      peerIdentity: identity,
      options: { segmentSize },
    } = facing.settings;
    const rewrite = (this.rewrite = new Rewriter(segmentationPort));
    this.station = new Station(testbed.host, {
      accumulationTimeout: SECOND,
      ...settings,
      applicationPort,
      segmentationPort,
      segmentSize,
      revision,
      transport,
      identity,
    });
    const { heard, delivered } = this;
    const whole = (data: Buffer, carrier: Carrier): Partial<Heard> => ({
      pdu: decodeApplicationPdu(data).pdu,
      version: (data[0] ?? 0) % 16,
      carrier,
    });
    this.station.onData = (data, carrier) => {
      if (delivered.length < DELIVERED_LIMIT) delivered.push(data);
      const latest = heard.at(-1);
      if (latest && carrier !== 'datagram' && !this.flooded)
        heard.push({ frame: latest.frame, time: latest.time, ...whole(data, carrier) });
    };
    this.lastTraffic = testbed.host.now();
    const note = (outbound: boolean, entry: () => Heard): void => {
      this.lastTraffic = testbed.host.now();
      if (this.flooded) return;
      if (outbound) this.requests++;
      else heard.push(entry());
    };
    testbed.tap((packet, outbound) =>
      note(outbound, () => {
        const { frame, time, data, source, destination } = packet;
        const segmented = [source.port, destination.port].includes(segmentationPort);
        return { frame, time, ...(segmented ? { segment: rewrite.segmentOf(packet) } : whole(data, 'datagram')) };
      }),
    );
    const own = this.station.transport.sockets.application.local.address;
    testbed.tapSegments(({ frame, time, source, length, flags }) => {
      if (flags === TCP_FLAG.syn && source.address !== own) this.connectedIn ??= frame;
      if (length > 0) note(source.address === own, () => ({ frame, time }));
    });
  }

  /** The subject has sent more than any scenario can explain. What an originator is sent, it has asked for itself. */
  get flooded(): boolean {
    const answers = this.facing.vantage.at === 'originator' ? 0 : FLOOD.perRequest * this.requests;
    return this.heard.length >= Math.min(HEARD_LIMIT, FLOOD.base + this.allowed + answers);
  }

  /** The segmentation PDUs that the subject has sent, from entry `since` of `heard` on. */
  segments(since = 0): (Segment & { frame: number })[] {
    return this.heard.slice(since).flatMap(({ segment, frame }) => (segment ? { ...segment, frame } : []));
  }

  /** Sends a segmentation PDU past our station, whatever the rules say. */
  inject(serial: number, body: SegmentBody): void {
    // The ports inside name the application layer, even where the UDP ports have been moved.
    this.station.transport.transmit(this.subject.address, {
      sourcePort: APPLICATION_PORT,
      destinationPort: APPLICATION_PORT,
      serial,
      ...body,
    });
  }

  async wait(done: () => boolean, limit: Micros): Promise<boolean> {
    await this.testbed.runUntil(() => this.flooded || done(), limit);
    if (this.flooded) this.onFlood();
    return done();
  }

  async pause(time: Micros): Promise<void> {
    await this.wait(() => false, time);
  }

  /** Whether a receiver says anything at all on one of these layers. It is given several things to answer. */
  async answersOn(layers: readonly Layer[]): Promise<boolean> {
    const {
      station: { originator, transport },
      facing,
      heard,
    } = this;
    const pduOf = (order: MessageOrder): Buffer =>
      encodeApplicationPdu(
        originator.compose({
          recipients: [facing.settings.identity],
          messages: [fileMessage(originator, Buffer.from('probe'), order)],
        }),
      );
    const since = heard.length;
    for (const link of [this.testbed.outbound, this.testbed.inbound])
      link.change({ loss: 0, rate: Infinity, delay: 0, jitter: 0 });
    const answered = (): boolean =>
      heard.slice(since).some(({ segment }) => layers.includes(segment ? 'segmentation' : 'application'));
    for (let attempt = 0; attempt < 3 && !answered(); attempt++) {
      if (layers.includes('application')) {
        for (const order of [{}, { age: 7200 * SECOND, perishAfter: 60 * SECOND }])
          transport.send(pduOf({ machineAck: true, ...order }), this.subject, PLAIN, () => undefined);
      }
      if (layers.includes('segmentation')) {
        const serial = transport.nextSerial();
        this.inject(serial, { type: 'data', pollFinal: 1, number: 1, last: 2, data: pduOf({}) });
        this.inject(serial, { type: 'ack-request', pollFinal: 1, number: 1 });
        this.inject(serial, { type: 'abort-request', pollFinal: 1 });
      }
      await this.wait(answered, 20 * facing.vantage.slack);
    }
    await this.pause(facing.vantage.slack);
    return answered();
  }
}
