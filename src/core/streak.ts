/** Counts occurrences in a row, for checks on which one odd sample proves nothing. */
export class Streak {
  private length = 0;

  constructor(private readonly needed: number) {}

  /** Returns true each time that `occurred` has held `needed` times in a row. */
  reaches(occurred: boolean): boolean {
    this.length = occurred ? this.length + 1 : 0;
    if (this.length < this.needed) return false;
    this.length = 0;
    return true;
  }
}
