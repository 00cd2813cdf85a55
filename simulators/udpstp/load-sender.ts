// The two transmitters of RFC 9946 §7.1, and the Load PDUs that they send (§8.1).
import { headerOctets } from '../../src/core/datagram.js';
import type { Timer } from '../../src/core/host.js';
import { type BitRate, type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import { writeChecksum } from '../../src/suites/udpstp/integrity.js';
import { encodeLoadHeader } from '../../src/suites/udpstp/load-header.js';
import {
  LAYOUTS,
  LOAD_HEADER_SIZE,
  type LoadPdu,
  nanosecondsOf,
  secondsOf,
  type SendingRate,
  type StatusPdu,
} from '../../src/suites/udpstp/pdus.js';
import { PDU_ID, RANDOM_PAYLOAD, TESTING } from '../../src/suites/udpstp/protocol.js';
import {
  ASSUMED_HEADERS,
  bitRateOf,
  isRandomSize,
  largestOf,
  NO_SENDING_RATE,
  streamsOf,
} from '../../src/suites/udpstp/sending-rate.js';
import type { Channel, Sender } from './channel.js';
import { rowForRate, sendingRateOfRow } from './rate-table.js';

const LARGEST_PAYLOAD = 9000 - ASSUMED_HEADERS;
const SHORTEST_INTERVAL: Micros = 100;
/** A sender that was held up makes good at most this much, so that it never floods the path. */
const LONGEST_CATCH_UP: Micros = 10 * MILLISECOND;

/** `rate` if it is within the cap, in bits and in packets, and otherwise our own row for what the cap allows. */
function capped(rate: SendingRate, cap: BitRate): SendingRate {
  const { high } = bitRateOf(rate);
  const streams = streamsOf(rate);
  const packetsPerSecond = streams.reduce((sum, { interval, count }) => sum + (count * SECOND) / interval, 0);
  const feasible = streams.every(({ interval, count }) => interval >= SHORTEST_INTERVAL && count <= 1000);
  const allowed = feasible && high <= cap && packetsPerSecond <= Math.max(cap / 1000, 1000);
  return allowed ? rate : sendingRateOfRow(rowForRate(Math.min(high, cap)));
}

class Transmitter {
  private interval: Micros = 0;
  private due: Micros = 0;
  private readonly timer: Timer;

  constructor(
    private readonly channel: Channel,
    burst: () => void,
  ) {
    this.timer = channel.host.timer(() => {
      this.due = Math.max(this.due + this.interval, channel.host.now() - LONGEST_CATCH_UP);
      this.timer.at(this.due);
      burst();
    });
  }

  /** Zero stops the transmitter. */
  setInterval(interval: Micros): void {
    const now = this.channel.host.now();
    this.due = this.interval === 0 ? now : Math.min(this.due, now + interval);
    this.interval = interval;
    if (interval === 0) this.timer.cancel();
    else this.timer.at(this.due);
  }
}

export class LoadSender implements Sender {
  private rate = NO_SENDING_RATE;
  private readonly transmitters: [Transmitter, Transmitter];
  private readonly header: LoadPdu = { ...LAYOUTS.load.read(Buffer.alloc(LOAD_HEADER_SIZE)), pduId: PDU_ID.load };
  private highestStatus = 0;
  private statusArrival: Micros | undefined;
  private readonly extraHeaders: number;
  /** Drawn once: each Load PDU carries the start of it. */
  private readonly randomContent: Buffer | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly maxRate: BitRate,
  ) {
    this.transmitters = [
      new Transmitter(channel, () => this.sendBurst(this.rate.udpPayload1, this.rate.burstSize1, 0)),
      new Transmitter(channel, () => this.sendBurst(this.rate.udpPayload2, this.rate.burstSize2, this.rate.udpAddon2)),
    ];
    this.extraHeaders = headerOctets(channel.peer.address) - ASSUMED_HEADERS;
    if (channel.parameters.modifierBitmap & RANDOM_PAYLOAD) {
      this.randomContent = channel.host.random.bytes(LARGEST_PAYLOAD);
    }
  }

  setRate(rate: SendingRate): void {
    this.rate = capped(rate, this.maxRate);
    this.transmitters[0].setInterval(this.rate.txInterval1);
    this.transmitters[1].setInterval(this.rate.txInterval2);
  }

  acknowledge({ spduSeqNo, spduTime_sec, spduTime_nsec }: StatusPdu): boolean {
    if (spduSeqNo <= this.highestStatus) return false;
    Object.assign(this.header, { spduTime_sec, spduTime_nsec });
    this.header.spduSeqErr = Math.min(spduSeqNo - this.highestStatus - 1, 0xffff);
    this.highestStatus = spduSeqNo;
    this.statusArrival = this.channel.host.now();
    return true;
  }

  stop(): void {
    this.setRate(NO_SENDING_RATE);
  }

  private sendBurst(size: number, burstSize: number, addOn: number): void {
    const { channel, header } = this;
    const count = size === 0 ? 0 : channel.testAction === TESTING ? burstSize : Math.min(burstSize, 1);
    if (count === 0 && addOn === 0) return;
    const now = channel.host.now();
    const wallClock = channel.host.wallClock();
    header.testAction = channel.testAction;
    header.rxStopped = channel.rxStopped();
    header.lpduTime_sec = secondsOf(wallClock);
    header.lpduTime_nsec = nanosecondsOf(wallClock);
    header.rttRespDelay = Math.min(Math.round((now - (this.statusArrival ?? now)) / MILLISECOND), 0xffff);
    for (let sent = 0; sent < count; sent++) this.sendOne(size);
    if (addOn > 0) this.sendOne(addOn);
    channel.sent();
  }

  private sendOne(size: number): void {
    const { channel, header, randomContent } = this;
    const largest = Math.max(Math.min(largestOf(size), LARGEST_PAYLOAD) - this.extraHeaders, LOAD_HEADER_SIZE);
    header.udpPayload = isRandomSize(size) ? channel.host.random.integer(LOAD_HEADER_SIZE, largest) : largest;
    header.lpduSeqNo++;
    const data = encodeLoadHeader(header);
    if (channel.credentials.checksum) writeChecksum(data);
    const content = randomContent ? Buffer.concat([data, randomContent], header.udpPayload) : data;
    channel.socket.send(channel.peer, content, header.udpPayload);
  }
}
