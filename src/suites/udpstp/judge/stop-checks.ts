// The end of a test (RFC 9946 §9).
import { entriesOf } from '../../../core/entries.js';
import { precedes } from '../../../core/judge.js';
import { formatDuration, type Micros, MILLISECOND, SECOND } from '../../../core/units.js';
import { otherRole, type Role, STOP2, TERMINATION_TIMEOUT, TESTING } from '../protocol.js';
import type { SeenData } from './seen.js';
import { NOT_AT_ENDPOINT, type Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const STOP_REQUIREMENTS = {
  'udpstp.stop.server-signals': must('9', 'server', 1)
    .timed()
    .byJudge('When testIntTime is over, and not before, the server marks its PDUs with STOP2.', {
      then: 'the server signals STOP2 when the time is up',
      also: ['udpstp.stop.stop1-is-local'],
    }),
  'udpstp.stop.stop1-is-local': must('9', 'both', 2).byJudge('STOP1 is a state of the server, and is never sent.'),
  'udpstp.stop.stays-signalled': must('9', 'both', 3).byJudge(
    'After its first STOP2, an endpoint marks every PDU with STOP2.',
    { then: 'every later PDU carries STOP2' },
  ),
  'udpstp.stop.client-confirms': must('9', 'client', 6)
    .timed()
    .byJudge('A client that receives STOP2 marks its next PDU with STOP2.', {
      then: 'the client confirms with STOP2 and falls silent',
      also: ['udpstp.stop.stop1-is-local', 'udpstp.stop.client-ends'],
    }),
  'udpstp.stop.client-ends': must('9', 'client', 7)
    .timed()
    .byJudge('Having confirmed the stop, the client ends the connection at once.'),
  'udpstp.stop.server-ends': must('9', 'server', 8)
    .timed()
    .byJudge('On the confirmation, the server ends the connection at once.', {
      then: 'the server falls silent on the confirmation',
    }),
  'udpstp.stop.duration-prevails': must('9', 'both', 10)
    .timed()
    .byJudge(
      'If STOP2 does not get through, each endpoint ends the connection by its own test duration timer (also §11).',
      { then: 'the subject ends the test by its own timer' },
    ),
};

/** The server may signal this long after testIntTime, so that the last sub-interval can be reported. */
const SIGNAL_GRACE: Micros = 1 * SECOND;
/** What "at once" is taken to mean. */
const AT_ONCE: Micros = 500 * MILLISECOND;

/** What one endpoint has sent. */
interface Trace {
  first?: SeenData;
  last?: SeenData;
  lastTesting?: SeenData;
  firstStop?: SeenData;
  /** The first stop signal that the peer had to take as valid. */
  firstValidStop?: SeenData;
}

export class StopChecks {
  private readonly traces: Record<Role, Trace> = { client: {}, server: {} };

  constructor(private readonly session: Session) {}

  get stopping(): boolean {
    return this.traces.client.firstStop !== undefined || this.traces.server.firstStop !== undefined;
  }

  /** Takes the PDUs of each role in the order in which they were sent. */
  observe(role: Role, seen: SeenData, valid: boolean): void {
    const trace = role === 'client' ? this.traces.client : this.traces.server;
    trace.first ??= seen;
    trace.last = seen;
    if (seen.pdu.testAction === STOP2) {
      trace.firstStop ??= seen;
      if (valid) trace.firstValidStop ??= seen;
    } else if (seen.pdu.testAction === TESTING) {
      trace.lastTesting = seen;
      if (trace.firstStop) {
        const fault = `testAction is 0 again after STOP2 in frame ${trace.firstStop.frame}`;
        this.session[role].fail('udpstp.stop.stays-signalled', seen.frame, fault);
      }
    }
  }

  /** @param starved says whether each endpoint's watchdog had cause to end the test. */
  finish(end: Micros, starved: Record<Role, boolean>): void {
    for (const role of ['client', 'server'] as const) {
      const { firstStop, last } = this.traces[role];
      if (firstStop) this.session[role].pass('udpstp.stop.stop1-is-local');
      if (firstStop && last !== firstStop && last?.pdu.testAction === STOP2)
        this.session[role].pass('udpstp.stop.stays-signalled');
      this.checkDeadline(role, end);
    }
    this.checkSignal(starved.server);
    this.checkConfirmation(end, starved.client);
    const confirmation = this.traces.client.firstValidStop;
    if (!confirmation) return;
    this.checkEnd('client', confirmation, end);
    this.checkEnd('server', confirmation, end);
  }

  /** How far into the test a PDU was sent. Away from the sender its own clock is used, which queues do not affect. */
  private elapsed(role: Role, seen: SeenData): Micros {
    const { activatedAt = seen.time } = this.session;
    return this.session.near(role) ? seen.time - activatedAt : seen.sent - (this.traces[role].first ?? seen).sent;
  }

  private checkSignal(starved: boolean): void {
    const id = 'udpstp.stop.server-signals';
    const { session } = this;
    const { firstStop, lastTesting, last } = this.traces.server;
    if (!session.parameters) {
      if (firstStop)
        session.server.passOver(id, 'the capture starts after the activation, so testIntTime is not known');
      return;
    }
    const duration = session.parameters.testIntTime * SECOND;
    const unmarked = firstStop && lastTesting && precedes(firstStop, lastTesting) ? undefined : lastTesting;
    if (unmarked && this.elapsed('server', unmarked) > duration + SIGNAL_GRACE + session.timerAllowance) {
      const fault = `testAction is still 0 after ${formatDuration(this.elapsed('server', unmarked))} of a ${formatDuration(duration)} test`;
      session.server.fail(id, unmarked.frame, fault);
    } else if (firstStop) {
      const time = firstStop.time - (session.activatedAt ?? 0);
      const fault = `STOP2 comes after ${formatDuration(time)} of a ${formatDuration(duration)} test`;
      if (time >= duration - session.timerAllowance) session.server.pass(id);
      else if (starved || precedes(this.traces.client.firstStop ?? firstStop, firstStop)) return;
      else if (session.near('server')) session.server.fail(id, firstStop.frame, fault);
      else session.server.doubt(id, `${fault}, but its operator may have ended it`);
    } else if (
      last?.pdu.testAction === TESTING &&
      !starved &&
      this.elapsed('server', last) > duration - session.timerAllowance
    ) {
      const clientWentOn = (this.traces.client.last?.time ?? 0) - last.time > AT_ONCE / 2;
      if (session.near('server') && clientWentOn)
        session.server.fail(id, last.frame, 'the server fell silent without STOP2');
    }
  }

  private checkConfirmation(end: Micros, starved: boolean): void {
    const id = 'udpstp.stop.client-confirms';
    const { session } = this;
    const signal = this.traces.server.firstValidStop;
    const { firstStop, lastTesting, last } = this.traces.client;
    if (!signal || !last || (firstStop && precedes(firstStop, signal))) return;
    if (!session.near('client')) {
      if (firstStop) session.client.pass(id);
      else session.client.passOver(id, NOT_AT_ENDPOINT);
    } else if (lastTesting && lastTesting.time - signal.time > session.vantage.slack) {
      session.client.fail(id, lastTesting.frame, `testAction is still 0 after the STOP2 in frame ${signal.frame}`);
    } else if (firstStop) session.client.pass(id);
    else if (!starved && end - signal.time > AT_ONCE && signal.time - last.time < session.timerAllowance) {
      session.client.fail(id, signal.frame, 'the client fell silent without confirming this STOP2');
    }
  }

  private checkEnd(role: Role, confirmation: SeenData, end: Micros): void {
    const id = `udpstp.stop.${role}-ends` as const;
    const { session } = this;
    const { last, firstStop } = this.traces[role];
    if (!last || !firstStop) return;
    const limit = AT_ONCE + session.vantage.slack;
    const after =
      role === 'client' && !session.near(role) ? last.sent - confirmation.sent : last.time - confirmation.time;
    const fault = `it is still sending ${formatDuration(after)} after the confirmation in frame ${confirmation.frame}`;
    if (after > limit && (role === 'client' || session.near(role))) session[role].fail(id, last.frame, fault);
    else if (after > limit) session[role].doubt(id, `${fault}, which may have been lost beyond the capture point`);
    else if (!session.near(role)) session[role].passOver(id, NOT_AT_ENDPOINT);
    else if (end - confirmation.time > limit + session.timerAllowance) session[role].pass(id);
  }

  private checkDeadline(role: Role, end: Micros): void {
    const id = 'udpstp.stop.duration-prevails';
    const { session } = this;
    const { last, firstStop } = this.traces[role];
    const told = this.traces[otherRole(role)].firstValidStop;
    // A client that has confirmed, and an endpoint that is known to have been told, come under other requirements.
    const confirmed = role === 'client' && told !== undefined && firstStop !== undefined;
    if (!last || !session.parameters || confirmed || (told && session.near(role))) return;
    const over = this.elapsed(role, last) - session.parameters.testIntTime * SECOND - session.timerAllowance;
    const fault = `it is still sending ${formatDuration(over + session.timerAllowance)} after the end of testIntTime`;
    if (over > SIGNAL_GRACE + TERMINATION_TIMEOUT) session[role].fail(id, last.frame, fault);
    // §9 ends the connection with the duration timer, but also gives an unfinished stop to the watchdog of §6.1.
    else if (over > SIGNAL_GRACE + SECOND) session[role].warn(id, last.frame, fault);
    else if (session.near(role) && over > -AT_ONCE && end - last.time > AT_ONCE) session[role].pass(id);
  }
}
