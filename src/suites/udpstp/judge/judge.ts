// The UDPSTP judge: finds the connection that each datagram belongs to, and groups connections into tests.
import { type Endpoint, formatEndpoint, sameEndpoint } from '../../../core/datagram.js';
import type { Judge, Observed } from '../../../core/judge.js';
import { counted, type Micros, SECOND } from '../../../core/units.js';
import { kindOf, LAYOUTS } from '../pdus.js';
import { CONTROL_PORT, type Role } from '../protocol.js';
import { RECORDING_NEEDS } from './clues.js';
import { Connection } from './connection.js';
import { conversationOf, type Outline, outline, type UdpstpConversation } from './measurements.js';
import { looksLikeLoad, openerOf, segmentsOf } from './recognition.js';
import type { UdpstpJudgeOptions } from './session.js';
import { Room } from './waiting-loads.js';

/** A connection without traffic for this long is judged and forgotten. */
const IDLE_LIMIT: Micros = 60 * SECOND;
/** Past this many open connections, the oldest is judged early. */
const OPEN_LIMIT = 4096;
/** Past this many, connections are still judged but no longer listed. */
const LISTED_LIMIT = 10_000;
const CHARTED_LIMIT = 300;
/** Connections that share one client socket. */
const SHARING_LIMIT = 256;

export class UdpstpJudge implements Judge {
  readonly octetsRead = 258;
  readonly needs = RECORDING_NEEDS;
  private readonly controlPorts: number[];
  private readonly open = new Set<Connection>();
  private readonly byClient = new Map<string, Connection[]>();
  /** By the server's address and a port that it has offered. */
  private readonly byTestPort = new Map<string, Connection>();
  private readonly finished: Outline[] = [];
  private readonly room = new Room();
  private latest: Connection | undefined;
  private strayLoads = 0;
  private nextSweep: Micros = 0;

  constructor(private readonly options: UdpstpJudgeOptions) {
    this.controlPorts = [CONTROL_PORT, ...(options.ports ?? [])];
  }

  observe(packet: Observed): boolean {
    // Its receiver discards it, and its sender did not send it like this.
    if (packet.ip?.udpChecksum === 'damaged') return false;
    if (packet.time >= this.nextSweep) this.sweep(packet.time);
    const segments = segmentsOf(packet);
    if (!segments) return this.route(packet);
    const recognised = segments.map((segment) => this.route(segment)).includes(true);
    if (recognised)
      this.latest?.session.notes.add('Some frames hold several Load PDUs (offload), and were split by udpPayload.');
    return recognised;
  }

  finish(time: Micros): UdpstpConversation[] {
    for (const connection of this.open) this.close(connection, time);
    const tests: [Outline, ...Outline[]][] = [];
    const latest = new Map<string, [Outline, ...Outline[]]>();
    for (const each of this.finished.sort((a, b) => a.firstFrame - b.firstFrame)) {
      const test = each.test === undefined ? undefined : latest.get(each.test);
      if (test && each.start - test[0].start < 5 * SECOND) {
        test.push(each);
        continue;
      }
      const started: [Outline, ...Outline[]] = [each];
      tests.push(started);
      if (each.test !== undefined) latest.set(each.test, started);
    }
    return tests.map(conversationOf);
  }

  strays(): string[] {
    if (this.strayLoads === 0) return [];
    return [
      `${counted(this.strayLoads, 'Load PDU')} came without the rest of the test; record both directions, from before it starts`,
    ];
  }

  private route(packet: Observed): boolean {
    const kind = kindOf(packet.data);
    const running = kind === 'setup' ? undefined : this.latest?.testSender(packet);
    if (running) {
      this.latest?.observe(packet, running);
      return true;
    }
    const [connection, sender] = this.find(packet) ?? this.start(packet) ?? [];
    // Load PDUs that come before the first Status PDU of a capture have no connection yet.
    if (!connection || !sender) {
      const isLoad = looksLikeLoad(packet);
      if (isLoad) this.strayLoads++;
      return isLoad;
    }
    if (kind === 'setup' && sender === 'server') this.checkNewPort(connection, packet);
    connection.observe(packet, sender);
    this.latest = connection;
    if (kind === 'load' || kind === 'status') return true;
    this.register(connection.testClient, connection);
    for (const key of connection.testEndpoints) this.byTestPort.set(key, connection);
    return true;
  }

  private find(packet: Observed): [Connection, Role] | undefined {
    const { source, destination } = packet;
    const toClient = this.among(destination, source, packet, 'server');
    if (toClient) return [toClient, 'server'];
    const fromClient = this.among(source, destination, packet, 'client');
    if (fromClient) return [fromClient, 'client'];
    // A NAT may give the client a new port for the new destination.
    const offered = kindOf(packet.data) === 'activation' ? this.byTestPort.get(formatEndpoint(destination)) : undefined;
    return offered && !offered.session.parameters ? [offered, 'client'] : undefined;
  }

