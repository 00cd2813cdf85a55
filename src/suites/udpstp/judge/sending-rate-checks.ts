import { entriesOf } from '../../../core/entries.js';
import { LOAD_HEADER_SIZE, type SendingRate } from '../pdus.js';
import { JUMBO, TRADITIONAL_MTU } from '../protocol.js';
import { ASSUMED_HEADERS, bitRateOf, isRandomSize, largestOf, packetSizeLimit, streamsOf } from '../sending-rate.js';
import { hex } from './pdu-checks.js';
import type { Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const SENDING_RATE_REQUIREMENTS = {
  'udpstp.sending-rate.plain-sizes': must('7.1', 'server', 9).byJudge(
    'The sizes in srStruct are numbers of octets that a Load PDU can have.',
  ),
};

/** Judges the sizes in an srStruct that a server gives to a client (§6.1, §7.1). Returns whether it sends anything. */
export function checkSendingRate({ server, setup }: Session, frame: number, rate: SendingRate): boolean {
  const sizes = streamsOf(rate).map(({ size }) => size);
  if (sizes.length === 0) return false;
  const random = sizes.find(isRandomSize);
  const smallest = Math.min(...sizes.map(largestOf));
  if (smallest < LOAD_HEADER_SIZE) {
    server.fail(
      'udpstp.sending-rate.plain-sizes',
      frame,
      `srStruct asks for ${smallest} octets, less than a Load PDU header`,
    );
  } else if (random === undefined) server.pass('udpstp.sending-rate.plain-sizes');
  else {
    const fault = `srStruct holds the size ${hex(random, 8)}: its top bit, which OB-UDPST sets for a random size, is not in the RFC`;
    server.warn('udpstp.sending-rate.plain-sizes', frame, fault);
  }

  const packet = Math.max(...sizes.map(largestOf)) + ASSUMED_HEADERS;
  const limit = packetSizeLimit(setup?.modifierBitmap ?? JUMBO | TRADITIONAL_MTU, bitRateOf(rate).high);
  if (packet > limit) {
    server.fail(
      'udpstp.load.packet-size-limit',
      frame,
      `srStruct asks for IP packets of ${packet} octets; the limit is ${limit}`,
    );
  } else if (setup) server.pass('udpstp.load.packet-size-limit');
  return true;
}
