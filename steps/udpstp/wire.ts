// What has crossed the tap, as the steps see it.
import type { Observed } from '../../src/core/judge.js';
import type { Micros } from '../../src/core/units.js';
import { readLoadHeader } from '../../src/suites/udpstp/load-header.js';
import { kindOf, layoutOf, type Pdu, type PduKind, timeOf } from '../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, type Role } from '../../src/suites/udpstp/protocol.js';
import { isPdu } from '../../simulators/udpstp/forger.js';

const PACKETS_KEPT = 20_000;

export type Tapped<K extends PduKind> = Pdu<K> & { frame: number; time: Micros };

export interface TappedLoad {
  frame: number;
  length: number;
  number: number;
  /** lpduTime, and the spduTime that it repeats. */
  sent: Micros;
  echo: Micros;
}

/** The traffic of one test, or of one attempt at one. */
export class Exchange {
  /** When each role last sent anything, and when it sent its first Load or Status PDU. */
  readonly lastFrom: Partial<Record<Role, Micros>> = {};
  readonly firstDataFrom: Partial<Record<Role, Micros>> = {};
  lastLoad: Observed | undefined;
  lastStatus: Observed | undefined;
  private readonly firstLoads: Observed[] = [];
  /** Everything but Load PDUs. */
  private readonly packets: Record<Role, Observed[]> = { client: [], server: [] };

  add(packet: Observed, sender: Role): void {
    const kind = kindOf(packet.data);
    this.lastFrom[sender] = packet.time;
    if (kind === 'load' || kind === 'status') this.firstDataFrom[sender] ??= packet.time;
    const isLoad = isPdu('load', packet);
    if (isLoad) this.lastLoad = packet;
    if (isPdu('status', packet)) this.lastStatus = packet;
    const kept = isLoad ? this.firstLoads : this.packets[sender];
    if (kept.length < PACKETS_KEPT) kept.push(packet);
  }

  /** The Load PDUs, as far as they are kept. */
  get loads(): TappedLoad[] {
    return this.firstLoads.map(({ data, length, frame }) => {
      const pdu = readLoadHeader(data);
      const [sent, echo] = [timeOf(pdu.lpduTime_sec, pdu.lpduTime_nsec), timeOf(pdu.spduTime_sec, pdu.spduTime_nsec)];
      return { frame, length, sent, echo, number: pdu.lpduSeqNo };
    });
  }

  /** What a role has sent that is no whole PDU. */
  malformedFrom(sender: Role): Observed[] {
    return this.packets[sender].filter((packet) => !isPdu(kindOf(packet.data) ?? 'load', packet));
  }

  get opening(): Observed | undefined {
    return this.packets.client[0];
  }

  /** The whole PDUs of one kind that a role has sent. */
  from<K extends PduKind>(sender: Role, kind: K): Tapped<K>[] {
    return this.packets[sender]
      .filter((packet) => isPdu(kind, packet))
      .map(({ data, frame, time }) => ({ ...layoutOf(kind).read(data), frame, time }));
  }

  /** The server's first response of one kind. */
  response<K extends 'setup' | 'activation'>(kind: K): Tapped<K> | undefined {
    return this.from('server', kind)[0];
  }

  acceptance<K extends 'setup' | 'activation'>(kind: K): Tapped<K> | undefined {
    return this.from('server', kind).find((pdu) => (pdu as { cmdResponse: number }).cmdResponse === ACKNOWLEDGED);
  }

  get refused(): boolean {
    return [this.response('setup'), this.response('activation')].some((pdu) => pdu && pdu.cmdResponse !== ACKNOWLEDGED);
  }

  get running(): boolean {
    return this.firstDataFrom.client !== undefined && this.firstDataFrom.server !== undefined;
  }

  get lastTime(): Micros | undefined {
    const times = Object.values(this.lastFrom);
    return times.length > 0 ? Math.max(...times) : undefined;
  }
}

export class Wire {
  current = new Exchange();
  readonly earlier: Exchange[] = [];
  private readonly byClientPort = new Map<number, Exchange>();

  /** Connections that open from now on belong to a new exchange. */
  next(): void {
    this.earlier.push(this.current);
    this.current = new Exchange();
  }

  /** Goes back to the exchange before a probe. */
  resume(): void {
    this.current = this.earlier.pop() ?? this.current;
  }

  add(packet: Observed, sender: Role): void {
    const { port } = sender === 'client' ? packet.source : packet.destination;
    let exchange = this.byClientPort.get(port);
    if (!exchange) this.byClientPort.set(port, (exchange = this.current));
    exchange.add(packet, sender);
  }
}
