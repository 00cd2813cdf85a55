// Ethernet, and all that an EtherType leads to below IP: tags, LLC, PPP, MPLS and NSH.
import { type Cursor, CUT_SHORT, type Found, hex, IP, type Layer, NOTHING, TOO_DEEP, unknownLayer } from './cursor.js';
import { hasRightHeaderChecksum, looksLikeIp } from './ip.js';

export const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd } as const;
/** A lower value is the length of an LLC frame. */
export const FIRST_ETHERTYPE = 0x0600;

const CONTROL_TYPES = new Set(
  Object.values({
    arp: 0x0806,
    wakeOnLan: 0x0842,
    cdp: 0x2000,
    streamReservation: 0x22ea,
    decRemoteConsole: 0x6002,
    rarp: 0x8035,
    appleTalkArp: 0x80f3,
    flowControl: 0x8808,
    slowProtocols: 0x8809,
    pppoeDiscovery: 0x8863,
    loadBalancerHeartbeat: 0x886f,
    homePlug: 0x887b,
    eapol: 0x888e,
    ataOverEthernet: 0x88a2,
    goose: 0x88b8,
    sampledValues: 0x88ba,
    preauthentication: 0x88c7,
    lldp: 0x88cc,
    lltd: 0x88d9,
    homePlugAv: 0x88e1,
    mediaRedundancy: 0x88e3,
    mvrp: 0x88f5,
    mmrp: 0x88f6,
    ptp: 0x88f7,
    cfm: 0x8902,
    wifiManagement: 0x890d,
    ieee1905: 0x893a,
    loopback: 0x9000,
  }),
);

const VLAN_ID = 0x0fff;
const ARISTA_TIMESTAMP = 1;
const MACSEC = { hasChannel: 0x20, changed: 0x0c };

export const ip: Layer = () => IP;

/** The size of the tag at the cursor, without the EtherType that follows it. Zero if this type is no tag. */
function readTag(cursor: Cursor, type: number): number {
  switch (type) {
    // 802.1Q, 802.1ad, and the tags that QinQ used before it.
    case 0x8100:
    case 0x88a8:
    case 0x9100:
    case 0x9200:
      cursor.via(cursor.u16(0) & VLAN_ID);
      return 2;
    case 0x8926: // VN-Tag
      cursor.viaOctets(0, 4);
      return 4;
    case 0x893f: // 802.1BR
      cursor.viaOctets(2, 4);
      return 6;
    case 0x892f: // HSR
      cursor.via(cursor.u8(0) >> 4);
      return 4;
    case 0x8909: // Cisco's metadata
      return 6;
    case 0xd28b:
      return cursor.u16(0) !== ARISTA_TIMESTAMP ? 0 : cursor.u8(3) >> 4 === 1 ? 12 : 10;
    case 0x88e5:
      return cursor.u8(0) & MACSEC.changed ? 0 : cursor.u8(0) & MACSEC.hasChannel ? 14 : 6;
    default:
      return 0;
  }
}

/** @param cursor stands behind the EtherType. */
export function byEtherType(cursor: Cursor, first: number): Found {
  for (let type = first; cursor.has(0); type = cursor.u16(-2)) {
    if (type === ETHERTYPE.ipv4 || type === ETHERTYPE.ipv6) return IP;
    const size = readTag(cursor, type);
    if (size > 0) cursor.skip(size + 2);
    else if (type < FIRST_ETHERTYPE) return llc(cursor);
    else if (CONTROL_TYPES.has(type)) return NOTHING;
    else return BY_ETHERTYPE.get(type)?.(cursor) ?? unknownLayer(`EtherType ${hex(type)}`);
  }
  return CUT_SHORT;
}

const ISL = { address: 0x01000c00, size: 26 };

export function ethernet(cursor: Cursor): Found {
  const type = cursor.u16(12);
  if (type < FIRST_ETHERTYPE && cursor.u32(0) === ISL.address && cursor.u8(4) === 0)
    return cursor.via(cursor.u16(20)).skip(ISL.size).enter(ethernet);
  cursor.ethernetAt = cursor.at;
  return byEtherType(cursor.viaOctets(0, 12).skip(14), type);
}

