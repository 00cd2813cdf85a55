// The fixture of Opstat: what the steps have sent and been told.
import type { Circumstances } from '../../engine/drivers/driver.js';
import type { Defect } from '../../simulators/opstat/defects/defect.js';
import { discover } from '../../simulators/opstat/discovery.js';
import type { Pacing } from '../../simulators/opstat/pacing.js';
import { type Answer, describeAnswer, ScriptedClient } from '../../simulators/opstat/scripted-client.js';
import { CannotJudge, Undecided } from '../../src/core/errors.js';
import { formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import type { OpstatSubject, TestData } from '../../src/suites/opstat/profile.js';
import { parseCommand, withoutControls } from '../../src/suites/opstat/protocol.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import { ProtocolFixture, stepsOf } from '../fixture.js';
import type { ScenarioWorld } from '../world.js';
import type { ClientRun, Conduct } from './client-run.js';
import { MODEL, startServer } from './subject.js';

const NO_CONNECTION = 'there is no connection yet: a client has to connect first';

export class OpstatFixture extends ProtocolFixture<OpstatSubject, Defect, ScriptedClient> {
  readonly slack = this.driver.vantage.slack;
  /** What a bad path adds to every wait. */
  allowance: Micros = 0;
  /** The port of the server, once there is one. */
  readonly ports: number[] = [];

  // With a server under test.
  readonly answers: Answer[] = [];
  readonly tags: string[] = [];

  // With a client under test.
  readonly conduct: Conduct = { tamperings: [] };
  client: ClientRun | undefined;
  /** Where the server has interrupted its output, once it has. */
  interruption: string | undefined;
  /** The commands that it has ignored. */
  readonly ignored: string[] = [];

  private readonly judge = new OpstatJudge({ scoreboard: this.world.scoreboard, ports: this.ports });

  constructor(world: ScenarioWorld) {
    super(world, REQUIREMENTS, MODEL);
    // A user's code declares in its options what a profile has beside them.
    if (this.driver.kind === 'code') Object.assign(this.driver.settings, this.driver.settings.options);
    world.observer.watch(this.driver.testbed, this.judge);
  }

  get timeout(): Micros {
    return this.driver.settings.timeout + this.allowance;
  }

  /** How long "at once" may take. */
  get promptly(): Micros {
    return SECOND / 2 + 10 * this.slack + this.allowance;
  }

  get peer(): ScriptedClient {
    if (!this.started) throw new CannotJudge(NO_CONNECTION);
    return this.started;
  }

  get answer(): Answer {
    const answer = this.answers.at(-1);
    if (!answer) throw new CannotJudge('nothing has been asked yet: a When step has to come first');
    return answer;
  }

  get testData(): TestData {
    const { testData } = this.driver.settings;
    if (!this.started || testData === undefined) throw new CannotJudge(NO_CONNECTION);
    if (typeof testData === 'string') throw new Undecided(testData);
    return testData;
  }

  /** Ends the connection before it, since a server need not serve two at once. */
  async connect(pacing?: Pacing): Promise<void> {
    const { driver, started } = this;
    if (!started) {
      const { port } = await startServer(driver);
      driver.settings.testData ??= await this.findData();
      this.ports.push(port);
    }
    await this.leave();
    this.started = await ScriptedClient.open(driver.testbed, driver.endpoint, this.timeout, pacing);
  }

  /** For a session that only its step can judge, since the judge would blame whatever goes wrong on the wrong cause. */
  async reconnectUnjudged(pacing?: Pacing): Promise<void> {
    await this.leave();
    this.judge.ignoreTheRest();
    await this.connect(pacing);
  }

  /** Sends a command that has to be answered. If it is not, that is the finding, and the scenario ends. */
  async ask(line: string): Promise<Answer> {
    return this.required(await this.peer.ask(line), parseCommand(withoutControls(line)).verb);
  }

  required(answer: Answer, verb: string): Answer {
    this.answers.push(answer);
    if (answer.outcome === 'reply' || answer.outcome === 'challenge') return answer;
    const limit = answer.outcome === 'silent' ? ` within ${formatDuration(this.timeout)}` : '';
    const fault = `expected an answer to ${verb}, saw ${describeAnswer(answer)}${limit}`;
    this.world.demand('opstat.reply.given', fault, this.world.observer.lastFrame);
    this.peer.reset();
    throw new Undecided(`the server did not answer ${verb}`);
  }

  /** Records what a step expected, at the latest frame that carried data. */
  expect(fault: string | false | undefined, id?: string): void {
    this.world.expect(fault, this.world.observer.lastFrame, id);
  }

  /** As `expect`, where the RFC leaves room for another reading: a fault only warns. */
  suspect(fault: string | false | undefined, id = this.world.topic): void {
    this.world.decide(id, fault, this.world.observer.lastFrame, true);
  }

  async close(): Promise<Circumstances> {
    await this.leave();
    // The only limits in time are of seconds, so only a stall of that order matters.
    return this.driver.close(10 * this.slack);
  }

  /** For a subject that has had no preflight. */
  private async findData(): Promise<TestData | string> {
    const { testbed, endpoint, settings } = this.driver;
    const peer = await ScriptedClient.open(testbed, endpoint, settings.timeout);
    await peer.requireLogin(settings.login);
    const found = await discover(peer, undefined);
    await peer.exit(settings.timeout);
    peer.end();
    return found;
  }

  private async leave(): Promise<void> {
    if (!this.started) return;
    this.started.end();
    if (!(await this.started.awaitClose(2 * this.slack + this.allowance))) this.started.reset();
    await this.driver.testbed.runUntil(() => false, this.slack / 20);
  }
}

export const step = stepsOf('opstat', OpstatFixture, REQUIREMENTS);
