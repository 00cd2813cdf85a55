// A test port of the reference server, from the accepted Setup Request to the end of the test (RFC 9946 §6.2.2, §7.2).
import type { Datagram, Endpoint } from '../../src/core/datagram.js';
import type { DatagramSocket, Host, Timer } from '../../src/core/host.js';
import { MBIT } from '../../src/core/units.js';
import { LAYOUTS, secondsOf, type SetupPdu } from '../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, ACTIVATE, NULL_REQUEST, PROTOCOL_VERSION } from '../../src/suites/udpstp/protocol.js';
import { type Credentials, seal } from './authenticator.js';
import { DataPhase, type Ending } from './data-phase.js';
import type { Parts } from './parts.js';
import { bandwidthOf } from './policy.js';
import { rowForRate, sendingRateOfRow } from './rate-table.js';
import type { ServerSettings } from './settings.js';

export type ServerEnding = Ending | 'not-activated' | 'refused';

export interface ServerContext {
  readonly host: Host;
  readonly settings: ServerSettings;
  readonly parts: Parts;
}

export class ServerConnection {
  private readonly socket: DatagramSocket;
  private readonly activationTimer: Timer;
  private test: DataPhase | undefined;

  constructor(
    private readonly server: ServerContext,
    readonly request: SetupPdu,
    private readonly client: Endpoint,
    private readonly credentials: Credentials,
    private readonly onEnd: (ending: ServerEnding) => void,
  ) {
    const { host, parts } = server;
    this.socket = host.bind(0, (datagram) => (this.test ? this.test.receive(datagram) : this.activate(datagram)));
    this.activationTimer = host.timer(() => this.end('not-activated'));
    this.activationTimer.at(host.now() + parts.timeouts.activation);
  }

  get port(): number {
    return this.socket.local.port;
  }

  sendNullRequest(): void {
    const fields = { protocolVer: PROTOCOL_VERSION, cmdRequest: NULL_REQUEST };
    this.socket.send(this.client, seal('null', fields, this.credentials, secondsOf(this.server.host.wallClock())));
  }

  close(): void {
    this.activationTimer.cancel();
    this.test?.abort();
    this.socket.close();
  }

  private activate(datagram: Datagram): void {
    const { host, settings, parts } = this.server;
    const { socket, credentials } = this;
    // A NAT may give the client a new port for the test, but load goes only to the address that authenticated.
    const peer = datagram.source;
    if (peer.address !== this.client.address || parts.verify('activation', datagram, credentials, host)) return;

    const reserved = settings.bandwidthLimit === undefined ? Infinity : bandwidthOf(this.request) * MBIT;
    const topRow = rowForRate(Math.min(settings.maxRate, reserved));
    const parameters = parts.negotiate(LAYOUTS.activation.read(datagram.data), settings, topRow);
    const accepted = parameters.cmdResponse === ACKNOWLEDGED;
    const search = parts.searchFor(parameters, topRow);
    if (accepted && parameters.cmdRequest === ACTIVATE.up) parameters.srStruct = sendingRateOfRow(search.row);
    socket.send(peer, seal('activation', parameters, credentials, secondsOf(host.wallClock())));
    if (!accepted) {
      this.end('refused');
      return;
    }
    this.activationTimer.cancel();
    this.test = new DataPhase(
      { host, socket, peer, credentials, parameters },
      { parts, search, maxRate: settings.maxRate, onEnd: (ending) => this.end(ending) },
    );
  }

  private end(ending: ServerEnding): void {
    this.close();
    this.onEnd(ending);
  }
}
