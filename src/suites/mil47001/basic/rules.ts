// What the checks of revision D's Appendix C share.
//
// A station follows S/R Basic or S/R Enhanced, and the PDUs do not say which. So a rule that binds only Basic accuses a
// station only if its profile says that it is one. Such an entry begins with "In S/R Basic". All others bind both.
import type { Vantage } from '../../../core/judge.js';
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import type { Micros } from '../../../core/units.js';
import { type Context, immediately, type Party, type Passage } from '../judge/context.js';
import type { Segment } from '../segments.js';

export const { must, should, may } = entriesOf('MIL-STD-2045-47001D change 1');

export type Id = RequirementId<'mil47001'>;

/** A PDU as it passed. `size` is that of its data, of which a capture may have kept less. */
export type Pdu = Passage & Segment & { size: number };

/** The text sets no time for an answer. This is less than any originator waits for its first. */
export function answerLimit(vantage: Vantage): Micros {
  return 2 * immediately(vantage);
}

/** How long PDUs that were on their way may still come, once a transfer has ended. */
export function graceOf(vantage: Vantage): Micros {
  return immediately(vantage) / 2;
}

export function isBasic({ options }: Context): boolean {
  return options.declared?.procedures === 'basic';
}

/** As `party.check`, for a rule that binds only S/R Basic. */
export function checkBasic(
  context: Context,
  party: Party,
  id: Id,
  frame: number,
  fault: string | false | undefined,
  mark: 'fail' | 'warn' = 'fail',
): void {
  if (context.options.declared?.procedures === 'enhanced') return;
  if (!fault) party.pass(id);
  else if (isBasic(context)) party[mark](id, frame, fault);
  else party.doubt(id, `in frame ${frame} ${fault}, but the station may follow S/R Enhanced`);
}
