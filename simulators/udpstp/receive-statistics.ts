// What a Load PDU receiver measures (RFC 9946 §8.2).
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import { type LoadPdu, type StatusPdu, type SubIntervalStats, timeOf } from '../../src/suites/udpstp/pdus.js';
import { NO_DELAY } from '../../src/suites/udpstp/protocol.js';

const LOOKBACK = 32;
const LARGEST_COUNT = 0xffffffff;

/** The statistics of a trial interval or of a sub-interval. */
class Interval {
  datagrams = 0;
  bytes = 0;
  lost = 0;
  reordered = 0;
  duplicated = 0;
  delayMin = NO_DELAY;
  delayMax = 0;
  delaySum = 0;
  delayCount = 0;
  rttMin = NO_DELAY;
  rttMax = 0;
  rttLast = NO_DELAY;

  constructor(readonly start: Micros) {}

  addDelay(variation: number): void {
    if (variation < this.delayMin) this.delayMin = variation;
    if (variation > this.delayMax) this.delayMax = variation;
    this.delaySum += variation;
    this.delayCount++;
  }

  addRtt(variation: number): void {
    this.rttMin = Math.min(this.rttMin, variation);
    this.rttMax = Math.max(this.rttMax, variation);
    this.rttLast = variation;
  }

  /** The fields that both kinds of interval report under the same names. */
  common(): Omit<SubIntervalStats, `r${string}` | `${string}Time`> {
    return {
      seqErrLoss: Math.min(this.lost, LARGEST_COUNT),
      seqErrOoo: this.reordered,
      seqErrDup: this.duplicated,
      delayVarMin: this.delayMin,
      delayVarMax: this.delayMax,
      delayVarSum: Math.min(this.delaySum, LARGEST_COUNT),
      delayVarCnt: this.delayCount,
    };
  }
}

/** The part of a Status PDU that reports measurements. */
export type Measured = Pick<
  StatusPdu,
  Extract<keyof StatusPdu, `${'seqErr' | 'delay' | 'rtt' | 'ti' | 'clock' | 'subInt'}${string}`>
> & { sisSav?: SubIntervalStats };

export class ReceiveStatistics {
  private trial: Interval;
  private subInterval: Interval;
  private saved: SubIntervalStats | undefined;
  private subIntervals = 0;
  private highest = 0;
  private readonly lookback = new Float64Array(LOOKBACK).fill(-1);
  private remembered = 0;
  private latestEcho = 0;
  private clockDeltaMin = Infinity;
  private rttMinimum = NO_DELAY;
  private minimumUpdated = false;

  /** @param start is the monotonic time at which the first intervals begin. */
  constructor(private readonly start: Micros) {
    this.trial = new Interval(start);
    this.subInterval = new Interval(start);
  }

  record(pdu: LoadPdu, length: number, wallClock: Micros): void {
    const { trial, subInterval } = this;
    trial.datagrams++;
    trial.bytes += length;
    subInterval.datagrams++;
    subInterval.bytes += length;
    this.recordSequence(pdu.lpduSeqNo);

    // The field is 32 bits wide, so a clock difference of more than 24 days wraps.
    const delta = Math.round((wallClock - timeOf(pdu.lpduTime_sec, pdu.lpduTime_nsec)) / MILLISECOND) | 0;
    if (delta < this.clockDeltaMin) {
      this.clockDeltaMin = delta;
      this.minimumUpdated = true;
    }
    trial.addDelay(delta - this.clockDeltaMin);
    subInterval.addDelay(delta - this.clockDeltaMin);

    const echo = timeOf(pdu.spduTime_sec, pdu.spduTime_nsec);
    if (echo > this.latestEcho && echo <= wallClock) {
      this.latestEcho = echo;
      this.recordRtt(Math.max(0, Math.round((wallClock - echo) / MILLISECOND) - pdu.rttRespDelay));
    }
  }

  /** Ends the trial interval, and the sub-interval too if it has lasted `subIntervalLength`. */
  report(now: Micros, subIntervalLength: Micros): Measured {
    if (now - this.subInterval.start >= subIntervalLength) this.saveSubInterval(now);
    const { trial, minimumUpdated } = this;
    this.trial = new Interval(now);
    this.minimumUpdated = false;
    return {
      ...trial.common(),
      subIntSeqNo: this.subIntervals,
      sisSav: this.saved,
      clockDeltaMin: this.clockDeltaMin,
      rttMinimum: this.rttMinimum,
      rttVarSample: trial.rttLast,
      delayMinUpd: Number(minimumUpdated),
      tiDeltaTime: Math.round(now - trial.start),
      tiRxDatagrams: trial.datagrams,
      tiRxBytes: Math.min(trial.bytes, LARGEST_COUNT),
    };
  }

  private recordSequence(sequence: number): void {
    const { trial, subInterval } = this;
    if (sequence > this.highest) {
      trial.lost += sequence - this.highest - 1;
      subInterval.lost += sequence - this.highest - 1;
      this.highest = sequence;
    } else if (this.lookback.includes(sequence)) {
      trial.duplicated++;
      subInterval.duplicated++;
      return;
    } else {
      // It was counted as lost when a later one overtook it. An interval that is already reported stays as it was.
      for (const interval of [trial, subInterval]) {
        interval.reordered++;
        if (interval.lost > 0) interval.lost--;
      }
    }
    this.lookback[this.remembered++ % LOOKBACK] = sequence;
  }

  private recordRtt(rtt: number): void {
    if (rtt >= NO_DELAY) return;
    if (rtt < this.rttMinimum) {
      this.rttMinimum = rtt;
      this.minimumUpdated = true;
    }
    this.trial.addRtt(rtt - this.rttMinimum);
    this.subInterval.addRtt(rtt - this.rttMinimum);
  }

  private saveSubInterval(now: Micros): void {
    const { subInterval } = this;
    this.subInterval = new Interval(now);
    this.subIntervals++;
    this.saved = {
      ...subInterval.common(),
      rxDatagrams: subInterval.datagrams,
      rxBytes: subInterval.bytes,
      deltaTime: Math.round(now - subInterval.start),
      rttVarMinimum: subInterval.rttMin,
      rttVarMaximum: subInterval.rttMax,
      accumTime: Math.round((now - this.start) / MILLISECOND),
    };
  }
}