  /** Picks among the connections of one client socket. */
  private among(client: Endpoint, server: Endpoint, packet: Observed, sender: Role): Connection | undefined {
    const all = this.byClient.get(formatEndpoint(client));
    if (!all) return undefined;
    const kind = kindOf(packet.data);
    const candidates = all.filter((each) => each.hasServer(server.address));
    const onControlPort = candidates.filter(({ controlPort }) => controlPort === server.port);
    // A Test Activation PDU with the pduId of the other exchange.
    const misnamed =
      packet.length === LAYOUTS.activation.size && candidates.findLast(({ testPorts }) => testPorts.has(server.port));
    if (kind === 'setup' && misnamed) return misnamed;
    if (kind === 'setup' && sender === 'client') {
      // A request that is no exact copy has keys of its own, and so starts a connection of its own.
      return onControlPort.findLast((each) => packet.time - each.lastTime < 3 * SECOND && each.repeatsSetup(packet));
    }
    if (kind === 'setup') {
      const echoed = (onControlPort.length > 0 ? onControlPort : all).filter((each) => each.isEchoedBy(packet));
      const signed =
        echoed.length > 1
          ? echoed.findLast(({ authentication }) => authentication.verifies(packet, sender))
          : undefined;
      return signed ?? echoed.at(-1) ?? onControlPort.at(-1) ?? all.findLast(({ testPorts }) => testPorts.size === 0);
    }
    if (kind === 'null') {
      const signed =
        candidates.length > 1 && candidates.findLast(({ authentication }) => authentication.verifies(packet, sender));
      if (signed) return signed;
    }
    const onTestPort = candidates.findLast(
      ({ testPorts, testPort }) => testPort === server.port || testPorts.has(server.port),
    );
    // On a port that nobody named, a NAT is at work or the Setup Response was missed.
    const unnamed =
      kind && candidates.findLast(({ data, session }) => kind === 'null' || (!data && !session.parameters));
    return onTestPort ?? onControlPort.at(-1) ?? unnamed;
  }

  private start(packet: Observed): [Connection, Role] | undefined {
    const { source, destination } = packet;
    // Whatever is sent to a subject's control port is a request, however wrong.
    const probe = this.options.vantage.at === 'server' && this.controlPorts.includes(destination.port);
    const sender = probe ? 'client' : openerOf(packet, this.controlPorts);
    if (!sender) return undefined;
    const [client, server] = sender === 'client' ? [source, destination] : [destination, source];
    const controlPort = probe || kindOf(packet.data) === 'setup' ? server.port : undefined;
    const connection = new Connection(this.options, { client, server }, controlPort, packet, this.room);
    const [oldest] = this.open;
    if (oldest && this.open.size >= OPEN_LIMIT) this.close(oldest, oldest.lastTime);
    this.open.add(connection);
    this.register(client, connection);
    return [connection, sender];
  }

  /** No other client may be in a test on the port that a Setup Response offers. */
  private checkNewPort(connection: Connection, { data, frame, time }: Observed): void {
    if (data.length !== LAYOUTS.setup.size) return;
    const { testPort: port } = LAYOUTS.setup.read(data);
    const { endpoints, server } = connection.session;
    const holder = this.byTestPort.get(formatEndpoint({ address: endpoints.server.address, port }));
    if (!holder || holder === connection || holder.data || holder.refusal || time - holder.lastTime > SECOND / 2)
      return;
    if (connection.session.near('server') && !sameEndpoint(holder.session.endpoints.client, endpoints.client)) {
      server.fail('udpstp.setup.new-test-port', frame, `testPort ${port} has just been given to another connection`);
    }
  }

  private register(client: Endpoint, connection: Connection): void {
    const key = formatEndpoint(client);
    const list = this.byClient.get(key) ?? [];
    if (!list.includes(connection)) this.byClient.set(key, [...list.slice(1 - SHARING_LIMIT), connection]);
  }

  private sweep(time: Micros): void {
    this.nextSweep = time + IDLE_LIMIT / 2;
    for (const connection of this.open) if (time - connection.lastTime > IDLE_LIMIT) this.close(connection, time);
  }

  private close(connection: Connection, time: Micros): void {
    connection.finish(time);
    if (this.finished.length < LISTED_LIMIT)
      this.finished.push(outline(connection, time, this.finished.length < CHARTED_LIMIT));
    this.open.delete(connection);
    if (this.latest === connection) this.latest = undefined;
    for (const key of [connection.session.endpoints.client, connection.testClient].map(formatEndpoint)) {
      const rest = this.byClient.get(key)?.filter((other) => other !== connection) ?? [];
      if (rest.length > 0) this.byClient.set(key, rest);
      else this.byClient.delete(key);
    }
    for (const key of connection.testEndpoints)
      if (this.byTestPort.get(key) === connection) this.byTestPort.delete(key);
  }
}
