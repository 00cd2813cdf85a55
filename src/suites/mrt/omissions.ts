import { counted } from '../../core/units.js';

/** Noise could have millions of families. */
const KINDS_NAMED = 8;

/** Counts the records of which something was passed over, by what that was. */
export class Omissions {
  private readonly counts = new Map<string, number>();

  note(what: string | undefined): void {
    if (what === undefined) return;
    const { counts } = this;
    const kind = counts.has(what) || counts.size < KINDS_NAMED ? what : 'further kinds';
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }

  /** Nothing, if there are none. */
  get text(): string | undefined {
    return [...this.counts].map(([what, count]) => `${what} (${counted(count, 'record')})`).join(', ') || undefined;
  }
}
