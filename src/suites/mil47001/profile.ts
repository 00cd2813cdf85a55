// The profile of a MIL-STD-2045-47001 subject.
import { isIP } from 'node:net';
import { z } from 'zod';
import { type Endpoint, isIPv6, isLoopback, parseEndpoint } from '../../core/datagram.js';
import { type Micros, parseDuration } from '../../core/units.js';
import {
  argumentList,
  checkedArguments,
  checkedCommand,
  commonProfile,
  commonSettings,
  type Profile,
  standInsFor,
  usesPlaceholder,
} from '../../live/profile.js';
import { localAddressFor } from '../../live/udp-socket.js';
import { wholeNumber, mapping, oneOf, scalar, type YamlFile, yesOrNo } from '../../live/yaml-file.js';
import { type BasicOptions, MOST, PROCEDURES } from './basic/limits.js';
import { APPLICATION_PORT, DEFAULT_SEGMENT_SIZE, ROLES, SEGMENTATION_PORT } from './codes.js';
import type { Address } from './header.js';
import { REQUIREMENTS } from './requirements/index.js';
import { REVISION_NAMES, type RevisionName } from './revisions.js';

/** The addresses that the reference stations have unless they are given others. */
export const DEFAULT_URN = { originator: 1, receiver: 2 };

/** That of a station in this role, and that of its peer. */
export function defaultUrns(role: string): [number, number] {
  const { originator, receiver } = DEFAULT_URN;
  return role === 'originator' ? [originator, receiver] : [receiver, originator];
}

/** How a subject is set. What is absent is not known, and no scenario presumes it. */
export interface StationOptions extends BasicOptions {
  segmentSize: number;
  /** Something answers for the operator within 5 s. */
  operator?: boolean;
  accumulationTimeout?: Micros;
  ackTimeout?: Micros;
  /** Acknowledgment Requests before a transfer is given up. */
  ackRequests?: number;
  retransmissions?: number;
  retransmitTimeout?: Micros;
}

export type Wish =
  'machineAck' | 'perishable' | 'segmentAck' | 'noSegmentAck' | 'priority' | 'operatorAck' | 'shortLived';

/** What a scenario knows of a station, however that is driven. */
export type StationSubject = Pick<
  StationProfile,
  | 'identity'
  | 'peerIdentity'
  | 'segmentationPort'
  | 'options'
  | 'revision'
  | 'revisions'
  | 'transport'
  | 'group'
  | 'told'
>;

export interface StationProfile extends Profile {
  local: string;
  segmentationPort: number;
  /** The subject's address in headers, and ours. */
  identity: Address;
  peerIdentity: Address;
  options: StationOptions;
  /** Those that it implements. */
  revisions: RevisionName[];
  /** That of a scenario which names none. */
  revision: RevisionName;
  transport: 'udp' | 'tcp';
  /** A multicast or broadcast address at which a receiver listens too. */
  group?: string;
  /** Which of the two addresses an originator is known to have been given. `any` is for whichever a scenario chooses. */
  told: { own: boolean; peer: boolean | 'any' };
}

function groupAddress(text: string): string {
  const { address, port } = parseEndpoint(text, 0);
  if (isIP(address.replace(/%.*/, '')) === 0 || port !== 0)
    throw new Error(`"${text}" is not an IP address without a port, such as 239.1.2.3 or 192.0.2.255.`);
  return address;
}

const duration = scalar(parseDuration);
const unitName = z.string().regex(/^[ -~]{1,64}$/, 'expected 1 to 64 ASCII characters.');

