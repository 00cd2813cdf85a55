// The rig for stations: Given steps collect what a scenario needs, and its first When step builds that.
import { CannotJudge } from '../../src/core/errors.js';
import type { LinkSettings } from '../../src/core/link.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { StationRole } from '../../src/suites/mil47001/judge/context.js';
import type { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import type { StationProfile, Wish } from '../../src/suites/mil47001/profile.js';
import { REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import type { MessageOrder } from '../../simulators/mil47001/file-message.js';
import { suitedTo } from '../../simulators/mil47001/settings.js';
import type { Observer } from '../observer.js';
import type { Conclusion } from '../outcomes.js';
import { stepsOf } from '../vocabulary.js';
import type { Rig, ScenarioWorld } from '../world.js';
import { EmbeddedStage } from './embedded-stage.js';
import { LiveStage } from './live-stage.js';
import { observe } from './observation.js';
import { Scene } from './scene.js';
import type { ScriptedTransfer } from './scripted-transfer.js';
import { SimulatedStage } from './simulated-stage.js';
import type { Stage } from './stage.js';

/** What the Given steps say of the message. */
export interface Plan extends MessageOrder {
  size: number;
  count: number;
  compression?: number;
  /** The subject is no recipient. */
  informationOnly?: boolean;
  flaw?: (pdu: ApplicationPdu) => ApplicationPdu;
}

export class StationRig implements Rig {
  readonly catalogue = REQUIREMENTS;
  readonly subject: StationRole;
  readonly stage: Stage;

  // What the Given steps set.
  readonly path: Partial<LinkSettings> = {};
  readonly plan: Plan = { size: 100, count: 1 };
  readonly wishes = new Set<Wish>();
  segmentationOnly = false;
  private readonly arrangements: ((scene: Scene) => void)[] = [];

  // What the When steps did.
  message: ApplicationPdu | undefined;
  readonly transfers: ScriptedTransfer[] = [];
  /** What the originator was given. */
  body: Buffer | undefined;
  private playing: { scene: Scene; observer: Observer<StationJudge> } | undefined;

  constructor(readonly world: ScenarioWorld) {
    const { profile, defect, embedded } = world.parameters;
    if (world.role !== 'receiver' && world.role !== 'originator')
      throw new CannotJudge('these steps are for "the receiver under test" or "the originator under test"');
    this.subject = world.role;
    this.stage = profile
      ? new LiveStage(profile as StationProfile, world.random)
      : embedded
        ? new EmbeddedStage(this.subject, world.random)
        : new SimulatedStage(this.subject, world.random, defect);
  }

  get scene(): Scene {
    if (!this.playing) throw new CannotJudge('nothing has happened yet: a When step has to come first');
    return this.playing.scene;
  }

  /** What to add to any wait for the subject. */
  get allowance(): Micros {
    const { delay = 0, jitter = 0 } = this.path;
    return 2 * (delay + jitter + this.stage.vantage.slack) + SECOND / 10;
  }

  arrange(arrangement: (scene: Scene) => void): void {
    if (this.playing) throw new CannotJudge('this step has to come before the first When step');
    this.arrangements.push(arrangement);
  }

  async begin(): Promise<Scene> {
    if (this.playing) return this.playing.scene;
    const { stage, world, path, segmentationOnly } = this;
    world.measured = (path.loss ?? 0) > 0 || path.burstLoss !== undefined;
    const suited = suitedTo(path, stage.options.segmentSize);
    const { bench, subject } = await stage.open(suited);
    for (const link of [bench.outbound, bench.inbound]) link.change(path);
    const observer = observe(bench, stage, world.ledger, world.recording, { segmentationOnly });
    const scene = new Scene(bench, subject, stage, { ackTimeout: SECOND + this.allowance, ...suited });
    this.playing = { scene, observer };
    for (const arrangement of this.arrangements) arrangement(scene);
    return scene;
  }

  stopObserving(): void {
    this.playing?.observer.stop();
  }

  async conclude(suspicious: boolean): Promise<Conclusion> {
    let unresponsive = false;
    if (this.playing && this.subject === 'receiver' && !this.stage.simulated) {
      // A real receiver is left with nothing unfinished, and the next scenario with serial numbers of its own.
      for (const { serial, complete } of this.transfers)
        if (!complete) this.scene.inject(serial, { type: 'abort-request', pollFinal: 0 });
      await this.scene.pause(SECOND / 10);
      unresponsive =
        suspicious && !this.scene.flooded && !(await this.scene.answersOn(['application', 'segmentation']));
    }
    const flood = this.playing?.scene.flooded && { disturbance: 'the subject sent more PDUs than a scenario keeps' };
    return { ...(await this.stage.close()), ...flood, unresponsive };
  }
}

export const step = stepsOf('mil47001', StationRig);
