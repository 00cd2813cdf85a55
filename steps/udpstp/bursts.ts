// What a sender did, read from the times in its own Load PDUs. A stall lowers a mean rate, but leaves the usual burst and
// the usual gap as they are, so a rate is wrong only if both ways of measuring it say so.
import { type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import { LOAD_HEADER_SIZE, type SendingRate } from '../../src/suites/udpstp/pdus.js';
import { ASSUMED_HEADERS, isRandomSize, type RateRange, streamsOf } from '../../src/suites/udpstp/sending-rate.js';
import type { TappedLoad } from './wire.js';

const SAME_TIME: Micros = 0.5;
const FEWEST_BURSTS = 5;
/** The share by which a real sender's timer may be off. */
const TIMER_ERROR = 0.1;
/** A timer of less than a millisecond may be as fast as the sender can go. */
const LEAST_OF_FAST_TIMER = 0.3;

interface Usual {
  /** Of the most common burst. */
  size: number;
  /** How many of the bursts are like that. */
  share: number;
  /** A stall only lengthens a gap, so this is the lower quartile. */
  gap: Micros;
  /** The better measure for a sender that makes up for a stall. */
  meanGap: Micros;
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? 0;
}

/** Load PDUs that are sent within `spread` of the one before belong to one burst. The first and the last may be cut. */
function usualOf(loads: readonly TappedLoad[], spread: Micros, weigh: (load: TappedLoad) => number): Usual | undefined {
  const all: { start: Micros; size: number }[] = [];
  for (const [index, load] of loads.entries()) {
    const burst = all.at(-1);
    if (burst && load.sent - (loads[index - 1]?.sent ?? 0) < spread) burst.size += weigh(load);
    else all.push({ start: load.sent, size: weigh(load) });
  }
  const bursts = all.slice(1, -1);
  if (bursts.length < FEWEST_BURSTS) return undefined;
  const size = quantile(
    bursts.map((burst) => burst.size),
    0.5,
  );
  const gap = quantile(
    bursts.map(({ start }, index) => (all[index + 2]?.start ?? 0) - start),
    0.25,
  );
  const meanGap = ((all.at(-1)?.start ?? 0) - (bursts[0]?.start ?? 0)) / bursts.length;
  return { size, gap, meanGap, share: bursts.filter((burst) => burst.size === size).length / bursts.length };
}

/** Whether the Load PDUs of a burst share one lpduTime, which tells bursts apart even if one is late. */
function datesByBurst(spans: readonly TappedLoad[][]): boolean {
  const gaps = spans.flatMap((loads) => loads.slice(1).map(({ sent }, index) => sent - (loads[index]?.sent ?? 0)));
  return gaps.filter((gap) => gap < SAME_TIME).length > gaps.length / 20;
}

function rangeOf(octets: number, gaps: readonly Micros[], error: number): RateRange {
  const rates = gaps.map((gap) => (octets * 8 * SECOND) / gap);
  return { low: Math.min(...rates) * (1 - error), high: Math.max(...rates) * (1 + error) };
}

/** The rates that follow from one measure of the gap between bursts. */
function ratesBy(
  measure: 'gap' | 'meanGap',
  usuals: readonly (Usual | undefined)[],
  realTime: boolean,
): (RateRange | undefined)[] {
  const known = usuals.flatMap((usual) => usual ?? []);
  const sizes = new Set(known.map(({ size }) => size)).size;
  const variesBurst = sizes > Math.max(1, Math.min(3, known.length / 4));
  const interval = quantile(
    known.map((usual) => usual[measure]),
    0.5,
  );
  return usuals.map((usual) => {
    if (!usual) return undefined;
    const off = Math.abs(usual[measure] / interval - 1);
    if (off < 0.002 || (variesBurst && realTime && off < 2 * TIMER_ERROR)) return rangeOf(usual.size, [interval], 0);
    if (!realTime) return rangeOf(usual.size, [usual.gap], 0);
    // Such a table's sender was short of time.
    return variesBurst ? undefined : rangeOf(usual.size, [usual.gap, usual.meanGap], TIMER_ERROR);
  });
}

/**
 * The sending rate in each of some spans of one test. Most tables keep to one interval and vary the burst. The rates then
 * compare exactly, however the sender's timer wanders.
 */
export function ratesOf(spans: readonly TappedLoad[][], realTime: boolean): (RateRange | undefined)[] {
  const byBurst = datesByBurst(spans);
  const usuals = spans.map((loads) => {
    const packetGap = ((loads.at(-1)?.sent ?? 0) - (loads[0]?.sent ?? 0)) / loads.length;
    const spread = byBurst ? SAME_TIME : Math.min(packetGap / 2, MILLISECOND / 4);
    const usual = usualOf(loads, spread, ({ length }) => length + ASSUMED_HEADERS);
    return usual && usual.share > 0.6 ? usual : undefined;
  });
  const [byGap, byMean] = [ratesBy('gap', usuals, realTime), ratesBy('meanGap', usuals, realTime)];
  return byMean.filter(Boolean).length > byGap.filter(Boolean).length ? byMean : byGap;
}

/** One of the three things that an srStruct has a sender send, and how the sender did it. */
export interface StreamResult {
  addOn: boolean;
  fault: string | undefined;
  frame: number | undefined;
}

/**
 * Holds the Load PDUs of one span to an srStruct whose sizes all differ. Returns nothing if they are too few to tell.
 *
 * @param extraHeaders may have been taken off each size.
 */
export function heldTo(
  rate: SendingRate,
  loads: readonly TappedLoad[],
  extraHeaders: number,
): StreamResult[] | undefined {
  const streams = streamsOf(rate);
  const span = (loads.at(-1)?.sent ?? 0) - (loads[0]?.sent ?? 0);
  const sizes = streams.map(({ size }) => size);
  const distinct = new Set(sizes).size === sizes.length && !sizes.some(isRandomSize);
  if (!distinct || streams.some(({ interval }) => span < interval * (FEWEST_BURSTS + 2))) return undefined;
  return streams.map(({ interval, size, count }, index) => {
    const lengths = [size, Math.max(size - extraHeaders, LOAD_HEADER_SIZE)];
    const own = loads.filter(({ length }) => lengths.includes(length));
    const usual = usualOf(own, interval / 4, () => 1);
    const mean = (own.length * interval) / span;
    const typical = usual ? (usual.size * interval) / usual.gap : mean;
    // The span may begin or end with a burst, or just beside one.
    const edge = interval / span;
    const least = count * (interval < MILLISECOND ? LEAST_OF_FAST_TIMER : 1 - TIMER_ERROR);
    const slow = mean < least - count * edge && typical < least;
    const fast = mean > count * (1 + TIMER_ERROR + edge) && typical > count * (1 + TIMER_ERROR);
    const otherBurst =
      usual && usual.share > 0.8 && usual.size !== count && Math.abs(usual.gap / interval - 1) < TIMER_ERROR;
    const seen = usual ? `${usual.size} every ${Math.round(usual.gap)} µs` : `${own.length} in ${Math.round(span)} µs`;
    const fault = `expected ${count} of ${size} octets every ${interval} µs, saw ${seen}`;
    const addOn = index === streams.length - 1 && rate.udpAddon2 > 0 && rate.txInterval2 > 0;
    return { addOn, fault: slow || fast || otherBurst ? fault : undefined, frame: (own[0] ?? loads[0])?.frame };
  });
}
