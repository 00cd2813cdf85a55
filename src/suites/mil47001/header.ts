// The fields of an application header as values. Those that not all revisions have are optional.
import { BROADCAST_URN } from './codes.js';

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

/** A length as it stands in the header, and the hexadecimal data that it measures. */
interface Sized<Data = string> {
  length: number;
  data: Data;
}

/** The Message Security Group, since revision C. */
export interface Security {
  parameters: number;
  keyingMaterial?: Sized;
  initialization?: Sized;
  keyTokens?: Sized<string[]>;
  authenticationA?: Sized;
  authenticationB?: Sized;
  signedAck: number;
  padding?: Sized<string | undefined>;
}

/** The Future Use groups of revision D, with their bits as zeros and ones. */
type FutureUse = Partial<Record<`future${number}`, Sized>>;

/** The Message Handling Group. */
export interface Handling extends FutureUse {
  format: number;
  standardVersion?: number;
  identification?: { functionalArea: number; number: number; subtype?: number };
  fileName?: string;
  size?: number;
  operation: number;
  retransmit: number;
  precedence: number;
  classification: number;
  marking?: string;
  /** In revision D, country codes in place of the text. */
  markings?: number[];
  originatorDtg?: Dtg;
  perishabilityDtg?: Dtg;
  ackRequest?: { machine: number; operator: number; reply: number };
  response?: Response;
  references?: (Address & Dtg & { functionalArea?: number; number?: number })[];
  security?: Security;
}

export interface Header extends FutureUse {
  version: number;
  compression?: number;
  originator?: Address;
  recipients?: Address[];
  information?: Address[];
  headerSize?: number;
  /** None in a reply with version 15. */
  messages: Handling[];
  /** The bits that fill the last octet, if they are not zero. */
  padding?: number;
}

export function sameAddress(a: Address | undefined, b: Address | undefined): boolean {
  return a !== undefined && b !== undefined && a.urn === b.urn && a.name === b.name;
}

export function among(list: Address[] | undefined, address: Address | undefined): boolean {
  return list?.some((each) => sameAddress(each, address)) ?? false;
}

/** By its number or by its name (5.6.3.2), which C spells with an underscore and D with a blank. */
export function isBroadcast({ urn, name }: Address): boolean {
  return urn === BROADCAST_URN || name === 'Broadcast_URN' || name === 'Broadcast URN';
}

export function formatAddress({ urn, name }: Address = {}): string {
  return urn === undefined ? (name === undefined ? 'nobody' : JSON.stringify(name)) : `URN ${urn}`;
}
