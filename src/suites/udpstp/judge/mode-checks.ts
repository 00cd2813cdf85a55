// The fast and the single-step mode of the search (RFC 9946 §5.1 item 5, §8.1).
//
// With no table to go by, the size of a fast step is learnt from the server's own first climb, and later steps are
// compared with that. Nothing is judged from 1 Gbit/s up, where RFC 9097 makes every step a single one.
import { entriesOf } from '../../../core/entries.js';
import { type BitRate, formatRate } from '../../../core/units.js';
import type { ActivationPdu } from '../pdus.js';
import { ALGORITHM } from '../protocol.js';
import { JUMBO_THRESHOLD, type RateRange } from '../sending-rate.js';
import type { Reading } from './conditions.js';
import type { Party } from './session.js';
import { isSharp, middle } from './train.js';

const { must } = entriesOf('RFC 9946');

export const MODE_REQUIREMENTS = {
  'udpstp.rate.two-modes': must('8.1', 'server', 8)
    .timed()
    .byJudge('Algorithm B moves in large steps until congestion is confirmed, and in smaller ones from then on.', {
      then: 'the sending rate moves in smaller steps after congestion is confirmed',
    }),
  'udpstp.rate.algorithm-c-multiplies': must('8.1', 'server', 10)
    .timed()
    .byJudge('In fast mode algorithm C multiplies the rate, so that its steps grow.', {
      then: 'the steps of the sending rate grow',
    }),
  'udpstp.rate.back-off-on-congestion': must('5.1', 'server', 7)
    .timed()
    .byJudge(
      'Once fast mode has confirmed congestion, the rate goes below that of the first congested trial interval.',
    ),
  'udpstp.rate.congestion-threshold': must('5.1', 'server', 8)
    .timed()
    .byJudge('slowAdjThresh sets how many congested trial intervals in a row end fast mode (also §8.1).', {
      then: 'the sending rate goes on in large steps',
    }),
};

/** A Status PDU, and the rate that the server chose after it. */
export interface Step {
  frame: number;
  reading: Reading;
  rate: RateRange | undefined;
  /** The rate at the start of the run, and how many decisions ago that was. */
  base: RateRange | undefined;
  decisions: number;
}

/** With a smaller highSpeedDelta the two modes are too alike to tell apart. */
const DISTINCT_DELTA = 4;

export class ModeChecks {
  private mode: 'fast' | 'single-step' | 'unknown' = 'fast';
  /** Congested trial intervals in a row. */
  private congested = 0;
  /** Intervals since the last clear one that the server may have counted as congested. */
  private suspect = 0;
  /** Fast mode has been through congestion that was too short to end it. */
  private brushed = false;
  private fastStep: BitRate = 0;
  private fastPeak: BitRate = 0;
  /** The rates of the first climb of algorithm C. */
  private readonly climb: BitRate[] = [];
  /** The rate of the first congested interval, and those that followed it. */
  private descent: (RateRange | undefined)[] = [];
  private descentEnds = Infinity;
  private previous: RateRange | undefined;

  constructor(
    private readonly server: Party,
    private readonly parameters: ActivationPdu,
    private readonly stated: boolean,
  ) {}

  interrupt(): void {
    if (this.mode === 'fast') this.mode = 'unknown';
    this.congested = 0;
    this.descentEnds = Infinity;
  }

  observe(step: Step): void {
    const { reading, rate } = step;
    const { slowAdjThresh, rateAdjAlgo } = this.parameters;
    if (reading === 'congested' && this.congested === 0 && this.descentEnds === Infinity)
      this.descent = [this.previous];
    if (reading === 'congested' || this.descentEnds !== Infinity) this.descent.push(rate);
    if (this.descent.length === this.descentEnds) this.judgeBackOff(step.frame);
    if (this.descent.length > slowAdjThresh + 2) this.descent = [];

    this.congested = reading === 'congested' ? this.congested + 1 : 0;
    if (reading === 'congested' || reading === 'unsure') this.suspect++;
    if (this.congested === slowAdjThresh) {
      // One more rate is awaited, for a server that applies its decisions late.
      if (this.mode === 'fast' && this.suspect === slowAdjThresh) this.descentEnds = slowAdjThresh + 2;
      this.mode = rateAdjAlgo === ALGORITHM.B ? 'single-step' : 'unknown';
    } else if (this.mode === 'fast' && this.suspect >= slowAdjThresh) this.mode = 'unknown';
    this.brushed ||= reading === 'congested';

    if (reading === 'clear') {
      this.suspect = 0;
      if (rateAdjAlgo === ALGORITHM.B) this.judgeClimb(step);
      else if (rateAdjAlgo === ALGORITHM.C) this.judgeMultiplying(step);
    }
    this.previous = rate;
  }

