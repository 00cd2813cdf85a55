// Sends messages, matches their acknowledgments (5.7.5.3) and sends them again (5.7.5.4).
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Host, Timer } from '../../src/core/host.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { compress } from '../../src/suites/mil47001/bodies.js';
import { FORMAT, LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import { DIALECTS, withHeaderSize } from '../../src/suites/mil47001/dialects.js';
import { dtgAt, formatDtg, timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import { type ApplicationPdu, encodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import {
  type Address,
  among,
  type Dtg,
  type Handling,
  type Header,
  type Response,
} from '../../src/suites/mil47001/header.js';
import { serviceFor } from './quality-of-service.js';
import type { SendOptions } from './segmentation.js';
import type { StationSettings } from './settings.js';
import type { Transport } from './transport.js';

const EXTENSIONS = 4096;

/** What the application asks to have sent. Several messages go as one concatenated block. */
export interface Draft {
  /** Without any, it is a broadcast. */
  recipients?: Address[];
  information?: Address[];
  compression?: number;
  messages: (Partial<Handling> & { body: Buffer })[];
}

export interface Dispatch {
  segmentAck?: SendOptions['segmentAck'];
  /** 0 to 3. */
  retransmissions?: number;
  /** 5 to 600 seconds. */
  retransmitTimeout?: Micros;
}

/** The course of one block. Once it is `done`, `failure` says what the operator has to be told. */
export class Delivery {
  done = false;
  failure: string | undefined;
  readonly responses: Response[] = [];
}

interface Waiting {
  pdu: ApplicationPdu;
  delivery: Delivery;
  /** The DTGs of the messages that have had no acknowledgment yet. */
  open: Set<string>;
  timer: Timer;
}

/** A message that waits for its acknowledgment must not perish before the timer expires (5.7.5.4). */
function outlasting(message: Handling, timeout: Micros): Handling {
  const { originatorDtg, perishabilityDtg, ackRequest } = message;
  if (!ackRequest?.machine || !originatorDtg || !perishabilityDtg) return message;
  const earliest = timeOfDtg(originatorDtg) + timeout + SECOND;
  return { ...message, perishabilityDtg: dtgAt(Math.max(earliest, timeOfDtg(perishabilityDtg))) };
}

export class Originator {
  /** By the DTG of each message. Kept after the first answer, since an operator's may follow. */
  private readonly waiting = new Map<string, Waiting>();
  private lastStamp = 0;

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
    private readonly transport: Transport,
  ) {}

  /** The extension is the fraction of the second, so it is also unique across runs of the station. */
  stamp(): Dtg {
    const now = this.host.wallClock();
    this.lastStamp = Math.max(
      this.lastStamp + 1,
      Math.floor(now / SECOND) * EXTENSIONS + Math.floor(((now % SECOND) / SECOND) * EXTENSIONS),
    );
    return { ...dtgAt(Math.floor(this.lastStamp / EXTENSIONS) * SECOND), extension: this.lastStamp % EXTENSIONS };
  }

  compose({ messages, compression, ...addressees }: Draft): ApplicationPdu {
    const { version, routine } = DIALECTS[this.settings.revision];
    const bodies = messages.map(({ body }) => compress(body, compression));
    if (bodies.some(({ length }) => length > LARGEST_BLOCK))
      throw new CannotJudge(`a message has at most ${LARGEST_BLOCK} octets.`);
    const handlings = messages.map((message, index) => ({
      ...{ format: FORMAT.binaryFile, operation: 1, retransmit: 0, precedence: routine, classification: 0 },
      ...{
        originatorDtg: message.originatorDtg ?? this.stamp(),
        size: bodies[index]?.length,
        ...message,
        body: undefined,
      },
    }));
    const header = {
      version,
      compression,
      originator: this.settings.identity,
      ...addressees,
      messages: handlings,
    };
    const pdu = { header, userData: Buffer.concat(bodies) };
    return messages.length > 1 || this.settings.transport === 'tcp' ? withHeaderSize(pdu) : pdu;
  }

  send(
    pdu: ApplicationPdu,
    to: Endpoint,
    { segmentAck = 'when-segmented', retransmissions = 0, retransmitTimeout = 30 * SECOND }: Dispatch = {},
  ): Delivery {
    const { host, settings } = this;
    const messages = pdu.header.messages.map((each) =>
      retransmissions > 0 ? outlasting(each, retransmitTimeout) : each,
    );
    const delivery = new Delivery();
    const asking = messages.flatMap(({ ackRequest, originatorDtg }) =>
      ackRequest?.machine && originatorDtg ? formatDtg(originatorDtg) : [],
    );
    const end = (failure?: string): void => {
      if (!delivery.done) Object.assign(delivery, { done: true, failure });
    };
    let sent = 0;
    const transmit = (): void => {
      const header = {
        ...pdu.header,
        messages: messages.map((message) => ({ ...message, retransmit: Number(sent > 0) })),
      };
      const trafficClass = messages[0] ? serviceFor(messages[0], pdu.userData.length, settings) : 0;
      const routine = messages.every(({ precedence }) => precedence === DIALECTS[settings.revision].routine);
      sent++;
      // The timer runs from the end of the transfer, which on a radio may take longer than the timer itself.
      this.transport.send(
        encodeApplicationPdu({ ...pdu, header }),
        to,
        { segmentAck, trafficClass, routine },
        (ending) => {
          if (ending !== 'sent' && ending !== 'acknowledged') end(`the transfer was ${ending}`);
          else if (waiting.open.size === 0) end();
          else waiting.timer.at(host.now() + retransmitTimeout);
        },
      );
    };
    const expire = (): void => (sent <= retransmissions ? transmit() : end('no acknowledgment came'));
    const waiting: Waiting = { pdu, delivery, open: new Set(asking), timer: host.timer(expire) };
    for (const { originatorDtg } of messages) if (originatorDtg) this.remember(formatDtg(originatorDtg), waiting);
    transmit();
    return delivery;
  }

  /** An acknowledgment that matches no message is ignored. */
  acknowledge({ originator }: Header, response: Response): void {
    const waiting = this.waiting.get(formatDtg(response));
    const recipients = waiting?.pdu.header.recipients;
    if (!waiting || (recipients && !among(recipients, originator))) return;
    const { delivery, open, timer } = waiting;
    if (delivery.responses.length < 256) delivery.responses.push(response);
    if (!open.delete(formatDtg(response)) || open.size > 0) return;
    timer.cancel();
    Object.assign(delivery, { done: true, failure: undefined });
  }

  private remember(dtg: string, waiting: Waiting): void {
    this.waiting.set(dtg, waiting);
    for (const [oldest, { delivery }] of this.waiting) {
      if (this.waiting.size <= 256) break;
      if (delivery.done) this.waiting.delete(oldest);
    }
  }
}
