// The fields of a label section and of a device section (RFC 1404 §6.1.1 and §6.1.2).
import { isIP } from 'node:net';
import { entriesOf } from '../../core/entries.js';
import type { Checker } from '../../core/scoreboard.js';
import type { RequirementId } from '../../core/requirements.js';
import { parseTimestamp } from './protocol.js';

const { must, should } = entriesOf('RFC 1404');

export const DATA_SECTIONS_REQUIREMENTS = {
  'opstat.data.label': must('6.1.1', 'server', 1).byJudge('A label has a start time, a stop time and a file name.', {
    then: 'the label has valid times, between which the rows lie',
    also: ['opstat.data.within-label'],
  }),
  'opstat.data.device': must('6.1.2', 'server').byJudge(
    'A device has three names, a bandwidth with its unit, a protocol, an address and a time zone.',
    {
      then: 'the device and its tags are described in full',
      also: ['opstat.data.tag-table', 'opstat.data.tag-periods'],
    },
  ),
  'opstat.data.dotted-address': should('6.1.2', 'server').byJudge('An IP address is written with dots.', {
    then: 'its address is written with dots',
  }),
  'opstat.data.tag-table': must('6.1.2', 'server').byJudge(
    'A tag has the class total or peak, and variables with two periods each.',
  ),
  'opstat.data.tag-periods': must('6.1.2', 'server').byJudge(
    'A tag has one polling period and one aggregation period.',
  ),
};

export type DataChecker = Checker<RequirementId<'opstat'>>;

/** Puts a part of the input into a message. */
export type Quote = (text: string) => string;

/** A field, and the line or frame that it stands in. */
export interface Field {
  text: string;
  at: number;
}

export interface Label {
  /** Seconds since the Unix epoch. */
  start: number;
  stop: number;
  file: string;
}

export interface Tag {
  name: string;
  kind: 'total' | 'peak';
  /** The periods are seconds. */
  variables: { name: string; polling: number; aggregation: number }[];
}

export interface Device {
  /** Network, router, link, bandwidth, its unit, protocol, address and time zone. */
  fields: string[];
  tags: Tag[];
}

const DEVICE_FIELDS = 8;

/** The prose of §6.1.2 says CLNP where its grammar says CLNS. */
const DEVICE_FORMS: [name: string, form: RegExp, expected: string][] = [
  ['network name', /./, 'a name'],
  ['router name', /./, 'a name'],
  ['link name', /./, 'a name'],
  ['bandwidth', /^\d+(\.\d+)?$/, 'a number'],
  ['unit of the bandwidth', /^[kmgt]?bps$/i, 'bps, Kbps, Mbps, Gbps or Tbps'],
  ['protocol', /^(IP|DECNET|X\.25|CLN[SP])$/i, 'IP, DECNET, X.25 or CLNS'],
  ['address', /./, 'an address'],
  ['time zone', /^[+-](0\d|1[0-2])[03]0$/, 'a sign, hours from 00 to 12, and 00 or 30'],
];

export function readLabel(fields: Field[], end: number, checker: DataChecker, quote: Quote): Label | undefined {
  const fault = (at: number, message: string): Label | undefined => {
    checker.fail('opstat.data.label', at, message);
    return undefined;
  };
  if (fields.length !== 3)
    return fault(end, `expected a start time, a stop time and a file name, saw ${fields.length} fields`);
  const [start, stop] = fields.map(({ text }) => parseTimestamp(text));
  const wrong = fields[start === undefined ? 0 : 1];
  if (start === undefined || stop === undefined)
    return fault(wrong?.at ?? end, `expected a time as YYYYMMDDhhmmss, saw ${quote(wrong?.text ?? '')}`);
  if (stop < start) return fault(wrong?.at ?? end, 'the stop time lies before the start time');
  checker.pass('opstat.data.label');
  return { start, stop, file: fields[2]?.text ?? '' };
}

function kindOf(field: Field | undefined): Tag['kind'] | undefined {
  return (['total', 'peak'] as const).find((kind) => kind === field?.text.toLowerCase());
}

/** Tag tables have no delimiter. One starts where the next field but one is a class. */
function readTags(fields: Field[], end: number, checker: DataChecker, quote: Quote): Tag[] | undefined {
  const fault = (field: Field | undefined, expected: string): Tag[] | undefined => {
    const saw = field ? quote(field.text) : 'the end of the section';
    checker.fail('opstat.data.tag-table', field?.at ?? end, `expected ${expected}, saw ${saw}`);
    return undefined;
  };
  const tags = new Map<string, Tag>();
  let at = 0;
  do {
    const [first, kind] = [fields[at], kindOf(fields[at + 1])];
    if (!first || !kind) return fault(fields[at + 1], 'a tag, and total or peak after it');
    if (first.text === '') return fault(first, 'the name of a tag');
    const tag: Tag = { name: first.text, kind, variables: [] };
    at += 2;
    do {
      const bad = [at + 1, at + 2].find((index) => !/^\d+$/.test(fields[index]?.text ?? ''));
      if (bad !== undefined)
        return fault(fields[bad], 'a variable, with its polling and aggregation period in seconds');
      if (fields[at]?.text === '') return fault(fields[at], 'the name of a variable');
      const [name = '', polling, aggregation] = fields.slice(at, (at += 3)).map(({ text }) => text);
      tag.variables.push({ name, polling: Number(polling), aggregation: Number(aggregation) });
    } while (at < fields.length && !kindOf(fields[at + 1]));
    const periods = new Set(tag.variables.map(({ polling, aggregation }) => `${polling} ${aggregation}`));
    checker.check(
      'opstat.data.tag-periods',
      first.at,
      (tags.has(tag.name) && `the tag ${quote(tag.name)} is defined twice`) ||
        (periods.size > 1 && `the variables of the tag ${quote(tag.name)} have different periods`),
    );
    if (!tags.has(tag.name)) tags.set(tag.name, tag);
  } while (at < fields.length);
  checker.pass('opstat.data.tag-table');
  return [...tags.values()];
}

export function readDevice(fields: Field[], end: number, checker: DataChecker, quote: Quote): Device | undefined {
  const count = fields.findIndex((_, index) => index > 0 && kindOf(fields[index + 1]));
  if (fields.length < DEVICE_FIELDS || (count >= 0 && count < DEVICE_FIELDS && !kindOf(fields[DEVICE_FIELDS + 1]))) {
    const saw = count < 0 ? fields.length : count;
    checker.fail('opstat.data.device', fields[0]?.at ?? end, `expected 8 fields before the first tag, saw ${saw}`);
    return undefined;
  }
  const texts = fields.slice(0, DEVICE_FIELDS).map(({ text }) => text);
  const wrong = DEVICE_FORMS.flatMap(([name, form, expected], index) => {
    const { text = '', at = end } = fields[index] ?? {};
    return form.test(text) ? [] : { at, message: `for the ${name} expected ${expected}, saw ${quote(text)}` };
  });
  for (const { at, message } of wrong) checker.fail('opstat.data.device', at, message);
  if (wrong.length === 0) checker.pass('opstat.data.device');
  const [protocol, address = ''] = texts.slice(5);
  // The RFC is older than IPv6, and means no harm to it.
  if (protocol?.toUpperCase() === 'IP')
    checker.check(
      'opstat.data.dotted-address',
      fields[6]?.at ?? end,
      !isIP(address) && `expected an address such as 192.0.2.1, saw ${quote(address)}`,
    );
  const tags = readTags(fields.slice(DEVICE_FIELDS), end, checker, quote);
  return tags && { fields: texts, tags };
}
