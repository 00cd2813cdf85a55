import { entriesOf } from '../../../core/entries.js';
import type { Tally } from '../../../core/scoreboard.js';
import { formatDuration, type Micros, SECOND } from '../../../core/units.js';
import type { Role } from '../protocol.js';
import type { SeenData } from './seen.js';
import type { Party, Session } from './session.js';

const { must } = entriesOf('RFC 9946');

export const SEND_TIME_REQUIREMENTS = {
  'udpstp.data.send-time': must('8.1', 'both', 19)
    .timed()
    .byJudge('lpduTime and spduTime give the time of sending, in seconds and nanoseconds (also §8.2).'),
};

/** The most by which the delay of a path is taken to change. */
const PATH_VARIATION: Micros = 5 * SECOND;

/** lpduTime and spduTime (§8.1, §8.2). A sender's clock may be set to anything, but it has to run. */
export class SendTimeChecks {
  private readonly party: Party;
  private readonly tally: Tally;
  private readonly allowance: Micros;
  /** The sender's clock minus the observer's, at the last PDU that was in order. */
  private offset: Micros | undefined;
  private renewAt: Micros = 0;

  constructor(
    session: Session,
    role: Role,
    private readonly field: string,
  ) {
    this.party = session[role];
    this.tally = session[role].tally('udpstp.data.send-time');
    this.allowance = session.near(role) ? SECOND / 4 + session.vantage.slack : PATH_VARIATION;
  }

  /** Returns whether the time can be relied on. */
  observe({ frame, time, sent }: SeenData, nanoseconds: number): boolean {
    const { party } = this;
    if (nanoseconds >= 1e9) {
      party.fail('udpstp.data.send-time', frame, `${this.field}_nsec is ${nanoseconds}, a second or more`);
      return false;
    }
    const error = sent - time - (this.offset ?? sent - time);
    const jumped = Math.abs(error) > this.allowance;
    if (jumped)
      party.fail(
        'udpstp.data.send-time',
        frame,
        `${this.field} is off by ${formatDuration(error)} from its earlier values`,
      );
    else this.tally.held++;
    // Renewed now and then, so that drift does not add up in a long test.
    if (jumped || time >= this.renewAt) {
      this.offset = sent - time;
      this.renewAt = time + 60 * SECOND;
    }
    return !jumped;
  }
}
