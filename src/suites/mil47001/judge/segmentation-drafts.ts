// Revisions B and D have other procedures for segmentation in the same PDUs. In a scenario the revision is declared. In a
// capture only a header shows it, and that may come at any time. So each transfer is judged by both sets of rules, and
// what they find waits in drafts until the end.
import { addTally, emptyTally, Scoreboard, type Tallies } from '../../../core/scoreboard.js';
import type { Header } from '../header.js';
import { REVISION_D, REVISIONS } from '../revisions.js';
import { Context, type StationJudgeOptions, type StationRole } from './context.js';

const PAIR_LIMIT = 10_000;

/** C has the segmentation of B. */
export type Rules = 'B' | 'D';

interface Draft extends Record<Rules, Context> {
  /** Absent in the one draft that all pairs past the limit share. */
  addresses?: Record<StationRole, string>;
}

/** The data of a transfer need not be a header at all. Noise hardly ever leaves all Future Use groups out. */
export function rulesShownBy(header: Header | undefined): Rules | undefined {
  const revision = header && REVISIONS.get(header.version);
  if (!revision) return undefined;
  if (revision !== REVISION_D) return 'B';
  return [header, ...header.messages].flatMap(Object.keys).some((name) => name.startsWith('future')) ? undefined : 'D';
}

/** What the rules of B have found, without the faults that those of D do not find too. */
function agreed(ofB: Tallies, ofD: Tallies): Tallies {
  const frames = new Set(Object.values(ofD).flatMap(({ findings }) => findings.map(({ frame }) => frame)));
  return Object.fromEntries(
    Object.entries(ofB).map(([id, tally]) => {
      const [first] = tally.findings;
      if (!first || tally.findings.some(({ frame }) => frames.has(frame))) return [id, tally];
      const doubt = `in frame ${first.frame ?? 0} ${first.message}, but no header shows that the station follows revision B`;
      return [id, { ...emptyTally(), doubt }];
    }),
  );
}

export class SegmentationDrafts {
  /** Those of the scenario, whatever the headers show. */
  readonly declared: Rules | undefined;
  private readonly drafts = new Map<string, Draft>();
  private readonly shown = new Map<string, Rules>();

  constructor(private readonly options: StationJudgeOptions) {
    const revision = options.declared?.revision;
    this.declared = revision && (revision === 'D1' ? 'D' : 'B');
  }

  /** A station of revision D may also write the headers of an earlier one. */
  noteHeader(address: string, header: Header | undefined): void {
    const { shown } = this;
    const rules = rulesShownBy(header);
    if (rules && shown.get(address) !== 'D' && (shown.has(address) || shown.size < 2 * PAIR_LIMIT))
      shown.set(address, rules);
  }

  contextFor(rules: Rules, originator: string, receiver: string): Context {
    const { drafts, options } = this;
    const pair = `${originator} ${receiver}`;
    const key = drafts.size < PAIR_LIMIT || drafts.has(pair) ? pair : '';
    let draft = drafts.get(key);
    if (!draft) {
      const blank = (): Context => new Context({ ...options, scoreboard: new Scoreboard() });
      drafts.set(key, (draft = { addresses: key ? { originator, receiver } : undefined, B: blank(), D: blank() }));
    }
    return draft[rules];
  }

  settle(): void {
    const { scoreboard, declared } = this.options;
    for (const draft of this.drafts.values()) {
      for (const role of ['originator', 'receiver'] as const) {
        const rules = this.declared ?? this.rulesOf(draft, role);
        const [ofB, ofD] = [draft.B.options.scoreboard.tallies(role), draft.D.options.scoreboard.tallies(role)];
        const tallies = Object.entries(rules === 'D' ? ofD : rules === 'B' ? ofB : agreed(ofB, ofD));
        for (const [id, tally] of tallies) addTally(scoreboard.tally(role, id), tally);
        if (rules === 'D' && tallies.length > 0 && declared?.procedures !== 'basic')
          scoreboard.tally(role, 'mil47001.d1.transfer.procedures').passedOver = 'S/R Enhanced is not judged';
      }
    }
    this.drafts.clear();
  }

  /** A station that has sent no header is taken to follow the revision of the other. */
  private rulesOf({ addresses }: Draft, role: StationRole): Rules | undefined {
    const { shown } = this;
    return (
      addresses && (shown.get(addresses[role]) ?? shown.get(addresses.originator) ?? shown.get(addresses.receiver))
    );
  }
}
