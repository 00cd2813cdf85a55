// The server's three decisions (RFC 9946 §8.1), judged in bit rates, since the table is the server's own.
//
// A check looks at a run of Status PDUs that all call for the same decision, and compares each rate with the one
// after the first of them. That allows a server to apply a decision one trial interval late.
import { entriesOf } from '../../../core/entries.js';
import { Streak } from '../../../core/streak.js';
import { formatRate, MBIT } from '../../../core/units.js';
import type { ActivationPdu } from '../pdus.js';
import { DEFAULT_INDEX } from '../protocol.js';
import { bitRateOf, type RateRange } from '../sending-rate.js';
import { isFixedRate } from './activation-checks.js';
import { type Reading, readingOf } from './conditions.js';
import { ModeChecks, type Step } from './mode-checks.js';
import type { SeenStatus } from './seen.js';
import type { Session } from './session.js';
import { isSharp, middle, type Train } from './train.js';

const { must } = entriesOf('RFC 9946');

export const RATE_REQUIREMENTS = {
  'udpstp.rate.fixed-stays': must('7.2.2', 'server', 3)
    .timed()
    .byJudge('In a fixed-rate test the rate does not change.', { then: 'the sending rate does not change' }),
  'udpstp.rate.increase-when-clear': must('8.1', 'server', 6)
    .timed()
    .byJudge('Sequence errors within seqErrThresh and delay variation below lowThresh raise the sending rate.', {
      then: 'the sending rate rises while the path is clear',
    }),
  'udpstp.rate.hold-between-thresholds': must('8.1', 'server', 7)
    .timed()
    .byJudge('Delay variation between the two thresholds, without sequence errors, leaves the sending rate as it is.', {
      then: 'the sending rate holds while the delay is between the thresholds',
    }),
  'udpstp.rate.back-off-without-status': must('8.1', 'server', 5)
    .in('RFC 9097')
    .timed()
    .onlyWarns('RFC 9946 refers to RFC 9097 for further requirements, but its own §8.1 decides by feedback alone.')
    .byJudge(
      'A server that misses Status PDUs for upperThresh plus two trial intervals lowers its rate, and again with each further interval.',
      { then: 'the sending rate falls while no Status PDU arrives' },
    ),
  'udpstp.rate.decrease-when-congested': must('5.1', 'server', 10)
    .timed()
    .byJudge(
      'Sequence errors above seqErrThresh, or delay variation above upperThresh, lower the sending rate (also §8.1).',
      { then: 'the sending rate falls while the path is congested' },
    ),
};

const RULES = {
  clear: { id: 'udpstp.rate.increase-when-clear', feedback: 'report no impairment' },
  hold: { id: 'udpstp.rate.hold-between-thresholds', feedback: 'report delay variation between the thresholds' },
  congested: { id: 'udpstp.rate.decrease-when-congested', feedback: 'report congestion' },
} as const;

const UNMEASURED = 'the sending rate could not be measured closely enough';

/** Above this rate, twenty single steps may be too small to measure. */
const MEASURABLE_STEPS_BELOW = 100 * MBIT;

export function above(a: RateRange, b: RateRange, margin = 0): boolean {
  return a.low > b.high * (1 + margin);
}

export class RateChecks {
  private run: { reading: Reading; base: RateRange | undefined; decisions: number } | undefined;
  private lastSequence = 0;
  /** Rates that the server has shown it can use. */
  private lowest: RateRange | undefined;
  private highest: RateRange | undefined;
  private onlyClearSoFar = true;
  private beforeSilence: RateRange | undefined;
  private readonly wrongWay = new Streak(3);
  private readonly modes: ModeChecks;
  /** By how much a measured rate must be wrong. Real senders' timers wander. */
  private readonly margin: number;

  /** @param stated is true upstream, where srStruct states the rate. Downstream it is measured. */
  constructor(
    private readonly session: Session,
    private readonly parameters: ActivationPdu,
    private readonly stated: boolean,
  ) {
    this.modes = new ModeChecks(session.server, parameters, stated);
    this.margin = stated || session.exact('server') ? 0 : 0.25;
  }

  /** @param frame is where the rate shows. */
  decide(status: SeenStatus, rate: RateRange | undefined, frame: number): void {
    const { pdu } = status;
    const reading = isFixedRate(this.parameters) ? 'hold' : readingOf(pdu, this.parameters);
    if (this.stated && pdu.spduSeqNo === 1 && rate) this.checkStart(reading, rate, frame);
    if (pdu.spduSeqNo !== this.lastSequence + 1 || status.doubtful) this.interrupt();
    this.lastSequence = pdu.spduSeqNo;
    this.onlyClearSoFar &&= reading === 'clear' || reading === 'calm';
    const base = this.run?.reading === reading ? this.run.base : undefined;
    // A blurred first rate would spoil the whole run, so the run starts again at the first sharp one.
    if (this.run && base && (isSharp(base) || !rate || !isSharp(rate))) this.run.decisions++;
    else {
      this.run = { reading, base: rate, decisions: 0 };
      this.wrongWay.reaches(false);
    }
    const step = { frame, rate, ...this.run };
    if (rate) {
      if (!this.lowest || rate.high < this.lowest.high) this.lowest = rate;
      if (!this.highest || rate.low > this.highest.low) this.highest = rate;
    }
    if (!isFixedRate(this.parameters)) this.modes.observe(step);
    if (rate && step.base && step.decisions > 0) this.judge(step, rate, step.base);
  }

