// Follows the transfer of an originator of revision D to its end, and says how it went.
import { START_LIMIT } from '../../../engine/drivers/driver.js';
import {
  type Logged,
  type Script,
  ScriptedDestination,
} from '../../../simulators/mil47001/basic/scripted-destination.js';
import { noise } from '../../../simulators/mil47001/file-message.js';
import { CannotJudge, NotApplicable, Undecided } from '../../../src/core/errors.js';
import { counted, formatDuration, type Micros, SECOND } from '../../../src/core/units.js';
import { MOST } from '../../../src/suites/mil47001/basic/limits.js';
import { inspect } from '../../../src/suites/mil47001/inspection.js';
import { acknowledges, isData } from '../../../src/suites/mil47001/segments.js';
import type { StationFixture } from '../fixture.js';
import { startOriginator } from '../subject.js';

/** How long an originator that has its answer may stay silent. */
const IDLE_LIMIT: Micros = 5 * SECOND;
const COMPLETES = 'mil47001.d1.transfer.completes';
/** Faults that keep any destination from putting the data together. */
const CAUSES = /\.(segment\.(type|header-length|numbering)|transfer\.(udp-port|equal-lengths))$/;

interface Outgoing {
  script: Script;
  destination?: ScriptedDestination;
  /** The multicast or broadcast address to which it is told to send. */
  group?: string;
}

const states = new WeakMap<StationFixture, Outgoing>();

export function outgoingOf(fixture: StationFixture): Outgoing {
  const delay = Math.min(SECOND / 10, (fixture.driver.settings.options.ackTimeout ?? Infinity) / 8);
  const state = states.get(fixture) ?? { script: { losses: [], answering: (_, say) => say(), delay } };
  states.set(fixture, state);
  return state;
}

/** Of a transfer that has begun. */
export function destinationOf(fixture: StationFixture): ScriptedDestination {
  const { destination } = outgoingOf(fixture);
  if (!destination) throw new CannotJudge('no transfer has begun yet');
  if (!destination.first) throw new Undecided('the originator sent no segments');
  return destination;
}

/** The longest that a timer which is declared as `timeout` may take. */
export function outside(timeout: Micros): Micros {
  return 1.1 * timeout + SECOND;
}

function patienceOf({ driver, link, allowance }: StationFixture, { awaitsTimer }: ScriptedDestination): Micros {
  const { ackTimeout = 0, ackRequests = MOST.ackRequests, procedures } = driver.settings.options;
  if (link.loss) return (ackRequests + 1) * outside(ackTimeout) + IDLE_LIMIT;
  if (awaitsTimer) return outside(driver.declared('ackTimeout')) + allowance;
  return IDLE_LIMIT + allowance + (procedures === 'basic' ? 0 : ackTimeout);
}

/** Starts the originator, and lets time pass until its transfer has ended, has stalled or floods. */
export async function followTransfer(fixture: StationFixture): Promise<void> {
  if (fixture.body) throw new CannotJudge('an originator sends one message in a scenario');
  const peer = await fixture.begin();
  const { driver, world, plan, wishes } = fixture;
  const state = outgoingOf(fixture);
  const since = peer.heard.length;
  const destination = (state.destination = new ScriptedDestination(peer, state.script, plan.size));
  const { local } = peer.station.transport.sockets.application;
  fixture.body = noise(world.random, plan.size);
  await startOriginator(driver, { ...local, address: state.group ?? local.address }, fixture.body, wishes);
  if (!(await peer.wait(() => peer.heard.length > since, START_LIMIT + 20 * driver.vantage.slack)))
    throw new Undecided('the originator sent nothing');
  const over = (): boolean => destination.ending !== undefined || destination.flooded || !destination.first;
  await peer.wait(() => destination.first !== undefined, fixture.allowance);
  for (let [progress, idle] = [-1, 0]; !over() && idle < patienceOf(fixture, destination);) {
    const moved = await peer.wait(() => over() || destination.progress !== progress, SECOND);
    [progress, idle] = [destination.progress, moved ? 0 : idle + SECOND];
    // S/R Enhanced sends a segment again only on an acknowledgment that comes after a timer of its own (C.3.6.4.4).
    if (!moved && !destination.awaitsTimer && driver.settings.options.procedures !== 'basic')
      destination.repeatPartial();
  }
  await peer.pause(driver.vantage.slack);
}

/** How often the subject has sent again the segment that our latest Partial Acknowledgment lacks, if one was lost. */
function retriesOf({ log, sent, arrived }: ScriptedDestination): number | undefined {
  const ack = log.findLast(({ type, bySubject }) => type === 'partial-ack' && !bySubject);
  const lost = sent
    .filter(({ frame }) => frame < (ack?.frame ?? 0))
    .filter(isData)
    .map(({ number = 0 }) => number)
    .filter((number) => ack && !acknowledges(ack, number) && !arrived.has(number));
  return lost.length === 0
    ? undefined
    : Math.max(...lost.map((number) => lost.filter((each) => each === number).length)) - 1;
}

