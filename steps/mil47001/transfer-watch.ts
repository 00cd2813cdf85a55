// Follows the transfer of the originator under test to its end, or until it is clear that it has none.
//
// Every wait has a bound. A segment is progress if it is new, or makes up for a loss; the wait ends when the declared
// timer has passed without progress, or when the originator falls behind the slowest radio. So neither a flood nor a
// trickle of segments keeps a scenario alive.
import { SLACK } from '../../engine/drivers/driver.js';
import type { Change } from '../../simulators/mil47001/rewriting.js';
import type { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';
import type { RequirementName } from '../../src/core/requirements.js';
import { type BitRate, type Micros, SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import { immediately, type StationRole } from '../../src/suites/mil47001/judge/context.js';
import { isData, type Segment, type SegmentType } from '../../src/suites/mil47001/segments.js';
import type { StationFixture } from './fixture.js';

/** How long an originator that has been told what is missing may stay silent, beyond its own timer. */
const IDLE_LIMIT: Micros = 5 * SECOND;
/** For an originator that declares none. */
const ASSUMED_TIMER: Micros = 10 * SECOND;
/** In real time, before the profile's tolerance divides it, and in virtual time. */
const SLOWEST: Record<'real' | 'virtual', BitRate> = { real: 2400, virtual: 75 };
/** Beside the file: the header of an application PDU, and what compression adds to noise. */
const overheadOf = (size: number): number => 2048 + size / 2;

export type Sent = Segment & { frame: number; time: Micros };

/** The segmentation PDUs that the subject has sent, of one type or of all. */
export function sentBy({ heard }: ScriptedStation, type?: SegmentType): Sent[] {
  return heard.flatMap(({ segment, frame, time }) =>
    segment && (type === undefined || segment.type === type) ? { ...segment, frame, time } : [],
  );
}

/** Has the link change the segmentation PDUs of one end. */
export function onSegmentsFrom(fixture: StationFixture, sender: StationRole, change: Change<Segment>): void {
  fixture.arrange(({ testbed, rewrite }) =>
    testbed[fixture.world.role === sender ? 'inbound' : 'outbound'].addRule(rewrite.segments(change)),
  );
}

/** Records a fault. Without one, it counts for the requirement only in a scenario that is about that. */
export function blame(
  { world }: StationFixture,
  name: RequirementName<'mil47001'>,
  fault: string | false | undefined,
  frame: number | undefined,
): void {
  const id = `mil47001.${name}`;
  if (fault || world.tags.includes(id)) world.expect(fault, frame, id);
}

/** The latest that a timer may be seen to expire: after a tenth more and a second. */
export function latest(timeout: Micros, times = 1): Micros {
  return 1.1 * times * timeout + SECOND;
}

/** Lets so much time pass that a timer which still runs would show. */
export function outlastTimer(
  { peer, driver, realTime, allowance }: StationFixture,
  timeout: Micros = 0,
): Promise<void> {
  const time = Math.max(immediately(driver.vantage), 1.1 * timeout) + allowance;
  return peer.pause(realTime ? time : 3 * time + 60 * SECOND);
}

/** `malformed`: no receiver could put the segments together, and the judge says why. */
export type Ending = 'done' | 'aborted' | 'malformed' | 'overlong' | 'stalled' | 'slow';

export class TransferWatch {
  /** The first copy of each segment, and how often it has been sent. */
  readonly segments = new Map<number, Sent & { copies: number }>();
  resent = 0;
  abort: Sent | undefined;
  /** That of the latest transfer. */
  private first: Segment | undefined;
  private octets = 0;
  private malformed = false;
  private read = 0;

  constructor(private readonly fixture: StationFixture) {}

  /** What the link has lost, by chance or on the scenario's orders. */
  get losses(): number {
    const { peer, lost } = this.fixture;
    const links = [peer.testbed.inbound, peer.testbed.outbound];
    return links.reduce((sum, { counts }) => sum + counts.lost + counts.overflowed, lost.length);
  }

  /** The segments of which the scenario has lost every copy. */
  get missing(): (Sent & { copies: number })[] {
    const lost = this.fixture.lost.filter(isData);
    return [...this.segments.values()].filter(
      ({ number, copies }) => lost.filter((each) => each.number === number).length >= copies,
    );
  }

  /** How long the originator may go without progress. */
  get patience(): Micros {
    const { driver, allowance } = this.fixture;
    return IDLE_LIMIT + (driver.settings.options.ackTimeout ?? ASSUMED_TIMER) + allowance;
  }

  /** The data of the segments that have been sent. */
  get data(): Buffer {
    return Buffer.concat([...this.segments].sort(([a], [b]) => a - b).flatMap(([, { data }]) => data ?? []));
  }

  async until(done: () => boolean, patience = this.patience): Promise<Ending> {
    const { peer, plan, link } = this.fixture;
    const { host, inbound } = peer.testbed;
    const start = host.now();
    let [progress, since] = [-1, start];
    let ending: Ending | undefined;
    const look = (): boolean => {
      this.catchUp();
      const [now, losses] = [host.now(), Math.min(this.losses, 20 + 4 * this.segments.size)];
      const reached = this.segments.size + Math.min(this.resent, losses) + losses;
      const queued = link.rate !== undefined && !inbound.idle;
      if (reached > progress || queued) [progress, since] = [reached, now];
      if (done()) ending = 'done';
      else if (this.malformed) ending = 'malformed';
      else if (this.abort) ending = 'aborted';
      else if (this.octets > plan.size + overheadOf(plan.size)) ending = 'overlong';
      else if (now - since > patience) ending = 'stalled';
      else if (now - start > 3 * patience + this.timeFor(losses)) ending = 'slow';
      return ending !== undefined;
    };
    // In virtual time, only an event makes the testbed look.
    while (!look() && !peer.flooded) await peer.wait(look, SECOND / 4);
    return ending ?? 'stalled';
  }

  /** What the slowest originator would have needed for the segments so far. */
  private timeFor(losses: number): Micros {
    const { driver, link, realTime } = this.fixture;
    const slowest = realTime ? (SLOWEST.real * SLACK) / driver.vantage.slack : SLOWEST.virtual;
    const octets = (this.octets / Math.max(1, this.segments.size) + 60) * (this.segments.size + losses);
    const timer = driver.settings.options.ackTimeout ?? ASSUMED_TIMER;
    return (octets * 8 * SECOND) / Math.min(slowest, (link.rate ?? Infinity) / 2) + losses * timer;
  }

  private catchUp(): void {
    const { heard } = this.fixture.peer;
    for (const { segment, frame, time } of heard.slice(this.read)) {
      if (segment && isData(segment)) this.noteData({ ...segment, frame, time });
      else if (segment?.type === 'abort-request' && segment.serial === this.first?.serial)
        this.abort ??= { ...segment, frame, time };
    }
    this.read = heard.length;
  }

  private noteData(segment: Sent): void {
    const { number = 0, last = 0, serial, destinationPort, data } = segment;
    if (number === 1 && serial !== this.first?.serial) this.first = segment;
    const first = (this.first ??= segment);
    this.malformed ||=
      number === 0 ||
      number > last ||
      serial !== first.serial ||
      last !== first.last ||
      ![APPLICATION_PORT, this.fixture.peer.subject.port].includes(destinationPort);
    const known = this.segments.get(number);
    if (known) [known.copies, this.resent] = [known.copies + 1, this.resent + 1];
    else {
      this.segments.set(number, { ...segment, copies: 1 });
      this.octets += Math.max(1, data?.length ?? 0);
    }
  }
}
