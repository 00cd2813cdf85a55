// The reference peers of UDPSTP, as `simulate`, `serve` and `connect` set them.
import { linkSettingsOf, type Values } from '../../engine/flags.js';
import type { ExchangeOutcome } from '../../engine/traffic/exchange.js';
import type { Observer } from '../../engine/traffic/observer.js';
import type { Connecting, FlagsOf, Serving } from '../../engine/traffic/peers.js';
import type { Client } from '../../simulators/udpstp/client.js';
import type { UdpstpDefect } from '../../simulators/udpstp/defects/index.js';
import { rowForRate } from '../../simulators/udpstp/rate-table.js';
import { type ClientSettings, type PeerSettings, RATE_CAP } from '../../simulators/udpstp/settings.js';
import { Simulation } from '../../simulators/udpstp/simulation.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { UNKNOWN_VANTAGE as vantage } from '../../src/core/judge.js';
import { counted, formatRate, MBIT, SECOND } from '../../src/core/units.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import type { Measurements } from '../../src/suites/udpstp/judge/measurements.js';
import { type KeyTable, keyTableOf, LAB_KEY, requiredKeys } from '../../src/suites/udpstp/keys.js';
import { ALGORITHM, INDEX_IS_START } from '../../src/suites/udpstp/protocol.js';
import type { COMMANDS, TEST } from './flags.js';

function peerSettings(flags: Partial<Values<typeof TEST>>, keys: KeyTable): Partial<PeerSettings> {
  const { checksum = false, jumbo = true, traditionalMtu = false } = flags;
  return { keys, checksum, jumbo, traditionalMtu };
}

function clientSettings(flags: Values<typeof TEST>, keys: KeyTable): Partial<ClientSettings> {
  const { direction, duration, fixedRate, startRate: rate = fixedRate, connections = 1, authMode, keyId } = flags;
  const parameters = {
    rateAdjAlgo: ALGORITHM[flags.algorithm],
    ...(duration && { testIntTime: duration }),
    // A rate on the command line is that of the whole test.
    ...(rate && { srIndexConf: rowForRate(rate / connections), modifierBitmap: fixedRate ? 0 : INDEX_IS_START }),
  };
  const maxBandwidth = Math.ceil((flags.maxBandwidth ?? 0) / MBIT);
  return { ...peerSettings(flags, keys), direction, connections, authMode, keyId, maxBandwidth, parameters };
}

function outcomeOf({ failure, outcomes }: Client): ExchangeOutcome {
  if (failure === undefined) return {};
  if (outcomes.some(({ activated }) => activated))
    return { warnings: [`the test did not run to its end: ${failure}.`] };
  return { problem: `the test did not start: ${failure}.` };
}

export function simulate(flags: FlagsOf<typeof COMMANDS.simulate>, observer: Observer): ExchangeOutcome {
  const keys = keyTableOf(flags.key ?? (flags.keys === undefined ? LAB_KEY : undefined), flags.keys);
  const simulation = new Simulation({
    seed: flags.seed,
    ipVersion: flags.ipv6 ? 6 : 4,
    link: { rate: 100 * MBIT, ...linkSettingsOf(flags) },
    outages: flags.outage,
    clientClock: { offset: flags.clockOffset, drift: flags.clockDrift },
    client: clientSettings(flags, keys),
    server: { ...peerSettings(flags, keys), allowFixedRate: true, maxConnections: 255 },
  });
  observer.watch(simulation.testbed, new UdpstpJudge({ scoreboard: observer.scoreboard, vantage, keys }));
  const client = simulation.run();
  observer.stop(observer.lastTime);
  return outcomeOf(client);
}

export async function serve(
  flags: FlagsOf<typeof COMMANDS.serve>,
  { host, local, defect, log }: Serving<UdpstpDefect>,
): Promise<string> {
  // Loaded here, so that `simulate` starts without the defects.
  const { startServer } = await import('../../simulators/udpstp/defects/index.js');
  const {
    maxConnections,
    maxDuration = 60,
    maxRate = RATE_CAP,
    allowFixedRate = false,
    troubleshooting = false,
  } = flags;
  const bandwidthLimit = flags.bandwidthLimit && Math.ceil(flags.bandwidthLimit / MBIT);
  const policy = { maxConnections, maxDuration, maxRate, allowFixedRate, troubleshooting, bandwidthLimit };
  const server = startServer(
    host,
    { ...peerSettings(flags, requiredKeys(flags)), ...policy, port: local.port },
    defect,
  );
  server.log = log;
  return formatEndpoint(server.endpoint);
}

export async function connect(
  flags: FlagsOf<typeof COMMANDS.connect>,
  { testbed, remote, defect, observer, stopped }: Connecting<UdpstpDefect>,
): Promise<ExchangeOutcome> {
  const { maxRate = RATE_CAP, connections = 1 } = flags;
  const keys = requiredKeys(flags);
  const { startClient } = await import('../../simulators/udpstp/defects/index.js');
  observer.watch(testbed, new UdpstpJudge({ scoreboard: observer.scoreboard, vantage, keys, ports: [remote.port] }));
  const client = startClient(testbed.host, remote, { ...clientSettings(flags, keys), maxRate }, defect);
  await testbed.runUntil(() => client.done || stopped.aborted, Infinity);
  client.quit();
  await testbed.runUntil(() => client.done && testbed.outbound.idle, SECOND);
  const measured = (observer.stop()[0]?.measurements as Measurements | undefined)?.maxIpCapacityMbps ?? 0;
  const { problem, warnings = [] } = outcomeOf(client);
  const cap = `${formatRate(maxRate)} on ${counted(connections, 'connection')}`;
  if (flags.direction === 'up' && measured * MBIT > 0.95 * maxRate * connections)
    warnings.push(`the test reached the cap of ${cap}. --max-rate raises it.`);
  return { problem, warnings, disturbance: testbed.disturbance(vantage.slack) };
}
