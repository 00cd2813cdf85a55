// When and Then steps for the segmentation of an originator of revision D.
import type { Logged, ScriptedDestination } from '../../simulators/mil47001/basic/scripted-destination.js';
import { NotApplicable, Undecided } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { answerLimit, graceOf } from '../../src/suites/mil47001/basic/rules.js';
import { isAck, isData, significantBits } from '../../src/suites/mil47001/segments.js';
import {
  destinationOf,
  followTransfer,
  judgeArrival,
  judgeRetries,
  outgoingOf,
  outside,
  pollsWithinWindow,
  unansweredRequests,
  yieldToCause,
} from './basic/outgoing.js';
import { type StationFixture, step } from './fixture.js';

step('the originator under test transfers the message', followTransfer);

async function outlastTimer(
  { peer, driver, allowance }: StationFixture,
  { flooded }: ScriptedDestination,
): Promise<void> {
  const timer = 1.1 * (driver.settings.options.ackTimeout ?? 0);
  if (!flooded) await peer.pause(Math.max(timer, answerLimit(driver.vantage) - graceOf(driver.vantage)) + allowance);
}

step('the timer for an answer has time to expire', (fixture) => outlastTimer(fixture, destinationOf(fixture)));

step('a late Partial Acknowledgment comes, and the timer has time to expire', async (fixture) => {
  const { peer, driver } = fixture;
  const destination = destinationOf(fixture);
  if (!destination.ending) {
    yieldToCause(fixture);
    throw new Undecided('the transfer has not come to its end');
  }
  await peer.pause(graceOf(driver.vantage));
  destination.repeatPartial();
  await outlastTimer(fixture, destination);
});

step('the message is sent again for want of its machine acknowledgment', async (fixture) => {
  const { peer, driver, allowance } = fixture;
  const { log } = destinationOf(fixture);
  const since = log.length;
  driver.declared('retransmissions');
  const begins = (): boolean => log.slice(since).some((pdu) => pdu.bySubject && isData(pdu) && pdu.number === 1);
  if (!(await peer.wait(begins, outside(driver.declared('retransmitTimeout')) + allowance)))
    throw new Undecided('no second transfer began');
});

step('the message has come in segments', (fixture) => {
  const { peer, world, plan, driver } = fixture;
  const whole = peer.heard.findLast(({ pdu }) => pdu);
  const size = peer.delivered.at(-1)?.length ?? plan.size;
  if (outgoingOf(fixture).destination?.first) world.expect(false, undefined, 'mil47001.d1.transfer.segmented');
  else if (!whole) throw new Undecided('the originator sent neither segments nor a message');
  else if (size <= driver.settings.options.segmentSize) throw new NotApplicable('the PDU fits into one segment');
  else world.expect(`${size} octets come without a segmentation header`, whole.frame, 'mil47001.d1.transfer.segmented');
});

step('all of the message has arrived', judgeArrival);

step('the last segment ends where the message ends', (fixture) => {
  const { whole, sent } = destinationOf(fixture);
  const { body, world } = fixture;
  if (!whole || !body) throw new Undecided('the last segment has not come');
  if (!whole.includes(body)) throw new NotApplicable('the originator compresses the message');
  const surplus = whole.length - whole.lastIndexOf(body) - body.length;
  const fault = surplus > 0 && `the last segment has ${counted(surplus, 'octet')} after the end of the message`;
  world.expect(fault, sent.findLast(isData)?.frame, 'mil47001.d1.transfer.last-unpadded');
});

step('a bit mask has had more than 16 bits', (fixture) => {
  if (!destinationOf(fixture).log.some((pdu) => !pdu.bySubject && significantBits(pdu).length > 16))
    throw new NotApplicable('with its credit limit and its retry limit, no bit mask grows past 16 bits');
});

step('the originator has aborted when the retries of that segment were used up', (fixture) => {
  const { ending, sent } = destinationOf(fixture);
  const { world, driver } = fixture;
  yieldToCause(fixture);
  if (ending?.bySubject && !judgeRetries(fixture, ending))
    throw new Undecided('the originator aborted before the loss');
  const copies = sent.filter(isData).map(({ number }) => number);
  const retries = copies.length - new Set(copies).size;
  if (!ending?.bySubject && retries < (driver.settings.options.segmentRetries ?? 1)) {
    judgeArrival(fixture);
    throw new Undecided('the originator did not get as far as its retry limit');
  }
  const fault =
    !ending?.bySubject && `no Abort Request comes, and the segment has been sent again ${counted(retries, 'time')}`;
  world.expect(fault, sent.at(-1)?.frame, 'mil47001.d1.transfer.aborts-at-retry-limit');
});

/** The request at which the script has left the originator waiting, and what that sent when its timer expired. */
function expiryOf(fixture: StationFixture): { request: Logged; next: Logged | undefined } {
  const { log, sent, firstUnanswered = Infinity } = destinationOf(fixture);
  const next = sent.find((pdu) => pdu.frame > firstUnanswered && !isData(pdu));
  const waiting = log.filter(({ frame }) => frame >= firstUnanswered && frame < (next?.frame ?? Infinity));
  const request = waiting.findLast(({ bySubject, pollFinal }) => bySubject && pollFinal);
  if (!request) {
    yieldToCause(fixture);
    throw new Undecided('the transfer did not get as far as the answer that is lost');
  }
  if (pollsWithinWindow(log))
    throw new NotApplicable('the originator polls several times in a window, so that another answer comes');
  if (next?.type === 'abort-request' && fixture.driver.settings.options.ackRequests === 1)
    throw new NotApplicable('the originator is set to give up after one request');
  return { request, next };
}

