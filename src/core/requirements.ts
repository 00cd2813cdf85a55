export type Level = 'must' | 'should' | 'may';

/** How a requirement is decided. */
export type Check =
  /** By the suite's judge, on any traffic. */
  | 'judge'
  /** By the steps of a scenario, which knows what it set up. A capture cannot decide it. */
  | 'scenario'
  /** It shows on the wire, but wireproof has no sound check for it. */
  | 'missing'
  /** It does not show on the wire, binds someone other than an implementation, or only grants a permission. */
  | 'none';

export interface Requirement {
  /** Stable, and reads as words: `udpstp.status.auth-fields-zero`. */
  id: string;
  document: string;
  section: string;
  level: Level;
  /** Who is bound: one of the suite's roles, `both`, or a party such as `operator`. */
  role: string;
  /** One line, in our own words. */
  statement: string;
  check: Check;
  /** Why there is no check. */
  reason?: string;
  /** The check rests on timing or on silence, so that a stall or a lost packet in real time can mislead it. */
  timed?: boolean;
}

export type Entry = Omit<Requirement, 'id'>;

export function isChecked({ check }: Pick<Requirement, 'check'>): boolean {
  return check === 'judge' || check === 'scenario';
}

/** A suite's entries as a list in the order of its documents. */
export function catalogueOf(entries: Record<string, Entry>, documents: readonly string[]): Requirement[] {
  return Object.entries(entries)
    .map(([id, entry]) => ({
      requirement: { id, ...entry },
      // Padded, so that 5.10 comes after 5.9. A collator would take longer to load than all the catalogues.
      place: `${documents.indexOf(entry.document)} ${entry.section.replace(/\d+/g, (number) => number.padStart(3, '0'))}`,
    }))
    .sort((a, b) => Number(a.place > b.place) - Number(a.place < b.place))
    .map(({ requirement }) => requirement);
}
