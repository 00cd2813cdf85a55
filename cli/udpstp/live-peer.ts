// What `serve udpstp` and `connect udpstp` share.
import { type Endpoint, parseEndpoint } from '../../src/core/datagram.js';
import { CannotJudge, suggest } from '../../src/core/errors.js';
import { Random } from '../../src/core/random.js';
import type { BitRate } from '../../src/core/units.js';
import { RealBench } from '../../src/live/real-bench.js';
import { resolved } from '../../src/live/udp-socket.js';
import { CONTROL_PORT, type Role } from '../../src/suites/udpstp/protocol.js';
import type { Defect } from '../../simulators/udpstp/defects/defect.js';
import { DEFECTS, rolesOf } from '../../simulators/udpstp/defects/index.js';
import { type KeyFlags, type LinkFlags, linkSettingsOf, type PortFlags, type TrafficFlags } from '../flags.js';

export interface LiveFlags extends TrafficFlags, KeyFlags, PortFlags, LinkFlags {
  maxRate?: BitRate;
  defect?: string;
}

export async function endpointOf(text: string, { port }: PortFlags): Promise<Endpoint> {
  const endpoint = await resolved(parseEndpoint(text, CONTROL_PORT));
  return { address: endpoint.address, port: port?.udpstp?.at(-1) ?? endpoint.port };
}

export function liveDefect({ defect: name }: LiveFlags, role: Role): Defect | undefined {
  if (name === undefined) return undefined;
  const possible = DEFECTS.filter((defect) => defect.seed && rolesOf(defect).includes(role));
  const defect = possible.find((each) => each.name === name) ?? possible.find(({ breaks }) => breaks === name);
  if (defect) return defect;
  throw new CannotJudge(
    `a ${role} on real sockets has no defect "${name}". ${suggest(
      name,
      possible.map((each) => each.name),
    )}`,
  );
}

export function openBench(address: string, flags: LiveFlags): RealBench {
  const settings = linkSettingsOf(flags);
  // The seed decides what the link does. Two clients with one seed must still not share an mcIdent.
  const bench = new RealBench({
    address,
    random: new Random(flags.seed),
    hostRandom: new Random(`${process.pid} ${performance.timeOrigin}`),
  });
  for (const link of [bench.outbound, bench.inbound]) link.change(settings);
  return bench;
}
