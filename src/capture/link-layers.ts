// Finds the IP packet in a frame.
import { u16 } from '../core/octets.js';
import type { Frame } from './frame.js';

export const LINKTYPE_ETHERNET = 1;
export const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd } as const;

/** 802.1Q, 802.1ad, and the tag that QinQ used before it. */
const VLAN_TAGS = [0x8100, 0x88a8, 0x9100];
const PPPOE_SESSION = 0x8864;
const PPP_IP_PROTOCOLS = [0x0021, 0x0057];

/** Where the IP header starts, or -1 if the frame holds something else. */
type Locate = (data: Buffer) => number;

function afterEtherType(typeAt: number, payloadAt: number): Locate {
  return (data) => {
    let type = data.length >= payloadAt ? u16(data, typeAt) : 0;
    let at = payloadAt;
    for (; type !== ETHERTYPE.ipv4 && type !== ETHERTYPE.ipv6; at += 4) {
      if (type === PPPOE_SESSION && data.length >= at + 8)
        return PPP_IP_PROTOCOLS.includes(data.readUInt16BE(at + 6)) ? at + 8 : -1;
      if (!VLAN_TAGS.includes(type) || data.length < at + 4) return -1;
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

export function describeLinkType(linkType: number): string {
  const name = UNSUPPORTED_NAMES.get(linkType);
  return `link type ${linkType}${name ? ` (${name})` : ''}`;
}
