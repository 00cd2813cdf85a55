// What each Status PDU shows on its own, or next to the one before it (RFC 9946 §5.3.2, §8.2).
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import { formatDuration, type Micros, MILLISECOND, SECOND } from '../../../core/units.js';
import { Streak } from '../../../core/streak.js';
import { checksumState, digestOffset } from '../integrity.js';
import { LOAD_HEADER_SIZE, type StatusPdu, type SubIntervalStats } from '../pdus.js';
import { NO_DELAY, type Role, TESTING } from '../protocol.js';
import { checkChecksum, nonZeroReserved } from './pdu-checks.js';
import type { SeenStatus } from './seen.js';
import type { Party, Session } from './session.js';

const { must, should } = entriesOf('RFC 9946');

export const STATUS_REQUIREMENTS = {
  'udpstp.status.interval': must('8.2', 'both', 1)
    .timed()
    .byJudge('The receiver sends a Status PDU every trialInt.', {
      then: 'a Status PDU ends each trial interval',
      also: ['udpstp.status.trial-time'],
    }),
  'udpstp.status.not-before-load': must('8.2', 'both', 2).byJudge(
    'No Status PDU is sent before the first Load PDU has arrived.',
    { then: 'no Status PDU comes before the first Load PDU' },
  ),
  'udpstp.status.sequence-numbers': must('8.2', 'both', 4).byJudge(
    'spduSeqNo counts the Status PDUs from 1 (also §5.1).',
  ),
  'udpstp.status.trial-time': must('8.2', 'both', 5)
    .timed()
    .byJudge('tiDeltaTime is the length of the trial interval in microseconds.'),
  'udpstp.status.delay-consistent': must('8.2', 'both', 11).byJudge(
    'The minimum, maximum, sum and count of delay variation fit each other and the number of Load PDUs.',
  ),
  'udpstp.status.minimum-updated': must('8.2', 'both', 17).byJudge(
    'delayMinUpd is set when clockDeltaMin or rttMinimum has changed.',
  ),
  'udpstp.status.mode-field': should('8.2', 'both', 22).byJudge(
    'A Status PDU carries the authMode of its connection.',
    {
      then: 'the Status PDUs name the authentication mode',
    },
  ),
  'udpstp.status.auth-fields-zero': must('5.3.2', 'both', 3).byJudge(
    'In authentication mode 1 a Status PDU carries zeros in keyId, authUnixTime and authDigest.',
    { then: 'the authentication fields of the Status PDUs are zero' },
  ),
};

const LARGEST_PAYLOAD = 65_527;

/** Why `bytes` cannot be the size of `datagrams` Load PDUs. */
export function impossibleBytes(field: string, bytes: number, datagrams: number): string | false {
  const possible = bytes >= datagrams * LOAD_HEADER_SIZE && bytes <= datagrams * LARGEST_PAYLOAD;
  return !possible && `${field} is ${bytes} for ${datagrams} datagrams`;
}

/** Why the delay statistics of an interval do not fit together. */
export function inconsistentDelays(stats: StatusPdu | SubIntervalStats, datagrams: number): string | false {
  const { delayVarMin: min, delayVarMax: max, delayVarSum: sum, delayVarCnt: count } = stats;
  if (count > datagrams) return `delayVarCnt is ${count} for ${datagrams} datagrams`;
  if (count === 0) return sum !== 0 && `delayVarSum is ${sum} with delayVarCnt 0`;
  // A sum taken before rounding may be up to a millisecond per sample off. It may also have overflowed.
  const fits = min <= max && (max * count > NO_DELAY || (sum >= (min - 1) * count && sum <= (max + 1) * count));
  return !fits && `delayVarSum ${sum} does not fit ${count} values from ${min} to ${max} ms`;
}

/** What is not zero among the authentication fields. */
function strayAuthentication(data: Buffer, { authUnixTime, keyId }: StatusPdu): string | false {
  const start = digestOffset(data);
  const digest = data.subarray(start, start + 32).findIndex((octet) => octet !== 0);
  if (authUnixTime !== 0) return `authUnixTime is ${authUnixTime}`;
  if (digest >= 0) return `authDigest holds a non-zero octet at offset ${start + digest}`;
  return keyId !== 0 && `keyId is ${keyId}`;
}

export class StatusChecks {
  private readonly party: Party;
  /** The Status PDU with the highest sequence number so far. */
  private newest: SeenStatus | undefined;
  private readonly wrongIntervals = new Streak(10);
  private readonly wrongTrialTimes = new Streak(5);

