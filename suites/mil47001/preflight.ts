// The preflight of MIL-STD-2045-47001: one plain PDU, on each layer that the scenarios need.
import { awaitShared, quotedOutput, type Run, type SubjectState } from '../../engine/drivers/preflight.js';
import type { ProcessDriver } from '../../engine/drivers/process.js';
import { ScriptedStation } from '../../simulators/mil47001/scripted-station.js';
import { type Endpoint, formatEndpoint } from '../../src/core/datagram.js';
import type { Accept } from '../../src/core/stream.js';
import { MILLISECOND } from '../../src/core/units.js';
import { isPortClosed } from '../../src/live/udp-socket.js';
import { formatAddress } from '../../src/suites/mil47001/header.js';
import type { Layer } from '../../src/suites/mil47001/judge/context.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { VECTORS } from '../../src/suites/mil47001/vectors.js';
import { askCodec } from '../../steps/mil47001/codec.js';
import { layersOf, startOriginator } from '../../steps/mil47001/subject.js';

type Driver = ProcessDriver<StationProfile>;

const BOTH: Layer[] = ['application', 'segmentation'];

export const sharesPorts = true;

function layersNeeded({ profile }: Driver, { scenarios }: Run): Layer[] {
  const needs = (tags: string[]): Layer[] =>
    tags.includes('@segmentation') ? ['segmentation'] : tags.includes('@both-layers') ? BOTH : ['application'];
  return layersOf(profile).filter((layer) => scenarios.some(({ tags }) => needs(tags).includes(layer)));
}

function endpointOf({ profile: { address, segmentationPort } }: Driver, layer: Layer | undefined): Endpoint {
  return layer === 'segmentation' ? { ...address, port: segmentationPort } : address;
}

async function isClosed(driver: Driver, layer?: Layer): Promise<boolean> {
  const { testbed, profile, startLimit } = driver;
  if (profile.transport === 'udp') return isPortClosed(endpointOf(driver, layer));
  let closed: boolean | undefined;
  const accept: Accept = (connection) => {
    closed = false;
    testbed.host.timer(() => connection.end()).at(testbed.host.now());
    return { data: () => undefined, closed: () => undefined };
  };
  testbed.host.connect(profile.address, accept, () => (closed = true));
  await testbed.runUntil(() => closed !== undefined, startLimit);
  return closed ?? false;
}

async function faultOfCodec(profile: StationProfile): Promise<string | undefined> {
  const [revision = 'B'] = profile.revisions;
  const { octets } = VECTORS.named(`${revision === 'B' ? '' : `${revision}: `}plain VMF message`);
  const answer = await askCodec(profile, octets);
  if ('accepted' in answer && answer.accepted) return undefined;
  const { ending, output = '' } = 'crash' in answer ? answer.crash : { ending: 'rejects it', output: answer.output };
  const rule = 'It has to exit with 0 to accept and 1 to reject, or print "accept" or "reject" as its last line.';
  return `the codec is given a plain legal PDU, and ${ending}. ${rule}${quotedOutput(output)}`;
}

async function faultOfOriginator(driver: Driver): Promise<string | undefined> {
  const { station, heard } = new ScriptedStation(driver);
  const to = station.transport.sockets.application.local;
  await station.transport.streams?.ready;
  await startOriginator(driver, to, Buffer.from('probe'), new Set());
  if (await driver.awaitCall(() => heard.length > 0)) return undefined;
  return `the originator sent nothing to ${formatEndpoint(to)}. Check the start command in the profile.`;
}

async function faultOfReceiver(driver: Driver, layers: Layer[]): Promise<string | undefined> {
  const advice = {
    application: `It was asked to acknowledge a message to ${formatAddress(driver.profile.identity)}: give its own address as urn or unitName in the profile. To test the segmentation layer alone, add --tags @segmentation.`,
    segmentation:
      'Check segmentationPort in the profile. To test the application layer alone, add --tags "not @segmentation and not @both-layers".',
  };
  let peer: ScriptedStation | undefined;
  for (const layer of layers) {
    const name = `the receiver at ${formatEndpoint(endpointOf(driver, layer))}`;
    if (await isClosed(driver, layer)) return `cannot reach ${name}: nothing listens on that port.`;
    if (!(await (peer ??= new ScriptedStation(driver)).answersOn([layer])))
      return `${name} does not answer. ${advice[layer]}`;
  }
  return undefined;
}

export async function faultOf(driver: Driver, run: Run): Promise<string | undefined> {
  if (driver.profile.role === 'codec') return faultOfCodec(driver.profile);
  if (driver.profile.role === 'originator') return faultOfOriginator(driver);
  const layers = layersNeeded(driver, run);
  if (driver.profile.transport === 'udp')
    return (await awaitShared(driver, run, endpointOf(driver, layers[0]))) ?? faultOfReceiver(driver, layers);
  const { testbed } = driver;
  const deadline = testbed.host.now() + driver.startLimit;
  while (run.shared && !run.shared.ending && testbed.host.now() < deadline && (await isClosed(driver)))
    await testbed.runUntil(() => false, 20 * MILLISECOND);
  return faultOfReceiver(driver, layers);
}

export async function stateOf(driver: Driver, run: Run): Promise<SubjectState> {
  if (await isClosed(driver, layersNeeded(driver, run)[0])) return 'gone';
  return (await new ScriptedStation(driver).answersOn(layersOf(driver.profile))) ? 'answers' : 'silent';
}
