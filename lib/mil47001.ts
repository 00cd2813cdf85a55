// import … from 'wireproof/mil47001': the codecs and the reference station of MIL-STD-2045-47001.
import type { Endpoint } from '../src/core/datagram.js';
import type { Host } from '../src/core/host.js';
import { type ApplicationPdu, decodeApplicationPdu as decode } from '../src/suites/mil47001/header-codec.js';
import { fileMessage } from '../simulators/mil47001/file-message.js';
import { Station } from '../simulators/mil47001/station.js';

export { type ApplicationPdu, encodeApplicationPdu } from '../src/suites/mil47001/header-codec.js';
export type { Header } from '../src/suites/mil47001/header.js';
export { decodeSegment, encodeSegment, type Segment } from '../src/suites/mil47001/segments.js';
export type { OriginatorSetup, ReceiverSetup } from '../src/suites/mil47001/setup.js';

/** Reads a header of revision B, C or D, legal or not. Returns the cause if it cannot be read to its end. */
export function decodeApplicationPdu(data: Buffer): ApplicationPdu | string {
  const { pdu, stop } = decode(data);
  return pdu ?? stop.message;
}

export interface ReferenceStation {
  /** Sends a binary file, in segments if it is large. */
  send(
    to: Endpoint,
    toUrn: number,
    body: Buffer,
    options?: { machineAck?: boolean },
  ): { readonly done: boolean; readonly failure: string | undefined };
}

/** A station of revision B, on ports 1581 and 1624. */
export function startStation(
  host: Host,
  { urn, onMessage }: { urn: number; onMessage?: (body: Buffer, from: Endpoint) => void },
): ReferenceStation {
  const station = new Station(host, { identity: { urn } });
  station.onMessage = ({ body }, from) => onMessage?.(body, from);
  const { originator } = station;
  return {
    send(to, toUrn, body, { machineAck } = {}) {
      const messages = [fileMessage(originator, body, { machineAck })];
      return originator.send(originator.compose({ recipients: [{ urn: toUrn }], messages }), to);
    },
  };
}
