// Our station as the destination of an originator under test, with a script that loses segments and replaces answers.
//
// Every answer is delayed a little. The timers of revision D follow the measured round trip, and on loopback they would
// otherwise shrink below what wireproof needs to answer.
import type { Datagram, Endpoint } from '../../../src/core/datagram.js';
import type { Deliver } from '../../../src/core/link.js';
import type { Micros } from '../../../src/core/units.js';
import { encodeSegment, isAck, isData, type Segment } from '../../../src/suites/mil47001/segments.js';
import { withData } from '../rewriting.js';
import type { ScriptedStation } from '../scripted-station.js';

/** Sends a PDU like the answer that is due, but for `changes`, after `delay`. */
export type Say = (changes?: Partial<Segment>, delay?: Micros) => void;

/** `turn` counts the answers from 1. `polled` is false for the answer to an Acknowledgment Request. */
export type Answering = (cue: { answer: Segment; to: Endpoint; turn: number; polled: boolean }, say: Say) => void;

export interface Script {
  /** A number that stands here several times is lost so often. */
  losses: number[];
  answering: Answering;
  delay: Micros;
}

/** `ours` is the address of our end. A `stray` PDU is not of the transfer that the script is about. */
export type Logged = Segment & { frame: number; time: Micros; bySubject: boolean; ours: string; stray: boolean };

/** Beside ten for each segment. An originator that sends more is flooding. */
const SPARE_PDUS = 200;
/** What the header of the message may add to its body. */
const HEADER_ROOM = 4096;
/** More than any retry limit. */
const MOST_UNANSWERED = 12;

export class ScriptedDestination {
  /** The segmentation PDUs of both stations, as they passed the tap. */
  readonly log: Logged[] = [];
  /** The data of each segment that the script has let through. */
  readonly arrived = new Map<number, Buffer>();
  /** The first data segment. Its transfer is the one that the script is about. */
  first: Logged | undefined;
  /** The Complete Acknowledgment or the Abort Request that has ended it. */
  ending: Logged | undefined;
  /** The script has lost the latest request or its answer, so that only the originator's timer can go on. */
  awaitsTimer = false;
  /** The frame of the first request whose answer the script has lost. */
  firstUnanswered: number | undefined;
  /** Grows with each step that a sound originator takes, and has a bound whatever the subject does. */
  progress = 0;
  /** The latest Partial Acknowledgment that was due. */
  private partial: Segment | undefined;
  private octets = 0;
  private turn = 0;
  private polled = true;
  private unanswered = 0;
  private outlet: { datagram: Datagram; forward: Deliver } | undefined;

  constructor(
    private readonly peer: ScriptedStation,
    private readonly script: Script,
    private readonly bodySize: number,
  ) {
    const { testbed, rewrite } = peer;
    testbed.tap((packet, outbound) => {
      const segment = rewrite.segmentOf(packet);
      const { frame, time, source, destination } = packet;
      const ours = (outbound ? source : destination).address;
      if (segment && !this.flooded) this.note({ ...segment, frame, time, ours, bySubject: !outbound, stray: false });
    });
    testbed.inbound.addRule(rewrite.segments((segment, { destination }) => this.admit(segment, destination)));
    // Our station's application layer is kept out of it.
    testbed.outbound.addRule((datagram, forward) => {
      if (datagram.source.address !== peer.station.transport.sockets.segmentation.local.address) {
        forward(datagram);
        return;
      }
      const segment = rewrite.segmentOf(datagram);
      if (!segment || (!isAck(segment) && segment.serial !== this.first?.serial)) return;
      this.outlet = { datagram, forward };
      if (isAck(segment)) this.answer(segment, datagram.destination);
      else if (segment.type.startsWith('abort')) forward(datagram);
    });
  }

  get flooded(): boolean {
    return this.log.length > SPARE_PDUS + 10 * Math.min(this.first?.last ?? 0, this.bodySize);
  }

  /** What the subject has sent of the transfer. */
  get sent(): Logged[] {
    return this.log.filter(({ bySubject, stray }) => bySubject && !stray);
  }

  /** The data, if all of it has come. */
  get whole(): Buffer | undefined {
    const parts = Array.from({ length: this.first?.last ?? 0 }, (_, index) => this.arrived.get(index + 1));
    return parts.length > 0 && parts.every((part) => part !== undefined) ? Buffer.concat(parts) : undefined;
  }

  /** Sends the latest Partial Acknowledgment once more, without the final bit. */
  repeatPartial(): void {
    if (this.partial) this.transmit({ ...this.partial, pollFinal: 0 });
  }

  private note(pdu: Logged): void {
    this.log.push(pdu);
    if (pdu.bySubject && isData(pdu)) this.first ??= pdu;
    pdu.stray = pdu.serial !== this.first?.serial || pdu.ours !== this.first.ours;
    if (!pdu.stray && ['complete-ack', 'abort-request'].includes(pdu.type)) this.ending ??= pdu;
  }

  private admit(segment: Segment, to: Endpoint): 'drop' | undefined {
    const { losses } = this.script;
    const { type, serial, pollFinal, number = 0, data = Buffer.alloc(0) } = segment;
    if (serial !== this.first?.serial || to.address !== this.first.ours) return undefined;
    if (isData(segment) ? pollFinal : type === 'ack-request')
      [this.polled, this.awaitsTimer] = [isData(segment), false];
    if (!isData(segment)) return undefined;
    if (losses.includes(number)) {
      losses.splice(losses.indexOf(number), 1);
      this.awaitsTimer ||= pollFinal === 1;
      this.progress++;
      return 'drop';
    }
    if (!this.arrived.has(number) && this.octets < this.bodySize + HEADER_ROOM) {
      this.arrived.set(number, data);
      this.octets += Math.max(1, data.length);
      [this.progress, this.unanswered] = [this.progress + 1, 0];
    }
    return undefined;
  }

  private answer(due: Segment, to: Endpoint): void {
    const { script, polled } = this;
    const { host } = this.peer.testbed;
    // The final bit does not apply to an Acknowledgment Request (C.3.3.1.5).
    const answer = { ...due, pollFinal: Number(polled && due.pollFinal === 1) };
    if (answer.type === 'partial-ack') this.partial = answer;
    let said = false as boolean;
    if (this.unanswered++ < MOST_UNANSWERED) this.progress++;
    script.answering({ answer, to, turn: ++this.turn, polled }, (changes, delay = script.delay) => {
      said = true;
      host.timer(() => this.transmit({ ...answer, ...changes })).at(host.now() + delay);
    });
    this.awaitsTimer = !said;
    if (!said) this.firstUnanswered ??= this.sent.findLast(({ pollFinal }) => pollFinal)?.frame;
  }

  private transmit(segment: Segment): void {
    const { outlet } = this;
    outlet?.forward(withData(outlet.datagram, encodeSegment({ ...segment, headerLength: undefined })));
  }
}
