import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import type { Micros } from '../../src/core/units.js';
import { describeApplicationPdu } from '../../src/suites/mil47001/describe.js';
import { formatAddress } from '../../src/suites/mil47001/header.js';
import { startStation } from '../../simulators/mil47001/defects/index.js';
import { STATION_DEFAULTS } from '../../simulators/mil47001/settings.js';
import { serveUntilStopped } from '../peer-process.js';
import { endpointOf, liveDefect, type LiveFlags } from './live-station.js';

export interface ServeFlags extends LiveFlags {
  unitName?: string;
  accumulationTimeout?: Micros;
}

export async function serve(address: string, flags: ServeFlags): Promise<void> {
  const { urn, unitName: name, segmentationPort, accumulationTimeout = STATION_DEFAULTS.accumulationTimeout } = flags;
  if (name !== undefined && !/^[ -~]{1,64}$/.test(name))
    throw new CannotJudge('--unit-name takes 1 to 64 ASCII characters.');
  const identity = name === undefined ? { urn } : { name };
  const defect = liveDefect(flags, 'receiver');
  const local = await endpointOf(address, flags);
  await serveUntilStopped(local.address, flags, (bench, log) => {
    const { station } = startStation(
      bench.host,
      { identity, applicationPort: local.port, segmentationPort, accumulationTimeout },
      defect,
    );
    station.onMessage = ({ header, handling, body }, from) =>
      log(from, describeApplicationPdu({ header: { ...header, messages: [handling] }, userData: body }));
    return `${formatEndpoint(local)} and port ${segmentationPort}, as ${formatAddress(identity)}`;
  });
}
