// Works out the delay statistics of RFC 9946 §8.2 from the Load PDUs that a receiver is known to have got.
//
// The receiver's clock is read off its own Status PDUs. A receiver stamps a packet later than the observer does, by
// an unknown time, so a difference counts only next to the receiver, and only if it persists or is outside the bounds
// that hold whatever that time was.
import { entriesOf } from '../../../core/entries.js';
import { Streak } from '../../../core/streak.js';
import { type Micros, MILLISECOND } from '../../../core/units.js';
import { NO_DELAY, type Role } from '../protocol.js';
import { DelayBounds, type DelayField } from './delay-bounds.js';
import type { SeenStatus } from './seen.js';
import type { Allowed } from './sequence-count.js';
import type { Party, Session } from './session.js';
import type { WaitingLoads } from './waiting-loads.js';

const { must, should } = entriesOf('RFC 9946');

export const DELAY_REQUIREMENTS = {
  'udpstp.status.clock-delta': must('8.2', 'both', 13)
    .timed()
    .byJudge(
      'clockDeltaMin is the least difference so far between the arrival of a Load PDU and its lpduTime, and may be negative.',
      {
        then: 'the reported one-way delays are those of the path',
        also: ['udpstp.status.delay-variation', 'udpstp.status.delay-consistent'],
      },
    ),
  'udpstp.status.delay-variation': must('8.2', 'both', 12)
    .timed()
    .byJudge('Delay variation is the clock delta of each Load PDU, less clockDeltaMin.'),
  'udpstp.status.rtt-minimum': must('8.2', 'both', 14)
    .timed()
    .byJudge('rttMinimum is the least round-trip time so far, less rttRespDelay, and never negative.', {
      then: 'the reported round-trip times are those of the path',
      also: ['udpstp.status.rtt-sample', 'udpstp.status.minimum-updated'],
    }),
  'udpstp.status.rtt-sample': must('8.2', 'both', 15)
    .timed()
    .byJudge('rttVarSample is the latest adjusted round-trip time, less rttMinimum.'),
  'udpstp.status.no-delay-value': must('8.2', 'both', 16)
    .timed()
    .byJudge('rttMinimum and rttVarSample are STATUS_NODEL while there is no value, or no new one, to give.', {
      then: 'a trial interval without a new round trip reports STATUS_NODEL',
    }),
  'udpstp.status.minimum-flag-cleared': should('8.2', 'both', 17)
    .timed()
    .byJudge('delayMinUpd is clear after a trial interval in which neither minimum was updated.', {
      then: 'delayMinUpd is clear while the minima stay',
    }),
};

type DelayId = keyof typeof DELAY_REQUIREMENTS;
const FLAG_CLEARED = 'udpstp.status.minimum-flag-cleared';
/** Those that any capture is held to. */
export const DELAY_IDS = (Object.keys(DELAY_REQUIREMENTS) as DelayId[]).filter((id) => id !== FLAG_CLEARED);

const IDS_BY_FIELD: Partial<Record<DelayField, DelayId>> = {
  clockDeltaMin: 'udpstp.status.clock-delta',
  rttMinimum: 'udpstp.status.rtt-minimum',
  rttVarSample: 'udpstp.status.rtt-sample',
};

/** A minimum is trusted once so many trial intervals have come near it: the receiver may have been held up in some. */
const WITNESSES = 5;

/** The lowest of the minima of all trial intervals so far. */
class Minima {
  private lowest: number[] = [];

  add(value: number): void {
    this.lowest = [...this.lowest, value].sort((a, b) => a - b).slice(0, WITNESSES);
  }

  /** By how much a receiver's minimum may be higher. */
  get spread(): number {
    const witness = this.lowest[WITNESSES - 1] ?? Infinity;
    return witness === Infinity ? Infinity : witness - (this.lowest[0] ?? 0);
  }
}

/** Status PDUs from which the receiver's clock is read: enough to find one that was not held up. */
const CLOCK_SAMPLES = 20;

export class DelayAudit {
  private readonly party: Party;
  /** Milliseconds. */
  private readonly tolerance: number;
  private readonly streaks: Map<DelayId, Streak>;
  private readonly clockOffsets: Micros[] = [];
  /** In milliseconds, with the observer's clock in place of the receiver's. */
  private leastDelta = Infinity;
  private leastRtt = Infinity;
  private latestEcho = 0;
  /** The stream has been out of order, so that the receiver may have taken samples that the audit has not. */
  private disordered = false;
  private readonly minima = { delta: new Minima(), rtt: new Minima() };
  private readonly bounds: DelayBounds;
  /** The last Status PDU left no Load PDU waiting. */
  private anchored = true;

  constructor(
    private readonly session: Session,
    private readonly receiver: Role,
  ) {
    this.party = session[receiver];
    const exact = session.exact(receiver);
    this.tolerance = 2 + (exact ? 0 : session.vantage.slack / MILLISECOND / 20);
    this.bounds = new DelayBounds(exact);
    this.streaks = new Map(DELAY_IDS.map((id) => [id, new Streak(exact ? 1 : 10)]));
  }

