// The preflight of UDPSTP: a Setup Request, and what it shows of the key, the clock and the options in the profile.
import { awaitShared, type Run, type SubjectState } from '../../engine/drivers/preflight.js';
import type { ProcessDriver } from '../../engine/drivers/process.js';
import { Client } from '../../simulators/udpstp/client.js';
import { setupModifiers } from '../../simulators/udpstp/policy.js';
import { formatEndpoint, isLoopback } from '../../src/core/datagram.js';
import { formatDuration, type Micros, SECOND } from '../../src/core/units.js';
import { isPortClosed } from '../../src/live/udp-socket.js';
import { deriveKeys, digestMatches } from '../../src/suites/udpstp/integrity.js';
import { keyFor } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS, secondsOf } from '../../src/suites/udpstp/pdus.js';
import type { UdpstpProfile } from '../../src/suites/udpstp/profile.js';
import {
  ACKNOWLEDGED,
  AUTH_WINDOW,
  describeRefusal,
  JUMBO,
  PROTOCOL_VERSION,
  REFUSAL,
  TRADITIONAL_MTU,
} from '../../src/suites/udpstp/protocol.js';
import { peerSettings, startClient, startServer } from '../../steps/udpstp/subject.js';

type Driver = ProcessDriver<UdpstpProfile>;

const PROBES = 3;
const WRONG_KEY = 'The key or the keyId in the profile is not the one that it has.';

const ADVICE: Record<number, string> = {
  [REFUSAL.jumboMismatch]: 'Set options.jumbo in the profile as the subject has it.',
  [REFUSAL.mtuMismatch]: 'Set options.traditionalMtu in the profile as the subject has it.',
  [REFUSAL.authFailure]: WRONG_KEY,
  [REFUSAL.authTimeInvalid]: 'Set the two clocks to the same time.',
  [REFUSAL.bandwidthRequired]: 'Give its limit as options.bandwidthLimit in the profile.',
};

function otherVersion(version: number): string {
  return `speaks protocol version ${version}; RFC 9946 is version ${PROTOCOL_VERSION}.`;
}

async function askServer(driver: Driver): Promise<{ response: Buffer; roundTrip: Micros } | 'gone' | 'silent'> {
  const { testbed, profile } = driver;
  const server = await startServer(driver);
  let asked = 0;
  let answer: { response: Buffer; roundTrip: Micros } | undefined;
  testbed.tap(({ data, time }, outbound) =>
    outbound ? (asked = time) : (answer ??= { response: data, roundTrip: time - asked }),
  );
  for (let probe = 0; probe < PROBES && !answer && !driver.process?.ending; probe++) {
    const client = new Client(testbed.host, server, peerSettings(driver));
    const answered = await testbed.runUntil(() => answer !== undefined, SECOND * profile.tolerance);
    await testbed.runUntil(() => client.done, SECOND / 10);
    client.quit();
    await testbed.runUntil(() => client.done, SECOND / 10);
    if (!answered && (await isPortClosed(server))) return 'gone';
  }
  return answer ?? 'silent';
}

async function faultOfServer(driver: Driver): Promise<string | undefined> {
  const answer = await askServer(driver);
  const name = driver.profile.perScenario ? 'the server' : `the server at ${formatEndpoint(driver.endpoint)}`;
  if (answer === 'gone') return `cannot reach ${name}: nothing listens on that port.`;
  if (answer === 'silent')
    return `${name} does not answer a Setup Request. Either it cannot be reached, or the key or the keyId is wrong: a server ignores a request that it cannot verify.`;
  if (answer.response.length !== LAYOUTS.setup.size) return undefined;
  if (!isLoopback(driver.endpoint.address) && answer.roundTrip > driver.vantage.slack / 2)
    return `${name} takes ${formatDuration(answer.roundTrip)} to answer, too long for the checks of timing. Test it from nearer by, or raise tolerance in the profile.`;
  const { cmdResponse, protocolVer } = LAYOUTS.setup.read(answer.response);
  if (cmdResponse === REFUSAL.badVersion) return `${name} ${otherVersion(protocolVer)}`;
  if (cmdResponse === ACKNOWLEDGED) return undefined;
  return `${name} refuses a plain Setup Request with ${describeRefusal(cmdResponse)}. ${ADVICE[cmdResponse] ?? ''}`;
}

function faultOfRequest(data: Buffer, { keys, options }: UdpstpProfile, now: number): string | undefined {
  const { protocolVer, keyId, authUnixTime, modifierBitmap } = LAYOUTS.setup.read(data);
  const differing = modifierBitmap ^ setupModifiers(options);
  const key = keyFor(keys, keyId)?.key;
  if (protocolVer !== PROTOCOL_VERSION) return otherVersion(protocolVer);
  if (key === undefined || !digestMatches(data, deriveKeys(key, authUnixTime).client))
    return `sends a Setup Request that does not verify. ${WRONG_KEY}`;
  if (Math.abs(authUnixTime - now) > AUTH_WINDOW)
    return `has a clock that is ${Math.abs(authUnixTime - now)} s off. ${ADVICE[REFUSAL.authTimeInvalid] ?? ''}`;
  if (differing & JUMBO) return `has the other jumbo setting. ${ADVICE[REFUSAL.jumboMismatch] ?? ''}`;
  return differing & TRADITIONAL_MTU ? `has the other MTU setting. ${ADVICE[REFUSAL.mtuMismatch] ?? ''}` : undefined;
}

async function faultOfClient(driver: Driver): Promise<string | undefined> {
  const { testbed, profile } = driver;
  let request: Buffer | undefined;
  const { local } = testbed.host.bind(driver.ownPort, ({ data }) => (request ??= data));
  await startClient(driver, local, {});
  await driver.awaitCall(() => request !== undefined, SECOND / 5);
  if (!request) return `the client sent nothing to ${formatEndpoint(local)}. Check the start command in the profile.`;
  if (request.length !== LAYOUTS.setup.size) return undefined;
  const fault = faultOfRequest(request, profile, secondsOf(testbed.host.wallClock()));
  return fault && `the client ${fault}`;
}

export async function faultOf(driver: Driver, run: Run): Promise<string | undefined> {
  if (driver.profile.role === 'client') return faultOfClient(driver);
  return (await awaitShared(driver, run)) ?? faultOfServer(driver);
}

export async function stateOf(driver: Driver): Promise<SubjectState> {
  const answer = await askServer(driver);
  return typeof answer === 'string' ? answer : 'answers';
}
