// The parts of a route as text.
import { ipv4At, ipv6At } from '../../core/addresses.js';
import { u16, u32 } from '../../core/octets.js';
import type { Attributes } from './attributes.js';
import { addressSize, AS_TRANS, ATTRIBUTE, SEGMENT } from './codes.js';
import type { RecordState } from './record.js';
import { type TextWriter, written } from './text-writer.js';

const [BLANK, SLASH, COLON] = [0x20, 0x2f, 0x3a];
const scratch = Buffer.alloc(16);

/** The address of the prefix, without the trailing bits, whose value is irrelevant (§4.3.2). Valid until the next call. */
export function prefixOctets({ data, route: { at, length, afi } }: RecordState): Uint8Array {
  const size = addressSize(afi);
  for (let index = 0; index < size; index++) {
    const bits = length - 8 * index;
    scratch[index] = bits <= 0 ? 0 : bits >= 8 ? (data[at + index] ?? 0) : (data[at + index] ?? 0) & (0xff00 >> bits);
  }
  return scratch;
}

export function writePrefix(out: TextWriter, record: RecordState): void {
  out.address(prefixOctets(record), 0, addressSize(record.route.afi)).char(SLASH).number(record.route.length);
}

export function prefixText(record: RecordState): string {
  return written(writePrefix, record);
}

interface Segment {
  kind: number;
  numbers: number[];
}

function segmentsOf(attributes: Attributes, code: number, width: number): Segment[] {
  const { data } = attributes;
  const segments: Segment[] = [];
  const end = attributes.has(code) ? attributes.at(code) + attributes.size(code) : 0;
  for (let at = attributes.at(code); at < end;) {
    const segment: Segment = { kind: data[at] ?? 0, numbers: [] };
    const last = at + 2 + (data[at + 1] ?? 0) * width;
    for (at += 2; at < last; at += width) segment.numbers.push(width === 4 ? u32(data, at) : u16(data, at));
    segments.push(segment);
  }
  return segments;
}

function hopsOf({ kind, numbers }: Segment): number {
  return kind === SEGMENT.sequence ? numbers.length : Number(kind === SEGMENT.set);
}

/** Whether the attributes for 4-octet AS numbers stand in for the others, as RFC 6793 §4.2.3 has it. */
function usesAs4(attributes: Attributes): boolean {
  const reaggregated =
    attributes.has(ATTRIBUTE.AS4_AGGREGATOR) &&
    attributes.has(ATTRIBUTE.AGGREGATOR) &&
    u16(attributes.data, attributes.at(ATTRIBUTE.AGGREGATOR)) !== AS_TRANS;
  return attributes.width === 2 && !reaggregated;
}

/** The AS_PATH, with the end that AS4_PATH knows better in its place. */
function pathOf(attributes: Attributes): Segment[] {
  const path = segmentsOf(attributes, ATTRIBUTE.AS_PATH, attributes.width);
  if (!attributes.has(ATTRIBUTE.AS4_PATH) || !usesAs4(attributes)) return path;
  const tail = segmentsOf(attributes, ATTRIBUTE.AS4_PATH, 4);
  let missing = [path, tail]
    .map((each) => each.reduce((sum, segment) => sum + hopsOf(segment), 0))
    .reduce((a, b) => a - b);
  if (missing < 0) return path;
  const head: Segment[] = [];
  for (const segment of path) {
    if (missing === 0 && hopsOf(segment) > 0) break;
    const kept =
      segment.kind === SEGMENT.sequence ? { ...segment, numbers: segment.numbers.slice(0, missing) } : segment;
    head.push(kept);
    missing -= hopsOf(kept);
  }
  return [...head, ...tail];
}

/** By the kind of segment: what opens it, what separates its numbers, and what closes it. */
export const SEGMENT_MARKS = [undefined, '{,}', ' ', '( )', '[,]'];

