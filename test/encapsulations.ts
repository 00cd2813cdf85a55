// The ways in which an Ethernet frame may come to be recorded, built without the code under test. tshark confirms each
// in test/interop/encapsulations.test.ts. Sequence numbers and entropy are drawn from the frame, so that they vary from
// packet to packet and every builder is a pure function. Builders take whole frames: cut them afterwards.
import { crc32 } from 'node:zlib';

/** Text is hex, and may have spaces. */
export function octets(...parts): Buffer {
  return Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part.replaceAll(' ', ''), 'hex') : part)),
  );
}

export const be16 = (value) => Buffer.of(value >> 8, value);
export const be32 = (value) => octets(be16(value >>> 16), be16(value));
export const le16 = (value) => be16(value).reverse();
export const le32 = (value) => be32(value).reverse();
const zeros = (size) => Buffer.alloc(size);
const padded = (data) => octets(data, zeros(-data.length & 3));
const noise = (frame) => crc32(frame);

export const withFcs = (frame) => octets(frame, le32(crc32(frame)));

export function checksum(data): Buffer {
  let sum = 0;
  for (let at = 0; at < data.length; at += 2) sum += (data[at] << 8) | (data[at + 1] ?? 0);
  return be16(0xffff - (sum % 0xffff));
}

export const MACS = '020000000002 020000000001';
export const ethernet = (type, payload, macs = MACS) => octets(macs, be16(type), payload);

export function ipv4(protocol, payload, { ends = 'cb007101 cb007102', id = 0, flags = 0x4000 } = {}): Buffer {
  const header = octets(
    '4500',
    be16(20 + payload.length),
    be16(id),
    be16(flags),
    Buffer.of(64, protocol),
    '0000',
    ends,
  );
  checksum(header).copy(header, 10);
  return octets(header, payload);
}

const address6 = (last) => `20010db8ffff${last.padStart(20, '0')}`;

export function ipv6(next, payload, ends = address6('1') + address6('2')): Buffer {
  return octets('60000000', be16(payload.length), Buffer.of(next, 64), ends, payload);
}

export function udp(source, destination, payload): Buffer {
  return octets(be16(source), be16(destination), be16(8 + payload.length), '0000', payload);
}

export const overIpv4 = (protocol, payload, options?) => ethernet(0x0800, ipv4(protocol, payload, options));
export const overIpv6 = (next, payload, ends?) => ethernet(0x86dd, ipv6(next, payload, ends));
export const toPort = (port, payload) => overIpv4(17, udp(0xe000 | (noise(payload) & 0xfff), port, payload));
export const betweenPorts = (port, payload) => overIpv4(17, udp(port, port, payload));

/** The IP packet in a frame. Where only IP can be carried, an empty IPv6 packet stands in for ARP and the like. */
export function packetOf(frame): Buffer {
  let at = 12;
  while ([0x8100, 0x88a8].includes(frame.readUInt16BE(at))) at += 4;
  const packet = frame.subarray(at + 2);
  if (frame.readUInt16BE(at) === 0x0800) return packet.subarray(0, packet.readUInt16BE(2));
  return frame.readUInt16BE(at) === 0x86dd ? packet.subarray(0, 40 + packet.readUInt16BE(4)) : ipv6(59, zeros(0));
}

const byVersion = (frame, four, six) => (packetOf(frame)[0] >> 4 === 4 ? four : six);
const typeOf = (frame) => byVersion(frame, '0800', '86dd');
const typed = (frame) => octets(typeOf(frame), packetOf(frame));
const ppp = (frame) => octets(byVersion(frame, '0021', '0057'), packetOf(frame));
export const snap = (frame) => octets('aaaa03 000000', typed(frame));
export const tagged = (tag, frame) => octets(frame.subarray(0, 12), tag, frame.subarray(12));
const retyped = (frame, ...parts) => octets(frame.subarray(0, 12), ...parts);

export function labels(...stack): Buffer {
  return octets(...stack.map((label, index) => be32((label << 12) | (index === stack.length - 1 ? 0x140 : 0x40))));
}

