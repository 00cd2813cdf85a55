// The legal values (5.6), the cases (5.7.2.1) and the conditions (5.7.2.2) of a header, as far as revision B has them.
import { bodiesOf } from './bodies.js';
import {
  type CodeTable,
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
import { dtgAt, formatDtg, illegalElements, NO_STATEMENT, timeOfDtg } from './dtg.js';
import type { ApplicationPdu } from './header-codec.js';
import type { Address, Dtg, Handling, Header, Response } from './header.js';
import type { RequirementName } from './requirements/index.js';
import type { LaterRuleName } from './requirements/later-revisions.js';
import { REVISION_D, type Revision } from './revisions.js';

/** The id of a requirement, without the suite and the revision. */
export type RuleName = RequirementName | LaterRuleName;

/** Puts one requirement to the test at one place, if the revision has it. It holds unless there is a `fault`. */
export type Rule = (id: RuleName, path: string, fault: string | false | undefined, weak?: boolean) => void;

/** Appendix A is mandatory for VMF, and 5.6.4.1 and 5.6.4.2 apply it to these two as well. */
const APPENDIX_A_FORMATS: readonly number[] = [FORMAT.vmf, FORMAT.binaryFile, FORMAT.forwarded];

export function undefinedIn(table: CodeTable, code: number): string | false {
  return table[code] === undefined && `code ${code} is not defined`;
}

export function tooMany(count: number, limit: number): string | false {
  return count > limit && `there are ${count}, and the limit is ${limit}`;
}

function addressRules({ urn, name }: Address, path: string, rule: Rule): void {
  const both = urn !== undefined && name !== undefined && 'it has both a Unit Reference Number and a Unit Name';
  const neither = urn === undefined && name === undefined && 'it has neither a Unit Reference Number nor a Unit Name';
  rule(urn === undefined ? 'condition.name-without-urn' : 'condition.urn-excludes-name', path, both || neither);
  rule(name === undefined ? 'condition.urn-without-name' : 'condition.name-excludes-urn', path, both || neither);
}

function dtgRules(id: RuleName, dtg: Dtg | undefined, path: string, revision: Revision, rule: Rule): void {
  if (!dtg) return;
  const illegal = illegalElements(revision === REVISION_D && dtg.second === NO_STATEMENT ? { ...dtg, second: 0 } : dtg);
  for (const name of illegal) rule(id, `${path}.${name}`, `${dtg[name]} is out of range`);
  // Table VIII allows 31 days in every month.
  if (illegal.length === 0)
    rule(id, `${path}.day`, dtgAt(timeOfDtg(dtg)).day !== dtg.day && `month ${dtg.month} has no day ${dtg.day}`, true);
}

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
      'condition.unique-dtg',
      `${path}.originatorDtg`,
      ambiguous && `no extension tells ${formatDtg(originatorDtg)} from an earlier message`,
    );
  }
}

export function applyHeaderRules(pdu: ApplicationPdu, totalSize: number, revision: Revision, rule: Rule): void {
  const { header, userData } = pdu;
  const { compression, originator, recipients = [], information = [], messages } = header;
  rule('header.padding', 'padding', header.padding !== undefined && 'the bits that fill the header are not zero');
  if (compression !== undefined) rule('field.compression', 'compression', undefinedIn(COMPRESSIONS, compression));
  if (originator) addressRules(originator, 'originator', rule);
  for (const [name, list] of Object.entries({ recipients, information }))
    list.forEach((each, index) => addressRules(each, `${name}[${index}]`, rule));
  rule('header.addressee-limit', 'recipients', tooMany(recipients.length + information.length, 16));
  if (recipients.length === 0)
    rule(
      'condition.information-needs-recipient',
      'information',
      information.length > 0 && 'it is present without recipients',
    );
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
  }
}
