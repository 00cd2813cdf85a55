// The reference peers of Opstat, as `simulate`, `serve` and `connect` set them.
import { join } from 'node:path';
import { linkSettingsOf } from '../../engine/flags.js';
import type { ExchangeOutcome } from '../../engine/traffic/exchange.js';
import type { Observer } from '../../engine/traffic/observer.js';
import type { Connecting, FlagsOf, Serving } from '../../engine/traffic/peers.js';
import { VirtualTestbed } from '../../simulators/network/virtual-testbed.js';
import { madeUpSeries } from '../../simulators/opstat/archive.js';
import type { ClientRequest } from '../../simulators/opstat/client.js';
import type { Defect } from '../../simulators/opstat/defects/defect.js';
import { clientWith, serverWith } from '../../simulators/opstat/defects/index.js';
import { folderArchive } from '../../simulators/opstat/folder-archive.js';
import { LAB_LOGIN, LAB_NAMES, labSettings } from '../../simulators/opstat/lab.js';
import { SERVER_LIMITS } from '../../simulators/opstat/server.js';
import { readUsers } from '../../simulators/opstat/users.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import { keepSecret } from '../../src/core/secrets.js';
import { PACKAGE_ROOT } from '../../src/core/package.js';
import { Random } from '../../src/core/random.js';
import { formatDuration, SECOND } from '../../src/core/units.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import { checkedLoginText } from '../../src/suites/opstat/profile.js';
import {
  dateAndTime,
  DEFAULT_PORT,
  listFault,
  parseSelection,
  withWildcards,
} from '../../src/suites/opstat/protocol.js';
import type { COMMANDS } from './flags.js';

const SAMPLE = join(PACKAGE_ROOT, 'examples', 'opstat');
const EXAMPLES = {
  list: "list netx rtry '*' ifInOctets",
  get: 'get netx rtry intf1 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 23:59:59',
};

export async function simulate(flags: FlagsOf<typeof COMMANDS.simulate>, observer: Observer): Promise<ExchangeOutcome> {
  const testbed = new VirtualTestbed({ random: new Random(flags.seed), ipVersion: 4, far: 'initiator' });
  const { host, farHost, outbound, inbound } = testbed;
  for (const link of [outbound, inbound]) link.change({ ...linkSettingsOf(flags), chop: flags.chop });
  observer.watch(testbed, new OpstatJudge({ scoreboard: observer.scoreboard }));
  const series = madeUpSeries(LAB_NAMES, flags.rows, 60);
  const { local } = await host.listen(DEFAULT_PORT, serverWith(host, { ...labSettings(LAB_LOGIN), archive: [series] }));
  const words = [...LAB_NAMES, '60', ...dateAndTime(series.first), ...dateAndTime(series.last)];
  const request = { login: LAB_LOGIN, action: 'get' as const, words, patience: 300 * SECOND };
  const client = clientWith(farHost, local, request, { line: () => undefined, keep: () => undefined });
  await testbed.runUntil(() => client.done, Infinity);
  const took = formatDuration(host.now());
  await testbed.runUntil(() => false, SECOND);
  const lost = outbound.counts.lost + inbound.counts.lost;
  observer.stop()[0]?.notes.push(`it took ${took}, and ${lost} segments were sent again`);
  return { problem: client.failure && `${client.failure}.` };
}

export async function serve(
  flags: Partial<FlagsOf<typeof COMMANDS.serve>>,
  { host, local, defect, log }: Serving<Defect>,
): Promise<string> {
  // The passwords of the sample are public.
  if (flags.data !== undefined && flags.users === undefined)
    throw new CannotJudge('nobody may read --data until --users says who. examples/opstat/users.yaml shows the form.');
  const users = readUsers(flags.users ?? join(SAMPLE, 'users.yaml'));
  const archive = folderArchive(flags.data ?? join(SAMPLE, 'data'));
  const accept = serverWith(host, { ...SERVER_LIMITS, ...flags, users, archive, log }, defect);
  return formatEndpoint((await host.listen(local.port, accept)).local);
}

function requestOf({ action, words, user, password, timeout }: FlagsOf<typeof COMMANDS.connect>): ClientRequest {
  const login = { user, password: password ?? (process.env.WIREPROOF_PASSWORD || undefined) };
  keepSecret(login.password);
  attempt('cannot log in', () => checkedLoginText(login.user + (login.password ?? '')));
  if (/[^ -~]|"/.test(words.join('')))
    throw new CannotJudge('a command can carry only printable ASCII, and no quotation mark.');
  const fault = action === 'list' ? listFault(words.length > 9 ? words : withWildcards(words)) : parseSelection(words);
  if (typeof fault === 'string') throw new CannotJudge(`${action}: ${fault}. Write it like: ${EXAMPLES[action]}`);
  return { login, action, words, patience: timeout ?? 30 * SECOND };
}

export async function connect(
  flags: FlagsOf<typeof COMMANDS.connect>,
  { testbed, remote, defect, observer, stopped, fetched }: Connecting<Defect>,
): Promise<ExchangeOutcome> {
  const request = requestOf(flags);
  observer.watch(testbed, new OpstatJudge({ scoreboard: observer.scoreboard, ports: [remote.port] }));
  const client = clientWith(testbed.host, remote, request, fetched, defect);
  await testbed.runUntil(() => client.done || stopped.aborted, Infinity);
  await testbed.runUntil(() => false, testbed.outbound.settings.delay + SECOND / 100);
  return { problem: client.failure && `${client.failure}.` };
}
