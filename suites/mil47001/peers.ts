// The reference stations, as `simulate`, `serve` and `connect` set them.
import { basename } from 'node:path';
import { linkSettingsOf } from '../../engine/flags.js';
import type { ExchangeOutcome } from '../../engine/traffic/exchange.js';
import type { Observer } from '../../engine/traffic/observer.js';
import type { Connecting, FlagsOf, Serving } from '../../engine/traffic/peers.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import { startStation } from '../../simulators/mil47001/defects/index.js';
import { fileMessage, noise } from '../../simulators/mil47001/file-message.js';
import type { Delivery } from '../../simulators/mil47001/originator.js';
import { STATION_DEFAULTS, type StationSettings, suitedTo } from '../../simulators/mil47001/settings.js';
import { VirtualTestbed } from '../../simulators/network/virtual-testbed.js';
import { type Endpoint, formatEndpoint } from '../../src/core/datagram.js';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import { UNKNOWN_VANTAGE as vantage } from '../../src/core/judge.js';
import type { LinkSettings } from '../../src/core/link.js';
import { Random } from '../../src/core/random.js';
import { readStart } from '../../src/core/text-file.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { COMPRESSION, DEFAULT_SEGMENT_SIZE, LARGEST_BLOCK, RECEIPT } from '../../src/suites/mil47001/codes.js';
import { describeApplicationPdu, describeResponse } from '../../src/suites/mil47001/describe.js';
import { DIALECTS } from '../../src/suites/mil47001/dialects.js';
import { formatAddress } from '../../src/suites/mil47001/header.js';
import { StationJudge } from '../../src/suites/mil47001/judge/judge.js';
import { DEFAULT_URN } from '../../src/suites/mil47001/profile.js';
import type { COMMANDS } from './flags.js';

export { peerAddressFor as localAddressFor } from '../../src/suites/mil47001/profile.js';

type MessageFlags = FlagsOf<typeof COMMANDS.simulate> & { pace?: number; to?: number | 'all' };

/** How long an operator's answer is waited for. */
const OPERATOR_WAIT: Micros = 30 * SECOND;
/** How long the other side is given to close a connection. */
const CLOSING_WAIT: Micros = 5 * SECOND;
/** Some defects show only after the exchange is over. */
const DEFECT_LINGER: Micros = 6 * SECOND;

function given(settings: Partial<StationSettings>): Partial<StationSettings> {
  return Object.fromEntries(Object.entries<unknown>(settings).filter(([, value]) => value !== undefined));
}

function dialectOf({ revision, tcp }: Pick<MessageFlags, 'revision' | 'tcp'>): Partial<StationSettings> {
  return { revision, transport: tcp ? 'tcp' : 'udp' };
}

function settingsOf(flags: MessageFlags, link: Partial<LinkSettings>): Partial<StationSettings> {
  const { segmentSize, ackTimeout, ackRequests, pace, creditLimit, segmentRetries, initialRoundTrip } = flags;
  const chosen = given({ segmentSize, ackTimeout, ackRequests, pace, creditLimit, segmentRetries, initialRoundTrip });
  const suited = suitedTo({ ...link, rate: pace ?? link.rate }, segmentSize ?? DEFAULT_SEGMENT_SIZE);
  return { ...dialectOf(flags), ...suited, ...chosen };
}

function bodyOf({ file, size, seed }: MessageFlags): Buffer {
  if (file === undefined) return noise(new Random(seed).fork('body'), size);
  const body = attempt(`cannot read ${file}`, () => readStart(file, LARGEST_BLOCK + 1));
  if (body.length === 0 || body.length > LARGEST_BLOCK)
    throw new CannotJudge(`${file} cannot be sent: a message has 1 to ${LARGEST_BLOCK} octets.`);
  return body;
}

function send(
  { station: { originator }, dispatch }: ReturnType<typeof startStation>,
  body: Buffer,
  receiver: Endpoint,
  flags: MessageFlags,
): Delivery {
  const { file, compress, retransmissions, retransmitTimeout, to = DEFAULT_URN.receiver } = flags;
  const name = file && basename(file).replace(/[^ -~]/g, '_');
  const precedence = flags.priority ? DIALECTS[flags.revision].priority : undefined;
  const pdu = originator.compose({
    recipients: to === 'all' ? undefined : [{ urn: to }],
    messages: [fileMessage(originator, body, { ...flags, precedence, fileName: name?.slice(0, 64) })],
    compression: compress && COMPRESSION[compress],
  });
  const segmentAck = flags.segmentAck ? 'when-segmented' : 'never';
  return originator.send(pdu, receiver, { retransmissions, retransmitTimeout, segmentAck, ...dispatch });
}

function portsOf({ port }: Endpoint, segmentationPort: number): Partial<StationSettings> {
  if (port !== 0 && port !== segmentationPort) return { applicationPort: port, segmentationPort };
  throw new CannotJudge('both stations have to know the port, and it cannot be that of the segmentation layer.');
}