  constructor(
    private readonly session: Session,
    private readonly receiver: Role,
  ) {
    this.party = session[receiver];
  }

  /**
   * The fields that have to be zero, and the checkSum. Returns whether that is wrong.
   *
   * reservedAuth1 and checkSum follow the authentication fields. Stray octets that run on into them are one fault.
   */
  checkTail(packet: Observed, pdu: StatusPdu, authenticated: boolean): boolean {
    const { party } = this;
    const { data, frame } = packet;
    const stray = !authenticated && strayAuthentication(data, pdu);
    const checksumWrong = checksumState(data) === 'wrong';
    const spilt = stray
      ? [...(pdu.reservedAuth1 === 0 ? [] : ['reservedAuth1']), ...(checksumWrong ? ['checkSum'] : [])]
      : [];
    const fault = spilt.length > 0 ? `${stray || ''}, and the stray octets run on into ${spilt.join(' and ')}` : stray;
    if (!authenticated) party.check('udpstp.status.auth-fields-zero', frame, fault);
    const mode = this.session.parameters?.authMode ?? pdu.authMode;
    const modeFault = `expected authMode ${mode}, saw ${pdu.authMode}`;
    party.check('udpstp.status.mode-field', frame, pdu.authMode !== mode && modeFault);

    const elsewhere = 'stray octets in this field are reported under udpstp.status.auth-fields-zero';
    const reserved = nonZeroReserved('status', pdu).filter((name) => !spilt.includes(name));
    if (reserved.length === 0 && spilt.includes('reservedAuth1')) party.doubt('udpstp.pdu.reserved-zero', elsewhere);
    else party.check('udpstp.pdu.reserved-zero', frame, reserved.length > 0 && `not zero: ${reserved.join(', ')}`);
    if (spilt.includes('checkSum')) party.doubt('udpstp.checksum.correct', elsewhere);
    else checkChecksum(party, packet, data.length);
    return checksumWrong;
  }

  /**
   * Returns how many sequence numbers the PDU skips, or -1 if it is not the newest.
   *
   * @param firstLoad is when the first Load PDU passed the observer.
   */
  observe(status: SeenStatus, firstLoad: Micros | undefined): number {
    const { party, newest, session } = this;
    const { pdu, frame } = status;
    const id = 'udpstp.status.sequence-numbers';
    const step = pdu.spduSeqNo - (newest?.pdu.spduSeqNo ?? 0);
    // No trial interval is shorter than a millisecond.
    const leap = newest && step > 1 + Math.abs(status.sent - newest.sent) / MILLISECOND;
    if (pdu.spduSeqNo === 0) party.fail(id, frame, 'spduSeqNo is 0');
    else if (newest && step <= 0 && status.sent > newest.sent) {
      party.fail(id, frame, `spduSeqNo ${pdu.spduSeqNo} was sent after ${newest.pdu.spduSeqNo}`);
    } else if (leap || (step !== 1 && session.exact(this.receiver)) || this.leavesNoTime(status, step, firstLoad)) {
      party.fail(id, frame, `expected spduSeqNo ${pdu.spduSeqNo - step + 1}, saw ${pdu.spduSeqNo}`);
    } else if (step === 1) party.pass(id);
    if (step <= 0 || leap) return -1;
    this.newest = status;

    if (pdu.spduSeqNo === 1 || !newest) this.checkFirst(status, firstLoad !== undefined);
    if (pdu.spduSeqNo === 1 && firstLoad !== undefined) this.checkFirstInterval(status, firstLoad);
    const bytesFault = impossibleBytes('tiRxBytes', pdu.tiRxBytes, pdu.tiRxDatagrams);
    if (bytesFault && pdu.tiRxDatagrams * LARGEST_PAYLOAD < NO_DELAY)
      party.fail('udpstp.status.byte-count', frame, bytesFault);
    party.check('udpstp.status.delay-consistent', frame, inconsistentDelays(pdu, pdu.tiRxDatagrams));
    if (pdu.rttMinimum >= 2 ** 31 && pdu.rttMinimum !== NO_DELAY) {
      party.fail('udpstp.status.rtt-minimum', frame, `rttMinimum is ${pdu.rttMinimum | 0} ms`);
    }
    if (newest) this.checkMinima(status, newest.pdu, step === 1);
    if (newest && step === 1 && pdu.testAction === TESTING) this.checkTiming(status, newest);
    return step - 1;
  }

