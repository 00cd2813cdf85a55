// The report is no standard, and has few words of obligation. What it defines as the format counts as MUST.
import { entriesOf, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';

const DOCUMENT = 'NRO extended statistics';
const { must, should, may } = entriesOf(DOCUMENT);

const REGISTER = 'Only the database of the registry could show it.';

const ENTRIES = {
  'rir.file.name': should('2.1', 'file').byJudge(
    'The name is delegated-, the registry, -extended-, and a date or "latest".',
  ),
  'rir.file.order': must('2.2', 'file').byJudge(
    'The version line comes first, then the summary lines, then the records.',
  ),
  'rir.file.blanks': may('2.2', 'file').unseen(
    'Blanks around a field, blank lines and unsorted records are allowed.',
    PERMISSION,
  ),
  'rir.file.comments': must('2.3', 'file').byJudge('A comment takes a whole line.'),
  'rir.version.fields': must('2.4.1', 'file').byJudge(
    'The version line has a version, a registry, a serial number, a count, two dates and an offset from UTC.',
  ),
  'rir.version.records': must('2.4.1', 'file').byJudge('The count in the version line is the number of records.'),
  'rir.version.period': should('2.4.1', 'file').byJudge(
    'The dates of the records lie between the start date and the end date.',
  ),
  'rir.summary.fields': must('2.4.2', 'file').byJudge(
    'A summary line has the registry, a type and a count, between stars and before the word summary.',
  ),
  'rir.summary.counts': must('2.4.2', 'file').byJudge(
    'Each type of record has one summary line, which counts those records.',
  ),
  'rir.record.fields': must('2.5', 'file').byJudge(
    'A record has a registry, a country, a type, a start, a value, a date and a status.',
  ),
  'rir.record.registry': must('2.5', 'file').byJudge(
    'A record names the registry of the file, unless the file is a union.',
  ),
  'rir.record.country': must('2.5', 'file').byJudge('The country is a code of two letters from ISO 3166.'),
  'rir.record.type': must('2.5', 'file').byJudge('The type is asn, ipv4 or ipv6.'),
  'rir.record.start': must('2.5', 'file').byJudge('The start is an AS number or an address of that type.'),
  'rir.record.value': must('2.5', 'file').byJudge(
    'The value is a count that stays within the space, or for IPv6 the length of a prefix that begins at the start.',
  ),
  'rir.record.date': must('2.5', 'file').byJudge('The date is YYYYMMDD, or zeros if it is not known.'),
  'rir.record.status': must('2.5', 'file').byJudge('The status is available, allocated, assigned or reserved.'),
  'rir.record.direct-only': must('2.5', 'file').unseen(
    'Transfers between registries are not recorded as allocations or assignments.',
    REGISTER,
  ),
  'rir.record.no-overlap': must('2.5', 'file').byJudge('No resource stands in two records of a file.'),
  'rir.holder.given': must('3.1', 'file').byJudge(
    'In the extended format each record has a reg-id field, which names the holder of an allocation or assignment.',
  ),
  'rir.holder.identifies': must('3.1', 'file').unseen(
    'A reg-id stands for one organisation, and tells apart at least the direct holders.',
    REGISTER,
  ),
  'rir.holder.simple': should('3.1', 'file').unseen(
    'A reg-id is as simple as possible.',
    'The report gives no measure for that.',
  ),
  'rir.available.country': should('3.2', 'file').byJudge('An available resource has the country ZZ, or none.'),
  'rir.union.no-overlap': should('4', 'file').byJudge('No resource stands in the files of two registries.'),
  'rir.publication.both-formats': should('4', 'registry').unseen(
    'A registry publishes the extended format soon, keeps the older one for a time, and adds historical files.',
    'It concerns what is published, and no single file.',
  ),
};

export type RequirementId = keyof typeof ENTRIES;

export const REQUIREMENTS = catalogueOf(ENTRIES, [DOCUMENT]);
