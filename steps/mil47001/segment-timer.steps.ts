// Steps for the originator under test, about its timer and the end of its transfer (C.3.4 of revisions B and C).
import { Undecided } from '../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { isAck, isData } from '../../src/suites/mil47001/segments.js';
import { requireArrival } from './arrival.js';
import { step, type StationFixture } from './fixture.js';
import { blame, latest, outlastTimer, type Sent, sentBy, TransferWatch } from './transfer-watch.js';

const REQUEST = 'Acknowledgment Request';
/** For an originator that declares no number of requests. */
const ASSUMED_REQUESTS = 3;

/** 1 if the first request comes right after a segment: it is a way to poll, and no timer has expired for it. */
function eagerRequests({ peer }: StationFixture, timeout: Micros): number {
  const sent = sentBy(peer);
  const at = sent.findIndex(({ type }) => type === 'ack-request');
  return Number(at > 0 && (sent[at]?.time ?? 0) - (sent[at - 1]?.time ?? 0) < timeout / 2);
}

/** Says so if `pdu` follows a request before the timer can have expired. */
function haste({ peer, driver }: StationFixture, pdu: Sent, timeout: Micros): string | false {
  const before = sentBy(peer).findLast(({ frame }) => frame < pdu.frame);
  const gap = pdu.time - (before?.time ?? 0);
  return (
    before?.type === 'ack-request' &&
    gap < 0.75 * timeout - driver.vantage.slack &&
    `it comes ${formatDuration(gap)} after the request in frame ${before.frame}, and the declared timer is ${formatDuration(timeout)}`
  );
}

async function awaitTimers(fixture: StationFixture, done: () => boolean, patience: Micros): Promise<TransferWatch> {
  const watch = new TransferWatch(fixture);
  const ending = await watch.until(done, patience);
  if (watch.segments.size === 0) throw new Undecided('the originator sent no segments');
  if (ending === 'malformed' || ending === 'overlong' || ending === 'slow')
    throw new Undecided('the originator did not get as far as waiting for an acknowledgment');
  return watch;
}

step('Acknowledgment Requests follow when the timer expires', async (fixture) => {
  const { peer, driver, world } = fixture;
  const timeout = driver.declared('ackTimeout');
  const wanted = Math.min(2, driver.settings.options.ackRequests ?? 1);
  const requests = (): Sent[] => sentBy(peer, 'ack-request');
  await awaitTimers(fixture, () => requests().length >= wanted, latest(timeout, wanted));
  const seen = requests().length;
  const hasty = requests().find((request) => haste(fixture, request, timeout));
  const fault =
    (seen < wanted &&
      `expected ${counted(wanted, REQUEST)} at the declared timer of ${formatDuration(timeout)}, saw ${seen}`) ||
    (hasty && haste(fixture, hasty, timeout));
  world.expect(fault, (hasty ?? peer.heard.at(-1))?.frame, 'mil47001.transfer.asks-on-timeout');
});

step('an Abort Request follows the last of them', async (fixture) => {
  const { peer, driver, world } = fixture;
  const [declared, timeout] = [driver.declared('ackRequests'), driver.declared('ackTimeout')];
  const seen = (): number => sentBy(peer, 'ack-request').length;
  const most = (): number => declared + eagerRequests(fixture, timeout);
  const over = (): boolean => seen() > most() || sentBy(peer, 'abort-request').length > 0;
  const watch = await awaitTimers(fixture, over, latest(timeout, declared + 1));
  const [abort] = sentBy(peer, 'abort-request');
  const tally = `${counted(seen(), REQUEST)}, of which the profile declares ${declared}`;
  const fault = abort
    ? ((seen() < declared || seen() > most()) && `the Abort Request comes after ${tally}`) ||
      haste(fixture, abort, timeout)
    : `no Abort Request after ${tally}`;
  world.expect(fault, (abort ?? peer.heard.at(-1))?.frame, 'mil47001.transfer.gives-up');
  // Over several timers the allowance counts once, so that a smaller error shows.
  const requests = sentBy(peer, 'ack-request');
  const span = (requests.at(-1)?.time ?? 0) - (requests[0]?.time ?? 0);
  const hasty = requests.length > 2 && span < 0.75 * (requests.length - 1) * timeout - driver.vantage.slack;
  const pace = `${counted(requests.length, REQUEST)} come within ${formatDuration(span)}, and the declared timer is ${formatDuration(timeout)}`;
  blame(fixture, 'transfer.asks-on-timeout', hasty && pace, requests.at(-1)?.frame);
  if (abort && !watch.abort) {
    const astray = `expected serial number ${sentBy(peer)[0]?.serial ?? 0} in this Abort Request, saw ${abort.serial}`;
    blame(fixture, 'transfer.serial-copied', astray, abort.frame);
  }
});

