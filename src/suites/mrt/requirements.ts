// The layouts of RFC 6396 have no capital words, but a file that departs from one cannot be read. They count as MUST.
import { entriesOf, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';

const DOCUMENTS = ['RFC 6396', 'RFC 8050'] as const;
const { must, should, may } = entriesOf(DOCUMENTS[0]);
const addPath = entriesOf(DOCUMENTS[1]);

const READER = 'It binds a program that reads MRT, and no file shows it.';

const ENTRIES = {
  'mrt.header.length': must('2', 'file').byJudge(
    'Each record has a header of 12 octets, and then as many as its Length says.',
  ),
  'mrt.header.microseconds': must('3', 'file').byJudge(
    'A record of an _ET type starts with the microseconds, which its Length includes.',
  ),
  'mrt.ospf.fields': must('4.1', 'file').byJudge('An OSPFv2 record has two IPv4 addresses and a whole OSPF packet.'),
  'mrt.table-dump.prefer-v2': should('4.2', 'file').unseen(
    'A new implementation writes TABLE_DUMP_V2 in place of TABLE_DUMP.',
    'A file does not show how new its writer was.',
  ),
  'mrt.table-dump.readers': may('4.2', 'reader').unseen('A reader may support TABLE_DUMP.', PERMISSION),
  'mrt.table-dump.view': may('4.2', 'file').unseen('The View Number may tell several RIBs apart.', PERMISSION),
  'mrt.table-dump.fields': must('4.2', 'file').byJudge(
    'The fields and the attributes of a TABLE_DUMP record fill it exactly.',
  ),
  'mrt.table-dump.sequence': should('4.2', 'file').byJudge(
    'The Sequence Number counts the entries, and wraps to zero.',
  ),
  'mrt.table-dump.status': should('4.2', 'file').byJudge('The unused Status is 1.'),
  'mrt.table-dump.as-width': must('4.2', 'file').byJudge('In TABLE_DUMP the AS_PATH has AS numbers of 2 octets.'),
  'mrt.table-dump.needs-v2': must('4.2', 'file').unseen(
    'A peer with a 4-octet AS number, or of another address family than the prefix, takes TABLE_DUMP_V2.',
    'Whatever was cut to fit the field still reads as a number or an address.',
  ),
  'mrt.peer-table.fields': must('4.3.1', 'file').byJudge(
    'The view name and the peers of a PEER_INDEX_TABLE fill it exactly.',
  ),
  'mrt.peer-table.view-name': must('4.3.1', 'file').byJudge('The view name is UTF-8.'),
  'mrt.peer-table.first': must('4.3.1', 'file').byJudge('RIB records follow their PEER_INDEX_TABLE at once.'),
  'mrt.rib.prefix': must('4.3.2', 'file').byJudge(
    'The prefix of a RIB record is no longer than an address of its family.',
  ),
  'mrt.rib.fields': must('4.3.2', 'file').byJudge('As many entries as the Entry Count says fill a RIB record exactly.'),
  'mrt.rib.sequence': should('4.3.2', 'file').byJudge(
    'The Sequence Number rises by one from each RIB record to the next.',
  ),
  'mrt.rib.unknown-family': should('4.3.3', 'reader').unseen(
    'A reader discards the rest of a RIB_GENERIC record of a family that it does not know.',
    READER,
  ),
  'mrt.rib.peer-index': must('4.3.4', 'file').byJudge('Each Peer Index is that of a peer in the table.'),
  'mrt.rib.attributes': must('4.3.4', 'file').byJudge(
    'The path attributes of an entry fill their field, each once and with a length that suits it.',
  ),
  'mrt.rib.as-width': must('4.3.4', 'file').byJudge('In TABLE_DUMP_V2 the AS_PATH has AS numbers of 4 octets.'),
  'mrt.rib.mp-reach': must('4.3.4', 'file').byJudge(
    'In a RIB entry MP_REACH_NLRI has only the next hop and its length.',
  ),
  'mrt.bgp4mp.peers': must('4.4', 'file').byJudge(
    'A BGP4MP record starts with two AS numbers, an interface, and two addresses of IPv4 or IPv6.',
  ),
  'mrt.state.zeros': may('4.4.1', 'file').unseen(
    'A Peer AS Number or an Interface Index that is not known may be zero.',
    PERMISSION,
  ),
  'mrt.state.fields': must('4.4.1', 'file').byJudge(
    'A state change has the addresses, and ends with the old and the new state.',
  ),
  'mrt.state.values': must('4.4.1', 'file').byJudge('A state is one of the six of RFC 4271, numbered from 1.'),
  'mrt.message.whole': must('4.4.2', 'file').byJudge(
    'A record holds exactly one BGP message, with its marker, length and type.',
  ),
  'mrt.message.well-formed': should('4.4.2', 'file').byJudge(
    'The lengths, attributes and prefixes inside a BGP message add up. A peer may have sent one in which they do not.',
  ),
  'mrt.message.as2': must('4.4.2', 'file').byJudge(
    'Under a subtype without AS4, the AS_PATH has AS numbers of 2 octets.',
  ),
  'mrt.message.as4': must('4.4.3', 'file').byJudge('Under an AS4 subtype, the AS_PATH has AS numbers of 4 octets.'),
  'mrt.isis.pdu': must('4.5', 'file').byJudge('An ISIS record holds an IS-IS PDU, with nothing before it.'),
  'mrt.ospfv3.fields': must('4.6', 'file').byJudge(
    'An OSPFv3 record has an address family, two addresses and a whole OSPF packet.',
  ),
  'mrt.type.new-codes': must('5.1', 'registry').unseen('New type codes are allocated from 65 on.', 'It binds IANA.'),
  'mrt.type.defined': should('5.3', 'file').byJudge(
    'The type and the subtype of a record are defined ones. A later document may define more.',
  ),
  'mrt.info.utf-8': must('B.1', 'file').byJudge('The text of an informational record is UTF-8.'),
  'mrt.info.subtype': should('B.1', 'file').byJudge(
    'An informational record has the subtype 0, as have RIP and RIPNG (B.2.2, B.2.4).',
  ),
  'mrt.info.die': should('B.1.3', 'reader').unseen('A repository stops taking records after DIE.', READER),
  'mrt.old-bgp.fields': must('B.2.1', 'file').byJudge(
    'A record of the types BGP and BGP4PLUS has the fields of its subtype.',
  ),
  'mrt.old-bgp.sync-ignored': should('B.2.1.5', 'reader').unseen('A reader ignores BGP_SYNC.', READER),
  'mrt.old-bgp.file-name': must('B.2.1.5', 'file').byJudge(
    'BGP_SYNC and BGP4MP_SNAPSHOT have a view number, and a file name that ends in a zero.',
  ),
  'mrt.rip.fields': must('B.2.2', 'file').byJudge('A RIP or RIPNG record has two addresses and a whole message.'),
  'mrt.entry.fields': must('B.2.6.1', 'file').byJudge(
    'The fields and the attributes of a BGP4MP_ENTRY fill it exactly.',
  ),

  'mrt.add-path.messages': addPath
    .must('3', 'file')
    .byJudge('The prefixes of a message have Path Identifiers if its subtype is an ADDPATH one, and only then.'),
  'mrt.add-path.entries': addPath
    .must('4.1', 'file')
    .byJudge('RIB entries have a Path Identifier under the four ADDPATH subtypes of a family, and only there.'),
};

export type RequirementId = keyof typeof ENTRIES;

export const REQUIREMENTS = catalogueOf(ENTRIES, DOCUMENTS);
