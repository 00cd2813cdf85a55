// One rule, three revisions. A rule of B that C or D has too keeps its name there, behind the prefix of that revision.
// So checks and scenarios name the rule as B would, and what they find is booked under the revision of the station.
import { LATER_RULES } from './later-rules.js';
import { REVISION_C, REVISION_D, type RevisionName } from './revisions.js';

type Sections = readonly [c: string | undefined, d: string | undefined, ...unknown[]];

/** The rules of B about exchanges of messages, with their paragraphs in C and D. */
export const SHARED_EXCHANGE_RULES = {
  'message.version': ['5.6.1', '5.6.1'],
  'message.addresses': ['5.6.3', '5.6.3'],
  'message.user-data': ['5.6.4.1', '5.6.4.1'],
  'retransmit.indicator': ['5.6.11', '5.6.11'],
  'retransmit.first-unmarked': ['5.6.11', '5.6.11'],
  'message.zulu-time': ['5.6.15', '5.6.15'],
  'message.requests': ['5.6.18', '5.6.18'],
  'response.unasked': ['5.6.22', '5.6.22'],
  'response.reason': ['5.6.24', '5.6.24'],
  'response.validates': ['5.7.1.9', '5.7.1.9'],
  'response.machine': ['5.7.3.1', '5.7.2.4.1'],
  'response.operator': ['5.7.3.2', '5.7.2.4.2'],
  'response.reply': ['5.7.3.3', '5.7.2.4.3'],
  'response.perished': ['5.7.4.1', '5.7.2.5.1'],
  'message.perished-ignored': ['5.7.4.1', '5.7.2.5.1'],
  'ack.repeats-dtg': ['5.7.4.9', '5.7.2.5.9'],
  'ack.recipients-only': ['5.7.5.1', '5.7.4'],
  'ack.addressed': ['5.7.5.2', '5.7.4.1'],
  'ack.duplicates': ['5.7.5.3', '5.7.4.2'],
  'message.duplicate-discarded': ['5.7.5.3', '5.7.4.2'],
  'message.told-apart': ['5.7.5.3', '5.7.4.2'],
  'ack.unmatched-ignored': ['5.7.5.3', '5.7.4.2'],
  'retransmit.same-message': ['5.7.5.3', '5.7.2.2.17'],
  'retransmit.unacknowledged': ['5.7.5.4', '5.7.4.3'],
  'retransmit.only-for-machine-ack': ['5.7.5.4', '5.7.4.3'],
  'retransmit.stops-on-ack': ['5.7.5.4', '5.7.4.3'],
  'retransmit.limit': ['5.7.5.4', '5.7.4.3'],
  'retransmit.timer': ['5.7.5.4', '5.7.4.3'],
  'retransmit.operator-told': ['5.7.5.4', '5.7.4.3'],
  'station.no-flood': ['5.7.5.4', '5.7.4.3'],
} satisfies Record<string, Sections>;

/** Those that B does not have, or only recommends. */
export const ADDED_EXCHANGE_RULES = {
  'response.later-version': [undefined, '5.5.6.4'],
  'ack.broadcast-urn': ['5.6.3.1', '5.6.3.1'],
  'response.outer-only': [undefined, '5.6.4.2'],
  'response.expected': ['5.7.3.4', '5.7.2.4.4'],
  'response.version': ['5.7.4.2', '5.7.2.5.2'],
  'stream.sizes': ['5.7.4.5', '5.7.2.5.5'],
  'stream.framing': ['5.7.4.5', '5.7.2.5.5'],
  'response.reliable': ['5.7.4.8', '5.7.2.5.8'],
  'response.special': ['5.7.4.11', '5.7.2.5.11'],
  'response.same-format': [undefined, '5.7.2.5.15'],
  'lower-layer.port': ['5.8.3.7', '5.8.3.7'],
} satisfies Record<string, Sections>;

const SECTIONS: Partial<Record<string, Sections>> = {
  ...LATER_RULES,
  ...SHARED_EXCHANGE_RULES,
  ...ADDED_EXCHANGE_RULES,
};

/** The id of the same rule in `revision`, if that has it. */
export function counterpartOf(id: string, revision: RevisionName): string | undefined {
  const [, later, name] = /^mil47001\.(c\.|d1\.)?(.+)$/.exec(id) ?? [];
  if (name === undefined) return id;
  // C has the segmentation of B, paragraph for paragraph. D has its own.
  if (/^(transfer|segment)\./.test(name)) return (revision === 'D1') === (later === 'd1.') ? id : undefined;
  if (revision === 'B') return later || name in ADDED_EXCHANGE_RULES ? undefined : id;
  const [{ prefix }, column] = revision === 'C' ? [REVISION_C, 0] : [REVISION_D, 1];
  if (later) return id.startsWith(prefix) ? id : undefined;
  if (SECTIONS[name]?.[column] === undefined) return undefined;
  return prefix + (name === 'retransmit.unacknowledged' ? 'retransmit.rules' : name);
}
