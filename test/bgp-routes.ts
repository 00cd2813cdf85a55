// Routes that are no plain prefixes, packed from the figures of their RFCs, and the MRT records that carry them.
export const octetsOf = (hex) => Buffer.from(hex.replace(/\s/g, ''), 'hex');
const number = (value, size) => value.toString(16).padStart(2 * size, '0');
const sized = (hex, size) => number(octetsOf(hex).length, size) + hex;

const RD = '0000 fbf0 00000001';
const ESI = '00 112233445566778899';
const V6 = '20010db8 00000000 00000000 00000001';
const evpn = (type, hex) => `${number(type, 1)} ${sized(`${RD} ${hex}`, 1)}`;
const [rd, esi, mac] = ['64496:1', '00:11:22:33:44:55:66:77:88:99', '00:00:5e:00:53:01'];
const label = { labels: [100], vnis: [1601] };
const ports = Array.from({ length: 90 }, (_, index) => 1000 + index);

const FAMILIES = {
  'ipv4-labelled': ['0001 04', 'c0000201', '192.0.2.1'],
  'ipv6-labelled': ['0002 04', V6, '2001:db8::1'],
  'ipv4-vpn': ['0001 80', '0000000000000000 c0000201', '192.0.2.1'],
  'ipv6-vpn': ['0002 80', `0000000000000000 ${V6}`, '2001:db8::1'],
  'ipv4-flowspec': ['0001 85', ''],
  'ipv6-flowspec': ['0002 85', ''],
  'ipv4-flowspec-vpn': ['0001 86', ''],
  'ipv6-flowspec-vpn': ['0002 86', ''],
  evpn: ['0019 46', 'c0000201', '192.0.2.1'],
  'afi-16388-safi-71': ['4004 47', 'c0000201', '192.0.2.1'],
};

export const nextHopOf = (family) => FAMILIES[family][2];