  /** The server may have decided things that the observer did not see. */
  interrupt(): void {
    this.run = undefined;
    this.onlyClearSoFar = false;
    this.modes.interrupt();
  }

  /** The Lost Status Backoff of RFC 9097 §8.1. Each train after the first is a timeout or more without a Status PDU. */
  observeSilence({ rate, repeat, last }: Train, starved: boolean): void {
    const id = 'udpstp.rate.back-off-without-status';
    if (repeat === 0 || (repeat === 1 && this.beforeSilence && !isSharp(this.beforeSilence))) this.beforeSilence = rate;
    const before = this.beforeSilence;
    if (repeat < 3 || !starved || !rate || !before || isFixedRate(this.parameters)) return;
    if (isSharp(rate)) this.beforeSilence = undefined;
    if (above(before, rate, this.margin / 2)) this.session.server.pass(id);
    else if (this.unchanged(before, rate) && this.hasRoom('congested', rate)) {
      // RFC 9946 refers to RFC 9097 for further requirements, but its own §8.1 decides by feedback alone.
      const fault = `the rate is still about ${formatRate(middle(rate))} after ${repeat} timeouts without a Status PDU`;
      this.session.server.warn(id, last.frame, fault);
    } else this.session.server.passOver(id, UNMEASURED);
  }

  /** The first decision goes on from the rate in the response. */
  private checkStart(reading: Reading, rate: RateRange, frame: number): void {
    const start = bitRateOf(this.parameters.srStruct);
    const fixed = isFixedRate(this.parameters);
    const moved = `the rate goes from ${formatRate(middle(start))} in the response to ${formatRate(middle(rate))}`;
    const { server } = this.session;
    if (fixed && start.high > 0 && (above(start, rate) || above(rate, start)))
      server.fail('udpstp.rate.fixed-stays', frame, `${moved} in a fixed-rate test`);
    else if (!fixed && reading !== 'congested' && reading !== 'unsure' && above(start, rate))
      server.fail('udpstp.activation.starting-row', frame, `${moved}, without congestion`);
  }

  private judge({ reading, frame, decisions }: Step, rate: RateRange, base: RateRange): void {
    if (reading === 'calm' || reading === 'unsure') return;
    const { server } = this.session;
    const fixed = isFixedRate(this.parameters);
    const id = fixed ? 'udpstp.rate.fixed-stays' : RULES[reading].id;
    const cause = fixed ? 'in a fixed-rate test' : `over ${decisions + 1} Status PDUs that ${RULES[reading].feedback}`;
    const sharp = isSharp(rate) && isSharp(base);
    const rose = sharp && reading !== 'clear' && above(rate, base, this.margin);
    const fell = sharp && reading !== 'congested' && above(base, rate, this.margin);
    if (this.wrongWay.reaches(rose || fell)) {
      server.fail(id, frame, `the rate went from ${formatRate(middle(base))} to ${formatRate(middle(rate))} ${cause}`);
    } else if (reading === 'hold') {
      if (decisions >= 3 && this.unchanged(base, rate)) server.pass(id);
      else if (decisions >= 3) server.passOver(id, UNMEASURED);
    } else if (reading === 'clear' ? above(rate, base) : above(base, rate)) {
      server.pass(id);
    } else if (decisions === (this.stated ? 5 : 20) && this.unchanged(base, rate) && this.hasRoom(reading, rate)) {
      server.fail(id, frame, `the rate stayed at ${formatRate(middle(rate))} ${cause}`);
    } else if (!sharp) server.passOver(id, UNMEASURED);
  }

  private unchanged(a: RateRange, b: RateRange): boolean {
    return isSharp(a) && isSharp(b) && !above(a, b) && !above(b, a);
  }

  /** Whether the table is known to go on in the direction called for, with steps that would show. */
  private hasRoom(reading: 'clear' | 'congested', rate: RateRange): boolean {
    const { lowest, highest, margin } = this;
    if (!this.stated && rate.high > MEASURABLE_STEPS_BELOW) return false;
    if (reading === 'congested') return lowest !== undefined && above(rate, lowest, margin);
    const neverLeftFirstRow =
      this.onlyClearSoFar && this.parameters.srIndexConf === DEFAULT_INDEX && rate.high < MBIT * 0.9;
    return neverLeftFirstRow || (highest !== undefined && above(highest, rate, margin));
  }
}
