// The report is no standard, and has few words of obligation. What it defines as the format counts as MUST.
// The name of a file counts as SHOULD, and so does its period, which the registries do not set as it is defined.
import { entriesOf, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';
import { HEADER_REQUIREMENTS } from './header.js';
import { READER_REQUIREMENTS } from './reader.js';
import { RECORDS_REQUIREMENTS } from './records.js';
import { UNION_REQUIREMENTS } from './union.js';

const DOCUMENT = 'NRO extended statistics';
const { must, should, may } = entriesOf(DOCUMENT);

const REGISTER = 'Only the database of the registry could show it.';

const ENTRIES = {
  ...HEADER_REQUIREMENTS,
  ...READER_REQUIREMENTS,
  ...RECORDS_REQUIREMENTS,
  ...UNION_REQUIREMENTS,

  'rir.file.blanks': may('2.2', 'file', 2).unseen(
    'Blanks around a field, blank lines and unsorted records are allowed.',
    PERMISSION,
  ),
  'rir.record.direct-only': must('2.5', 'file', 9).unseen(
    'Transfers between registries are not recorded as allocations or assignments.',
    REGISTER,
  ),
  'rir.holder.identifies': must('3.1', 'file', 2).unseen(
    'A reg-id stands for one organisation, and tells apart at least the direct holders.',
    REGISTER,
  ),
  'rir.holder.simple': should('3.1', 'file', 3).unseen(
    'A reg-id is as simple as possible.',
    'The report gives no measure for that.',
  ),
  'rir.publication.both-formats': should('4', 'registry', 2).unseen(
    'A registry publishes the extended format soon, keeps the older one for a time, and adds historical files.',
    'It concerns what is published, and no single file.',
  ),
};

declare module '../../core/requirements.js' {
  interface RequirementIds {
    rir: keyof typeof ENTRIES;
  }
}

export const REQUIREMENTS = catalogueOf(ENTRIES, [DOCUMENT]);
