import { Scoreboard } from '../../../core/scoreboard.js';
import type { Header } from '../header.js';
import { REVISION_D, REVISIONS } from '../revisions.js';
import { Context, type StationJudgeOptions } from './context.js';

const PAIR_LIMIT = 10_000;

/**
 * Revision D has other procedures for segmentation in the same PDUs, and only a header shows that a station follows it.
 * So what the rules of B find between two stations waits until the end, and is dropped if one of them speaks D.
 */
export class SegmentationDrafts {
  private readonly drafts = new Map<string, { addresses: string[]; context: Context }>();
  private readonly speakingD = new Set<string>();

  constructor(private readonly options: StationJudgeOptions) {}

  /** The data of a transfer need not be a header at all. Noise hardly ever leaves all Future Use groups out. */
  noteHeader(address: string, header: Header | undefined): void {
    if (!header || REVISIONS.get(header.version) !== REVISION_D || this.speakingD.size >= PAIR_LIMIT) return;
    if (![header, ...header.messages].flatMap(Object.keys).some((name) => name.startsWith('future')))
      this.speakingD.add(address);
  }

  /** Past the limit, all further pairs share one draft, which any station of revision D voids. */
  contextFor(...pair: [string, string]): Context {
    const { drafts } = this;
    const addresses = drafts.size < PAIR_LIMIT || drafts.has(pair.toSorted().join()) ? pair.toSorted() : [];
    let draft = drafts.get(addresses.join());
    if (!draft)
      drafts.set(
        addresses.join(),
        (draft = { addresses, context: new Context({ ...this.options, scoreboard: new Scoreboard() }) }),
      );
    return draft.context;
  }

  settle(): void {
    const { scoreboard } = this.options;
    for (const { addresses, context } of this.drafts.values()) {
      const later =
        addresses.length === 0 ? this.speakingD.size > 0 : addresses.some((address) => this.speakingD.has(address));
      if (!later) scoreboard.absorb(context.options.scoreboard);
      else scoreboard.tally('originator', 'mil47001.d1.transfer.procedures').passedOver = 'it is not judged';
    }
    this.drafts.clear();
  }
}
