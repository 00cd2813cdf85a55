// The World of every scenario. It knows requirements and verdicts, and a suite's fixture knows the protocol. The judge
// decides what it can see in any traffic; a step adds only what takes knowing how the scenario was set up.
import { World } from '@cucumber/cucumber';
import type { Circumstances } from '../engine/drivers/driver.js';
import type { RunParameters } from '../engine/scenarios/parameters.js';
import type { ScenarioState } from '../engine/scenarios/record.js';
import { Observer } from '../engine/traffic/observer.js';
import { Recording } from '../engine/traffic/recording.js';
import type { NotApplicable, Undecided } from '../src/core/errors.js';
import type { Finding } from '../src/core/finding.js';
import { Random } from '../src/core/random.js';
import { OWN_EXPECTATIONS, type Requirement } from '../src/core/requirements.js';
import { addFinding } from '../src/core/scoreboard.js';

/** What the steps of one suite share within one scenario. */
export interface Fixture {
  readonly catalogue: readonly Requirement[];
  /** The subject waits for our peer to begin. */
  readonly subjectResponds?: boolean;
  close?: ScenarioState['close'];
}

export class ScenarioWorld extends World<RunParameters> implements ScenarioState {
  readonly recording = new Recording(this.parameters.capture);
  readonly observer = new Observer(this.recording);
  readonly scoreboard = this.observer.scoreboard;
  /** What the subject is. */
  role = '';
  /** The requirements that the scenario is tagged with. */
  tags: readonly string[] = [];
  /** Those, and the ones that its steps have named. */
  requirements: string[] = [];
  /** A user wrote it. */
  own = false;
  /** The index of the step that is running. */
  step = -1;
  /** Attempts at this scenario before the present one. */
  earlierAttempts = 0;
  exclusive = false;
  /** The scenario is about how a whole test or transfer went, so the report draws it even if it passes. */
  measured = false;
  random = new Random(0);
  fixture: Fixture | undefined;
  interruption: NotApplicable | Undecided | undefined;
  problem: string | undefined;
  /** For a suite with several revisions: the id that a rule has in that of the subject, if it has the rule. */
  idOf = (id: string): string | undefined => id;
  private readonly stepFindings = new Map<string, Finding>();
  /** The step that first relied on the judge for each requirement. */
  private readonly relying = new Map<string, number>();
  /** Whether all that a user's scenario has expected under each of its tags has held. */
  private readonly claims = new Map<string, boolean>();

  get catalogue(): Requirement[] {
    return [...(this.fixture?.catalogue ?? []), OWN_EXPECTATIONS];
  }

  /** The requirement that the scenario is about. */
  get topic(): string {
    return this.tags[0] ?? OWN_EXPECTATIONS.id;
  }

  /** The scenario's fixture, which the first step to need it makes. */
  use<T extends Fixture>(kind: new (world: ScenarioWorld) => T): T {
    this.fixture ??= new kind(this);
    if (!(this.fixture instanceof kind)) throw new Error('a scenario cannot mix the steps of two suites');
    return this.fixture;
  }

  /** Turns the scenario's tags into the ids of `idOf`. Returns false, and leaves them, if there is none for its topic. */
  adoptIds(): boolean {
    if (this.idOf(this.topic) === undefined) return false;
    const adopted = (ids: readonly string[]): string[] => [...new Set(ids.flatMap((id) => this.idOf(id) ?? []))];
    [this.tags, this.requirements] = [adopted(this.tags), adopted(this.requirements)];
    return true;
  }

  /**
   * Records what a step expected of the subject, under `id` or else under the scenario's first tag. In a user's scenario
   * the path or the expected value may be anything, so a fault is the user's own failure, and accuses nobody.
   */
  expect(fault: string | false | undefined, frame?: number, named = this.tags[0]): void {
    const id = named && this.idOf(named);
    if (named && !id) return;
    const vouched = !this.own && id !== undefined;
    if (!vouched && id !== undefined && this.tags.includes(id))
      this.claims.set(id, !fault && (this.claims.get(id) ?? true));
    this.demand(vouched ? id : OWN_EXPECTATIONS.id, fault, frame);
  }

  /** As `expect`, for a step that checks as much as the judge would, so that its word passes `id`. */
  decide(named: string, fault: string | false | undefined, frame?: number, weak?: true): void {
    const id = this.idOf(named);
    if (id === undefined) return;
    if (this.own) {
      this.expect(fault, frame, id);
      return;
    }
    if (!this.requirements.includes(id)) this.requirements.push(id);
    const earlier = this.stepFindings.get(id);
    if (!fault) this.scoreboard.tally(this.role, id).held++;
    else if (!earlier || (earlier.weak && !weak))
      this.stepFindings.set(id, { message: fault, role: this.role, frame, step: this.step, ...(weak && { weak }) });
  }

  /** Says why a step could not decide the scenario's topic. Against a real subject the scenario is tried again. */
  leaveOpen(reason: string): void {
    const id = this.own ? OWN_EXPECTATIONS.id : this.topic;
    if (!this.requirements.includes(id)) this.requirements.push(id);
    this.scoreboard.tally(this.role, id).doubt ??= reason;
  }

  /** For what holds under `id` whoever wrote the scenario. */
  demand(named: string, fault: string | false | undefined, frame?: number): void {
    const id = this.idOf(named);
    if (id === undefined) return;
    const { role, step, stepFindings } = this;
    if (!this.requirements.includes(id)) this.requirements.push(id);
    if (fault) stepFindings.set(id, stepFindings.get(id) ?? { message: fault, role, frame, step });
    else this.countHeld(id);
  }

  /** Leaves these requirements to the judge. The scenario is inconclusive unless the judge has decided them. */
  relyOn(...named: string[]): void {
    const ids = named.flatMap((id) => this.idOf(id) ?? []);
    this.observer.stop();
    for (const id of ids) this.relying.set(id, this.relying.get(id) ?? this.step);
    this.requirements = [...new Set([...this.requirements, ...ids])];
  }

  /** Adds the findings of steps to those of the judge. Where both found the fault, the judge's finding stands. */
  addStepFindings(): void {
    this.observer.stop();
    this.adoptIds();
    for (const [id, finding] of this.stepFindings) {
      const tally = this.scoreboard.tally(this.role, id);
      if (tally.broken === (finding.weak ? 0 : tally.weak)) addFinding(tally, finding);
    }
    for (const [id, held] of this.claims) if (held) this.countHeld(id);
    for (const id of this.requirements) {
      const step = this.stepFindings.get(id)?.step ?? this.relying.get(id);
      for (const finding of this.scoreboard.tally(this.role, id).findings) finding.step ??= step;
    }
  }

  async close(suspicious: boolean): Promise<Circumstances> {
    return (await this.fixture?.close?.(suspicious)) ?? {};
  }

  private countHeld(id: string): void {
    if (this.catalogue.find((each) => each.id === id)?.check === 'scenario')
      this.scoreboard.tally(this.role, id).held++;
  }
}
