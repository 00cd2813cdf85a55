// The fixture for stations: the link, the message, and our own station.
import type { Circumstances } from '../../engine/drivers/driver.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import type { MessageOrder } from '../../simulators/mil47001/file-message.js';
import { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';
import type { ScriptedTransfer } from '../../simulators/mil47001/scripted-transfer.js';
import { suitedTo } from '../../simulators/mil47001/settings.js';
import { CannotJudge, NotApplicable, Undecided } from '../../src/core/errors.js';
import type { LinkSettings } from '../../src/core/link.js';
import { formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { counterpartOf } from '../../src/suites/mil47001/counterparts.js';
import type { ApplicationPdu } from '../../src/suites/mil47001/header-codec.js';
import type { StationSubject, Wish } from '../../src/suites/mil47001/profile.js';
import { OF_STATIONS, REQUIREMENTS } from '../../src/suites/mil47001/requirements/index.js';
import type { RevisionName } from '../../src/suites/mil47001/revisions.js';
import type { Segment } from '../../src/suites/mil47001/segments.js';
import { ProtocolFixture, stepsOf } from '../fixture.js';
import type { ScenarioWorld } from '../world.js';
import type { Shape } from './shapes.js';
import { layersOf, MODEL, startReceiver, watch } from './subject.js';

/** What the Given steps say of the message. */
export interface Plan extends MessageOrder {
  size: number;
  count: number;
  compression?: number;
  /** The subject is no recipient. */
  informationOnly?: boolean;
  /** It goes to the multicast or broadcast address of the profile. */
  toGroup?: boolean;
  /** Changes to the plain message. The flaw makes it illegal. */
  forms?: Shape[];
  flaw?: Shape;
  /** No answer is due, so that none is waited for. */
  unanswered?: boolean;
}

export class StationFixture extends ProtocolFixture<StationSubject, Defect, ScriptedStation> {
  // What the Given steps set.
  readonly link: Partial<LinkSettings> = {};
  readonly plan: Plan = { size: 100, count: 1 };
  readonly wishes = new Set<Wish>();
  segmentationOnly = false;

  // What the When steps did.
  message: ApplicationPdu | undefined;
  /** Messages that were sent at one time. */
  readonly batch: ApplicationPdu[] = [];
  readonly transfers: ScriptedTransfer[] = [];
  /** Those of revision D. */
  readonly leftovers: Pick<ScriptedTransfer, 'abandon'>[] = [];
  /** The segmentation PDUs that the link has lost on the orders of a step. */
  readonly lost: Segment[] = [];
  /** What the originator was given, and when. */
  body: Buffer | undefined;
  launched: Micros = 0;

  constructor(world: ScenarioWorld) {
    super(world, REQUIREMENTS, MODEL);
    world.idOf = (id) => counterpartOf(id, this.revision);
  }

  /** That which both stations follow in this scenario. */
  get revision(): RevisionName {
    return this.driver.settings.revision;
  }

  follow(revision: RevisionName): void {
    const { settings } = this.driver;
    if (this.started) throw new CannotJudge('this step has to come before the first When step');
    settings.revision = revision;
    if (!settings.revisions.includes(revision)) throw new NotApplicable(`revision ${revision} is not declared`);
  }

  get peer(): ScriptedStation {
    return this.requireStarted();
  }

  /** What to add to any wait for the subject. */
  get allowance(): Micros {
    const { delay = 0, jitter = 0 } = this.link;
    return 2 * (delay + jitter + this.driver.vantage.slack) + SECOND / 10;
  }

  async begin(): Promise<ScriptedStation> {
    if (this.started) return this.started;
    const { driver, world, link, segmentationOnly } = this;
    if (!world.adoptIds()) throw new NotApplicable(`revision ${this.revision} does not have this rule`);
    if (driver.settings.transport === 'tcp' && (segmentationOnly || /\.(transfer|segment)\./.test(world.topic)))
      throw new NotApplicable('over TCP there are no segments');
    world.measured = (link.loss ?? 0) > 0 || link.burstLoss !== undefined;
    const suited = suitedTo(link, driver.settings.options.segmentSize);
    if (driver.kind === 'simulated') Object.assign(driver.settings.options, suited);
    if (this.subjectResponds) await startReceiver(driver);
    for (const each of [driver.testbed.outbound, driver.testbed.inbound]) each.change(link);
    this.started = new ScriptedStation(driver, { ackTimeout: SECOND + this.allowance, ...suited });
    const ownAddress = this.started.station.transport.sockets.application.local.address;
    watch(driver, world.observer, { segmentationOnly, ownAddress });
    this.started.allowed = this.subjectResponds ? 0 : this.plan.size;
    this.started.onFlood = () => this.endForFlood();
    await this.started.station.transport.streams?.ready;
    for (const arrangement of this.arrangements) arrangement(this.started);
    return this.started;
  }

  async close(suspicious: boolean): Promise<Circumstances> {
    const peer = this.started;
    let unresponsive = false;
    if (peer) peer.onFlood = () => undefined;
    if (peer && this.subjectResponds && this.realTime) {
      // A real receiver is left with nothing unfinished, and the next scenario with serial numbers of its own.
      for (const transfer of [...this.transfers, ...this.leftovers]) transfer.abandon();
      await peer.pause(SECOND / 10);
      unresponsive = suspicious && !peer.flooded && !(await peer.answersOn(layersOf(this.driver.settings)));
    }
    return { ...(await this.driver.close()), unresponsive };
  }

  private endForFlood(): never {
    const { heard } = this.peer;
    const time = formatDuration((heard.at(-1)?.time ?? 0) - (heard[0]?.time ?? 0));
    this.world.observer.stop();
    this.world.demand('mil47001.station.no-flood', `it has sent ${heard.length} PDUs in ${time}`, heard.at(-1)?.frame);
    throw new Undecided('the subject floods');
  }
}

export const step = stepsOf('mil47001', StationFixture, OF_STATIONS);