export function writePath(out: TextWriter, attributes: Attributes): void {
  if (!attributes.has(ATTRIBUTE.AS_PATH) && !attributes.has(ATTRIBUTE.AS4_PATH)) return;
  const { data, width } = attributes;
  const start = attributes.at(ATTRIBUTE.AS_PATH) + 2;
  const end = start + (data[start - 1] ?? 0) * width;
  // Nearly every path is one sequence.
  if (
    !attributes.has(ATTRIBUTE.AS4_PATH) &&
    data[start - 2] === SEGMENT.sequence &&
    end - start + 2 === attributes.size(ATTRIBUTE.AS_PATH)
  ) {
    for (let at = start; at < end; at += width)
      (at > start ? out.char(BLANK) : out).number(width === 4 ? u32(data, at) : u16(data, at));
    return;
  }
  const before = out.size;
  for (const { kind, numbers } of pathOf(attributes)) {
    const [open = '', separator = '', close = ''] = kind === SEGMENT.sequence ? ['', ' '] : (SEGMENT_MARKS[kind] ?? '');
    out.text(`${out.size > before ? ' ' : ''}${open}${numbers.join(separator)}${close}`);
  }
}

/** The AS that a route comes from, unless its path is empty or ends in a set. */
export function originAs(attributes: Attributes): number | undefined {
  const last = pathOf(attributes).at(-1);
  return last?.kind === SEGMENT.sequence ? last.numbers.at(-1) : undefined;
}

/** In a VPN each next hop has a route distinguisher of zeros before it. */
function distinguisherSize({ nextHopSize }: Attributes): number {
  return nextHopSize === 12 || nextHopSize === 24 || nextHopSize === 48 ? 8 : 0;
}

/** Of two IPv6 next hops, the global one. Returns whether there is any. */
export function writeNextHop(out: TextWriter, { attributes, route }: RecordState): boolean {
  const { data, nextHopAt, nextHopSize } = attributes;
  const classic = attributes.has(ATTRIBUTE.NEXT_HOP);
  const skip = distinguisherSize(attributes);
  const size = nextHopSize - skip;
  if ((route.multiprotocol || !classic) && (size === 4 || size >= 16))
    out.address(data, nextHopAt + skip, Math.min(size, 16));
  else if (classic) out.address(data, attributes.at(ATTRIBUTE.NEXT_HOP), 4);
  else return false;
  return true;
}

/** The second of two IPv6 next hops. */
export function linkLocalText({ data, nextHopAt, nextHopSize }: Attributes): string | undefined {
  return nextHopSize === 32 || nextHopSize === 48 ? ipv6At(data, nextHopAt + nextHopSize - 16) : undefined;
}

export function numberOf(attributes: Attributes, code: number): number | undefined {
  return attributes.has(code) ? u32(attributes.data, attributes.at(code)) : undefined;
}

const WELL_KNOWN = [undefined, 'no-export', 'no-advertise', 'local-AS'];

export function writeCommunities(out: TextWriter, attributes: Attributes): void {
  if (!attributes.has(ATTRIBUTE.COMMUNITIES)) return;
  const { data } = attributes;
  const start = attributes.at(ATTRIBUTE.COMMUNITIES);
  const end = start + attributes.size(ATTRIBUTE.COMMUNITIES);
  for (let at = start; at < end; at += 4) {
    const high = u16(data, at);
    const low = u16(data, at + 2);
    const name = high === 0xffff && low > 0xff00 ? WELL_KNOWN[low - 0xff00] : undefined;
    if (at > start) out.char(BLANK);
    if (name === undefined) out.number(high).char(COLON).number(low);
    else out.text(name);
  }
}

/** The AS number and the address. */
export function aggregatorText(attributes: Attributes): string | undefined {
  if (!attributes.has(ATTRIBUTE.AGGREGATOR)) return undefined;
  const { data } = attributes;
  const code =
    attributes.has(ATTRIBUTE.AS4_AGGREGATOR) && usesAs4(attributes) ? ATTRIBUTE.AS4_AGGREGATOR : ATTRIBUTE.AGGREGATOR;
  const [at, size] = [attributes.at(code), attributes.size(code)];
  return `${size === 8 ? u32(data, at) : u16(data, at)} ${ipv4At(data, at + size - 4)}`;
}
