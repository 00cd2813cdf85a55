import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datagramOf, dissect, fragmentsOf, frameOf, SEGMENT } from '../../test/dissection.js';
import {
  aggregate,
  be16,
  betweenPorts,
  ENCAPSULATIONS,
  erspan2,
  ethernet,
  gtp,
  ipv4,
  l2tp2,
  labels,
  MISLABELLED,
  nflog,
  octets,
  overIpv4,
  overIpv6,
  packetOf,
  pktap,
  ppi,
  radiotap,
  tagged,
  toPort,
  TUNNELS,
  tzsp,
  udp,
  vxlan,
  wifi,
  withFcs,
} from '../../test/encapsulations.js';

const DATAGRAM = datagramOf(Buffer.alloc(400, 'payload'));
const FRAME = frameOf(DATAGRAM);
const ARP = ethernet(0x0806, octets('0001 0800 0604 0001', Buffer.alloc(20)));
const SETTINGS = { seed: 1, numRuns: 150 };

describe.each(ENCAPSULATIONS)('$name', ({ linkType, wrap }) => {
  it('gives the packet inside, whatever its Ethernet addresses look like', () => {
    const cases = [4, 6].flatMap((version) =>
      ['00', '02', '10', '44', '4a', '60', '88'].flatMap((first) => {
        const macs = `${first}0000000002 020000000001`;
        return [
          { protocol: 17, payload: datagramOf(Buffer.from(first), version), version, macs },
          { protocol: 6, payload: SEGMENT, version, macs },
        ];
      }),
    );
    const { packets, counts, unopened } = dissect(
      cases.map((each) => wrap(frameOf(each.payload, each))),
      linkType,
    );
    expect(packets).toMatchObject(
      cases.map(({ protocol, payload, version }) => ({
        protocol,
        payload,
        length: payload.length,
        source: version === 4 ? '192.0.2.1' : '2001:db8::1',
      })),
    );
    expect([unopened, counts.sliced, counts.tcp]).toEqual([{}, 0, cases.length / 2]);
  });

  it('keeps one leg from packet to packet, and is silent on ARP', () => {
    const frames = Array.from({ length: 20 }, (_, index) => frameOf(datagramOf(Buffer.alloc(index * 7, index))));
    const { packets, unopened } = dissect([ARP, ...frames].map(wrap), linkType);
    expect([packets.length, new Set(packets.map(({ leg }) => leg)).size, unopened]).toEqual([20, 1, {}]);
  });

  it('keeps the length of a packet that a snap length cut, and counts a frame that is cut earlier', () => {
    const data = wrap(FRAME);
    const headers = data.indexOf(DATAGRAM) + 8;
    const cut = (size) => dissect([{ data: data.subarray(0, size), length: data.length }], linkType);
    expect(cut(headers + 92)).toMatchObject({
      packets: [{ length: DATAGRAM.length, payload: DATAGRAM.subarray(0, 100) }],
      counts: { truncated: 1, sliced: 0 },
    });
    for (let size = 0; size < headers; size++) {
      const { packets, counts } = cut(size);
      // The datagram of a tunnel that stays closed is handed on, and known by its port.
      expect(packets.length + counts.unopened.size, `cut at ${size}`).toBe(1);
    }
  });

  it('keeps the length of a packet that a switch cut, before or after wrapping it', () => {
    const data = wrap(FRAME);
    const before = wrap(FRAME.subarray(0, 134));
    expect(dissect([data.subarray(0, data.indexOf(DATAGRAM) + 100), before], linkType)).toMatchObject({
      packets: [{ length: DATAGRAM.length }, { length: DATAGRAM.length, payload: DATAGRAM.subarray(0, 100) }],
      counts: { truncated: 0, sliced: 2 },
    });
  });
});

describe('lengths', () => {
  it('takes neither padding nor a check sequence for payload', () => {
    const short = datagramOf(Buffer.of(1));
    const { payloads } = dissect([withFcs(octets(frameOf(short), Buffer.alloc(17))), withFcs(FRAME.subarray(0, 134))]);
    expect(payloads).toEqual([short, DATAGRAM.subarray(0, 100)]);
  });

  it.each([
    [4, 16],
    [6, 18],
  ])('takes the size of the frame where offload has left that of IPv%i at zero', (version, at) => {
    const frame = frameOf(SEGMENT, { version, protocol: 6 }).fill(0, at, at + 2);
    expect(dissect([frame])).toMatchObject({ payloads: [SEGMENT], counts: { sliced: 0 } });
  });
});

