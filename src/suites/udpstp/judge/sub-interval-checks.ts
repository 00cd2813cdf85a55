// The saved sub-interval statistics (RFC 9946 §8.2), judged against the trial intervals of the same receiver.
import { isDeepStrictEqual } from 'node:util';
import { entriesOf } from '../../../core/entries.js';
import { Streak } from '../../../core/streak.js';
import { formatDuration, type Micros, MILLISECOND } from '../../../core/units.js';
import type { SubIntervalStats } from '../pdus.js';
import { type Role, TESTING } from '../protocol.js';
import type { SeenStatus } from './seen.js';
import type { Party, Session } from './session.js';
import { impossibleBytes, inconsistentDelays } from './status-checks.js';

const { must } = entriesOf('RFC 9946');

export const SUB_INTERVAL_REQUIREMENTS = {
  'udpstp.status.sub-interval-numbers': must('8.2', 'both', 18).byJudge(
    'subIntSeqNo counts the completed sub-intervals from 1, and sisSav changes only with it.',
    {
      then: 'each sub-interval is reported and agrees with its trial intervals',
      also: ['udpstp.status.sub-interval-time', 'udpstp.status.sub-interval-counts', 'udpstp.status.accumulated-time'],
    },
  ),
  'udpstp.status.sub-interval-time': must('8.2', 'both', 19)
    .timed()
    .byJudge('A sub-interval is reported every subIntPeriod, with its length in deltaTime.'),
  'udpstp.status.sub-interval-counts': must('8.2', 'both', 20).byJudge(
    'The counts in sisSav are filled in, and agree with the trial intervals that they span.',
  ),
  'udpstp.status.sub-interval-delays': must('8.2', 'both', 20).byJudge(
    'The one-way and round-trip delay statistics in sisSav are those of the trial intervals that it spans.',
  ),
  'udpstp.status.accumulated-time': must('8.2', 'both', 21).byJudge(
    'accumTime is the sum of every deltaTime so far, in milliseconds.',
  ),
};

const TRIALS_KEPT = 4096;
const NUMBERS = 'udpstp.status.sub-interval-numbers';
const TIME = 'udpstp.status.sub-interval-time';
const COUNTS = 'udpstp.status.sub-interval-counts';

const SUMMED = [
  ['rxDatagrams', 'tiRxDatagrams'],
  ['rxBytes', 'tiRxBytes'],
  ['seqErrLoss', 'seqErrLoss'],
  ['seqErrOoo', 'seqErrOoo'],
  ['seqErrDup', 'seqErrDup'],
] as const;

export class SubIntervalChecks {
  /** By subIntSeqNo. */
  readonly saved = new Map<number, SubIntervalStats>();
  private readonly party: Party;
  private previous: SeenStatus | undefined;
  /** The latest trial intervals, without a gap. */
  private trials: SeenStatus[] = [];
  /** When the current number first showed, by the receiver's clock. */
  private currentSince: Micros | undefined;
  private totalTime: Micros | undefined = 0;
  /** The sub-intervals that have been reported in a row, from the end of the first. */
  private run: { since: Micros; claimed: Micros } | undefined;
  private longestTrial: Micros = 0;
  private readonly wrongLengths = new Streak(2);

  constructor(
    private readonly session: Session,
    receiver: Role,
  ) {
    this.party = session[receiver];
  }

  /** Takes the Status PDUs in order. */
  observe(status: SeenStatus, skipped: number): void {
    const { party, previous } = this;
    const { pdu, frame } = status;
    this.previous = status;
    this.longestTrial = Math.max(this.longestTrial, status.sent - (previous ?? status).sent);
    if (skipped > 0) this.trials = [];
    if (this.trials.push(status) > TRIALS_KEPT) this.trials.splice(0, TRIALS_KEPT / 2);
    const step = pdu.subIntSeqNo - (previous?.pdu.subIntSeqNo ?? 0);
    const period = (this.session.parameters?.subIntPeriod ?? Infinity) * MILLISECOND;
    if (step === 0) {
      if (previous && pdu.subIntSeqNo > 0 && !isDeepStrictEqual(pdu.sisSav, previous.pdu.sisSav)) {
        party.fail(NUMBERS, frame, `sisSav differs from that in frame ${previous.frame}, under the same subIntSeqNo`);
      }
      const overdue = status.sent - (this.currentSince ??= status.sent);
      if (overdue > period * 2 + this.session.timerAllowance && pdu.testAction === TESTING && skipped === 0) {
        party.fail(TIME, frame, `no sub-interval has been completed for ${formatDuration(overdue)}`);
        this.currentSince = status.sent;
      }
      return;
    }
    this.currentSince = status.sent;
    const adjacent = skipped === 0 && previous !== undefined && status.sent - previous.sent < period;
    if (step < 0 || (step > 1 && adjacent)) {
      party.fail(NUMBERS, frame, `subIntSeqNo goes from ${pdu.subIntSeqNo - step} to ${pdu.subIntSeqNo}`);
      this.totalTime = this.run = undefined;
      return;
    }
    if (step === 1) party.pass(NUMBERS);
    else this.totalTime = undefined;
    if (pdu.testAction !== TESTING && pdu.sisSav.deltaTime < period / 2) return;
    if (this.saved.size < 0x10000) this.saved.set(pdu.subIntSeqNo, pdu.sisSav);
    this.checkTimes(status, period);
    if (step === 1 && adjacent) this.checkElapsed(status);
    else this.run = undefined;
    this.checkCounts(status, adjacent);
  }

