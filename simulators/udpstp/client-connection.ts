// One connection of the reference client (RFC 9946 §6.1, §6.3, §7.1, §7.3).
import { type Datagram, type Endpoint, sameEndpoint } from '../../src/core/datagram.js';
import type { DatagramSocket, Host, Timer } from '../../src/core/host.js';
import { deriveKeys } from '../../src/suites/udpstp/integrity.js';
import type { KeyEntry } from '../../src/suites/udpstp/keys.js';
import { type ActivationPdu, kindOf, LAYOUTS, secondsOf } from '../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  ACTIVATE,
  describeRefusal,
  PROTOCOL_VERSION,
  SETUP_REQUEST,
  SETUP_RESPONSE,
  UPSTREAM_BIT,
} from '../../src/suites/udpstp/protocol.js';
import { type Credentials, type Flaw, seal } from './authenticator.js';
import { DataPhase, type Ending } from './data-phase.js';
import type { Parts } from './parts.js';
import { setupModifiers } from './policy.js';
import { type ClientSettings, DEFAULT_PARAMETERS } from './settings.js';

export interface ClientContext {
  readonly host: Host;
  readonly server: Endpoint;
  readonly settings: ClientSettings;
  readonly parts: Parts;
  readonly key: KeyEntry;
  readonly mcIdent: number;
}

/** How a connection ended. `failure` is absent if its test ran to the end. */
export interface Outcome {
  activated: boolean;
  failure?: string;
}

const FAILURES: Record<Ending, string | undefined> = {
  stopped: undefined,
  unconfirmed: undefined,
  timeout: 'traffic from the server stopped',
};

const FLAWS: Record<Flaw, string> = {
  format: 'has the wrong size or pduId',
  checksum: 'has a wrong checkSum',
  mode: 'has another authMode',
  digest: 'does not verify with our key',
  time: 'is dated more than 5 s from our clock',
};

export class ClientConnection {
  private readonly socket: DatagramSocket;
  private readonly credentials: Credentials;
  private readonly initiationTimer: Timer;
  private receive = (datagram: Datagram): void => this.receiveSetupResponse(datagram);
  private test: DataPhase | undefined;
  private ended = false;
  /** What to report if the initiation timer expires. */
  private holdUp = 'no Setup Response came';

  constructor(
    private readonly client: ClientContext,
    mcIndex: number,
    private readonly onEnd: (outcome: Outcome) => void,
  ) {
    const { host, server, settings, parts, key, mcIdent } = client;
    const now = secondsOf(host.wallClock());
    const { authMode, checksum, connections } = settings;
    const keyId = settings.keyId ?? key.id ?? 0;
    this.credentials = { role: 'client', authMode, keyId, keys: deriveKeys(key.key, now), checksum };
    this.socket = host.bind(0, (datagram) => this.receive(datagram));
    this.initiationTimer = host.timer(() => this.end(this.holdUp));
    this.initiationTimer.at(host.now() + parts.timeouts.initiation);
    const bandwidth = Math.ceil(settings.maxBandwidth / connections);
    const request = {
      protocolVer: PROTOCOL_VERSION,
      mcIndex,
      mcCount: connections,
      mcIdent,
      cmdRequest: SETUP_REQUEST,
      maxBandwidth: bandwidth | (bandwidth > 0 && settings.direction === 'up' ? UPSTREAM_BIT : 0),
      modifierBitmap: setupModifiers(settings),
    };
    this.socket.send(server, seal('setup', request, this.credentials, now));
  }

  get pastControlPhase(): boolean {
    return this.ended || this.test !== undefined;
  }

  quit(): void {
    if (this.test) this.test.quit();
    else if (!this.ended) this.end('the test was called off');
  }

  close(): void {
    this.ended = true;
    this.initiationTimer.cancel();
    this.test?.abort();
    this.socket.close();
  }

  private receiveSetupResponse(datagram: Datagram): void {
    const { host, server, settings, parts } = this.client;
    if (!sameEndpoint(datagram.source, server)) return;
    const flaw = parts.verify('setup', datagram, this.credentials, host);
    const response = flaw === 'format' ? undefined : LAYOUTS.setup.read(datagram.data);
    if (flaw) {
      // Anyone can send an invalid PDU, so it ends nothing. It only explains the timeout.
      const code = response?.cmdResponse ?? ACKNOWLEDGED;
      this.holdUp = `the Setup Response ${FLAWS[flaw]}${code === ACKNOWLEDGED ? '' : `; it has ${describeRefusal(code)}`}`;
      return;
    }
    if (response?.cmdRequest !== SETUP_RESPONSE) return;
    const objection = parts.objectToSetup(response);
    if (objection) {
      this.end(objection);
      return;
    }
    const peer = { address: server.address, port: response.testPort };
    const fields = {
      ...DEFAULT_PARAMETERS,
      ...settings.parameters,
      protocolVer: PROTOCOL_VERSION,
      cmdRequest: ACTIVATE[settings.direction],
    };
    const request = seal('activation', fields, this.credentials, secondsOf(host.wallClock()));
    this.holdUp = 'no Test Activation Response came';
    this.receive = (next) => this.receiveActivationResponse(next, peer, LAYOUTS.activation.read(request));
    this.socket.send(peer, request);
  }

  private receiveActivationResponse(datagram: Datagram, peer: Endpoint, request: ActivationPdu): void {
    const { host, settings, parts } = this.client;
    const { socket, credentials } = this;
    // The Null Request needs no action, and Load PDUs may overtake the response.
    if (!sameEndpoint(datagram.source, peer) || kindOf(datagram.data) !== 'activation') return;
    const flaw = parts.verify('activation', datagram, credentials, host);
    if (flaw) {
      this.holdUp = `the Test Activation Response ${FLAWS[flaw]}`;
      return;
    }
    const parameters = LAYOUTS.activation.read(datagram.data);
    const objection = parts.objectToActivation(parameters, request);
    if (objection) {
      this.end(objection);
      return;
    }
    this.initiationTimer.cancel();
    const test = new DataPhase(
      { host, socket, peer, credentials, parameters },
      { parts, maxRate: settings.maxRate, onEnd: (ending) => this.end(FAILURES[ending]) },
    );
    this.test = test;
    this.receive = (next) => test.receive(next);
  }

  private end(failure: string | undefined): void {
    this.close();
    this.onEnd({ activated: this.test !== undefined, failure });
  }
}
