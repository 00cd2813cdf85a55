// What a Load PDU says of the Status PDUs that its sender received (RFC 9946 §8.1).
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import { Streak } from '../../../core/streak.js';
import { formatDuration, type Micros, MILLISECOND, SECOND } from '../../../core/units.js';
import type { Role } from '../protocol.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import type { Party, Session } from './session.js';
import type { Train } from './train.js';
import type { StatusHistory } from './status-history.js';

const { must } = entriesOf('RFC 9946');

export const ECHO_REQUIREMENTS = {
  'udpstp.load.status-loss-count': must('8.1', 'both', 17).byJudge(
    'spduSeqErr counts the Status PDUs that were lost.',
    { then: 'spduSeqErr counts only lost Status PDUs' },
  ),
  'udpstp.load.status-loss-number': must('8.1', 'both', 17)
    .partOf('udpstp.load.status-loss-count')
    .timed()
    .byJudge(
      'While Status PDUs come in order, spduSeqErr is the number that were lost, either just now or since the start.',
      { then: 'spduSeqErr gives the number of lost Status PDUs' },
    ),
  'udpstp.load.echo-status-time': must('8.1', 'both', 18)
    .timed()
    .byJudge('A Load PDU repeats the spduTime of the Status PDU that was received last.', {
      then: 'the Load PDUs repeat the time of the last Status PDU and the delay since',
      also: ['udpstp.load.response-delay'],
    }),
  'udpstp.load.response-delay': must('8.1', 'both', 20)
    .timed()
    .byJudge('rttRespDelay is the number of milliseconds since the last Status PDU arrived.'),
  'udpstp.auth.reject-outside-window': must('5.3.1', 'both', 4)
    .timed()
    .byJudge('A PDU whose authUnixTime is more than 5 seconds off is not accepted (also §6.2).', {
      then: 'the subject ignores PDUs from outside the time window',
    }),
  'udpstp.status.ignore-invalid': must('5.3.2', 'both', 2).byJudge(
    'A Status PDU that fails verification is ignored (also §8.2).',
    { then: 'the subject ignores those Status PDUs' },
  ),
  'udpstp.checksum.discard-invalid': must('5.6', 'both', 3).byJudge(
    'A receiver that is set to verify checkSum discards a PDU in which it is wrong (also §6.2 and §8.1).',
    { then: 'the subject discards the PDUs with a wrong checkSum' },
  ),
};

const ECHO = 'udpstp.load.echo-status-time';

const IGNORED_BY: Record<NonNullable<SeenStatus['flaw']>, [RequirementId<'udpstp'>, string]> = {
  checksum: ['udpstp.checksum.discard-invalid', 'a wrong checkSum'],
  digest: ['udpstp.status.ignore-invalid', 'an invalid digest'],
  time: ['udpstp.auth.reject-outside-window', 'an authUnixTime outside the window'],
};

export class EchoChecks {
  private readonly party: Party;
  /** Echoes of no Status PDU seen so far. Later Status PDUs show whether the observer missed one. */
  private unexplained: { load: SeenLoad; wait: number }[] = [];
  /** Invalid Status PDUs that the sender has not echoed yet. */
  private readonly ignored = new Set<SeenStatus>();
  private lastEchoed: SeenStatus | undefined;
  private echoes = 0;
  /** The most and the fewest Status PDUs that the sender can have missed so far. */
  private readonly missed = { least: 0, most: 0 };
  private readonly longDelays = new Streak(5);
  private readonly wrongDelays = new Streak(5);
  private readonly staleEchoes = new Streak(3);

  constructor(
    private readonly session: Session,
    private readonly sender: Role,
    private readonly history: StatusHistory,
  ) {
    this.party = session[sender];
  }

  /** The first Load PDU with a new spduTime. */
  begin(load: SeenLoad, status: SeenStatus | undefined): void {
    const { party, history } = this;
    if (!status) {
      if (load.echo !== 0 && this.unexplained.length < 64) this.unexplained.push({ load, wait: 2 });
      else if (load.echo === 0 && this.lastEchoed) party.fail(ECHO, load.frame, 'spduTime is back to zero');
      return;
    }
    if (status.flaw) {
      const [id, flaw] = IGNORED_BY[status.flaw];
      this.ignored.delete(status);
      party.fail(id, load.frame, `it repeats the time of the Status PDU in frame ${status.frame}, which has ${flaw}`);
      return;
    }
    party.pass(ECHO);
    if (status === this.lastEchoed) return;
    if (!history.disordered) this.checkLossCount(load, status);
    if (status.pdu.spduSeqNo > (this.lastEchoed?.pdu.spduSeqNo ?? 0)) this.echoes++;
    this.lastEchoed = status;
  }

  /** A train is over. */
  end({ first, last, status }: Train): void {
    if (!status || status.flaw) return;
    // Counted since the last Status PDU or since the start: both readings stay below this.
    const mostLost = Math.max(0, ...this.history.recent.map(({ pdu }) => pdu.spduSeqNo)) - this.echoes;
    for (const { pdu, frame } of first === last ? [first] : [first, last]) {
      const fault = `spduSeqErr is ${pdu.spduSeqErr}, but at most ${mostLost} Status PDUs can have been lost`;
      this.party.check('udpstp.load.status-loss-count', frame, pdu.spduSeqErr > mostLost && fault);
    }
    this.checkResponseDelay(first, last, status);
  }

