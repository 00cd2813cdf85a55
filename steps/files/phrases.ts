// Then steps that the judges of files decide. Each holds if its requirements were exercised and not broken.
import type { RequirementId as MrtId } from '../../src/suites/mrt/requirements.js';
import type { RequirementId as RirId } from '../../src/suites/rir/requirements.js';

export const PHRASES: Record<string, (MrtId | RirId | `mil47001.${string}`)[]> = {
  'the binary file of revision C has a name and a size': ['mil47001.c.field.file-name-and-size'],
  'the binary file of revision D has a name and a size': ['mil47001.d1.field.file-name-and-size'],

  'each record is of a defined type, and as long as its header says': ['mrt.header.length', 'mrt.type.defined'],
  'the microseconds come first': ['mrt.header.microseconds'],
  'each record names both peers, and holds one whole message': ['mrt.bgp4mp.peers', 'mrt.message.whole'],
  'the parts of each message add up': ['mrt.message.well-formed'],
  'the AS numbers of a message are as wide as its subtype says': ['mrt.message.as2', 'mrt.message.as4'],
  'prefixes have Path Identifiers just under the ADDPATH subtypes': ['mrt.add-path.messages'],
  'each state change names two states of RFC 4271': ['mrt.state.fields', 'mrt.state.values'],
  'a sound table of peers comes first': ['mrt.peer-table.first', 'mrt.peer-table.fields', 'mrt.peer-table.view-name'],
  'the RIB records are numbered in turn, and filled by a prefix and its entries': [
    'mrt.rib.sequence',
    'mrt.rib.prefix',
    'mrt.rib.fields',
  ],
  'each entry has a known peer, and attributes with AS numbers of 4 octets': [
    'mrt.rib.peer-index',
    'mrt.rib.attributes',
    'mrt.rib.as-width',
  ],
  'MP_REACH_NLRI holds only the next hop': ['mrt.rib.mp-reach'],
  'entries have a Path Identifier just under the ADDPATH subtypes': ['mrt.add-path.entries'],
  'the entries are numbered in turn, with the Status 1': ['mrt.table-dump.sequence', 'mrt.table-dump.status'],
  'each entry is filled by its fields, with AS numbers of 2 octets': [
    'mrt.table-dump.fields',
    'mrt.table-dump.as-width',
  ],
  'each OSPF packet is whole, behind its addresses': ['mrt.ospf.fields', 'mrt.ospfv3.fields'],
  'each IS-IS PDU follows the header at once': ['mrt.isis.pdu'],
  'each informational record has the subtype 0 and UTF-8 text': ['mrt.info.subtype', 'mrt.info.utf-8'],
  'each deprecated record has the fields of its subtype': [
    'mrt.old-bgp.fields',
    'mrt.old-bgp.file-name',
    'mrt.entry.fields',
    'mrt.rip.fields',
  ],

  'its name gives the registry, the format and a date': ['rir.file.name'],
  'the header lines come first, and comments take whole lines': ['rir.file.order', 'rir.file.comments'],
  'the version line and the summaries have their fields': ['rir.version.fields', 'rir.summary.fields'],
  'the counts and the period of the header agree with the records': [
    'rir.version.records',
    'rir.summary.counts',
    'rir.version.period',
  ],
  'each record has its fields, with the registry of the file and a country': [
    'rir.record.fields',
    'rir.record.registry',
    'rir.record.country',
  ],
  'each record gives a range of AS numbers or addresses': ['rir.record.type', 'rir.record.start', 'rir.record.value'],
  'each record has a date and a status': ['rir.record.date', 'rir.record.status'],
  'each allocation names its holder, and no available resource a country': [
    'rir.holder.given',
    'rir.available.country',
  ],
  'no resource is listed twice': ['rir.record.no-overlap'],
  'no resource is listed by two registries': ['rir.union.no-overlap'],
};