/** The family, the octets and the fields of each. */
export const ROUTES = [
  ['ipv4-labelled', '30 000641 c63364', { prefix: '198.51.100.0/24', labels: [100] }],
  ['ipv4-labelled', '49 000640 000c81 c6336480', { prefix: '198.51.100.128/25', labels: [100, 200] }],
  ['ipv4-labelled', '18 000031', { prefix: '0.0.0.0/0', labels: [3] }],
  ['ipv6-labelled', '48 000021 20010db80001', { prefix: '2001:db8:1::/48', labels: [2] }],
  ['ipv4-vpn', `70 000101 ${RD} c63364`, { prefix: '198.51.100.0/24', rd, labels: [16] }],
  [
    'ipv4-vpn',
    '78 fffff1 0001 c0000201 0007 cb007101',
    { prefix: '203.0.113.1/32', rd: '192.0.2.1:7', labels: [1048575] },
  ],
  ['ipv4-vpn', '70 000101 0002 00010004 0007 c63364', { prefix: '198.51.100.0/24', rd: '65540:7', labels: [16] }],
  ['ipv6-vpn', `88 000101 ${RD} 20010db80001`, { prefix: '2001:db8:1::/48', rd, labels: [16] }],
  // The three examples of RFC 8955 §4.3.
  ['ipv4-flowspec', '0b 0118c00002 038106 048119', { destination: '192.0.2.0/24', protocol: '=6', port: '=25' }],
  [
    'ipv4-flowspec',
    '12 0118c00002 0218cb0071 04 0389 458b 911f90',
    { destination: '192.0.2.0/24', source: '203.0.113.0/24', port: '>=137 and <=139 or =8080' },
  ],
  ['ipv4-flowspec', '09 0120c0000201 0c8005', { destination: '192.0.2.1/32', fragment: 'any(0x05)' }],
  [
    'ipv4-flowspec',
    sized('058635 069203ff 078108 088100 090102c210 0a9405dc 0b812e', 1),
    {
      destinationPort: '!=53',
      sourcePort: '>1023',
      icmpType: '=8',
      icmpCode: '=0',
      tcpFlags: 'all(0x02) and none(0x10)',
      packetLength: '<1500',
      dscp: '=46',
    },
  ],
  [
    'ipv4-flowspec',
    `f10f 04 ${ports.map((port) => (port === 1089 ? '91' : '11') + number(port, 2)).join('')}`,
    { port: ports.map((port) => `=${port}`).join(' or ') },
  ],
  [
    'ipv6-flowspec',
    sized('01 20 00 20010db8 038111 0d a1 000186a0', 1),
    { destination: '2001:db8::/32', protocol: '=17', flowLabel: '=100000' },
  ],
  ['ipv4-flowspec-vpn', sized(`${RD} 0118c00002 038106`, 1), { rd, destination: '192.0.2.0/24', protocol: '=6' }],
  ['ipv6-flowspec-vpn', sized(`${RD} 02 20 00 20010db8`, 1), { rd, source: '2001:db8::/32' }],
  ...[
    [1, 'ethernet-auto-discovery', `${ESI} 00000005 000641`, { esi, ethernetTag: 5, ...label }],
    [2, 'mac-ip-advertisement', `${ESI} 00000005 30 00005e005301 00 000641`, { esi, ethernetTag: 5, mac, ...label }],
    [
      2,
      'mac-ip-advertisement',
      `${ESI} 00000005 30 00005e005301 20 c0000209 000641 000c81`,
      { esi, ethernetTag: 5, mac, ip: '192.0.2.9', labels: [100, 200], vnis: [1601, 3201] },
    ],
    [
      2,
      'mac-ip-advertisement',
      `${ESI} 00000005 30 00005e005301 80 ${V6} 000641`,
      { esi, ethernetTag: 5, mac, ip: '2001:db8::1', ...label },
    ],
    [3, 'inclusive-multicast', '00000005 20 c0000209', { ethernetTag: 5, router: '192.0.2.9' }],
    [4, 'ethernet-segment', `${ESI} 20 c0000209`, { esi, router: '192.0.2.9' }],
    [
      5,
      'ip-prefix',
      `${ESI} 00000005 18 c6336400 c0000209 000641`,
      { esi, ethernetTag: 5, prefix: '198.51.100.0/24', gateway: '192.0.2.9', ...label },
    ],
    [
      5,
      'ip-prefix',
      `${ESI} 00000005 80 ${V6} ${V6} 000641`,
      { esi, ethernetTag: 5, prefix: '2001:db8::1/128', gateway: '2001:db8::1', ...label },
    ],
  ].map(([routeType, routeName, hex, fields]) => [
    'evpn',
    evpn(routeType, hex),
    { routeType, routeName, rd, ...fields },
  ]),
];

const ORIGIN_AND_PATH = '400101 00  400206 0201 0000fbf0';

export function updateOf(family, nlri, withdrawn = false) {
  const [numbers, nextHop] = FAMILIES[family];
  const attributes = withdrawn
    ? `900f ${sized(numbers + nlri, 2)}`
    : `${ORIGIN_AND_PATH} 900e ${sized(`${numbers} ${sized(nextHop, 1)} 00 ${nlri}`, 2)}`;
  const body = `02 0000 ${sized(attributes, 2)}`;
  return 'ff'.repeat(16) + number(18 + octetsOf(body).length, 2) + body;
}

export const recordOf = (type, subtype, hex) =>
  octetsOf(`6553f100 ${number(type, 2)} ${number(subtype, 2)} ${sized(hex, 4)}`);

export function logOf(message, addPath = false) {
  return recordOf(16, addPath ? 9 : 4, `0000fbf0 0000fbf1 0000 0001 c0000201 c0000202 ${message}`);
}

/** A peer table, and a RIB_GENERIC record with one entry. */
export function tableOf(family, nlri, addPath = false) {
  const [numbers, nextHop] = FAMILIES[family];
  const attributes = `${ORIGIN_AND_PATH} 800e ${sized(sized(nextHop, 1), 1)}`;
  return Buffer.concat([
    recordOf(13, 1, 'c0000202 0000 0001 02 c0000201 c0000201 0000fbf0'),
    recordOf(13, addPath ? 12 : 6, `00000000 ${numbers} ${nlri} 0001 0000 6553f000 ${sized(attributes, 2)}`),
  ]);
}
