// The rules of a header that revisions C and D add to those of B. One that a revision lacks has no effect in it.
import { applyAddressRules } from './address-rules.js';
import { FORMAT, nameOf, SECURITY_PARAMETERS } from './codes.js';
import type { ApplicationPdu } from './header-codec.js';
import type { Handling, Header, Security } from './header.js';
import { CRITIC, isLaterVersion, type Revision } from './revisions.js';
import { type Rule, tooMany, undefinedIn } from './rule.js';

/**
 * The entries of a rule in C and D: its paragraph in each revision that has it; the statement, unless that of B fits;
 * and its Then step, in which `*` stands for the letter of the revision.
 */
export type Row = [c: string | undefined, d: string | undefined, statement?: string, then?: string];

export const same = (section: string, statement?: string): Row => [section, section, statement];
const onlyC = (section: string, statement?: string): Row => [section, undefined, statement];
export const onlyD = (section: string, statement?: string): Row => [undefined, section, statement];

export const LATER_RULES = {
  'header.complete': same('5.3'),
  'header.padding': same('5.3'),
  'header.message-limit': same('5.3'),
  'header.reference-limit': same('5.3'),
  'field.compression': same('5.6.2'),
  'body.unpacks': same('5.6.2'),
  'header.addressee-limit': same('5.6.3'),
  'address.broadcast': same(
    '5.6.3.1',
    'The Broadcast URN is not acknowledged: no response comes from it or goes to it, by its number or by its name (also 5.6.3.2).',
  ),
  'field.format': same('5.6.4'),
  'field.file-name-and-size': ['5.6.4.1', '5.6.4.1', undefined, 'the binary file of revision * has a name and a size'],
  'body.forwarded-pdu': same('5.6.4.2'),
  'body.forwarded-markings': onlyD(
    '5.6.4.2',
    'A redistribution header has the Operation Indicator, the classification and the markings of the original.',
  ),
  'address.redistributor': onlyD('5.6.4.2', 'A redistribution header has the forwarder as its originator.'),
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
  'field.group-size': onlyD('5.6.42', 'The Group Size of a Future Use group is not 0.'),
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
  'case.future-use': onlyD('5.7.2.1.9', 'Case 9: up to version 4 no Future Use group is present (also 5.5.6.4).'),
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
  'retransmit.outlives-timer': ['5.7.5.4', '5.7.4.3'],
  'field.functional-area': same('A.3.2', 'The functional area of a VMF message is a defined one (also 5.6.5).'),
  'field.subtype': onlyC('A.3.4', 'The Message Subtype of a VMF message is at most 25.'),
  'field.cantpro-reason': same('A.3.6', 'The CANTPRO reason is a defined one (also 5.6.24).'),
  'security.signature-size': same('D.4.1.1', 'With SPI 0 each signature has 320 bits.'),
} satisfies Record<string, Row>;

const SIGNATURE_BITS = 320;
const LAST_SUBTYPE_OF_C = 25;

function futureUseRule(fields: Header | Handling, prefix: string, version: number, rule: Rule): void {
  const present = Object.keys(fields).filter((name): name is `future${number}` => name.startsWith('future'));
  if (isLaterVersion(version))
    for (const name of present)
      rule('field.group-size', `${prefix}${name}.length`, fields[name]?.length === 0 && 'it is 0', true);
  else if (present.length === 0) rule('case.future-use', prefix, false);
  else for (const name of present) rule('case.future-use', prefix + name, 'it is present');
}

function securityRules(security: Security, { response, ackRequest }: Handling, path: string, rule: Rule): void {
  const { parameters, keyTokens, authenticationA, authenticationB, signedAck, padding } = security;
  rule('security.parameters', `${path}.parameters`, undefinedIn(SECURITY_PARAMETERS, parameters));
  if (keyTokens) rule('security.token-limit', `${path}.keyTokens`, tooMany(keyTokens.data.length, 17));
  if (padding)
    rule(
      'security.padding',
      `${path}.padding`,
      padding.length > 0 && padding.data === undefined && `its length is ${padding.length}, and it is absent`,
    );
  const unasked = signedAck === 1 && !ackRequest && 'it is 1 without the Acknowledgment Request Group';
  if (!ackRequest) rule('condition.unsigned-without-request', `${path}.signedAck`, unasked);
  if (signedAck === 1) rule('condition.request-for-signed', `${path}.signedAck`, unasked);
  if (authenticationB)
    rule(
      'case.signed-ack',
      `${path}.authenticationB`,
      (!response && 'it is present in an original message') ||
        (!authenticationA && 'it is present without Authentication Data (A)') ||
        (signedAck === 1 && 'it is present in an acknowledgment that asks for a signed response'),
    );
  if (parameters !== 0) return;
  const id = 'condition.authentication-only';
  for (const name of ['keyingMaterial', 'initialization', 'keyTokens', 'padding'] as const)
    rule(id, `${path}.${name}`, security[name] && 'it is present with SPI 0');
  rule(id, `${path}.authenticationA`, !authenticationA && 'it is missing with SPI 0');
  for (const [name, signature] of Object.entries({ authenticationA, authenticationB })) {
    const bits = 4 * (signature?.data.length ?? 0);
    if (signature) rule('security.signature-size', `${path}.${name}`, bits !== SIGNATURE_BITS && `it has ${bits} bits`);
  }
}

