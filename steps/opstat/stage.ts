// Where the subject of an Opstat scenario comes from. The steps are the same for a simulated and a real one.
import type { Bench } from '../../src/core/bench.js';
import type { Endpoint } from '../../src/core/datagram.js';
import type { Micros } from '../../src/core/units.js';
import type { Login, Specimen } from '../../src/suites/opstat/profile.js';
import { madeUpSeries } from '../../simulators/opstat/archive.js';
import type { Errand } from '../../simulators/opstat/client.js';
import { SERVER_LIMITS, type ServerSettings } from '../../simulators/opstat/server.js';
import type { Conclusion } from '../outcomes.js';

export interface ClientRun {
  readonly done: boolean;
  /** Whether it has given this text to its user. */
  shows(text: string): boolean;
}

export interface Stage {
  readonly bench: Bench;
  readonly login: Login;
  /** How long an answer may take. */
  readonly timeout: Micros;
  readonly slack: Micros;
  /** The arguments of a SELECT that the login may not make. */
  readonly forbidden: string[] | undefined;
  /** For a server under test: where it is, and what data it has. */
  server(): Promise<{ endpoint: Endpoint; specimen: Specimen | string }>;
  /** For a client under test: the port of wireproof's server, and how the client is started. */
  readonly port: number;
  startClient(server: Endpoint, action: Errand['action'], words: readonly string[]): Promise<ClientRun>;
  close(): Promise<Conclusion>;
}

export const LAB_LOGIN: Login = { user: 'cat', password: 'lab-password-1' };
export const LAB_NAMES = ['labnet', 'rtr1', 'eth0', 'ifInOctets'];

/** What wireproof's own server holds in a scenario. Its user may not read the network "private". */
export function labSettings({ user, password }: Login): ServerSettings {
  const archive = [
    madeUpSeries(LAB_NAMES, 96),
    madeUpSeries(['labnet', 'rtr1', 'eth0', 'ifOutOctets'], 96, 900, 2_000_000),
    madeUpSeries(['labnet', 'rtr1', 'eth1', 'ifInErrors'], 96, 900, 0),
    madeUpSeries(['private', 'rtr9', 'eth0', 'ifInOctets'], 96, 900, 5_000_000),
  ];
  return { ...SERVER_LIMITS, archive, users: new Map([[user, { password, access: [['labnet']] }]]) };
}
