// Works out the delay statistics of RFC 9946 §8.2 from the Load PDUs that a receiver is known to have got.
//
// The receiver's clock is read off its own Status PDUs. A receiver stamps a packet later than the observer does, by
// an unknown time, so a difference counts only next to the receiver, and only if it persists.
import { entriesOf } from '../../../core/entries.js';
import { Streak } from '../../../core/streak.js';
import { type Micros, MILLISECOND } from '../../../core/units.js';
import { NO_DELAY, type Role } from '../protocol.js';
import type { SeenStatus } from './seen.js';
import type { Party, Session } from './session.js';
import type { WaitingLoads } from './waiting-loads.js';

const { must } = entriesOf('RFC 9946');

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
};

type DelayId = keyof typeof DELAY_REQUIREMENTS;
export const DELAY_IDS = Object.keys(DELAY_REQUIREMENTS) as DelayId[];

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

  constructor(
    private readonly session: Session,
    private readonly receiver: Role,
  ) {
    this.party = session[receiver];
    const exact = session.exact(receiver);
    this.tolerance = 2 + (exact ? 0 : session.vantage.slack / MILLISECOND / 20);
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
    if (Math.abs(this.leastDelta + offset) < 2 ** 31) {
      this.compare('udpstp.status.clock-delta', status, 'clockDeltaMin', pdu.clockDeltaMin, this.leastDelta + offset);
      // Receivers differ in whether late packets and the very first one give a sample.
      if (inOrder && received > 2) {
        const mean = pdu.delayVarCnt > 0 ? pdu.delayVarSum / pdu.delayVarCnt : NO_DELAY;
        this.compare('udpstp.status.delay-variation', status, 'a mean delay variation of', mean, meanVariation);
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
      );
    if (!inOrder) return;
    if (rttSample === undefined) this.demandNoValue(status, 'rttVarSample');
    else if (!this.disordered)
      this.compare('udpstp.status.rtt-sample', status, 'rttVarSample', pdu.rttVarSample, rttSample);
  }

  private measure(loads: WaitingLoads, received: number): { meanVariation: number; rttSample: number | undefined } {
    let variationSum = 0;
    let rttSample: number | undefined;
    for (let index = 0; index < received; index++) {
      const time = loads.time(index);
      const echo = loads.echo(index);
      const delta = (time - loads.sent(index)) / MILLISECOND;
      if (delta < this.leastDelta) this.leastDelta = delta;
      variationSum += delta - this.leastDelta;
      if (echo > this.latestEcho) {
        this.latestEcho = echo;
        const rtt = (time - echo) / MILLISECOND - loads.rttRespDelay(index);
        this.leastRtt = Math.min(this.leastRtt, rtt);
        rttSample = rtt - this.leastRtt;
      }
    }
    return { meanVariation: variationSum / received, rttSample };
  }

  /** The way from the observer to the receiver and back may add to any delay. */
  private compare(id: DelayId, { frame }: SeenStatus, name: string, actual: number, expected: number): void {
    const beyond = (this.session.turnaround[this.receiver] ?? 0) / MILLISECOND;
    const wrong = actual < expected - this.tolerance || actual > expected + this.tolerance + beyond;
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
