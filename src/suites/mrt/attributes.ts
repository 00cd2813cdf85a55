// Finds the path attributes of a route without copying them. One object serves all routes of a file.
import { ATTRIBUTE, attributeName, EXTENDED_LENGTH, SEGMENT } from './codes.js';
import { u16 } from '../../core/octets.js';

/** By type code: the one length that it may have; or negative, what its length is a multiple of. */
const LENGTHS = new Int8Array(256).fill(-1);
LENGTHS[ATTRIBUTE.ORIGIN] = 1;
LENGTHS[ATTRIBUTE.ATOMIC_AGGREGATE] = 0;
LENGTHS[ATTRIBUTE.AS4_AGGREGATOR] = 8;
LENGTHS[ATTRIBUTE.EXTENDED_COMMUNITIES] = -8;
LENGTHS[ATTRIBUTE.LARGE_COMMUNITY] = -12;
for (const code of [ATTRIBUTE.COMMUNITIES, ATTRIBUTE.CLUSTER_LIST]) LENGTHS[code] = -4;
for (const code of [ATTRIBUTE.NEXT_HOP, ATTRIBUTE.MULTI_EXIT_DISC, ATTRIBUTE.LOCAL_PREF, ATTRIBUTE.ORIGINATOR_ID])
  LENGTHS[code] = 4;

export function isAsPath(data: Uint8Array, start: number, end: number, width: number): boolean {
  let at = start;
  while (at + 2 <= end) {
    const kind = data[at] ?? 0;
    const count = data[at + 1] ?? 0;
    if (kind < SEGMENT.set || kind > SEGMENT.confedSet || count === 0) return false;
    at += 2 + count * width;
  }
  return at === end;
}

export class Attributes {
  data: Uint8Array = new Uint8Array(0);
  /** The field that they fill. */
  start = 0;
  end = 0;
  /** The octets of an AS number in the AS_PATH: those that were expected, unless only the other width fits. */
  width = 0;
  /** Where `scan` found a fault. */
  faultAt = 0;
  /** Of the first next hop in MP_REACH_NLRI, if that has been read. */
  nextHopAt = 0;
  nextHopSize = 0;
  private readonly starts = new Int32Array(256);
  private readonly sizes = new Int32Array(256);
  /** An attribute is present if its stamp is that of the latest scan, so that nothing has to be cleared. */
  private readonly stamps = new Float64Array(256);
  private stamp = 1;

  has(code: number): boolean {
    return this.stamps[code] === this.stamp;
  }

  at(code: number): number {
    return this.starts[code] ?? 0;
  }

  size(code: number): number {
    return this.sizes[code] ?? 0;
  }

  /** Returns what is wrong. Of the attributes before that, each has a length that suits it. */
  scan(data: Uint8Array, start: number, end: number, width: number): string | undefined {
    const { starts, sizes, stamps } = this;
    const stamp = ++this.stamp;
    this.data = data;
    this.start = start;
    this.end = end;
    this.width = width;
    this.nextHopSize = 0;
    for (let at = start; at < end;) {
      const extended = ((data[at] ?? 0) & EXTENDED_LENGTH) !== 0;
      const code = data[at + 1] ?? 0;
      const size = extended ? u16(data, at + 2) : (data[at + 2] ?? 0);
      const value = at + (extended ? 4 : 3);
      this.faultAt = at;
      if (value > end) return `the attributes end inside the header of one`;
      if (value + size > end) return `${attributeName(code)} claims ${size} octets, and ${end - value} are left`;
      if (stamps[code] === stamp) return `${attributeName(code)} comes twice`;
      const rule = LENGTHS[code] ?? -1;
      // RFC 6396 does not say how wide the AS number of the AGGREGATOR is.
      if (
        rule >= 0
          ? size !== rule
          : code === ATTRIBUTE.AGGREGATOR
            ? size !== 6 && size !== 8
            : rule < -1 && size % rule !== 0
      )
        return `${attributeName(code)} cannot have ${size} octets`;
      if (code === ATTRIBUTE.AS_PATH && !isAsPath(data, value, value + size, width)) {
        if (!isAsPath(data, value, value + size, 6 - width)) return 'the segments of AS_PATH do not fill it';
        this.width = 6 - width;
      }
      if (code === ATTRIBUTE.AS4_PATH && !isAsPath(data, value, value + size, 4))
        return 'the segments of AS4_PATH do not fill it';
      stamps[code] = stamp;
      starts[code] = value;
      sizes[code] = size;
      at = value + size;
    }
    return undefined;
  }

  /** Reads MP_REACH_NLRI in the form of a message. Returns where its prefixes start, or -1. */
  readFullReach(): number {
    const at = this.at(ATTRIBUTE.MP_REACH_NLRI);
    const size = this.data[at + 3] ?? 0;
    if (5 + size > this.size(ATTRIBUTE.MP_REACH_NLRI)) return -1;
    this.nextHopAt = at + 4;
    this.nextHopSize = size;
    return at + 5 + size;
  }

  /** Reads it in the form of §4.3.4, and returns whether it has that. */
  readShortReach(): boolean {
    const at = this.at(ATTRIBUTE.MP_REACH_NLRI);
    const size = this.data[at] ?? 0;
    if (1 + size !== this.size(ATTRIBUTE.MP_REACH_NLRI)) return false;
    this.nextHopAt = at + 1;
    this.nextHopSize = size;
    return true;
  }
}
