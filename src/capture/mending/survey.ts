// A survey is a reading of a recording that judges nothing. It keeps a few numbers of each packet, from which the faults
// of the recording are worked out. Packets are known by their index, which is the same in every reading.
import { getHeapStatistics } from 'node:v8';
import { type Clues, cueOf } from '../../core/clues.js';
import type { Datagram } from '../../core/datagram.js';
import { mix, u16, u32 } from '../../core/octets.js';
import { TCP_FLAG } from '../../core/stream.js';
import type { Micros } from '../../core/units.js';
import type { PacketSink } from '../dissector.js';
import type { Frame } from '../frame.js';
import { type IpPacket, PROTOCOL } from '../ip.js';
import { UdpReader } from '../udp.js';

/** What a packet may take of the heap, while a plan is made and carried out. */
const PACKET_COST = 1000;
export const SURVEY_LIMITS = {
  packets: Math.min(4_000_000, getHeapStatistics().heap_size_limit / PACKET_COST),
  flows: 100_000,
};
const COMPARED_OCTETS = 256;

/** The packets from one address and port to another, on one interface. */
export interface Flow {
  source: string;
  destination: string;
  tcp: boolean;
  /** Flows with the same value were dated by one clock. */
  direction: string;
  /** A suite knows its packets. */
  known: boolean;
  /** In the order of the file. */
  packets: number[];
}

export type ClueReader = (datagram: Datagram) => Clues | undefined;

export class Survey implements PacketSink {
  readonly flows = new Map<number, Flow>();
  /** A limit was passed, and the rest is left out. */
  overflowed = false;
  // A column for each number: an object for each packet would take three times the memory.
  readonly flow: Flow[] = [];
  readonly frame: number[] = [];
  readonly time: Micros[] = [];
  /** See `Clues`. NaN if the packet has none. */
  readonly sent: Micros[] = [];
  readonly sequence: number[] = [];
  /** Equal for two sightings of one packet. */
  readonly identity: number[] = [];
  readonly leg: number[] = [];
  readonly gives: (number[] | undefined)[] = [];
  /** A cue, or 0. */
  readonly answers: number[] = [];
  /** By cue. See `Clues`. */
  readonly within = new Map<number, Micros>();
  /** The first date that a sender gives. */
  date: Micros | undefined;
  private readonly udp = new UdpReader();

  constructor(private readonly cluesIn: ClueReader) {}

  get size(): number {
    return this.time.length;
  }

  packet(packet: IpPacket, { time, interfaceId }: Frame, frameNumber: number, leg: number): void {
    this.overflowed ||= this.size >= SURVEY_LIMITS.packets || this.flows.size >= SURVEY_LIMITS.flows;
    if (this.overflowed) return;
    const { data, start, end, length, identification } = packet;
    const flow = this.flowOf(packet, interfaceId);
    const clues = flow.tcp ? cluesInSegment(packet) : this.cluesInDatagram(packet);
    flow.known ||= !flow.tcp && clues !== undefined;
    flow.packets.push(this.size);
    this.flow.push(flow);
    this.frame.push(frameNumber);
    this.time.push(time);
    this.date ??= clues?.date ?? clues?.sent;
    this.sent.push(clues?.sent ?? NaN);
    this.sequence.push(clues?.sequence ?? NaN);
    this.gives.push(clues?.gives);
    this.answers.push(clues?.answers ?? 0);
    if (clues?.answers && clues.within) this.within.set(clues.answers, clues.within);
    // Octets 6 and 7 are the UDP checksum, which offload may fill in between two sightings.
    const content = mix(0, data, start + 8, Math.min(start + COMPARED_OCTETS, end));
    this.identity.push(cueOf(content, u32(data, start), identification, length));
    this.leg.push(leg);
  }

  private cluesInDatagram(packet: IpPacket): Clues | undefined {
    const datagram = this.udp.read(packet, 0, 0);
    return datagram && datagram.ip?.udpChecksum !== 'damaged' ? this.cluesIn(datagram) : undefined;
  }

  private flowOf({ source, destination, addressHash, protocol, data, start }: IpPacket, interfaceId: number): Flow {
    const ports = u32(data, start);
    const key = cueOf(addressHash, ports, protocol, interfaceId);
    let flow = this.flows.get(key);
    if (!flow) {
      const tcp = protocol === PROTOCOL.tcp;
      // Each TCP connection is put in order on its own, so that other traffic between the hosts cannot disturb it.
      const direction = `${source} ${destination} ${interfaceId} ${tcp ? ports : ''}`;
      this.flows.set(key, (flow = { source, destination, tcp, direction, known: false, packets: [] }));
    }
    return flow;
  }
}

/** The end of a segment is a cue, which its acknowledgment repeats. A single octet may be a keep-alive, and so old. */
function cluesInSegment({ data, start, end, length, addressSum }: IpPacket): Clues | undefined {
  if (end - start < 14) return undefined;
  const [from, to, flags] = [u16(data, start), u16(data, start + 2), data[start + 13] ?? 0];
  const size = length - ((data[start + 12] ?? 0) >> 4) * 4 + Number((flags & (TCP_FLAG.syn | TCP_FLAG.fin)) !== 0);
  const [next, acknowledged] = [(u32(data, start + 4) + size) >>> 0, u32(data, start + 8)];
  const acknowledges = (flags & TCP_FLAG.ack) !== 0;
  return {
    sequence: acknowledges ? next + acknowledged : undefined,
    gives: size > 1 || flags & (TCP_FLAG.syn | TCP_FLAG.fin) ? [cueOf(addressSum, from, to, next)] : undefined,
    answers: acknowledges ? cueOf(addressSum, to, from, acknowledged) : undefined,
  };
}
