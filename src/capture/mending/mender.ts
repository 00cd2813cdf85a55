// Carries out a plan while the recording is read again. A packet that comes before its turn waits in memory.
import type { PacketSink } from '../dissector.js';
import type { Frame } from '../frame.js';
import type { IpPacket } from '../ip.js';
import type { Plan } from './plan.js';

const HELD_LIMIT = 512 * 1024 * 1024;
/** What a waiting packet takes beside its octets. */
const OVERHEAD = 512;

type Sighting = Parameters<PacketSink['packet']>;

export class Mender implements PacketSink {
  /** More was waiting than there is room for, so that the order of the plan was not kept. */
  private overflowed = false;
  private readonly wanted: Uint8Array;
  private readonly held = new Map<number, Sighting>();
  private heldOctets = 0;
  private index = 0;
  private turn = 0;

  constructor(
    private readonly plan: Plan = { order: [], times: new Float64Array(0), faults: [] },
    private readonly next: PacketSink,
    private readonly onOverflow: () => void,
  ) {
    this.wanted = new Uint8Array(plan.times.length);
    for (const index of plan.order) this.wanted[index] = 1;
  }

  packet(packet: IpPacket, frame: Frame, frameNumber: number, leg: number): void {
    const index = this.index++;
    if (this.wanted[index] === 0) return;
    const time = this.plan.times[index] ?? frame.time;
    if (this.overflowed || this.wanted[index] === undefined || index === this.plan.order[this.turn]) {
      this.next.packet(packet, { ...frame, time }, frameNumber, leg);
      this.turn++;
      while (this.release(this.plan.order[this.turn] ?? -1)) this.turn++;
      return;
    }
    const data = Buffer.from(frame.data);
    const own = { ...packet, data: packet.data === frame.data ? data : Buffer.from(packet.data) };
    this.held.set(index, [own, { ...frame, data, time }, frameNumber, leg]);
    if ((this.heldOctets += data.length + OVERHEAD) > HELD_LIMIT) {
      this.overflowed = true;
      this.onOverflow();
      this.finish();
    }
  }

  finish(): void {
    if (this.held.size > 0) for (const index of this.plan.order) this.release(index);
  }

  private release(index: number): boolean {
    const sighting = this.held.get(index);
    if (!sighting) return false;
    this.held.delete(index);
    this.heldOctets -= sighting[1].data.length + OVERHEAD;
    this.next.packet(...sighting);
    return true;
  }
}
