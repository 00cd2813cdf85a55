// MRT records as fields in YAML, which `encode` and the vectors have. Any field that is left out is zero or empty.
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { suggest } from '../../core/errors.js';
import { parseInteger } from '../../core/units.js';
import { hexadecimal, mapping, oneOf, scalar, wholeNumber, yesOrNo } from '../../live/yaml-file.js';
import { MESSAGE_NAMES, ORIGIN_NAMES, SEGMENT, SUBTYPE_NAMES, TYPE_NAMES } from './codes.js';
import { SEGMENT_MARKS } from './route-text.js';

const [octet, short, long] = [wholeNumber(0, 0xff), wholeNumber(0, 0xffff), wholeNumber(0, 2 ** 32 - 1)];

function codeOf(text: string, names: Partial<Record<number, string>>, max: number): number {
  if (/^\d+$/.test(text)) return parseInteger(text, 0, max);
  const known = Object.entries(names).filter(([, name]) => name !== undefined);
  const [code] = known.find(([, name]) => name?.toLowerCase() === text.toLowerCase()) ?? [];
  if (code === undefined)
    throw new Error(
      `"${text}" is not known. ${suggest(
        text,
        known.map(([, name = '']) => name),
      )}`,
    );
  return Number(code);
}

function addressOf(text: string): Buffer {
  if (!ipaddr.IPv6.isValid(text) && !ipaddr.IPv4.isValidFourPartDecimal(text))
    throw new Error(`"${text}" is not an IP address.`);
  return Buffer.from(ipaddr.parse(text).toByteArray());
}

const address = scalar(addressOf);

const prefix = scalar((text) => {
  const [, start, length, id] = /^(\S+)\/(\d+)(?: id (\d+))?$/.exec(text) ?? [];
  if (start === undefined || length === undefined)
    throw new Error(`"${text}" is not a prefix, such as 192.0.2.0/24 or "192.0.2.0/24 id 7".`);
  return {
    address: addressOf(start),
    length: parseInteger(length, 0, 0xff),
    id: id === undefined ? undefined : parseInteger(id, 0, 2 ** 32 - 1),
  };
});

const path = scalar((text) =>
  (text.match(/\{[^}]*\}|\([^)]*\)|\[[^\]]*\]|[^{([ ][^{([]*|\S/g) ?? []).map((part) => {
    const kind = SEGMENT_MARKS.findIndex((marks) => marks?.length === 3 && part.startsWith(marks.charAt(0)));
    const numbers = (kind < 0 ? part : part.slice(1, -1)).trim().split(/[ ,]+/);
    if (numbers.length > 0xff) throw new Error('a segment has at most 255 AS numbers.');
    return {
      kind: kind < 0 ? SEGMENT.sequence : kind,
      numbers: numbers.map((each) => parseInteger(each, 0, 2 ** 32 - 1)),
    };
  }),
);

const aggregator = scalar((text) => {
  const [as = '', ip = ''] = text.split(/ +/);
  return { as: parseInteger(as, 0, 2 ** 32 - 1), ip: addressOf(ip) };
});

const communities = scalar((text) =>
  text.split(/ +/).flatMap((each) => {
    const [high = '', low = ''] = each.split(':');
    return [parseInteger(high, 0, 0xffff), parseInteger(low, 0, 0xffff)];
  }),
);

const family = { afi: short, safi: octet, prefixes: z.array(prefix) };

const attributes = mapping({
  origin: scalar((text) => codeOf(text, ORIGIN_NAMES, 0xff)),
  asPath: path,
  /** In place of the width that the subtype calls for. */
  asWidth: oneOf(['2', '4']),
  nextHop: address,
  med: long,
  localPref: long,
  atomicAggregate: yesOrNo,
  aggregator,
  communities,
  /** Without `afi`, it has the short form of a RIB entry. */
  mpReach: mapping({ ...family, nextHops: z.array(address) }).partial(),
  mpUnreach: mapping(family).partial(),
  as4Path: path,
  as4Aggregator: aggregator,
  /** Further attributes, with their headers. */
  raw: hexadecimal,
}).partial();

const message = mapping({
  type: scalar((text) => codeOf(text, MESSAGE_NAMES, 0xff)),
  marker: hexadecimal,
  length: short,
  withdrawn: z.array(prefix),
  attributesLength: short,
  attributes,
  announced: z.array(prefix),
  body: hexadecimal,
}).partial();

const optional = mapping({
  subtype: z.string(),
  time: long,
  microseconds: long,
  length: long,
  peerAs: long,
  localAs: long,
  interface: short,
  addressFamily: short,
  peerIp: address,
  localIp: address,
  oldState: short,
  newState: short,
  message,
  view: short,
  sequence: long,
  status: octet,
  originated: long,
  prefix,
  afi: short,
  safi: octet,
  nextHop: address,
  attributes,
  collector: address,
  viewName: z.string(),
  peers: z.array(mapping({ id: address.optional(), ip: address, as: long, asWidth: oneOf(['2', '4']).optional() })),
  /** In place of the number of peers or entries. */
  count: short,
  entries: z.array(mapping({ peer: short, originated: long, pathId: long, attributes }).partial()),
  text: z.string(),
  /** What follows the fields: the packet of another protocol, or anything. */
  body: hexadecimal,
  /** In place of all fields. */
  raw: hexadecimal,
}).partial();

const record = mapping({ type: scalar((text) => codeOf(text, TYPE_NAMES, 0xffff)), ...optional.shape }).transform(
  (fields, context) => {
    const subtype = scalar((text) => codeOf(text, SUBTYPE_NAMES[fields.type] ?? [], 0xffff)).safeParse(
      fields.subtype ?? '0',
    );
    if (subtype.error)
      context.addIssue({ code: 'custom', path: ['subtype'], message: subtype.error.issues[0]?.message });
    return { ...fields, subtype: subtype.data ?? 0 };
  },
);

export const MRT_SHAPE = { records: z.array(record) };

export type RecordInput = z.infer<typeof record>;
export type AttributesInput = z.infer<typeof attributes>;
export type PrefixInput = z.infer<typeof prefix>;
