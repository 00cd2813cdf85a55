// The fixture of UDPSTP: the path, our own peer, and what has crossed the tap.
import { type Circumstances, START_LIMIT } from '../../engine/drivers/driver.js';
import { Client } from '../../simulators/udpstp/client.js';
import type { UdpstpDefect } from '../../simulators/udpstp/defects/index.js';
import { type Parts, REFERENCE_PARTS } from '../../simulators/udpstp/parts.js';
import { Path } from '../../simulators/udpstp/path.js';
import { type Script, scriptedSender, scriptRule } from '../../simulators/udpstp/script.js';
import { Server } from '../../simulators/udpstp/server.js';
import { type ClientSettings, DEFAULT_PARAMETERS, type TestParameters } from '../../simulators/udpstp/settings.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import { type ClockError, type Host, withClockError } from '../../src/core/host.js';
import type { LinkSettings } from '../../src/core/link.js';
import { type BitRate, MBIT, type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import type { UdpstpSubject } from '../../src/suites/udpstp/profile.js';
import { type Direction, loadSender, otherRole, type Role } from '../../src/suites/udpstp/protocol.js';
import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import type { TestRequest } from '../../src/suites/udpstp/setup.js';
import { ProtocolFixture, stepsOf } from '../fixture.js';
import type { ScenarioWorld } from '../world.js';
import { requireRunningTest } from './preconditions.js';
import { MODEL, peerSettings, startClient, startServer, watch } from './subject.js';
import { type Exchange, Wire } from './wire.js';

/** Longer than the judge's patience with an endpoint that says nothing. */
const SILENCE: Micros = 1200 * MILLISECOND;
/** Longer than any endpoint may go on after testIntTime. */
const OVERRUN: Micros = 7 * SECOND;

export const FASTEST_REAL_PATH: BitRate = 50 * MBIT;
/** Seconds: the shortest test that OB-UDPST runs. */
export const SHORT_TEST = 5;

const USUAL_PATH: Partial<LinkSettings> = { rate: 10 * MBIT, delay: 5 * MILLISECOND, queue: 40 * MILLISECOND };
const SCRIPTED_PATH: Partial<LinkSettings> = { rate: FASTEST_REAL_PATH };

export class UdpstpFixture extends ProtocolFixture<UdpstpSubject, UdpstpDefect, Path> {
  readonly subject: Role = this.subjectResponds ? 'server' : 'client';
  /** The role of our own peer. */
  readonly peer = otherRole(this.subject);
  readonly wire = new Wire();

  // What the Given steps set.
  link = USUAL_PATH;
  readonly clockError: Partial<ClockError> = {};
  readonly peerSettings: Partial<ClientSettings> = {};
  readonly peerTimeouts = { ...REFERENCE_PARTS.timeouts };
  /** What our client asks for, or our server coerces. */
  readonly parameters: Partial<TestParameters> = {};
  /** The same, for what the scenario can do without. */
  readonly wishes: Partial<TestParameters> = {};
  readonly request: TestRequest = {};
  script: Script = {};
  /** The scenario turns on which second it is, so that it has to start early in one. */
  startsOnTheSecond = false;

  private readonly parts: Parts = {
    ...REFERENCE_PARTS,
    timeouts: this.peerTimeouts,
    senderFor: (channel, rate) => scriptedSender(this.script, channel, () => REFERENCE_PARTS.senderFor(channel, rate)),
  };
  private readonly clients: Client[] = [];
  private server: Server | undefined;
  /** Of our peer, with its clock error. */
  private host: Host | undefined;

  constructor(world: ScenarioWorld) {
    super(world, REQUIREMENTS, MODEL);
  }

  /** The traffic of the latest When step. */
  get exchange(): Exchange {
    this.requireStarted();
    return this.wire.current;
  }

  /** The parameters of the latest test, as far as the server has answered. */
  get granted(): TestParameters {
    return this.wire.current.response('activation') ?? DEFAULT_PARAMETERS;
  }

  /** The direction of a test in which the subject has this part. */
  directionIn(part: 'sends' | 'receives'): Direction {
    return (loadSender('up') === this.subject) === (part === 'sends') ? 'up' : 'down';
  }

  requireSimulation(): void {
    if (this.realTime) throw new NotApplicable('a socket neither shows nor sets the IP and UDP headers');
  }

  /** Goes through the control phase, until the test runs or clearly will not. */
  async ask(more: TestRequest = {}, changes: Partial<ClientSettings> = {}, clients = 1): Promise<void> {
    const { driver, wire } = this;
    const request = { ...this.request, ...more };
    const first = !this.started;
    if (!first && (this.subject === 'client' || this.world.observer.stopped))
      throw new CannotJudge('this step cannot follow an earlier test here: put it in a scenario of its own');
    const host = this.host ?? (await this.build(request));
    const path = this.requireStarted();
    if (!first) wire.next();
    path.interfering = first;
    if (this.startsOnTheSecond)
      await this.pause(SECOND - (driver.testbed.host.wallClock() % SECOND) + 20 * MILLISECOND);
    path.busyUntil = driver.testbed.host.now();
    path.direction = this.server
      ? await startClient(driver, this.server.endpoint, request)
      : (request.direction ?? 'up');
    if (first) for (const arrangement of this.arrangements) arrangement(path);

    if (this.server) {
      await this.wait(() => wire.current.lastFrom.client !== undefined, START_LIMIT);
      if (wire.current.lastFrom.client === undefined) throw new Undecided('the client sent nothing');
    } else {
      const duration = request.duration === undefined ? {} : { testIntTime: request.duration };
      const parameters = { ...duration, ...this.wishes, ...this.parameters, ...changes.parameters };
      const settings = { ...peerSettings(driver), ...this.peerSettings, ...request, ...changes, parameters };
      this.clients.push(
        ...Array.from({ length: clients }, () => new Client(host, driver.endpoint, settings, this.parts)),
      );
    }
    await this.awaitOutcome();
  }

  /** Sends the octets of the latest Setup Request again, as an eavesdropper could. */
  async resendSetupRequest(): Promise<void> {
    const { opening } = this.exchange;
    if (!opening || this.subject !== 'server') throw new CannotJudge('no client of ours has sent a Setup Request');
    this.wire.next();
    this.host?.bind(0, () => undefined).send(opening.destination, opening.data);
    await this.pause(100 * MILLISECOND);
    await this.awaitOutcome();
  }

  /** Runs a test for `watchFor`, or else to its end and a little beyond. */
  async run(direction: Direction, duration: number, watchFor?: Micros): Promise<void> {
    await this.ask({ direction, duration: this.request.duration ?? duration });
    requireRunningTest(this, direction, duration);
    if (watchFor !== undefined) return this.pause(watchFor);
    const over = (): boolean => this.server?.idle ?? this.clientsDone;
    const quiet = SILENCE * 0.7 + this.driver.vantage.slack;
    await this.wait(() => over() && this.quietFor(quiet), duration * SECOND + OVERRUN);
  }

  /** Runs a test on a path that adds nothing, in which our peer follows `script` until that is `done`. */
  async play(direction: Direction, script: Script, done: () => boolean, duration = SHORT_TEST): Promise<void> {
    if (this.link !== USUAL_PATH && this.link !== SCRIPTED_PATH)
      throw new CannotJudge('this step makes its own loss and delay, so it cannot follow "a path of …"');
    this.link = SCRIPTED_PATH;
    this.script = script;
    await this.run(direction, duration, 0);
    await this.wait(() => done() || this.quietFor(SILENCE), duration * SECOND);
  }

  pause(time: Micros): Promise<void> {
    return this.wait(() => false, time);
  }

  /** Ends the tests of our clients, so that the path and the server are free again. */
  async withdraw(): Promise<void> {
    for (const client of this.clients) client.quit();
    await this.started?.testbed.runUntil(() => this.clientsDone, 300 * MILLISECOND);
    await this.started?.testbed.runUntil(() => false, 60 * MILLISECOND);
  }

  /** Whether the server answers an ordinary request. That is what makes its silence before mean something. */
  async serverAnswers(): Promise<boolean> {
    const { driver, wire } = this;
    this.requireStarted().clear();
    wire.next();
    const probe = wire.current;
    this.clients.push(new Client(driver.testbed.host, this.server?.endpoint ?? driver.endpoint, peerSettings(driver)));
    const answered = await driver.testbed.runUntil(() => probe.lastFrom.server !== undefined, 2 * SILENCE);
    wire.resume();
    return answered;
  }

  async close(suspicious: boolean): Promise<Circumstances> {
    const realServer = this.realTime && this.subjectResponds && this.started !== undefined;
    const unresponsive = realServer && suspicious && !(await this.serverAnswers());
    if (realServer) await this.withdraw();
    return { ...(await this.driver.close()), unresponsive };
  }

  private async awaitOutcome(): Promise<void> {
    const { exchange, started, subjectResponds } = this;
    const over = (): boolean => exchange.running || (subjectResponds && exchange.refused) || this.quietFor(SILENCE);
    await this.wait(over, 4 * SILENCE + (started?.interfering ? started.longestDelay : 0));
  }

  private get clientsDone(): boolean {
    return this.clients.every(({ done }) => done);
  }

  private quietFor(time: Micros): boolean {
    const {
      testbed: { host },
      busyUntil,
    } = this.requireStarted();
    return host.now() >= busyUntil + time && host.wallClock() - (this.wire.current.lastTime ?? 0) >= time;
  }

  /** Asks `done` at short intervals, and not after every packet. */
  async wait(done: () => boolean, limit: Micros): Promise<void> {
    const { testbed } = this.requireStarted();
    if (this.realTime) {
      await testbed.runUntil(done, limit);
      return;
    }
    const end = testbed.host.now() + limit;
    while (testbed.host.now() < end && !done())
      await testbed.runUntil(() => false, Math.min(10 * MILLISECOND, end - testbed.host.now()));
  }

  /** Returns the host of our peer. */
  private async build({ duration: maxDuration = 60 }: TestRequest): Promise<Host> {
    const { driver, world } = this;
    if (this.realTime && (this.link.rate ?? Infinity) > FASTEST_REAL_PATH)
      throw new NotApplicable('in real time a path is at most 50 Mbit/s');
    const path = new Path(driver.testbed, this.subject, driver.settings.keys, this.link);
    driver.testbed.outbound.addRule(scriptRule(() => this.script, path.forger, this.peer));
    const host = withClockError(driver.testbed.host, this.clockError);
    if (this.subject === 'client') {
      const own = {
        port: driver.ownPort,
        maxConnections: 255,
        allowFixedRate: true,
        maxDuration,
        coerce: { ...this.wishes, ...this.parameters },
      };
      this.server = new Server(host, { ...peerSettings(driver), ...this.peerSettings, ...own }, this.parts);
    }
    const { port } = this.server?.endpoint ?? (await startServer(driver, world.exclusive || world.earlierAttempts > 0));
    watch(driver, world.observer, port);
    driver.testbed.tap((packet, outbound) => this.wire.add(packet, outbound ? this.peer : this.subject));
    this.started = path;
    return (this.host = host);
  }
}

export const step = stepsOf('udpstp', UdpstpFixture, REQUIREMENTS);