export const PROFILE_SCHEMA = mapping({
  ...commonSettings(ROLES, APPLICATION_PORT),
  address: scalar((text) => parseEndpoint(text, APPLICATION_PORT)).optional(),
  segmentationPort: wholeNumber(1, 65_535).default(SEGMENTATION_PORT),
  urn: wholeNumber(0, 2 ** 24 - 1).optional(),
  unitName: unitName.optional(),
  peerUrn: wholeNumber(0, 2 ** 24 - 1).optional(),
  revisions: z.array(oneOf(REVISION_NAMES)).min(1, 'name at least one.').default(['B']),
  transport: oneOf(['udp', 'tcp']).default('udp'),
  group: scalar(groupAddress).optional(),
  options: mapping({
    sameClock: yesOrNo,
    segmentSize: wholeNumber(64, 65_000),
    operator: yesOrNo,
    accumulationTimeout: duration,
    ackTimeout: duration,
    ackRequests: wholeNumber(1, 100),
    retransmissions: wholeNumber(0, 3),
    retransmitTimeout: duration,
    procedures: oneOf(PROCEDURES),
    creditLimit: wholeNumber(1, MOST.creditLimit.enhanced),
    segmentRetries: wholeNumber(0, MOST.segmentRetries),
    initialRoundTrip: duration,
    initialInterval: duration,
    segmentTimeout: duration,
  })
    .partial()
    .default({}),
  arguments: mapping({
    machineAck: argumentList,
    operatorAck: argumentList,
    perishable: argumentList,
    shortLived: argumentList,
    segmentAck: argumentList,
    noSegmentAck: argumentList,
    priority: argumentList,
    largestCreditLimit: argumentList,
  })
    .partial()
    .default({}),
});

const PLACEHOLDERS: Record<string, string[]> = {
  receiver: ['host', 'port', 'segmentationPort'],
  originator: ['host', 'port', 'segmentationPort', 'file', 'urn', 'revision', 'arguments'],
  codec: ['file', 'hex'],
};

/** Both stations listen on the same two ports, so on one machine ours needs a loopback address of its own. */
export async function peerAddressFor(station: Endpoint): Promise<string> {
  if (!isLoopback(station.address) || isIPv6(station.address)) return localAddressFor(station);
  return station.address === '127.0.0.3' ? '127.0.0.4' : '127.0.0.3';
}

export async function readProfile(file: YamlFile): Promise<StationProfile> {
  const settings = file.parseSettings(PROFILE_SCHEMA, standInsFor('receiver'));
  const { role, urn, peerUrn, segmentationPort, revisions } = settings;
  const missing = (name: string, why: string): void => file.note([name], `this setting is missing. ${why}`, 'role');
  if (role !== 'codec' && !settings.address) missing('address', 'Give the address of the station.');
  if (role !== 'receiver' && !settings.start) missing('start', `wireproof has to start the ${role} for each scenario.`);
  if (urn !== undefined && settings.unitName !== undefined) file.note(['unitName'], 'give urn or unitName, not both.');
  const common = await commonProfile(
    file,
    { ...settings, address: settings.address ?? { address: '127.0.0.1', port: APPLICATION_PORT } },
    REQUIREMENTS,
  );
  const start = common.start && checkedCommand(file, ['start'], common.start, PLACEHOLDERS[role] ?? []);
  if (role !== 'receiver' && start && !usesPlaceholder(start, 'file', 'hex'))
    file.note(['start'], `it needs {file}, for what the ${role} is given.`);
  const extras = checkedArguments(file, settings.arguments, start, []);
  file.refuseIfFaulty();
  const [own, other] = defaultUrns(role);
  const { sameClock = isLoopback(common.address.address), ...options } = settings.options;
  const settable = usesPlaceholder(start, 'urn');
  return {
    ...common,
    start,
    segmentationPort,
    transport: settings.transport,
    group: settings.group,
    told: { own: (urn ?? settings.unitName) !== undefined, peer: peerUrn !== undefined || (settable && 'any') },
    sameClock,
    // Where local time is UTC, a station that confuses the two would go unnoticed.
    environment: new Date().getTimezoneOffset() === 0 ? { TZ: 'EST5EDT' } : undefined,
    revisions,
    revision: revisions.includes('B') ? 'B' : (revisions[0] ?? 'B'),
    local: common.local ?? (await peerAddressFor(common.address)),
    // There is one pair of ports for our station.
    parallel: role === 'codec' ? common.parallel : 1,
    identity: settings.unitName === undefined ? { urn: urn ?? own } : { name: settings.unitName },
    peerIdentity: { urn: peerUrn ?? other },
    options: { segmentSize: DEFAULT_SEGMENT_SIZE, ...options },
    arguments: extras,
    placeholders: { segmentationPort, urn: peerUrn ?? other },
    perScenario: role !== 'receiver',
  };
}
