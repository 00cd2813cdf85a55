// Receives Load PDUs and sends Status PDUs (RFC 9946 §8.1 and §8.2).
import type { Datagram } from '../../src/core/datagram.js';
import type { Timer } from '../../src/core/host.js';
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import { checksumState } from '../../src/suites/udpstp/integrity.js';
import { readLoadHeader } from '../../src/suites/udpstp/load-header.js';
import { LOAD_HEADER_SIZE, nanosecondsOf, secondsOf, type SendingRate } from '../../src/suites/udpstp/pdus.js';
import { PDU_ID } from '../../src/suites/udpstp/protocol.js';
import { seal } from './authenticator.js';
import type { Channel } from './channel.js';
import { type Measured, ReceiveStatistics } from './receive-statistics.js';

export class LoadReceiver {
  private statistics: ReceiveStatistics | undefined;
  private statusCount = 0;
  private due: Micros = 0;
  private readonly timer: Timer;
  private readonly trialInterval: Micros;

  /** @param rateFor gives the srStruct that goes out with these measurements. */
  constructor(
    private readonly channel: Channel,
    private readonly rateFor: (measured: Measured) => SendingRate,
  ) {
    this.timer = channel.host.timer(() => this.sendStatus());
    this.trialInterval = channel.parameters.trialInt * MILLISECOND;
  }

  /** Returns the testAction of a valid Load PDU. */
  receive({ data, length }: Datagram): number | undefined {
    if (data.length < LOAD_HEADER_SIZE || checksumState(data, LOAD_HEADER_SIZE) === 'wrong') return undefined;
    const pdu = readLoadHeader(data);
    if (pdu.pduId !== PDU_ID.load) return undefined;
    const { host } = this.channel;
    if (!this.statistics) {
      this.statistics = new ReceiveStatistics(host.now());
      this.due = host.now() + this.trialInterval;
      this.timer.at(this.due);
    }
    this.statistics.record(pdu, length, host.wallClock());
    return pdu.testAction;
  }

  stop(): void {
    this.timer.cancel();
  }

  private sendStatus(): void {
    const { channel, trialInterval } = this;
    const now = channel.host.now();
    // A sub-interval ends with the trial interval that is nearest to its nominal end.
    const measured = this.statistics?.report(now, channel.parameters.subIntPeriod * MILLISECOND - trialInterval / 2);
    if (!measured) return;
    this.due = Math.max(this.due + trialInterval, now + trialInterval / 2);
    this.timer.at(this.due);
    const wallClock = channel.host.wallClock();
    const fields = {
      ...measured,
      testAction: channel.testAction,
      rxStopped: channel.rxStopped(),
      spduSeqNo: ++this.statusCount,
      srStruct: this.rateFor(measured),
      spduTime_sec: secondsOf(wallClock),
      spduTime_nsec: nanosecondsOf(wallClock),
    };
    channel.socket.send(channel.peer, seal('status', fields, channel.credentials, secondsOf(wallClock)));
    channel.sent();
  }
}
