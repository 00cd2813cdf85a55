// What the Wireshark dissector is told of the application header and of the segmentation PDUs.
import { DissectorFields, type DissectorParts } from '../../engine/dissector-parts.js';
import { APPLICATION_PORT, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import { FIELD_LIMIT, REPEAT_LIMIT } from '../../src/suites/mil47001/header-codec.js';
import { REVISIONS } from '../../src/suites/mil47001/revisions.js';
import {
  decodeSegment,
  encodeSegment,
  headerSizeOf,
  isData,
  placementsOf,
  type Segment,
  SEGMENT_NAMES,
  SEGMENT_TYPES,
  type SegmentType,
} from '../../src/suites/mil47001/segments.js';
import { LONGEST_HEADER } from '../../src/suites/mil47001/stream-framing.js';
import { type Element, TABLES, VERSION_FIELD } from '../../src/suites/mil47001/tables.js';
import { dissectorScript } from '../folders.js';

function unsigned(bits: number): string {
  return `uint${8 * Math.ceil(bits / 8)}`;
}

function elementOf(element: Element, prefix: string, fields: DissectorFields): object {
  const name = prefix + element.name;
  if (element.kind === 'number') {
    const { codes, ...rest } = element;
    return { ...rest, field: fields.add({ name, type: unsigned(element.bits), codes }) };
  }
  // Since binary data need not start on an octet, it is shown as `decode` shows it: as digits.
  if (element.kind !== 'group') return { ...element, field: fields.add({ name, type: 'string' }) };
  const field = fields.add({ name, type: 'none' });
  return { ...element, field, elements: element.elements.map((each) => elementOf(each, `${name}.`, fields)) };
}

/** The places are those that the decoder gives for a PDU of this type. A bit map runs to the end of its PDU. */
function segmentOf(type: SegmentType, fields: DissectorFields): object {
  const octets = encodeSegment({ sourcePort: 0, destinationPort: 0, type, pollFinal: 0, serial: 0 });
  const segment = decodeSegment(octets) as Segment;
  const places = placementsOf(segment).map(({ path, bit, bits }) => {
    const isNumber = typeof segment[path as keyof Segment] === 'number';
    const field = fields.add({ name: `segment.${path}`, type: isNumber ? unsigned(bits) : 'string' });
    return { name: path, bit, bits, field };
  });
  return { type, name: SEGMENT_NAMES[type], size: headerSizeOf(type), isData: isData(segment), places };
}

export function dissectorParts(): DissectorParts {
  const fields = new DissectorFields();
  const own = (name: string, type: string): [string, number] => [name, fields.add({ name, type })];
  const tables = [...new Set(TABLES.values())];
  const wire = {
    ...{ applicationPort: APPLICATION_PORT, segmentationPort: SEGMENTATION_PORT },
    ...{ repeatLimit: REPEAT_LIMIT, fieldLimit: FIELD_LIMIT, longestHeader: LONGEST_HEADER },
    revisions: new Map([...REVISIONS].map(([version, { name }]) => [version, name])),
    version: elementOf(VERSION_FIELD, 'header.', fields),
    tableOf: new Map([...TABLES].map(([version, table]) => [version, tables.indexOf(table) + 1])),
    tables: tables.map((table) => table.map((element) => elementOf(element, 'header.', fields))),
    segments: new Map(SEGMENT_TYPES.map((type, code) => [code, segmentOf(type, fields)])),
    own: new Map([
      own('pdu', 'string'),
      own('header', 'none'),
      own('header.padding', 'uint8'),
      own('userData', 'bytes'),
      own('segment', 'none'),
      own('segment.data', 'bytes'),
      own('reassembledIn', 'framenum'),
      own('reassembledFrom', 'framenum'),
    ]),
  };
  return { title: 'MIL-STD-2045-47001', fields, wire, script: dissectorScript('mil47001') };
}
