// The EVPN routes of the types 1 to 4 (RFC 7432 §7) and 5 (RFC 9136 §3.1).
import { type Cursor, type Fields, Malformed } from './nlri-cursor.js';

function colons(route: Cursor, size: number, what: string): string {
  return route
    .octets(size, what)
    .toString('hex')
    .replace(/..(?!$)/g, '$&:');
}

const esi = (route: Cursor): Fields => ({ esi: colons(route, 10, 'the Ethernet Segment Identifier') });
const tag = (route: Cursor): Fields => ({ ethernetTag: route.number(4, 'the Ethernet Tag ID') });

function sizedAddress(route: Cursor, optional = false): string | undefined {
  const bits = route.number(1, 'an IP address');
  if (bits === 0 && optional) return undefined;
  if (bits !== 32 && bits !== 128) throw new Malformed(`an IP address cannot have ${bits} bits`);
  return route.address(bits / 8, 'an IP address');
}

function mac(route: Cursor): Fields {
  const bits = route.number(1, 'the MAC address');
  if (bits !== 48) throw new Malformed(`a MAC address cannot have ${bits} bits`);
  return { mac: colons(route, 6, 'the MAC address'), ip: sizedAddress(route, true) };
}

/** Over MPLS a label is the high 20 bits of its field, and over VXLAN the VNI is all 24. Only the attributes tell which. */
function labels(route: Cursor, most = 1): Fields {
  const fields = [route.number(3, 'a label')];
  if (most > 1 && route.left > 0) fields.push(route.number(3, 'a label'));
  return { labels: fields.map((field) => field >> 4), vnis: fields };
}

/** Only the size of the route tells the family of its addresses. */
function ipPrefix(route: Cursor): Fields {
  const length = route.number(1, 'the prefix');
  const size = (route.left - 3) / 2;
  if (size !== 4 && size !== 16) throw new Malformed('its size is that of neither an IPv4 nor an IPv6 prefix');
  return { prefix: route.part(size).prefix(length, size), gateway: route.address(size, 'the gateway') };
}

const router = (route: Cursor): Fields => ({ router: sizedAddress(route) });

/** By type, from 1: its name, and what follows the route distinguisher. */
const TYPES: [string, ...((route: Cursor) => Fields)[]][] = [
  ['ethernet-auto-discovery', esi, tag, labels],
  ['mac-ip-advertisement', esi, tag, mac, (route): Fields => labels(route, 2)],
  ['inclusive-multicast', tag, router],
  ['ethernet-segment', esi, router],
  ['ip-prefix', esi, tag, ipPrefix, labels],
];

/** Returns nothing for a route of a later type. */
export function readEvpn(cursor: Cursor): Fields | undefined {
  const routeType = cursor.number(1, 'its type');
  if (routeType === 0) throw new Malformed('the route type 0 is reserved');
  const route = cursor.part(cursor.number(1, 'its length'));
  const [routeName, ...parts] = TYPES[routeType - 1] ?? [];
  if (routeName === undefined) return undefined;
  const fields: Fields = { routeType, routeName, rd: route.routeDistinguisher() };
  for (const part of parts) Object.assign(fields, part(route));
  if (route.left > 0) throw new Malformed(`its length is ${route.left} more than its fields have`);
  return fields;
}
