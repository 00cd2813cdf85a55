// The link types of capture files, and the headers that only a recorder writes.
import { u32 } from '../core/octets.js';
import { BAD_FCS, type Cursor, CUT_SHORT, type Found, hex, IP, type Layer, NOTHING, unknownLayer } from './cursor.js';
import {
  byEtherType,
  ciscoHdlc,
  ethernet,
  ETHERTYPE,
  FIRST_ETHERTYPE,
  ip,
  isCiscoHdlc,
  llc,
  mpls,
  ppp,
  pppoe,
} from './ethernet.js';
import type { Frame } from './frame.js';
import { isCertainlyIp, looksLikeIp } from './ip.js';
import { avs, isCertainlyWifi, prism, radiotap, wifi, wifiInTheClear } from './wifi.js';

export { ETHERTYPE };
export const LINKTYPE_ETHERNET = 1;

/** Both Ethernet addresses start with this in a frame whose headers wireproof has made up. It survives editcap. */
export const MADE_UP_PREFIX = 0x02575021;

/** Windows' pktmon labels every frame as Ethernet, also those of a mobile or a wireless interface. */
function labelledEthernet(cursor: Cursor): Found {
  const typeAndVersion = (cursor.u16(12) << 4) | (cursor.u8(14) >> 4);
  if (typeAndVersion === 0x08004 || typeAndVersion === 0x86dd6) return ethernet(cursor);
  const other = isCertainlyIp(cursor) ? ip : isCertainlyWifi(cursor) ? wifiInTheClear : undefined;
  if (!other) return ethernet(cursor);
  const trial = cursor.copy();
  return ethernet(trial) === IP && looksLikeIp(trial) ? ethernet(cursor) : other(cursor);
}

/** By Linux's number of the kind of device. The last is netlink. */
const COOKED_DEVICES = new Map<number, Layer>([
  [801, wifi],
  [802, prism],
  [803, radiotap],
  [824, () => NOTHING],
]);
const COOKED_LLC = 4;
/** IPX without LLC, CAN and CAN FD. */
const COOKED_WITHOUT_IP = [0x01, 0x0c, 0x0d];

function cooked(cursor: Cursor, device: number, protocol: number): Found {
  if (!cursor.has(0)) return CUT_SHORT;
  const layer = COOKED_DEVICES.get(device);
  if (layer) return layer(cursor);
  if (protocol >= FIRST_ETHERTYPE) return byEtherType(cursor, protocol);
  if (protocol === COOKED_LLC) return llc(cursor);
  if (COOKED_WITHOUT_IP.includes(protocol)) return NOTHING;
  return isCertainlyIp(cursor) ? IP : unknownLayer(`Linux protocol ${hex(protocol)}`);
}

const sll: Layer = (cursor) => cooked(cursor.viaOctets(0, 12).skip(16), cursor.u16(-14), cursor.u16(-2));
const sll2: Layer = (cursor) => cooked(cursor.viaOctets(4, 14).skip(20), cursor.u16(-12), cursor.u16(-20));
/** The address family that comes first has other values on each system, so the IP version decides. */
const loopback: Layer = (cursor) => ip(cursor.skip(4));
const serial: Layer = (cursor) => (isCiscoHdlc(cursor) ? ciscoHdlc(cursor) : ppp(cursor));
const serialWithDirection: Layer = (cursor) => serial(cursor.via(cursor.u8(0)).skip(1));
/** The direction stands in place of the address. */
const pppd: Layer = (cursor) => ppp(cursor.via(cursor.u8(0)).skip(2));

const NFLOG = { header: 1, payload: 9 };
/** The devices, logical and physical, by which the packet came and goes, and the prefix of the rule. */
const NFLOG_PLACES = [4, 5, 6, 7, 10];
const NFLOG_IP_FAMILIES = [2, 10];
const NFLOG_ARP_FAMILY = 3;

