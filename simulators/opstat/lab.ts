// The made-up data and the login of wireproof's own server, in scenarios and simulations.
import type { Login } from '../../src/suites/opstat/profile.js';
import { madeUpSeries } from './archive.js';
import { SERVER_LIMITS, type ServerSettings } from './server.js';

export const LAB_LOGIN: Login = { user: 'cat', password: 'lab-password-1' };
export const LAB_NAMES = ['labnet', 'rtr1', 'eth0', 'ifInOctets'];

/** What wireproof's own server holds in a scenario. Its user may not read the network "private". */
export function labSettings({ user, password }: Login, days = 6): ServerSettings {
  const archive = [
    madeUpSeries(LAB_NAMES, 96 * days),
    madeUpSeries(['labnet', 'rtr1', 'eth0', 'ifOutOctets'], 96, 900, 2_000_000),
    madeUpSeries(['labnet', 'rtr1', 'eth0', 'ifInUcastPkts'], 96, 900, 3_000_000),
    madeUpSeries(['labnet', 'rtr1', 'eth0', 'ifOutUcastPkts'], 96, 900, 4_000_000),
    madeUpSeries(['labnet', 'rtr1', 'eth1', 'ifInErrors'], 96, 900, 0),
    madeUpSeries(['private', 'rtr9', 'eth0', 'ifInOctets'], 96, 900, 5_000_000),
  ];
  return { ...SERVER_LIMITS, archive, users: new Map([[user, { password, access: [['labnet']] }]]) };
}
