// A flow specification (RFC 8955 §4, and RFC 8956 §3 for IPv6), with a field for each of its components.
import { type Cursor, type Fields, Malformed } from './nlri-cursor.js';

/** By type, from 1. The last is only of IPv6. */
const COMPONENTS = [
  ...['destination', 'source', 'protocol', 'port', 'destinationPort', 'sourcePort', 'icmpType', 'icmpCode'],
  ...['tcpFlags', 'packetLength', 'dscp', 'fragment', 'flowLabel'],
];
const BITMASKS = ['tcpFlags', 'fragment'];
/** By the bits for less, greater and equal. */
const COMPARISONS = ['false', '=', '>', '>=', '<', '<=', '!=', 'true'];
/** By the bits for "not" and "match". */
const MATCHES = ['any', 'all', 'none', 'not-all'];
const [END_OF_LIST, AND] = [0x80, 0x40];
/** A length from this on has two octets. */
const LONG = 0xf0;

function termOf(operator: number, value: Buffer, bitmask: boolean): string {
  const digits = `0x${value.toString('hex')}`;
  if (bitmask) return `${MATCHES[operator & 3] ?? ''}(${digits})`;
  const comparison = COMPARISONS[operator & 7] ?? '';
  return comparison === 'true' || comparison === 'false' ? comparison : `${comparison}${BigInt(digits)}`;
}

function readTerms(rule: Cursor, name: string): string {
  let text = '';
  for (let operator = 0; !(operator & END_OF_LIST);) {
    operator = rule.number(1, name);
    if (text !== '') text += operator & AND ? ' and ' : ' or ';
    text += termOf(operator, rule.octets(1 << ((operator >> 4) & 3), name), BITMASKS.includes(name));
  }
  return text;
}

function readPrefix(rule: Cursor, name: string, size: number): string {
  const length = rule.number(1, name);
  const offset = size === 4 ? 0 : rule.number(1, name);
  if (offset > 0 && offset >= length) throw new Malformed(`a prefix of ${length} bits has the offset ${offset}`);
  return rule.prefix(length, size, offset);
}

/** Returns nothing if it has a component that a later document defines, whose size cannot be told. */
export function readFlowspec(cursor: Cursor, size: number, vpn: boolean): Fields | undefined {
  const first = cursor.number(1, 'its length');
  const rule = cursor.part(first < LONG ? first : ((first - LONG) << 8) | cursor.number(1, 'its length'));
  const fields: Fields = vpn ? { rd: rule.routeDistinguisher() } : {};
  let previous = 0;
  do {
    const type = rule.number(1, 'a component');
    if (type <= previous) throw new Malformed(`expected a component of a type above ${previous}, saw ${type}`);
    const name = COMPONENTS[type - 1];
    if (name === undefined || (size === 4 && type === COMPONENTS.length)) return undefined;
    fields[name] = type <= 2 ? readPrefix(rule, name, size) : readTerms(rule, name);
    previous = type;
  } while (rule.left > 0);
  return fields;
}