/** The polls and the Acknowledgment Requests since the latest acknowledgment before the end. */
export function unansweredRequests({ log, sent, ending }: ScriptedDestination): number {
  const answered =
    log.findLast(({ bySubject, frame }) => !bySubject && frame < (ending?.frame ?? Infinity))?.frame ?? 0;
  return sent.filter((pdu) => (pdu.type === 'ack-request' || (isData(pdu) && pdu.pollFinal)) && pdu.frame > answered)
    .length;
}

/** C.3.4 allows it. */
export function pollsWithinWindow(log: Logged[]): boolean {
  return log.some((pdu, index) => {
    const next = log[index + 1];
    return (
      isData(pdu) && pdu.pollFinal === 1 && next !== undefined && isData(next) && (next.number ?? 0) > (pdu.number ?? 0)
    );
  });
}

/** Each answer to such a poll lacks the segments that are still on their way, and so costs them a retry. */
function excuseEarlyAnswers({ driver }: StationFixture, { log, sent }: ScriptedDestination): void {
  const numbers = sent.filter(isData).map(({ number }) => number);
  const spent = numbers.some(
    (number) => numbers.filter((each) => each === number).length > (driver.settings.options.segmentRetries ?? 1),
  );
  if (spent && pollsWithinWindow(log))
    throw new Undecided('the originator has used up its retries on segments that were on their way');
}

/** Holds an abort against the retry limit of a segment. Returns false if no segment was missing. */
export function judgeRetries(fixture: StationFixture, abort: Logged): boolean {
  const retries = retriesOf(destinationOf(fixture));
  if (retries === undefined) return false;
  const declared = fixture.driver.settings.options.segmentRetries;
  const limit = declared ?? 1;
  const fault =
    retries < limit &&
    `it aborts when it has sent a missing segment again ${counted(retries, 'time')}, ${declared === undefined ? 'and the profile does not declare segmentRetries: 0' : `and its limit is ${limit}`}`;
  // Figure C-10 counts the first sending too.
  fixture.world.decide(COMPLETES, fault, abort.frame, (retries > 0 && retries === limit - 1) || undefined);
  return true;
}

/** Ends the scenario where another finding names the cause, so that the same fault is not also reported as a stall. */
export function yieldToCause({ world }: StationFixture): void {
  world.observer.stop();
  const [cause] =
    Object.entries(world.scoreboard.tallies(world.role)).find(([id, { broken }]) => broken > 0 && CAUSES.test(id)) ??
    [];
  if (cause !== undefined) throw new Undecided(`the segments cannot be put together, since they break ${cause}`);
}

function judgeUnfinished(fixture: StationFixture, destination: ScriptedDestination): void {
  const { world, driver, link } = fixture;
  const { ending, sent, flooded, arrived, first } = destination;
  const { procedures, ackRequests, segmentRetries = 1 } = driver.settings.options;
  yieldToCause(fixture);
  if (link.loss) throw new Undecided('the link may have lost more than the originator is set to put up with');
  const got = `${arrived.size} of ${counted(first?.last ?? 0, 'segment')}`;
  if (ending?.bySubject) {
    excuseEarlyAnswers(fixture, destination);
    const requests = unansweredRequests(destination);
    if (destination.awaitsTimer && ackRequests !== undefined && requests >= ackRequests)
      throw new NotApplicable('the originator is set to give up sooner');
    if ((retriesOf(destination) ?? -1) >= segmentRetries)
      throw new NotApplicable('the originator is set to give up sooner');
    if (destination.awaitsTimer || !judgeRetries(fixture, ending))
      world.expect(`it aborts after ${got}, and no retry limit has been reached`, ending.frame, COMPLETES);
  } else if (flooded)
    world.expect(`it has sent ${counted(sent.length, 'PDU')}, and only ${got}`, sent.at(-1)?.frame, COMPLETES);
  else if (procedures !== 'basic' && retriesOf(destination) !== undefined && !driver.settings.options.ackTimeout)
    throw new Undecided(
      'S/R Enhanced may wait longer before it sends a segment again; declare procedures or ackTimeout',
    );
  else {
    const waited = formatDuration(patienceOf(fixture, destination));
    world.expect(`after ${got} nothing new comes for ${waited}, and no Abort Request`, sent.at(-1)?.frame, COMPLETES);
  }
}

export function judgeArrival(fixture: StationFixture): void {
  const destination = destinationOf(fixture);
  const { world, body = Buffer.alloc(0), link } = fixture;
  const { whole, sent, ending } = destination;
  if (!whole || (link.loss && ending?.type !== 'complete-ack')) {
    judgeUnfinished(fixture, destination);
    return;
  }
  const intact = whole.includes(body) || inspect(whole).bodies.some((each) => each?.equals(body));
  if (!intact) yieldToCause(fixture);
  world.expect(
    !intact && 'the data that arrived does not hold the file that the originator was given',
    sent.at(-1)?.frame,
    COMPLETES,
  );
}
