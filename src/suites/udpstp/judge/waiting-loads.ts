// The Load PDUs that no Status PDU has accounted for yet. They are packed, since the collector would have to move
// thousands of objects again and again.
import type { Micros } from '../../../core/units.js';
import type { SeenLoad } from './seen.js';

const [FRAME, TIME, SENT, ECHO, SEQUENCE, SIZE, RESPONSE_DELAY] = [0, 1, 2, 3, 4, 5, 6];
const STRIDE = 7;

export class WaitingLoads {
  count = 0;
  private cells = new Float64Array(0);

  add({ frame, time, sent, echo, length, pdu }: SeenLoad): void {
    const at = this.count++ * STRIDE;
    if (at === this.cells.length) {
      const larger = new Float64Array(2 * at + STRIDE);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + FRAME] = frame;
    cells[at + TIME] = time;
    cells[at + SENT] = sent;
    cells[at + ECHO] = echo;
    cells[at + SEQUENCE] = pdu.lpduSeqNo;
    cells[at + SIZE] = length;
    cells[at + RESPONSE_DELAY] = pdu.rttRespDelay;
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

  private cell(index: number, field: number): number {
    return this.cells[index * STRIDE + field] ?? 0;
  }
}
