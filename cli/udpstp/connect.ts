import { CONTROL_PORT } from '../../src/suites/udpstp/protocol.js';
import { formatEndpoint } from '../../src/core/datagram.js';
import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import { Ledger } from '../../src/core/ledger.js';
import { counted, formatRate, SECOND } from '../../src/core/units.js';
import { REQUIREMENTS } from '../../src/suites/udpstp/requirements/index.js';
import { startClient } from '../../simulators/udpstp/defects/index.js';
import { fragileIds, withhold } from '../../steps/fairness.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { Observer } from '../../steps/observer.js';
import { RATE_CAP } from '../../steps/udpstp/stage.js';
import type { ReportFlags } from '../flags.js';
import { endpointFor, connectAndReport, localAddress } from '../peer-process.js';
import { requiredKeys } from './keys.js';
import { liveDefect, type LiveFlags } from './live-peer.js';
import { outcomeOf } from './simulate.js';
import { clientSettingsOf, type TestFlags } from './test-flags.js';

export interface ConnectFlags extends LiveFlags, ReportFlags, TestFlags {
  local?: string;
}

export async function connect(address: string, flags: ConnectFlags): Promise<void> {
  const { maxRate = RATE_CAP } = flags;
  const keys = requiredKeys(flags);
  const defect = liveDefect(flags, 'client');
  const server = await endpointFor('udpstp', CONTROL_PORT, address, flags);
  const local = await localAddress(flags.local, server);
  await connectAndReport(local, flags, async (bench, stopped, recording) => {
    const ledger = new Ledger();
    // The server may be far away, so the traffic is judged as a capture would be.
    const observer = new Observer(
      bench,
      new UdpstpJudge({ ledger, vantage: UNKNOWN_VANTAGE, keys, ports: [server.port] }),
      recording,
    );
    const client = startClient(bench.host, server, { ...clientSettingsOf(flags, keys), maxRate }, defect);
    await bench.runUntil(() => client.done || stopped.aborted, Infinity);
    client.quit();
    await bench.runUntil(() => client.done && bench.outbound.idle, SECOND);

    const conversations = observer.stop();
    const tallies = ledger.tallies('server');
    const disturbance = bench.disturbance(UNKNOWN_VANTAGE.slack);
    if (disturbance) withhold(tallies, fragileIds(REQUIREMENTS), disturbance);
    const { problem, warnings = [] } = outcomeOf(client);
    const connections = flags.connections ?? 1;
    if (
      flags.direction === 'up' &&
      (conversations[0]?.measurements.maxIpCapacityMbps ?? 0) * 1e6 > 0.95 * maxRate * connections
    ) {
      warnings.push(
        `the test reached the cap of ${formatRate(maxRate)} on ${counted(connections, 'connection')}. --max-rate raises it.`,
      );
    }
    const subject = { description: `the udpstp server at ${formatEndpoint(server)}` };
    const tested = { role: 'server', roles: ['server', 'client'] };
    return { catalogue: REQUIREMENTS, tallies, conversations, tested, subject, warnings, problem };
  });
}
