// Everything that one application PDU can be judged on by itself (5.3 to 5.7.2, Appendix A).
import { entriesOf } from '../../core/entries.js';
import { bodiesOf, decompress, INFLATION_LIMIT } from './bodies.js';
import { COMPRESSIONS, FORMAT, VERSION_B, VERSION_REPLY } from './codes.js';
import { type ApplicationPdu, decodeApplicationPdu, type Placement } from './header-codec.js';
import { applyHeaderRules, HEADER_REQUIREMENTS } from './header-rules.js';
import { applyLaterRules, LATER_RULES, versionReplyRules } from './later-rules.js';
import { redistributionRules } from './redistribution-rules.js';
import { isLaterVersion, REVISION_B, REVISION_C, REVISION_D, revisionOf } from './revisions.js';
import type { Rule, RuleName } from './rule.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const INSPECTION_REQUIREMENTS = {
  'mil47001.header.complete': must('5.3', 'both', 1).byJudge(
    'A PDU starts with a whole header: the fields of Table I in order, with their indicators, least significant bit first (also 5.2 and 5.5).',
  ),
  'mil47001.body.unpacks': must('5.6.2', 'both', 2).byJudge(
    'Each message of a compressed PDU is data of that compression type.',
  ),
  'mil47001.body.forwarded-pdu': must('5.6.4.2', 'both', 1).byJudge(
    'The body of a forwarded message is an application PDU.',
  ),
};

/** Each revision has only some of the rules. */
const IDS = new Set([
  ...Object.keys({ ...HEADER_REQUIREMENTS, ...INSPECTION_REQUIREMENTS }),
  ...[REVISION_C, REVISION_D].flatMap(({ prefix }, column) =>
    Object.entries(LATER_RULES).flatMap(([name, row]) => (row[column] === undefined ? [] : prefix + name)),
  ),
]);

const FORWARDING_LIMIT = 8;

/** One requirement, put to the test once. */
export interface Outcome {
  id: string;
  /** Absent if it held. */
  fault?: string;
  /** It warns and does not fail. */
  weak?: boolean;
  /** Why it could not be decided. */
  undecided?: string;
  /** Where in the PDU. */
  bit: number;
}

export interface Inspection {
  /** Absent if the header cannot be read to its end. */
  pdu?: ApplicationPdu;
  outcomes: Outcome[];
  /** The unpacked body of each message, where there is one to be had. */
  bodies: (Buffer | undefined)[];
  /** Why the PDU, or a part of it, was not judged. */
  refusal?: string;
}

/** These rules are about what a sender does. A PDU that breaks one is still legal, and a reader has nothing to reject. */
export function isAboutConduct(id: string): boolean {
  return /\.(retransmit\.outlives-timer|address\.(broadcast|redistributor))$/.test(id);
}

/** The faults that make the PDU illegal. */
export function faultsOf({ outcomes }: Inspection): Outcome[] {
  return outcomes.filter(({ id, fault, weak }) => fault !== undefined && !weak && !isAboutConduct(id));
}

/** Where revision D leaves codes undefined or reserved, as it does the years from 100 on. */
const OPEN_TO_NEW_CODES: readonly RuleName[] = [
  ...(['field.compression', 'field.format', 'field.standard-version', 'field.functional-area'] as const),
  ...(['field.precedence', 'field.receipt', 'field.cantpro-reason', 'security.parameters'] as const),
];

/** By the last word of the path of what repeats. */
const LIMITS: Record<string, RuleName> = {
  recipients: 'header.addressee-limit',
  information: 'header.addressee-limit',
  messages: 'header.message-limit',
  references: 'header.reference-limit',
  markings: 'header.marking-limit',
  data: 'security.token-limit',
};

function bitOf(placements: Placement[], path: string): number {
  const place =
    placements.find((each) => each.path === path && !each.indicator) ??
    placements.find((each) => each.path.startsWith(path));
  return place?.bit ?? 0;
}

type Locate = (id: string, path: string, fault: string, weak?: boolean) => Outcome;

