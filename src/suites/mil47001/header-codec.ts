// Reads and writes an application header by its table. Neither direction judges: both handle illegal headers.
import { BitReader, BitWriter } from './bits.js';
import type { CodeTable } from './codes.js';
import { type Element, type Header, TABLE_B, TABLES, VERSION_FIELD } from './header.js';

const DEL = 0x7f;
/** Occurrences of one group, and fields in all. Table I allows 16, and about 3000. */
const REPEAT_LIMIT = 256;
const FIELD_LIMIT = 20_000;

/** Where a field or an indicator stands. */
export interface Placement {
  /** Such as `messages[0].precedence`. */
  path: string;
  indicator?: 'FPI' | 'GPI' | 'GRI';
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
      if (element.kind === 'number') values[element.name] = this.number({ path, codes: element.codes }, element.bits);
      else if (element.kind === 'text') values[element.name] = this.text(path, element.characters, element.fixed);
      else
        values[element.name] = element.repeats
          ? this.list(element.elements, path)
          : this.elements(element.elements, `${path}.`);
    }
    return values;
  }

  number(what: Pick<Placement, 'path' | 'indicator' | 'codes'>, bits: number): number {
    const bit = this.bits.position;
    const value = this.take(what, bit, bits);
    this.placements.push({ ...what, bit, bits, value });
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

  private list(elements: readonly Element[], path: string): Values[] {
    const items: Values[] = [];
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
      more = this.number({ path: item, indicator: 'GRI' }, 1);
      items.push(this.elements(elements, `${item}.`));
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
    if (!table)
      return {
        placements,
        stop: { cause: 'version', path: 'version', bit: 0, message: `version ${version} is not that of revision B` },
      };
    const padding = bits.position % 8 === 0 ? 0 : reader.number({ path: 'padding' }, 8 - (bits.position % 8));
    if (padding !== 0) header.padding = padding;
    return { placements, pdu: { header, userData: data.subarray(bits.position / 8) } };
  } catch (error) {
    if (error instanceof Stopped) return { placements, stop: error.stop };
    throw error;
  }
}

function writeElements(bits: BitWriter, elements: readonly Element[], values: Values): void {
  for (const element of elements) {
    const value = values[element.name];
    const present = value !== undefined && !(Array.isArray(value) && value.length === 0);
    if (element.optional) bits.write(Number(present), 1);
    if (element.optional && !present) continue;
    if (element.kind === 'number') bits.write(value as number, element.bits);
    else if (element.kind === 'text') {
      const text = value as string;
      for (let index = 0; index < text.length; index++) bits.write(text.charCodeAt(index), 7);
      if (text.length < element.characters) bits.write(DEL, 7);
    } else if (!element.repeats) writeElements(bits, element.elements, value as Values);
    else {
      for (const [index, item] of (value as Values[]).entries()) {
        bits.write(Number(index < (value as Values[]).length - 1), 1);
        writeElements(bits, element.elements, item);
      }
    }
  }
}

/** Every value has to fit its field. A version without a table of its own gets the layout of revision B. */
export function encodeApplicationPdu({ header, userData }: ApplicationPdu): Buffer {
  const bits = new BitWriter();
  writeElements(bits, TABLES.get(header.version) ?? TABLE_B, header as unknown as Values);
  bits.write(header.padding ?? 0, -bits.position & 7);
  return Buffer.concat([bits.toBuffer(), userData]);
}
