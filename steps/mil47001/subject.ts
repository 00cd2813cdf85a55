// How a station under test is set and started, for every driver.
import type { Driver, SubjectModel } from '../../engine/drivers/driver.js';
import type { Observer } from '../../engine/traffic/observer.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import { DEFECTS, startStation } from '../../simulators/mil47001/defects/index.js';
import { fileMessage } from '../../simulators/mil47001/file-message.js';
import { STATION_DEFAULTS } from '../../simulators/mil47001/settings.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT, DEFAULT_SEGMENT_SIZE, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import { DIALECTS } from '../../src/suites/mil47001/dialects.js';
import type { StationJudgeOptions } from '../../src/suites/mil47001/judge/context.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { defaultUrns, type StationSubject, type Wish } from '../../src/suites/mil47001/profile.js';
import { REVISION_NAMES } from '../../src/suites/mil47001/revisions.js';
import type { OriginatorSetup, ReceiverSetup } from '../../src/suites/mil47001/setup.js';

export type StationDriver = Driver<StationSubject, Defect>;

const REFERENCE = {
  ...STATION_DEFAULTS,
  procedures: 'basic' as const,
  operator: true,
  retransmissions: 3,
  retransmitTimeout: 5 * SECOND,
};

export const MODEL: SubjectModel<StationSubject, Defect> = {
  roles: ['receiver', 'originator'],
  port: APPLICATION_PORT,
  defects: DEFECTS,
  settings(role, kind) {
    const [own, other] = defaultUrns(role);
    const options = kind === 'simulated' ? { ...REFERENCE } : { segmentSize: DEFAULT_SEGMENT_SIZE };
    const revisions = kind === 'simulated' ? [...REVISION_NAMES] : ['B' as const];
    const identities = { identity: { urn: own }, peerIdentity: { urn: other } };
    return { ...identities, segmentationPort: SEGMENTATION_PORT, options, revision: 'B', revisions };
  },
};

function setupOf({ identity, segmentationPort }: StationSubject): ReceiverSetup {
  return { urn: identity.urn ?? 0, applicationPort: APPLICATION_PORT, segmentationPort };
}

export function startReceiver(driver: StationDriver): Promise<Endpoint> {
  const { options, identity, revision } = driver.settings;
  return driver.startResponder({
    reference: (host, defect) => startStation(host, { ...options, identity, revision }, defect),
    setup: () => setupOf(driver.settings),
  });
}

export async function startOriginator(
  driver: StationDriver,
  to: Endpoint,
  body: Buffer,
  wishes: ReadonlySet<Wish>,
): Promise<void> {
  const { options, identity, peerIdentity, revision } = driver.settings;
  // An originator is taken to ask for the acknowledgment of segments unless it is told otherwise.
  for (const wish of wishes) driver[wish === 'segmentAck' ? 'offer' : 'require'](wish);
  await driver.startInitiator(to, {
    reference(host, defect) {
      const {
        station: { originator },
        dispatch,
      } = startStation(host, { ...options, identity, revision }, defect);
      const perishAfter = wishes.has('perishable') ? 60 * SECOND : undefined;
      const precedence = wishes.has('priority') ? DIALECTS[revision].priority : undefined;
      const messages = [
        fileMessage(originator, body, { machineAck: wishes.has('machineAck'), perishAfter, precedence }),
      ];
      const segmentAck = wishes.has('noSegmentAck') ? 'never' : 'when-segmented';
      return originator.send(originator.compose({ recipients: [peerIdentity], messages }), to, {
        ...options,
        segmentAck,
        ...dispatch,
      });
    },
    setup: (): OriginatorSetup => ({ ...setupOf(driver.settings), to, body, wishes, toUrn: peerIdentity.urn ?? 0 }),
    process: { file: body, placeholders: { revision } },
  });
}

/** Puts a judge next to the subject, and tells it what the driver knows. */
export function watch(
  { testbed, vantage, endpoint, settings }: StationDriver,
  observer: Observer,
  more: Partial<StationJudgeOptions>,
): void {
  const ports = { application: [endpoint.port], segmentation: [settings.segmentationPort] };
  const declared = { ...settings.options, identity: settings.identity, revision: settings.revision };
  observer.watch(testbed, new StationJudge({ scoreboard: observer.scoreboard, vantage, ports, declared, ...more }));
}
