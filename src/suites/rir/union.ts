// What the ranges of all files show together: overlaps, gaps, and the space that nobody holds.
import { entriesOf } from '../../core/entries.js';
import { FileChecker, FINDINGS_KEPT, type Scoreboard } from '../../core/scoreboard.js';
import type { RequirementId } from '../../core/requirements.js';
import type { UnassignedSpace } from '../../core/unassigned-space.js';
import { Ranges, rangeText } from './ranges.js';
import { RirReader } from './reader.js';
import { ASN, AVAILABLE, IANA, IPV4, IPV6, REGISTRIES, RESERVED, STATUSES, TYPES } from './vocabulary.js';

const { must, should } = entriesOf('NRO extended statistics');

export const UNION_REQUIREMENTS = {
  'rir.record.no-overlap': must('3.2', 'file').byJudge('No resource stands in two records of a file (also 1).', {
    then: 'no resource is listed twice',
  }),
  'rir.union.no-overlap': should('4', 'file', 1).byJudge('No resource stands in the files of two registries.', {
    then: 'no resource is listed by two registries',
  }),
};

/** Where gaps are looked for. Of IPv6, only 2000::/3 is for the registries. */
const SPACES: [bigint, bigint][] = [
  [0n, 2n ** 32n - 1n],
  [0n, 2n ** 32n - 1n],
  [1n << 125n, (1n << 126n) - 1n],
];

interface Span {
  first: bigint;
  last: bigint;
  status: string;
}

export class Union {
  private readonly ranges = TYPES.map((_, type) => new Ranges(type));
  private readonly checkers: FileChecker<RequirementId<'rir'>>[] = [];

  constructor(private readonly scoreboard: Scoreboard) {}

  readerFor(path: string): RirReader {
    const checker = new FileChecker<RequirementId<'rir'>>(this.scoreboard, path, 'line');
    return new RirReader(checker, { ranges: this.ranges, file: this.checkers.push(checker) - 1 });
  }

  /** In the order of their starts, a range overlaps an earlier one if it starts before the furthest end so far. */
  checkOverlaps(): void {
    const [checker] = this.checkers;
    const registries = new Set<number>();
    let [within, between] = [0, 0];
    for (const ranges of this.ranges) {
      const byFile = new Int32Array(this.checkers.length).fill(-1);
      const byRegistry = new Int32Array(16).fill(-1);
      const overlaps = (range: number, earlier: number): boolean =>
        earlier >= 0 && ranges.compare(range, 0, earlier, 1) <= 0;
      const further = (range: number, earlier: number): number =>
        earlier < 0 || ranges.compare(range, 1, earlier, 1) > 0 ? range : earlier;
      const order = ranges.order();
      for (let place = 0; place < ranges.count; place++) {
        const range = order[place] ?? 0;
        const file = ranges.file(range);
        const earlier = byFile[file] ?? -1;
        if (overlaps(range, earlier)) this.report('rir.record.no-overlap', ranges, range, earlier);
        else within++;
        byFile[file] = further(range, earlier);
        if (this.checkers.length === 1 || isDelegation(ranges, range)) continue;
        const registry = ranges.registry(range);
        const other = byRegistry.find(
          (each, index) => index !== registry && overlaps(range, each) && ranges.file(each) !== file,
        );
        if (other === undefined) between++;
        else this.report('rir.union.no-overlap', ranges, range, other);
        byRegistry[registry] = further(range, byRegistry[registry] ?? -1);
        registries.add(registry);
      }
    }
    checker?.pass('rir.record.no-overlap', within);
    if (registries.size > 1) checker?.pass('rir.union.no-overlap', between);
  }

  *gaps(): Generator<() => string> {
    for (const ranges of this.ranges) {
      const [start = 0n, end = 0n] = SPACES[ranges.type] ?? [];
      const gap = (first: bigint, last: bigint) => () => rangeText(ranges.type, first, last);
      let next = start;
      for (const range of ranges.order()) {
        const [first, last] = [ranges.value(range, 0), ranges.value(range, 1)];
        if (isDelegation(ranges, range) || first > end) continue;
        if (first > next) yield gap(next, first - 1n);
        if (last >= next) next = last + 1n;
      }
      if (next <= end) yield gap(next, end);
    }
  }

  unassigned(): UnassignedSpace {
    const spans = this.ranges.map(unassignedSpans);
    const statusOf = (type: number, first: bigint, last: bigint): string | undefined => {
      const list = spans[type] ?? [];
      let [low, high] = [0, list.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((list[middle]?.first ?? 0n) <= first) low = middle + 1;
        else high = middle;
      }
      const span = list[low - 1];
      if (!span || span.last < first) return undefined;
      let reach = span.last;
      for (let next = list[low]; reach < last && next?.first === reach + 1n; next = list[++low]) reach = next.last;
      return reach >= last ? span.status : undefined;
    };
    return {
      ofAs: (number) => statusOf(ASN, BigInt(number), BigInt(number)),
      ofPrefix(octets, length) {
        const view = new DataView(octets.buffer, octets.byteOffset);
        const first =
          octets.length === 4 ? BigInt(view.getUint32(0)) : (view.getBigUint64(0) << 64n) | view.getBigUint64(8);
        return statusOf(
          octets.length === 4 ? IPV4 : IPV6,
          first,
          first + (1n << BigInt(8 * octets.length - length)) - 1n,
        );
      },
    };
  }

  private report(id: RequirementId<'rir'>, ranges: Ranges, a: number, b: number): void {
    const [range, other] = ranges.file(a) === ranges.file(b) && ranges.line(a) < ranges.line(b) ? [b, a] : [a, b];
    const checker = this.checkers[ranges.file(range)];
    const describe = (each: number): string =>
      `${rangeText(ranges.type, ranges.value(each, 0), ranges.value(each, 1))} (${STATUSES[ranges.status(each)] ?? ''})`;
    const where =
      id === 'rir.record.no-overlap'
        ? 'line '
        : `${REGISTRIES[ranges.registry(other)] ?? 'another registry'}, ${this.checkers[ranges.file(other)]?.address ?? ''}:`;
    // A file that holds everything twice has millions, and only the first are kept.
    const wanted = (checker?.tally(id).findings.length ?? 0) < FINDINGS_KEPT;
    checker?.fail(
      id,
      ranges.line(range),
      wanted ? `${describe(range)} overlaps ${describe(other)} of ${where}${ranges.line(other)}` : '',
    );
  }
}

/** What IANA has handed to a registry is for that one to list. */
function isDelegation(ranges: Ranges, range: number): boolean {
  return ranges.registry(range) === IANA && ranges.status(range) < AVAILABLE;
}

/** In order, and without overlaps. */
function unassignedSpans(ranges: Ranges): Span[] {
  const spans: Span[] = [];
  for (const range of ranges.order()) {
    if (ranges.status(range) < AVAILABLE) continue;
    const [start, last] = [ranges.value(range, 0), ranges.value(range, 1)];
    const status = [AVAILABLE, RESERVED].includes(ranges.status(range))
      ? (STATUSES[ranges.status(range)] ?? '')
      : 'with IANA';
    const previous = spans.at(-1);
    if (previous && last <= previous.last) continue;
    if (previous?.status === status && start <= previous.last + 1n) previous.last = last;
    else spans.push({ first: previous && start <= previous.last ? previous.last + 1n : start, last, status });
  }
  return spans;
}
