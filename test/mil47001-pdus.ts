// Builds application PDUs for tests. Each is legal unless it is given fields that make it otherwise.
import { withHeaderSize } from '../src/suites/mil47001/dialects.js';
import { encodeApplicationPdu } from '../src/suites/mil47001/header-codec.js';

export const dtg = (fields = {}) => ({ year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, ...fields });

/** A message is VMF unless it names another format. Its `body` is one octet, and none in an acknowledgment. */
export function pduOf(version, messages, fields = {}) {
  const bodies = messages.map(({ body, response }, index) => body ?? Buffer.from(response ? [] : [index + 1]));
  const handling = messages.map(({ format = 2, ...own }, index) => ({
    format,
    ...(format === 2 && { identification: { functionalArea: 1, number: 1 }, standardVersion: 6 }),
    ...{ operation: 0, retransmit: 0, precedence: version > 2 ? 0 : 7, classification: 0 },
    size: messages.length > 1 ? bodies[index].length : undefined,
    ...own,
  }));
  const header = { version, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: handling, ...fields };
  const pdu = { header, userData: Buffer.concat(bodies) };
  return encodeApplicationPdu('headerSize' in fields ? pdu : withHeaderSize(pdu));
}
