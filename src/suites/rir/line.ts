// The fields of one line, read straight from the octets: a file may have millions.

const FIELDS_KEPT = 16;
const DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const [DOT, COLON, ZERO] = [0x2e, 0x3a, 0x30];

export function isDate(value: number): boolean {
  const year = (value / 10_000) | 0;
  const month = ((value / 100) | 0) % 100;
  const day = value % 100;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return year >= 1000 && day >= 1 && day <= (DAYS[month - 1] ?? 0) && (leap || month !== 2 || day <= 28);
}

export class Line {
  data: Buffer = Buffer.alloc(0);
  count = 0;
  /** Field `i` runs from `bounds[i]` to just before `bounds[i + 1] - 1`. */
  readonly bounds = new Int32Array(FIELDS_KEPT + 1);
  /** What `readIpv6` has read. */
  readonly address = new Uint32Array(4);
  private readonly groups = new Uint16Array(8);

  /**
   * Finds the fields of the line at `start`, and returns the index of its LF, or -1 if `data` ends before one.
   * `count` is then 0 if the line has a blank, a # or another octet that needs a closer look.
   */
  scan(data: Buffer, start: number): number {
    const { bounds } = this;
    const end = data.length;
    let count = 1;
    let plain = true;
    bounds[0] = start;
    for (let at = start; at < end; at++) {
      const octet = data[at] ?? 0;
      if (octet > 0x23) {
        if (octet === 0x7c && count < FIELDS_KEPT) bounds[count++] = at + 1;
      } else if (octet === 0x0a || (octet === 0x0d && data[at + 1] === 0x0a)) {
        bounds[count] = at + 1;
        this.data = data;
        this.count = plain && at > start ? count : 0;
        return octet === 0x0a ? at : at + 1;
      } else plain = false;
    }
    return -1;
  }

  /** For a line that has been tidied. */
  set(fields: readonly string[]): void {
    // As in `scan`, the last field that is kept holds any further ones.
    const last = fields.length < FIELDS_KEPT ? [] : [fields.slice(FIELDS_KEPT - 1).join('|')];
    const kept = [...fields.slice(0, FIELDS_KEPT - 1), ...last].map((field) => Buffer.from(`${field}|`));
    this.data = Buffer.concat(kept);
    this.count = kept.length;
    this.bounds[0] = 0;
    for (const [index, { length }] of kept.entries()) this.bounds[index + 1] = this.start(index) + length;
  }

  start(field: number): number {
    return this.bounds[field] ?? 0;
  }

  end(field: number): number {
    return (this.bounds[field + 1] ?? 0) - 1;
  }

  size(field: number): number {
    return field < this.count ? this.end(field) - this.start(field) : 0;
  }

  text(field: number): string {
    return field < this.count ? this.data.toString('utf8', this.start(field), this.end(field)) : '';
  }

  /** Which of these words in small letters the field is, in any letter case, or -1. */
  among(field: number, words: readonly string[]): number {
    const { data } = this;
    const start = this.start(field);
    const size = this.size(field);
    for (let index = 0; index < words.length; index++) {
      const word = words[index] ?? '';
      if (word.length !== size) continue;
      let at = 0;
      while (at < size && ((data[start + at] ?? 0) | 0x20) === word.charCodeAt(at)) at++;
      if (at === size) return index;
    }
    return -1;
  }

  /** The field as a whole number, or -1. */
  number(field: number): number {
    const { data } = this;
    const end = this.end(field);
    let value = 0;
    for (let at = this.start(field); at < end; at++) {
      const digit = (data[at] ?? 0) - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = value * 10 + digit;
    }
    return this.size(field) > 0 ? value : -1;
  }

  /** The address as a number, or -1. */
  ipv4(start: number, end: number): number {
    const { data } = this;
    let value = 0;
    let part = 0;
    let digits = 0;
    let dots = 0;
    for (let at = start; at < end; at++) {
      const octet = data[at] ?? 0;
      if (octet === DOT && digits > 0) {
        value = value * 256 + part;
        part = digits = 0;
        dots++;
        continue;
      }
      part = part * 10 + octet - ZERO;
      if (octet < ZERO || octet > ZERO + 9 || part > 255 || ++digits > 3) return -1;
    }
    return dots === 3 && digits > 0 ? value * 256 + part : -1;
  }

  /** Returns whether the field is an IPv6 address. */
  readIpv6(field: number): boolean {
    const { data, groups, address } = this;
    const end = this.end(field);
    let at = this.start(field);
    let count = 0;
    let gap = -1;
    if (end - at >= 2 && data[at] === COLON && data[at + 1] === COLON) {
      gap = 0;
      at += 2;
    }
    while (at < end) {
      const first = at;
      let value = 0;
      for (; at < end; at++) {
        const octet = data[at] ?? 0;
        const letter = (octet | 0x20) - 0x61;
        if (octet >= ZERO && octet <= ZERO + 9) value = value * 16 + octet - ZERO;
        else if (letter >= 0 && letter < 6) value = value * 16 + letter + 10;
        else break;
      }
      if (at < end && data[at] === DOT) {
        const tail = this.ipv4(first, end);
        if (tail < 0 || count > 6) return false;
        groups[count++] = tail >>> 16;
        groups[count++] = tail;
        break;
      }
      if (at === first || at - first > 4 || count === 8) return false;
      groups[count++] = value;
      if (at === end) break;
      if (data[at++] !== COLON || at === end) return false;
      if (data[at] !== COLON) continue;
      if (gap >= 0) return false;
      gap = count;
      at++;
    }
    if (gap < 0 ? count !== 8 : count > 7) return false;
    address[0] = address[1] = address[2] = address[3] = 0;
    for (let index = 0; index < count; index++) {
      const place = gap >= 0 && index >= gap ? index + 8 - count : index;
      address[place >> 1] = (address[place >> 1] ?? 0) | ((groups[index] ?? 0) << (place & 1 ? 0 : 16));
    }
    return true;
  }
}
