// The application header of revision B: its fields as values, and Table I, from which the codec works.
import {
  CANTCO_REASONS,
  CANTPRO_REASONS,
  CLASSIFICATIONS,
  type CodeTable,
  COMPRESSIONS,
  FORMATS,
  FUNCTIONAL_AREAS,
  OPERATIONS,
  PRECEDENCES,
  RECEIPTS,
  VERSION_B,
  VERSIONS,
} from './codes.js';

export interface Address {
  urn?: number;
  name?: string;
}

/** A date-time group. `year` has two digits. */
export interface Dtg {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  extension?: number;
}

/** The Response Data Group: the date of the message that is answered, and the answer. */
export interface Response extends Dtg {
  receipt: number;
  cantcoReason?: number;
  cantproReason?: number;
  amplification?: string;
}

/** The Message Handling Group. */
export interface Handling {
  format: number;
  identification?: { functionalArea: number; number: number; subtype?: number };
  fileName?: string;
  size?: number;
  operation: number;
  retransmit: number;
  precedence: number;
  classification: number;
  marking?: string;
  originatorDtg?: Dtg;
  perishabilityDtg?: Dtg;
  ackRequest?: { machine: number; operator: number; reply: number };
  response?: Response;
  references?: (Address & Dtg & { functionalArea: number; number: number })[];
}

export interface Header {
  version: number;
  compression?: number;
  originator?: Address;
  recipients?: Address[];
  information?: Address[];
  messages: Handling[];
  /** The bits that fill the last octet, if they are not zero. */
  padding?: number;
}

/** An `optional` element has a presence indicator in front, and each occurrence of a `repeats` group a recurrence indicator. */
export type Element = { name: string; optional?: boolean } & (
  | { kind: 'number'; bits: number; codes?: CodeTable }
  /** 7-bit characters. Unless it is `fixed` or has its full length, DEL ends it. */
  | { kind: 'text'; characters: number; fixed?: boolean }
  | { kind: 'group'; elements: readonly Element[]; repeats?: boolean }
);

const number = (name: string, bits: number, codes?: CodeTable): Element => ({ name, kind: 'number', bits, codes });
const text = (name: string, characters: number, fixed?: boolean): Element => ({
  name,
  kind: 'text',
  characters,
  fixed,
});
const group = (name: string, elements: Element[]): Element => ({ name, kind: 'group', elements });
const list = (name: string, elements: Element[]): Element => ({ name, kind: 'group', elements, repeats: true });
const optional = (element: Element): Element => ({ ...element, optional: true });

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

export const TABLE_B: readonly Element[] = [
  VERSION_FIELD,
  optional(number('compression', 2, COMPRESSIONS)),
  optional(group('originator', ADDRESS)),
  optional(list('recipients', ADDRESS)),
  optional(list('information', ADDRESS)),
  list('messages', [
    number('format', 4, FORMATS),
    optional(group('identification', [...MESSAGE_NUMBER, optional(number('subtype', 7))])),
    optional(text('fileName', 64)),
    optional(number('size', 20)),
    number('operation', 2, OPERATIONS),
    number('retransmit', 1),
    number('precedence', 3, PRECEDENCES),
    number('classification', 2, CLASSIFICATIONS),
    optional(text('marking', 2, true)),
    optional(group('originatorDtg', EXTENDED_TIME)),
    optional(group('perishabilityDtg', TIME)),
    optional(group('ackRequest', [number('machine', 1), number('operator', 1), number('reply', 1)])),
    optional(
      group('response', [
        ...EXTENDED_TIME,
        number('receipt', 3, RECEIPTS),
        optional(number('cantcoReason', 3, CANTCO_REASONS)),
        optional(number('cantproReason', 6, CANTPRO_REASONS)),
        optional(text('amplification', 50)),
      ]),
    ),
    optional(list('references', [...ADDRESS, ...EXTENDED_TIME, ...MESSAGE_NUMBER])),
  ]),
];

/** By the value of the version field. */
export const TABLES: ReadonlyMap<number, readonly Element[]> = new Map([[VERSION_B, TABLE_B]]);

export function sameAddress(a: Address | undefined, b: Address | undefined): boolean {
  return a !== undefined && b !== undefined && a.urn === b.urn && a.name === b.name;
}

export function among(list: Address[] | undefined, address: Address | undefined): boolean {
  return list?.some((each) => sameAddress(each, address)) ?? false;
}

export function formatAddress({ urn, name }: Address = {}): string {
  return urn === undefined ? (name === undefined ? 'nobody' : JSON.stringify(name)) : `URN ${urn}`;
}
