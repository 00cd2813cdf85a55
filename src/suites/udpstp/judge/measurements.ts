// What a test measured, as its receiver reported it.
import { formatEndpoint } from '../../../core/datagram.js';
import type { Conversation } from '../../../core/judge.js';
import { ownHeaderOctets } from '../../../core/translation.js';
import { counted, type Micros, round } from '../../../core/units.js';
import type { SubIntervalStats } from '../pdus.js';
import { ALGORITHM, type Direction, directionOf, NO_DELAY, PROTOCOL_VERSION } from '../protocol.js';
import { isFixedRate } from './activation-checks.js';
import type { Connection } from './connection.js';
import { missingParts } from './missing-parts.js';
import { chartsOf, type Timeline } from './timeline.js';

export interface SubInterval {
  number: number;
  /** At the IP layer, summed over the connections. */
  ipCapacityMbps: number;
  datagrams: number;
  lost: number;
  outOfOrder: number;
  duplicates: number;
  /** One-way, in milliseconds. Absent without a sample. */
  delayVariationMs?: { min: number; mean: number; max: number };
}

export interface Measurements {
  direction?: Direction;
  connections: number;
  /** The Maximum IP-Layer Capacity of RFC 9097: the best sub-interval. */
  maxIpCapacityMbps?: number;
  subIntervals: SubInterval[];
  loadPdus: number;
  statusPdus: number;
  digests: { verified: number; unverified: number };
}

/** The little that is kept of a connection once it has been judged. */
export interface Outline {
  firstFrame: number;
  start: Micros;
  parties: { client: string; server: string };
  /** Connections with the same value that start together make up one test. */
  test: string | undefined;
  /** How many connections a capture has to hold of that test. */
  expected: number;
  /** What happened, if not a test. */
  event: string | undefined;
  judged: boolean;
  search: string | undefined;
  notes: string[];
  incomplete: string[];
  headers: number;
  subIntervals: ReadonlyMap<number, SubIntervalStats>;
  timeline: Timeline | undefined;
  measurements: Pick<Measurements, 'direction' | 'loadPdus' | 'statusPdus' | 'digests'>;
}

function eventOf({ foreignVersion, data, refusal, session, testPorts }: Connection): string | undefined {
  if (foreignVersion !== undefined) {
    const relation = foreignVersion < PROTOCOL_VERSION ? 'predates' : 'is later than';
    return `protocol version ${foreignVersion} ${relation} RFC 9946 (version ${PROTOCOL_VERSION}), so it is not judged`;
  }
  if (data) return undefined;
  if (session.parameters) return 'test activated, but no test traffic seen';
  return refusal ?? (testPorts.size > 0 ? 'set up, but no test activated' : 'Setup Request without a response');
}

export function outline(connection: Connection, end: Micros, charted: boolean): Outline {
  const { session, data, authentication, firstFrame, start } = connection;
  const { setup, parameters, endpoints } = session;
  const algorithm = parameters?.rateAdjAlgo === ALGORITHM.C ? 'algorithm C' : 'algorithm B';
  return {
    firstFrame,
    start,
    parties: { client: formatEndpoint(endpoints.client), server: formatEndpoint(endpoints.server) },
    test: setup && setup.mcCount > 1 ? `${endpoints.client.address} ${setup.mcIdent}` : undefined,
    expected: data && session.vantage.at === undefined ? (setup?.mcCount ?? 1) : 1,
    event: eventOf(connection),
    judged: connection.foreignVersion === undefined,
    search: parameters && (isFixedRate(parameters) ? 'fixed rate' : algorithm),
    notes: [...session.notes],
    incomplete: missingParts(connection, end),
    headers: ownHeaderOctets(endpoints.client.address),
    subIntervals: data?.subIntervals ?? new Map(),
    timeline: charted ? data?.timeline : undefined,
    measurements: {
      direction: data?.direction ?? directionOf(parameters?.cmdRequest ?? 0),
      loadPdus: data?.loadCount ?? 0,
      statusPdus: data?.statusCount ?? 0,
      digests: { verified: authentication.verified, unverified: authentication.unverified },
    },
  };
}

