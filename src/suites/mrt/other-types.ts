// The records that are not of BGP. Their packets are looked at just far enough to know that they are whole.
import { isUtf8 } from 'node:buffer';
import { entriesOf } from '../../core/entries.js';
import { u16 } from '../../core/octets.js';
import type { RequirementId } from '../../core/requirements.js';
import { addressSize, TYPE } from './codes.js';
import type { RecordState } from './record.js';

const { must, should } = entriesOf('RFC 6396');

export const OTHER_TYPES_REQUIREMENTS = {
  'mrt.ospf.fields': must('4.1', 'file').byJudge('An OSPFv2 record has two IPv4 addresses and a whole OSPF packet.', {
    then: 'each OSPF packet is whole, behind its addresses',
    also: ['mrt.ospfv3.fields'],
  }),
  'mrt.isis.pdu': must('4.5', 'file').byJudge('An ISIS record holds an IS-IS PDU, with nothing before it.', {
    then: 'each IS-IS PDU follows the header at once',
  }),
  'mrt.ospfv3.fields': must('4.6', 'file').byJudge(
    'An OSPFv3 record has an address family, two addresses and a whole OSPF packet.',
  ),
  'mrt.info.utf-8': must('B.1', 'file').byJudge('The text of an informational record is UTF-8.'),
  'mrt.info.subtype': should('B.1', 'file').byJudge(
    'An informational record has the subtype 0, as have RIP and RIPNG (B.2.2, B.2.4).',
    { then: 'each informational record has the subtype 0 and UTF-8 text', also: ['mrt.info.utf-8'] },
  ),
  'mrt.rip.fields': must('B.2.2', 'file').byJudge('A RIP or RIPNG record has two addresses and a whole message.'),
};

const ISIS_DISCRIMINATOR = 0x83;
const RIP_HEADER_SIZE = 4;
const RIP_ENTRY_SIZE = 20;

function withAddresses(record: RecordState, at: number, size: number): number {
  record.setPeer(record.peer, at, size, 0);
  record.setPeer(record.local, at + size, size, 0);
  if (record.details) record.details.body = record.data.toString('hex', at + 2 * size, record.end);
  return at + 2 * size;
}

/** Authentication data may follow the length that an OSPF packet gives. */
function readOspf(record: RecordState, id: RequirementId<'mrt'>, at: number, size: number, version: number): void {
  const { data, start, end } = record;
  const headerSize = version === 2 ? 24 : 16;
  const packetAt = at + 2 * size;
  const fault =
    (size === 0 && at <= end && `expected the address family 1 or 2, saw ${u16(data, start)}`) ||
    (packetAt + headerSize > end && `${end - start} octets are too few for the addresses and an OSPF header`) ||
    (data[packetAt] !== version && `expected OSPF version ${version}, saw ${data[packetAt] ?? 0}`) ||
    (packetAt + u16(data, packetAt + 2) > end &&
      `the OSPF packet claims ${u16(data, packetAt + 2)} octets, and the record has ${end - packetAt} for it`);
  if (record.requires(id, fault)) withAddresses(record, at, size);
}

function checkSubtype(record: RecordState): void {
  record.checker.check(
    'mrt.info.subtype',
    record.offset,
    record.subtype !== 0 && `expected the subtype 0, saw ${record.subtype}`,
  );
}

function readRip(record: RecordState, size: number): void {
  const entries = record.end - record.start - 2 * size - RIP_HEADER_SIZE;
  checkSubtype(record);
  if (!record.hasSize('mrt.rip.fields', 2 * size + RIP_HEADER_SIZE)) return;
  withAddresses(record, record.start, size);
  // Some kinds of authentication have a trailer of another length.
  if (entries % RIP_ENTRY_SIZE !== 0)
    record.warn('mrt.rip.fields', `${entries} octets are no whole number of RIP entries`);
}

export function readOtherType(record: RecordState): void {
  const { data, start, end, type } = record;
  if (type <= TYPE.PEER_DOWN) {
    checkSubtype(record);
    if (
      record.requires('mrt.info.utf-8', !isUtf8(data.subarray(start, end)) && 'the text is not UTF-8') &&
      record.details
    )
      record.details.text = data.toString('utf8', start, end);
  } else if (type === TYPE.RIP || type === TYPE.RIPNG) readRip(record, type === TYPE.RIP ? 4 : 16);
  else if (type === TYPE.OSPFv2) readOspf(record, 'mrt.ospf.fields', start, 4, 2);
  else if (type === TYPE.OSPFv3 || type === TYPE.OSPFv3_ET)
    readOspf(record, 'mrt.ospfv3.fields', start + 2, addressSize(u16(data, start)), 3);
  else if (type === TYPE.IDRP) record.leave(start, 'the content of IDRP');
  else {
    record.requires(
      'mrt.isis.pdu',
      (end - start < 8 || data[start] !== ISIS_DISCRIMINATOR) &&
        'the record does not start with the common header of an IS-IS PDU',
    );
    if (record.details) record.details.body = data.toString('hex', start, end);
  }
}