  /** Whether the numbers that it skips cannot be those of lost Status PDUs, since there was no time to send them. */
  private leavesNoTime({ pdu, sent, time }: SeenStatus, step: number, firstLoad: Micros | undefined): boolean {
    const { newest, session } = this;
    const trialInt = (session.parameters?.trialInt ?? 0) * MILLISECOND;
    if (step <= 1) return false;
    if (newest) return sent - newest.sent - pdu.tiDeltaTime < MILLISECOND && sent - newest.sent < trialInt * 1.25;
    // The first may go out at once, and the timer of the second may run from before that.
    return session.near(this.receiver) && firstLoad !== undefined && time - firstLoad < (step - 2) * trialInt;
  }

  private checkFirst({ pdu, frame }: SeenStatus, loadsSeen: boolean): void {
    const id = 'udpstp.status.not-before-load';
    if (!loadsSeen && this.session.near(this.receiver))
      this.party.fail(id, frame, 'no Load PDU has been delivered yet');
    else if (pdu.spduSeqNo === 1 && pdu.tiRxDatagrams > 0) this.party.pass(id);
  }

  /** The first trial interval may begin with the activation, or with the first Load PDU. */
  private checkFirstInterval({ pdu, frame, time }: SeenStatus, firstLoad: Micros): void {
    const { party, session } = this;
    const { activatedAt, parameters, timerAllowance } = session;
    if (activatedAt === undefined || !parameters || !session.near(this.receiver)) return;
    if (pdu.tiDeltaTime > time - activatedAt + SECOND)
      party.fail(
        'udpstp.status.trial-time',
        frame,
        `tiDeltaTime is ${pdu.tiDeltaTime} µs, but the test began only ${formatDuration(time - activatedAt)} ago`,
      );
    if (time - firstLoad > 2 * timerAllowance)
      party.fail(
        'udpstp.status.interval',
        frame,
        `with trialInt ${parameters.trialInt} ms, the first Status PDU comes ${formatDuration(time - firstLoad)} after the first Load PDU`,
      );
  }

  private checkMinima({ pdu, frame }: SeenStatus, previous: StatusPdu, adjacent: boolean): void {
    const { party } = this;
    if (pdu.clockDeltaMin > previous.clockDeltaMin && previous.delayVarCnt > 0) {
      party.fail(
        'udpstp.status.clock-delta',
        frame,
        `clockDeltaMin rose from ${previous.clockDeltaMin} to ${pdu.clockDeltaMin} ms`,
      );
    }
    if (pdu.rttMinimum > previous.rttMinimum && previous.rttVarSample !== NO_DELAY) {
      party.fail(
        'udpstp.status.rtt-minimum',
        frame,
        `rttMinimum rose from ${previous.rttMinimum} to ${pdu.rttMinimum} ms`,
      );
    }
    if (adjacent && (pdu.clockDeltaMin < previous.clockDeltaMin || pdu.rttMinimum < previous.rttMinimum)) {
      party.check(
        'udpstp.status.minimum-updated',
        frame,
        pdu.delayMinUpd === 0 && 'a minimum fell, but delayMinUpd is 0',
      );
    }
  }

  private checkTiming({ pdu, frame, sent }: SeenStatus, previous: SeenStatus): void {
    const { party } = this;
    const interval = sent - previous.sent;
    const untrue = Math.abs(pdu.tiDeltaTime - interval) > 2 * MILLISECOND + interval / 10;
    if (this.wrongTrialTimes.reaches(untrue)) {
      party.fail(
        'udpstp.status.trial-time',
        frame,
        `tiDeltaTime is ${pdu.tiDeltaTime} µs, but spduTime moved by ${formatDuration(interval)}`,
      );
    } else if (!untrue) party.pass('udpstp.status.trial-time');

    const trialInt = this.session.parameters?.trialInt;
    if (trialInt === undefined) return;
    const off = Math.abs(interval - trialInt * MILLISECOND) > Math.max(trialInt / 4, 4) * MILLISECOND;
    if (this.wrongIntervals.reaches(off)) {
      party.fail(
        'udpstp.status.interval',
        frame,
        `ten Status PDUs in a row miss trialInt ${trialInt} ms; this one came after ${formatDuration(interval)}`,
      );
    } else if (!off) party.pass('udpstp.status.interval');
  }
}