  private judgeClimb({ rate, base, decisions, frame }: Step): void {
    const { server, previous, fastStep } = this;
    if (!rate || !base || !previous || decisions === 0 || !isSharp(rate) || !isSharp(base)) return;
    // A rate that does not rise may be at the top of the table, and says nothing of the size of a step.
    if (rate.high >= JUMBO_THRESHOLD || rate.low <= base.high || middle(rate) <= middle(previous)) return;
    const gain = (middle(rate) - middle(base)) / decisions;
    if (this.mode === 'fast' && !this.brushed) {
      if (rate.low > previous.high || fastStep === 0) this.fastStep = Math.max(fastStep, gain);
      this.fastPeak = rate.high;
      return;
    }
    if (fastStep === 0 || this.parameters.highSpeedDelta < DISTINCT_DELTA) return;
    const steps = `steps of about ${formatRate(gain)}, where its first climb took ${formatRate(fastStep)}`;
    if (this.mode === 'fast' && decisions === 3) {
      const early = (rate.high - base.low) / decisions < fastStep * 0.45;
      const fault = `after fewer than ${this.parameters.slowAdjThresh} congested trial intervals the rate climbs in ${steps}`;
      if (early && middle(rate) < this.fastPeak * 4) server.fail('udpstp.rate.congestion-threshold', frame, fault);
      else if (gain > fastStep * 0.7) server.pass('udpstp.rate.congestion-threshold');
    } else if (this.mode === 'single-step' && decisions >= 3 && base.high <= this.fastPeak) {
      const large = (rate.low - base.high) / decisions > fastStep * 0.7;
      if (large)
        server.fail('udpstp.rate.two-modes', frame, `after confirmed congestion the rate still climbs in ${steps}`);
      else if (gain < fastStep / 2) server.pass('udpstp.rate.two-modes');
    }
  }

  /** Compares the first four steps of the first climb with the next four. */
  private judgeMultiplying({ rate, frame }: Step): void {
    if (this.mode !== 'fast' || this.brushed || !rate || !isSharp(rate) || rate.high >= JUMBO_THRESHOLD) return;
    if (this.climb.length > 8 || this.climb.push(middle(rate)) < 9) return;
    const [start = 0, , , , half = 0, , recent = 0, , end = 0] = this.climb;
    if (end <= recent * 1.02) return;
    const fault = `the rate rose by ${formatRate(half - start)} in four steps, and by ${formatRate(end - half)} in the next four`;
    if (end - half > (half - start) * 1.5) this.server.pass('udpstp.rate.algorithm-c-multiplies');
    else if (this.stated) this.server.fail('udpstp.rate.algorithm-c-multiplies', frame, fault);
  }

  private judgeBackOff(frame: number): void {
    const id = 'udpstp.rate.back-off-on-congestion';
    const { server, descent, stated } = this;
    this.descentEnds = Infinity;
    const [first] = descent;
    const after = descent.slice(-2).flatMap((rate) => rate ?? []);
    if (first && after.some(({ high }) => high < first.low)) server.pass(id);
    else if (!stated) server.passOver(id, 'the sending rate could not be measured closely enough');
    else if (first && this.fastPeak > 0 && isSharp(first)) {
      server.fail(
        id,
        frame,
        `congestion began at ${formatRate(middle(first))}, and the rate is no lower after it is confirmed`,
      );
    }
    if (!stated || !first || first.high >= JUMBO_THRESHOLD || descent.length < 5) return;
    const rates = descent.map((rate) => (rate ? middle(rate) : NaN));
    const drops = rates.slice(1).map((rate, index) => (rates[index] ?? NaN) - rate);
    const single = Math.max(...drops.slice(0, -2));
    const confirming = Math.max(...drops.slice(-2));
    // Near the bottom of the table there is no room for a large step.
    if (
      single > 0 &&
      confirming <= single * 1.2 &&
      (rates.at(-1) ?? 0) > 4 * single &&
      confirming < this.fastStep / 2
    ) {
      server.fail(
        'udpstp.rate.two-modes',
        frame,
        `on confirming congestion the rate falls by a single step, ${formatRate(confirming)}`,
      );
    }
  }
}
