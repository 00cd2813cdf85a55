// One connection: sorts its datagrams into the control and the data phase, and settles the checks at its end.
import { type Endpoint, formatEndpoint, sameEndpoint } from '../../../core/datagram.js';
import type { Observed } from '../../../core/judge.js';
import { type Micros, SECOND } from '../../../core/units.js';
import { kindOf, LAYOUTS, type PduKind } from '../pdus.js';
import { ACKNOWLEDGED, describeRefusal, directionOf, PROTOCOL_VERSION, type Role } from '../protocol.js';
import { type FirstData, judgeActivation } from './activation-checks.js';
import { Authentication } from './authentication.js';
import { ControlLog } from './control-log.js';
import { DataPhase } from './data-phase.js';
import { LowerLayerChecks } from './pdu-checks.js';
import { Session, type UdpstpJudgeOptions } from './session.js';
import { judgeSetup } from './setup-checks.js';
import type { Room } from './waiting-loads.js';

/** No control phase survives a longer silence. */
const LONGEST_PAUSE: Micros = 2 * SECOND;

export class Connection {
  readonly session: Session;
  readonly authentication: Authentication;
  /** The ports that Setup Responses have offered, or that the Test Activation Request has used. */
  readonly testPorts = new Set<number>();
  /** The client's port for the test. A NAT may make it another than that of the Setup Request. */
  testClient: Endpoint;
  /** The server's port that the test runs on. */
  testPort: number | undefined;
  data: DataPhase | undefined;
  /** Set if the connection speaks a version that RFC 9946 does not define. */
  foreignVersion: number | undefined;
  /** What the server refused, in words. */
  refusal: string | undefined;
  lastTime: Micros;
  readonly start: Micros;
  readonly firstFrame: number;
  readonly log: ControlLog;
  /** A server that has several addresses may answer from another than the one that was called. */
  private answeringAddress: string;
  private readonly firstData: FirstData = {};
  private readonly lowerLayers: Record<Role, LowerLayerChecks>;

  /** @param controlPort is absent if the observation starts after the Setup exchange. */
  constructor(
    private readonly options: UdpstpJudgeOptions,
    endpoints: Record<Role, Endpoint>,
    readonly controlPort: number | undefined,
    first: Observed,
    room: Room,
  ) {
    const session = (this.session = new Session(options, endpoints, room));
    this.authentication = new Authentication(session, options.keys);
    this.log = new ControlLog(session, this.authentication);
    this.lowerLayers = {
      client: new LowerLayerChecks(session, 'client'),
      server: new LowerLayerChecks(session, 'server'),
    };
    this.testClient = endpoints.client;
    this.answeringAddress = endpoints.server.address;
    this.start = this.lastTime = first.time;
    this.firstFrame = first.frame;
    if (controlPort === undefined) {
      this.testPorts.add(endpoints.server.port);
      session.notes.add('The capture starts after the Setup exchange.');
    }
  }

  hasServer(address: string): boolean {
    return address === this.answeringAddress || address === this.session.endpoints.server.address;
  }

  /** Where the server may take the test. */
  get testEndpoints(): string[] {
    const addresses = [this.session.endpoints.server.address, this.answeringAddress];
    return [...this.testPorts].flatMap((port) => addresses.map((address) => formatEndpoint({ address, port })));
  }

  /** Whether `packet` is a copy of a Setup Request of this connection. */
  repeatsSetup({ data }: Observed): boolean {
    return this.log.from('client', 'setup').some(({ packet }) => packet.data.equals(data));
  }

  /** Whether a Setup Response has the multi-connection fields of this connection's request. */
  isEchoedBy({ data }: Observed): boolean {
    const { mcIndex, cmdRequest } = LAYOUTS.setup.offsets;
    const request = this.log.from('client', 'setup')[0]?.packet.data;
    return request?.subarray(mcIndex, cmdRequest).equals(data.subarray(mcIndex, cmdRequest)) ?? false;
  }

  /** Whether a datagram belongs to the running test, and if so who sent it. This is the path of every Load PDU. */
  testSender({ source, destination }: Observed): Role | undefined {
    const { testPort, testClient } = this;
    if (source.port === testPort && this.hasServer(source.address) && sameEndpoint(destination, testClient))
      return 'server';
    if (destination.port === testPort && this.hasServer(destination.address) && sameEndpoint(source, testClient))
      return 'client';
    return undefined;
  }

