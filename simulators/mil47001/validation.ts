// What the reference station makes of a PDU on receipt (5.7.1.9), and so also the reference codec.
//
// This is a second reading of revisions B, C and D change 1. It shares the layout of the header and the unpacking of
// bodies with the judge, and neither its rules nor its tables of codes, so that a mistake in one shows against the other.
// Where a text allows something that it elsewhere forbids, the station takes the PDU.
import { bodiesOf, decompress, INFLATION_LIMIT } from '../../src/suites/mil47001/bodies.js';
import { CANTPRO } from '../../src/suites/mil47001/codes.js';
import { type ApplicationPdu, decodeApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { Address, Dtg, Handling, Header, Response, Security } from '../../src/suites/mil47001/header.js';

/** Values of the version field. Those from D up to the reply are read as D (its 5.5.6.4). */
const [B, C, D, LAST_OF_D, REPLY] = [1, 2, 3, 4, 15];

/** Table IV. */
const [LINK_16, FILE, VMF, NITFS, FORWARDED, USMTF, DOI_103, XML_MTF, XML_VMF] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** Table IX of B. */
const [CANNOT_PROCESS, WILCO, CANTCO] = [2, 4, 6];

export interface Validation {
  /** Absent if the header cannot be read to its end. */
  pdu?: ApplicationPdu;
  /** The CANTPRO reason, if the PDU cannot be processed. */
  reason?: number;
  /** The unpacked body of each original message, as far as the PDU is legal. */
  bodies: (Buffer | undefined)[];
}

/** Things that all have to be true. */
type Demands = Generator<boolean>;

const has = (field: unknown): boolean => field !== undefined;
const addresseesOf = ({ recipients = [], information = [] }: Header): Address[] => [...recipients, ...information];

/** The repeat codes of Table I. */
function* repeats({ header }: ApplicationPdu): Demands {
  yield addresseesOf(header).length <= 16;
  yield header.messages.length <= 16;
  for (const { references = [], markings = [], security } of header.messages) {
    yield references.length <= 4;
    yield markings.length <= 16;
    yield (security?.keyTokens?.data.length ?? 0) <= 17;
  }
}

function* dateEntries({ year, month, day, hour, minute, second }: Dtg, version: number): Demands {
  yield year <= 99;
  yield month >= 1 && month <= 12;
  yield day >= 1;
  yield hour <= 23;
  yield minute <= 59;
  yield second <= 59 || (second === 63 && version >= D);
}

/** Table V of C and D, by its columns. */
function isStandardVersion(code: number, format: number, version: number): boolean {
  if (format === XML_MTF) return code >= 6;
  if (format === XML_VMF) return code >= 3;
  if (format === NITFS) return code === 0 && version >= D;
  return [LINK_16, VMF, USMTF].includes(format);
}

function* responseEntries({ receipt, cantproReason }: Response, format: number, version: number): Demands {
  yield receipt >= 1 && receipt <= 6;
  // The table is in Appendix A, which binds only these formats.
  if (cantproReason !== undefined && [FILE, VMF, FORWARDED].includes(format))
    yield cantproReason >= 1 && cantproReason <= (version === B ? 25 : version === C ? 31 : 32);
}

function* messageEntries(message: Handling, version: number): Demands {
  const { format, standardVersion, identification, precedence, response, references = [], security } = message;
  yield format <= (version === B ? DOI_103 : XML_VMF);
  if (standardVersion !== undefined) yield isStandardVersion(standardVersion, format, version);
  for (const { functionalArea = 0, number } of [...references, identification ?? { number: 1 }]) {
    yield number !== 0;
    yield functionalArea <= 10 || format !== VMF;
  }
  if (version === C && format === VMF) yield (identification?.subtype ?? 0) <= 25;
  yield message.operation !== 3 || version >= C;
  // D reserves 7, and yet gives it as the initial setting (6.4).
  yield version >= D ? precedence !== 6 : precedence === 2 || precedence >= 4;
  for (const date of [message.originatorDtg, message.perishabilityDtg, response, ...references])
    if (date) yield* dateEntries(date, version);
  if (response) yield* responseEntries(response, format, version);
  if (security) yield security.parameters === 0;
}

/** The legal entries of the fields (5.6), and the sizes. */
function* entries(pdu: ApplicationPdu, length: number): Demands {
  const { header, userData } = pdu;
  const { version, compression = 0, headerSize, messages } = header;
  // What follows the addresses of a reply need not be padding.
  yield !has(header.padding) || (version === REPLY && userData.length > 0);
  yield compression <= 1;
  yield !has(headerSize) || headerSize === length - userData.length;
  for (const message of messages) yield* messageEntries(message, version);
  if (messages.length > 1 && version <= C) yield length <= 1_048_575;
  const [only] = messages;
  if (messages.length === 1 && !only?.response) yield (only?.size ?? userData.length) === userData.length;
}

/** Conditions 13 to 15, Case 7, and D.4.1.1. */
function* securityConditions(security: Security, { response, ackRequest }: Handling): Demands {
  const { keyingMaterial, initialization, keyTokens, padding, authenticationA, authenticationB } = security;
  yield ![keyingMaterial, initialization, keyTokens, padding].some(has);
  yield authenticationA?.length === 4;
  yield security.signedAck === 0 || has(ackRequest);
  if (authenticationB) yield authenticationB.length === 4 && has(response);
}

/** Cases 2 and 5, Conditions 8 to 10, and the format of an acknowledgment header. */
function* acknowledgmentConditions(header: Header, message: Handling, response: Response): Demands {
  const { receipt } = response;
  yield has(header.originator) && has(header.recipients) && !has(header.compression);
  yield !has(message.perishabilityDtg) && !has(message.ackRequest);
  yield !has(response.cantcoReason) || receipt === CANTCO;
  yield !has(response.cantproReason) || receipt === CANNOT_PROCESS;
  yield !has(response.amplification) || receipt >= WILCO || header.version >= C;
}

/** Which formats have the Message Identification Group: 5.6.4, and Cases 3, 8 and 10 of D. */
function isRightlyIdentified({ format, identification }: Handling, version: number): boolean {
  if (format === XML_VMF) return has(identification);
  if (format === VMF) return has(identification) || version < D;
  return !has(identification) || (version < D && [LINK_16, NITFS].includes(format));
}

function* messageConditions(header: Header, message: Handling): Demands {
  const { version } = header;
  const { format, originatorDtg, ackRequest, response, security } = message;
  yield isRightlyIdentified(message, version);
  if (ackRequest) {
    yield has(header.originator);
    yield has(originatorDtg) || ackRequest.machine + ackRequest.operator + ackRequest.reply === 0;
  }
  if (response) yield* acknowledgmentConditions(header, message, response);
  if (security) yield* securityConditions(security, message);
  if (version < D) return;
  yield format !== DOI_103 || message.precedence === 5;
  yield message.retransmit === 0 || has(originatorDtg);
  yield format !== VMF || has(message.standardVersion);
}

type ByExtension = Map<number | undefined, { originals: number; part: Buffer }>;

/** No two messages of a block have one identity, and only the first that was sent in a second has no extension. */
function* identities(messages: Handling[], parts: Buffer[]): Demands {
  const seconds = new Map<string, ByExtension>();
  for (const [index, part] of parts.entries()) {
    const { originatorDtg, retransmit } = messages[index] as Handling;
    if (!originatorDtg) continue;
    const { extension, ...date } = originatorDtg;
    const key = Object.values(date).join();
    const extensions = seconds.get(key) ?? (new Map() as ByExtension);
    const identity = extensions.get(extension) ?? { originals: 0, part };
    identity.originals += 1 - retransmit;
    seconds.set(key, extensions.set(extension, identity));
    yield identity.originals <= 1 && identity.part.equals(part);
    yield has(extension) || retransmit === 1 || extensions.size === 1;
  }
}

/** The cases and conditions (5.7.2), and the special considerations that one header shows. */
function* conditions(pdu: ApplicationPdu): Demands {
  const { header } = pdu;
  const { version, originator, recipients, messages } = header;
  const addressees = addresseesOf(header);
  for (const address of [originator, ...addressees, ...messages.flatMap(({ references = [] }) => references)])
    if (address) yield has(address.urn) !== has(address.name);
  const urns = addressees.map(({ urn }) => urn).filter(has);
  yield version === B ? has(recipients) || addressees.length === 0 : new Set(urns).size === urns.length;
  if (version === REPLY) {
    yield has(originator) && has(recipients) && !has(header.compression);
    return;
  }
  if (version <= LAST_OF_D) yield ![header, ...messages].flatMap(Object.keys).some((name) => name.startsWith('future'));
  if (messages.length > 1) yield version === B || has(header.headerSize);
  for (const message of messages) yield* messageConditions(header, message);
  const parts = bodiesOf(pdu);
  yield has(parts);
  for (const [index, part] of parts?.entries() ?? []) yield (part.length === 0) === has(messages[index]?.response);
  yield* identities(messages, parts ?? []);
}

/** 5.6.4.2 of D. One header cannot repeat what differs among several messages, but it hides nothing of them. */
function* redistribution(outer: Handling, originals: Handling[]): Demands {
  yield originals.some(({ operation }) => operation === outer.operation);
  yield originals.some(({ classification }) => classification === outer.classification);
  yield originals.every(({ classification }) => classification <= outer.classification);
  if (originals.some(({ marking }) => has(marking))) return;
  const own = new Set(outer.markings);
  const lists = originals.flatMap(({ markings }) => (markings ? [markings] : []));
  yield [...own].every((code) => lists.flat().includes(code));
  const common = lists.flat().filter((code) => lists.every((list) => list.includes(code)));
  yield lists.length === 0 || own.size > 0;
  if (common.length === lists.flat().length) yield common.every((code) => own.has(code));
}

const hold = (demands: Demands): boolean => [...demands].every(Boolean);

function unpack(pdu: ApplicationPdu): Validation {
  const { version, compression, messages } = pdu.header;
  const bodies: Validation['bodies'] = [];
  let room = INFLATION_LIMIT;
  for (const [index, part] of (bodiesOf(pdu) ?? []).entries()) {
    const message = messages[index];
    if (!message || message.response) continue;
    const unpacked = decompress(part, compression, room, version === B);
    if (!('body' in unpacked)) return { pdu, bodies, reason: compression === 0 ? CANTPRO.lzw : CANTPRO.lz77 };
    room -= unpacked.body.length;
    bodies[index] = unpacked.body;
    if (message.format !== FORWARDED) continue;
    const originals = decodeApplicationPdu(unpacked.body).pdu?.header.messages;
    if (!originals) return { pdu, bodies, reason: CANTPRO.invalidField };
    if (version >= D && originals.length > 0 && !hold(redistribution(message, originals)))
      return { pdu, bodies, reason: CANTPRO.illogicalFields };
  }
  return { pdu, bodies };
}

export function validate(data: Buffer): Validation {
  const { pdu } = decodeApplicationPdu(data);
  if (!pdu) return { bodies: [], reason: CANTPRO.invalidField };
  if (!hold(repeats(pdu))) return { pdu, bodies: [], reason: CANTPRO.repeatLimit };
  if (!hold(entries(pdu, data.length))) return { pdu, bodies: [], reason: CANTPRO.invalidField };
  if (!hold(conditions(pdu))) return { pdu, bodies: [], reason: CANTPRO.illogicalFields };
  return unpack(pdu);
}

/** The part of the station that a seeded defect swaps to skip all this. */
export function reasonToRefuse({ reason }: Validation): number | undefined {
  return reason;
}
