// IEEE 802.11, and the headers that a radio puts before its frames.
import { mix } from '../core/octets.js';
import { BAD_FCS, type Cursor, CUT_SHORT, type Found, NOTHING, unknownLayer } from './cursor.js';
import { llc, startsWithSnap } from './ethernet.js';

/** The first octet of the frame control field. */
const CONTROL = { version: 0x03, type: 0x0c, data: 0x08, noBody: 0x40, qos: 0x80 };
/** The second. */
const FLAG = { fourAddresses: 0x03, moreFragments: 0x04, retry: 0x08, protected: 0x40, htControl: 0x80 };
const QOS_AMSDU = 0x80;
const FCS_SIZE = 4;
const SUBFRAME_HEADER_SIZE = 14;
/** Enough for the headers inside to tell two frames apart, even from a sender that does not number them. */
const HASHED_OCTETS = 160;

const PROTECTED = 'of protected 802.11; record on the interface of a station, or decrypt them first';
const FRAGMENTED = 'of fragmented 802.11; record on the interface of a station';

function roundUp(size: number, unit: number): number {
  return Math.ceil(size / unit) * unit;
}

function isData(cursor: Cursor): boolean {
  return (cursor.u8(0) & (CONTROL.version | CONTROL.type | CONTROL.noBody)) === CONTROL.data;
}

function layoutOf(cursor: Cursor): { addressesEnd: number; size: number; aggregate: boolean } {
  const flags = cursor.u8(1);
  const addressesEnd = (flags & FLAG.fourAddresses) === FLAG.fourAddresses ? 30 : 24;
  if (!(cursor.u8(0) & CONTROL.qos)) return { addressesEnd, size: addressesEnd, aggregate: false };
  const size = addressesEnd + (flags & FLAG.htControl ? 6 : 2);
  return { addressesEnd, size, aggregate: (cursor.u8(addressesEnd) & QOS_AMSDU) !== 0 };
}

/** Steps over a mesh control field, which only the SNAP header behind it gives away. */
function skipMeshControl(cursor: Cursor): Cursor {
  const size = 6 + 6 * cursor.u8(0);
  return size <= 18 && startsWithSnap(cursor, size) ? cursor.skip(size) : cursor;
}

function subframes(cursor: Cursor): Cursor[] {
  const parts = [];
  // What is too short for a subframe is padding, or a frame check sequence that nothing announced.
  while (parts.length === 0 || cursor.left > SUBFRAME_HEADER_SIZE) {
    const size = cursor.u16(12);
    const part = cursor.copy().skip(SUBFRAME_HEADER_SIZE).limit(size);
    part.transmission = undefined;
    parts.push(skipMeshControl(part));
    if (!cursor.has(SUBFRAME_HEADER_SIZE) || size === 0) break;
    cursor.skip(roundUp(SUBFRAME_HEADER_SIZE + size, 4));
  }
  return parts;
}

/** A data frame, whatever its flag says about protection. */
export function wifiInTheClear(cursor: Cursor, padded = false): Found {
  const { size, aggregate } = layoutOf(cursor);
  const { data, at, end } = cursor;
  if (!cursor.has(size)) return CUT_SHORT;
  if (cursor.u8(1) & FLAG.moreFragments || cursor.u8(22) & 0x0f) return FRAGMENTED;
  // Some drivers pad the header without saying so.
  const start = padded || (!aggregate && startsWithSnap(cursor, roundUp(size, 4))) ? roundUp(size, 4) : size;
  const hash = mix(mix(0, data, at + 4, at + 24), data, at + start, Math.min(at + start + HASHED_OCTETS, end));
  cursor.transmission = { hash, retry: (cursor.u8(1) & FLAG.retry) !== 0 };
  cursor.viaOctets(4, 12).skip(start);
  if (cursor.left <= 0) return NOTHING;
  return aggregate && !startsWithSnap(cursor) ? subframes(cursor) : llc(skipMeshControl(cursor));
}

export function wifi(cursor: Cursor, padded = false): Found {
  if (!cursor.has(2)) return CUT_SHORT;
  if (cursor.u8(0) & CONTROL.version) return unknownLayer('802.11 of another version');
  if (!isData(cursor)) return NOTHING;
  return cursor.u8(1) & FLAG.protected ? PROTECTED : wifiInTheClear(cursor, padded);
}

/** For a frame with another label: whether it has a data header with a SNAP header in the clear behind it. */
export function isCertainlyWifi(cursor: Cursor): boolean {
  if (!isData(cursor)) return false;
  const { size, aggregate } = layoutOf(cursor);
  return startsWithSnap(cursor, aggregate ? size + SUBFRAME_HEADER_SIZE : size);
}

const RADIOTAP = { timer: 0x01, flags: 0x02, morePresent: 0x80 };
const RADIOTAP_FLAG = { fcs: 0x10, padded: 0x20, badFcs: 0x40 };

export function radiotap(cursor: Cursor): Found {
  const size = cursor.u16le(2);
  if (!cursor.has(Math.max(size, 8))) return CUT_SHORT;
  if (cursor.u8(0) !== 0 || size < 8) return unknownLayer('a faulty radiotap header');
  let at = 8;
  while (at < size && cursor.u8(at - 1) & RADIOTAP.morePresent) at += 4;
  if (cursor.u8(4) & RADIOTAP.timer) at = roundUp(at, 8) + 8;
  const flags = cursor.u8(4) & RADIOTAP.flags && at < size ? cursor.u8(at) : 0;
  if (flags & RADIOTAP_FLAG.badFcs) return BAD_FCS;
  // A sounding of the channel has no frame.
  if (cursor.skip(size).left === 0) return NOTHING;
  if (flags & RADIOTAP_FLAG.fcs) cursor.limit(cursor.left - FCS_SIZE);
  return wifi(cursor, (flags & RADIOTAP_FLAG.padded) !== 0);
}

const AVS_MAGIC = 0x8021100;
const PRISM_SIZE = 144;

export function avs(cursor: Cursor): Found {
  if (cursor.u32(0) >>> 4 !== AVS_MAGIC || cursor.u32(4) < 8) return unknownLayer('a faulty AVS header');
  return wifi(cursor.skip(cursor.u32(4)));
}

/** Drivers write AVS headers under this link type too. */
export function prism(cursor: Cursor): Found {
  if (cursor.u32(0) >>> 4 === AVS_MAGIC) return avs(cursor);
  const hasSize = cursor.u32le(4) === PRISM_SIZE || cursor.u32(4) === PRISM_SIZE;
  return hasSize ? wifi(cursor.skip(PRISM_SIZE)) : unknownLayer('a faulty Prism header');
}

const GENERATION = 8192;

/** Tells a retry of a frame that was recorded from one of a frame that the recorder missed. */
export class RetryFilter {
  private recent = new Set<number>();
  private older = new Set<number>();

  isRepeat({ hash, retry }: NonNullable<Cursor['transmission']>): boolean {
    if (retry && (this.recent.has(hash) || this.older.has(hash))) return true;
    if (this.recent.size >= GENERATION) [this.older, this.recent] = [this.recent, new Set()];
    this.recent.add(hash);
    return false;
  }
}
