// Table I of each revision, from which the codec, the YAML schema and the printed view all work.
import {
  CANTCO_REASONS,
  CLASSIFICATIONS,
  type CodeTable,
  COMPRESSIONS,
  FUNCTIONAL_AREAS,
  RECEIPTS,
  SECURITY_PARAMETERS,
  VERSION_REPLY,
  VERSIONS,
} from './codes.js';
import { LATER_VERSIONS, REVISION_B, REVISION_C, REVISION_D, type Revision, REVISIONS } from './revisions.js';

/** An `optional` element has a presence indicator in front, and each occurrence of one that `repeats` a recurrence indicator. */
export type Element = { name: string; optional?: boolean; repeats?: boolean } & (
  | { kind: 'number'; bits: number; codes?: CodeTable }
  /** 7-bit characters. Unless it is `fixed` or has its full length, DEL ends it. */
  | { kind: 'text'; characters: number; fixed?: boolean }
  /** It has `unit` bits for each count of the `length` in its group, plus `bias`. Hexadecimal, or single bits as 0 and 1. */
  | { kind: 'binary'; unit: 1 | 8 | 64; bias: number }
  | { kind: 'group'; elements: readonly Element[] }
);

const number = (name: string, bits: number, codes?: CodeTable): Element => ({ name, kind: 'number', bits, codes });
const text = (name: string, characters: number, fixed?: boolean): Element => ({
  name,
  kind: 'text',
  characters,
  fixed,
});
const binary = (unit: 1 | 8 | 64, bias: number): Element => ({ name: 'data', kind: 'binary', unit, bias });
const group = (name: string, elements: Element[]): Element => ({ name, kind: 'group', elements });
const repeated = (element: Element): Element => ({ ...element, repeats: true });
const optional = (element: Element): Element => ({ ...element, optional: true });
const sized = (name: string, lengthBits: number, data: Element): Element =>
  optional(group(name, [number('length', lengthBits), data]));

const ADDRESS = [optional(number('urn', 24)), optional(text('name', 64))];
const TIME = [
  number('year', 7),
  number('month', 4),
  number('day', 5),
  number('hour', 5),
  number('minute', 6),
  number('second', 6),
];
const EXTENDED_TIME = [...TIME, optional(number('extension', 12))];
const MESSAGE_NUMBER = [number('functionalArea', 4, FUNCTIONAL_AREAS), number('number', 7)];

export const VERSION_FIELD = number('version', 4, VERSIONS);

const START = [
  VERSION_FIELD,
  optional(number('compression', 2, COMPRESSIONS)),
  optional(group('originator', ADDRESS)),
  optional(repeated(group('recipients', ADDRESS))),
];

const SECURITY = optional(
  group('security', [
    number('parameters', 4, SECURITY_PARAMETERS),
    sized('keyingMaterial', 3, binary(8, 1)),
    sized('initialization', 4, binary(64, 1)),
    sized('keyTokens', 8, repeated(binary(64, 1))),
    sized('authenticationA', 7, binary(64, 1)),
    sized('authenticationB', 7, binary(64, 1)),
    number('signedAck', 1),
    sized('padding', 8, optional(binary(8, 0))),
  ]),
);

/** Five Future Use groups, from this one on. */
function futureUse(first: number): Element[] {
  return [0, 1, 2, 3, 4].map((index) => sized(`future${first + index}`, 12, binary(1, 0)));
}

function tableOf(revision: Revision, marking: Element): Element[] {
  const sinceC = (element: Element): Element[] => (revision === REVISION_B ? [] : [element]);
  const inD = (elements: Element[]): Element[] => (revision === REVISION_D ? elements : []);
  const handling = [
    number('format', 4, revision.formats),
    ...sinceC(optional(number('standardVersion', 4))),
    optional(group('identification', [...MESSAGE_NUMBER, optional(number('subtype', 7))])),
    optional(text('fileName', 64)),
    optional(number('size', 20)),
    number('operation', 2, revision.operations),
    number('retransmit', 1),
    number('precedence', 3, revision.precedences),
    number('classification', 2, CLASSIFICATIONS),
    optional(marking),
    optional(group('originatorDtg', EXTENDED_TIME)),
    optional(group('perishabilityDtg', TIME)),
    optional(group('ackRequest', [number('machine', 1), number('operator', 1), number('reply', 1)])),
    optional(
      group('response', [
        ...EXTENDED_TIME,
        number('receipt', 3, RECEIPTS),
        optional(number('cantcoReason', 3, CANTCO_REASONS)),
        optional(number('cantproReason', 6, revision.cantproReasons)),
        optional(text('amplification', 50)),
      ]),
    ),
    optional(
      repeated(group('references', [...ADDRESS, ...EXTENDED_TIME, ...(revision === REVISION_B ? MESSAGE_NUMBER : [])])),
    ),
    ...inD(futureUse(6)),
    ...sinceC(SECURITY),
  ];
  return [
    ...START,
    optional(repeated(group('information', ADDRESS))),
    ...sinceC(optional(number('headerSize', 16))),
    ...inD(futureUse(1)),
    repeated(group('messages', handling)),
    ...inD(futureUse(11)),
  ];
}

export const TABLE_B = tableOf(REVISION_B, text('marking', 2, true));

const BY_REVISION = new Map([
  [REVISION_B, TABLE_B],
  [REVISION_C, tableOf(REVISION_C, text('marking', 32))],
  [REVISION_D, tableOf(REVISION_D, repeated(number('markings', 9)))],
]);

/** By the value of the version field. The reply to a version that is not implemented may go on after its addresses. */
export const TABLES: ReadonlyMap<number, readonly Element[]> = new Map([
  ...[...REVISIONS].map(([version, revision]) => [version, BY_REVISION.get(revision) ?? []] as const),
  ...LATER_VERSIONS.map((version) => [version, BY_REVISION.get(REVISION_D) ?? []] as const),
  [VERSION_REPLY, START],
]);
