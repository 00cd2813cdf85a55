// What one endpoint does when its peer falls silent (RFC 9946 §5.1, §6.1, §8.1).
import { entriesOf } from '../../../core/entries.js';
import { Streak } from '../../../core/streak.js';
import { formatDuration, type Micros, MILLISECOND } from '../../../core/units.js';
import { PDU_TIMEOUT, type Role, TERMINATION_TIMEOUT } from '../protocol.js';
import type { SeenData } from './seen.js';
import type { Party, Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const WATCHDOG_REQUIREMENTS = {
  'udpstp.data.rx-stopped': must('8.1', 'both', 14)
    .timed()
    .byJudge('Once traffic from the peer has stopped, every PDU asserts rxStopped until that traffic is back.', {
      then: 'the subject asserts rxStopped for as long as the silence lasts',
    }),
  'udpstp.watchdog.load-timeout': must('5.1', 'both', 12)
    .timed()
    .byJudge('A receiver that gets no valid Load PDU for 1 second sends no more Status PDUs (also §9).', {
      then: 'the subject sends no Status PDU after 1 second of silence',
    }),
  'udpstp.watchdog.status-timeout': must('5.1', 'both', 13)
    .timed()
    .byJudge('A sender that gets no valid Status PDU for 1 second sends no more Load PDUs (also §5.3.2 and §9).', {
      then: 'the subject sends no Load PDU after 1 second of silence',
    }),
};

const RX_STOPPED = 'udpstp.data.rx-stopped';

/** No reasonable fraction of the watchdog timeout is shorter. */
const SHORTEST_SILENCE: Micros = 100 * MILLISECOND;

export class WatchdogChecks {
  private readonly party: Party;
  private readonly near: boolean;
  /** When a PDU that the endpoint may have taken as valid last passed the observer. */
  private lastFed: Micros | undefined;
  /** The longest that it has been left without one. Once the timeout has expired, later PDUs do not undo that. */
  private longestFast: Micros = 0;
  /** The longest silence after which it still sent, and the first PDU that it should not have. */
  private worst: Micros = 0;
  private firstLate: number | undefined;
  private firstTooLate: number | undefined;
  private lastSent: Micros | undefined;
  private readonly falseAlarms = new Streak(3);
  private assertedAt: Micros | undefined;
  private assertedWhileHearing: Micros | undefined;

  constructor(
    private readonly session: Session,
    role: Role,
    private readonly id: 'udpstp.watchdog.load-timeout' | 'udpstp.watchdog.status-timeout',
  ) {
    this.party = session[role];
    this.near = session.near(role);
  }

  /** Whether the endpoint has been left without traffic for long enough to have given up. */
  get starved(): boolean {
    return Math.max(this.longestFast, this.worst) > PDU_TIMEOUT / 4;
  }

  /** Its timeout has run out, which ends the test. */
  get expired(): boolean {
    return this.worst > PDU_TIMEOUT;
  }

  feed(time: Micros): void {
    if (this.lastFed !== undefined && time - this.lastFed > this.longestFast) this.longestFast = time - this.lastFed;
    this.lastFed = time;
  }

  /** @param admitted is how long the endpoint has heard nothing, going by its own PDUs. */
  observe({ time, frame, pdu }: SeenData, admitted: Micros): void {
    const unfed = time - (this.lastFed ??= time);
    // Away from the endpoint, a PDU that passed the observer may not have arrived, and the capture may have missed
    // one that did. The endpoint's own word counts if the capture or rxStopped bears it out.
    const silence = this.near ? unfed : pdu.rxStopped ? admitted : Math.min(admitted, unfed);
    const survived = this.near ? Math.max(silence, this.longestFast) : silence;
    this.lastSent = time;
    if (survived > this.worst) this.worst = survived;
    if (survived > PDU_TIMEOUT) {
      const { timerAllowance } = this.session;
      if (survived > PDU_TIMEOUT + timerAllowance) this.firstLate ??= frame;
      if (survived > TERMINATION_TIMEOUT + timerAllowance) this.firstTooLate ??= frame;
    }
    if (pdu.rxStopped || this.assertedAt !== undefined || silence > PDU_TIMEOUT) {
      this.checkRxStopped(time, frame, pdu.rxStopped !== 0, silence, admitted);
    }
  }

  /** @param stopping is true if the endpoint has sent or been sent a stop signal, which ends its traffic too. */
  finish(end: Micros, stopping: boolean): void {
    const { party, id, lastFed, lastSent } = this;
    const fault = `it was still sending after ${formatDuration(this.worst)} without a valid PDU from its peer`;
    if (this.firstTooLate !== undefined) party.fail(id, this.firstTooLate, fault);
    // §5.1 stops traffic after one second. §6.1 only warns then, and terminates after three.
    else if (this.firstLate !== undefined) party.warn(id, this.firstLate, fault);
    else if (stopping || lastFed === undefined || lastSent === undefined) return;
    else if (Math.max(end - lastFed, this.longestFast) > PDU_TIMEOUT * 1.5 && end - lastSent > PDU_TIMEOUT / 2) {
      if (this.near) party.pass(id);
      else party.passOver(id, 'traffic ends in the capture, but the path may have failed before the capture point');
    }
  }

  private checkRxStopped(time: Micros, frame: number, asserted: boolean, silence: Micros, admitted: Micros): void {
    const { party, session, assertedAt } = this;
    if (!asserted) {
      const fedSince =
        (this.lastFed ?? 0) + session.vantage.slack >= (assertedAt ?? 0) || admitted < session.timerAllowance;
      if (silence > PDU_TIMEOUT + session.timerAllowance) {
        party.fail(RX_STOPPED, frame, `rxStopped is 0 after ${formatDuration(silence)} without traffic from the peer`);
      } else if (!fedSince) party.fail(RX_STOPPED, frame, 'rxStopped is cleared, though no traffic has come');
      this.assertedAt = this.assertedWhileHearing = undefined;
      return;
    }
    const groundless = this.near && Math.max(silence, admitted, this.longestFast) < SHORTEST_SILENCE;
    if (assertedAt === undefined && this.falseAlarms.reaches(groundless))
      party.fail(
        RX_STOPPED,
        frame,
        'rxStopped is set again and again, though the traffic from the peer has not paused',
      );
    this.assertedAt = time;
    if (admitted > session.timerAllowance) {
      this.assertedWhileHearing = undefined;
      party.pass(RX_STOPPED);
    } else if (time - (this.assertedWhileHearing ??= time) > 500 * MILLISECOND + session.timerAllowance) {
      this.assertedWhileHearing = undefined;
      party.fail(RX_STOPPED, frame, 'rxStopped stays set while the endpoint reports traffic from its peer');
    }
  }
}