const entropy = (frame) => 16 + (noise(frame) & 0xffff);
const sequence = (frame) => be32(noise(frame));

function greWithChecksum(flags, type, ...rest): Buffer {
  const packet = octets(flags, type, '00000000', ...rest);
  checksum(packet).copy(packet, 4);
  return packet;
}

export const vxlan = (frame, vni = '000064') => toPort(4789, octets('08000000', vni, '00', frame));
export const erspan2 = (frame, session = '0001') =>
  overIpv4(47, octets('1000 88be', sequence(frame), '1005', session, '00000003', frame));
const erspan3 = (frame, last, payload) =>
  overIpv4(47, octets('1000 22eb', sequence(frame), '2005 0001', sequence(frame), '0000', last, payload));

export function gtp(flags, type, body, teid = '00000007'): Buffer {
  return betweenPorts(2152, octets(flags, type, be16(body.length), teid, body));
}

export const l2tp2 = (frame, session = '0009') => betweenPorts(1701, octets('0002 0005', session, 'ff03', ppp(frame)));
const l2tpSublayer = (frame) => be32(0x40000000 | (noise(frame) & 0xffffff));
export const tzsp = (link, payload) =>
  toPort(37008, octets('0100', link, '00 0a01c8 2902', be16(payload.length), '01', payload));

/** A data frame from the access point. */
export function wifi(frame, { control = '0802', extra = '', body = snap(frame) } = {}): Buffer {
  const [to, from] = [frame.subarray(0, 6), frame.subarray(6, 12)];
  return octets(control, '2c00', to, '020000000a0a', from, le16(noise(frame) << 4), extra, body);
}

/** The body of an A-MSDU. */
export function aggregate(...frames): Buffer {
  const parts = frames.map((frame) => retyped(frame, be16(snap(frame).length), snap(frame)));
  return octets(...parts.slice(0, -1).map(padded), parts.at(-1));
}

const qos = (frame) => wifi(frame, { control: '8802', extra: '0000' });

/** With a second word of present flags, so that the timer has to be aligned. */
export function radiotap(flags, frame): Buffer {
  return octets('0000 1a00 07000080 00000000 00000000', sequence(frame), '00000000', flags, '0c', frame);
}

export const ppi = (flags, frame) =>
  octets('0000 2000', le32(105), '0200 1400', sequence(frame), '00000000', flags, '0c00 6c09 a000 0000 c8a0', frame);

const avs = (frame) => octets('80211001 00000040', sequence(frame), zeros(52), frame);

export function nflog(frame, { word = le16, hook = '01', device = 2 } = {}): Buffer {
  const attribute = (type, value) => padded(octets(word(4 + value.length), word(type), value));
  return octets(
    byVersion(frame, '02', '0a'),
    '00 0005',
    attribute(1, octets(typeOf(frame), hook, '00')),
    attribute(10, Buffer.from('lab\0')),
    attribute(4, be32(device)),
    attribute(12, sequence(frame)),
    attribute(9, packetOf(frame)),
  );
}

export function pktap(linkType, payload, { direction = 1, name = 'en0' } = {}): Buffer {
  const header = octets(le32(108), le32(1), le32(linkType), zeros(96));
  header.write(name, 12);
  header.writeUInt32LE(direction, 36);
  header.writeUInt32LE(noise(payload) & 0xffff, 52);
  return octets(header, payload);
}

export interface Encapsulation {
  name: string;
  linkType: number;
  wrap(ethernetFrame: Buffer): Buffer;
}

const of = (linkType, builders): Encapsulation[] =>
  Object.entries(builders).map(([name, wrap]) => ({ name, linkType, wrap: (frame) => wrap(frame) }));