const SAP = { null: 0x00, ip: 0x06, snap: 0xaa, osi: 0xfe };
/** Spanning tree, IPX, NetBIOS, and IPX without LLC. */
const CONTROL_SAPS = [0x42, 0xe0, 0xf0, 0xff];
/** XID and TEST, without the poll bit. */
const LLC_PROBES = [0xaf, 0xe3];
const OUI = {
  etherType: 0x000000,
  bridgeTunnel: 0x0000f8,
  cisco: 0x00000c,
  nortelDiscovery: 0x000081,
  appleTalk: 0x080007,
};
/** PAgP, PVST+, UDLD, CDP, VTP and DTP. */
const CISCO_CONTROL = [0x0104, 0x010b, 0x0111, 0x2000, 0x2003, 0x2004];
/** ES-IS and IS-IS. */
const OSI_ROUTING = [0x82, 0x83];

export function osi(cursor: Cursor): Found {
  return OSI_ROUTING.includes(cursor.u8(0)) ? NOTHING : unknownLayer('OSI');
}

export function startsWithSnap(cursor: Cursor, offset = 0): boolean {
  return cursor.has(offset + 8) && cursor.u32(offset) >>> 8 === 0xaaaa03;
}

export function llc(cursor: Cursor): Found {
  if (!cursor.has(3)) return CUT_SHORT;
  const sap = cursor.u8(0);
  if (CONTROL_SAPS.includes(sap) && (cursor.u8(1) | 1) === (sap | 1)) return NOTHING;
  if (sap === SAP.null && LLC_PROBES.includes(cursor.u8(2) & ~0x10)) return NOTHING;
  if (sap === SAP.osi) return osi(cursor.skip(3));
  if (sap === SAP.ip && cursor.u8(1) === SAP.ip) return ip(cursor.skip(3));
  if (!startsWithSnap(cursor)) return unknownLayer(`LLC, SAP ${hex(sap, 2)}`);
  const [oui, type] = [cursor.u32(2) & 0xffffff, cursor.u16(6)];
  // Neither type leads back to LLC at once, but a tag behind them may.
  if ((oui === OUI.etherType || oui === OUI.bridgeTunnel) && type >= FIRST_ETHERTYPE)
    return type === ETHERTYPE.ipv4 || type === ETHERTYPE.ipv6
      ? ip(cursor.skip(8))
      : cursor.skip(8).enter((inner) => byEtherType(inner, type));
  const harmless =
    oui === OUI.appleTalk || oui === OUI.nortelDiscovery || (oui === OUI.cisco && CISCO_CONTROL.includes(type));
  return harmless ? NOTHING : unknownLayer(`SNAP, OUI ${hex(oui, 6)}`);
}

export const PPP_ADDRESS_AND_CONTROL = 0xff03;
const BRIDGED_ETHERNET = 1;

const BY_PPP_PROTOCOL = new Map<number, Layer>([
  [0x0021, ip],
  [0x0023, osi],
  [0x0031, (cursor) => (cursor.u8(1) === BRIDGED_ETHERNET ? cursor.skip(2).enter(ethernet) : unknownLayer('BCP'))],
  [0x003d, () => 'with multilink PPP; record on the interface of the bundle'],
  [0x0057, ip],
  [0x00fd, () => 'with compressed or encrypted PPP; record on the PPP interface of an endpoint'],
  // Spanning tree and CDP.
  [0x0201, () => NOTHING],
  [0x0207, () => NOTHING],
  [0x0281, mpls],
  [0x0283, mpls],
]);

/** With or without the address and control fields, and with a protocol field of one or two octets (RFC 1661 §6.5). */
export function ppp(cursor: Cursor): Found {
  if (cursor.u16(0) === PPP_ADDRESS_AND_CONTROL) cursor.skip(2);
  const size = cursor.u8(0) & 1 ? 1 : 2;
  if (!cursor.has(size)) return CUT_SHORT;
  const protocol = size === 1 ? cursor.u8(0) : cursor.u16(0);
  const isControl = protocol & 1 && [0x80, 0x82, 0xc0, 0xc2].includes(protocol >> 8);
  if (isControl) return NOTHING;
  return BY_PPP_PROTOCOL.get(protocol)?.(cursor.skip(size)) ?? unknownLayer(`PPP protocol ${hex(protocol)}`);
}

export function pppoe(cursor: Cursor): Found {
  return ppp(cursor.via(cursor.u16(2)).skip(6));
}

const CISCO_HDLC_OSI = 0xfefe;

export function isCiscoHdlc(cursor: Cursor): boolean {
  return (cursor.u16(0) & 0x7fff) === 0x0f00;
}

