// The course of a test, for its charts. No verdict rests on it.
import { type Chart, type Point, RATE_UNIT, type Series } from '../../../core/chart.js';
import { type Micros, MILLISECOND, round, SECOND } from '../../../core/units.js';
import { NO_DELAY } from '../protocol.js';
import type { SeenLoad, SeenStatus } from './seen.js';

const BINS_AIMED_AT = 60;
const BIN_LIMIT = 400;
/** A scripted test may be over in a second. */
const SHORTEST_CHARTED: Micros = 500 * MILLISECOND;
const NARROWEST: Micros = 100 * MILLISECOND;

interface Bin {
  /** Mbit/s. */
  offered?: number;
  receivedBits: number;
  receivedTime: Micros;
  datagrams: number;
  lost: number;
  delay?: number;
}

export class Timeline {
  /** By the observer's time divided by `width`, so that the connections of one test agree. */
  readonly bins = new Map<number, Bin>();
  readonly width: Micros;
  private opening: { end: Micros; sent: Micros; number: number } | undefined;
  private octets = 0;
  private count = 0;

  constructor(
    testSeconds: number,
    private readonly headers: number,
  ) {
    this.width = Math.max(1, Math.round((testSeconds * SECOND) / BINS_AIMED_AT / NARROWEST)) * NARROWEST;
  }

  /** The sender's own numbers and times tell what it offered, even to an observer behind the bottleneck. */
  observeLoad({ time, sent, length, pdu }: SeenLoad): void {
    const { opening, width } = this;
    this.octets += length;
    this.count++;
    if (opening && time < opening.end) return;
    if (opening && sent > opening.sent) {
      const bits = (pdu.lpduSeqNo - opening.number) * (this.octets / this.count + this.headers) * 8;
      this.binAt(opening.end - width).offered = bits / (sent - opening.sent);
    }
    this.opening = { end: (Math.floor(time / width) + 1) * width, sent, number: pdu.lpduSeqNo };
    this.octets = this.count = 0;
  }

  observeStatus({ time, pdu }: SeenStatus): void {
    const bin = this.binAt(time - pdu.tiDeltaTime / 2);
    bin.receivedBits += (pdu.tiRxBytes + pdu.tiRxDatagrams * this.headers) * 8;
    bin.receivedTime += pdu.tiDeltaTime;
    bin.datagrams += pdu.tiRxDatagrams;
    bin.lost += pdu.seqErrLoss;
    if (pdu.delayVarCnt > 0 && pdu.delayVarMax !== NO_DELAY) bin.delay = Math.max(bin.delay ?? 0, pdu.delayVarMax);
  }

  private binAt(time: Micros): Bin {
    const index = Math.floor(time / this.width);
    const bin = this.bins.get(index) ?? { receivedBits: 0, receivedTime: 0, datagrams: 0, lost: 0 };
    if (this.bins.size < BIN_LIMIT) this.bins.set(index, bin);
    return bin;
  }
}

function total(values: readonly (number | undefined)[]): number | undefined {
  return values.reduce((sum, value) => (value === undefined ? sum : (sum ?? 0) + value), undefined);
}

function lossOf(bins: Bin[]): number | undefined {
  const [lost = 0, received = 0] = [total(bins.map((bin) => bin.lost)), total(bins.map((bin) => bin.datagrams))];
  return lost + received > 0 ? (100 * lost) / (lost + received) : undefined;
}

function delayOf(bins: Bin[]): number | undefined {
  const delays = bins.flatMap(({ delay }) => delay ?? []);
  return delays.length > 0 ? Math.max(...delays) : undefined;
}

/** One test, over all its connections. */
export function chartsOf(timelines: readonly Timeline[]): Chart[] | undefined {
  const width = timelines[0]?.width ?? 0;
  const alike = timelines.filter((timeline) => timeline.width === width);
  const indexes = [...new Set(alike.flatMap(({ bins }) => [...bins.keys()]))].sort((a, b) => a - b);
  const [first = 0] = indexes;
  if (indexes.length * width < SHORTEST_CHARTED) return undefined;
  const line = (name: string, valueOf: (bins: Bin[]) => number | undefined): Series => ({
    name,
    style: 'line',
    points: indexes.flatMap((index): Point[] => {
      const value = valueOf(alike.flatMap(({ bins }) => bins.get(index) ?? []));
      return value === undefined ? [] : [[round(((index - first + 0.5) * width) / SECOND, 2), round(value, 2)]];
    }),
  });
  const start = (first * width) / SECOND;
  const offered = line('offered', (bins) => total(bins.map((bin) => bin.offered)));
  const received = line('received', (bins) =>
    total(bins.map((bin) => (bin.receivedTime > 0 ? bin.receivedBits / bin.receivedTime : undefined))),
  );
  return [
    { title: 'Rate at the IP layer', unit: RATE_UNIT, start, series: [offered, received] },
    { title: 'Loss', unit: '%', start, series: [line('reported lost', lossOf)] },
    { title: 'One-way delay variation', unit: 'ms', start, series: [line('largest reported', delayOf)] },
  ];
}
