// The rules of date-time groups: their ranges, that they tell the messages of a block apart, and how long a message lasts.
// A DTG names a message by its fields. Two that a calendar would take for one moment are still two.
import { formatDuration, type Micros, SECOND } from '../../core/units.js';
import { dtgAt, formatDtg, illegalElements, NO_STATEMENT, timeOfDtg } from './dtg.js';
import type { Dtg, Handling } from './header.js';
import { REVISION_D, type Revision } from './revisions.js';
import type { Rule, RuleName } from './rule.js';

/** The shortest retransmission timer that can be selected. */
const SHORTEST_LIFE: Micros = 5 * SECOND;

/** As a receiver takes it. */
function stated(dtg: Dtg, revision: Revision): Dtg {
  return revision === REVISION_D && dtg.second === NO_STATEMENT ? { ...dtg, second: 0 } : dtg;
}

/** Table VIII allows 31 days in every month. */
function exists(dtg: Dtg): boolean {
  return dtgAt(timeOfDtg(dtg)).day === dtg.day;
}

export function dtgRules(id: RuleName, dtg: Dtg | undefined, path: string, revision: Revision, rule: Rule): void {
  if (!dtg) return;
  const illegal = illegalElements(stated(dtg, revision));
  for (const name of illegal) rule(id, `${path}.${name}`, `${dtg[name]} is out of range`);
  if (illegal.length === 0) rule(id, `${path}.day`, !exists(dtg) && `month ${dtg.month} has no day ${dtg.day}`, true);
}

export function lifetimeRule(message: Handling, path: string, revision: Revision, rule: Rule): void {
  const { originatorDtg: made, perishabilityDtg: perishes, ackRequest } = message;
  if (!made || !perishes || !ackRequest || !Object.values(ackRequest).includes(1)) return;
  if ([made, perishes].some((dtg) => illegalElements(stated(dtg, revision)).length > 0)) return;
  // A day that its month lacks would be counted into the next month.
  if (!exists(made) && perishes.year === made.year && perishes.month > made.month) return;
  const life = timeOfDtg(perishes) - timeOfDtg(made);
  const fault =
    life < 0
      ? `it is ${formatDuration(-life)} before the Originator DTG`
      : `the message perishes after ${formatDuration(life)}`;
  const longest = life + (perishes.second === NO_STATEMENT ? 59 * SECOND : 0);
  // The timer runs only for a machine acknowledgment, and seconds that are not stated may have been any.
  const weak = !ackRequest.machine || longest >= SHORTEST_LIFE;
  rule('retransmit.outlives-timer', `${path}.perishabilityDtg`, life < SHORTEST_LIFE && fault, weak);
}

/** A message of a block, with its part of the user data. */
type Dated = Handling & { originatorDtg: Dtg; body: Buffer | undefined };

/**
 * How sure it is that one of two messages of the same second lacks an extension of its own. A retransmission keeps its
 * date and was first sent before this block, so its place in the block says nothing.
 */
function clashOf(first: Dated, second: Dated): 'certain' | 'likely' | undefined {
  const [one, other] = [first.originatorDtg.extension, second.originatorDtg.extension];
  if (one === other) {
    const copy = first.retransmit + second.retransmit > 0 && first.body && second.body?.equals(first.body);
    return copy ? undefined : 'certain';
  }
  if (other === undefined && !second.retransmit) return 'certain';
  return one === undefined && !first.retransmit && second.retransmit ? 'likely' : undefined;
}

export function uniqueDtgRule(
  messages: Handling[],
  bodies: Buffer[] | undefined,
  revision: Revision,
  rule: Rule,
): void {
  const seconds = new Map<string, Dated[]>();
  for (const [index, message] of messages.entries()) {
    const { originatorDtg } = message;
    if (!originatorDtg) continue;
    const dated = { ...message, originatorDtg, body: bodies?.[index] };
    const key = formatDtg({ ...stated(originatorDtg, revision), extension: undefined });
    const earlier = seconds.get(key) ?? [];
    seconds.set(key, [...earlier, dated]);
    if (earlier.length === 0) continue;
    const clashing = earlier.filter((each) => clashOf(each, dated));
    // No statement of the seconds differs from 0 as it is sent, and not as it is taken.
    const certain = clashing.some(
      (each) => clashOf(each, dated) === 'certain' && each.originatorDtg.second === originatorDtg.second,
    );
    const fault = `it is ${formatDtg(originatorDtg)}, and the later of two messages of that second has no extension of its own`;
    rule('condition.unique-dtg', `messages[${index}].originatorDtg`, clashing.length > 0 && fault, !certain);
  }
}
