// When an originator sends a message again, and how it marks the copy (5.6.11, 5.7.5.3, 5.7.5.4).
//
// Next to the originator, each copy is its own doing. Elsewhere an unmarked copy may be a late duplicate, and a marked
// one may be the operator's. Neither keeps a beat, so copies at equal intervals show the originator's timer.
import { entriesOf } from '../../../core/entries.js';
import type { RequirementId } from '../../../core/requirements.js';
import { formatDuration, type Micros, SECOND } from '../../../core/units.js';
import { formatDtg } from '../dtg.js';
import { among, type Handling, sameAddress } from '../header.js';
import { type Context, type Party, SHORTEST_RETRANSMIT_TIMER } from './context.js';
import { LIST_LIMIT, type Sent } from './sent-message.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const RETRANSMISSION_REQUIREMENTS = {
  'mil47001.retransmit.indicator': must('5.6.11', 'originator')
    .timed()
    .byJudge('The Retransmit Indicator is 1 in a retransmission.', {
      then: 'the copies are marked, at least 5 seconds apart and at most 3',
      also: ['mil47001.retransmit.timer', 'mil47001.retransmit.limit'],
    }),
  'mil47001.retransmit.same-message': must('5.7.5.3', 'originator', 5)
    .partOf('mil47001.condition.unique-dtg')
    .byJudge('A retransmission has the DTG, the extension and the data of the original (also 5.6.15).', {
      then: 'each copy has the DTG and the data of the original',
    }),
  'mil47001.retransmit.stops-on-ack': must('5.7.5.4', 'originator', 3)
    .timed()
    .byJudge('Any acknowledgment ends the retransmissions.', {
      then: 'the acknowledgment has ended the retransmissions',
    }),
  'mil47001.retransmit.limit': must('5.7.5.4', 'originator', 4)
    .timed()
    .byJudge('A message is sent again automatically at most 3 times.'),
  'mil47001.retransmit.timer': must('5.7.5.4', 'originator', 5)
    .timed()
    .byJudge('The retransmission timer is at least 5 seconds.'),
};

const MOST_RETRANSMISSIONS = 3;
/** Copies that are closer than this may be the network's work. */
const DUPLICATE_WINDOW: Micros = 1 * SECOND;
/** The share by which two intervals of one timer may differ. */
const BEAT = 0.02;

function originatorOf(context: Context, { revision, first }: Sent): Party {
  return context.partyOf(revision, 'originator', first.source.address);
}

function dateOf({ originatorDtg }: Handling): string {
  return originatorDtg ? formatDtg(originatorDtg) : '';
}

function keepsBeat({ gaps }: Sent): boolean {
  const [first = 0] = gaps;
  return gaps.length > 1 && gaps.every((gap) => Math.abs(gap - first) <= BEAT * first);
}

/** With several recipients, a retransmission may be for those that have not answered yet. */
function isAcknowledged({ header: { recipients = [] }, answers }: Sent, before: Micros): boolean {
  const heard = answers
    .filter(({ time, legal }) => legal && time < before)
    .flatMap(({ header }) => header.originator ?? []);
  return heard.length > 0 && (recipients.length <= 1 || recipients.every((each) => among(heard, each)));
}

