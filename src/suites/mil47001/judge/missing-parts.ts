// What an observation lacks of the traffic between two stations. Where no answer is asked for, one direction is all.
import { ONE_DIRECTION } from '../../../core/judge.js';
import type { StationRole } from './context.js';
import type { TransferSummary } from './transfer.js';

const REASONS_KEPT = 10;

export class MissingParts {
  private readonly heard = new Set<StationRole>();
  private readonly reasons = new Set<string>();
  private answerDue = false;

  /** @param seesAll is true next to a station, where what was not seen was not sent. */
  constructor(private readonly seesAll: boolean) {}

  notePdu(sender: StationRole, asksForAnswer: boolean): void {
    this.heard.add(sender);
    this.answerDue ||= asksForAnswer;
  }

  noteUnjudged(reason: string): void {
    if (this.reasons.size < REASONS_KEPT) this.reasons.add(reason);
  }

  noteTransfer({ outcome, segments, segmentsSeen }: TransferSummary): void {
    if (!this.seesAll && outcome !== 'aborted' && (outcome === 'unfinished' || segmentsSeen < segments))
      this.noteUnjudged('a transfer lacks segments; record from before it starts until it has ended');
  }

  list(): string[] {
    const oneWay = !this.heard.has('originator') || (this.answerDue && !this.heard.has('receiver'));
    return [...(oneWay && !this.seesAll ? [ONE_DIRECTION] : []), ...this.reasons];
  }
}