step('the originator asks again, with all its tries before it', async (fixture) => {
  const { peer, driver, world, lost } = fixture;
  const timeout = driver.declared('ackTimeout');
  const loss = (): boolean => lost.some(({ type }) => type === 'complete-ack') && peer.delivered.length > 0;
  const watch = await awaitTimers(fixture, loss, latest(timeout, 2) + 5 * SECOND);
  if (!loss()) {
    const fault = 'the originator aborts, though its last request is answered or still to be sent';
    if (watch.abort && lost.some(isAck)) blame(fixture, 'transfer.gives-up', fault, watch.abort.frame);
    throw new Undecided('the originator did not get as far as its last segment');
  }
  const next = (): Sent | undefined => {
    const sent = sentBy(peer);
    const completing = sent.findLastIndex(isData);
    return sent.slice(completing).find((pdu) => !isData(pdu));
  };
  await watch.until(() => next() !== undefined, latest(timeout));
  const pdu = next();
  const silence = `no ${REQUEST} follows the last segment within the declared timer of ${formatDuration(timeout)}`;
  world.expect(!pdu && silence, peer.heard.at(-1)?.frame, 'mil47001.transfer.asks-on-timeout');
  const fault = 'the originator aborts without a further request, though none of its requests is unanswered';
  blame(fixture, 'transfer.gives-up', pdu?.type === 'abort-request' && fault, pdu?.frame);
});

step('the originator has had time to react to the abort', async (fixture) => {
  const { peer, driver } = fixture;
  const confirmed = (): boolean => sentBy(peer).some(({ type }) => type.startsWith('abort'));
  // It may come to the abort only after a segment that it is slow to send, or the receiver's timer.
  await new TransferWatch(fixture).until(confirmed, 2 * SECOND + fixture.allowance);
  await outlastTimer(fixture, driver.settings.options.ackTimeout);
});

step('the originator has had time to go on', (fixture) =>
  outlastTimer(fixture, fixture.driver.settings.options.ackTimeout),
);

step('nothing follows the acknowledgment of all segments', async (fixture) => {
  const { peer, driver, world } = fixture;
  const { ackTimeout, ackRequests = ASSUMED_REQUESTS } = driver.settings.options;
  if ((await requireArrival(fixture)).segments.size === 0) throw new Undecided('the originator sent no segments');
  const since = sentBy(peer).findLastIndex(isData) + 1;
  const later = (): Sent[] => sentBy(peer).slice(since);
  const abort = (): Sent | undefined => later().find(({ type }) => type === 'abort-request');
  const requests = (): Sent[] => later().filter(({ type }) => type === 'ack-request');
  // One may have crossed the acknowledgment.
  const endless = (): boolean => requests().length > ackRequests + 1;
  await outlastTimer(fixture, ackTimeout);
  // C.4.2 promises a Complete Acknowledgment, so an originator that got a Partial one may ask once more. It has to end.
  const doubts = requests().length > 0 && !fixture.lost.some(isAck);
  if (doubts && ackTimeout)
    await peer.wait(() => abort() !== undefined || endless(), latest(ackTimeout, ackRequests + 1));
  const fault =
    (endless() && 'the originator goes on asking, though all segments are acknowledged') ||
    (doubts && abort() && 'the originator aborts a transfer of which all segments are acknowledged');
  world.decide('mil47001.transfer.stops-when-acknowledged', fault, later().at(-1)?.frame);
  const [first, ...rest] = sentBy(peer).filter(isData);
  const again = rest.find(({ serial, number }) => number === 1 && serial !== first?.serial);
  const repeat = again && `the acknowledged data is sent again, under serial number ${again.serial}`;
  if (!fixture.wishes.has('machineAck')) blame(fixture, 'transfer.only-missing', repeat, again?.frame);
});