step('an Acknowledgment Request has come when the timer expired', (fixture) => {
  const { request, next } = expiryOf(fixture);
  const timeout = fixture.driver.declared('ackTimeout');
  const fault =
    (next?.type !== 'ack-request' || next.time - request.time > outside(timeout)) &&
    `this request has no answer, and no Acknowledgment Request follows it within the declared ${formatDuration(timeout)}`;
  fixture.world.expect(fault, request.frame, 'mil47001.d1.transfer.asks-on-timeout');
});

step('the originator has aborted when its requests were used up', (fixture) => {
  const destination = destinationOf(fixture);
  const { ending, sent, awaitsTimer } = destination;
  const limit = fixture.driver.declared('ackRequests');
  yieldToCause(fixture);
  if (!awaitsTimer) throw new Undecided('the transfer did not get as far as the answer that is lost');
  const count = unansweredRequests(destination);
  const requests = `${counted(count, 'unanswered request')}, and the declared limit is ${limit}`;
  // The prose counts the repetitions, and the procedure the poll too.
  const fault = ending?.bySubject
    ? count < limit && `it aborts after ${requests}`
    : `no Abort Request comes after ${requests}`;
  fixture.world.expect(fault, sent.at(-1)?.frame, 'mil47001.d1.transfer.gives-up');
});

/** RERTD (C.3.5.6.1 and C.3.5.7.2), from the answers that came before `request`. */
function relaxedRoundTrip({ driver }: StationFixture, { log }: ScriptedDestination, request: Logged): Micros {
  const earlier = log.filter(({ frame }) => frame < request.frame);
  const trips = earlier.filter(isAck).map(({ frame, time }) => {
    const poll = earlier.findLast((pdu) => pdu.frame < frame && isData(pdu) && pdu.pollFinal);
    return time - (poll?.time ?? time);
  });
  const initial = 2.2 * driver.declared('initialRoundTrip');
  if (trips.length === 0) return initial;
  return trips.length === 1 ? initial * driver.declared('creditLimit') : 2.2 * Math.max(...trips.slice(1));
}

step('the wait for that answer has followed from the round trips', (fixture) => {
  const { driver, world } = fixture;
  const { request, next } = expiryOf(fixture);
  if (next?.type !== 'ack-request') throw new Undecided('no Acknowledgment Request came');
  const expected = Math.min(relaxedRoundTrip(fixture, destinationOf(fixture), request), driver.declared('ackTimeout'));
  const waited = next.time - request.time;
  const fault =
    Math.abs(waited - expected) > expected / 10 + 2 * driver.vantage.slack + SECOND / 100 &&
    `expected a wait of ${formatDuration(expected)} after frame ${request.frame}, saw ${formatDuration(waited)}`;
  world.expect(fault, next.frame, 'mil47001.d1.transfer.request-timer');
});

function straysOf({ log }: ScriptedDestination): Logged[] {
  return log.filter(({ bySubject, stray }) => !bySubject && stray);
}

function answerTo({ serial, ours }: Logged, { log }: ScriptedDestination): Logged | undefined {
  return log.find((pdu) => pdu.bySubject && pdu.serial === serial && pdu.ours === ours);
}

step('the answers to those PDUs have had time to come', async (fixture) => {
  const { peer, driver, allowance } = fixture;
  const destination = destinationOf(fixture);
  const asking = straysOf(destination).filter(({ type }) => type !== 'complete-ack');
  await peer.wait(() => asking.every((stray) => answerTo(stray, destination)), answerLimit(driver.vantage) + allowance);
});

step('the transfer has gone on as if they had not come', (fixture) => {
  const destination = destinationOf(fixture);
  const { log, sent, first } = destination;
  const [stray] = straysOf(destination);
  yieldToCause(fixture);
  if (!stray) throw new Undecided('the first segment asked for no answer');
  const answer = log.find(({ bySubject, stray: other }) => !bySubject && !other);
  const second = sent.find((pdu) => isData(pdu) && pdu.number !== 1);
  if (second && second.frame < stray.frame) throw new Undecided('the originator does not wait for an answer');
  const other = `frame ${stray.frame} has serial number ${stray.serial} from ${stray.ours}, and the transfer has ${first?.serial ?? 0} to ${first?.ours ?? ''}`;
  const fault = second
    ? second.frame < (answer?.frame ?? Infinity) && `it goes on without its answer: ${other}`
    : `it stops: ${other}`;
  fixture.world.expect(fault, (second ?? stray).frame, 'mil47001.d1.transfer.stray-ignored');
});

step('each has got an Abort Request with its serial number', (fixture) => {
  const destination = destinationOf(fixture);
  for (const stray of straysOf(destination)) {
    const aborted = answerTo(stray, destination)?.type === 'abort-request';
    const fault =
      !aborted &&
      `no Abort Request answers this Partial Acknowledgment, with serial number ${stray.serial} from ${stray.ours}`;
    fixture.world.expect(fault, stray.frame, 'mil47001.d1.transfer.stray-aborted');
  }
});
