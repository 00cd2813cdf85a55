// The reference server's control port (RFC 9946 §6.2).
import { type Datagram, type Endpoint, isBroadcastOrMulticast } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { DatagramSocket, Host } from '../../src/core/host.js';
import { deriveKeys } from '../../src/suites/udpstp/integrity.js';
import { keyToAccept } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS, secondsOf, type SetupPdu } from '../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  describeRefusal,
  PROTOCOL_VERSION,
  REFUSAL,
  SETUP_REQUEST,
  SETUP_RESPONSE,
} from '../../src/suites/udpstp/protocol.js';
import { type Credentials, hasFormat, seal } from './authenticator.js';
import { type Parts, REFERENCE_PARTS } from './parts.js';
import { ServerConnection, type ServerContext, type ServerEnding } from './server-connection.js';
import { SERVER_DEFAULTS, type ServerSettings } from './settings.js';

const ENDINGS: Record<ServerEnding, string> = {
  stopped: 'test completed',
  unconfirmed: 'test ended without a confirmation of the stop',
  timeout: 'test ended because the client fell silent',
  'not-activated': 'no Test Activation Request came',
  refused: 'test parameters refused',
};

export class Server {
  /** Is told what happens to each client. */
  log: (client: Endpoint, event: string) => void = () => undefined;
  private readonly context: ServerContext;
  private readonly socket: DatagramSocket;
  private readonly connections = new Set<ServerConnection>();

  constructor(host: Host, settings: Partial<ServerSettings> = {}, parts: Parts = REFERENCE_PARTS) {
    this.context = { host, parts, settings: { ...SERVER_DEFAULTS, ...settings } };
    this.socket = host.bind(this.context.settings.port, (datagram) => this.receive(datagram));
  }

  get endpoint(): Endpoint {
    return this.socket.local;
  }

  get idle(): boolean {
    return this.connections.size === 0;
  }

  close(): void {
    for (const connection of this.connections) connection.close();
    this.connections.clear();
    this.socket.close();
  }

  private receive(datagram: Datagram): void {
    const { host, settings, parts } = this.context;
    const { source: client, destination } = datagram;
    if (!hasFormat('setup', datagram)) return;
    if (isBroadcastOrMulticast(client.address) || isBroadcastOrMulticast(destination.address)) return;
    const request = LAYOUTS.setup.read(datagram.data);
    if (request.cmdRequest !== SETUP_REQUEST) return;

    const { authMode, keyId, authUnixTime } = request;
    const entry = keyToAccept(settings.keys, keyId, secondsOf(host.wallClock()));
    const keys = deriveKeys(entry?.key ?? '', authUnixTime);
    const credentials: Credentials = { role: 'server', authMode, keyId, keys, checksum: settings.checksum };
    const flaw = entry ? parts.verify('setup', datagram, credentials, host) : 'digest';
    if (flaw === 'checksum') return;
    if (flaw === 'time') {
      this.refuse(client, request, credentials, REFUSAL.authTimeInvalid);
    } else if (flaw) {
      const code = this.whyUnauthenticated(request);
      if (settings.troubleshooting) this.refuse(client, request, credentials, code);
      else this.log(client, `ignored: ${describeRefusal(code)}`);
    } else {
      const open = [...this.connections].map((connection) => connection.request);
      const code = parts.admit(request, settings, open);
      if (code === ACKNOWLEDGED) this.accept(client, request, credentials);
      else this.refuse(client, request, credentials, code);
    }
  }

  private whyUnauthenticated({ authMode }: SetupPdu): number {
    if (this.context.settings.keys.length === 0) return REFUSAL.authNotConfigured;
    return authMode === 0 ? REFUSAL.authRequired : REFUSAL.authFailure;
  }

  private accept(client: Endpoint, request: SetupPdu, credentials: Credentials): void {
    let connection: ServerConnection;
    try {
      connection = new ServerConnection(this.context, request, client, credentials, (ending) => {
        this.connections.delete(connection);
        this.log(client, ENDINGS[ending]);
      });
    } catch (error) {
      if (!(error instanceof CannotJudge)) throw error;
      this.refuse(client, request, credentials, REFUSAL.allocationFailure);
      return;
    }
    this.connections.add(connection);
    this.respond(client, { ...request, cmdResponse: ACKNOWLEDGED, testPort: connection.port }, credentials);
    connection.sendNullRequest();
    this.log(client, `accepted on port ${connection.port}`);
  }

  private refuse(client: Endpoint, request: SetupPdu, credentials: Credentials, cmdResponse: number): void {
    const protocolVer = cmdResponse === REFUSAL.badVersion ? PROTOCOL_VERSION : request.protocolVer;
    this.respond(client, { ...request, protocolVer, cmdResponse }, credentials);
    this.log(client, `refused with ${describeRefusal(cmdResponse)}`);
  }

  private respond(client: Endpoint, response: SetupPdu, credentials: Credentials): void {
    const now = secondsOf(this.context.host.wallClock());
    this.socket.send(client, seal('setup', { ...response, cmdRequest: SETUP_RESPONSE }, credentials, now));
  }
}