export function checkCopy(context: Context, sent: Sent, { handling, first: arrival }: Sent): void {
  const { frame, time } = arrival;
  const originator = originatorOf(context, sent);
  const gap = time - sent.last.time;
  const near = context.near('originator');
  const { slack } = context.options.vantage;
  if (gap < DUPLICATE_WINDOW && !near) return;
  // The time of a transfer is that of its last segment, which may have waited for lost ones.
  const timed = [sent.last, arrival].every(({ carriage }) => !carriage.endsWith('segments'));
  sent.last = arrival;
  if (sent.gaps.length < LIST_LIMIT) sent.gaps.push(gap);
  const check = (id: RequirementId<'mil47001'>, fault: string | false, evident = keepsBeat(sent)): void => {
    if (!fault || near || evident) originator.check(id, frame, fault);
    else if (sent.gaps.length === 1) originator.passOver(id, `${fault}, but that need not be the work of its timer`);
    else originator.doubt(id, `${fault}, but that need not be the work of its timer`);
  };
  const marked = handling.retransmit === 1;
  const automatic = handling.ackRequest?.machine === 1;
  check(
    'mil47001.retransmit.indicator',
    !marked && `the message of frame ${sent.first.frame} is sent again with the indicator at 0`,
    automatic && keepsBeat(sent) && gap >= SHORTEST_RETRANSMIT_TIMER - slack,
  );
  if (marked) originator.pass('mil47001.retransmit.same-message');
  if (!automatic || !(marked || near)) return;
  const early = gap < SHORTEST_RETRANSMIT_TIMER - slack;
  if (timed || !early)
    check('mil47001.retransmit.timer', early && `the message is sent again after ${formatDuration(gap)}`);
  if (sent.gaps.length > MOST_RETRANSMISSIONS)
    check('mil47001.retransmit.limit', `this is retransmission ${sent.gaps.length}`);
  if (!isAcknowledged(sent, time - slack)) return;
  const id = 'mil47001.retransmit.stops-on-ack';
  const [answer] = sent.answers;
  const { port } = sent.first.source;
  const elsewhere =
    sent.first.carriage === 'datagram' && sent.answers.every(({ destination }) => destination.port !== port)
      ? `, at port ${answer?.destination.port ?? 0} and not at its source port ${port}`
      : '';
  const fault = `the message was acknowledged in frame ${answer?.frame ?? 0}${elsewhere}`;
  if (near) originator.fail(id, frame, fault);
  else originator.passOver(id, `${fault}, but that may have been lost beyond the point of capture`);
}

/** @param others have the originator, the DTG and the extension of `sent`. */
export function checkSameDate(context: Context, others: readonly Sent[], sent: Sent): void {
  const clash = others.find((other) => other.digest !== sent.digest && other.fault === undefined);
  if (!clash || sent.fault !== undefined) return;
  const [id, fault] =
    sent.handling.retransmit === 1
      ? (['mil47001.retransmit.same-message', 'has other data, and'] as const)
      : (['mil47001.condition.unique-dtg', 'is another, and has'] as const);
  originatorOf(context, sent).fail(
    id,
    sent.first.frame,
    `the message in frame ${clash.first.frame} ${fault} the same ${dateOf(sent.handling)}`,
  );
}

/**
 * @param earlier is the latest message with the body of `sent`, whose DTG is new. The same report may be sent anew, and a
 * capture may lack its first transmission, but hardly each time.
 */
export function checkRedated(context: Context, earlier: Sent | undefined, sent: Sent): void {
  if (!earlier || sent.handling.retransmit === 0 || !sameAddress(earlier.header.originator, sent.header.originator))
    return;
  if (earlier.header === sent.header || earlier.answers.length > 0) return;
  const id = 'mil47001.retransmit.same-message';
  const fault = `the message of frame ${earlier.first.frame} has ${dateOf(earlier.handling)}, and its retransmission ${dateOf(sent.handling)}`;
  const originator = originatorOf(context, sent);
  sent.redated = earlier.gaps.length === 0 ? earlier.redated + 1 : 0;
  if (context.near('originator') || sent.redated > 1) originator.fail(id, sent.first.frame, fault);
  else originator.passOver(id, `${fault}, but the capture may lack an original with that DTG`);
}

export function settleRetransmissions(context: Context, sent: Sent, end: Micros): void {
  const { handling, gaps, last } = sent;
  if (!handling.ackRequest?.machine || end - last.time <= SHORTEST_RETRANSMIT_TIMER) return;
  const originator = originatorOf(context, sent);
  const near = context.near('originator');
  // Elsewhere the timer is known only from the copies.
  if (!near && (gaps.length === 0 || end - last.time < 1.1 * Math.max(...gaps))) return;
  if (isAcknowledged(sent, end)) {
    if (near || !isAcknowledged(sent, last.time)) originator.pass('mil47001.retransmit.stops-on-ack');
  } else if (gaps.length > 0 && gaps.length <= MOST_RETRANSMISSIONS) originator.pass('mil47001.retransmit.limit');
}
