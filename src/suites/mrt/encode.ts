// Builds MRT records from their fields, legal or not.
import {
  AFI,
  AS_TRANS,
  ATTRIBUTE,
  BGP_HEADER_SIZE,
  EXTENDED_LENGTH,
  hasMicroseconds,
  SAFI,
  SUBTYPE_NAMES,
  TYPE,
  UPDATE,
} from './codes.js';
import type { AttributesInput, PrefixInput, RecordInput } from './fields.js';

type Part = Buffer | false | undefined | Part[];

function join(...parts: Part[]): Buffer {
  return Buffer.concat(parts.map((part) => (Array.isArray(part) ? join(...part) : part || Buffer.alloc(0))));
}

function uint(size: number, value = 0): Buffer {
  if (value >= 256 ** size) throw new Error(`${value} does not fit into ${size} octets`);
  const octets = Buffer.alloc(size);
  octets.writeUIntBE(value, 0, size);
  return octets;
}

function sized(size: number, content: Buffer, claimed = content.length): Buffer {
  return join(uint(size, claimed), content);
}

const NO_ADDRESS = Buffer.alloc(4);
const NO_PREFIX: PrefixInput = { address: NO_ADDRESS, length: 0, id: undefined };
const [WELL_KNOWN, OPTIONAL, TRANSITIVE] = [0x40, 0x80, 0xc0];

function familyOf(address: Buffer): number {
  return address.length === 4 ? AFI.ipv4 : AFI.ipv6;
}

function prefixOf({ address, length, id }: PrefixInput): Buffer {
  return join(id !== undefined && uint(4, id), uint(1, length), Buffer.concat([address], Math.ceil(length / 8)));
}

function asNumber(width: number, number: number): Buffer {
  return uint(width, width === 2 && number > 0xffff ? AS_TRANS : number);
}

function attributesOf(fields: AttributesInput = {}, subtypeWidth: number): Buffer {
  const {
    origin,
    asPath,
    nextHop,
    med,
    localPref,
    aggregator,
    communities,
    mpReach,
    mpUnreach,
    as4Path,
    as4Aggregator,
  } = fields;
  const width = Number(fields.asWidth ?? subtypeWidth);
  const attribute = (flags: number, code: number, value: Part): Part => {
    const content = join(value);
    const long = content.length > 0xff;
    return value && [uint(1, flags | (long ? EXTENDED_LENGTH : 0)), uint(1, code), sized(long ? 2 : 1, content)];
  };
  const pathOf = (segments: typeof asPath, size: number): Part =>
    segments?.map(({ kind, numbers }) => [
      uint(1, kind),
      uint(1, numbers.length),
      numbers.map((each) => asNumber(size, each)),
    ]);
  const familyFields = ({ afi = AFI.ipv6, safi = SAFI.unicast }: { afi?: number; safi?: number }): Part => [
    uint(2, afi),
    uint(1, safi),
  ];
  const nextHops = sized(1, join(mpReach?.nextHops));
  return join(
    attribute(WELL_KNOWN, ATTRIBUTE.ORIGIN, origin !== undefined && uint(1, origin)),
    attribute(WELL_KNOWN, ATTRIBUTE.AS_PATH, pathOf(asPath, width)),
    attribute(WELL_KNOWN, ATTRIBUTE.NEXT_HOP, nextHop),
    attribute(OPTIONAL, ATTRIBUTE.MULTI_EXIT_DISC, med !== undefined && uint(4, med)),
    attribute(WELL_KNOWN, ATTRIBUTE.LOCAL_PREF, localPref !== undefined && uint(4, localPref)),
    attribute(WELL_KNOWN, ATTRIBUTE.ATOMIC_AGGREGATE, fields.atomicAggregate && []),
    attribute(TRANSITIVE, ATTRIBUTE.AGGREGATOR, aggregator && [asNumber(width, aggregator.as), aggregator.ip]),
    attribute(
      TRANSITIVE,
      ATTRIBUTE.COMMUNITIES,
      communities?.map((half) => uint(2, half)),
    ),
    attribute(
      OPTIONAL,
      ATTRIBUTE.MP_REACH_NLRI,
      mpReach &&
        (mpReach.afi === undefined
          ? nextHops
          : [familyFields(mpReach), nextHops, uint(1), mpReach.prefixes?.map(prefixOf)]),
    ),
    attribute(
      OPTIONAL,
      ATTRIBUTE.MP_UNREACH_NLRI,
      mpUnreach && [familyFields(mpUnreach), mpUnreach.prefixes?.map(prefixOf)],
    ),
    attribute(TRANSITIVE, ATTRIBUTE.AS4_PATH, pathOf(as4Path, 4)),
    attribute(TRANSITIVE, ATTRIBUTE.AS4_AGGREGATOR, as4Aggregator && [uint(4, as4Aggregator.as), as4Aggregator.ip]),
    fields.raw,
  );
}

function messageBody({ message = {} }: RecordInput, width: number, type = message.type ?? UPDATE): Buffer {
  const { withdrawn, attributes, attributesLength, announced, body } = message;
  return join(
    type === UPDATE && [
      sized(2, join(withdrawn?.map(prefixOf))),
      sized(2, attributesOf(attributes, width), attributesLength),
      announced?.map(prefixOf),
    ],
    body,
  );
}

