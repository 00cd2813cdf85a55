// The legal values (5.6), the cases (5.7.2.1) and the conditions (5.7.2.2) of a header, as far as revision B has them.
import { entriesOf } from '../../core/entries.js';
import { addressRules, applyAddressRules } from './address-rules.js';
import { bodiesOf } from './bodies.js';
import {
  COMPRESSIONS,
  FORMAT,
  FORMATS,
  FUNCTIONAL_AREAS,
  LARGEST_BLOCK,
  nameOf,
  OPERATOR_REPLIES,
  RECEIPT,
  RECEIPTS,
  ROUTINE,
} from './codes.js';
import { dtgRules, lifetimeRule, uniqueDtgRule } from './date-rules.js';
import type { ApplicationPdu } from './header-codec.js';
import type { Handling, Header, Response } from './header.js';
import type { Revision } from './revisions.js';
import { type Rule, type RuleName, tooMany, undefinedIn } from './rule.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const HEADER_REQUIREMENTS = {
  'mil47001.header.padding': must('5.3', 'both', 2).byJudge('Zeros fill the header to a whole octet.'),
  'mil47001.header.message-limit': must('5.3', 'both', 3).byJudge(
    'The Message Handling Group occurs at most 16 times.',
  ),
  'mil47001.header.reference-limit': must('5.3', 'both', 4).byJudge('A message refers to at most 4 others.'),
  'mil47001.field.compression': must('5.6.2', 'both', 1).byJudge('The compression type is LZW or LZ-77.'),
  'mil47001.header.addressee-limit': must('5.6.3', 'both', 1).byJudge(
    'Recipients and information addressees are at most 16 together.',
  ),
  'mil47001.field.format': must('5.6.4', 'both').byJudge('The User Message Format is one of Table IV.'),
  'mil47001.field.file-name-and-size': must('5.6.4.1', 'originator')
    .onlyWarns('Its paragraph expects both fields, but the case of a binary file requires neither.')
    .byJudge('A binary file has a File Name and a Message Size.', { then: 'the file has a name and a size' }),
  'mil47001.field.usmtf-unidentified': must('5.6.4.3', 'both').byJudge(
    'A USMTF message has no Message Identification Group.',
  ),
  'mil47001.field.doi-103-unidentified': must('5.6.4.4', 'both').byJudge(
    'A DOI 103 message has no Message Identification Group.',
  ),
  'mil47001.field.message-number': must('5.6.6', 'both').byJudge('The Message Number is from 1 to 127.'),
  'mil47001.field.message-size': must('5.6.9', 'both').byJudge(
    'Message Size is the number of octets that the message has in the user data (also 5.7.5.5).',
  ),
  'mil47001.field.operation': must('5.6.10', 'both').byJudge('The Operation Indicator is one of Table V.'),
  'mil47001.field.precedence': must('5.6.12', 'both', 1).byJudge('The precedence is one of Table VI.'),
  'mil47001.field.originator-dtg': must('5.6.15', 'both').byJudge(
    'The Originator DTG is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.perishability-dtg': must('5.6.17', 'both').byJudge(
    'The Perishability DTG is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.acknowledged-dtg': must('5.6.21', 'both', 1).byJudge(
    'The DTG of the acknowledged message is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.receipt': must('5.6.22', 'both').byJudge('Receipt/Compliance is one of Table IX.'),
  'mil47001.field.reference-dtg': must('5.6.26', 'both').byJudge(
    'The DTG of a reference is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.case.original': must('5.7.2.1.1', 'both').byJudge(
    'Case 1: a message without the Response Data Group has a body.',
  ),
  'mil47001.case.acknowledgment': must('5.7.2.1.2', 'both').byJudge(
    'Case 2: an acknowledgment has no Perishability DTG, no Acknowledgment Request Group and no body.',
  ),
  'mil47001.case.binary-file': must('5.7.2.1.3', 'both').byJudge(
    'Case 3: a binary file has no Message Identification Group (also 5.6.4.1).',
  ),
  'mil47001.case.forwarded': must('5.7.2.1.4', 'both').byJudge(
    'Case 4: a forwarded message has user data, and no Message Identification Group (also 5.6.4.2).',
  ),
  'mil47001.case.compressed': must('5.7.2.1.5', 'both').byJudge(
    'Case 5: a compressed message has user data, and is no acknowledgment.',
  ),
  'mil47001.condition.originator-for-ack': must('5.7.2.2.1', 'both').byJudge(
    'Condition 1: without an originator there is no Acknowledgment Request Group.',
  ),
  'mil47001.condition.urn-excludes-name': must('5.7.2.2.2', 'both').byJudge(
    'Condition 2: an address with a Unit Reference Number has no Unit Name (also 5.6.3.1).',
  ),
  'mil47001.condition.name-without-urn': must('5.7.2.2.3', 'both').byJudge(
    'Condition 3: an address without a Unit Reference Number has a Unit Name.',
  ),
  'mil47001.condition.name-excludes-urn': must('5.7.2.2.4', 'both').byJudge(
    'Condition 4: an address with a Unit Name has no Unit Reference Number.',
  ),
  'mil47001.condition.urn-without-name': must('5.7.2.2.5', 'both').byJudge(
    'Condition 5: an address without a Unit Name has a Unit Reference Number.',
  ),
  'mil47001.condition.information-needs-recipient': must('5.7.2.2.6', 'both').byJudge(
    'Condition 6: without recipients there are no information addressees.',
  ),
  'mil47001.condition.size-when-concatenated': must('5.7.2.2.7', 'both').byJudge(
    'Condition 7: each of several messages in one PDU has a Message Size.',
  ),
  'mil47001.condition.cantco-reason': must('5.7.2.2.8', 'both').byJudge(
    'Condition 8: only a CANTCO has a CANTCO reason.',
  ),
  'mil47001.condition.cantpro-reason': must('5.7.2.2.9', 'both').byJudge(
    'Condition 9: only a CANTPRO has a CANTPRO reason.',
  ),
  'mil47001.condition.amplification': must('5.7.2.2.10', 'both').byJudge(
    'Condition 10: only an operator reply has a Reply Amplification.',
  ),
  'mil47001.condition.dtg-for-ack': must('5.7.2.2.11', 'both').byJudge(
    'Condition 11: a message that asks for an acknowledgment has an Originator DTG.',
  ),
  'mil47001.condition.unique-dtg': must('5.7.2.2.12', 'both').byJudge(
    'Condition 12: a message with the Originator DTG of an earlier one has a DTG Extension of its own (also 5.6.16 and 5.7.5.3).',
  ),
  'mil47001.ack.address-groups': must('5.7.5.2', 'both', 1).byJudge(
    'An acknowledgment has an originator and a recipient.',
  ),
  'mil47001.retransmit.outlives-timer': must('5.7.5.4', 'originator', 7).byJudge(
    'A perishable message that asks for a machine acknowledgment lasts longer than the retransmission timer.',
    { then: 'the message outlives the retransmission timer' },
  ),
  'mil47001.header.block-size': must('5.7.5.5', 'both').byJudge(
    'A block of concatenated messages has at most 1,048,575 octets, with its header.',
  ),
  'mil47001.field.functional-area': must('A.3.2', 'both').byJudge(
    'The functional area of a VMF message is one of Table A-1 (also 5.6.5).',
  ),
  'mil47001.field.cantpro-reason': must('A.3.6', 'both').byJudge(
    'The CANTPRO reason is one of Table A-3 (also 5.6.24).',
  ),
};

/** Appendix A is mandatory for VMF, and 5.6.4.1 and 5.6.4.2 apply it to these two as well. */
const APPENDIX_A_FORMATS: readonly number[] = [FORMAT.vmf, FORMAT.binaryFile, FORMAT.forwarded];

function numberRules(
  { functionalArea, number }: { functionalArea?: number; number?: number },
  path: string,
  vmf: boolean,
  rule: Rule,
): void {
  if (functionalArea === undefined) return;
  if (vmf) rule('field.functional-area', `${path}.functionalArea`, undefinedIn(FUNCTIONAL_AREAS, functionalArea));
  rule('field.message-number', `${path}.number`, number === 0 && 'it is 0');
}

function responseRules(response: Response, format: number, path: string, revision: Revision, rule: Rule): void {
  const { receipt, cantcoReason, cantproReason, amplification } = response;
  const misplaced = `it is present in a response of the kind ${nameOf(RECEIPTS, receipt)}`;
  dtgRules('field.acknowledged-dtg', response, path, revision, rule);
  rule('field.receipt', `${path}.receipt`, undefinedIn(RECEIPTS, receipt));
  if (cantproReason !== undefined && APPENDIX_A_FORMATS.includes(format)) {
    rule('field.cantpro-reason', `${path}.cantproReason`, undefinedIn(revision.cantproReasons, cantproReason));
  }
  // Nothing says what belongs to a response of an undefined kind.
  if (!(receipt in RECEIPTS)) return;
  if (receipt !== RECEIPT.cantco)
    rule('condition.cantco-reason', `${path}.cantcoReason`, cantcoReason !== undefined && misplaced);
  if (receipt !== RECEIPT.cantpro)
    rule('condition.cantpro-reason', `${path}.cantproReason`, cantproReason !== undefined && misplaced);
  if (!OPERATOR_REPLIES.includes(receipt))
    rule('condition.amplification', `${path}.amplification`, amplification !== undefined && misplaced);
}

function fieldRules(message: Handling, path: string, revision: Revision, rule: Rule): void {
  const { format, identification, references = [] } = message;
  rule('field.format', `${path}.format`, undefinedIn(revision.formats, format));
  rule('field.operation', `${path}.operation`, undefinedIn(revision.operations, message.operation));
  // Table XVIII of revision D still advises the code that routine had before.
  rule(
    'field.precedence',
    `${path}.precedence`,
    undefinedIn(revision.precedences, message.precedence),
    message.precedence === ROUTINE,
  );
  if (identification) numberRules(identification, `${path}.identification`, format === FORMAT.vmf, rule);
  dtgRules('field.originator-dtg', message.originatorDtg, `${path}.originatorDtg`, revision, rule);
  dtgRules('field.perishability-dtg', message.perishabilityDtg, `${path}.perishabilityDtg`, revision, rule);
  if (message.response) responseRules(message.response, format, `${path}.response`, revision, rule);
  if (references.length > 0) rule('header.reference-limit', `${path}.references`, tooMany(references.length, 4));
  for (const [index, reference] of references.entries()) {
    const place = `${path}.references[${index}]`;
    addressRules(reference, place, rule);
    dtgRules('field.reference-dtg', reference, place, revision, rule);
    numberRules(reference, place, format === FORMAT.vmf, rule);
  }
}

/** The cases overlap, and each that matches applies. For the acknowledgment of a forwarded message Case 2 wins. */
function caseRules(header: Header, message: Handling, body: Buffer | undefined, path: string, rule: Rule): void {
  const { format, response, identification } = message;
  const empty = body?.length === 0 && 'it has no body';
  const identified = (id: RuleName): void =>
    rule(id, `${path}.identification`, identification && `it is present with the format ${nameOf(FORMATS, format)}`);
  if (response) {
    const id = 'case.acknowledgment';
    for (const name of ['perishabilityDtg', 'ackRequest'] as const)
      rule(id, `${path}.${name}`, message[name] && 'it is present in an acknowledgment');
    if (body) rule(id, path, !empty && `the acknowledgment has a body of ${body.length} octets`);
    const missing = (!header.originator && 'originator') || (!header.recipients && 'recipients');
    rule('ack.address-groups', missing || path, missing && 'it is missing from an acknowledgment');
  } else if (body) rule('case.original', path, empty);

  if (format === FORMAT.binaryFile) {
    identified('case.binary-file');
    const unnamed = (['fileName', 'size'] as const).find((name) => message[name] === undefined);
    // 5.6.4.1 expects both, and Case 3 does not.
    if (!response)
      rule('field.file-name-and-size', `${path}.${unnamed ?? ''}`, unnamed && 'it is missing from a binary file', true);
  } else if (format === FORMAT.forwarded) {
    identified('case.forwarded');
    if (!response) rule('case.forwarded', path, empty);
  } else if (format === FORMAT.usmtf) identified('field.usmtf-unidentified');
  else if (format === FORMAT.doi103) identified('field.doi-103-unidentified');
  if (header.compression !== undefined)
    rule('case.compressed', path, response ? 'an acknowledgment is marked as compressed' : empty);
}

function conditionRules({ originator, messages }: Header, message: Handling, index: number, rule: Rule): void {
  const { ackRequest, originatorDtg } = message;
  const path = `messages[${index}]`;
  if (!originator)
    rule('condition.originator-for-ack', `${path}.ackRequest`, ackRequest && 'it is present without an originator');
  if (messages.length > 1)
    rule('condition.size-when-concatenated', `${path}.size`, message.size === undefined && 'it is missing');
  if (ackRequest && Object.values(ackRequest).includes(1)) {
    rule(
      'condition.dtg-for-ack',
      `${path}.originatorDtg`,
      !originatorDtg && 'it is missing, though an acknowledgment is requested',
    );
  }
}

export function applyHeaderRules(pdu: ApplicationPdu, totalSize: number, revision: Revision, rule: Rule): void {
  const { header, userData } = pdu;
  const { compression, messages } = header;
  rule('header.padding', 'padding', header.padding !== undefined && 'the bits that fill the header are not zero');
  if (compression !== undefined) rule('field.compression', 'compression', undefinedIn(COMPRESSIONS, compression));
  applyAddressRules(header, rule);
  rule('header.message-limit', 'messages', tooMany(messages.length, 16));
  if (messages.length > 1)
    rule(
      'header.block-size',
      'messages',
      totalSize > LARGEST_BLOCK && `the block has ${totalSize} octets, and the limit is ${LARGEST_BLOCK}`,
    );

  const bodies = bodiesOf(pdu);
  if (messages.every(({ size }) => size !== undefined) && messages.some(({ response }) => !response)) {
    const stated = messages.reduce((sum, { size = 0 }) => sum + size, 0);
    const wrong = messages.length === 1 ? stated !== userData.length : !bodies;
    rule(
      'field.message-size',
      'messages[0].size',
      wrong && `the header states ${stated} octets of user data, and there are ${userData.length}`,
    );
  }
  // Acknowledgments alone can have no user data at all, whatever their sizes say.
  const onlyAcks = messages.every(({ response }) => response);
  for (const [index, message] of messages.entries()) {
    fieldRules(message, `messages[${index}]`, revision, rule);
    caseRules(
      header,
      message,
      bodies?.[index] ?? (onlyAcks && index === 0 ? userData : undefined),
      `messages[${index}]`,
      rule,
    );
    conditionRules(header, message, index, rule);
    lifetimeRule(message, `messages[${index}]`, revision, rule);
  }
  uniqueDtgRule(messages, bodies, revision, rule);
}
