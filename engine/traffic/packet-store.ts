// The first packets of an exchange. They are packed, since so many live objects would slow down the collector.
import type { Packet } from '../../src/capture/capture-writer.js';
import { sameEndpoint } from '../../src/core/datagram.js';

export const PACKETS_KEPT = 60_000;
const OCTETS_KEPT = 64 * 1024 * 1024;
const NOTHING = Buffer.alloc(0);

/** `outbound` is known for a datagram. */
export type Stored = Packet & { outbound?: boolean };

export class PacketStore {
  /** Packets have come that are not kept. */
  overflowed = false;
  /** For each packet: one that differs from it in nothing but the data and the numbers below. */
  private readonly patterns: Stored[] = [];
  /** Four for each packet: frame, time, length, and where its data end. */
  private readonly numbers: number[] = [];
  private octets = Buffer.alloc(0);
  private used = 0;

  /** @param octetsEach cuts the payloads. */
  constructor(private readonly octetsEach = Infinity) {}

  add(packet: Packet, outbound: boolean | undefined): void {
    const { patterns } = this;
    if (patterns.length >= PACKETS_KEPT || this.used >= OCTETS_KEPT) {
      this.overflowed = true;
      return;
    }
    const { frame, time, length, data } = packet;
    const kept = data.length > this.octetsEach ? data.subarray(0, this.octetsEach) : data;
    if (this.used + kept.length > this.octets.length)
      this.octets = Buffer.concat([this.octets], 2 * (this.used + kept.length));
    this.octets.set(kept, this.used);
    this.numbers.push(frame, time, length, (this.used += kept.length));
    const latest = patterns.at(-1);
    const alike =
      latest &&
      'ip' in latest &&
      'ip' in packet &&
      latest.ip === packet.ip &&
      sameEndpoint(latest.source, packet.source) &&
      sameEndpoint(latest.destination, packet.destination);
    patterns.push(alike ? latest : { ...packet, data: NOTHING, outbound });
  }

  all(): Stored[] {
    return this.patterns.map((pattern, index) => {
      const [frame = 0, time = 0, length = 0, end] = this.numbers.slice(4 * index, 4 * index + 4);
      return { ...pattern, frame, time, length, data: this.octets.subarray(this.numbers[4 * index - 1] ?? 0, end) };
    });
  }
}
