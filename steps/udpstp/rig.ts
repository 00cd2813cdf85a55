// The UDPSTP rig: Given steps collect what a scenario needs, and its first When step builds that and lets time pass.
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { type ClockError, type Host, withClockError } from '../../src/core/host.js';
import type { LinkSettings } from '../../src/core/link.js';
import { MBIT, type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import type { Measurements } from '../../src/suites/udpstp/judge/measurements.js';
import type { UdpstpProfile } from '../../src/suites/udpstp/profile.js';
import { ACKNOWLEDGED, type Direction, otherRole, type Role } from '../../src/suites/udpstp/protocol.js';
import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import { Client } from '../../simulators/udpstp/client.js';
import { REFERENCE_PARTS } from '../../simulators/udpstp/parts.js';
import { Server } from '../../simulators/udpstp/server.js';
import type { ClientSettings, PeerSettings, TestParameters } from '../../simulators/udpstp/settings.js';
import { type Conclusion, NotApplicable, Undecided } from '../outcomes.js';
import { stepsOf } from '../vocabulary.js';
import type { Rig, ScenarioWorld } from '../world.js';
import { START_LIMIT } from '../live.js';
import { EmbeddedStage } from './embedded-stage.js';
import { LiveStage } from './live-stage.js';
import { Observer } from '../observer.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { requireRunningTest } from './preconditions.js';
import { Scene } from './scene.js';
import { SimulatedStage } from './simulated-stage.js';
import { judgeOptions, type Stage, type Wishes } from './stage.js';
import { testerClient, testerServer } from './tester.js';
import { type Exchange, Wire } from './wire.js';

/** Longer than the judge's patience with an endpoint that says nothing. */
const SILENCE: Micros = 1200 * MILLISECOND;
/** Longer than any endpoint may go on after testIntTime. */
const OVERRUN: Micros = 7 * SECOND;

export class UdpstpRig implements Rig {
  readonly catalogue = REQUIREMENTS;
  readonly subject: Role;
  /** The role of our own peer. */
  readonly tester: Role;
  readonly stage: Stage;
  readonly wire = new Wire();

  // What the Given steps set.
  path: Partial<LinkSettings> = { rate: 10 * MBIT, delay: 5 * MILLISECOND, queue: 40 * MILLISECOND };
  ipVersion: 4 | 6 | undefined;
  readonly clockError: Partial<ClockError> = {};
  readonly testerSettings: Partial<PeerSettings & Pick<ClientSettings, 'authMode' | 'keyId'>> = {};
  readonly testerTimeouts = { ...REFERENCE_PARTS.timeouts };
  /** What our client asks for, or our server coerces. */
  readonly parameters: Partial<TestParameters> = {};
  readonly wishes: Wishes = {};
  /** The scenario turns on which second it is, so that it has to start early in one. */
  startsOnTheSecond = false;
  private readonly arrangements: ((scene: Scene) => void)[] = [];

  private playing:
    { scene: Scene; host: Host; observer: Observer<UdpstpJudge>; server: Endpoint; ownServer?: Server } | undefined;
  private readonly clients: Client[] = [];

  constructor(readonly world: ScenarioWorld) {
    const { profile, defect, embedded } = world.parameters;
    if (world.role !== 'client' && world.role !== 'server')
      throw new CannotJudge('the steps must name "the server under test" or "the client under test"');
    this.subject = world.role;
    this.tester = otherRole(this.subject);
    this.stage = profile
      ? new LiveStage(profile as UdpstpProfile, world.random)
      : embedded
        ? new EmbeddedStage(this.subject, world.random)
        : new SimulatedStage(this.subject, world.random, defect);
  }

  /** The traffic of the latest When step. */
  get exchange(): Exchange {
    if (!this.playing) throw new CannotJudge('nothing has happened yet: a When step has to come first');
    return this.wire.current;
  }

  arrange(arrangement: (scene: Scene) => void): void {
    if (this.playing) throw new CannotJudge('this step has to come before the first When step');
    this.arrangements.push(arrangement);
  }

  requireSimulation(): void {
    if (!this.stage.simulated) throw new NotApplicable('a socket neither shows nor sets the IP and UDP headers');
  }

  /** Goes through the control phase, until the test runs or clearly will not. */
  async ask(wishes: Wishes = {}, changes: Partial<ClientSettings> = {}, clients = 1): Promise<void> {
    await this.begin({ ...this.wishes, ...wishes }, changes, clients);
    await this.awaitOutcome();
  }

  /** Sends the octets of the latest Setup Request again, as an eavesdropper could. */
  async resendSetupRequest(): Promise<void> {
    const { opening } = this.exchange;
    if (!opening || this.subject !== 'server') throw new CannotJudge('no client of ours has sent a Setup Request');
    this.wire.next();
    this.playing?.host.bind(0, () => undefined).send(opening.destination, opening.data);
    await this.pause(100 * MILLISECOND);
    await this.awaitOutcome();
  }

  private async awaitOutcome(): Promise<void> {
    const { exchange } = this;
    const refused = (): boolean =>
      this.subject === 'server' &&
      [exchange.response('setup'), exchange.response('activation')].some(
        (pdu) => pdu && pdu.cmdResponse !== ACKNOWLEDGED,
      );
    await this.wait(() => exchange.running || refused() || this.quietFor(SILENCE), 4 * SILENCE + this.pendingDelay);
  }

  /** Runs a test for `watchFor`, or else to its end and a little beyond. */
  async run(direction: Direction, duration: number, watchFor?: Micros): Promise<void> {
    await this.ask({ direction, duration });
    requireRunningTest(this, direction, duration);
    if (watchFor !== undefined) await this.pause(watchFor);
    else {
      const over = (): boolean => this.playing?.ownServer?.idle ?? this.clients.every(({ done }) => done);
      await this.wait(
        () => over() && this.quietFor(SILENCE * 0.7 + this.stage.vantage.slack),
        duration * SECOND + OVERRUN,
      );
    }
  }

  async pause(time: Micros): Promise<void> {
    await this.wait(() => false, time);
  }

  /** Ends the tests of our clients, so that the path and the server are free again. */
  async withdraw(): Promise<void> {
    for (const client of this.clients) client.quit();
    await this.playing?.scene.bench.runUntil(() => this.clients.every(({ done }) => done), 300 * MILLISECOND);
    await this.playing?.scene.bench.runUntil(() => false, 60 * MILLISECOND);
  }

  /** Whether the server answers an ordinary request. That is what makes its silence before mean something. */
  async serverAnswers(): Promise<boolean> {
    if (!this.playing) return false;
    const { scene, server } = this.playing;
    scene.interfering = false;
    for (const link of scene.links) link.change({ down: false, loss: 0, burstLoss: undefined, corruption: 0 });
    this.wire.next();
    const probe = this.wire.current;
    this.clients.push(new Client(scene.bench.host, server, testerClient(this.stage)));
    await scene.bench.runUntil(() => probe.lastFrom.server !== undefined, 2 * SILENCE);
    this.wire.resume();
    return probe.lastFrom.server !== undefined;
  }

  /** The measurements of the first test. This ends the observation. */
  measurements(): Measurements | undefined {
    this.world.measured = true;
    return this.playing?.observer.stop()[0]?.measurements;
  }

  stopObserving(): void {
    this.playing?.observer.stop();
  }

  async conclude(suspicious: boolean): Promise<Conclusion> {
    const probed = suspicious && this.subject === 'server' && !this.stage.simulated && this.playing !== undefined;
    const unresponsive = probed && !(await this.serverAnswers());
    if (!this.stage.simulated && this.subject === 'server') await this.withdraw();
    return { ...(await this.stage.close()), unresponsive };
  }

  private get pendingDelay(): Micros {
    const scene = this.playing?.scene;
    return scene?.interfering ? scene.longestDelay : 0;
  }

  private quietFor(time: Micros): boolean {
    const { scene } = this.playing ?? {};
    if (!scene) return true;
    const { host } = scene.bench;
    return host.now() >= scene.busyUntil + time && host.wallClock() - (this.wire.current.lastTime ?? 0) >= time;
  }

  /** Asks `done` at short intervals, and not after every packet. */
  private async wait(done: () => boolean, limit: Micros): Promise<void> {
    if (!this.playing) throw new CannotJudge('nothing has been started yet');
    const { bench } = this.playing.scene;
    const end = bench.host.now() + limit;
    while (bench.host.now() < end && !done())
      await bench.runUntil(() => false, Math.min(10 * MILLISECOND, end - bench.host.now()));
  }

  private async begin(wishes: Wishes, changes: Partial<ClientSettings>, clients: number): Promise<void> {
    const first = !this.playing;
    if (this.playing && (this.subject === 'client' || this.playing.observer.stopped)) {
      throw new CannotJudge('this step cannot follow an earlier test here: put it in a scenario of its own');
    }
    const { scene, host, server } = (this.playing ??= await this.build(wishes));
    if (!first) this.wire.next();
    scene.interfering = first;
    if (this.startsOnTheSecond) await this.pause(SECOND - (scene.bench.host.wallClock() % SECOND) + 20 * MILLISECOND);
    scene.busyUntil = scene.bench.host.now();

    if (this.subject === 'client') {
      scene.direction = await this.stage.startClient(server, wishes);
      for (const arrangement of this.arrangements) arrangement(scene);
      await this.wait(() => this.wire.current.lastFrom.client !== undefined, START_LIMIT);
      if (this.wire.current.lastFrom.client === undefined) throw new Undecided('the client sent nothing');
      return;
    }
    const { duration, direction = 'up', ...rest } = wishes;
    scene.direction = direction;
    if (first) for (const arrangement of this.arrangements) arrangement(scene);
    const parameters = {
      ...(duration === undefined ? {} : { testIntTime: duration }),
      ...this.parameters,
      ...changes.parameters,
    };
    const settings = {
      ...testerClient(this.stage),
      ...this.testerSettings,
      ...rest,
      direction,
      ...changes,
      parameters,
    };
    const parts = { ...REFERENCE_PARTS, timeouts: this.testerTimeouts };
    this.clients.push(...Array.from({ length: clients }, () => new Client(host, server, settings, parts)));
  }

  private async build({ duration }: Wishes): Promise<NonNullable<UdpstpRig['playing']>> {
    const { stage, world } = this;
    if (!stage.simulated && (this.path.rate ?? Infinity) > 50 * MBIT)
      throw new NotApplicable('in real time a path is at most 50 Mbit/s');
    const bench = await stage.open(this.ipVersion);
    const scene = new Scene(bench, this.subject, stage.keys);
    for (const link of scene.links) link.change(this.path);
    const host = withClockError(bench.host, this.clockError);
    let ownServer: Server | undefined;
    if (this.subject === 'client') {
      const settings = {
        ...testerServer(stage),
        ...this.testerSettings,
        maxDuration: duration ?? 60,
        coerce: this.parameters,
      };
      ownServer = new Server(host, settings, { ...REFERENCE_PARTS, timeouts: this.testerTimeouts });
    }
    const server = ownServer?.endpoint ?? (await stage.startServer(world.exclusive || world.earlierAttempts > 0));
    const observer = new Observer(
      bench,
      new UdpstpJudge({ ...judgeOptions(stage), ledger: world.ledger, ports: [server.port] }),
      world.recording,
    );
    bench.tap((packet, outbound) => this.wire.add(packet, outbound ? this.tester : this.subject));
    return { scene, host, observer, server, ownServer };
  }
}

export const step = stepsOf('udpstp', UdpstpRig);