/** These give an Ethernet frame again, and so can be put around one another. */
export const TUNNELS = of(1, {
  '802.1ad': (frame) => tagged('88a8 0005 8100 2006', frame),
  '802.1ah': (frame) => ethernet(0x88e7, octets('00 000123', frame)),
  '802.1BR': (frame) => tagged('893f 0000 0005 0000', frame),
  'VN-Tag': (frame) => tagged('8926 8005 0006', frame),
  'LLC and SNAP': (frame) => retyped(frame, be16(snap(frame).length > 1500 ? 0x8870 : snap(frame).length), snap(frame)),
  PPPoE: (frame) => retyped(frame, '8864 1100 0011', be16(ppp(frame).length), ppp(frame)),
  MPLS: (frame) => retyped(frame, '8847', labels(1000), packetOf(frame)),
  'MPLS with an entropy label': (frame) =>
    retyped(frame, '8847', labels(1000, 7, entropy(frame), 2000), packetOf(frame)),
  'MPLS pseudowire': (frame) => ethernet(0x8847, octets(labels(1000, 3001), frame)),
  'MPLS pseudowire with a control word': (frame) =>
    ethernet(0x8847, octets(labels(1000, 3002), '0000', be16(noise(frame)), frame)),
  'MPLS in GRE': (frame) => overIpv4(47, octets('0000 8847', labels(1000), packetOf(frame))),
  'MPLS in UDP': (frame) => toPort(6635, octets(labels(1000), packetOf(frame))),
  'MPLS in IP': (frame) => overIpv4(137, octets(labels(1000), packetOf(frame))),
  GRE: (frame) => overIpv4(47, octets('0000', typed(frame))),
  'GRE with checksum, key and sequence number': (frame) =>
    overIpv6(47, greWithChecksum('b000', typeOf(frame), '00000101', sequence(frame), packetOf(frame))),
  'GRE with a source route': (frame) =>
    overIpv4(47, greWithChecksum('c000', typeOf(frame), '0800 0004 cb007109 0000 0000', packetOf(frame))),
  'GRE with Ethernet': (frame) => overIpv4(47, octets('0000 6558', frame)),
  NVGRE: (frame) => overIpv4(47, octets('2000 6558 000064', Buffer.of(noise(frame)), frame)),
  'GRE with 802.11': (frame) => overIpv4(47, octets('0000 8200', qos(frame))),
  'GRE in UDP': (frame) => toPort(4754, octets('0000', typed(frame))),
  PPTP: (frame) => {
    const [flags, acknowledgment] = noise(frame) & 1 ? ['3081', '00000001'] : ['3001', ''];
    return overIpv4(
      47,
      octets(flags, '880b', be16(ppp(frame).length), '0009', sequence(frame), acknowledgment, ppp(frame)),
    );
  },
  'ERSPAN I': (frame) => overIpv4(47, octets('0000 88be', frame)),
  'ERSPAN II': erspan2,
  'ERSPAN III': (frame) => erspan3(frame, '0006', frame),
  'ERSPAN III with a subheader': (frame) => erspan3(frame, '0007', octets('0c000001', sequence(frame), frame)),
  VXLAN: vxlan,
  'VXLAN at port 8472': (frame) => toPort(8472, octets('08000000 00006400', frame)),
  'VXLAN over IPv6': (frame) => overIpv6(17, udp(50_000, 4789, octets('08000000 00006400', frame))),
  'VXLAN-GPE': (frame) => toPort(4790, octets('0c0000', byVersion(frame, '01', '02'), '00006400', packetOf(frame))),
  'VXLAN-GPE with NSH': (frame) => toPort(4790, octets('0c000004 00006400', '0fc2 0203 000001ff', frame)),
  Geneve: (frame) => toPort(6081, octets('0000 6558 00006400', frame)),
  'Geneve with options': (frame) =>
    toPort(6081, octets('0200', typeOf(frame), '00006400 0108 0301', sequence(frame), packetOf(frame))),
  'GTP-U': (frame) => gtp('30', 'ff', packetOf(frame)),
  'GTP-U with a sequence number': (frame) => gtp('32', 'ff', octets(be16(noise(frame)), '0000', packetOf(frame))),
  'GTP-U with extension headers': (frame) =>
    gtp('34', 'ff', octets('0000 00 c0 01', be16(noise(frame)), '85 01 0009 00', packetOf(frame))),
  L2TPv2: l2tp2,
  'L2TPv2 with length, sequence numbers and offset': (frame) =>
    betweenPorts(
      1701,
      octets('4a02', be16(16 + ppp(frame).length), '0005 0009', sequence(frame), '0002 0000', ppp(frame)),
    ),
  'L2TPv3 over UDP': (frame) => betweenPorts(1701, octets('0003 0000 00000009', frame)),
  'L2TPv3 over IP': (frame) => overIpv4(115, octets('00000009', frame)),
  'L2TPv3 with a cookie and a sublayer': (frame) =>
    overIpv4(115, octets('0000000a 1122334455667788', l2tpSublayer(frame), frame)),
  'IP in IPv4': (frame) => overIpv4(byVersion(frame, 4, 41), packetOf(frame)),
  'IP in IPv6': (frame) => overIpv6(byVersion(frame, 4, 41), packetOf(frame)),
  SRv6: (frame) =>
    overIpv6(
      43,
      octets(byVersion(frame, '04', '29'), '04 0401 0100 0000', address6('3'), address6('2'), packetOf(frame)),
    ),
  'SRv6 with Ethernet': (frame) => overIpv6(43, octets('8f 02 0400 0000 0000', address6('2'), frame)),
  'AH in tunnel mode': (frame) =>
    overIpv4(51, octets(byVersion(frame, '04', '29'), '04 0000 00000100', sequence(frame), zeros(12), packetOf(frame))),
  EtherIP: (frame) => overIpv4(97, octets('3000', frame)),
  TZSP: (frame) => tzsp('0001', frame),
  'TZSP with 802.11': (frame) => tzsp('0012', qos(frame)),
});

