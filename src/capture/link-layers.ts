// Finds the IP packet in a frame.
import { u16, u32 } from '../core/octets.js';
import type { Frame } from './frame.js';

export const LINKTYPE_ETHERNET = 1;
export const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd } as const;

/** Both Ethernet addresses start with this in a frame whose headers wireproof has made up. It survives editcap. */
export const MADE_UP_PREFIX = 0x02575021;

/** The frame holds a protocol that carries no IP. */
export const NO_IP = -1;
/** The frame holds something that may have IP inside, or ends before that can be told. */
export const OPAQUE = -2;

/** ARP, wake-on-LAN, RARP, the slow protocols, PPPoE discovery, EAPOL, LLDP, HomePlug, PTP, CFM, IEEE 1905 and loopback. */
const CONTROL_TYPES = [0x0806, 0x0842, 0x8035, 0x8809, 0x8863, 0x888e, 0x88cc, 0x88e1, 0x88f7, 0x8902, 0x893a, 0x9000];
/** A lower value is the length of an LLC frame, which has an EtherType only behind this SNAP header. */
const FIRST_ETHERTYPE = 0x0600;
const SNAP_WITH_ETHERTYPE = 'aaaa03000000';
const FIRST_PPP_CONTROL_PROTOCOL = 0x8000;

/** 802.1Q, 802.1ad, and the tag that QinQ used before it. */
const VLAN_TAGS = [0x8100, 0x88a8, 0x9100];
const PPPOE_SESSION = 0x8864;
const PPP_IP_PROTOCOLS = [0x0021, 0x0057];

/** Where the IP header starts, or `NO_IP` or `OPAQUE`. */
type Locate = (data: Buffer) => number;

function otherPayload(type: number, data: Buffer, at: number): number {
  const harmless =
    type < FIRST_ETHERTYPE ? data.toString('hex', at, at + 6) !== SNAP_WITH_ETHERTYPE : CONTROL_TYPES.includes(type);
  return harmless ? NO_IP : OPAQUE;
}

function afterEtherType(typeAt: number, payloadAt: number): Locate {
  return (data) => {
    if (data.length < payloadAt) return OPAQUE;
    let type = u16(data, typeAt);
    let at = payloadAt;
    for (; type !== ETHERTYPE.ipv4 && type !== ETHERTYPE.ipv6; at += 4) {
      if (type === PPPOE_SESSION && data.length >= at + 8) {
        const protocol = data.readUInt16BE(at + 6);
        return PPP_IP_PROTOCOLS.includes(protocol) ? at + 8 : protocol >= FIRST_PPP_CONTROL_PROTOCOL ? NO_IP : OPAQUE;
      }
      if (!VLAN_TAGS.includes(type) || data.length < at + 4) return otherPayload(type, data, at);
      type = data.readUInt16BE(at + 2);
    }
    return at;
  };
}

interface LinkLayer {
  locate: Locate;
  /** The octets that differ between two copies of one packet on its way through the capturing host. */
  leg: [start: number, end: number];
}

const RAW: LinkLayer = { locate: () => 0, leg: [0, 0] };
/** The address family that comes first has other values on each system, so the IP version decides. */
const LOOPBACK: LinkLayer = { locate: () => 4, leg: [0, 0] };

const LINK_LAYERS = new Map<number, LinkLayer>([
  [LINKTYPE_ETHERNET, { locate: afterEtherType(12, 14), leg: [0, 12] }],
  [113, { locate: afterEtherType(14, 16), leg: [0, 12] }],
  [276, { locate: afterEtherType(0, 20), leg: [4, 18] }],
  ...[0, 108].map((type) => [type, LOOPBACK] as const),
  ...[12, 14, 101, 228, 229].map((type) => [type, RAW] as const),
]);

const UNSUPPORTED_NAMES = new Map([
  [9, 'PPP'],
  [10, 'FDDI'],
  [104, 'Cisco HDLC'],
  [105, 'IEEE 802.11'],
  [127, 'IEEE 802.11 with radiotap'],
  [187, 'Bluetooth HCI'],
  [189, 'USB'],
  [197, 'ERF'],
  [220, 'USB'],
  [227, 'SocketCAN'],
  [239, 'NFLOG'],
  [253, 'Linux netlink'],
  [258, 'Apple PKTAP'],
]);

export function linkLayerOf({ linkType }: Frame): LinkLayer | undefined {
  return LINK_LAYERS.get(linkType);
}

export function isMadeUp({ linkType, data }: Frame): boolean {
  return linkType === LINKTYPE_ETHERNET && u32(data, 6) === MADE_UP_PREFIX && u32(data, 0) === MADE_UP_PREFIX;
}

export function describeLinkType(linkType: number): string {
  const name = UNSUPPORTED_NAMES.get(linkType);
  return `link type ${linkType}${name ? ` (${name})` : ''}`;
}
