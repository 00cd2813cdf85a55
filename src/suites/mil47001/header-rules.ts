// The legal values (5.6), the cases (5.7.2.1) and the conditions (5.7.2.2) of a revision B header.
import { bodiesOf } from './bodies.js';
import {
  CANTPRO_REASONS,
  type CodeTable,
  COMPRESSIONS,
  FORMAT,
  FORMATS,
  FUNCTIONAL_AREAS,
  LARGEST_BLOCK,
  nameOf,
  OPERATIONS,
  OPERATOR_REPLIES,
  PRECEDENCES,
  RECEIPT,
  RECEIPTS,
} from './codes.js';
import { dtgAt, formatDtg, illegalElements, timeOfDtg } from './dtg.js';
import type { ApplicationPdu } from './header-codec.js';
import type { Address, Dtg, Handling, Header, Response } from './header.js';
import type { RequirementId } from './requirements/index.js';

/** Puts one requirement to the test at one place. It holds unless there is a `fault`. */
export type Rule = (id: RequirementId, path: string, fault: string | false | undefined, weak?: boolean) => void;

/** Appendix A is mandatory for VMF, and 5.6.4.1 and 5.6.4.2 apply it to these two as well. */
const APPENDIX_A_FORMATS: readonly number[] = [FORMAT.vmf, FORMAT.binaryFile, FORMAT.forwarded];

function undefinedIn(table: CodeTable, code: number): string | false {
  return table[code] === undefined && `code ${code} is not defined`;
}

function tooMany(count: number, limit: number): string | false {
  return count > limit && `there are ${count}, and the limit is ${limit}`;
}

function addressRules({ urn, name }: Address, path: string, rule: Rule): void {
  const both = urn !== undefined && name !== undefined && 'it has both a Unit Reference Number and a Unit Name';
  const neither = urn === undefined && name === undefined && 'it has neither a Unit Reference Number nor a Unit Name';
  rule(
    urn === undefined ? 'mil47001.condition.name-without-urn' : 'mil47001.condition.urn-excludes-name',
    path,
    both || neither,
  );
  rule(
    name === undefined ? 'mil47001.condition.urn-without-name' : 'mil47001.condition.name-excludes-urn',
    path,
    both || neither,
  );
}

function dtgRules(id: RequirementId, dtg: Dtg | undefined, path: string, rule: Rule): void {
  if (!dtg) return;
  const illegal = illegalElements(dtg);
  for (const name of illegal) rule(id, `${path}.${name}`, `${dtg[name]} is out of range`);
  // Table VIII allows 31 days in every month.
  if (illegal.length === 0)
    rule(id, `${path}.day`, dtgAt(timeOfDtg(dtg)).day !== dtg.day && `month ${dtg.month} has no day ${dtg.day}`, true);
}

function numberRules(
  { functionalArea, number }: { functionalArea: number; number: number },
  path: string,
  vmf: boolean,
  rule: Rule,
): void {
  if (vmf)
    rule('mil47001.field.functional-area', `${path}.functionalArea`, undefinedIn(FUNCTIONAL_AREAS, functionalArea));
  rule('mil47001.field.message-number', `${path}.number`, number === 0 && 'it is 0');
}

function responseRules(response: Response, format: number, path: string, rule: Rule): void {
  const { receipt, cantcoReason, cantproReason, amplification } = response;
  const misplaced = `it is present in a response of the kind ${nameOf(RECEIPTS, receipt)}`;
  dtgRules('mil47001.field.acknowledged-dtg', response, path, rule);
  rule('mil47001.field.receipt', `${path}.receipt`, undefinedIn(RECEIPTS, receipt));
  if (cantproReason !== undefined && APPENDIX_A_FORMATS.includes(format)) {
    rule('mil47001.field.cantpro-reason', `${path}.cantproReason`, undefinedIn(CANTPRO_REASONS, cantproReason));
  }
  if (receipt !== RECEIPT.cantco)
    rule('mil47001.condition.cantco-reason', `${path}.cantcoReason`, cantcoReason !== undefined && misplaced);
  if (receipt !== RECEIPT.cantpro)
    rule('mil47001.condition.cantpro-reason', `${path}.cantproReason`, cantproReason !== undefined && misplaced);
  if (!OPERATOR_REPLIES.includes(receipt))
    rule('mil47001.condition.amplification', `${path}.amplification`, amplification !== undefined && misplaced);
}

function fieldRules(message: Handling, path: string, rule: Rule): void {
  const { format, identification, references = [] } = message;
  rule('mil47001.field.format', `${path}.format`, undefinedIn(FORMATS, format));
  rule('mil47001.field.operation', `${path}.operation`, undefinedIn(OPERATIONS, message.operation));
  rule('mil47001.field.precedence', `${path}.precedence`, undefinedIn(PRECEDENCES, message.precedence));
  if (identification) numberRules(identification, `${path}.identification`, format === FORMAT.vmf, rule);
  dtgRules('mil47001.field.originator-dtg', message.originatorDtg, `${path}.originatorDtg`, rule);
  dtgRules('mil47001.field.perishability-dtg', message.perishabilityDtg, `${path}.perishabilityDtg`, rule);
  if (message.response) responseRules(message.response, format, `${path}.response`, rule);
  if (references.length > 0)
    rule('mil47001.header.reference-limit', `${path}.references`, tooMany(references.length, 4));
  for (const [index, reference] of references.entries()) {
    const place = `${path}.references[${index}]`;
    addressRules(reference, place, rule);
    dtgRules('mil47001.field.reference-dtg', reference, place, rule);
    numberRules(reference, place, format === FORMAT.vmf, rule);
  }
}

