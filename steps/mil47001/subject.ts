// How a station under test is set and started, for every driver.
import type { Driver, SubjectModel } from '../../engine/drivers/driver.js';
import type { Observer } from '../../engine/traffic/observer.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import { DEFECTS, startStation } from '../../simulators/mil47001/defects/index.js';
import { fileMessage } from '../../simulators/mil47001/file-message.js';
import type { Delivery } from '../../simulators/mil47001/originator.js';
import { STATION_DEFAULTS } from '../../simulators/mil47001/settings.js';
import type { StationChoices } from '../../simulators/mil47001/station.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { SECOND } from '../../src/core/units.js';
import { APPLICATION_PORT, DEFAULT_SEGMENT_SIZE, SEGMENTATION_PORT } from '../../src/suites/mil47001/codes.js';
import { DIALECTS } from '../../src/suites/mil47001/dialects.js';
import type { Layer, StationJudgeOptions } from '../../src/suites/mil47001/judge/context.js';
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

/** Set aside for documentation: RFC 6676. */
const GROUP = '233.252.0.1';

export const MODEL: SubjectModel<StationSubject, Defect> = {
  roles: ['receiver', 'originator'],
  port: APPLICATION_PORT,
  defects: DEFECTS,
  settings(role, kind) {
    const [own, other] = defaultUrns(role);
    const options = kind === 'simulated' ? { ...REFERENCE } : { segmentSize: DEFAULT_SEGMENT_SIZE };
    const revisions = kind === 'simulated' ? [...REVISION_NAMES] : ['B' as const];
    const told = { own: true, peer: 'any' } as const;
    const reach = { told, transport: 'udp', group: kind === 'simulated' ? GROUP : undefined } as const;
    const identities = { identity: { urn: own }, peerIdentity: { urn: other } };
    return { ...identities, segmentationPort: SEGMENTATION_PORT, ...reach, options, revision: 'B', revisions };
  },
};

export function layersOf({ transport }: StationSubject): Layer[] {
  return transport === 'tcp' ? ['application'] : ['application', 'segmentation'];
}

function setupOf({ identity, segmentationPort }: StationSubject): ReceiverSetup {
  return { urn: identity.urn ?? 0, applicationPort: APPLICATION_PORT, segmentationPort };
}

/** How the reference station is set in the subject's place. */
export function choicesOf({ options, identity, revision, transport }: StationSubject): StationChoices {
  return { ...options, identity, revision, transport };
}

export function startReceiver(driver: StationDriver): Promise<Endpoint> {
  return driver.startResponder({
    reference: (host, defect) => startStation(host, choicesOf(driver.settings), defect),
    setup: () => setupOf(driver.settings),
  });
}

/** Has the reference station send the message that a scenario asks for. */
export function originate(
  { station: { originator }, dispatch }: ReturnType<typeof startStation>,
  { options, revision, peerIdentity }: StationSubject,
  { to, body, wishes, fileName }: OriginatorSetup,
): Delivery {
  const message = fileMessage(originator, body, {
    fileName,
    machineAck: wishes.has('machineAck'),
    operatorAck: wishes.has('operatorAck'),
    perishAfter: wishes.has('shortLived') ? 2 * SECOND : wishes.has('perishable') ? 60 * SECOND : undefined,
    precedence: wishes.has('priority') ? DIALECTS[revision].priority : undefined,
  });
  const segmentAck = wishes.has('noSegmentAck') ? 'never' : 'when-segmented';
  const pdu = originator.compose({ recipients: [peerIdentity], messages: [message] });
  return originator.send(pdu, to, { ...options, segmentAck, ...dispatch });
}

export async function startOriginator(
  driver: StationDriver,
  to: Endpoint,
  body: Buffer,
  wishes: ReadonlySet<Wish>,
  fileName?: string,
): Promise<void> {
  const { settings } = driver;
  const toUrn = settings.peerIdentity.urn ?? 0;
  const setup: OriginatorSetup = { ...setupOf(settings), to, toUrn, body, fileName, wishes };
  // An originator is taken to ask for the acknowledgment of segments unless it is told otherwise.
  for (const wish of wishes) driver[wish === 'segmentAck' ? 'offer' : 'require'](wish);
  await driver.startInitiator(to, {
    reference: (host, defect) => originate(startStation(host, choicesOf(settings), defect), settings, setup),
    setup: () => setup,
    process: { file: body, fileName, placeholders: { revision: settings.revision, urn: String(toUrn) } },
  });
}

/** Puts a judge next to the subject, and tells it what the driver knows. */
export function watch(
  { testbed, vantage, endpoint, settings }: StationDriver,
  observer: Observer,
  more: Partial<StationJudgeOptions>,
): void {
  const ports = { application: [endpoint.port], segmentation: [settings.segmentationPort] };
  const declared = {
    ...settings.options,
    identity: settings.identity,
    revision: settings.revision,
    address: endpoint.address,
  };
  observer.watch(testbed, new StationJudge({ scoreboard: observer.scoreboard, vantage, ports, declared, ...more }));
}