function fileName({ view, text = '' }: RecordInput): Part {
  return [uint(2, view), Buffer.from(`${text}\0`)];
}

function bgp4mp(record: RecordInput, name: string): Part {
  const { peerIp = NO_ADDRESS, localIp = Buffer.alloc(peerIp.length), message = {}, prefix = NO_PREFIX } = record;
  const width = name.includes('AS4') ? 4 : 2;
  if (name === 'SNAPSHOT') return fileName(record);
  const peers = [
    uint(width, record.peerAs),
    uint(width, record.localAs),
    uint(2, record.interface),
    uint(2, record.addressFamily ?? familyOf(peerIp)),
    peerIp,
    localIp,
  ];
  if (name.startsWith('STATE')) return [peers, uint(2, record.oldState), uint(2, record.newState)];
  if (name === 'ENTRY') {
    const head = [
      uint(2, record.view),
      uint(2, record.status ?? 1),
      uint(4, record.originated),
      uint(2, record.afi ?? familyOf(prefix.address)),
      uint(1, record.safi ?? SAFI.unicast),
    ];
    return [
      peers,
      head,
      sized(1, join(record.nextHop)),
      prefixOf(prefix),
      sized(2, attributesOf(record.attributes, 2)),
    ];
  }
  const body = messageBody(record, width);
  return [
    peers,
    message.marker ?? Buffer.alloc(16, 0xff),
    uint(2, message.length ?? BGP_HEADER_SIZE + body.length),
    uint(1, message.type ?? UPDATE),
    body,
  ];
}

function oldBgp(record: RecordInput, name: string): Part {
  const none = Buffer.alloc(record.type === TYPE.BGP ? 4 : 16);
  const peer = [uint(2, record.peerAs), record.peerIp ?? none];
  if (name === 'SYNC') return fileName(record);
  if (name === 'STATE_CHANGE') return [peer, uint(2, record.oldState), uint(2, record.newState)];
  return [
    peer,
    uint(2, record.localAs),
    record.localIp ?? none,
    messageBody(record, 2, name === 'UPDATE' ? UPDATE : 0),
  ];
}

function tableDump(record: RecordInput): Part {
  const { prefix = NO_PREFIX, peerIp = Buffer.alloc(prefix.address.length) } = record;
  const head = [
    uint(2, record.view),
    uint(2, record.sequence),
    prefix.address,
    uint(1, prefix.length),
    uint(1, record.status ?? 1),
  ];
  return [
    head,
    uint(4, record.originated),
    peerIp,
    uint(2, record.peerAs),
    sized(2, attributesOf(record.attributes, 2)),
  ];
}

function tableDumpV2(record: RecordInput, name: string): Part {
  const { peers = [], entries = [], prefix = NO_PREFIX, count } = record;
  if (name === 'PEER_INDEX_TABLE') {
    const list = peers.map(({ id = NO_ADDRESS, ip, as, asWidth = '4' }) => [
      uint(1, Number(ip.length === 16) + (asWidth === '4' ? 2 : 0)),
      id,
      ip,
      uint(Number(asWidth), as),
    ]);
    return [
      record.collector ?? NO_ADDRESS,
      sized(2, Buffer.from(record.viewName ?? '')),
      uint(2, count ?? peers.length),
      list,
    ];
  }
  return [
    uint(4, record.sequence),
    name.includes('GENERIC') && [uint(2, record.afi ?? familyOf(prefix.address)), uint(1, record.safi ?? SAFI.unicast)],
    prefixOf(prefix),
    uint(2, count ?? entries.length),
    entries.map(({ peer, originated, pathId, attributes }) => [
      uint(2, peer),
      uint(4, originated),
      pathId !== undefined && uint(4, pathId),
      sized(2, attributesOf(attributes, 4)),
    ]),
  ];
}

function fieldsOf(record: RecordInput): Part {
  const { type, subtype, peerIp, localIp, text } = record;
  const name = SUBTYPE_NAMES[type]?.[subtype];
  if (name === undefined) {
    const hasFamily = type === TYPE.OSPFv3 || type === TYPE.OSPFv3_ET;
    return [
      hasFamily && uint(2, record.addressFamily ?? familyOf(peerIp ?? NO_ADDRESS)),
      peerIp,
      localIp,
      text !== undefined && Buffer.from(text),
    ];
  }
  if (type === TYPE.TABLE_DUMP) return tableDump(record);
  return (type === TYPE.TABLE_DUMP_V2 ? tableDumpV2 : type >= TYPE.BGP4MP ? bgp4mp : oldBgp)(record, name);
}

/** Throws if a value does not fit its field. */
export function encodeRecord(record: RecordInput): Buffer {
  const { time, type, subtype, microseconds, length, body, raw } = record;
  const content = raw ?? join(hasMicroseconds(type) && uint(4, microseconds), fieldsOf(record), body);
  return join(uint(4, time), uint(2, type), uint(2, subtype), sized(4, content, length));
}
