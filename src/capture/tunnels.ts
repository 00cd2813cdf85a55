// Tunnels and mirrors over IP and over UDP. A port proves nothing, since any program may be given it by chance, so
// a layer for UDP finds control traffic only in a header that is right in every field that can be checked.
import type { Datagram } from '../core/datagram.js';
import { BAD_FCS, type Cursor, CUT_SHORT, type Found, hex, type Layer, NOTHING, unknownLayer } from './cursor.js';
import {
  byEtherType,
  byGuess,
  byNextProtocol,
  ciscoHdlc,
  ethernet,
  FIRST_ETHERTYPE,
  type Guess,
  ip,
  isCiscoHdlc,
  mpls,
  osi,
  ppp,
  PPP_ADDRESS_AND_CONTROL,
} from './ethernet.js';
import { avs, prism, wifi } from './wifi.js';

export interface Tunnel {
  name: string;
  /** Absent if it stays closed. */
  open?: Layer;
}

const FAULTY = 'with a header that wireproof cannot read; record inside the tunnel';
const TRANSPARENT_ETHERNET = 0x6558;

/** GRE and Geneve name their payload by an EtherType, but have no frame that could give a length in its place. */
function byProtocolType(cursor: Cursor, type: number): Found {
  if (type === TRANSPARENT_ETHERNET) return ethernet(cursor);
  return type < FIRST_ETHERTYPE ? unknownLayer(`protocol type ${hex(type)}`) : byEtherType(cursor, type);
}

const ERSPAN = { session: 0x03ff, integrity: 0x18, direction: 0x08, subheader: 0x01, index: 0xfffff };
const ERSPAN_FRAMES = new Map([
  [0, ethernet],
  [2, ip],
]);

/** Types II and III. The flag for a cut frame is not needed: the IP header inside has the length. */
function erspan(cursor: Cursor): Found {
  const version = cursor.u8(0) >> 4;
  cursor.via(cursor.u16(0)).via(cursor.u16(2) & ERSPAN.session);
  if (version === 1) return ethernet(cursor.via(cursor.u32(4) & ERSPAN.index).skip(8));
  const layer = ERSPAN_FRAMES.get((cursor.u8(10) >> 2) & 0x1f);
  if (version !== 2 || !layer) return FAULTY;
  if ((cursor.u8(2) & ERSPAN.integrity) === ERSPAN.integrity) return BAD_FCS;
  const flags = cursor.u8(11);
  return layer(cursor.via(flags & ERSPAN.direction).skip(flags & ERSPAN.subheader ? 20 : 12));
}

const GRE = { checksum: 0x8000, routing: 0x4000, key: 0x2000, sequence: 0x1000, acknowledgment: 0x80, version: 0x07 };
const GRE_TYPE = {
  keepalive: 0,
  osi: 0xfe,
  nhrp: 0x2001,
  erspan3: 0x22eb,
  eoip: 0x6400,
  wccp: 0x883e,
  erspan: 0x88be,
  ciscoMetadata: 0x8909,
};

/** Its access points send 802.11 to their controller, with a type for each network. */
const isAruba = (type: number): boolean => type >= 0x8200 && type <= 0x8370 && type % 16 === 0;

function gre(cursor: Cursor): Found {
  const [flags, type] = [cursor.u16(0), cursor.u16(2)];
  const version = flags & GRE.version;
  if (version > 1) return FAULTY;
  cursor.skip(flags & (GRE.checksum | GRE.routing) ? 8 : 4);
  if (flags & GRE.key) {
    // The key of PPTP starts with a length, and that of NVGRE ends with entropy.
    const key = version === 1 ? cursor.u16(2) : type === TRANSPARENT_ETHERNET ? cursor.u32(0) >>> 8 : cursor.u32(0);
    cursor.via(key).skip(4);
  }
  if (flags & GRE.sequence) cursor.skip(4);
  if (version === 1 && flags & GRE.acknowledgment) cursor.skip(4);
  // A source route ends with an empty entry (RFC 1701).
  for (let more = flags & GRE.routing; more && cursor.has(0); cursor.skip(4 + more)) more = cursor.u8(3);
  if (!cursor.has(0)) return CUT_SHORT;
  if (version === 1 && cursor.left === 0) return NOTHING;
  switch (type) {
    case GRE_TYPE.keepalive:
      // An Ethernet frame of the least size may have left its padding.
      return cursor.left <= 22 && !cursor.data.subarray(cursor.at, cursor.end).some(Boolean) ? NOTHING : FAULTY;
    case GRE_TYPE.nhrp:
      return NOTHING;
    case GRE_TYPE.osi:
      return osi(cursor);
    case GRE_TYPE.eoip:
      return ethernet(cursor);
    case GRE_TYPE.wccp:
      return ip(cursor.skip(cursor.u8(0) >> 4 === 4 ? 0 : 4));
    case GRE_TYPE.erspan:
      // Type I has neither a sequence number nor a header.
      return flags & GRE.sequence ? erspan(cursor) : ethernet(cursor);
    case GRE_TYPE.ciscoMetadata:
      // Unlike the tag in a frame, it starts with the type of its payload.
      return byProtocolType(cursor.skip(8), cursor.u16(-8));
    case GRE_TYPE.erspan3:
      return erspan(cursor);
    default:
      return isAruba(type) ? wifi(cursor) : byProtocolType(cursor, type);
  }
}

