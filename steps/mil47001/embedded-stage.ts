import type { Endpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { APPLICATION_PORT, DEFAULT_SEGMENT_SIZE, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import type { StationRole } from '../../src/suites/mil47001/judge/context.js';
import { defaultUrns, type StationOptions, type Wish } from '../../src/suites/mil47001/profile.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import { Embedded } from '../embedded.js';
import { SLACK } from '../live.js';
import { type Conclusion, NotApplicable } from '../outcomes.js';
import type { Errand, Stage } from './stage.js';

export interface ReceiverSetup {
  /** Its address in headers. */
  urn: number;
  applicationPort: number;
  segmentationPort: number;
}

export interface OriginatorSetup extends ReceiverSetup {
  /** The receiver's application port, and its address in headers. */
  to: Endpoint;
  toUrn: number;
  /** To be sent as a binary file. */
  body: Buffer;
  wishes: ReadonlySet<Wish>;
}

/** The subject is a user's code. */
export class EmbeddedStage implements Stage {
  readonly simulated = true;
  readonly applicationPort = APPLICATION_PORT;
  readonly segmentationPort = SEGMENTATION_PORT;
  readonly options: StationOptions;
  readonly vantage;
  readonly identity;
  readonly peerIdentity;
  private readonly bench: VirtualBench;
  private readonly embedded = new Embedded();

  constructor(
    private readonly role: StationRole,
    random: Random,
  ) {
    const [own, other] = defaultUrns(role);
    this.identity = { urn: own };
    this.peerIdentity = { urn: other };
    this.options = { segmentSize: DEFAULT_SEGMENT_SIZE, ...this.embedded.subject.options };
    this.vantage = { at: role, sameClock: true, slack: SLACK };
    this.bench = new VirtualBench({ random, ipVersion: 4, far: role === 'originator' ? 'initiator' : 'responder' });
  }

  private get setup(): ReceiverSetup {
    return { urn: this.identity.urn, applicationPort: this.applicationPort, segmentationPort: this.segmentationPort };
  }

  need<K extends keyof StationOptions>(name: K): NonNullable<StationOptions[K]> {
    const value = this.options[name];
    if (!value) throw new NotApplicable(`options does not declare ${name}`);
    return value;
  }

  async open(): Promise<{ bench: VirtualBench; subject: Endpoint }> {
    const { bench } = this;
    if (this.role === 'receiver') await this.embedded.start(bench.farHost, this.setup);
    return { bench, subject: { address: bench.farHost.address, port: this.applicationPort } };
  }

  async startOriginator(errand: Errand): Promise<void> {
    const unmet = [...errand.wishes].find((wish) => wish !== 'segmentAck' && !this.embedded.supports(wish));
    if (unmet) throw new NotApplicable(`supports does not name ${unmet}`);
    const setup: OriginatorSetup = { ...this.setup, ...errand, toUrn: this.peerIdentity.urn };
    await this.embedded.start(this.bench.farHost, setup);
  }

  close(): Promise<Conclusion> {
    this.bench.close();
    return Promise.resolve(this.embedded.conclusion);
  }
}