function nflog(cursor: Cursor): Found {
  const family = cursor.u8(0);
  if (family === NFLOG_ARP_FAMILY) return NOTHING;
  // Attributes are in the byte order of the recorder, and the type of the first is small.
  const littleEndian = cursor.via(cursor.u16(2)).skip(4).u8(2) !== 0;
  let etherType = 0;
  while (cursor.has(4)) {
    const [size, type] = littleEndian ? [cursor.u16le(0), cursor.u16le(2)] : [cursor.u16(0), cursor.u16(2)];
    if (size < 4) break;
    if (type === NFLOG.payload) {
      cursor.limit(size).skip(4);
      return NFLOG_IP_FAMILIES.includes(family) || etherType === 0 ? IP : byEtherType(cursor, etherType);
    }
    if (type === NFLOG.header) etherType = cursor.via(cursor.u8(6)).u16(4);
    else if (NFLOG_PLACES.includes(type) && cursor.has(size)) cursor.via(type).viaOctets(4, size - 4);
    cursor.skip((size + 3) & ~3);
  }
  return 'of NFLOG without a packet; log whole packets';
}

function byLinkType(cursor: Cursor, linkType: number): Found {
  const layer = LINK_LAYERS.get(linkType);
  return layer ? cursor.enter(layer) : unknownLayer(describeLinkType(linkType));
}

const PKTAP = { leastSize: 108, packet: 1, directions: 0x03 };

function pktap(cursor: Cursor): Found {
  const [size, record, linkType] = [cursor.u32le(0), cursor.u32le(4), cursor.u32le(8)];
  if (size < PKTAP.leastSize || record !== PKTAP.packet) return unknownLayer('no packet of PKTAP');
  if (!cursor.has(size)) return CUT_SHORT;
  const nameSize = cursor.data.subarray(cursor.at + 12, cursor.at + 36).indexOf(0);
  cursor.viaOctets(12, nameSize < 0 ? 24 : nameSize).via(cursor.u8(36) & PKTAP.directions);
  return byLinkType(cursor.skip(size), linkType);
}

const PPI = { aligned: 0x01, wifiField: 2, fcs: 0x01, badFcs: 0x04 };

function ppi(cursor: Cursor): Found {
  const [size, linkType] = [cursor.u16le(2), cursor.u32le(4)];
  if (!cursor.has(Math.max(size, 8))) return CUT_SHORT;
  if (cursor.u8(0) !== 0 || size < 8) return unknownLayer('a faulty PPI header');
  const padding = cursor.u8(1) & PPI.aligned ? 3 : 0;
  for (let at = 8; at + 14 <= size; at += (4 + cursor.u16le(at + 2) + padding) & ~padding) {
    if (cursor.u16le(at) !== PPI.wifiField) continue;
    if (cursor.u8(at + 12) & PPI.badFcs) return BAD_FCS;
    if (cursor.u8(at + 12) & PPI.fcs) cursor.limit(cursor.left - 4);
  }
  return byLinkType(cursor.skip(size), linkType);
}

const LINK_TYPES: [Layer, ...number[]][] = [
  [labelledEthernet, LINKTYPE_ETHERNET],
  [sll, 113],
  [sll2, 276],
  [loopback, 0, 108],
  [ip, 12, 14, 101, 228, 229],
  [serial, 9, 50, 104, 112],
  [serialWithDirection, 204, 205],
  [pppd, 166],
  [pppoe, 51],
  [mpls, 219],
  [wifi, 105],
  [radiotap, 127],
  [prism, 119],
  [avs, 163],
  [ppi, 192],
  [nflog, 239],
  // macOS writes the second, which elsewhere is for private use.
  [pktap, 258, 149],
];
const LINK_LAYERS = new Map(LINK_TYPES.flatMap(([layer, ...types]) => types.map((type) => [type, layer] as const)));

const UNSUPPORTED_NAMES = new Map([
  [6, 'Token Ring'],
  [8, 'SLIP'],
  [10, 'FDDI'],
  [107, 'Frame Relay'],
  [117, 'pflog'],
  [178, 'Juniper Ethernet'],
  [187, 'Bluetooth HCI'],
  [189, 'USB'],
  [197, 'ERF'],
  [220, 'USB'],
  [227, 'SocketCAN'],
  [252, "Wireshark's exported PDUs"],
  [253, 'Linux netlink'],
]);

export function linkLayerOf({ linkType }: Frame): Layer | undefined {
  return linkType === LINKTYPE_ETHERNET ? labelledEthernet : LINK_LAYERS.get(linkType);
}

export function isMadeUp({ linkType, data }: Frame): boolean {
  return linkType === LINKTYPE_ETHERNET && u32(data, 6) === MADE_UP_PREFIX && u32(data, 0) === MADE_UP_PREFIX;
}

export function describeLinkType(linkType: number): string {
  const name = UNSUPPORTED_NAMES.get(linkType);
  return `link type ${linkType}${name ? ` (${name})` : ''}`;
}
