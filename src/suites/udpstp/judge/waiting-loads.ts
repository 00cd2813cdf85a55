// The Load PDUs that no Status PDU has accounted for yet. They are packed, since the collector would have to move
// thousands of objects again and again.
import type { Micros } from '../../../core/units.js';
import type { SeenLoad } from './seen.js';

const [FRAME, TIME, SENT, ECHO, SEQUENCE, SIZE, RESPONSE_DELAY] = [0, 1, 2, 3, 4, 5, 6];
const STRIDE = 7;
const LIMIT = 100_000;
const SHARED_LIMIT = 2_000_000;

/** For how many more Load PDUs all connections of a judge together may make room. */
export class Room {
  left = SHARED_LIMIT;
}

export class WaitingLoads {
  count = 0;
  private cells = new Float64Array(0);

  constructor(private readonly room: Room) {}

  /** Returns false if there is no room. */
  add({ frame, time, sent, echo, length, pdu }: SeenLoad): boolean {
    const at = this.count * STRIDE;
    if (at === this.cells.length && !this.grow()) return false;
    this.count++;
    const { cells } = this;
    cells[at + FRAME] = frame;
    cells[at + TIME] = time;
    cells[at + SENT] = sent;
    cells[at + ECHO] = echo;
    cells[at + SEQUENCE] = pdu.lpduSeqNo;
    cells[at + SIZE] = length;
    cells[at + RESPONSE_DELAY] = pdu.rttRespDelay;
    return true;
  }

  release(): void {
    this.room.left += this.cells.length / STRIDE;
    this.cells = new Float64Array(0);
    this.count = 0;
  }

  removeFirst(count: number): void {
    this.cells.copyWithin(0, count * STRIDE, this.count * STRIDE);
    this.count -= count;
  }

  frame(index: number): number {
    return this.cell(index, FRAME);
  }

  time(index: number): Micros {
    return this.cell(index, TIME);
  }

  sent(index: number): Micros {
    return this.cell(index, SENT);
  }

  echo(index: number): Micros {
    return this.cell(index, ECHO);
  }

  lpduSeqNo(index: number): number {
    return this.cell(index, SEQUENCE);
  }

  size(index: number): number {
    return this.cell(index, SIZE);
  }

  rttRespDelay(index: number): number {
    return this.cell(index, RESPONSE_DELAY);
  }

  private grow(): boolean {
    const more = Math.min(this.count + 1, LIMIT - this.count, this.room.left);
    if (more === 0) return false;
    this.room.left -= more;
    const larger = new Float64Array((this.count + more) * STRIDE);
    larger.set(this.cells);
    this.cells = larger;
    return true;
  }

  private cell(index: number, field: number): number {
    return this.cells[index * STRIDE + field] ?? 0;
  }
}