function sum<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

function subIntervalOf(number: number, connections: readonly Outline[]): SubInterval {
  const parts = connections.flatMap(({ subIntervals, headers }) => {
    const stats = subIntervals.get(number);
    return stats ? [{ ...stats, headers }] : [];
  });
  const sampled = parts.filter(({ delayVarCnt, delayVarMin }) => delayVarCnt > 0 && delayVarMin !== NO_DELAY);
  const megabits = sum(parts, (part) =>
    part.deltaTime > 0 ? ((part.rxBytes + part.rxDatagrams * part.headers) * 8) / part.deltaTime : 0,
  );
  return {
    number,
    ipCapacityMbps: round(megabits, 2),
    datagrams: sum(parts, (part) => part.rxDatagrams),
    lost: sum(parts, (part) => part.seqErrLoss),
    outOfOrder: sum(parts, (part) => part.seqErrOoo),
    duplicates: sum(parts, (part) => part.seqErrDup),
    delayVariationMs:
      sampled.length === 0
        ? undefined
        : {
            min: Math.min(...sampled.map((part) => part.delayVarMin)),
            mean: round(sum(sampled, (part) => part.delayVarSum) / sum(sampled, (part) => part.delayVarCnt), 1),
            max: Math.max(...sampled.map((part) => part.delayVarMax)),
          },
  };
}

export type UdpstpConversation = Conversation & { measurements: Measurements };

/** One test, over all its connections. */
export function conversationOf(connections: readonly [Outline, ...Outline[]]): UdpstpConversation {
  const [first] = connections;
  const running = connections.find(({ event }) => event === undefined) ?? first;
  const numbers = new Set(connections.flatMap(({ subIntervals }) => [...subIntervals.keys()]));
  const subIntervals = [...numbers].sort((a, b) => a - b).map((number) => subIntervalOf(number, connections));
  const capacity =
    subIntervals.length > 0 ? subIntervals.reduce((best, each) => Math.max(best, each.ipCapacityMbps), 0) : undefined;
  const { direction } = running.measurements;
  const absent =
    connections.length < running.expected
      ? [
          `only ${connections.length} of its ${running.expected} connections were seen; record every UDP port of the client`,
        ]
      : [];
  const details = [
    `${direction ?? ''}stream test`,
    running.search,
    connections.length > 1 ? counted(connections.length, 'connection') : undefined,
    capacity === undefined ? undefined : `maximum IP-layer capacity ${capacity.toFixed(2)} Mbit/s`,
  ];
  return {
    suite: 'udpstp',
    summary: running.event ?? details.filter(Boolean).join(', '),
    firstFrame: first.firstFrame,
    parties: first.parties,
    judged: first.judged,
    notes: [...new Set(connections.flatMap(({ notes }) => notes))],
    incomplete: [...new Set(connections.flatMap(({ incomplete }) => incomplete)), ...absent],
    charts: connections.every(({ timeline, event }) => timeline ?? event)
      ? chartsOf(connections.flatMap(({ timeline }) => timeline ?? []))
      : undefined,
    table:
      subIntervals.length === 0
        ? undefined
        : [
            ['sub-interval', 'Mbit/s', 'received', 'lost', 'out of order', 'duplicates', 'delay variation, ms'],
            ...subIntervals.map((each) =>
              [
                each.number,
                each.ipCapacityMbps.toFixed(2),
                each.datagrams,
                each.lost,
                each.outOfOrder,
                each.duplicates,
                each.delayVariationMs ? Object.values(each.delayVariationMs).map(Math.round).join('/') : '-',
              ].map(String),
            ),
          ],
    measurements: {
      direction,
      connections: connections.length,
      maxIpCapacityMbps: capacity,
      subIntervals,
      loadPdus: sum(connections, ({ measurements }) => measurements.loadPdus),
      statusPdus: sum(connections, ({ measurements }) => measurements.statusPdus),
      digests: {
        verified: sum(connections, ({ measurements }) => measurements.digests.verified),
        unverified: sum(connections, ({ measurements }) => measurements.digests.unverified),
      },
    },
  };
}
