// The load rate adjustment algorithms: B (RFC 9097 §8.1 and Appendix A) and C (RFC 9946 §8.1).
import { type Micros, MILLISECOND } from '../../src/core/units.js';
import type { ActivationPdu, StatusPdu } from '../../src/suites/udpstp/pdus.js';
import { ALGORITHM, DEFAULT_INDEX, INDEX_IS_START, NO_DELAY } from '../../src/suites/udpstp/protocol.js';
import { GIGABIT_ROW } from './rate-table.js';

/** The three paths of §8.1. */
export type Condition = 'clear' | 'hold' | 'congested';

export type Feedback = Pick<
  StatusPdu,
  'seqErrLoss' | 'seqErrOoo' | 'seqErrDup' | 'delayVarMin' | 'delayVarSum' | 'delayVarCnt' | 'rttVarSample'
>;

/** A trial interval without a delay measurement is no reason to go faster. */
export function conditionOf(feedback: Feedback, parameters: ActivationPdu): Condition {
  const errors = feedback.seqErrLoss + (parameters.ignoreOooDup ? 0 : feedback.seqErrOoo + feedback.seqErrDup);
  if (errors > parameters.seqErrThresh) return 'congested';
  const oneWay = feedback.delayVarCnt > 0 ? feedback.delayVarSum / feedback.delayVarCnt : NO_DELAY;
  const delay = parameters.useOwDelVar ? oneWay : feedback.rttVarSample;
  if (delay === NO_DELAY) return 'hold';
  return delay < parameters.lowThresh ? 'clear' : delay > parameters.upperThresh ? 'congested' : 'hold';
}

/** How long a sender waits for a Status PDU before it backs off without one (RFC 9097 §8.1). */
export function lostStatusTimeout({ upperThresh, trialInt }: ActivationPdu): Micros {
  return (upperThresh + 2 * trialInt) * MILLISECOND;
}

export interface RateSearch {
  /** The row of the Sending Rate Table to use now. */
  readonly row: number;
  step(condition: Condition): void;
}

class AlgorithmB implements RateSearch {
  /** Congested trial intervals since fast mode last saw a clear one. */
  protected strikes = 0;

  constructor(
    protected readonly parameters: ActivationPdu,
    public row: number,
    private readonly topRow: number,
  ) {}

  step(condition: Condition): void {
    if (condition === 'hold') return;
    const { slowAdjThresh, highSpeedDelta } = this.parameters;
    const fast = this.row < GIGABIT_ROW && this.strikes < slowAdjThresh;
    this.strikes = condition === 'congested' ? this.strikes + 1 : fast ? 0 : this.strikes;
    let row: number;
    if (fast && condition === 'clear') row = Math.min(this.leap(), GIGABIT_ROW);
    else if (fast && this.strikes === slowAdjThresh) row = this.row - 3 * highSpeedDelta;
    else row = this.singleStep(condition === 'clear' ? 1 : -1);
    this.row = Math.max(0, Math.min(row, this.topRow));
  }

  protected leap(): number {
    return this.row + this.parameters.highSpeedDelta;
  }

  protected singleStep(direction: 1 | -1): number {
    return this.row + direction;
  }
}

const FIRST_RETRY_AFTER = 5;

/** Doubles on every second clear interval, and returns to fast mode after a number of single steps that grows. */
class AlgorithmC extends AlgorithmB {
  private leaps = 0;
  private retryAfter = FIRST_RETRY_AFTER;
  private singleSteps = 0;

  protected override leap(): number {
    return Math.max(1, this.row) * (++this.leaps % 2 === 0 ? 2 : 1);
  }

  protected override singleStep(direction: 1 | -1): number {
    if (++this.singleSteps >= this.retryAfter) {
      this.singleSteps = 0;
      this.strikes = 0;
      if (direction > 0) this.retryAfter += FIRST_RETRY_AFTER;
    }
    return super.singleStep(direction);
  }
}

/** The search that an accepted Test Activation Response describes. */
export function searchFor(parameters: ActivationPdu, topRow: number): RateSearch {
  const { srIndexConf, modifierBitmap, rateAdjAlgo } = parameters;
  const row = srIndexConf === DEFAULT_INDEX ? 0 : Math.min(srIndexConf, topRow);
  if (srIndexConf !== DEFAULT_INDEX && !(modifierBitmap & INDEX_IS_START)) return { row, step: () => undefined };
  return new (rateAdjAlgo === ALGORITHM.C ? AlgorithmC : AlgorithmB)(parameters, row, topRow);
}