const VXLAN = { version: 0x30, vni: 0x08, nextProtocol: 0x04 };

function vxlan(cursor: Cursor): Found {
  const [flags, protocol] = [cursor.u8(0), cursor.u8(3)];
  if (!(flags & (VXLAN.vni | VXLAN.nextProtocol))) return FAULTY;
  cursor.viaOctets(4, 3).skip(8);
  // Without GPE that flag is reserved, and a receiver ignores it.
  const isGpe = flags & VXLAN.nextProtocol && !(flags & VXLAN.version) && protocol !== 0;
  return isGpe ? byNextProtocol(cursor, protocol) : ethernet(cursor);
}

function geneve(cursor: Cursor): Found {
  const [versionAndWords, type] = [cursor.u8(0), cursor.u16(2)];
  if (versionAndWords >> 6 !== 0) return FAULTY;
  return byProtocolType(cursor.viaOctets(4, 3).skip(8 + 4 * versionAndWords), type);
}

const GTP = { version1: 3, extension: 0x04, options: 0x07, userData: 255 };
/** Echo request and response, error indication, supported extension headers, tunnel status and end marker. */
const GTP_SIGNALS = [1, 2, 26, 31, 253, 254];
/** A session of 5G may carry Ethernet. */
const IN_GTP: Guess[] = [
  [0, ip],
  [0, ethernet],
];

function gtp(cursor: Cursor): Found {
  const [flags, type, size] = [cursor.u8(0), cursor.u8(1), 8 + cursor.u16(2)];
  if (flags >> 4 !== GTP.version1) return FAULTY;
  const exact = size === cursor.left;
  if (type !== GTP.userData) return exact && GTP_SIGNALS.includes(type) ? NOTHING : FAULTY;
  cursor.via(cursor.u32(4)).skip(flags & GTP.options ? 12 : 8);
  // Each extension header ends with the type of the next.
  while (flags & GTP.extension && cursor.u8(-1) !== 0) {
    if (!cursor.has(1) || cursor.u8(0) === 0) return FAULTY;
    cursor.skip(4 * cursor.u8(0));
  }
  return exact && cursor.left === 0 ? NOTHING : byGuess(cursor, IN_GTP, 'a payload of GTP-U');
}

const L2TP = { control: 0x8000, length: 0x4000, sequence: 0x0800, offset: 0x0200, reserved: 0x34f0, version: 0x0f };
const L2TP_CONTROL = L2TP.control | L2TP.length | L2TP.sequence;

const framedSerial: Layer = (cursor) =>
  cursor.u16(0) === PPP_ADDRESS_AND_CONTROL ? ppp(cursor) : isCiscoHdlc(cursor) ? ciscoHdlc(cursor) : FAULTY;
const bareIpOfPpp: Layer = (cursor) => ([0x0021, 0x0057].includes(cursor.u16(0)) ? ppp(cursor) : FAULTY);
/** Behind a cookie of 0, 4 or 8 octets, and a sublayer of 0 or 4. */
const IN_L2TP_3 = [ethernet, framedSerial, bareIpOfPpp, ip].flatMap((layer) =>
  [0, 4, 8, 12].map((offset): Guess => [offset, layer]),
);

function l2tpSession(cursor: Cursor): Found {
  return byGuess(cursor.via(cursor.u32(0)).skip(4), IN_L2TP_3, 'a payload of L2TPv3');
}

function l2tpOverUdp(cursor: Cursor): Found {
  const flags = cursor.u16(0);
  const version = flags & L2TP.version;
  if (flags & L2TP.reserved || (version !== 2 && version !== 3)) return FAULTY;
  if (flags & L2TP.control) return flags - version === L2TP_CONTROL && cursor.u16(2) === cursor.left ? NOTHING : FAULTY;
  if (version === 3) return l2tpSession(cursor.skip(4));
  cursor.skip(flags & L2TP.length ? 4 : 2);
  cursor.via(cursor.u32(0)).skip(flags & L2TP.sequence ? 8 : 4);
  return ppp(flags & L2TP.offset ? cursor.skip(2 + cursor.u16(0)) : cursor);
}

