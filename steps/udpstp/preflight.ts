// Makes sure of a real subject before the scenarios, so that a fault of the set-up is reported once and as that.
import { formatEndpoint, isLoopback } from '../../src/core/datagram.js';
import { Random } from '../../src/core/random.js';
import { formatDuration, SECOND } from '../../src/core/units.js';
import type { SubjectProcess } from '../../src/live/subject-process.js';
import { isPortClosed } from '../../src/live/udp-socket.js';
import { deriveKeys, digestMatches } from '../../src/suites/udpstp/integrity.js';
import { keyFor } from '../../src/suites/udpstp/keys.js';
import { LAYOUTS, secondsOf, type SetupPdu } from '../../src/suites/udpstp/pdus.js';
import { startsPerScenario, type UdpstpProfile } from '../../src/suites/udpstp/profile.js';
import {
  ACKNOWLEDGED,
  AUTH_WINDOW,
  describeRefusal,
  JUMBO,
  PROTOCOL_VERSION,
  REFUSAL,
  TRADITIONAL_MTU,
} from '../../src/suites/udpstp/protocol.js';
import { Client } from '../../simulators/udpstp/client.js';
import { setupModifiers } from '../../simulators/udpstp/policy.js';
import type { Engagement } from '../outcomes.js';
import { requireFit, START_LIMIT, whatItDid } from '../live.js';
import { LiveStage, startSubject } from './live-stage.js';
import { testerClient } from './tester.js';

const PROBES = 3;
const WRONG_KEY = 'The key or the keyId in the profile is not the one that it has.';

const ADVICE: Record<number, string> = {
  [REFUSAL.jumboMismatch]: 'Set options.jumbo in the profile as the subject has it.',
  [REFUSAL.mtuMismatch]: 'Set options.traditionalMtu in the profile as the subject has it.',
  [REFUSAL.authFailure]: WRONG_KEY,
  [REFUSAL.authTimeInvalid]: 'Set the two clocks to the same time.',
  [REFUSAL.bandwidthRequired]: 'Give its limit as options.bandwidthLimit in the profile.',
};

/** What keeps a server from being tested. With `anyAnswer`, only silence does. */
async function probeServer(stage: LiveStage, profile: UdpstpProfile, anyAnswer: boolean): Promise<string | undefined> {
  const bench = await stage.open(undefined);
  const server = await stage.startServer(false);
  const name = startsPerScenario(profile) ? 'the server' : `the server at ${formatEndpoint(server)}`;
  const heard: { response?: Buffer } = {};
  let asked = 0;
  let roundTrip = Infinity;
  bench.tap(({ data, time }, outbound) => {
    if (outbound && !heard.response) asked = time;
    if (outbound || heard.response) return;
    heard.response = data;
    roundTrip = time - asked;
  });
  for (let probe = 0; probe < PROBES && !heard.response && !stage.subject?.ending; probe++) {
    const client = new Client(bench.host, server, testerClient(stage));
    const answered = await bench.runUntil(() => heard.response !== undefined, SECOND * profile.tolerance);
    await bench.runUntil(() => client.done, SECOND / 10);
    client.quit();
    await bench.runUntil(() => client.done, SECOND / 10);
    if (!answered && (await isPortClosed(server))) return `cannot reach ${name}: nothing listens on that port.`;
  }
  const { response } = heard;
  if (!response)
    return `${name} does not answer a Setup Request. Either it cannot be reached, or the key or the keyId is wrong: a server ignores a request that it cannot verify.`;
  if (anyAnswer || response.length !== LAYOUTS.setup.size) return undefined;
  if (!isLoopback(server.address) && roundTrip > stage.vantage.slack / 2) {
    return `${name} takes ${formatDuration(roundTrip)} to answer, too long for the checks of timing. Test it from nearer by, or raise tolerance in the profile.`;
  }
  const { cmdResponse, protocolVer } = LAYOUTS.setup.read(response);
  if (cmdResponse === REFUSAL.badVersion)
    return `${name} speaks protocol version ${protocolVer}; RFC 9946 is version ${PROTOCOL_VERSION}.`;
  if (cmdResponse !== ACKNOWLEDGED)
    return `${name} refuses a plain Setup Request with ${describeRefusal(cmdResponse)}. ${ADVICE[cmdResponse] ?? ''}`;
  return undefined;
}

function faultOfRequest(request: SetupPdu, data: Buffer, stage: LiveStage, now: number): string | undefined {
  const { protocolVer, keyId, authUnixTime, modifierBitmap } = request;
  const differing = modifierBitmap ^ setupModifiers(stage.options);
  const key = keyFor(stage.keys, keyId)?.key;
  if (protocolVer !== PROTOCOL_VERSION)
    return `speaks protocol version ${protocolVer}; RFC 9946 is version ${PROTOCOL_VERSION}.`;
  if (key === undefined || !digestMatches(data, deriveKeys(key, authUnixTime).client))
    return `sends a Setup Request that does not verify. ${WRONG_KEY}`;
  if (Math.abs(authUnixTime - now) > AUTH_WINDOW)
    return `has a clock that is ${Math.abs(authUnixTime - now)} s off. ${ADVICE[REFUSAL.authTimeInvalid] ?? ''}`;
  if (differing & JUMBO) return `has the other jumbo setting. ${ADVICE[REFUSAL.jumboMismatch] ?? ''}`;
  return differing & TRADITIONAL_MTU ? `has the other MTU setting. ${ADVICE[REFUSAL.mtuMismatch] ?? ''}` : undefined;
}

/** What keeps a client from being tested. */
async function probeClient(stage: LiveStage, profile: UdpstpProfile): Promise<string | undefined> {
  const bench = await stage.open(undefined);
  let request: Buffer | undefined;
  const socket = bench.host.bind(stage.serverPort, ({ data }) => (request ??= data));
  await stage.startClient(socket.local, {});
  await bench.runUntil(
    () => request !== undefined || stage.subject?.ending !== undefined,
    START_LIMIT * profile.tolerance,
  );
  await bench.runUntil(() => request !== undefined, SECOND / 5);
  if (!request)
    return `the client sent nothing to ${formatEndpoint(socket.local)}. Check the start command in the profile.`;
  if (request.length !== LAYOUTS.setup.size) return undefined;
  const fault = faultOfRequest(LAYOUTS.setup.read(request), request, stage, secondsOf(bench.host.wallClock()));
  return fault && `the client ${fault}`;
}

async function probe(
  profile: UdpstpProfile,
  anyAnswer: boolean,
  shared: SubjectProcess | undefined,
): Promise<string | undefined> {
  const stage = new LiveStage(profile, new Random(performance.timeOrigin));
  try {
    const fault = await (profile.role === 'server'
      ? probeServer(stage, profile, anyAnswer)
      : probeClient(stage, profile));
    return fault && fault.trimEnd() + whatItDid(stage.subject ?? shared);
  } finally {
    await stage.close();
  }
}

/** Throws `CannotJudge` with the cause if the subject cannot be tested. */
export async function engage(profile: UdpstpProfile): Promise<Engagement> {
  const perScenario = startsPerScenario(profile);
  const shared = profile.start && !perScenario ? await startSubject(profile, profile.address, []) : undefined;
  await requireFit(shared, profile, () => probe(profile, false, shared));
  return {
    shared,
    async state() {
      if (perScenario || (await probe(profile, true, shared)) === undefined) return 'answers';
      return (await isPortClosed(profile.address)) ? 'gone' : 'silent';
    },
  };
}
