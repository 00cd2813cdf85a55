// Our station, face to face with a subject. A step can send through it or past it, and read what the subject has sent.
import type { Testbed } from '../../src/core/testbed.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Vantage } from '../../src/core/judge.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Layer } from '../../src/suites/mil47001/judge/context.js';
import type { StationSubject } from '../../src/suites/mil47001/profile.js';
import type { Segment } from '../../src/suites/mil47001/segments.js';
import { fileMessage, type MessageOrder } from './file-message.js';
import type { SegmentBody } from './outgoing-transfer.js';
import { Rewriter } from './rewriting.js';
import type { StationSettings } from './settings.js';
import { Station } from './station.js';

export interface Heard {
  frame: number;
  time: Micros;
  segment?: Segment;
  pdu?: ApplicationPdu;
}

/** Far more than the longest scenario needs. */
const HEARD_LIMIT = 50_000;
const DELIVERED_LIMIT = 100;

export class ScriptedStation {
  readonly station: Station;
  readonly rewrite: Rewriter;
  /** All that the subject has sent, before the path could lose it. */
  readonly heard: Heard[] = [];
  /** All data that has reached our station in full. */
  readonly delivered: Buffer[] = [];
  /** When a packet last passed, in either direction. */
  lastTraffic: Micros;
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
      identity,
    });
    this.station.onData = (data) => this.delivered.length < DELIVERED_LIMIT && this.delivered.push(data);
    this.lastTraffic = testbed.host.now();
    testbed.tap((packet, outbound) => {
      this.lastTraffic = testbed.host.now();
      if (!outbound && !this.flooded)
        this.heard.push({
          frame: packet.frame,
          time: packet.time,
          segment: rewrite.segmentOf(packet),
          pdu: rewrite.applicationOf(packet),
        });
    });
  }

  /** The subject has sent more than `heard` keeps. */
  get flooded(): boolean {
    return this.heard.length >= HEARD_LIMIT;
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

  wait(done: () => boolean, limit: Micros): Promise<boolean> {
    return this.testbed.runUntil(done, limit);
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
          transport.sockets.application.send(this.subject, pduOf({ machineAck: true, ...order }));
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