describe('legs', () => {
  const labelled = (label) => ethernet(0x8847, octets(labels(label), packetOf(FRAME)));
  const keyed = (key, ends?) => overIpv4(47, octets('2000 0800', key, packetOf(FRAME)), { ends });

  it.each([
    ['VLAN ids', 1, tagged('8100 0005', FRAME), tagged('8100 0006', FRAME)],
    ['a tag and none', 1, tagged('8100 0000', FRAME), FRAME],
    ['labels', 1, labelled(100), labelled(101)],
    ['GRE keys', 1, keyed('00000001'), keyed('00000002')],
    ['tunnel ends', 1, keyed('00000001'), keyed('00000001', 'cb007103 cb007102')],
    ['VNIs', 1, vxlan(FRAME, '000001'), vxlan(FRAME, '000002')],
    ['ERSPAN sessions', 1, erspan2(FRAME, '0001'), erspan2(FRAME, '0002')],
    ['L2TP sessions', 1, l2tp2(FRAME, '0001'), l2tp2(FRAME, '0002')],
    ['TEIDs', 1, gtp('30', 'ff', packetOf(FRAME), '00000001'), gtp('30', 'ff', packetOf(FRAME), '00000002')],
    ['NFLOG hooks', 239, nflog(FRAME, { hook: '00' }), nflog(FRAME, { hook: '04' })],
    ['NFLOG devices', 239, nflog(FRAME, { device: 2 }), nflog(FRAME, { device: 3 })],
    ['PKTAP directions', 258, pktap(1, FRAME, { direction: 1 }), pktap(1, FRAME, { direction: 2 })],
    ['PKTAP interfaces', 258, pktap(1, FRAME, { name: 'en0' }), pktap(1, FRAME, { name: 'bridge0' })],
    ['interfaces', 1, { data: FRAME, interfaceId: 0 }, { data: FRAME, interfaceId: 1 }],
    ['directions', 1, { data: FRAME, direction: 1 }, { data: FRAME, direction: 2 }],
  ])('differ between %s', (_, linkType, one, other) => {
    const [a, b, c] = dissect([one, other, one], linkType).packets.map(({ leg }) => leg);
    expect([a === b, a === c]).toEqual([false, true]);
  });
});