function messageRules(message: Handling, revision: Revision, path: string, rule: Rule): void {
  const { format, standardVersion, identification, markings, security } = message;
  const formatName = nameOf(revision.formats, format);
  const place = `${path}.identification`;
  const present = identification && `it is present with the format ${formatName}`;
  if (format === FORMAT.vmf || format === FORMAT.xmlVmf)
    rule(
      format === FORMAT.vmf ? 'case.vmf' : 'case.xml-vmf',
      place,
      !identification && `it is missing with the format ${formatName}`,
    );
  else if (format in revision.formats) rule('case.not-vmf', place, present);
  if (format === FORMAT.xmlMtf) rule('field.xml-mtf-unidentified', place, present);
  if (format === FORMAT.vmf) {
    const subtype = identification?.subtype;
    rule(
      'condition.vmf-standard-version',
      `${path}.standardVersion`,
      standardVersion === undefined && 'it is missing with the format VMF',
    );
    if (subtype !== undefined)
      rule('field.subtype', `${place}.subtype`, subtype > LAST_SUBTYPE_OF_C && `code ${subtype} is not defined`);
  }
  if (standardVersion !== undefined && format in revision.formats) {
    const [first, last] = revision.standardVersions[format] ?? [1, 0];
    rule(
      'field.standard-version',
      `${path}.standardVersion`,
      (standardVersion < first || standardVersion > last) &&
        `code ${standardVersion} is not defined for the format ${formatName}`,
    );
  }
  if (format === FORMAT.doi103)
    rule(
      'condition.doi-103-precedence',
      `${path}.precedence`,
      message.precedence !== CRITIC && `it is ${nameOf(revision.precedences, message.precedence)}`,
    );
  if (message.retransmit === 1)
    rule(
      'condition.dtg-for-retransmission',
      `${path}.originatorDtg`,
      !message.originatorDtg && 'it is missing from a retransmission',
    );
  if (markings) rule('header.marking-limit', `${path}.markings`, tooMany(markings.length, 16));
  if (security) securityRules(security, message, `${path}.security`, rule);
}

export function applyLaterRules(
  { header, userData }: ApplicationPdu,
  totalSize: number,
  revision: Revision,
  rule: Rule,
): void {
  const { version, originator, headerSize, messages } = header;
  const actual = totalSize - userData.length;
  if (headerSize !== undefined)
    rule(
      'field.header-size',
      'headerSize',
      headerSize !== actual && `it is ${headerSize}, and the header has ${actual} octets`,
    );
  if (messages.length > 1)
    rule('condition.size-when-concatenated', 'headerSize', headerSize === undefined && 'it is missing');
  futureUseRule(header, '', version, rule);
  for (const [index, message] of messages.entries()) {
    messageRules(message, revision, `messages[${index}]`, rule);
    futureUseRule(message, `messages[${index}].`, version, rule);
  }
  if (messages.some(({ format, response }) => format === FORMAT.forwarded && !response))
    rule('address.redistributor', 'originator', !originator && 'it is missing from a redistribution header');
}

export function versionReplyRules({ header, userData }: ApplicationPdu, rule: Rule): void {
  const { compression, originator, recipients } = header;
  rule('header.version-reply', 'compression', compression !== undefined && 'it is present');
  for (const [name, value] of Object.entries({ originator, recipients }))
    rule('header.version-reply', name, !value && 'it is missing');
  applyAddressRules(header, rule);
  // If more octets follow, the bits after the addresses are the further fields of some revision.
  if (userData.length === 0)
    rule('header.padding', 'padding', header.padding !== undefined && 'the bits that fill the header are not zero');
}
