import type { Endpoint } from '../../src/core/datagram.js';
import type { Random } from '../../src/core/random.js';
import { MILLISECOND, SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import type { StationRole } from '../../src/suites/mil47001/judge/context.js';
import { defaultUrns, type StationOptions } from '../../src/suites/mil47001/profile.js';
import { defectFor, startStation } from '../../simulators/mil47001/defects/index.js';
import { fileMessage } from '../../simulators/mil47001/file-message.js';
import { STATION_DEFAULTS, type StationSettings } from '../../simulators/mil47001/settings.js';
import { VirtualBench } from '../../simulators/network/virtual-bench.js';
import type { Conclusion } from '../outcomes.js';
import type { Errand, Stage } from './stage.js';

/** The subject is the reference station. */
export class SimulatedStage implements Stage {
  readonly simulated = true;
  readonly applicationPort = APPLICATION_PORT;
  readonly segmentationPort = SEGMENTATION_PORT;
  readonly options = { ...STATION_DEFAULTS, operator: true, retransmissions: 3, retransmitTimeout: 5 * SECOND };
  readonly vantage;
  readonly identity;
  readonly peerIdentity;
  private readonly bench: VirtualBench;
  private subject: ReturnType<typeof startStation> | undefined;

  constructor(
    private readonly role: StationRole,
    random: Random,
    private readonly defect: string | undefined,
  ) {
    const [own, other] = defaultUrns(role);
    this.identity = { urn: own };
    this.peerIdentity = { urn: other };
    this.vantage = { at: role, exact: true, sameClock: true, slack: 2 * MILLISECOND };
    this.bench = new VirtualBench({ random, ipVersion: 4, far: role === 'originator' ? 'initiator' : 'responder' });
  }

  need<K extends keyof StationOptions>(name: K): NonNullable<StationOptions[K]> {
    return (this.options as Required<StationOptions>)[name];
  }

  open(suited: Partial<StationSettings>): Promise<{ bench: VirtualBench; subject: Endpoint }> {
    const { bench, identity } = this;
    Object.assign(this.options, suited);
    this.subject = startStation(bench.farHost, { ...suited, identity }, defectFor(this.defect, this.role));
    return Promise.resolve({ bench, subject: this.subject.station.transport.sockets.application.local });
  }

  startOriginator({ to, body, wishes }: Errand): Promise<void> {
    if (!this.subject) throw new Error('the stage is not open');
    const {
      station: { originator },
      dispatch,
    } = this.subject;
    const { retransmissions, retransmitTimeout } = this.options;
    const order = {
      machineAck: wishes.has('machineAck'),
      perishAfter: wishes.has('perishable') ? 60 * SECOND : undefined,
    };
    const segmentAck = wishes.has('noSegmentAck') ? 'never' : 'when-segmented';
    const pdu = originator.compose({
      recipients: [this.peerIdentity],
      messages: [fileMessage(originator, body, order)],
    });
    originator.send(pdu, to, { segmentAck, retransmissions, retransmitTimeout, ...dispatch });
    return Promise.resolve();
  }

  close(): Promise<Conclusion> {
    this.bench.close();
    return Promise.resolve({});
  }
}
