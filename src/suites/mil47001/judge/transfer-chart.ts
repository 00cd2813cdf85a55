// The segments of a transfer over time, for its chart. No verdict rests on it.
import type { Chart, Point } from '../../../core/chart.js';
import { type Micros, round, SECOND } from '../../../core/units.js';

const MARK_LIMIT = 4000;

export class TransferChart {
  private readonly sent: Point[] = [];
  private readonly lost: Point[] = [];
  private readonly resent: Point[] = [];
  /** Reported missing, and not seen since. */
  private readonly missing = new Set<number>();

  constructor(private readonly start: Micros) {}

  /** @param again is true if this or a later segment has passed before. */
  segment(number: number, time: Micros, again: boolean): void {
    this.mark(this.missing.delete(number) || again ? this.resent : this.sent, number, time);
  }

  acknowledgment(claims: (number: number) => boolean, highest: number, time: Micros): void {
    for (let number = 1; number <= highest && this.lost.length < MARK_LIMIT; number++) {
      if (claims(number) || this.missing.has(number)) continue;
      this.missing.add(number);
      this.mark(this.lost, number, time);
    }
  }

  draw(serial: number): Chart | undefined {
    if (this.sent.length + this.resent.length < 2) return undefined;
    const cut = [this.sent, this.resent, this.lost].some(({ length }) => length === MARK_LIMIT);
    return {
      title: `Segments of transfer ${serial}${cut ? `, up to ${MARK_LIMIT} of each kind` : ''}`,
      unit: 'segment number',
      start: this.start / SECOND,
      series: [
        { name: 'sent', style: 'dots', points: this.sent },
        { name: 'resent, or late', style: 'dots', points: this.resent },
        { name: 'reported lost', style: 'crosses', points: this.lost },
      ],
    };
  }

  private mark(points: Point[], number: number, time: Micros): void {
    if (points.length < MARK_LIMIT) points.push([round((time - this.start) / SECOND, 3), number]);
  }
}
