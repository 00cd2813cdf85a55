// Checks give no verdicts. They count on a scoreboard, for each role and requirement, how often it held and how often it
// was broken, and the verdict follows from that tally at the end. Tallies can be added up, so that scenarios may run in
// other processes or on other machines.
import type { Finding } from './finding.js';

export const FINDINGS_KEPT = 10;

/** The evidence on one requirement. Plain data, so that it can cross from a worker process. */
export interface Tally {
  /** Occasions on which the requirement was put to the test and held. */
  held: number;
  broken: number;
  /** How many of `broken` were weak. */
  weak: number;
  /** The first few. */
  findings: Finding[];
  /** Why some evidence could not be decided. This outranks `held`. */
  doubt?: string;
  /** Why an occasion was passed over. This matters only if there was no other. */
  passedOver?: string;
  /** Why this source can never show it. */
  blindSpot?: string;
  /** Why the requirement does not bind this subject. */
  notApplicable?: string;
}

export type Tallies = Record<string, Tally>;

export function emptyTally(): Tally {
  return { held: 0, broken: 0, weak: 0, findings: [] };
}

/** Counts a finding, and keeps it if there is room. A weak one gives way to one that fails. */
export function addFinding(tally: Tally, finding: Finding): void {
  tally.broken++;
  if (finding.weak) tally.weak++;
  keep(tally, finding);
}

function keep({ findings }: Tally, finding: Finding): void {
  const firstWeak = finding.weak ? -1 : findings.findIndex(({ weak }) => weak);
  findings.splice(firstWeak < 0 ? findings.length : firstWeak, 0, finding);
  if (findings.length > FINDINGS_KEPT) findings.pop();
}

export function addTally(total: Tally, part: Tally): void {
  total.held += part.held;
  total.broken += part.broken;
  total.weak += part.weak;
  for (const finding of part.findings) keep(total, finding);
  total.doubt ??= part.doubt;
  total.passedOver ??= part.passedOver;
  total.blindSpot ??= part.blindSpot;
  total.notApplicable ??= part.notApplicable;
}

/** Collects the evidence on every requirement, apart for each role. */
export class Scoreboard {
  private readonly byRole = new Map<string, Map<string, Tally>>();

  tally(role: string, id: string): Tally {
    let tallies = this.byRole.get(role);
    if (!tallies) this.byRole.set(role, (tallies = new Map<string, Tally>()));
    let tally = tallies.get(id);
    if (!tally) tallies.set(id, (tally = emptyTally()));
    return tally;
  }

  /** Whether any check has looked at this role. */
  knows(role: string): boolean {
    return this.byRole.has(role);
  }

  /** Adds the evidence of a draft. */
  absorb(draft: Scoreboard): void {
    for (const [role, tallies] of draft.byRole)
      for (const [id, tally] of tallies) addTally(this.tally(role, id), tally);
  }

  /** The evidence on one role, or on all. */
  tallies(role?: string): Tallies {
    const total: Tallies = {};
    for (const [owner, tallies] of this.byRole) {
      if (role !== undefined && role !== owner) continue;
      for (const [id, tally] of tallies) addTally((total[id] ??= emptyTally()), tally);
    }
    return total;
  }
}

/** Puts what the checks find of one party on the scoreboard. */
export class Checker<Id extends string> {
  constructor(
    private readonly scoreboard: Scoreboard,
    readonly role: string,
    readonly address: string,
  ) {}

  /** For a hot path, which keeps the tally and counts `held` itself. */
  tally(id: Id): Tally {
    return this.scoreboard.tally(this.role, id);
  }

  pass(id: Id, times = 1): void {
    this.tally(id).held += times;
  }

  fail(id: Id, frame: number, message: string): void {
    addFinding(this.tally(id), { message, role: this.role, ...this.placeOf(frame) });
  }

  /** The party took the weaker of two readings that the specification offers. */
  warn(id: Id, frame: number, message: string): void {
    addFinding(this.tally(id), { message, role: this.role, ...this.placeOf(frame), weak: true });
  }

  /** Passes if there is no `fault`. */
  check(id: Id, frame: number, fault: string | false | undefined): void {
    if (fault) this.fail(id, frame, fault);
    else this.pass(id);
  }

  doubt(id: Id, reason: string): void {
    this.tally(id).doubt ??= reason;
  }

  passOver(id: Id, reason: string): void {
    this.tally(id).passedOver ??= reason;
  }

  protected placeOf(frame: number): Partial<Finding> {
    return { address: this.address, frame };
  }
}

/** For a file, in which a line or an offset takes the place of the frame. */
export class FileChecker<Id extends string> extends Checker<Id> {
  constructor(
    scoreboard: Scoreboard,
    path: string,
    private readonly unit: 'line' | 'offset',
  ) {
    super(scoreboard, 'file', path);
  }

  protected override placeOf(position: number): Partial<Finding> {
    return { path: this.address, [this.unit]: position };
  }
}