  /** @param received is how many of `loads` the Status PDU accounts for. */
  observe(status: SeenStatus, loads: WaitingLoads, received: number, inOrder: boolean): void {
    const { pdu } = status;
    const { meanVariation, rttSample } = this.measure(loads, received);
    if (this.clockOffsets.push(status.sent - status.time) > CLOCK_SAMPLES) this.clockOffsets.shift();
    this.disordered ||= !inOrder;
    if (received < loads.count && !this.session.near(this.receiver)) return;

    // Only the minima depend on the receiver's clock, so they alone gain from a later and better reading of it.
    const offset = Math.max(...this.clockOffsets) / MILLISECOND;
    if (this.session.near(this.receiver)) this.checkBounds(status, loads, received, offset);
    const [deltaSpread, rttSpread] = this.session.exact(this.receiver)
      ? [0, 0]
      : [this.minima.delta.spread, this.minima.rtt.spread];
    if (Math.abs(this.leastDelta + offset) < 2 ** 31) {
      const least = this.leastDelta + offset;
      this.compare('udpstp.status.clock-delta', status, 'clockDeltaMin', pdu.clockDeltaMin, least, deltaSpread);
      // Receivers differ in whether late packets and the very first one give a sample.
      if (inOrder && received > 2) {
        const mean = pdu.delayVarCnt > 0 ? pdu.delayVarSum / pdu.delayVarCnt : NO_DELAY;
        this.compare(
          'udpstp.status.delay-variation',
          status,
          'a mean delay variation of',
          mean,
          meanVariation,
          deltaSpread,
        );
      }
    }
    if (this.leastRtt === Infinity) this.demandNoValue(status, 'rttMinimum');
    else if (!this.disordered)
      this.compare(
        'udpstp.status.rtt-minimum',
        status,
        'rttMinimum',
        pdu.rttMinimum,
        Math.max(0, this.leastRtt + offset),
        rttSpread,
      );
    if (!inOrder) return;
    if (rttSample === undefined) this.demandNoValue(status, 'rttVarSample');
    else if (!this.disordered)
      this.compare('udpstp.status.rtt-sample', status, 'rttVarSample', pdu.rttVarSample, rttSample, rttSpread);
  }

  private checkBounds(status: SeenStatus, loads: WaitingLoads, received: number, offset: number): void {
    const { party, session } = this;
    const { pdu, frame } = status;
    // The Status PDUs took time to reach the observer, which hides that much of the receiver's clock.
    const hidden = session.exact(this.receiver) ? 0 : session.vantage.slack / MILLISECOND / 2;
    const { fields, minimaStay } = this.bounds.next(status, loads, received, { least: offset, most: offset + hidden });
    // Otherwise a Load PDU that was lost behind the observer may have moved others into the wrong interval.
    const whole = this.anchored && received === loads.count;
    this.anchored = received === loads.count;
    if (!whole) return;
    for (const [field, { least, most }] of Object.entries(fields) as [DelayField, Allowed][]) {
      const [from, to] = [field === 'clockDeltaMin' ? least : Math.max(0, least), most].map(Math.round);
      const seen = pdu[field] === NO_DELAY ? 'no value' : pdu[field];
      const fault = `expected ${field} ${from === to ? from : `from ${from} to ${to}`}, saw ${seen}`;
      const wrong = pdu[field] < least || pdu[field] > most;
      party.check(IDS_BY_FIELD[field] ?? 'udpstp.status.delay-variation', frame, wrong && fault);
    }
    if (minimaStay)
      party.check(
        FLAG_CLEARED,
        frame,
        pdu.delayMinUpd !== 0 && 'delayMinUpd is set, but every delay was well above the minima',
      );
  }

  private measure(loads: WaitingLoads, received: number): { meanVariation: number; rttSample: number | undefined } {
    let variationSum = 0;
    let lowestDelta = Infinity;
    let rttSample: number | undefined;
    for (let index = 0; index < received; index++) {
      const time = loads.time(index);
      const echo = loads.echo(index);
      const delta = (time - loads.sent(index)) / MILLISECOND;
      if (delta < lowestDelta) lowestDelta = delta;
      if (delta < this.leastDelta) this.leastDelta = delta;
      variationSum += delta - this.leastDelta;
      if (echo > this.latestEcho) {
        this.latestEcho = echo;
        const rtt = (time - echo) / MILLISECOND - loads.rttRespDelay(index);
        this.leastRtt = Math.min(this.leastRtt, rtt);
        this.minima.rtt.add(rtt);
        rttSample = rtt - this.leastRtt;
      }
    }
    this.minima.delta.add(lowestDelta);
    return { meanVariation: variationSum / received, rttSample };
  }

  /** The way from the observer to the receiver and back may add to any delay. */
  private compare(
    id: DelayId,
    { frame }: SeenStatus,
    name: string,
    actual: number,
    expected: number,
    spread: number,
  ): void {
    const beyond = (this.session.turnaround[this.receiver] ?? 0) / MILLISECOND;
    const wrong = actual < expected - this.tolerance || actual > expected + this.tolerance + beyond;
    if (wrong && actual !== NO_DELAY && Math.abs(actual - expected) <= this.tolerance + beyond + spread) return;
    const shown = actual === NO_DELAY ? 'no value' : `${Math.round(actual)} ms`;
    const fault = `expected ${name} ${Math.round(expected)} ms, saw ${shown}`;
    if (this.streaks.get(id)?.reaches(wrong)) this.accuse(id, frame, fault);
    else if (!wrong) this.party.pass(id);
  }

  private demandNoValue({ pdu, frame }: SeenStatus, field: 'rttMinimum' | 'rttVarSample'): void {
    const id = 'udpstp.status.no-delay-value';
    if (pdu[field] === NO_DELAY) this.party.pass(id);
    else this.accuse(id, frame, `${field} is ${pdu[field]}, though no Load PDU has brought a new spduTime`);
  }

  private accuse(id: DelayId, frame: number, fault: string): void {
    if (this.session.near(this.receiver)) this.party.fail(id, frame, fault);
    else
      this.party.doubt(id, `in frame ${frame}: ${fault}; the capture does not show when packets reached the receiver`);
  }
}
