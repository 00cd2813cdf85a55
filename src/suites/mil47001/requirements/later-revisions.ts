// The entries of revisions C and D change 1, from the rows in later-rules.ts and those here that have no check.
// A rule that revision B has too keeps its name and its code.
import { entriesOf } from '../../../core/entries.js';
import type { Entry } from '../../../core/requirements.js';
import { HEADER_REQUIREMENTS } from '../header-rules.js';
import { INSPECTION_REQUIREMENTS } from '../inspection.js';
import { LATER_RULES, type Row, same } from '../later-rules.js';
import { REVISION_C, REVISION_D } from '../revisions.js';
import { LATER_STATEMENTS } from './later-statements.js';

export const DOCUMENT_C = 'MIL-STD-2045-47001C';
export const DOCUMENT_D = 'MIL-STD-2045-47001D change 1';

/** With the reason. Those that show on the wire count against the coverage figure. */
const UNCHECKED: Record<string, [Row, 'lacksCheck' | 'unseen', string]> = {
  'field.catalogues': [
    same('5.6.7', 'Addresses, message numbers, subtypes and country codes are those of the VMF documents.'),
    'lacksCheck',
    'Those are documents that wireproof does not have.',
  ],
  'case.secured': [
    same('5.7.2.1.6', 'Case 6: a message with security services has the Message Security Group.'),
    'unseen',
    'Only that group shows that a message has them.',
  ],
  'security.signature': [
    same('D.4.1.1.5', 'Authentication Data are DSA signatures over the SHA-1 hash of the header and the message.'),
    'lacksCheck',
    'Signatures are not verified: wireproof has no certificates.',
  ],
};

const SHOULDS = ['field.group-size'];

const STATEMENTS_OF_B: Partial<Record<string, Entry>> = { ...HEADER_REQUIREMENTS, ...INSPECTION_REQUIREMENTS };

const FROM_ROWS: Record<string, Entry> = Object.fromEntries(
  [REVISION_C, REVISION_D].flatMap(({ prefix, name: [letter = ''] }, column) => {
    const { must, should } = entriesOf(column === 0 ? DOCUMENT_C : DOCUMENT_D);
    const rows = [
      ...Object.entries<Row>(LATER_RULES).map(([name, row]) => [name, [row]] as const),
      ...Object.entries(UNCHECKED),
    ];
    return rows.flatMap(([name, [row, how, reason = '']]) => {
      const [section, statement = STATEMENTS_OF_B[`mil47001.${name}`]?.statement ?? ''] = [row[column], row[2]];
      if (section === undefined) return [];
      const { onlyWarns } = STATEMENTS_OF_B[`mil47001.${name}`] ?? {};
      const start = (SHOULDS.includes(name) ? should : must)(section, 'both');
      const entry = onlyWarns === undefined ? start : start.onlyWarns(onlyWarns);
      const phrases = row[3] === undefined ? [] : [{ then: row[3].replace('*', letter) }];
      return [[prefix + name, how ? entry[how](statement, reason) : entry.byJudge(statement, ...phrases)] as const];
    });
  }),
);

const LEGAL_ACCEPTED = 'mil47001.header.legal-accepted';
const ACCEPTS_LEGAL =
  'A reader finds a header legal if its fields and conditions are, whatever its size or form (also 5.5.5).';
const [ofC, ofD] = [entriesOf(DOCUMENT_C), entriesOf(DOCUMENT_D)];

const STATEMENTS = Object.entries(LATER_STATEMENTS).flatMap(([name, [c, d, entry]]): [string, Entry][] => [
  ...(c ? [[REVISION_C.prefix + name, { ...entry, document: DOCUMENT_C, section: c }] as [string, Entry]] : []),
  ...(d ? [[REVISION_D.prefix + name, { ...entry, document: DOCUMENT_D, section: d }] as [string, Entry]] : []),
]);

export const LATER_REVISIONS: Record<string, Entry> = {
  ...Object.fromEntries(STATEMENTS),
  ...FROM_ROWS,
  'mil47001.c.header.legal-accepted': ofC.must('5.7.1.9', 'both').partOf(LEGAL_ACCEPTED).byScenario(ACCEPTS_LEGAL),
  'mil47001.d1.header.legal-accepted': ofD.must('5.7.1.9', 'both').partOf(LEGAL_ACCEPTED).byScenario(ACCEPTS_LEGAL),
  'mil47001.d1.header.later-version': ofD
    .must('5.5.6.4', 'both')
    .byScenario(
      'A reader takes a header of the versions 5 to 14, and skips each Future Use group by its Group Size (also 5.6.1).',
    ),
};
