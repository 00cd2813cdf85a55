// The layouts of RFC 6396 have no capital words, but a file that departs from one cannot be read. They count as MUST.
// What only BGP demands of the content of a record, or a later document may extend, counts as SHOULD.
import { entriesOf, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';
import { MESSAGES_REQUIREMENTS } from './messages.js';
import { OTHER_TYPES_REQUIREMENTS } from './other-types.js';
import { READER_REQUIREMENTS } from './reader.js';
import { TABLES_REQUIREMENTS } from './tables.js';
import { UPDATE_REQUIREMENTS } from './update.js';

const DOCUMENTS = ['RFC 6396', 'RFC 8050'] as const;
const { must, should, may } = entriesOf(DOCUMENTS[0]);

const READER = 'It binds a program that reads MRT, and no file shows it.';

const ENTRIES = {
  ...MESSAGES_REQUIREMENTS,
  ...OTHER_TYPES_REQUIREMENTS,
  ...READER_REQUIREMENTS,
  ...TABLES_REQUIREMENTS,
  ...UPDATE_REQUIREMENTS,

  'mrt.table-dump.prefer-v2': should('4.2', 'file', 1).unseen(
    'A new implementation writes TABLE_DUMP_V2 in place of TABLE_DUMP.',
    'A file does not show how new its writer was.',
  ),
  'mrt.table-dump.readers': may('4.2', 'reader', 2).unseen('A reader may support TABLE_DUMP.', PERMISSION),
  'mrt.table-dump.view': may('4.2', 'file', 3).unseen('The View Number may tell several RIBs apart.', PERMISSION),
  'mrt.table-dump.needs-v2': must('4.2', 'file', 8).unseen(
    'A peer with a 4-octet AS number, or of another address family than the prefix, takes TABLE_DUMP_V2.',
    'Whatever was cut to fit the field still reads as a number or an address.',
  ),
  'mrt.rib.unknown-family': should('4.3.3', 'reader').unseen(
    'A reader discards the rest of a RIB_GENERIC record of a family that it does not know.',
    READER,
  ),
  'mrt.state.zeros': may('4.4.1', 'file', 1).unseen(
    'A Peer AS Number or an Interface Index that is not known may be zero.',
    PERMISSION,
  ),
  'mrt.type.new-codes': must('5.1', 'registry').unseen('New type codes are allocated from 65 on.', 'It binds IANA.'),
  'mrt.info.die': should('B.1.3', 'reader').unseen('A repository stops taking records after DIE.', READER),
  'mrt.old-bgp.sync-ignored': should('B.2.1.5', 'reader', 1).unseen('A reader ignores BGP_SYNC.', READER),
};

declare module '../../core/requirements.js' {
  interface RequirementIds {
    mrt: keyof typeof ENTRIES;
  }
}

export const REQUIREMENTS = catalogueOf(ENTRIES, DOCUMENTS);