  private checkTimes({ pdu, frame }: SeenStatus, period: Micros): void {
    const { party, session } = this;
    const { deltaTime, accumTime } = pdu.sisSav;
    if (period !== Infinity) {
      const off = Math.abs(deltaTime - period) > period / 10 + session.timerAllowance;
      if (this.wrongLengths.reaches(off)) {
        party.fail(TIME, frame, `deltaTime is ${deltaTime} µs, but subIntPeriod is ${formatDuration(period)}`);
      } else if (!off) party.pass(TIME);
    }
    if (this.totalTime === undefined) return;
    this.totalTime += deltaTime;
    // Each term may have been rounded on its own.
    const expected = Math.round(this.totalTime / MILLISECOND);
    const wrong = Math.abs(accumTime - expected) > pdu.subIntSeqNo + 1;
    party.check(
      'udpstp.status.accumulated-time',
      frame,
      wrong && `expected accumTime ${expected} ms, saw ${accumTime}`,
    );
    if (wrong) this.totalTime = undefined;
  }

  /** A sub-interval is reported up to a trial interval or two after its end, but those delays do not add up. */
  private checkElapsed({ pdu, frame, sent }: SeenStatus): void {
    const { run } = this;
    this.run = run ? { since: run.since, claimed: run.claimed + pdu.sisSav.deltaTime } : { since: sent, claimed: 0 };
    const { since, claimed } = this.run;
    const allowance = 2 * this.longestTrial + (sent - since) / 200;
    if (Math.abs(sent - since - claimed) <= allowance) return;
    const fault = `the values of deltaTime add up to ${formatDuration(claimed)}, while spduTime has moved by ${formatDuration(sent - since)}`;
    this.party.fail(TIME, frame, fault);
    this.run = undefined;
  }

  private checkCounts({ pdu, frame, sent }: SeenStatus, adjacent: boolean): void {
    const { party, trials } = this;
    const { sisSav } = pdu;
    party.check('udpstp.status.delay-consistent', frame, inconsistentDelays(sisSav, sisSav.rxDatagrams));
    const impossible = impossibleBytes('rxBytes', sisSav.rxBytes, sisSav.rxDatagrams);
    if (impossible) party.fail(COUNTS, frame, impossible);
    if (impossible || !adjacent) return;

    // The sub-interval ended at some time in the last two trial intervals. Some trial intervals lie inside it
    // wherever that was, and it lies inside some others.
    const earliestEnd = (trials.at(-3)?.sent ?? -Infinity) - MILLISECOND;
    const inside = trials.filter(
      (trial) => trial.sent <= earliestEnd && startOf(trial) >= sent - sisSav.deltaTime + MILLISECOND,
    );
    const around = trials.filter((trial) => trial.sent > earliestEnd - sisSav.deltaTime);
    const [oldest] = trials;
    if (!oldest || (oldest.pdu.spduSeqNo > 1 && startOf(oldest) > earliestEnd - sisSav.deltaTime)) return;
    const sum = (list: SeenStatus[], field: (typeof SUMMED)[number][1]): number =>
      list.reduce((total, trial) => total + trial.pdu[field], 0);
    const faults = SUMMED.map(([field, trialField]) => {
      // A late packet may take back a loss in the sub-interval, though its trial interval was already reported.
      const late = field === 'seqErrLoss' ? sum(around, 'seqErrOoo') : 0;
      const [least, most] = [Math.max(0, sum(inside, trialField) - late), sum(around, trialField) + late];
      return (
        (sisSav[field] < least || sisSav[field] > most) &&
        `${field} is ${sisSav[field]}, but the trial intervals allow ${least} to ${most}`
      );
    });
    party.check(COUNTS, frame, faults.find(Boolean));
    const highest = Math.max(...around.map(({ pdu: trial }) => (trial.delayVarCnt > 0 ? trial.delayVarMax : 0)));
    if (sisSav.delayVarCnt > 0 && sisSav.delayVarMax > highest + 1) {
      const fault = `delayVarMax of sisSav is ${sisSav.delayVarMax} ms, but no trial interval had more than ${highest} ms`;
      party.fail('udpstp.status.sub-interval-delays', frame, fault);
    } else if (sisSav.delayVarCnt > 0) party.pass('udpstp.status.sub-interval-delays');
  }
}

function startOf({ sent, pdu }: SeenStatus): Micros {
  return sent - pdu.tiDeltaTime;
}
