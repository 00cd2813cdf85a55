// A PDU as YAML: what `decode --format yaml` writes and `encode` reads. The schema comes from the header's table.
import { z } from 'zod';
import { suggest } from '../../core/errors.js';
import { parseInteger } from '../../core/units.js';
import { hexadecimal, mapping, oneOf, scalar } from '../../live/yaml-file.js';
import type { CodeTable } from './codes.js';
import { type ApplicationPdu, encodeApplicationPdu } from './header-codec.js';
import { type Element, type Header, TABLE_B } from './header.js';
import { encodeSegment, type Segment, SEGMENT_TYPES } from './segments.js';

/** A number that fits the field, or the name of a code. */
function field(bits: number, codes: CodeTable = {}): z.ZodType<number> {
  return scalar((text) => {
    const [code] = Object.entries(codes).find(([, name]) => name.toLowerCase() === text.toLowerCase()) ?? [];
    if (code !== undefined) return Number(code);
    if (/^\D/.test(text) && Object.keys(codes).length > 0)
      throw new Error(`"${text}" is no code. ${suggest(text, Object.values(codes))}`);
    return parseInteger(text, 0, 2 ** bits - 1);
  });
}

function characters(limit: number, fixed = false): z.ZodType<string> {
  return scalar((text) => {
    const highest = fixed ? 0x7f : 0x7e;
    if (Array.from(text).some((character) => (character.codePointAt(0) ?? 0) > highest))
      throw new Error('it has a character that the field cannot hold.');
    if (fixed ? text.length !== limit : text.length > limit)
      throw new Error(`it takes ${fixed ? 'exactly' : 'at most'} ${limit} characters.`);
    return text;
  });
}

function shapeOf(elements: readonly Element[]): z.ZodRawShape {
  const schemaOf = (element: Element): z.ZodType => {
    if (element.kind === 'number') return field(element.bits, element.codes);
    if (element.kind === 'text') return characters(element.characters, element.fixed);
    const group = mapping(shapeOf(element.elements));
    return element.repeats ? z.array(group).min(element.optional ? 0 : 1, 'it needs at least one.') : group;
  };
  return Object.fromEntries(
    elements.map((element) => [element.name, element.optional ? schemaOf(element).optional() : schemaOf(element)]),
  );
}

/** The fields of one PDU of either layer. */
export const PDU_SHAPE = {
  header: (mapping({ ...shapeOf(TABLE_B), padding: field(7).optional() }) as unknown as z.ZodType<Header>).optional(),
  userData: hexadecimal.optional(),
  segment: mapping({
    sourcePort: field(16),
    destinationPort: field(16),
    type: oneOf(SEGMENT_TYPES),
    headerLength: field(12).optional(),
    pollFinal: field(1).default(0),
    serial: field(16),
    number: field(16).optional(),
    last: field(16).optional(),
    bitMap: z
      .string()
      .regex(/^[01]+$/, 'expected zeros and ones.')
      .optional(),
    data: hexadecimal.optional(),
  }).optional(),
};

export interface PduFields {
  header?: Header;
  userData?: Buffer;
  segment?: Segment;
}

export function encodeFields({ header, userData = Buffer.alloc(0), segment }: PduFields): Buffer | undefined {
  if (header && !segment) return encodeApplicationPdu({ header, userData });
  return segment && !header && userData.length === 0 ? encodeSegment(segment) : undefined;
}

export function fieldsOfApplicationPdu({ header, userData }: ApplicationPdu): object {
  return { header, userData: userData.length > 0 ? userData.toString('hex') : undefined };
}

export function fieldsOfSegment(segment: Segment): object {
  return { segment: { ...segment, data: segment.data?.toString('hex') } };
}
