// The headers of revisions C and D change 1. A rule that revision B has too keeps its name and its code.
import { entriesOf } from '../../../core/entries.js';
import type { Entry } from '../../../core/requirements.js';
import { REVISION_C, REVISION_D } from '../revisions.js';
import { HEADER } from './header.js';

export const DOCUMENT_C = 'MIL-STD-2045-47001C';
export const DOCUMENT_D = 'MIL-STD-2045-47001D change 1';

/** The paragraph in C and that in D, where the revision has the rule; and the statement, unless that of B fits. */
type Row = [c: string | undefined, d: string | undefined, statement?: string];

const same = (section: string, statement?: string): Row => [section, section, statement];
const onlyC = (section: string, statement?: string): Row => [section, undefined, statement];
const onlyD = (section: string, statement?: string): Row => [undefined, section, statement];

const CHECKED = {
  'header.complete': same('5.3'),
  'header.padding': same('5.3'),
  'header.message-limit': same('5.3'),
  'header.reference-limit': same('5.3'),
  'field.compression': same('5.6.2'),
  'body.unpacks': same('5.6.2'),
  'header.addressee-limit': same('5.6.3'),
  'field.format': same('5.6.4'),
  'field.file-name-and-size': same('5.6.4.1'),
  'body.forwarded-pdu': same('5.6.4.2'),
  'body.forwarded-markings': onlyD(
    '5.6.4.2',
    'A redistribution header has the Operation Indicator, the classification and the markings of the original.',
  ),
  'field.usmtf-unidentified': onlyC('5.6.4.3'),
  'field.doi-103-unidentified': onlyC('5.6.4.4'),
  'field.xml-mtf-unidentified': onlyC('5.6.4.5', 'An XML-MTF message has no Message Identification Group.'),
  'case.xml-vmf': ['5.6.4.6', '5.7.2.1.8', 'An XML-VMF message has a Message Identification Group.'],
  'field.standard-version': [
    '5.6.4.7',
    '5.6.4.8',
    'The Message Standard Version is one that Table V has for the format.',
  ],
  'field.message-number': same('5.6.6'),
  'field.message-size': same('5.6.9', 'Message Size is the number of octets that the message has in the user data.'),
  'field.precedence': same('5.6.12', 'The precedence is one of Table VII.'),
  'header.marking-limit': onlyD('5.6.14', 'A message has at most 16 Control and Release Markings.'),
  'field.originator-dtg': same('5.6.15', 'The Originator DTG is a date and time within the ranges of Table IX.'),
  'field.perishability-dtg': same('5.6.17', 'The Perishability DTG is a date and time within the ranges of Table IX.'),
  'field.acknowledged-dtg': same('5.6.21', 'The DTG of the acknowledged message is within the ranges of Table IX.'),
  'field.receipt': same('5.6.22', 'Receipt/Compliance is one of Table X.'),
  'field.reference-dtg': same('5.6.26', 'The DTG of a reference is a date and time within the ranges of Table IX.'),
  'field.header-size': same('5.6.27', 'Header Size is the number of octets in the whole header.'),
  'security.parameters': same('5.6.28', 'The Security Parameters Information is 0, the only defined value.'),
  'security.token-limit': same('5.6.33', 'A message has at most 17 key tokens.'),
  'security.padding': same('5.6.40', 'The security padding is as long as its length says.'),
  'case.original': same('5.7.2.1.1'),
  'case.acknowledgment': same('5.7.2.1.2'),
  'case.binary-file': onlyC('5.7.2.1.3'),
  'case.not-vmf': onlyD(
    '5.7.2.1.3',
    'Case 3: a message that is neither VMF nor XML-VMF has no VMF Message Identification Group.',
  ),
  'case.forwarded': same('5.7.2.1.4'),
  'case.compressed': same('5.7.2.1.5'),
  'case.signed-ack': same(
    '5.7.2.1.7',
    'Case 7: Authentication Data (B) is for an acknowledgment that has (A) too, and asks for no signed response.',
  ),
  'case.future-use': onlyD('5.7.2.1.9', 'Case 9: no Future Use group is present (also 5.5.6.4).'),
  'case.vmf': onlyD('5.7.2.1.10', 'Case 10: a VMF message has a VMF Message Identification Group.'),
  'condition.originator-for-ack': same('5.7.2.2.1'),
  'condition.urn-excludes-name': same('5.7.2.2.2'),
  'condition.name-without-urn': same('5.7.2.2.3'),
  'condition.name-excludes-urn': same('5.7.2.2.4'),
  'condition.urn-without-name': same('5.7.2.2.5'),
  'condition.size-when-concatenated': same(
    '5.7.2.2.7',
    'Condition 7: with several messages, each has a Message Size, and the header a Header Size.',
  ),
  'condition.cantco-reason': same('5.7.2.2.8'),
  'condition.cantpro-reason': same('5.7.2.2.9'),
  'condition.dtg-for-ack': same('5.7.2.2.11'),
  'condition.authentication-only': same(
    '5.7.2.2.13',
    'Condition 13: with SPI 0 there is Authentication Data (A), and no key, initialization, token or padding.',
  ),
  'condition.unsigned-without-request': same(
    '5.7.2.2.14',
    'Condition 14: without the Acknowledgment Request Group, no signed acknowledgment is asked for.',
  ),
  'condition.request-for-signed': same(
    '5.7.2.2.15',
    'Condition 15: a request for a signed acknowledgment comes with the Acknowledgment Request Group.',
  ),
  'condition.doi-103-precedence': onlyD('5.7.2.2.16', 'Condition 16: a DOI-103 message has the precedence CRITIC/ECP.'),
  'condition.dtg-for-retransmission': onlyD('5.7.2.2.17', 'Condition 17: a retransmission has an Originator DTG.'),
  'condition.vmf-standard-version': onlyD('5.7.2.2.18', 'Condition 18: a VMF message has a Message Standard Version.'),
  'header.version-reply': onlyC(
    '5.7.4.2',
    'A reply with version 15 has no compression type, and has an originator and a recipient (also 5.7.2.5.2 of D).',
  ),
  'condition.unique-dtg': [
    '5.7.4.4',
    '5.7.2.5.4',
    'Of two messages in a PDU with the same Originator DTG, the later has a DTG Extension of its own.',
  ],
  'header.block-size': onlyC('5.7.4.6'),
  'header.unique-addressees': ['5.7.4.13', '5.7.2.5.13', 'No Unit Reference Number stands twice among the addressees.'],
  'ack.address-groups': ['5.7.5.2', '5.7.4.1'],
  'field.functional-area': same('A.3.2', 'The functional area of a VMF message is a defined one (also 5.6.5).'),
  'field.subtype': onlyC('A.3.4', 'The Message Subtype of a VMF message is at most 25.'),
  'field.cantpro-reason': same('A.3.6', 'The CANTPRO reason is a defined one (also 5.6.24).'),
  'security.signature-size': same('D.4.1.1', 'With SPI 0 each signature has 320 bits.'),
} satisfies Record<string, Row>;

