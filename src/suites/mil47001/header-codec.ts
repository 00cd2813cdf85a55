// Reads and writes an application header by its table. Neither direction judges: both handle illegal headers.
import { BitReader, BitWriter } from './bits.js';
import { type CodeTable, VERSION_REPLY, VERSIONS } from './codes.js';
import type { Header } from './header.js';
import { type Element, TABLE_B, TABLES, VERSION_FIELD } from './tables.js';

const DEL = 0x7f;
/** Occurrences of one group, and fields in all. Table I allows 16, and about 3000. */
export const REPEAT_LIMIT = 256;
export const FIELD_LIMIT = 20_000;

/** Where a field or an indicator stands. */
export interface Placement {
  /** Such as `messages[0].precedence`. */
  path: string;
  indicator?: 'FPI' | 'GPI' | 'FRI' | 'GRI';
  bit: number;
  bits: number;
  value: number | string;
  codes?: CodeTable;
}

export interface ApplicationPdu {
  header: Header;
  userData: Buffer;
}

/** The header could not be read to its end. */
export interface Stop {
  cause: 'cut' | 'version' | 'limit';
  path: string;
  bit: number;
  message: string;
}

export type Decoded = { placements: Placement[] } & (
  { pdu: ApplicationPdu; stop?: undefined } | { pdu?: undefined; stop: Stop }
);

type Values = Record<string, unknown>;

class Stopped extends Error {
  constructor(readonly stop: Stop) {
    super(stop.message);
  }
}

export function labelOf({ path, indicator }: Pick<Placement, 'path' | 'indicator'>): string {
  return indicator ? `the ${indicator} of ${path}` : path;
}

class HeaderReader {
  readonly placements: Placement[] = [];
  readonly bits: BitReader;

  constructor(data: Buffer) {
    this.bits = new BitReader(data);
  }

  elements(elements: readonly Element[], prefix: string): Values {
    const values: Values = {};
    for (const element of elements) {
      const path = prefix + element.name;
      if (element.optional && !this.number({ path, indicator: element.kind === 'group' ? 'GPI' : 'FPI' }, 1)) continue;
      values[element.name] = element.repeats ? this.list(element, path, values) : this.value(element, path, values);
    }
    return values;
  }

  number(what: Pick<Placement, 'path' | 'indicator' | 'codes'>, bits: number): number {
    const bit = this.bits.position;
    const value = this.take(what, bit, bits);
    // A spread here would take most of the time of a replay.
    this.placements.push({ path: what.path, indicator: what.indicator, codes: what.codes, bit, bits, value });
    return value;
  }

  /** @param earlier are the values before it in its group. */
  private value(element: Element, path: string, earlier: Values): unknown {
    if (element.kind === 'number') return this.number({ path, codes: element.codes }, element.bits);
    if (element.kind === 'text') return this.text(path, element.characters, element.fixed);
    if (element.kind === 'group') return this.elements(element.elements, `${path}.`);
    const bit = this.bits.position;
    const [bits, width] = [((earlier.length as number) + element.bias) * element.unit, Math.min(element.unit, 8)];
    const digits = Array.from({ length: bits / width }, () => this.take({ path }, bit, width));
    const value = width === 1 ? digits.join('') : Buffer.from(digits).toString('hex');
    this.placements.push({ path, bit, bits, value });
    return value;
  }

  private take(what: Pick<Placement, 'path' | 'indicator'>, start: number, bits: number): number {
    const { position, remaining } = this.bits;
    if (remaining >= bits) return this.bits.read(bits);
    const message = `the header ends at bit ${position + remaining}, in ${labelOf(what)}, which starts at bit ${start}`;
    throw new Stopped({ cause: 'cut', path: what.path, bit: start, message });
  }

  private text(path: string, characters: number, fixed = false): string {
    const bit = this.bits.position;
    let value = '';
    while (value.length < characters) {
      const code = this.take({ path }, bit, 7);
      if (code === DEL && !fixed) break;
      value += String.fromCharCode(code);
    }
    this.placements.push({ path, bit, bits: this.bits.position - bit, value });
    return value;
  }

  private list(element: Element, path: string, earlier: Values): unknown[] {
    const items: unknown[] = [];
    for (let more = 1; more;) {
      if (items.length === REPEAT_LIMIT || this.placements.length > FIELD_LIMIT) {
        throw new Stopped({
          cause: 'limit',
          path,
          bit: this.bits.position,
          message: `${path} repeats far beyond its limit, and was not read further`,
        });
      }
      const item = `${path}[${items.length}]`;
      more = this.number({ path: item, indicator: element.kind === 'group' ? 'GRI' : 'FRI' }, 1);
      items.push(this.value(element, item, earlier));
    }
    return items;
  }
}

export function decodeApplicationPdu(data: Buffer): Decoded {
  const reader = new HeaderReader(data);
  const { placements, bits } = reader;
  const version = (data[0] ?? 0) & 0x0f;
  try {
    const table = TABLES.get(version);
    const header = reader.elements(table ?? [VERSION_FIELD], '') as unknown as Header;
    if (!table) {
      const message = `version 0 is the first MIL-STD-2045-${VERSIONS[0] ?? ''}, which is not judged`;
      return { placements, stop: { cause: 'version', path: 'version', bit: 0, message } };
    }
    if (version === VERSION_REPLY) header.messages = [];
    const padding = bits.position % 8 === 0 ? 0 : reader.number({ path: 'padding' }, 8 - (bits.position % 8));
    if (padding !== 0) header.padding = padding;
    return { placements, pdu: { header, userData: data.subarray(bits.position / 8) } };
  } catch (error) {
    if (error instanceof Stopped) return { placements, stop: error.stop };
    throw error;
  }
}

function writeValue(bits: BitWriter, element: Element, value: unknown): void {
  if (element.kind === 'number') bits.write(value as number, element.bits);
  else if (element.kind === 'group') writeElements(bits, element.elements, value as Values);
  else if (element.kind === 'text') {
    const text = value as string;
    for (let index = 0; index < text.length; index++) bits.write(text.charCodeAt(index), 7);
    if (text.length < element.characters) bits.write(DEL, 7);
  } else if (element.unit === 1) for (const digit of value as string) bits.write(Number(digit), 1);
  else for (const octet of Buffer.from(value as string, 'hex')) bits.write(octet, 8);
}

function writeElements(bits: BitWriter, elements: readonly Element[], values: Values): void {
  for (const element of elements) {
    const value = values[element.name];
    const items = value === undefined ? [] : element.repeats ? (value as unknown[]) : [value];
    if (element.optional) bits.write(Number(items.length > 0), 1);
    for (const [index, item] of items.entries()) {
      if (element.repeats) bits.write(Number(index < items.length - 1), 1);
      writeValue(bits, element, item);
    }
  }
}

/** Every value has to fit its field. Version 0, which has no table, gets the layout of revision B. */
export function encodeApplicationPdu({ header, userData }: ApplicationPdu): Buffer {
  const bits = new BitWriter();
  writeElements(bits, TABLES.get(header.version) ?? TABLE_B, header as unknown as Values);
  bits.write(header.padding ?? 0, -bits.position & 7);
  return Buffer.concat([bits.toBuffer(), userData]);
}