describe('tunnels', () => {
  it('are opened in one another, with fragments outside and inside', () => {
    const tunnel = fc.constantFrom(
      ...TUNNELS.filter(({ wrap }) => [0x0800, 0x86dd].includes(wrap(FRAME).readUInt16BE(12))),
    );
    const property = fc.property(
      fc.array(fc.tuple(tunnel, fc.constantFrom(0, 128, 304)), { maxLength: 3 }),
      fc.constantFrom(4, 6),
      (layers, version) => {
        let id = 0;
        const frames = layers.reduce(
          (inner, [{ wrap }, size]) =>
            inner.map(wrap).flatMap((frame) => (size ? fragmentsOf(frame, size, ++id) : [frame])),
          fragmentsOf(frameOf(DATAGRAM, { version }), 200),
        );
        expect(dissect(frames)).toMatchObject({
          packets: [{ payload: DATAGRAM, frame: frames.length }],
          counts: { unopened: new Map() },
        });
      },
    );
    fc.assert(property, SETTINGS);
  });

  it.each(['GRE', 'VXLAN', 'IP in IPv6', 'MPLS pseudowire', '802.1ah'])('of %s are opened to a depth of 8', (name) => {
    const { wrap } = TUNNELS.find((each) => each.name === name);
    const nested = (depth) => dissect([Array.from({ length: depth }).reduce(wrap, FRAME)]);
    expect([nested(8).payloads, nested(8).unopened]).toEqual([[DATAGRAM], {}]);
    for (const depth of [9, 500])
      expect([nested(depth).payloads, Object.keys(nested(depth).unopened)]).toEqual([
        [],
        [expect.stringContaining('more than 8 tunnels')],
      ]);
  });

  it('count a frame once for UDP and once for TCP', () => {
    const { counts } = dissect([vxlan(vxlan(FRAME)), vxlan(frameOf(SEGMENT, { protocol: 6 })), vxlan(ARP)]);
    expect(counts).toMatchObject({ udp: 3, tcp: 1 });
  });

  it('take no datagram that has their port by chance', () => {
    const port = fc.constantFrom(1701, 2152, 4754, 4789, 4790, 6081, 6635, 8472, 37_008);
    const start = fc.constantFrom('', 'beef', 'feed', 'ace1', '0100', '0800', '30ff', '0002', '0003');
    const rest = fc.oneof(
      fc.uint8Array({ maxLength: 200, size: 'max' }),
      fc.nat(200).map((size) => Buffer.alloc(size)),
    );
    const property = fc.property(port, fc.boolean(), start, rest, (number, outbound, ...payload) => {
      const datagram = outbound ? udp(number, 24_601, octets(...payload)) : udp(24_601, number, octets(...payload));
      return octets(...dissect([frameOf(datagram)]).payloads).equals(datagram);
    });
    fc.assert(property, { ...SETTINGS, numRuns: 1500 });
  });

  it('ignore the reserved flags of VXLAN', () => {
    expect(dissect([toPort(4789, octets('ffffffff 000064ff', FRAME))]).payloads).toEqual([DATAGRAM]);
  });

  it('give the last segment of a route as the destination', () => {
    const route = octets('11 04 0401 0100 0000', '20010db8'.padEnd(31, '0') + '9', '20010db8'.padEnd(31, '0') + '2');
    expect(dissect([frameOf(octets(route, DATAGRAM), { version: 6, protocol: 43 })]).packets).toMatchObject([
      { destination: '2001:db8::9', payload: DATAGRAM },
    ]);
  });
});

describe('802.11', () => {
  const other = frameOf(datagramOf(Buffer.from('other')));
  const retry = (frame) => wifi(frame, { control: '080a' });

  it('gives each packet of an aggregate', () => {
    const frame = wifi(FRAME, { control: '8802', extra: '8000', body: aggregate(other, ARP, FRAME) });
    for (const data of [frame, withFcs(frame)]) {
      const { payloads, unopened } = dissect([data], 105);
      expect([payloads, unopened]).toEqual([[other.subarray(34), DATAGRAM], {}]);
    }
  });

  it('hands on a retry only if the first try was missed', () => {
    const { packets, counts } = dissect([wifi(FRAME), retry(other), retry(FRAME), retry(other), retry(FRAME)], 105);
    expect([packets.map(({ frame }) => frame), counts.udp, counts.retries]).toEqual([[1, 2], 5, 3]);
  });

  it('hands on a duplicate, which has a sequence number of its own', () => {
    expect(dissect([wifi(FRAME), retry(FRAME).fill(0x10, 22, 24)], 105).payloads).toEqual([DATAGRAM, DATAGRAM]);
  });
});