export function ciscoHdlc(cursor: Cursor): Found {
  const type = cursor.u16(2);
  // One octet of padding may come before an OSI packet.
  if (type === CISCO_HDLC_OSI) return osi(cursor.skip(OSI_ROUTING.includes(cursor.u8(4)) ? 4 : 5));
  return byEtherType(cursor.skip(4), type);
}

/** A layer, and the octets that come before it. */
export type Guess = readonly [offset: number, layer: Layer];

/**
 * For a payload whose kind the two ends have agreed on out of band. The first guess that leads to a credible IP header
 * is taken. Only if there is none may one that leads to control traffic be.
 */
export function byGuess(cursor: Cursor, guesses: readonly Guess[], what: string): Found {
  let otherwise: Found = unknownLayer(what);
  for (const [offset, layer] of guesses) {
    const trial = cursor.copy().skip(offset);
    const found = layer(trial);
    if (found === IP && looksLikeIp(trial)) {
      Object.assign(cursor, trial);
      return IP;
    }
    if (found === TOO_DEEP || (found === NOTHING && otherwise !== TOO_DEEP)) otherwise = found;
  }
  return otherwise;
}

const LABEL = { entropyIndicator: 7, oamAlert: 14 };
const FIRST_NIBBLE = { controlWord: 0, associatedChannel: 1 };
const IP_CHANNELS = [0x0021, 0x0057];
const pseudowire: Layer = (cursor) => cursor.enter(ethernet);
// An Ethernet address may start like an IP header, or like a control word.
const BEHIND_ZERO: Guess[] = [
  [4, pseudowire],
  [0, pseudowire],
];
const BEHIND_LABELS: Guess[] = [
  [0, pseudowire],
  [0, ip],
];

export function mpls(cursor: Cursor): Found {
  let label = -1;
  for (let bottom = false; !bottom; cursor.skip(4)) {
    if (!cursor.has(5)) return CUT_SHORT;
    const isEntropy = label === LABEL.entropyIndicator;
    label = cursor.u32(0) >>> 12;
    if (!isEntropy) cursor.via(label);
    bottom = (cursor.u8(2) & 1) === 1;
  }
  if (label === LABEL.oamAlert) return NOTHING;
  if (hasRightHeaderChecksum(cursor)) return IP;
  const nibble = cursor.u8(0) >> 4;
  const isChannel = cursor.u16(0) === FIRST_NIBBLE.associatedChannel << 12;
  const channel = cursor.u16(2);
  const found = byGuess(cursor, nibble === FIRST_NIBBLE.controlWord ? BEHIND_ZERO : BEHIND_LABELS, 'a payload of MPLS');
  if (typeof found !== 'string' || !isChannel) return found;
  // The associated channel (RFC 4385 §5) has only small types, which tells it from most Ethernet addresses.
  return IP_CHANNELS.includes(channel) ? ip(cursor.skip(4)) : channel < 0x100 ? NOTHING : found;
}

/** The numbers that NSH and VXLAN-GPE share. */
export function byNextProtocol(cursor: Cursor, protocol: number): Found {
  return [undefined, ip, ip, ethernet, nsh, mpls][protocol]?.(cursor) ?? unknownLayer(`next protocol ${protocol}`);
}

function nsh(cursor: Cursor): Found {
  const [size, protocol] = [(cursor.u8(1) & 0x3f) * 4, cursor.u8(3)];
  if (size < 8) return unknownLayer('NSH');
  cursor.via(cursor.u32(4)).skip(size);
  return cursor.enter((inner) => byNextProtocol(inner, protocol));
}

/** Remote control, and the loop detection that many small switches send. */
const REALTEK_CONTROL = [0x01, 0x02, 0x03, 0x23, 0x25];

const BY_ETHERTYPE = new Map<number, Layer>([
  [0x6558, (cursor) => cursor.enter(ethernet)],
  [0x880b, ppp],
  [0x8847, mpls],
  [0x8848, mpls],
  [0x8864, pppoe],
  // LLC in a jumbo frame.
  [0x8870, llc],
  [0x8899, (cursor) => (REALTEK_CONTROL.includes(cursor.u8(0)) ? NOTHING : unknownLayer('a Realtek switch tag'))],
  [0x88e5, () => 'encrypted by MACsec; record on the MACsec interface of an endpoint'],
  // 802.1ah.
  [0x88e7, (cursor) => cursor.viaOctets(1, 3).skip(4).enter(ethernet)],
  // FabricPath.
  [0x8903, (cursor) => cursor.skip(2).enter(ethernet)],
  [0x894f, nsh],
]);
