// How a UDPSTP subject is set and started, for every driver.
import type { Driver, SubjectModel } from '../../engine/drivers/driver.js';
import type { Observer } from '../../engine/traffic/observer.js';
import * as reference from '../../simulators/udpstp/defects/index.js';
import { type ClientSettings, RATE_CAP } from '../../simulators/udpstp/settings.js';
import { clientSettingsFor, serverSettingsFor } from '../../simulators/udpstp/subject-settings.js';
import type { Endpoint } from '../../src/core/datagram.js';
import { NotApplicable } from '../../src/core/errors.js';
import { SECOND } from '../../src/core/units.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import type { UdpstpJudgeOptions } from '../../src/suites/udpstp/judge/session.js';
import { LAB_KEY } from '../../src/suites/udpstp/keys.js';
import { DEFAULT_OPTIONS, type UdpstpSubject } from '../../src/suites/udpstp/profile.js';
import { CONTROL_PORT, type Direction, TERMINATION_TIMEOUT } from '../../src/suites/udpstp/protocol.js';
import type { TestRequest, UdpstpClientSetup, UdpstpServerSetup } from '../../src/suites/udpstp/setup.js';

export type UdpstpDriver = Driver<UdpstpSubject, reference.UdpstpDefect>;

/** Mbit/s to ask of a server that insists on being told. */
const USUAL_BANDWIDTH = 50;

export const MODEL: SubjectModel<UdpstpSubject, reference.UdpstpDefect> = {
  roles: ['server', 'client'],
  port: CONTROL_PORT,
  defects: reference.DEFECTS,
  settings: () => ({ keys: [{ key: LAB_KEY }], keyId: 1, options: { ...DEFAULT_OPTIONS } }),
};

/** How our own peer is set, so that it suits the subject. */
export function peerSettings({ settings: { keys, keyId, options }, kind }: UdpstpDriver): Partial<ClientSettings> {
  const { jumbo, traditionalMtu, bandwidthLimit = 0 } = options;
  const client = { keyId, direction: 'up' as const, maxBandwidth: Math.min(bandwidthLimit, USUAL_BANDWIDTH) };
  return { keys, jumbo, traditionalMtu, ...client, ...(kind === 'process' && { maxRate: RATE_CAP }) };
}

/** @param alone is true if the server has to be free of what earlier scenarios left on it. */
export function startServer(driver: UdpstpDriver, alone = false): Promise<Endpoint> {
  const { keys, options } = driver.settings;
  return driver.startResponder({
    reference: (host, defect) => reference.startServer(host, serverSettingsFor(options, keys), defect),
    setup: (): UdpstpServerSetup => ({ port: CONTROL_PORT, keys, options }),
    process: { rest: alone ? TERMINATION_TIMEOUT + SECOND : 0 },
  });
}

/** Returns the direction of the test that the client will run. */
export async function startClient(driver: UdpstpDriver, server: Endpoint, request: TestRequest): Promise<Direction> {
  const { keys, keyId, options } = driver.settings;
  const { upstream, downstream } = driver.profile?.arguments ?? { upstream: [], downstream: [] };
  // A client that is given no arguments for either direction is taken to test downstream.
  const { direction = upstream ? 'up' : 'down', duration } = request;
  if (!(direction === 'up' ? upstream : (downstream ?? !upstream)))
    throw new NotApplicable(`the profile has no arguments for ${direction}stream tests`);
  driver.offer(`${direction}stream`);
  if (duration !== undefined) driver.offer('duration', duration);
  for (const name of ['connections', 'maxBandwidth'] as const)
    if (request[name] !== undefined) driver.require(name, request[name]);
  const setup: UdpstpClientSetup = { ...request, server, keys, keyId, options, direction };
  const told = { ...(driver.profile?.address ?? server), port: server.port };
  await driver.startInitiator(told, {
    reference: (host, defect) => reference.startClient(host, server, clientSettingsFor(setup), defect),
    setup: () => setup,
  });
  return direction;
}

/** Puts a judge next to the subject, and tells it what the driver knows. */
export function watch(
  { testbed, vantage, settings }: UdpstpDriver,
  observer: Observer,
  port: number,
  onPdu?: UdpstpJudgeOptions['onPdu'],
): void {
  const known = { vantage, keys: settings.keys, declared: settings.options, ports: [port] };
  observer.watch(testbed, new UdpstpJudge({ ...known, scoreboard: observer.scoreboard, onPdu }));
}
