/** §8.2 leaves the length of the lookback list open, and suggests 32. Any receiver is taken to manage half of that. */
const SHORTEST_LOOKBACK = 16;
const LONGEST_WAIT = 64;
const MISSING_KEPT = 8192;

/** The least and the most that a correct receiver can have counted. */
export interface Allowed {
  least: number;
  most: number;
}

/** The sequence errors of a stream of Load PDUs since its start, under every reading that §8.2 allows. */
export class SequenceCount {
  /** Sequence numbers that were skipped, whether or not they came later. */
  private skipped = 0;
  private late = 0;
  private duplicates = 0;
  /** Repeats from so long ago that a receiver may take them for late. */
  private ambiguous = 0;
  private highest = 0;
  private readonly recent = new Float64Array(SHORTEST_LOOKBACK).fill(-1);
  private arrivals = 0;
  private readonly missing = new Set<number>();

  /** Returns whether the number is higher than all before it. */
  add(sequence: number): boolean {
    const gap = sequence - this.highest - 1;
    if (gap >= 0) {
      this.skipped += gap;
      if (gap > 0 && this.missing.size > MISSING_KEPT) this.missing.clear();
      for (let back = Math.min(gap, MISSING_KEPT); back > 0; back--) this.missing.add(sequence - back);
      this.highest = sequence;
    } else if (this.missing.delete(sequence)) this.late++;
    else if (this.recent.includes(sequence)) this.duplicates++;
    else this.ambiguous++;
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
    for (let back = 1; back <= LONGEST_WAIT; back++) if (this.missing.has(this.highest - back)) count++;
    return count;
  }
}
