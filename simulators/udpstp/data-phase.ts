// One end of a running test: the watchdog (RFC 9946 §5.1, §6.1), the stop exchange (§9), and a sender or a receiver.
import { type Datagram, sameEndpoint } from '../../src/core/datagram.js';
import type { Timer } from '../../src/core/host.js';
import { type BitRate, type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import { LAYOUTS, type SendingRate } from '../../src/suites/udpstp/pdus.js';
import { directionOf, loadSender, STOP2, TESTING } from '../../src/suites/udpstp/protocol.js';
import { NO_SENDING_RATE } from '../../src/suites/udpstp/sending-rate.js';
import type { Channel, Connection, Sender } from './channel.js';
import { LoadReceiver } from './load-receiver.js';
import type { Parts } from './parts.js';
import type { Condition, RateSearch } from './rate-search.js';
import { sendingRateOfRow } from './rate-table.js';

/** `unconfirmed`: the test ran its time, but the stop exchange did not complete. */
export type Ending = 'stopped' | 'unconfirmed' | 'timeout';

export interface DataPhaseOptions {
  parts: Parts;
  maxRate: BitRate;
  /** The server's. A client has none: it follows the server's srStruct. */
  search?: RateSearch;
  onEnd: (ending: Ending) => void;
}

export class DataPhase {
  private readonly channel: Channel;
  private readonly sender: Sender | undefined;
  private readonly receiver: LoadReceiver | undefined;
  private readonly timers: Record<'watchdog' | 'stopSignal' | 'stopDeadline' | 'lostStatus', Timer>;
  private lastHeard: Micros;
  /** Nothing more is sent or heard. */
  private halted = false;

  constructor(
    connection: Connection,
    private readonly options: DataPhaseOptions,
  ) {
    const { host, parameters, credentials } = connection;
    const { parts, search } = options;
    this.lastHeard = host.now();
    this.channel = {
      ...connection,
      testAction: TESTING,
      rxStopped: () => Number(host.now() - this.lastHeard >= parts.timeouts.rxStopped),
      sent: () => {
        if (credentials.role === 'client' && this.channel.testAction === STOP2) this.end('stopped');
      },
    };
    this.timers = {
      watchdog: host.timer(() => this.watch()),
      stopSignal: host.timer(() => (this.channel.testAction = STOP2)),
      stopDeadline: host.timer(() => this.end(this.halted ? 'timeout' : 'unconfirmed')),
      lostStatus: host.timer(() => this.missStatus()),
    };
    const due = host.now() + parameters.testIntTime * SECOND;
    if (credentials.role === 'server') this.timers.stopSignal.at(due + parts.timeouts.stopSignal);
    this.timers.stopDeadline.at(due + parts.timeouts.stopDeadline);
    this.watch();

    connection.socket.mark(parameters.dscpEcn);
    if (loadSender(directionOf(parameters.cmdRequest) ?? 'down') === credentials.role) {
      this.sender = parts.senderFor(this.channel, options.maxRate);
      this.sender.setRate(search ? sendingRateOfRow(search.row) : parameters.srStruct);
    } else {
      this.receiver = new LoadReceiver(this.channel, (measured) =>
        this.adjust(parts.conditionOf(measured, parameters)),
      );
    }
  }

  receive(datagram: Datagram): void {
    const { channel } = this;
    if (this.halted || !sameEndpoint(datagram.source, channel.peer)) return;
    const testAction = this.receiver ? this.receiver.receive(datagram) : this.receiveStatus(datagram);
    if (testAction === undefined) return;
    this.lastHeard = channel.host.now();
    if (testAction !== STOP2) return;
    if (channel.credentials.role === 'server') this.end('stopped');
    else channel.testAction = STOP2;
  }

  /** Ends the test early: a client's next PDU carries STOP2, and is its last. */
  quit(): void {
    this.channel.testAction = STOP2;
  }

  /** Ends without a word to the peer or to the owner. */
  abort(): void {
    this.halt();
    for (const timer of Object.values(this.timers)) timer.cancel();
  }

  private receiveStatus(datagram: Datagram): number | undefined {
    const { host, credentials, parameters } = this.channel;
    const { parts, search } = this.options;
    if (parts.verify('status', datagram, credentials, host)) return undefined;
    const status = LAYOUTS.status.read(datagram.data);
    if (this.sender?.acknowledge(status) && status.testAction !== STOP2) {
      this.sender.setRate(search ? this.adjust(parts.conditionOf(status, parameters)) : status.srStruct);
      if (search) this.timers.lostStatus.at(host.now() + parts.lostStatusTimeout(parameters));
    }
    return status.testAction;
  }

  /** The Lost Status Backoff of RFC 9097 §8.1. */
  private missStatus(): void {
    const { host, parameters } = this.channel;
    this.sender?.setRate(this.adjust('congested'));
    this.timers.lostStatus.at(host.now() + parameters.trialInt * MILLISECOND);
  }

  private adjust(condition: Condition): SendingRate {
    const { search } = this.options;
    search?.step(condition);
    return search ? sendingRateOfRow(search.row) : NO_SENDING_RATE;
  }

  /** Looks at the time of the last PDU only when the timer fires, so that a PDU costs no timer operation. */
  private watch(): void {
    const { silence, termination } = this.options.parts.timeouts;
    const now = this.channel.host.now();
    if (now >= this.lastHeard + termination) {
      this.end('timeout');
      return;
    }
    if (now >= this.lastHeard + silence) this.halt();
    this.timers.watchdog.at(this.lastHeard + (this.halted ? termination : silence));
  }

  private halt(): void {
    this.halted = true;
    this.sender?.stop();
    this.receiver?.stop();
    this.timers.lostStatus.cancel();
  }

  private end(ending: Ending): void {
    this.abort();
    this.options.onEnd(ending);
  }
}