function l2tpOverIp(cursor: Cursor): Found {
  return cursor.u32(0) === 0 ? l2tpOverUdp(cursor.skip(4)) : l2tpSession(cursor);
}

const TZSP_TAG = { padding: 0, end: 1, badFcs: 17, sensor: 60 };
const TZSP_PACKETS = [0, 1];
/** Keepalive and port opener. */
const TZSP_SIGNALS = [4, 5];
const TZSP_LINKS = new Map<number, Layer>([
  [1, ethernet],
  [4, ppp],
  [7, ip],
  [18, wifi],
  [119, prism],
  [127, avs],
]);

function tzsp(cursor: Cursor): Found {
  const [version, type, layer] = [cursor.u8(0), cursor.u8(1), TZSP_LINKS.get(cursor.u16(2))];
  if (version !== 1) return FAULTY;
  for (cursor.skip(4); cursor.has(1) && cursor.u8(0) !== TZSP_TAG.end;) {
    const [tag, size] = [cursor.u8(0), cursor.u8(1)];
    if (tag === TZSP_TAG.badFcs && cursor.u8(2) !== 0) return BAD_FCS;
    if (tag === TZSP_TAG.sensor) cursor.viaOctets(2, size);
    cursor.skip(tag === TZSP_TAG.padding ? 1 : 2 + size);
  }
  if (TZSP_SIGNALS.includes(type)) return cursor.left === 0 || cursor.left === 1 ? NOTHING : FAULTY;
  return layer && TZSP_PACKETS.includes(type) ? layer(cursor.via(type).skip(1)) : FAULTY;
}

const PIM = { register: 0x21, nullRegister: 0x40 };

const BY_PROTOCOL = new Map<number, Tunnel>([
  [4, { name: 'IP in IP', open: ip }],
  [41, { name: 'IPv6 in IP', open: ip }],
  [47, { name: 'GRE', open: gre }],
  [50, { name: 'IPsec' }],
  [97, { name: 'EtherIP', open: (cursor) => ethernet(cursor.skip(2)) }],
  [
    103,
    {
      name: 'PIM',
      open: (cursor) =>
        cursor.u8(0) === PIM.register && !(cursor.u8(4) & PIM.nullRegister) ? ip(cursor.skip(8)) : NOTHING,
    },
  ],
  [108, { name: 'IPComp' }],
  [115, { name: 'L2TP', open: l2tpOverIp }],
  [137, { name: 'MPLS in IP', open: mpls }],
  [143, { name: 'Ethernet in IP', open: ethernet }],
]);

const BY_UDP_PORT = new Map<number, Tunnel>([
  [1194, { name: 'OpenVPN' }],
  [1701, { name: 'L2TP', open: l2tpOverUdp }],
  [2152, { name: 'GTP-U', open: gtp }],
  [2268, { name: 'AMT' }],
  [3544, { name: 'Teredo' }],
  [4341, { name: 'LISP' }],
  [4500, { name: 'IPsec' }],
  // Any four zeros would do for a keepalive.
  [4754, { name: 'GRE', open: (cursor) => (cursor.u16(2) === GRE_TYPE.keepalive ? FAULTY : gre(cursor)) }],
  [4789, { name: 'VXLAN', open: vxlan }],
  [4790, { name: 'VXLAN', open: vxlan }],
  [5072, { name: 'AYIYA' }],
  [5247, { name: 'CAPWAP' }],
  [6081, { name: 'Geneve', open: geneve }],
  [6635, { name: 'MPLS in UDP', open: mpls }],
  [8472, { name: 'VXLAN', open: vxlan }],
  [37_008, { name: 'TZSP', open: tzsp }],
  [51_820, { name: 'WireGuard' }],
]);

/** Asked for every datagram, where a map would be too slow. */
const IS_OPENED = new Uint8Array(0x10000);
for (const [port, { open }] of BY_UDP_PORT) IS_OPENED[port] = open ? 1 : 0;

export function tunnelOfProtocol(protocol: number): Tunnel | undefined {
  return BY_PROTOCOL.get(protocol);
}

export function layerOfPort(port: number): Layer | undefined {
  return IS_OPENED[port] ? BY_UDP_PORT.get(port)?.open : undefined;
}

/** For a datagram that was not opened, and that no judge has taken. */
export function tunnelOfDatagram({ source, destination }: Datagram): string | undefined {
  return (BY_UDP_PORT.get(destination.port) ?? BY_UDP_PORT.get(source.port))?.name;
}