function inspectBodies(
  inspection: Inspection,
  pdu: ApplicationPdu,
  { rule, located }: { rule: Rule; located: Locate },
  budget: { octets: number },
  depth: number,
): void {
  const { version, compression, messages } = pdu.header;
  if (compression !== undefined && COMPRESSIONS[compression] === undefined) return;
  for (const [index, packed] of (bodiesOf(pdu) ?? []).entries()) {
    const path = `messages[${index}]`;
    const message = messages[index];
    // Under an SPI other than 0 the body may be encrypted.
    if (packed.length === 0 || !message || message.response || message.security?.parameters) continue;
    const unpacked = decompress(packed, compression, budget.octets, version === VERSION_B);
    if ('tooLarge' in unpacked) {
      inspection.refusal = `the body of ${path} unpacks to more than the limit of ${INFLATION_LIMIT / 2 ** 20} MiB`;
      return;
    }
    if ('damage' in unpacked) {
      rule('body.unpacks', path, `its body is not ${COMPRESSIONS[compression ?? 0] ?? ''} data: ${unpacked.damage}`);
      continue;
    }
    if (compression !== undefined) {
      const { body, wrapping } = unpacked;
      rule('body.unpacks', path, wrapping && `its body is ${wrapping} data, where later revisions have gzip`, true);
      budget.octets -= body.length;
    }
    inspection.bodies[index] = unpacked.body;
    if (message.format !== FORMAT.forwarded) continue;
    if (depth === FORWARDING_LIMIT) {
      inspection.refusal = `messages are forwarded inside each other more than ${FORWARDING_LIMIT} deep`;
      return;
    }
    const inner = inspect(unpacked.body, budget, depth + 1);
    inspection.refusal ??= inner.refusal;
    const faults = inner.outcomes.filter(({ fault }) => fault !== undefined);
    if (!inner.refusal)
      rule('body.forwarded-pdu', path, !inner.pdu && `its body is no application PDU: ${faults[0]?.fault ?? ''}`);
    if (!inner.pdu) continue;
    redistributionRules(message, inner.pdu.header.messages, path, rule);
    // A forwarder has to leave the message as it got it, so the faults inside are not its own.
    for (const { id, fault = '' } of faults)
      inspection.outcomes.push(located(id, path, `in the forwarded message, ${fault}`, true));
  }
}

export function inspect(data: Buffer, budget = { octets: INFLATION_LIMIT }, depth = 0): Inspection {
  const { pdu, stop, placements } = decodeApplicationPdu(data);
  const inspection: Inspection = { pdu, outcomes: [], bodies: [] };
  const { outcomes } = inspection;
  const version = (data[0] ?? 1) & 0x0f;
  // Revision C brought the reply, and D has it unchanged.
  const revision = version === VERSION_REPLY ? REVISION_C : (revisionOf(version) ?? REVISION_B);
  if (stop?.cause === 'version') return { ...inspection, refusal: stop.message };
  if (stop) {
    const name = (stop.cause === 'limit' && LIMITS[stop.path.split('.').at(-1) ?? '']) || 'header.complete';
    return { ...inspection, outcomes: [{ id: revision.prefix + name, fault: stop.message, bit: stop.bit }] };
  }
  const located: Locate = (id, path, fault, weak) => {
    const bit = bitOf(placements, path);
    return { id, bit, weak, fault: `${path}, bit ${bit}: ${fault}` };
  };
  const rule: Rule = (name, path, fault, weak) => {
    const id = revision.prefix + name;
    if (!IDS.has(id)) return;
    if (!fault) outcomes.push({ id, bit: 0 });
    else if (isLaterVersion(version) && (OPEN_TO_NEW_CODES.includes(name) || path.endsWith('.year')))
      outcomes.push(located(id, path, `${fault} in revision D, though version ${version} may define it`, true));
    else outcomes.push(located(id, path, fault, weak || undefined));
  };
  rule('header.complete', '', false);
  if (version === VERSION_REPLY) {
    versionReplyRules(pdu, rule);
    return inspection;
  }
  applyHeaderRules(pdu, data.length, revision, rule);
  if (revision !== REVISION_B) applyLaterRules(pdu, data.length, revision, rule);
  if (pdu.header.messages.some(({ security }) => security))
    outcomes.push({ id: `${revision.prefix}security.signature`, bit: 0, undecided: 'signatures are not verified' });
  inspectBodies(inspection, pdu, { rule, located }, budget, depth);
  return inspection;
}

/** A header of a later version has at most so many places with a finding. Noise has more. */
const PLACES_AT_FAULT = 2;

/** Ten of sixteen first octets name a later version, so in traffic it takes more than that to believe in one. */
export function isCredible({ pdu, outcomes }: Inspection): boolean {
  const { originator, recipients, information, messages = [] } = pdu?.header ?? {};
  const addressees = recipients ?? information;
  if (!originator || !addressees) return false;
  const places = new Set(outcomes.flatMap(({ fault, bit }) => (fault === undefined ? [] : bit)));
  // A run of zeros reads as a legal message of format 0.
  const telling = messages.some(({ format, originatorDtg, response }) => format !== 0 || (originatorDtg ?? response));
  const addressed = [originator, ...addressees].some(({ urn, name }) => (urn === undefined) !== (name === undefined));
  return telling && addressed && places.size <= PLACES_AT_FAULT;
}

/** For a datagram, of which nobody has said that it is a PDU. */
export function inspectDatagram(data: Buffer): Inspection {
  const inspection = inspect(data);
  const version = (data[0] ?? 1) & 0x0f;
  if (!isLaterVersion(version) || isCredible(inspection)) return inspection;
  if (inspection.outcomes.every(({ fault }) => fault === undefined)) return inspection;
  const refusal = `some datagrams start with version ${version} and are too unlike a header of revision D to be judged`;
  return { outcomes: [], bodies: [], refusal };
}
