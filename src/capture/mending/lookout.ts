// Most recordings are sound, and must not pay for a survey. The lookout stands in the first reading and decides, for
// next to nothing, whether one is called for. It surveys a sample: a few packets of each burst, and where they turn.
import { TCP_FLAG } from '../../core/stream.js';
import type { PacketSink } from '../dissector.js';
import type { Frame } from '../frame.js';
import { type IpPacket, PROTOCOL } from '../ip.js';
import type { Transport } from '../transport.js';
import { planOf } from './plan.js';
import { NOISE } from './steps.js';
import { type ClueReader, Survey } from './survey.js';

const SAMPLE_SIZE = 2048;
const MOST_TIES = 1000;
/** After so many at its start, a sample takes a pair of neighbours in so many packets, and after any longer pause. */
const [TAKEN_WHOLE, PERIOD, PAUSE] = [64, 256, 100_000];

/** Watches the packets of UDP that a judge takes, or those of TCP. */
class Sample {
  suspect = false;
  private survey: Survey;
  private count = 0;
  private time = -Infinity;
  private source = '';
  private sinceTurn = 0;
  /** Packets with the time of the one before, since the clock last moved by little. */
  private ties = 0;

  constructor(private readonly cluesIn: ClueReader) {
    this.survey = new Survey(cluesIn);
  }

  add(packet: IpPacket, frame: Frame, frameNumber: number, leg: number, notable: boolean): void {
    const passed = frame.time - this.time;
    this.time = frame.time;
    if (passed < NOISE) this.ties = passed === 0 ? this.ties + 1 : 0;
    if ((this.suspect ||= passed < 0 || this.ties > MOST_TIES)) return;
    // Where the directions take turns all the time, few turns are needed.
    const turns = packet.source !== this.source && this.sinceTurn++ % 8 < 2;
    this.source = packet.source;
    if (!(notable || turns || passed > PAUSE || this.count++ < TAKEN_WHOLE || this.count % PERIOD < 2)) return;
    if (this.survey.size === SAMPLE_SIZE) {
      this.finish();
      this.survey = new Survey(this.cluesIn);
    }
    this.survey.packet(packet, frame, frameNumber, leg);
  }

  finish(): void {
    this.suspect ||= this.survey.size > 1 && planOf(this.survey).faults.length > 0;
  }
}

/** What the lookouts of all recordings have seen. */
export interface Suspicions {
  udp: boolean;
  tcp: boolean;
  recordings: number;
}

export class Lookout implements PacketSink {
  private readonly udp: Sample;
  private readonly tcp: Sample;

  constructor(
    cluesIn: ClueReader,
    private readonly transport: Transport,
    private readonly suspicions: Suspicions,
  ) {
    this.udp = new Sample(cluesIn);
    this.tcp = new Sample(cluesIn);
  }

  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): void {
    const { transport } = this;
    const taken = transport.packet(packet, frame, frameNumber, leg);
    if (packet.protocol === PROTOCOL.tcp)
      this.tcp.add(packet, frame, frameNumber, leg, ((packet.data[packet.start + 13] ?? 0) & TCP_FLAG.syn) !== 0);
    else if (taken) {
      this.udp.suspect ||= transport.repeated;
      this.udp.add(packet, frame, frameNumber, leg, false);
    }
  }

  finish(): void {
    this.udp.finish();
    this.tcp.finish();
    this.suspicions.udp ||= this.udp.suspect;
    this.suspicions.tcp ||= this.tcp.suspect;
    this.suspicions.recordings++;
  }
}
