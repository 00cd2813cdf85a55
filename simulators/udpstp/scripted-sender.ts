// A sender that answers each Status PDU with one chosen train of Load PDUs, so that every trial interval of its receiver
// holds exactly what a script says. No Load PDU is held back: a delay is made by dating the PDU earlier, and a round
// trip by repeating an old Status PDU with too small an rttRespDelay. So the pace of this machine hardly matters.
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import { encodeLoadHeader } from '../../src/suites/udpstp/load-header.js';
import { nanosecondsOf, secondsOf, type StatusPdu } from '../../src/suites/udpstp/pdus.js';
import { PDU_ID, TESTING } from '../../src/suites/udpstp/protocol.js';
import type { Channel, Sender } from './channel.js';

export interface ScriptedTrain {
  /** Sequence numbers in the order of sending. 1 is the number after the highest of all earlier trains. */
  numbers: readonly number[];
  /** Of the UDP payload. */
  size: number;
  /** Milliseconds, for one Load PDU after the other and then from the start again. */
  oneWay: readonly number[];
  /** Milliseconds. Without one, the train brings no new spduTime. */
  roundTrip: number | undefined;
}

export interface LoadScript {
  /** Milliseconds: the longest round trip of any train. */
  longestRoundTrip(): number;
  /** @param ready is false while no Status PDU is old enough to make the longest round trip with. */
  next(heard: readonly StatusPdu[], ready: boolean): ScriptedTrain;
}

export class ScriptedSender implements Sender {
  private readonly heard: StatusPdu[] = [];
  private readonly arrivals: Micros[] = [];
  private highest = 0;
  private echo: { status: StatusPdu; respondsFrom: Micros } | undefined;
  private stopped = false;

  constructor(
    private readonly channel: Channel,
    private readonly script: LoadScript,
  ) {
    channel.host.timer(() => this.send()).at(channel.host.now());
  }

  setRate(): void {
    // The script says what is sent.
  }

  acknowledge(status: StatusPdu): boolean {
    if (status.spduSeqNo <= (this.heard.at(-1)?.spduSeqNo ?? 0)) return false;
    this.heard.push(status);
    this.arrivals.push(this.channel.host.now());
    // Not from within this call, since a STOP2 in the Status PDU has yet to reach the channel.
    this.channel.host.timer(() => this.send()).at(this.channel.host.now());
    return true;
  }

  stop(): void {
    this.stopped = true;
  }

  private send(): void {
    if (this.stopped) return;
    const { channel, heard, script, highest } = this;
    const { host, testAction } = channel;
    const longest = script.longestRoundTrip();
    const index = heard.length - (longest === 0 ? 1 : 2 + Math.ceil(longest / channel.parameters.trialInt));
    const train = script.next(heard, index >= 0);
    const { size, oneWay, roundTrip } = train;
    const numbers = testAction === TESTING ? train.numbers : [1];
    const status = heard[index];
    if (status && roundTrip !== undefined)
      this.echo = { status, respondsFrom: (this.arrivals[index] ?? 0) + roundTrip * MILLISECOND };
    const { spduTime_sec = 0, spduTime_nsec = 0 } = this.echo?.status ?? {};
    const rttRespDelay = Math.max(0, Math.round((host.now() - (this.echo?.respondsFrom ?? Infinity)) / MILLISECOND));
    const wallClock = host.wallClock();
    for (const [position, number] of numbers.entries()) {
      const dated = wallClock - (oneWay[position % oneWay.length] ?? 0) * MILLISECOND;
      const header = encodeLoadHeader({
        ...{
          pduId: PDU_ID.load,
          testAction,
          rxStopped: 0,
          lpduSeqNo: highest + number,
          udpPayload: size,
          spduSeqErr: 0,
        },
        ...{ spduTime_sec, spduTime_nsec, rttRespDelay, checkSum: 0 },
        ...{ lpduTime_sec: secondsOf(dated), lpduTime_nsec: nanosecondsOf(dated) },
      });
      channel.socket.send(channel.peer, header, size);
    }
    this.highest += Math.max(0, ...numbers);
    channel.sent();
  }
}