describe('a frame that is not handed on', () => {
  const wifiOf = (control) => wifi(FRAME, { control });

  it.each([
    ['LLDP', 1, ethernet(0x88cc, Buffer.alloc(46))],
    ['spanning tree', 1, ethernet(38, octets('424203', Buffer.alloc(35)))],
    ['CDP', 1, ethernet(38, octets('aaaa03 00000c 2000', Buffer.alloc(30)))],
    ['ICMP that quotes a datagram', 1, overIpv4(1, octets('0303 0000 00000000', packetOf(FRAME)))],
    ['a fragment of ICMP', 1, overIpv4(1, Buffer.alloc(16), { flags: 0x2000 })],
    ['a GRE keepalive', 1, overIpv4(47, octets('0000 0800', ipv4(47, octets('0000 0000'))))],
    ['an acknowledgment of PPTP', 1, overIpv4(47, octets('2081 880b 0000 0009 00000001'))],
    ['a GTP echo', 1, gtp('32', '01', octets('0001 0000'))],
    ['L2TPv2 control', 1, betweenPorts(1701, octets('c802 000c 0005 0000 0001 0001'))],
    ['L2TPv3 control', 1, overIpv4(115, octets('00000000 c803 000c 00000005 0001 0001'))],
    ['LCP in L2TP', 1, betweenPorts(1701, octets('0002 0005 0009 ff03 c021 0901 0008 00000000'))],
    ['a TZSP keepalive', 1, toPort(37_008, octets('0104 0000 01'))],
    ['the associated channel of MPLS', 1, ethernet(0x8847, octets(labels(100, 13), '1000 0007', Buffer.alloc(24)))],
    ['a beacon', 105, wifiOf('8000')],
    ['a protected action frame', 105, wifiOf('d040')],
    ['an acknowledgment', 105, octets('d400 0000 020000000001')],
    ['a null frame', 105, wifiOf('4801').subarray(0, 24)],
    ['IPCP', 9, octets('ff03 8021 0101 0004')],
  ])('hides nothing if it is %s', (_, linkType, frame) => {
    const { packets, unopened } = dissect([frame], linkType);
    expect([packets, unopened]).toEqual([[], {}]);
  });

  it.each([
    ['EtherType 0x1234', 1, ethernet(0x1234, FRAME)],
    ['MACsec', 1, ethernet(0x88e5, octets('2c00 00000001', FRAME))],
    ['SNAP, OUI 0x123456', 1, ethernet(100, octets('aaaa03 123456 0001', FRAME))],
    ['LLC, SAP 0x04', 1, ethernet(100, octets('040403', FRAME))],
    ['a payload of MPLS', 1, ethernet(0x8847, octets(labels(100), Buffer.alloc(60, 0x77)))],
    ['IP header', 1, ethernet(0x0800, Buffer.alloc(60, 0x77))],
    ['IP protocol 253', 1, overIpv4(253, FRAME)],
    ['IP protocol 59', 1, overIpv6(59, FRAME)],
    ['the tunnel IPsec', 1, overIpv6(50, FRAME)],
    ['the tunnel GRE.*EtherType 0x1234', 1, overIpv4(47, octets('0000 1234', FRAME))],
    ['the tunnel L2TP.*a payload of L2TPv3', 1, overIpv4(115, Buffer.alloc(60, 0x77))],
    ['compressed or encrypted PPP', 9, octets('00fd', FRAME)],
    ['PPP protocol 0x002d', 9, octets('2d', FRAME)],
    ['protected 802.11', 105, wifiOf('0842')],
    ['fragmented 802.11', 105, wifiOf('0806')],
    ['frame check sequence', 127, radiotap('50', withFcs(wifiOf('8000')))],
    ['frame check sequence', 192, ppi('0500', withFcs(wifi(FRAME)))],
    ['NFLOG without a packet', 239, nflog(FRAME).subarray(0, 20)],
    ['link type 10 \\(FDDI', 258, pktap(10, FRAME)],
    ['EtherType 0xc000', 1, MISLABELLED[0].wrap(FRAME).map((octet, at) => (at === 10 ? ~octet : octet))],
  ])('is counted as %s, with advice', (what, linkType, frame) => {
    const { packets, counts } = dissect([frame], linkType);
    expect([packets, ...counts.unopened]).toEqual([[], [expect.stringMatching(`${what}.*; (record|log) `), 1]]);
  });

  it('is handed on as a datagram if a tunnel over UDP holds it', () => {
    const frame = tzsp('0012', wifiOf('0842'));
    expect(dissect([frame]).payloads).toEqual([frame.subarray(34)]);
  });

  it('is counted even if there are very many kinds', () => {
    const types = Array.from({ length: 1000 }, (_, index) => 0x1000 + index);
    const { counts } = dissect(
      types.flatMap((type) => [octets(FRAME.subarray(0, 12), be16(type), FRAME), { data: FRAME, linkType: type }]),
    );
    const kinds = [...counts.unopened.values(), ...counts.unreadable.values()];
    expect([kinds.length, kinds.reduce((sum, frames) => sum + frames)]).toEqual([65, 2000]);
  });
});
