// The rig for Opstat: a stage, a judge at the tap, and what the steps have sent and been told.
import type { Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { type Micros, formatDuration, SECOND } from '../../src/core/units.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import type { OpstatProfile, Specimen } from '../../src/suites/opstat/profile.js';
import { parseCommand, withoutControls } from '../../src/suites/opstat/protocol.js';
import { REQUIREMENTS } from '../../src/suites/opstat/requirements.js';
import type { Tampering } from '../../simulators/opstat/tampering.js';
import { Observer } from '../observer.js';
import { type Conclusion, Undecided } from '../outcomes.js';
import { stepsOf } from '../vocabulary.js';
import type { Rig, ScenarioWorld } from '../world.js';
import { EmbeddedStage } from './embedded-stage.js';
import { LiveStage } from './live-stage.js';
import { SimulatedStage } from './simulated-stage.js';
import type { ClientRun, Stage } from './stage.js';
import { type Answer, describeAnswer, Visit } from './visit.js';

export class OpstatRig implements Rig {
  readonly catalogue = REQUIREMENTS;
  readonly stage: Stage;
  /** What a bad path adds to every wait. */
  allowance: Micros = 0;

  // With a server under test.
  private target: { endpoint: Endpoint; specimen: Specimen | string } | undefined;
  private visiting: Visit | undefined;
  readonly answers: Answer[] = [];
  readonly tags: string[] = [];

  // With a client under test.
  readonly tamperings: (() => Tampering)[] = [];
  client: { run: ClientRun; said: string[]; tags: string[] } | undefined;

  /** The port of the server, once there is one. */
  readonly ports: number[] = [];
  private readonly observer: Observer<OpstatJudge>;

  constructor(readonly world: ScenarioWorld) {
    const { role, random, ledger, parameters } = world;
    if (role !== 'server' && role !== 'client')
      throw new CannotJudge('these steps are for "the server under test" or "the client under test"');
    const { profile, defect, embedded } = parameters;
    this.stage = profile
      ? new LiveStage(profile as OpstatProfile, random)
      : embedded
        ? new EmbeddedStage(role, random)
        : new SimulatedStage(role, random, defect);
    this.observer = new Observer(this.stage.bench, new OpstatJudge({ ledger, ports: this.ports }), world.recording);
  }

  get timeout(): Micros {
    return this.stage.timeout + this.allowance;
  }

  /** How long "at once" may take. */
  get promptly(): Micros {
    return SECOND / 2 + 10 * this.stage.slack + this.allowance;
  }

  get visit(): Visit {
    if (!this.visiting) throw new CannotJudge('there is no connection yet: a client has to connect first');
    return this.visiting;
  }

  get answer(): Answer {
    const answer = this.answers.at(-1);
    if (!answer) throw new CannotJudge('nothing has been asked yet: a When step has to come first');
    return answer;
  }

  get specimen(): Specimen {
    const specimen = this.target?.specimen;
    if (specimen === undefined) throw new CannotJudge('there is no connection yet: a client has to connect first');
    if (typeof specimen === 'string') throw new Undecided(specimen);
    return specimen;
  }

  /** Ends the connection before it, since a server need not serve two at once. */
  async connect(): Promise<Visit> {
    if (!this.target) {
      this.target = await this.stage.server();
      this.ports.push(this.target.endpoint.port);
    }
    await this.leave();
    return (this.visiting = await Visit.open(this.stage.bench, this.target.endpoint, this.timeout));
  }

  /** Sends a command that has to be answered. If it is not, that is the finding, and the scenario ends. */
  async ask(line: string): Promise<Answer> {
    return this.required(await this.visit.ask(line), parseCommand(withoutControls(line)).verb);
  }

  required(answer: Answer, verb: string): Answer {
    this.answers.push(answer);
    if (answer.outcome === 'reply' || answer.outcome === 'challenge') return answer;
    const limit = answer.outcome === 'silent' ? ` within ${formatDuration(this.timeout)}` : '';
    const fault = `expected an answer to ${verb}, saw ${describeAnswer(answer)}${limit}`;
    this.world.expect(fault, this.observer.lastFrame, 'opstat.reply.given');
    this.visit.reset();
    throw new Undecided(`the server did not answer ${verb}`);
  }

  /** Records what a step expected, at the latest frame that carried data. */
  expect(fault: string | false | undefined, id?: string): void {
    this.world.expect(fault, this.observer.lastFrame, id);
  }

  stopObserving(): void {
    this.observer.stop();
  }

  async conclude(): Promise<Conclusion> {
    await this.leave();
    return this.stage.close();
  }

  private async leave(): Promise<void> {
    const visit = this.visiting;
    if (!visit) return;
    const { bench, slack } = this.stage;
    visit.end();
    if (!(await visit.awaitClose(2 * slack + this.allowance))) visit.reset();
    await bench.runUntil(() => false, slack / 20);
  }
}

export const step = stepsOf('opstat', OpstatRig);