/** The cases overlap, and each that matches applies. For the acknowledgment of a forwarded message Case 2 wins. */
function caseRules(header: Header, message: Handling, body: Buffer | undefined, path: string, rule: Rule): void {
  const { format, response, identification } = message;
  const empty = body?.length === 0 && 'it has no body';
  const identified = (id: RequirementId): void =>
    rule(id, `${path}.identification`, identification && `it is present with the format ${nameOf(FORMATS, format)}`);
  if (response) {
    const id = 'mil47001.case.acknowledgment';
    for (const name of ['perishabilityDtg', 'ackRequest'] as const)
      rule(id, `${path}.${name}`, message[name] && 'it is present in an acknowledgment');
    if (body) rule(id, path, !empty && `the acknowledgment has a body of ${body.length} octets`);
    const missing = (!header.originator && 'originator') || (!header.recipients && 'recipients');
    rule('mil47001.ack.address-groups', missing || path, missing && 'it is missing from an acknowledgment');
  } else if (body) rule('mil47001.case.original', path, empty);

  if (format === FORMAT.binaryFile) {
    identified('mil47001.case.binary-file');
    const unnamed = (['fileName', 'size'] as const).find((name) => message[name] === undefined);
    // 5.6.4.1 expects both, and Case 3 does not.
    if (!response)
      rule(
        'mil47001.field.file-name-and-size',
        `${path}.${unnamed ?? ''}`,
        unnamed && 'it is missing from a binary file',
        true,
      );
  } else if (format === FORMAT.forwarded) {
    identified('mil47001.case.forwarded');
    if (!response) rule('mil47001.case.forwarded', path, empty);
  } else if (format === FORMAT.usmtf) identified('mil47001.field.usmtf-unidentified');
  else if (format === FORMAT.doi103) identified('mil47001.field.doi-103-unidentified');
  if (header.compression !== undefined)
    rule('mil47001.case.compressed', path, response ? 'an acknowledgment is marked as compressed' : empty);
}

function conditionRules({ originator, messages }: Header, message: Handling, index: number, rule: Rule): void {
  const { ackRequest, originatorDtg } = message;
  const path = `messages[${index}]`;
  if (!originator)
    rule(
      'mil47001.condition.originator-for-ack',
      `${path}.ackRequest`,
      ackRequest && 'it is present without an originator',
    );
  if (messages.length > 1)
    rule('mil47001.condition.size-when-concatenated', `${path}.size`, message.size === undefined && 'it is missing');
  if (ackRequest && Object.values(ackRequest).includes(1)) {
    rule(
      'mil47001.condition.dtg-for-ack',
      `${path}.originatorDtg`,
      !originatorDtg && 'it is missing, though an acknowledgment is requested',
    );
  }
  const sameSecond = messages
    .slice(0, index)
    .flatMap(({ originatorDtg: other }) =>
      other && originatorDtg && timeOfDtg(other) === timeOfDtg(originatorDtg) ? other : [],
    );
  if (originatorDtg && sameSecond.length > 0) {
    const ambiguous =
      originatorDtg.extension === undefined ||
      sameSecond.some(({ extension }) => extension === originatorDtg.extension);
    rule(
      'mil47001.condition.unique-dtg',
      `${path}.originatorDtg`,
      ambiguous && `no extension tells ${formatDtg(originatorDtg)} from an earlier message`,
    );
  }
}

export function applyHeaderRules(pdu: ApplicationPdu, totalSize: number, rule: Rule): void {
  const { header, userData } = pdu;
  const { compression, originator, recipients = [], information = [], messages } = header;
  rule(
    'mil47001.header.padding',
    'padding',
    header.padding !== undefined && 'the bits that fill the header are not zero',
  );
  if (compression !== undefined)
    rule('mil47001.field.compression', 'compression', undefinedIn(COMPRESSIONS, compression));
  if (originator) addressRules(originator, 'originator', rule);
  for (const [name, list] of Object.entries({ recipients, information }))
    list.forEach((each, index) => addressRules(each, `${name}[${index}]`, rule));
  rule('mil47001.header.addressee-limit', 'recipients', tooMany(recipients.length + information.length, 16));
  if (recipients.length === 0)
    rule(
      'mil47001.condition.information-needs-recipient',
      'information',
      information.length > 0 && 'it is present without recipients',
    );
  rule('mil47001.header.message-limit', 'messages', tooMany(messages.length, 16));
  if (messages.length > 1)
    rule(
      'mil47001.header.block-size',
      'messages',
      totalSize > LARGEST_BLOCK && `the block has ${totalSize} octets, and the limit is ${LARGEST_BLOCK}`,
    );

  const bodies = bodiesOf(pdu);
  if (messages.every(({ size }) => size !== undefined) && messages.some(({ response }) => !response)) {
    const stated = messages.reduce((sum, { size = 0 }) => sum + size, 0);
    const wrong = messages.length === 1 ? stated !== userData.length : !bodies;
    rule(
      'mil47001.field.message-size',
      'messages[0].size',
      wrong && `the header states ${stated} octets of user data, and there are ${userData.length}`,
    );
  }
  // Acknowledgments alone can have no user data at all, whatever their sizes say.
  const onlyAcks = messages.every(({ response }) => response);
  for (const [index, message] of messages.entries()) {
    fieldRules(message, `messages[${index}]`, rule);
    caseRules(
      header,
      message,
      bodies?.[index] ?? (onlyAcks && index === 0 ? userData : undefined),
      `messages[${index}]`,
      rule,
    );
    conditionRules(header, message, index, rule);
  }
}