export const LINKS = [
  ...of(105, {
    '802.11': wifi,
    '802.11 with QoS': qos,
    '802.11 with four addresses and HT control': (frame) =>
      wifi(frame, { control: '8883', extra: '020000000b0b 0000 00000000' }),
    '802.11 with an A-MSDU': (frame) => wifi(frame, { control: '8802', extra: '8000', body: aggregate(frame) }),
    '802.11 in a mesh': (frame) => wifi(frame, { control: '8803', extra: '020000000b0b 0001 001f00000001' }),
  }),
  ...of(127, {
    radiotap: (frame) => octets('0000 0800 00000000', qos(frame)),
    'radiotap with a frame check sequence': (frame) => radiotap('10', withFcs(qos(frame))),
    'radiotap with padding': (frame) => radiotap('20', wifi(frame, { control: '8802', extra: '0000 0000' })),
  }),
  ...of(119, { Prism: (frame) => octets(le32(0x44), le32(144), zeros(136), wifi(frame)) }),
  ...of(163, { AVS: (frame) => avs(wifi(frame)) }),
  ...of(192, { PPI: (frame) => ppi('0100', withFcs(qos(frame))) }),
  ...of(9, { PPP: ppp, 'PPP with a compressed protocol field': (frame) => ppp(frame).subarray(1) }),
  ...of(50, { 'PPP in HDLC framing': (frame) => octets('ff03', ppp(frame)) }),
  ...of(51, { 'PPPoE without Ethernet': (frame) => octets('1100 0011', be16(ppp(frame).length), ppp(frame)) }),
  ...of(204, { 'PPP with direction': (frame) => octets('01 ff03', ppp(frame)) }),
  ...of(104, { 'Cisco HDLC': (frame) => octets('0f00', typed(frame)) }),
  ...of(239, { NFLOG: nflog, 'NFLOG of a big-endian host': (frame) => nflog(frame, { word: be16 }) }),
  ...of(258, { PKTAP: (frame) => pktap(1, frame), 'PKTAP with raw IP': (frame) => pktap(12, packetOf(frame)) }),
];

/** Labelled as Ethernet. Wireshark does not read these. */
export const MISLABELLED = of(1, { 'raw IP from pktmon': packetOf, '802.11 from pktmon': qos });

export const ENCAPSULATIONS: Encapsulation[] = [...TUNNELS, ...LINKS, ...MISLABELLED];
