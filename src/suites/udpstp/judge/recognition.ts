// Tells UDPSTP from other traffic, on any port.
import type { Datagram } from '../../../core/datagram.js';
import type { Observed } from '../../../core/judge.js';
import { u16 } from '../../../core/octets.js';
import { kindOf, LAYOUTS, LOAD_HEADER_SIZE } from '../pdus.js';
import { directionOf, NO_RESPONSE, type Role, SETUP_REQUEST, SETUP_RESPONSE, STOP2 } from '../protocol.js';
import { isZeroed } from '../sending-rate.js';

/** No released version comes near this. The flags of a DNS message, which stand in the same place, mostly exceed it. */
const PLAUSIBLE_VERSION = 64;
const SIZE_OFFSET = LAYOUTS.load.offsets.udpPayload;

/** Who sent a datagram that can open a connection, if it looks enough like UDPSTP to do so. */
export function openerOf(
  { data, length, source, destination }: Datagram,
  controlPorts: readonly number[],
): Role | undefined {
  const kind = kindOf(data);
  if (kind === 'setup') {
    const command = data[LAYOUTS.setup.offsets.cmdRequest];
    const plausible =
      length === LAYOUTS.setup.size || (data.length >= 10 && length <= 128 && data.readUInt16BE(2) < PLAUSIBLE_VERSION);
    if (controlPorts.includes(destination.port)) return 'client';
    if (controlPorts.includes(source.port)) return 'server';
    if (plausible && command === SETUP_REQUEST) return 'client';
    return plausible && command === SETUP_RESPONSE ? 'server' : undefined;
  }
  if (kind === 'activation' && length === LAYOUTS.activation.size && data.length >= 6) {
    if (data.readUInt16BE(2) >= PLAUSIBLE_VERSION || !directionOf(data.readUInt8(4))) return undefined;
    return data[5] === NO_RESPONSE ? 'client' : 'server';
  }
  // In mid-test only a Status PDU shows who is who: the server's carries a sending rate.
  if (kind === 'status' && length === LAYOUTS.status.size && data.length === length) {
    const status = LAYOUTS.status.read(data);
    const plausible = status.testAction <= STOP2 && status.rxStopped <= 1 && status.spduTime_nsec < 1e9;
    if (plausible && status.spduSeqNo > 0 && status.spduSeqNo < 2 ** 24)
      return isZeroed(status.srStruct) ? 'client' : 'server';
  }
  return undefined;
}

/** Whether a datagram is a Load PDU beyond reasonable doubt, without the help of a connection. */
export function looksLikeLoad({ data, length }: Datagram): boolean {
  return kindOf(data) === 'load' && data.length >= 10 && (data[2] ?? 0) <= STOP2 && data.readUInt16BE(8) === length;
}

/**
 * The size of the Load PDUs that segmentation or receive offload has put into one frame, if it has. A second header
 * at the place that udpPayload names shows that; where the snap length cut that place off, only the size can.
 */
function segmentSize({ data, length }: Datagram): number | undefined {
  if (kindOf(data) !== 'load' || data.length < 10) return undefined;
  const size = u16(data, SIZE_OFFSET);
  if (size < LOAD_HEADER_SIZE || length < size + LOAD_HEADER_SIZE) return undefined;
  return data.length < size + 2 || kindOf(data.subarray(size)) === 'load' ? size : undefined;
}

/** The datagrams of an offloaded frame, as far as the capture holds them. Absent for an ordinary frame. */
export function segmentsOf(packet: Observed): Observed[] | undefined {
  const size = segmentSize(packet);
  if (size === undefined) return undefined;
  const segments: Observed[] = [];
  for (let start = 0; start + 2 <= packet.data.length; start += size) {
    const length = Math.min(size, packet.length - start);
    segments.push({ ...packet, data: packet.data.subarray(start, start + length), length });
  }
  return segments;
}
