// The ranges of one type of resource, from all files, packed so that millions can be sorted.
import { endianness } from 'node:os';
import { addressAt } from '../../core/addresses.js';
import { ASN, IPV6 } from './vocabulary.js';

const [HIGH, LOW] = endianness() === 'LE' ? [1, 0] : [0, 1];
/** A run of equal words that is shorter is not worth the set-up of the native sort. */
const SHORT_RUN = 16;

export class Ranges {
  count = 0;
  /** 32-bit words in a number. */
  readonly words: number;
  /** For each range: the words of its first number, those of its last, its line, and its file, registry and status. */
  private cells = new Uint32Array(4096);
  private readonly stride: number;
  private sorted: Uint32Array | undefined;

  constructor(readonly type: number) {
    this.words = type === IPV6 ? 4 : 1;
    this.stride = 2 * this.words + 2;
  }

  add(first: Uint32Array, last: Uint32Array, line: number, file: number, registry: number, status: number): void {
    const { words, stride } = this;
    const at = this.count++ * stride;
    if (at + stride > this.cells.length) {
      const larger = new Uint32Array(2 * this.cells.length);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    for (let word = 0; word < words; word++) {
      cells[at + word] = first[word] ?? 0;
      cells[at + words + word] = last[word] ?? 0;
    }
    cells[at + stride - 2] = line;
    cells[at + stride - 1] = (file << 8) | (registry << 4) | status;
    this.sorted = undefined;
  }

  line(range: number): number {
    return this.cells[(range + 1) * this.stride - 2] ?? 0;
  }

  file(range: number): number {
    return this.source(range) >>> 8;
  }

  registry(range: number): number {
    return (this.source(range) >> 4) & 15;
  }

  status(range: number): number {
    return this.source(range) & 15;
  }

  /** Compares the first (0) or last (1) number of one range with that of another. */
  compare(a: number, endOfA: 0 | 1, b: number, endOfB: 0 | 1): number {
    const { cells, words, stride } = this;
    for (let word = 0; word < words; word++) {
      const difference =
        (cells[a * stride + endOfA * words + word] ?? 0) - (cells[b * stride + endOfB * words + word] ?? 0);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  value(range: number, end: 0 | 1): bigint {
    const at = range * this.stride + end * this.words;
    return this.cells.subarray(at, at + this.words).reduce((value, word) => (value << 32n) | BigInt(word), 0n);
  }

  /** The ranges in the order of their first numbers. */
  order(): Uint32Array {
    if (!this.sorted) {
      this.sorted = new Uint32Array(this.count);
      let inOrder = true;
      for (let range = 0; range < this.count; range++) {
        this.sorted[range] = range;
        inOrder &&= range === 0 || this.compare(range - 1, 0, range, 0) <= 0;
      }
      if (!inOrder) this.sort(this.sorted, 0, new BigUint64Array(this.count));
    }
    return this.sorted;
  }

  private source(range: number): number {
    return this.cells[(range + 1) * this.stride - 1] ?? 0;
  }

  /** Sorts by one word, packed with the index for the native sort, and then each run of equal ones by the next. */
  private sort(order: Uint32Array, word: number, scratch: BigUint64Array): void {
    const { cells, stride } = this;
    const { length } = order;
    if (length < SHORT_RUN) {
      order.sort((a, b) => this.compare(a, 0, b, 0) || a - b);
      return;
    }
    const halves = new Uint32Array(scratch.buffer, 0, 2 * length);
    for (let at = 0; at < length; at++) {
      const range = order[at] ?? 0;
      halves[2 * at + HIGH] = cells[range * stride + word] ?? 0;
      halves[2 * at + LOW] = range;
    }
    scratch.subarray(0, length).sort();
    for (let at = 0; at < length; at++) order[at] = halves[2 * at + LOW] ?? 0;
    if (word + 1 === this.words) return;
    const wordAt = (at: number): number | undefined => cells[(order[at] ?? 0) * stride + word];
    for (let start = 0, end = 1; start < length; start = end++) {
      while (end < length && wordAt(end) === wordAt(start)) end++;
      if (end - start > 1) this.sort(order.subarray(start, end), word + 1, scratch);
    }
  }
}

export function numberText(type: number, value: bigint): string {
  if (type === ASN) return `AS${value}`;
  const size = type === IPV6 ? 16 : 4;
  return addressAt(Buffer.from(value.toString(16).padStart(2 * size, '0'), 'hex'), 0, size);
}

/** The fewest CIDR blocks that make up a range of addresses. */
export function blocksOf(type: number, first: bigint, last: bigint): string[] {
  const bits = type === IPV6 ? 128n : 32n;
  const blocks: string[] = [];
  for (let start = first; start <= last;) {
    const aligned = start === 0n ? bits : BigInt((start & -start).toString(2).length - 1);
    const fitting = BigInt((last - start + 1n).toString(2).length - 1);
    const host = aligned < fitting ? aligned : fitting;
    blocks.push(`${numberText(type, start)}/${bits - host}`);
    start += 1n << host;
  }
  return blocks;
}

export function rangeText(type: number, first: bigint, last: bigint): string {
  const [block, another] = type === ASN ? [] : blocksOf(type, first, last);
  if (block !== undefined && another === undefined) return block;
  return first === last ? numberText(type, first) : `${numberText(type, first)} to ${numberText(type, last)}`;
}
