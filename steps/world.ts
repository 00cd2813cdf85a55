// The World of every scenario. It knows requirements and verdicts; a suite's rig knows the protocol.
import { World } from '@cucumber/cucumber';
import type { Finding } from '../src/core/finding.js';
import { addFinding, Ledger } from '../src/core/ledger.js';
import { Random } from '../src/core/random.js';
import type { Requirement } from '../src/core/requirements.js';
import { OWN_EXPECTATIONS, type RunParameters } from './contract.js';
import type { Conclusion, NotApplicable, Undecided } from './outcomes.js';
import { Recording } from './recording.js';

/** A suite's peers, path and judge for one scenario. */
export interface Rig {
  readonly catalogue: readonly Requirement[];
  /** Ends the observation, and has the judge write all its findings. It may be called more than once. */
  stopObserving(): void;
  /** @param suspicious is true if something went wrong that a dead subject would explain. */
  conclude(suspicious: boolean): Promise<Conclusion>;
}

export class ScenarioWorld extends World<RunParameters> {
  readonly ledger = new Ledger();
  readonly recording = new Recording(this.parameters.capture);
  /** What the subject is. */
  role = '';
  /** The requirements that the scenario is tagged with. */
  requirements: string[] = [];
  /** Attempts at this scenario before the present one. */
  earlierAttempts = 0;
  exclusive = false;
  /** The scenario is about how a whole test or transfer went, so the report draws it even if it passes. */
  measured = false;
  random = new Random(0);
  rig: Rig | undefined;
  /** Why the steps ended early. */
  interruption: NotApplicable | Undecided | undefined;
  problem: string | undefined;
  private readonly stepFindings = new Map<string, Finding>();

  get catalogue(): Requirement[] {
    return [...(this.rig?.catalogue ?? []), OWN_EXPECTATIONS];
  }

  /** The scenario's rig, which the first step to need it opens. */
  use<T extends Rig>(kind: new (world: ScenarioWorld) => T): T {
    this.rig ??= new kind(this);
    if (!(this.rig instanceof kind)) throw new Error('a scenario cannot mix the steps of two suites');
    return this.rig;
  }

  /** Records what a step expected of the subject, under `id` or else under the scenario's first requirement tag. */
  expect(fault: string | false | undefined, frame?: number, id = this.requirements[0]): void {
    if (id === undefined)
      throw new Error('this step needs a requirement: tag the scenario with an id from "wireproof requirements"');
    if (!this.requirements.includes(id)) this.requirements.push(id);
    if (fault) this.stepFindings.set(id, this.stepFindings.get(id) ?? { message: fault, role: this.role, frame });
    else if (this.catalogue.find((each) => each.id === id)?.check === 'scenario')
      this.ledger.tally(this.role, id).held++;
  }

  /** Leaves these requirements to the judge. The scenario is inconclusive unless the judge has decided them. */
  relyOn(...ids: string[]): void {
    this.rig?.stopObserving();
    this.requirements = [...new Set([...this.requirements, ...ids])];
  }

  /** Adds the findings of steps to those of the judge. Where both found the fault, the judge's account stands. */
  closeLedger(): void {
    this.rig?.stopObserving();
    for (const [id, finding] of this.stepFindings) {
      const tally = this.ledger.tally(this.role, id);
      if (tally.broken === 0) addFinding(tally, finding);
    }
    this.stepFindings.clear();
  }
}