  observe(packet: Observed, sender: Role): void {
    if (!this.data && packet.time - this.lastTime > LONGEST_PAUSE) this.session.paused = true;
    this.lastTime = packet.time;
    this.options.onPdu?.(packet, sender, this.firstFrame);
    const kind = this.slotOf(packet, sender);
    if (kind === 'setup' && sender === 'server') this.answeringAddress = packet.source.address;
    if (kind === 'setup' || kind === 'activation') this.noteVersion(packet, sender);
    if (this.foreignVersion !== undefined) return;
    (sender === 'client' ? this.lowerLayers.client : this.lowerLayers.server).observe(packet);
    if (kind === 'setup') this.observeSetup(packet, sender);
    else if (kind === 'activation') this.observeActivation(packet, sender);
    else if (kind === 'null') this.log.add('null', packet, sender);
    else {
      if (!this.data) {
        const direction = directionOf(this.session.parameters?.cmdRequest ?? 0);
        const inferred = (kind === 'load') === (sender === 'client') ? 'up' : 'down';
        this.data = new DataPhase(this.session, this.authentication, direction ?? inferred);
        this.useTestPorts(packet, sender);
      }
      if (!(sender === 'client' ? this.firstData.client : this.firstData.server))
        this.firstData[sender] = { ...packet, data: Buffer.alloc(0) };
      this.data.observe(packet, sender);
    }
  }

  finish(end: Micros): void {
    if (this.foreignVersion !== undefined) return;
    const closing = { session: this.session, log: this.log, end };
    judgeSetup(closing, this.testPort !== undefined);
    judgeActivation(closing, this.firstData);
    this.data?.finish(end);
    this.authentication.finish();
  }

  /** The PDU that a datagram is, or, if its pduId is wrong for its sender, the one that belongs in its place. */
  private slotOf(packet: Observed, sender: Role): PduKind {
    const kind = kindOf(packet.data);
    const serverPort = (sender === 'server' ? packet.source : packet.destination).port;
    const onControlPort = serverPort === this.controlPort && !this.testPorts.has(serverPort);
    if (kind === 'null' && sender === 'server') return kind;
    if (onControlPort) return kind === 'activation' && this.testPorts.size > 0 ? kind : 'setup';
    if (kind === 'load' || kind === 'status' || kind === 'activation') return kind;
    if (kind === 'setup' && packet.length === LAYOUTS.activation.size) return 'activation';
    if (kind === 'setup' && (sender === 'server' || serverPort === this.controlPort)) return kind;
    if (this.data) return 'load';
    return sender === 'server' && packet.length === LAYOUTS.null.size ? 'null' : 'activation';
  }

  /** Earlier versions have other layouts. A later one is judged until the server agrees to speak it. */
  private noteVersion({ data }: Observed, sender: Role): void {
    const kind = kindOf(data);
    if (data.length < 10 || this.session.vantage.at !== undefined || (kind !== 'setup' && kind !== 'activation'))
      return;
    const version = data.readUInt16BE(2);
    const opening = this.session.setup === undefined && this.testPort === undefined;
    const agreed =
      kind === 'setup' &&
      sender === 'server' &&
      data[9] === ACKNOWLEDGED &&
      version === this.session.setup?.protocolVer;
    if ((version < PROTOCOL_VERSION && opening) || (version > PROTOCOL_VERSION && agreed))
      this.foreignVersion = version;
    if (this.foreignVersion !== undefined && kind === 'setup' && sender === 'server' && data.length >= 14) {
      this.testPorts.add(data.readUInt16BE(12));
    }
  }

  private observeSetup(packet: Observed, sender: Role): void {
    const { pdu, digestVerifies } = this.log.add('setup', packet, sender);
    if (!pdu) return;
    if (sender === 'client') {
      if (this.testPorts.size === 0) this.session.setup = pdu;
    } else if (pdu.cmdResponse === ACKNOWLEDGED) {
      if (this.testPorts.size < 16) this.testPorts.add(pdu.testPort);
      this.session.setup ??= pdu;
      if (digestVerifies) this.authentication.noteAuthenticAcceptance();
    } else this.refusal = `Setup Request refused with ${describeRefusal(pdu.cmdResponse)}`;
  }

  private observeActivation(packet: Observed, sender: Role): void {
    const { session } = this;
    const { pdu } = this.log.add('activation', packet, sender);
    if (!session.parameters && !this.data) this.useTestPorts(packet, sender);
    if (!pdu || sender === 'client') return;
    if (pdu.cmdResponse !== ACKNOWLEDGED) this.refusal = `test refused with code ${pdu.cmdResponse}`;
    else if (!session.parameters) {
      session.parameters = pdu;
      session.activatedAt = packet.time;
    }
  }

  private useTestPorts({ source, destination }: Observed, sender: Role): void {
    this.testClient = sender === 'client' ? source : destination;
    this.testPort = (sender === 'client' ? destination : source).port;
  }
}
