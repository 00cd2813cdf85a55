// People often copy a whole frame where they mean its PDU. A dump does not say what its link layer is, so the IP header
// is looked for, and known by its checksum or its length.
import { addToSum, foldSum } from '../../core/checksum.js';
import { CannotJudge } from '../../core/errors.js';
import { u16 } from '../../core/octets.js';
import { APPLICATION_PORT, SEGMENTATION_PORT } from './codes.js';
import { inspect, isCredible } from './inspection.js';
import { AS_CAPTURE } from './pdu-file.js';

/** Room for a link layer and a tunnel. */
const LATEST_START = 128;
const [TCP, UDP, IPV6_FRAGMENT] = [6, 17, 44];
const ETHERNET_HEADER_SIZE = 14;
const [ETHERTYPE_IPV4, ETHERTYPE_IPV6] = [0x0800, 0x86dd];
const UDP_HEADER_SIZE = 8;

interface Packet {
  at: number;
  protocol: number;
  /** Of the payload. */
  start: number;
  end: number;
  fragment: boolean;
}

function followsEthernet(data: Buffer, at: number, ethertype: number): boolean {
  return at === ETHERNET_HEADER_SIZE && u16(data, at - 2) === ethertype;
}

function ipv4At(data: Buffer, at: number): Packet | undefined {
  const [start, end, protocol] = [at + 4 * ((data[at] ?? 0) & 15), at + u16(data, at + 2), data[at + 9] ?? 0];
  if (start < at + 20 || start > Math.min(end, data.length)) return undefined;
  // A sender leaves the checksum to its network card.
  const offloaded = end <= data.length && protocol === UDP && start + u16(data, start + 4) === end;
  const summed = (protocol === UDP || protocol === TCP) && foldSum(addToSum(0, data, at, start)) === 0xffff;
  const sound = offloaded || summed || followsEthernet(data, at, ETHERTYPE_IPV4);
  return sound ? { at, protocol, start, end, fragment: (u16(data, at + 6) & 0x3fff) !== 0 } : undefined;
}

function ipv6At(data: Buffer, at: number): Packet | undefined {
  const [start, length, protocol] = [at + 40, u16(data, at + 4), data[at + 6] ?? 0];
  const known = [TCP, UDP, IPV6_FRAGMENT].includes(protocol) && length >= UDP_HEADER_SIZE;
  const fits = start + length === data.length || (protocol === UDP && u16(data, start + 4) === length);
  if (start > data.length || !((known && fits) || followsEthernet(data, at, ETHERTYPE_IPV6))) return undefined;
  return { at, protocol, start, end: start + length, fragment: protocol === IPV6_FRAGMENT };
}

function packetsIn(data: Buffer): Packet[] {
  return [...data.subarray(0, LATEST_START).entries()].flatMap(
    ([at, octet]) => (octet >> 4 === 4 ? ipv4At(data, at) : octet >> 4 === 6 ? ipv6At(data, at) : undefined) ?? [],
  );
}

function obstacleIn(data: Buffer, { protocol, start, end, fragment }: Packet): string | undefined {
  const ports = [u16(data, start), u16(data, start + 2)];
  if (fragment) return 'a fragment of an IP packet';
  if (protocol !== UDP) return protocol === TCP ? 'a TCP segment' : `an IP packet of the protocol ${protocol}`;
  if (end > data.length) return `an IP packet that lacks its last ${end - data.length} octets`;
  if (!ports.includes(APPLICATION_PORT) && !ports.includes(SEGMENTATION_PORT))
    return `a UDP datagram between the ports ${ports.join(' and ')}, which are not those of the standard`;
  return end <= start + UDP_HEADER_SIZE ? 'an empty UDP datagram' : undefined;
}

/** Nothing, if the octets are no frame. Throws for a frame that does not hold one whole PDU. */
export function udpPayloadOf(name: string, data: Buffer): Buffer | undefined {
  const packets = packetsIn(data);
  const [outer] = packets;
  if (!outer) return undefined;
  // The user data of a PDU may be an IP packet.
  const inspection = inspect(data);
  if (isCredible(inspection) && data.length - (inspection.pdu?.userData.length ?? 0) <= outer.at) return undefined;
  const packet = packets.find((each) => obstacleIn(data, each) === undefined);
  if (packet) return data.subarray(packet.start + UDP_HEADER_SIZE, packet.end);
  throw new CannotJudge(`${name} is no PDU, but a frame with ${obstacleIn(data, outer) ?? ''}. ${AS_CAPTURE}`);
}