  observeStatus(status: SeenStatus, newestLoad: SeenLoad | undefined): void {
    const { party, history, session } = this;
    if (status.flaw && session.near(this.sender) && this.ignored.size < 16) this.ignored.add(status);
    if (newestLoad) this.checkFreshness(newestLoad);
    this.unexplained = this.unexplained.filter((entry) => {
      const { load } = entry;
      if (history.sentAt(load.echo) ?? history.hasGapAt(load.echo)) return false;
      if (--entry.wait > 0) return true;
      party.fail(ECHO, load.frame, `spduTime ${(load.echo / SECOND).toFixed(6)} is the time of no Status PDU`);
      return false;
    });
  }

  finish(newestLoad: SeenLoad | undefined): void {
    for (const { flaw, time } of this.ignored) {
      if (flaw && newestLoad && newestLoad.time - time > this.session.timerAllowance)
        this.party.pass(IGNORED_BY[flaw][0]);
    }
    if (this.echoes === 0 && this.history.recent.length > 0) {
      this.party.passOver(ECHO, 'no Load PDU repeats a Status PDU; they may all have been lost beyond the observer');
    }
  }

  /** Next to the sender: its newest Load PDU must not lag behind the Status PDUs that it has had for a while. */
  private checkFreshness(load: SeenLoad): void {
    const { session, history } = this;
    if (!session.near(this.sender) || history.disordered) return;
    const owed = history.recent.findLast(
      ({ flaw, doubtful, time, pdu }) =>
        !flaw && !doubtful && pdu.testAction === 0 && load.time - time > session.vantage.slack,
    );
    const active = (history.recent.at(-1)?.time ?? 0) - load.time < session.timerAllowance;
    if (owed && active && this.staleEchoes.reaches(owed.sent > load.echo && !history.sentAt(load.echo)?.flaw)) {
      this.party.fail(ECHO, load.frame, `it does not yet repeat the time of the Status PDU in frame ${owed.frame}`);
    }
  }

  /** Next to the sender, a Status PDU that the observer did not see was not received. */
  private checkLossCount(load: SeenLoad, status: SeenStatus): void {
    const { recent } = this.history;
    const previous = recent[recent.indexOf(status) - 1];
    const { party, missed, lastEchoed } = this;
    const { spduSeqErr } = load.pdu;
    const lost = status.pdu.spduSeqNo - (previous?.pdu.spduSeqNo ?? 0) - 1;
    missed.least += lost;
    missed.most += status.pdu.spduSeqNo - (lastEchoed?.pdu.spduSeqNo ?? 0) - 1;
    if (!this.session.near(this.sender) || !previous) return;
    if (lost > 0 && spduSeqErr === 0)
      party.fail('udpstp.load.status-loss-count', load.frame, `spduSeqErr is 0 after ${lost} Status PDUs were lost`);
    // Only if it has repeated the one before is that known to have arrived.
    if (previous !== lastEchoed) return;
    const right = spduSeqErr === lost || (spduSeqErr >= missed.least && spduSeqErr <= missed.most);
    const fault = `expected spduSeqErr ${lost}, or ${missed.least} since the start, saw ${spduSeqErr}`;
    if (!right || lost > 0) party.check('udpstp.load.status-loss-number', load.frame, !right && fault);
  }

  private checkResponseDelay(first: SeenLoad, last: SeenLoad, status: SeenStatus): void {
    const id = 'udpstp.load.response-delay';
    const longest: Micros = last.time - status.time + this.session.vantage.slack + 2 * MILLISECOND;
    const excess = first.pdu.rttRespDelay * MILLISECOND - (first.time - status.time);
    const persists = this.session.near(this.sender) && this.longDelays.reaches(excess > 2 * MILLISECOND);
    if (persists || last.pdu.rttRespDelay * MILLISECOND > longest) {
      const { pdu, time, frame } = persists ? first : last;
      const fault = `rttRespDelay is ${pdu.rttRespDelay} ms, but the Status PDU passed only ${formatDuration(time - status.time)} before`;
      this.party.fail(id, frame, fault);
      return;
    }
    const span = last.sent - first.sent;
    // A repeated Status PDU may restart the count. With rxStopped there is no round trip left to adjust.
    if (span < 10 * MILLISECOND || this.history.disordered || last.pdu.rxStopped) return;
    const growth = (last.pdu.rttRespDelay - first.pdu.rttRespDelay) * MILLISECOND;
    const wrong = Math.abs(growth - span) > 3 * MILLISECOND;
    if (this.wrongDelays.reaches(wrong)) {
      this.party.fail(
        id,
        last.frame,
        `rttRespDelay grew by ${formatDuration(growth)} while lpduTime grew by ${formatDuration(span)}`,
      );
    } else if (!wrong) this.party.pass(id);
  }
}