const EXCHANGES = 'Only the headers of this revision are judged, each by itself.';

/** With the reason. Those that show on the wire count against the coverage figure. */
const UNCHECKED: Record<string, [Row, 'lacksCheck' | 'unseen', string]> = {
  'field.catalogues': [
    same('5.6.7', 'Addresses, message numbers, subtypes and country codes are those of the VMF documents.'),
    'unseen',
    'Those are documents that wireproof does not have.',
  ],
  'case.secured': [
    same('5.7.2.1.6', 'Case 6: a message with security services has the Message Security Group.'),
    'unseen',
    'Only that group shows that a message has them.',
  ],
  'response.expected': [
    ['5.7.3', '5.7.2.4', 'Each kind of request gets its response, signed if that is asked for.'],
    'lacksCheck',
    EXCHANGES,
  ],
  'response.special': [
    [
      '5.7.4',
      '5.7.2.5',
      'A response repeats the DTG and the form of address of the message, and refuses one that has perished.',
    ],
    'lacksCheck',
    EXCHANGES,
  ],
  'retransmit.rules': [
    ['5.7.5.4', '5.7.4.3', 'A message without its machine acknowledgment is sent again, at most three times.'],
    'lacksCheck',
    EXCHANGES,
  ],
  'transfer.procedures': [
    onlyD('C.3', 'A station follows S/R Basic or S/R Enhanced.'),
    'lacksCheck',
    'The segmentation of revision D is not judged.',
  ],
  'security.signature': [
    same('D.4.1.1.5', 'Authentication Data are DSA signatures over the SHA-1 hash of the header and the message.'),
    'lacksCheck',
    'Signatures are not verified: wireproof has no certificates.',
  ],
};

export type LaterRuleName = keyof typeof CHECKED;

const STATEMENTS_OF_B: Partial<Record<string, Entry>> = HEADER;

export const LATER_REVISIONS: Record<string, Entry> = Object.fromEntries(
  [REVISION_C, REVISION_D].flatMap(({ prefix }, column) => {
    const { must } = entriesOf(column === 0 ? DOCUMENT_C : DOCUMENT_D);
    const rows = [
      ...Object.entries<Row>(CHECKED).map(([name, row]) => [name, [row]] as const),
      ...Object.entries(UNCHECKED),
    ];
    return rows.flatMap(([name, [row, how, reason = '']]) => {
      const [section, statement = STATEMENTS_OF_B[`mil47001.${name}`]?.statement ?? ''] = [row[column], row[2]];
      if (section === undefined) return [];
      const draft = must(section, 'both');
      return [[prefix + name, how ? draft[how](statement, reason) : draft.byJudge(statement)] as const];
    });
  }),
);
