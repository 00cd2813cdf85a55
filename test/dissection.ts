// What the dissector makes of frames, in a form that tests can compare.
import { Dissector } from '../src/capture/dissector.js';
import { be16, checksum, ethernet, ipv4, ipv6, octets, udp } from './encapsulations.js';

const ENDS = { 4: 'c0000201 c6336402', 6: `${'20010db8'.padEnd(31, '0')}1 ${'20010db8'.padEnd(31, '0')}2` };

/** A UDP datagram from port 40000 to port 40001, with its checksum. */
export function datagramOf(payload, version = 4): Buffer {
  const datagram = udp(40_000, 40_001, payload);
  checksum(octets(ENDS[version], '0011', be16(datagram.length), datagram)).copy(datagram, 6);
  return datagram;
}

export function frameOf(transport, { version = 4, protocol = 17, macs = undefined } = {}): Buffer {
  return version === 4
    ? ethernet(0x0800, ipv4(protocol, transport, { ends: ENDS[4] }), macs)
    : ethernet(0x86dd, ipv6(protocol, transport, ENDS[6]), macs);
}

export const SEGMENT = octets('9c40 9c41 00000001 00000001 5018 ffff 0000 0000', Buffer.from('a segment'));

/** The fragments of the IP packet in a plain Ethernet frame, each in a frame. */
export function fragmentsOf(frame, size, id = 7): Buffer[] {
  const four = frame.readUInt16BE(12) === 0x0800;
  const [macs, payload] = [frame.subarray(0, 12), frame.subarray(four ? 34 : 54)];
  return Array.from({ length: Math.ceil(payload.length / size) }, (_, index) => {
    const offset = index * size;
    const [piece, more] = [payload.subarray(offset, offset + size), Number(offset + size < payload.length)];
    if (four)
      return ethernet(
        0x0800,
        ipv4(frame[23], piece, { ends: frame.subarray(26, 34), id, flags: offset / 8 + more * 0x2000 }),
        macs,
      );
    const header = octets(Buffer.of(frame[20], 0), be16(offset + more), '0000', be16(id));
    return ethernet(0x86dd, ipv6(44, octets(header, piece), frame.subarray(22, 54)), macs);
  });
}

/** A dissector, and the list in which it puts copies of what it hands on. */
export function recordingDissector() {
  const packets = [];
  const dissector = new Dissector({
    packet: ({ source, destination, protocol, length, data, start, end }, _, frame, leg) =>
      packets.push({
        source,
        destination,
        protocol,
        length,
        payload: Buffer.from(data.subarray(start, end)),
        frame,
        leg,
      }),
  });
  return { dissector, packets };
}

/** A frame is its octets, or some fields of a `Frame`. */
export function dissect(frames, linkType = 1) {
  const { dissector, packets } = recordingDissector();
  for (const each of frames) {
    const frame = Buffer.isBuffer(each) ? { data: each } : each;
    dissector.frame({ time: 0, linkType, interfaceId: 0, length: frame.data.length, ...frame });
  }
  dissector.finish();
  const { counts } = dissector;
  return {
    packets,
    payloads: packets.map(({ payload }) => payload),
    counts,
    unopened: Object.fromEntries(counts.unopened),
  };
}