export async function simulate(flags: MessageFlags, observer: Observer): Promise<ExchangeOutcome> {
  const body = bodyOf(flags);
  const link = { rate: 9600, queue: 2 * SECOND, ...linkSettingsOf(flags) };
  const testbed = new VirtualTestbed({ random: new Random(flags.seed), ipVersion: 4, far: 'initiator' });
  for (const each of [testbed.outbound, testbed.inbound]) each.change(link);
  const settings = settingsOf(flags, link);
  const sender = startStation(testbed.farHost, { ...settings, identity: { urn: DEFAULT_URN.originator } });
  const { station } = startStation(testbed.host, { ...settings, identity: { urn: DEFAULT_URN.receiver } });
  const received: Buffer[] = [];
  station.onMessage = (message) => received.push(message.body);
  observer.watch(testbed, new StationJudge({ scoreboard: observer.scoreboard, vantage }));
  const delivery = send(sender, body, station.transport.sockets.application.local, flags);
  await testbed.runUntil(() => delivery.done, Infinity);
  // A machine receipt may come while the originator still asks after its segments.
  await testbed.runUntil(() => false, (station.settings.ackRequests + 1) * station.settings.ackTimeout + link.queue);
  const arrival = received.length === 1 && received[0]?.equals(body) ? 'arrived intact' : 'did not arrive';
  const failure = delivery.failure === undefined ? '' : `, and the originator was told that ${delivery.failure}`;
  for (const { notes } of observer.stop(observer.lastTime)) notes.push(`the message ${arrival}${failure}`);
  return { warnings: received.length === 0 || failure ? [`the message ${arrival}${failure}.`] : [] };
}

export async function serve(
  flags: FlagsOf<typeof COMMANDS.serve>,
  { host, local, defect, log }: Serving<Defect>,
): Promise<string> {
  const { urn, unitName: name, segmentationPort, accumulationTimeout = STATION_DEFAULTS.accumulationTimeout } = flags;
  if (name !== undefined && !/^[ -~]{1,64}$/.test(name))
    throw new CannotJudge('--unit-name takes 1 to 64 ASCII characters.');
  const identity = name === undefined ? { urn } : { name };
  const settings = { ...portsOf(local, segmentationPort), identity, accumulationTimeout, ...dialectOf(flags) };
  const timers = given({ segmentTimeout: flags.segmentTimeout, initialInterval: flags.initialInterval });
  const { station } = startStation(host, { ...settings, ...timers }, defect);
  await station.transport.streams?.ready;
  station.onMessage = ({ header, handling, body }, from) =>
    log(from, describeApplicationPdu({ header: { ...header, messages: [handling] }, userData: body }));
  return `${formatEndpoint(local)} and port ${segmentationPort}, as ${formatAddress(identity)}`;
}

export async function connect(
  flags: FlagsOf<typeof COMMANDS.connect>,
  { testbed, local, remote, defect, observer, stopped }: Connecting<Defect>,
): Promise<ExchangeOutcome> {
  const { urn, segmentationPort, machineAck, operatorAck, operatorReply } = flags;
  const body = bodyOf(flags);
  const settings = {
    ...settingsOf(flags, linkSettingsOf(flags)),
    ...portsOf(remote, segmentationPort),
    identity: { urn },
  };
  if (local === remote.address)
    throw new CannotJudge(
      'both stations use the same two ports, so they need different addresses. Give another with --local.',
    );
  const ports = { application: [remote.port], segmentation: [segmentationPort] };
  observer.watch(testbed, new StationJudge({ scoreboard: observer.scoreboard, vantage, ports }));
  const started = startStation(testbed.host, settings, defect);
  const { streams } = started.station.transport;
  await streams?.ready;
  const delivery = send(started, body, remote, flags);
  const answered = (): boolean => {
    const kinds = new Set(delivery.responses.map(({ receipt }) => receipt));
    const asked = [machineAck, operatorAck, operatorReply].filter(Boolean).length;
    return delivery.failure !== undefined || kinds.has(RECEIPT.cantpro) || kinds.size >= asked;
  };
  await testbed.runUntil(() => delivery.done || stopped.aborted, Infinity);
  await testbed.runUntil(() => (answered() && testbed.outbound.idle) || stopped.aborted, OPERATOR_WAIT);
  await testbed.runUntil(() => stopped.aborted, defect ? DEFECT_LINGER : SECOND / 20);
  // What is still on its way would be lost if the connection were reset.
  streams?.end();
  await testbed.runUntil(() => (streams?.idle ?? true) || stopped.aborted, CLOSING_WAIT);
  observer.stop()[0]?.notes.push(...delivery.responses.map((response) => `answer: ${describeResponse(response)}`));
  if (delivery.failure) return { problem: `the message to ${formatEndpoint(remote)} failed: ${delivery.failure}.` };
  if (observer.scoreboard.knows('receiver')) return {};
  return {
    problem:
      'the message was sent, but nothing answered it, so there is nothing to judge. --machine-ack asks for an answer.',
  };
}
