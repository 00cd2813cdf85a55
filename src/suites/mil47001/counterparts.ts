// One rule, three revisions. A rule of B that C or D has too keeps its name there, behind the prefix of that revision.
// So checks and scenarios name the rule of B, and what they find is booked under the revision that the station follows.
import { LATER_RULES, type Row } from './later-rules.js';
import { REVISION_C, REVISION_D, type RevisionName } from './revisions.js';

/** The rules about exchanges of messages. */
export const LATER_EXCHANGE_RULES: Record<string, Row> = {};

const ROWS: Partial<Record<string, Row>> = { ...LATER_RULES, ...LATER_EXCHANGE_RULES };

/** The id of the same rule in `revision`, if that has it. */
export function counterpartOf(id: string, revision: RevisionName): string | undefined {
  const [, later, name] = /^mil47001\.(c\.|d1\.)?(.+)$/.exec(id) ?? [];
  if (name === undefined) return id;
  // C has the segmentation of B, paragraph for paragraph. D has its own.
  if (/^(transfer|segment)\./.test(name)) return (revision === 'D1') === (later === 'd1.') ? id : undefined;
  if (revision === 'B') return later ? undefined : id;
  const [{ prefix }, column] = revision === 'C' ? [REVISION_C, 0] : [REVISION_D, 1];
  return ROWS[name]?.[column] === undefined ? undefined : prefix + name;
}
