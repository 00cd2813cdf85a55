// The numbers of RFC 6396 §5 and RFC 8050 §5, and of the BGP path attributes.

export const HEADER_SIZE = 12;
/** No record is larger. The largest in the dumps of the public collectors have well under 1 MiB. */
export const RECORD_LIMIT = 64 * 1024 * 1024;

export const TYPE = {
  NULL: 0,
  START: 1,
  DIE: 2,
  I_AM_DEAD: 3,
  PEER_DOWN: 4,
  BGP: 5,
  RIP: 6,
  IDRP: 7,
  RIPNG: 8,
  BGP4PLUS: 9,
  BGP4PLUS_01: 10,
  OSPFv2: 11,
  TABLE_DUMP: 12,
  TABLE_DUMP_V2: 13,
  BGP4MP: 16,
  BGP4MP_ET: 17,
  ISIS: 32,
  ISIS_ET: 33,
  OSPFv3: 48,
  OSPFv3_ET: 49,
} as const;

export const TYPE_NAMES: Partial<Record<number, string>> = Object.fromEntries(
  Object.entries(TYPE).map(([name, code]) => [code, name]),
);

export function hasMicroseconds(type: number): boolean {
  return type === TYPE.BGP4MP_ET || type === TYPE.ISIS_ET || type === TYPE.OSPFv3_ET;
}

const OLD_BGP = ['NULL', 'UPDATE', 'PREF_UPDATE', 'STATE_CHANGE', 'SYNC', 'OPEN', 'NOTIFY', 'KEEPALIVE'];
const RIBS = ['RIB_IPV4_UNICAST', 'RIB_IPV4_MULTICAST', 'RIB_IPV6_UNICAST', 'RIB_IPV6_MULTICAST', 'RIB_GENERIC'];
const BGP4MP = [
  ...[
    'STATE_CHANGE',
    'MESSAGE',
    'ENTRY',
    'SNAPSHOT',
    'MESSAGE_AS4',
    'STATE_CHANGE_AS4',
    'MESSAGE_LOCAL',
    'MESSAGE_AS4_LOCAL',
  ],
  ...['MESSAGE_ADDPATH', 'MESSAGE_AS4_ADDPATH', 'MESSAGE_LOCAL_ADDPATH', 'MESSAGE_AS4_LOCAL_ADDPATH'],
];

/** For each type that has subtypes, their names by number. GEO_PEER_TABLE is of RFC 6397, and is not looked into. */
export const SUBTYPE_NAMES: Partial<Record<number, readonly (string | undefined)[]>> = {
  [TYPE.BGP]: OLD_BGP,
  [TYPE.BGP4PLUS]: OLD_BGP,
  [TYPE.BGP4PLUS_01]: OLD_BGP,
  [TYPE.TABLE_DUMP]: [undefined, 'AFI_IPv4', 'AFI_IPv6'],
  [TYPE.TABLE_DUMP_V2]: [
    undefined,
    'PEER_INDEX_TABLE',
    ...RIBS,
    'GEO_PEER_TABLE',
    ...RIBS.map((name) => `${name}_ADDPATH`),
  ],
  [TYPE.BGP4MP]: BGP4MP,
  [TYPE.BGP4MP_ET]: BGP4MP,
};

export function recordName(type: number, subtype: number): string {
  const name = TYPE_NAMES[type] ?? `type ${type}`;
  return type in SUBTYPE_NAMES || subtype !== 0 ? `${name}/${SUBTYPE_NAMES[type]?.[subtype] ?? subtype}` : name;
}

export const AFI = { ipv4: 1, ipv6: 2, l2vpn: 25 } as const;
export const SAFI = {
  unicast: 1,
  multicast: 2,
  labelled: 4,
  evpn: 70,
  vpn: 128,
  flowspec: 133,
  flowspecVpn: 134,
} as const;

/** The octets of an address of this family, or 0. */
export function addressSize(afi: number): number {
  return afi === AFI.ipv4 ? 4 : afi === AFI.ipv6 ? 16 : 0;
}

export const BGP_HEADER_SIZE = 19;
export const MESSAGE_NAMES = [undefined, 'OPEN', 'UPDATE', 'NOTIFICATION', 'KEEPALIVE', 'ROUTE-REFRESH'];
export const UPDATE = 2;
export const STATE_NAMES = [undefined, 'Idle', 'Connect', 'Active', 'OpenSent', 'OpenConfirm', 'Established'];
export const ORIGIN_NAMES = ['IGP', 'EGP', 'INCOMPLETE'];

export const ATTRIBUTE = {
  ORIGIN: 1,
  AS_PATH: 2,
  NEXT_HOP: 3,
  MULTI_EXIT_DISC: 4,
  LOCAL_PREF: 5,
  ATOMIC_AGGREGATE: 6,
  AGGREGATOR: 7,
  COMMUNITIES: 8,
  ORIGINATOR_ID: 9,
  CLUSTER_LIST: 10,
  MP_REACH_NLRI: 14,
  MP_UNREACH_NLRI: 15,
  EXTENDED_COMMUNITIES: 16,
  AS4_PATH: 17,
  AS4_AGGREGATOR: 18,
  LARGE_COMMUNITY: 32,
} as const;

export function attributeName(code: number): string {
  return Object.entries(ATTRIBUTE).find(([, each]) => each === code)?.[0] ?? `attribute ${code}`;
}

export const EXTENDED_LENGTH = 0x10;
export const SEGMENT = { set: 1, sequence: 2, confedSequence: 3, confedSet: 4 } as const;
/** Stands for a 4-octet AS number where there is room for two. */
export const AS_TRANS = 23_456;

/** Whether a file with these first octets is an MRT file. The informational types are too like runs of zeros. */
export function startsLikeMrt(start: Buffer): boolean {
  if (start.length < HEADER_SIZE) return false;
  const [type, subtype, length] = [start.readUInt16BE(4), start.readUInt16BE(6), start.readUInt32BE(8)];
  const known =
    TYPE_NAMES[type] !== undefined &&
    (SUBTYPE_NAMES[type] ? SUBTYPE_NAMES[type][subtype] !== undefined : subtype < 256);
  if (type >= TYPE.BGP) return known && (type in SUBTYPE_NAMES || length < 65_536);
  return type === TYPE.START && subtype === 0 && length < 1024;
}
