// The preflight of Opstat: a login, and on a server a search for data that the scenarios can select.
import type { Run, SubjectState } from '../../engine/drivers/preflight.js';
import type { ProcessDriver } from '../../engine/drivers/process.js';
import { discover } from '../../simulators/opstat/discovery.js';
import { LAB_NAMES, labSettings } from '../../simulators/opstat/lab.js';
import { describeAnswer, ScriptedClient } from '../../simulators/opstat/scripted-client.js';
import { opstatServer } from '../../simulators/opstat/server.js';
import { tampered, type Tampering } from '../../simulators/opstat/tampering.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { causeOf } from '../../src/core/errors.js';
import { formatDuration, MILLISECOND } from '../../src/core/units.js';
import type { OpstatProfile } from '../../src/suites/opstat/profile.js';
import { CODE } from '../../src/suites/opstat/protocol.js';
import { startClient } from '../../steps/opstat/subject.js';

type Driver = ProcessDriver<OpstatProfile>;

/** Returns the cause if there is no connection. */
function reach({ testbed, endpoint, profile }: Driver): Promise<ScriptedClient | string> {
  return ScriptedClient.open(testbed, endpoint, profile.timeout).catch(causeOf);
}

async function faultOfServer(driver: Driver, { shared }: Run): Promise<string | undefined> {
  const { testbed, profile } = driver;
  const deadline = testbed.host.now() + driver.startLimit;
  let peer: ScriptedClient | string;
  // A server that has just been started is given time to come up.
  while (typeof (peer = await reach(driver)) === 'string') {
    if (!shared || shared.ending || testbed.host.now() > deadline) return `${peer}.`;
    await testbed.runUntil(() => false, 20 * MILLISECOND);
  }
  const answer = await peer.logIn(profile.login);
  if (answer.reply?.code !== CODE.loginAccepted) {
    const limit = answer.outcome === 'silent' ? ` within ${formatDuration(profile.timeout)}` : '';
    const advice = answer.reply ? 'Check login in the profile.' : 'It hangs, or is no Opstat server.';
    return `the login at ${formatEndpoint(profile.address)} led to ${describeAnswer(answer)}${limit}. ${advice}`;
  }
  profile.testData = await discover(peer, profile.data);
  await peer.exit(10 * driver.vantage.slack);
  return undefined;
}

async function faultOfClient(driver: Driver): Promise<string | undefined> {
  const { host } = driver.testbed;
  const events: string[] = [];
  const accept = opstatServer(host, { ...labSettings(driver.profile.login), log: (_, event) => events.push(event) });
  const seen = { connection: false, line: false };
  const listening = (): Tampering => {
    seen.connection = true;
    return { incoming: () => void (seen.line = true) };
  };
  const { local } = await host.listen(driver.ownPort, tampered(accept, listening));
  await startClient(driver, local, 'get', [...LAB_NAMES, '900', '1993-02-01', '00:00:00', '1993-02-01', '01:00:00']);
  await driver.awaitCall(() => events.length > 0);
  // A login that is malformed, or that stops at the challenge, is for a scenario to report.
  if (seen.line && !events[0]?.endsWith(' failed')) return undefined;
  if (seen.connection && !seen.line)
    return 'the client connects, and sends no line. A server of RFC 1856 sends no greeting, and waits for LOGIN.';
  const fault = events[0] ? 'did not use the login of the profile' : `did not log in at ${formatEndpoint(local)}`;
  return `the client ${fault}. Check the start command.`;
}

export function faultOf(driver: Driver, run: Run): Promise<string | undefined> {
  return driver.profile.role === 'server' ? faultOfServer(driver, run) : faultOfClient(driver);
}

export async function stateOf(driver: Driver): Promise<SubjectState> {
  const peer = await reach(driver);
  if (typeof peer === 'string') return peer.includes('nothing listens') ? 'gone' : 'silent';
  const { reply } = await peer.logIn(driver.profile.login);
  await peer.exit(10 * driver.vantage.slack);
  return reply ? 'answers' : 'silent';
}
