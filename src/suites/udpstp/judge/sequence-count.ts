/** §8.2 leaves the length of the lookback list open, and suggests 32. Any receiver is taken to manage half of that. */
const SHORTEST_LOOKBACK = 16;
const LONGEST_WAIT = 64;
/** A number that comes later than so many others is taken for either late or repeated. */
const MISSING_KEPT = 16_384;

/** The least and the most that a correct receiver can have counted. */
export interface Allowed {
  least: number;
  most: number;
}

/** The sequence errors of a stream of Load PDUs since its start, under every reading that §8.2 allows. */
export class SequenceCount {
  /** Those that came after a higher one. */
  late = 0;
  /** Sequence numbers that were skipped, whether or not they came later. */
  private skipped = 0;
  private duplicates = 0;
  /** Repeats from so long ago that a receiver may take them for late. */
  private ambiguous = 0;
  private highest = 0;
  private readonly recent = new Float64Array(SHORTEST_LOOKBACK).fill(-1);
  private arrivals = 0;
  /** A ring, with a bit for each of the latest numbers that has not come. */
  private readonly missing = new Uint8Array(MISSING_KEPT / 8);

  /** Returns whether the number is higher than all before it. */
  add(sequence: number): boolean {
    const gap = sequence - this.highest - 1;
    if (gap >= 0) {
      this.skipped += gap;
      if (gap >= MISSING_KEPT) this.missing.fill(0xff);
      else for (let back = gap; back > 0; back--) this.mark(sequence - back, true);
      this.highest = sequence;
    } else if (this.isMissing(sequence)) this.late++;
    else if (this.recent.includes(sequence)) this.duplicates++;
    else this.ambiguous++;
    if (sequence > this.highest - MISSING_KEPT) this.mark(sequence, false);
    this.recent[this.arrivals++ % SHORTEST_LOOKBACK] = sequence;
    return gap >= 0;
  }

  get newest(): number {
    return this.highest;
  }

  /** A receiver may or may not take back a loss when the packet turns up late. */
  get seqErrLoss(): Allowed {
    return { least: this.skipped - this.late - this.ambiguous, most: this.skipped };
  }

  get seqErrOoo(): Allowed {
    return { least: this.late, most: this.late + this.ambiguous };
  }

  get seqErrDup(): Allowed {
    return { least: this.duplicates, most: this.duplicates + this.ambiguous };
  }

  /** Losses so recent that a receiver may still be waiting to see whether the packets come late. */
  get freshLosses(): number {
    let count = 0;
    for (let back = 1; back <= LONGEST_WAIT; back++) if (this.isMissing(this.highest - back)) count++;
    return count;
  }

  private isMissing(sequence: number): boolean {
    const bits = this.missing[(sequence & (MISSING_KEPT - 1)) >> 3] ?? 0;
    return sequence > Math.max(0, this.highest - MISSING_KEPT) && ((bits >> (sequence & 7)) & 1) === 1;
  }

  private mark(sequence: number, missing: boolean): void {
    const at = (sequence & (MISSING_KEPT - 1)) >> 3;
    const bit = 1 << (sequence & 7);
    this.missing[at] = ((this.missing[at] ?? 0) & ~bit) | (missing ? bit : 0);
  }
}
