// The rules of a header that revisions C and D add to those of B. One that a revision lacks has no effect in it.
import { FORMAT, nameOf, SECURITY_PARAMETERS } from './codes.js';
import type { ApplicationPdu } from './header-codec.js';
import { type Rule, tooMany, undefinedIn } from './header-rules.js';
import type { Handling, Header, Security } from './header.js';
import { CRITIC, type Revision } from './revisions.js';

const SIGNATURE_BITS = 320;
const LAST_SUBTYPE_OF_C = 25;

function futureUseRule(fields: object, prefix: string, rule: Rule): void {
  const present = Object.keys(fields).filter((name) => name.startsWith('future'));
  if (present.length === 0) rule('case.future-use', prefix, false);
  for (const name of present) rule('case.future-use', prefix + name, 'it is present');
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
  futureUseRule(message, `${path}.`, rule);
  if (security) securityRules(security, message, `${path}.security`, rule);
}

export function applyLaterRules(
  { header, userData }: ApplicationPdu,
  totalSize: number,
  revision: Revision,
  rule: Rule,
): void {
  const { headerSize, recipients = [], information = [], messages } = header;
  const actual = totalSize - userData.length;
  if (headerSize !== undefined)
    rule(
      'field.header-size',
      'headerSize',
      headerSize !== actual && `it is ${headerSize}, and the header has ${actual} octets`,
    );
  if (messages.length > 1)
    rule('condition.size-when-concatenated', 'headerSize', headerSize === undefined && 'it is missing');
  const urns = [...recipients, ...information].flatMap(({ urn }) => urn ?? []);
  const twice = urns.find((urn, index) => urns.indexOf(urn) !== index);
  if (urns.length > 1)
    rule(
      'header.unique-addressees',
      'recipients',
      twice !== undefined && `URN ${twice} is an addressee more than once`,
    );
  futureUseRule(header, '', rule);
  for (const [index, message] of messages.entries()) messageRules(message, revision, `messages[${index}]`, rule);
}

export function versionReplyRules({ compression, originator, recipients }: Header, rule: Rule): void {
  rule('header.version-reply', 'compression', compression !== undefined && 'it is present');
  for (const [name, value] of Object.entries({ originator, recipients }))
    rule('header.version-reply', name, !value && 'it is missing');
}

/** Only an original of the same layout has markings to compare. */
export function redistributionRule(outer: Handling, { messages }: Header, path: string, rule: Rule): void {
  const [inner] = messages;
  if (!inner || messages.length > 1) return;
  const marks = ({ markings = [] }: Handling): string => markings.toSorted().join();
  const differing =
    (['operation', 'classification'] as const).find((name) => outer[name] !== inner[name]) ??
    (inner.marking === undefined && marks(outer) !== marks(inner) && 'markings');
  rule('body.forwarded-markings', `${path}.${differing || ''}`, differing && 'it is not that of the original message');
}
