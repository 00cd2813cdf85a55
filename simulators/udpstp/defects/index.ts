import type { Endpoint } from '../../../src/core/datagram.js';
import type { Host } from '../../../src/core/host.js';
import type { KeyTable } from '../../../src/suites/udpstp/keys.js';
import type { Role } from '../../../src/suites/udpstp/protocol.js';
import { REQUIREMENTS } from '../../../src/suites/udpstp/requirements/index.js';
import type { SeededDefect } from '../../defect.js';
import { chain, intercept } from '../../network/intercept.js';
import { Client } from '../client.js';
import { Forger } from '../forger.js';
import { type Parts, REFERENCE_PARTS } from '../parts.js';
import { Server } from '../server.js';
import { CLIENT_DEFAULTS, type ClientSettings, SERVER_DEFAULTS, type ServerSettings } from '../settings.js';
import { ACTIVATION_DEFECTS } from './activation.js';
import { DECISION_DEFECTS } from './decisions.js';
import type { Damage, Seed } from './defect.js';
import { ENDING_DEFECTS } from './ending.js';
import { LOAD_DEFECTS } from './load.js';
import { SEARCH_DEFECTS } from './search.js';
import { SECURITY_DEFECTS } from './security.js';
import { SETUP_DEFECTS } from './setup.js';
import { STATUS_DEFECTS } from './status.js';

export const DEFECTS: readonly UdpstpDefect[] = [
  ...SECURITY_DEFECTS,
  ...SETUP_DEFECTS,
  ...ACTIVATION_DEFECTS,
  ...SEARCH_DEFECTS,
  ...DECISION_DEFECTS,
  ...LOAD_DEFECTS,
  ...STATUS_DEFECTS,
  ...ENDING_DEFECTS,
].map((defect) => {
  const bound = defect.only ?? REQUIREMENTS.find(({ id }) => id === defect.breaks)?.role;
  return { ...defect, roles: ['client', 'server'].filter((role) => bound === role || bound === 'both') };
});

export type UdpstpDefect = SeededDefect<Seed>;

function withDefect(
  host: Host,
  role: Role,
  keys: KeyTable,
  defect: UdpstpDefect | undefined,
): Damage & { host: Host; parts: Parts } {
  if (!defect?.seed) return { host, parts: REFERENCE_PARTS };
  const forger = new Forger(keys);
  const damage = defect.seed({ role, host, forger, key: keys[0]?.key ?? '' });
  const interception = {
    outgoing: chain(role === 'client' ? forger.learn : undefined, damage.outgoing),
    incoming: chain(role === 'server' ? forger.learn : undefined, damage.incoming),
  };
  return {
    ...damage,
    host: intercept(damage.host ?? host, interception),
    parts: { ...REFERENCE_PARTS, ...damage.parts },
  };
}

/** The reference server, with a defect if one is given. */
export function startServer(host: Host, choices: Partial<ServerSettings>, defect?: UdpstpDefect): Server {
  const settings = { ...SERVER_DEFAULTS, ...choices };
  const damaged = withDefect(host, 'server', settings.keys, defect);
  return new Server(damaged.host, { ...settings, ...damaged.server?.(settings) }, damaged.parts);
}

/** The reference client, with a defect if one is given. */
export function startClient(
  host: Host,
  server: Endpoint,
  choices: Partial<ClientSettings>,
  defect?: UdpstpDefect,
): Client {
  const settings = { ...CLIENT_DEFAULTS, ...choices };
  const damaged = withDefect(host, 'client', settings.keys, defect);
  return new Client(damaged.host, server, { ...settings, ...damaged.client?.(settings) }, damaged.parts);
}
