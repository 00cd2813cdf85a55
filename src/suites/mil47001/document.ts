// A PDU as YAML: what `decode --format yaml` writes and `encode` reads. The schema comes from the header's table.
import { z } from 'zod';
import { suggest } from '../../core/errors.js';
import { parseInteger } from '../../core/units.js';
import { hexadecimal, mapping, oneOf, scalar } from '../../live/yaml-file.js';
import { type CodeTable, VERSION_REPLY, VERSIONS } from './codes.js';
import { encodeApplicationPdu } from './header-codec.js';
import type { Header } from './header.js';
import { type Element, TABLE_B, TABLES } from './tables.js';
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
    if (element.kind === 'group') return mapping(shapeOf(element.elements));
    return element.unit === 1
      ? z.string().regex(/^[01]*$/, 'expected zeros and ones.')
      : hexadecimal.transform((octets) => octets.toString('hex'));
  };
  return Object.fromEntries(
    elements.map((element) => {
      const { name, optional, repeats } = element;
      const schema = repeats
        ? z.array(schemaOf(element)).min(optional ? 0 : 1, 'it needs at least one.')
        : schemaOf(element);
      return [name, optional ? schema.optional() : schema];
    }),
  );
}

const ALL_VERSIONS = Array.from({ length: 16 }, (_, version) => version);

/** A header of the versions that have this table. */
function headerWith(table: readonly Element[]): z.ZodObject {
  const versions = ALL_VERSIONS.filter((version) => (TABLES.get(version) ?? TABLE_B) === table);
  const codes = new Map(
    versions.flatMap((version) => [
      [String(version), version] as const,
      [VERSIONS[version] ?? String(version), version] as const,
    ]),
  );
  return mapping({
    ...shapeOf(table),
    ...(versions.includes(VERSION_REPLY) && { messages: z.array(z.never()).default([]) }),
    version: z.enum([...codes.keys()]).transform((word) => codes.get(word)),
    padding: field(7).optional(),
  });
}

const header = z.discriminatedUnion('version', [...new Set(TABLES.values())].map(headerWith) as [z.ZodObject], {
  error: (issue) =>
    typeof issue.input === 'object'
      ? 'expected a version from 0 to 15: 1 for revision B, 2 for C, 4 for D change 1.'
      : undefined,
}) as unknown as z.ZodType<Header>;

/** The fields of one PDU of either layer. */
export const PDU_SHAPE = {
  header: header.optional(),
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
