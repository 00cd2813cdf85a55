import type { Observed, Vantage } from '../../../core/judge.js';
import type { Finding } from '../../../core/finding.js';
import { Checker, addFinding, emptyTally, type Scoreboard, type Tally } from '../../../core/scoreboard.js';
import type { RequirementId } from '../../../core/requirements.js';
import { type Micros, SECOND } from '../../../core/units.js';
import type { BasicOptions } from '../basic/limits.js';
import { APPLICATION_PORT } from '../codes.js';
import { counterpartOf } from '../counterparts.js';
import type { Address } from '../header.js';
import type { Outcome } from '../inspection.js';
import type { RevisionName } from '../revisions.js';

export type StationRole = 'originator' | 'receiver';
export type Layer = 'application' | 'segmentation';
export type Party = Checker<RequirementId<'mil47001' | 'laterExchanges'>>;

/** When and between whom a PDU passed. */
export type Passage = Pick<Observed, 'frame' | 'time' | 'source' | 'destination'>;

export interface StationJudgeOptions {
  scoreboard: Scoreboard;
  vantage: Vantage;
  /** Ports that carry these layers whatever they hold, beside 1581 and 1624. */
  ports?: Partial<Record<Layer, readonly number[]>>;
  /** What is known of the subject next to which the observer stands. */
  declared?: BasicOptions & {
    identity?: Address;
    address?: string;
    revision?: RevisionName;
    operator?: boolean;
    segmentSize?: number;
  };
  /** The address of wireproof's own station, whose PDUs may look like those of the subject's role. */
  ownAddress?: string;
  /** Leaves the data of transfers unjudged. */
  segmentationOnly?: boolean;
  onPdu?: (packet: Observed, layer: Layer, sender: StationRole) => void;
}

/** No paragraph limits the time for an acknowledgment, but an originator may give up on it after this (5.7.5.4). */
export const SHORTEST_RETRANSMIT_TIMER: Micros = 5 * SECOND;

/** What "immediately" is taken to mean. */
export function immediately({ slack }: Vantage): Micros {
  return Math.max(SECOND, 10 * slack);
}

export function recordOutcomes(
  scoreboard: Scoreboard,
  outcomes: readonly Outcome[],
  place: (bit: number) => Omit<Finding, 'message'>,
): void {
  for (const { id, fault, weak, undecided, bit } of outcomes) {
    const finding = place(bit);
    const tally = scoreboard.tally(finding.role, id);
    if (undecided !== undefined) tally.passedOver = undecided;
    else if (fault === undefined) tally.held++;
    else addFinding(tally, { message: fault, ...finding, weak });
  }
}

/** Books what it finds under the ids of one revision, and nothing of a rule which that lacks. */
class PartyOfRevision extends Checker<string> {
  revision: RevisionName = 'B';

  override tally(id: string): Tally {
    const own = counterpartOf(id, this.revision);
    return own === undefined ? emptyTally() : super.tally(own);
  }
}

export class Context {
  constructor(readonly options: StationJudgeOptions) {}

  party(role: StationRole, address: string): Party {
    return new Checker(this.options.scoreboard, role, address);
  }

  partyOf(revision: RevisionName, role: StationRole, address: string): Party {
    return Object.assign(new PartyOfRevision(this.options.scoreboard, role, address), { revision });
  }

  /** The observer sees all that `role` is sent and all that it sends. */
  near(role: StationRole): boolean {
    return this.options.vantage.at === role;
  }

  /** The registered port of the application layer, and any that the user has named. */
  get applicationPorts(): number[] {
    return [...new Set([APPLICATION_PORT, ...(this.options.ports?.application ?? [])])];
  }

  record(outcomes: readonly Outcome[], role: StationRole, { frame, source }: Passage): void {
    recordOutcomes(this.options.scoreboard, outcomes, () => ({ role, address: source.address, frame }));
  }

  /** Requires an answer to `trigger`. Its absence proves something only next to the party, and after `patience`. */
  demand(
    party: Party,
    id: RequirementId<'mil47001'>,
    trigger: Pick<Passage, 'frame' | 'time'>,
    missing: string,
    end: Micros,
    patience = immediately(this.options.vantage),
  ): void {
    if (party.role !== this.options.vantage.at)
      party.passOver(id, 'an answer is not in the capture, but it or the request may have been lost');
    else if (end - trigger.time >= patience) party.fail(id, trigger.frame, missing);
  }
}
