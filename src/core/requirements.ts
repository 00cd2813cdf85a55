// Requirements are data. Each normative statement of a specification has an entry, and a suite's entries make up its
// catalogue. An entry that the judge decides stands in the file of its check, with the Then steps that rely on it. The
// others stand beside the catalogue. An id never changes, and the catalogue is in the order of the specification.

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
  /** Why the check of this MUST can only warn. Since a subject that breaks it still passes, it is not covered. */
  onlyWarns?: string;
  /** A wider requirement that the same fault breaks. This one keeps it from hiding behind another fault of that. */
  partOf?: string;
  phrases?: Phrase[];
}

/** A Then step that holds if the judge has seen its requirement exercised and not broken, and those in `also` too. */
export interface Phrase {
  then: string;
  also?: string[];
}

export interface Entry extends Omit<Requirement, 'id'> {
  /** Its place within its section, whose entries may stand in several files. Those without one come last. */
  place?: number;
}

/** The ids of each suite. A catalogue adds its own, so that checks are typed without importing what imports them. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- the catalogues fill it
export interface RequirementIds {}

export type RequirementId<Suite extends keyof RequirementIds> = RequirementIds[Suite];

/** An id without the name of its suite. */
export type RequirementName<Suite extends keyof RequirementIds> = WithoutSuite<RequirementId<Suite>>;
type WithoutSuite<Id> = Id extends `${string}.${infer Rest}` ? Rest : never;

/** What a user's scenario expects is no part of any specification, and so does not count against one. */
export const OWN_EXPECTATIONS: Requirement = {
  id: 'own.scenario.expectations',
  document: 'Your own scenarios',
  section: '1',
  level: 'must',
  role: 'both',
  statement: 'What a scenario of your own expects of the subject holds.',
  check: 'scenario',
};

/** The reason for expecting a failure. One that is given for a requirement covers its parts. */
export function excuseFor(
  { id, partOf = id }: Requirement,
  knownFailures: Record<string, string> = {},
): string | undefined {
  return knownFailures[id] ?? knownFailures[partOf];
}

export function isChecked({ check }: Pick<Requirement, 'check'>): boolean {
  return check === 'judge' || check === 'scenario';
}

/** A suite's entries as a list in the order of its documents. */
export function catalogueOf(entries: Record<string, Entry>, documents: readonly string[]): Requirement[] {
  // Padded, so that 5.10 comes after 5.9. A collator would take longer to load than all the catalogues.
  const padded = (text: string): string => text.replace(/\d+/g, (number) => number.padStart(3, '0'));
  return Object.entries(entries)
    .map(([id, { place = 999, ...entry }]) => ({
      requirement: { id, ...entry },
      key: padded(`${documents.indexOf(entry.document)} ${entry.section} ${place}`),
    }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ requirement }) => requirement);
}
